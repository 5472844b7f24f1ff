//! Reading text files. Every source file is read here.

mod archive;
mod encoding;
mod header;
mod reachable;
mod rewrite;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use archive::unpack_sources;
pub use encoding::Encoding;
pub use header::Header;
pub use reachable::reachable_sources;
pub use rewrite::{Replacement, StoredText, replace_file};

use crate::Problem;

const MAX_FILE_SIZE: u64 = 64 << 20;

/// A decoded file. As in javac, line ends are kept, and so is a byte-order mark unless the encoding consumes it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SourceText {
    pub text: String,
    pub undecodable: Option<Undecodable>,
}

/// The first place where a file is not in its encoding. The text has U+FFFD there, and at any later such place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Undecodable {
    /// A byte offset in the decoded text.
    pub offset: usize,
    pub message: String,
}

impl Undecodable {
    pub const CODE: &str = "compiler.err.illegal.char.for.encoding";
    /// The code of the warning that is given instead, with [`crate::Options::tolerates_unmappable`].
    pub const TOLERATED: &str = "bromo.encoding";
}

impl SourceText {
    pub fn read(path: &Path, encoding: Encoding) -> Result<Self, Problem> {
        Ok(Self::decode(read_file(path)?, encoding))
    }

    pub fn decode(bytes: Vec<u8>, encoding: Encoding) -> Self {
        // Read in the wrong encoding, a UTF-16 file would give an error for every character.
        if let Some(marked) = Encoding::marked_utf16(&bytes).filter(|_| !encoding.is_wide()) {
            let message = format!("this file is in UTF-16, not {encoding}; {REMEDY}");
            return Self { text: marked.decode(bytes).text, undecodable: Some(Undecodable { offset: 0, message }) };
        }
        let decoded = encoding.decode(bytes);
        let undecodable = decoded.first_fault.map(|(offset, byte)| {
            let others = match decoded.faults - 1 {
                0 => String::new(),
                1 => ", and one more after it".to_owned(),
                more => format!(", and {more} more after it"),
            };
            let message = format!("unmappable character (0x{byte:02X}) for encoding {encoding}{others}; {REMEDY}");
            Undecodable { offset, message }
        });
        Self { text: decoded.text, undecodable }
    }
}

const REMEDY: &str = "save the file in that encoding, or name its own with `-encoding` or `encoding` in bromo.toml";

/// Reads a file of a project, unless it is too large. A pipe or a device does not tell its size ahead.
pub fn read_file(path: &Path) -> Result<Vec<u8>, Problem> {
    let read = || {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > MAX_FILE_SIZE {
            return Ok(None);
        }
        let mut bytes = Vec::with_capacity(size as usize);
        file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
        Ok(Some(bytes).filter(|bytes| bytes.len() as u64 <= MAX_FILE_SIZE))
    };
    read().map_err(|cause: io::Error| Problem::unreadable(path, cause))?.ok_or_else(|| {
        let (path, limit) = (path.display(), MAX_FILE_SIZE >> 20);
        Problem::error("bromo.limit", format!("{path} is larger than the limit of {limit} MB; split it, or exclude it"))
    })
}

/// Reads `bromo.toml` or the like: UTF-8, or UTF-16 with a byte-order mark.
pub(crate) fn read_settings(path: &Path) -> Result<String, Problem> {
    decode_settings(read_file(path)?, path)
}

/// The same for an argument file, which a build tool on Windows may have written in the system's code page.
pub(crate) fn read_argument_file(path: &Path) -> Result<String, Problem> {
    let mut bytes = read_file(path)?;
    if cfg!(windows) && Encoding::marked_utf16(&bytes).is_none() {
        bytes = crate::system::code_page::decode(&bytes).into_owned().into_bytes();
    }
    decode_settings(bytes, path)
}

fn decode_settings(bytes: Vec<u8>, path: &Path) -> Result<String, Problem> {
    let decoded = Encoding::marked_utf16(&bytes).unwrap_or_default().decode(bytes);
    let fault = decoded.first_fault.map(|(offset, _)| offset).or_else(|| decoded.text.find('\0'));
    if let Some(offset) = fault {
        let problem = Problem::error("bromo.encoding", "this file is not in UTF-8; save it in that encoding");
        return Err(problem.at(path, &decoded.text, offset));
    }
    Ok(decoded.text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

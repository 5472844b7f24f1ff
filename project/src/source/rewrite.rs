//! Changing the text of a file, and nothing else about it.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::{Encoding, REMEDY};
use crate::Problem;
use crate::system::retry_while_in_use;

/// A file's text, with what it takes to store another text in the same way.
pub struct StoredText {
    /// Without a byte-order mark.
    pub text: String,
    encoding: Encoding,
    has_byte_order_mark: bool,
}

impl StoredText {
    /// A byte-order mark overrides the encoding. Fails unless the text leads back to the same bytes.
    pub fn decode(bytes: &[u8], encoding: Encoding, name: &Path) -> Result<Self, Problem> {
        let encoding = encoding.exact_for(bytes);
        let mut text = encoding.decode(bytes.to_vec()).text;
        let has_byte_order_mark = text.starts_with('\u{feff}');
        if encoding.encode(&text) != bytes {
            return Err(Problem::error("bromo.encoding", format!("{} is not in {encoding}; {REMEDY}", name.display())));
        }
        if has_byte_order_mark {
            text.remove(0);
        }
        Ok(Self { text, encoding, has_byte_order_mark })
    }

    /// `text` must have no characters but ASCII and those of the original.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mark = if self.has_byte_order_mark { self.encoding.encode("\u{feff}") } else { Vec::new() };
        [mark, self.encoding.encode(text)].concat()
    }
}

/// Replaces a file in one step, so that it is never seen half written. Links to it and its permissions stay.
pub fn replace_file(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    Replacement::prepare(path, bytes)?.commit()
}

/// The new content of a file, written beside it. Dropping this leaves the file as it was.
pub struct Replacement {
    draft: TempPath,
    /// With links resolved.
    target: PathBuf,
}

impl Replacement {
    /// This is the step that is likely to fail.
    pub fn prepare(path: &Path, bytes: &[u8]) -> Result<Self, Problem> {
        let prepare = || {
            let target = fs::canonicalize(path)?;
            let metadata = fs::metadata(&target)?;
            if metadata.permissions().readonly() {
                return Err(io::Error::other("it is read-only"));
            }
            let mut draft =
                tempfile::Builder::new().prefix(".bromo").tempfile_in(target.parent().unwrap_or(&target))?;
            draft.write_all(bytes)?;
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                let _only_root_may_give_files_away =
                    fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()));
            }
            draft.as_file().set_permissions(metadata.permissions())?;
            Ok(Self { draft: draft.into_temp_path(), target })
        };
        prepare().map_err(|cause| Problem::unwritable(path, cause))
    }

    pub fn commit(self) -> Result<(), Problem> {
        let mut draft = Some(self.draft);
        let persist = || match draft.take().map(|it| it.persist(&self.target)) {
            Some(Err(failure)) => {
                draft = Some(failure.path);
                Err(failure.error)
            }
            _ => Ok(()),
        };
        retry_while_in_use(persist).map_err(|cause| Problem::unwritable(&self.target, cause))
    }
}

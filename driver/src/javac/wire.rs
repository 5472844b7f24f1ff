//! The messages between bromo and `Engine.java`.
//!
//! A field is a big-endian 32-bit length and that many bytes, which are UTF-8 unless they are a class file. A list is
//! a count and that many fields. A [`Request`] is its parts in order; a [`Reply`] is a tag byte and its fields.

use std::ffi::{OsStr, OsString};
use std::io::{self, Read};
use std::path::PathBuf;

use crate::ClassOutput;
use crate::Severity;

pub(crate) struct Request {
    /// Must differ whenever `file_options` do, or the content of a jar that they name.
    pub(crate) files_key: u64,
    /// The options that javac's file manager takes.
    pub(crate) file_options: Vec<OsString>,
    pub(crate) options: Vec<String>,
    pub(crate) sources: Vec<PathBuf>,
    /// Class files that javac must not see.
    pub(crate) hidden_classes: Vec<PathBuf>,
    /// Present if javac is only to run annotation processors.
    pub(crate) processing: Option<ProcessingRequest>,
}

#[derive(Default)]
pub(crate) struct ProcessingRequest {
    /// The text that javac reads for each of the sources.
    pub(crate) outlines: Vec<String>,
    /// Must differ whenever the rest does, or the content of the path.
    pub(crate) loader_key: u64,
    /// The same for all projects with the same processors. It is not sent.
    pub(crate) archive_key: u64,
    pub(crate) path: Vec<PathBuf>,
    /// Empty for all that the path provides.
    pub(crate) names: Vec<String>,
    /// A class that holds one of these texts may reach javac's trees, unless it is in an exempt package.
    pub(crate) tree_markers: &'static [&'static str],
    pub(crate) exempt_packages: Vec<&'static str>,
    /// If every processor is in one of these, their classes serve the next request too.
    pub(crate) reusable_packages: &'static [&'static str],
}

/// Something that annotation processors did.
pub(crate) enum Event {
    /// An origin is the name of a top-level class, or of a package with `.package-info`.
    Created { processor: String, file: PathBuf, is_source: bool, origins: Vec<String> },
    /// A resource of this relative path was looked for.
    Sought(PathBuf),
    /// A processor, as `WatchedProcessor.java` describes it after the run.
    Described { name: String, kind: String, was_called: bool, triggers: Vec<String> },
    /// This class was loaded, and may reach javac's trees.
    LoadedTreeUser(String),
    /// A processor could not be loaded, or has thrown an exception.
    Thrown,
}

pub(super) enum Reply {
    Diagnostic(RawDiagnostic),
    Class(ClassOutput),
    Event(Event),
    /// With whatever javac printed besides its diagnostics.
    End(Verdict, String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Succeeded,
    Failed,
    /// javac does not accept the options.
    Refused,
    Thrown,
}

pub(super) struct RawDiagnostic {
    pub(super) severity: Severity,
    pub(super) code: String,
    pub(super) message: String,
    pub(super) file: PathBuf,
    /// The start, the end and the caret, in UTF-16 units from the start of the file.
    pub(super) offsets: [Option<usize>; 3],
}

impl Request {
    pub(super) fn encode(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        put_field(&mut bytes, self.files_key.to_string());
        put_list(&mut bytes, &self.file_options);
        put_list(&mut bytes, &self.options);
        put_list(&mut bytes, &self.sources);
        put_list(&mut bytes, &self.hidden_classes);
        let none = ProcessingRequest::default();
        let processing = self.processing.as_ref().unwrap_or(&none);
        put_list(&mut bytes, &processing.outlines);
        put_field(&mut bytes, processing.loader_key.to_string());
        put_list(&mut bytes, &processing.path);
        put_list(&mut bytes, &processing.names);
        put_list(&mut bytes, processing.tree_markers);
        put_list(&mut bytes, &processing.exempt_packages);
        put_list(&mut bytes, processing.reusable_packages);
        bytes
    }
}

impl Reply {
    pub(super) fn read(input: &mut impl Read) -> io::Result<Self> {
        let mut tag = [0];
        input.read_exact(&mut tag)?;
        match tag[0] {
            b'D' => {
                let severity = match &*text(input)? {
                    "ERROR" => Severity::Error,
                    "WARNING" | "MANDATORY_WARNING" => Severity::Warning,
                    _ => Severity::Note,
                };
                let (code, message, file) = (text(input)?, text(input)?, text(input)?.into());
                let offsets = [text(input)?, text(input)?, text(input)?].map(|offset| offset.parse().ok());
                Ok(Self::Diagnostic(RawDiagnostic { severity, code, message, file, offsets }))
            }
            b'C' => {
                let (path, source) = (text(input)?.into(), text(input)?.into());
                Ok(Self::Class(ClassOutput::new(path, source, field(input)?)))
            }
            b'G' => Ok(Self::Event(Event::Created {
                processor: text(input)?,
                file: text(input)?.into(),
                is_source: text(input)? == "true",
                origins: words(input)?,
            })),
            b'P' => Ok(Self::Event(Event::Described {
                name: text(input)?,
                kind: text(input)?,
                was_called: text(input)? == "true",
                triggers: words(input)?,
            })),
            b'R' => Ok(Self::Event(Event::Sought(text(input)?.into()))),
            b'T' => Ok(Self::Event(Event::LoadedTreeUser(text(input)?))),
            b'E' => {
                let verdict = match &*text(input)? {
                    "succeeded" => Verdict::Succeeded,
                    "refused" => Verdict::Refused,
                    "thrown" => Verdict::Thrown,
                    _ => Verdict::Failed,
                };
                Ok(Self::End(verdict, text(input)?))
            }
            first => Err(unexpected(first, input)),
        }
    }
}

/// A JVM that cannot start says why on its standard output.
pub(super) fn unexpected(first: u8, input: &mut impl Read) -> io::Error {
    let mut printed = [first; 1024];
    let length = 1 + input.read(&mut printed[1..]).unwrap_or(0);
    io::Error::new(io::ErrorKind::InvalidData, String::from_utf8_lossy(&printed[..length]))
}

pub(super) fn put_list(bytes: &mut Vec<u8>, list: &[impl AsRef<OsStr>]) {
    bytes.extend((list.len() as u32).to_be_bytes());
    for item in list {
        put_field(bytes, item);
    }
}

fn put_field(bytes: &mut Vec<u8>, text: impl AsRef<OsStr>) {
    let text = text.as_ref().to_string_lossy();
    bytes.extend((text.len() as u32).to_be_bytes());
    bytes.extend(text.as_bytes());
}

fn field(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 4];
    input.read_exact(&mut length)?;
    let length = u32::from_be_bytes(length);
    let mut bytes = Vec::new();
    if input.take(length.into()).read_to_end(&mut bytes)? < length as usize {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(bytes)
}

pub(super) fn text(input: &mut impl Read) -> io::Result<String> {
    Ok(String::from_utf8_lossy(&field(input)?).into_owned())
}

fn words(input: &mut impl Read) -> io::Result<Vec<String>> {
    Ok(text(input)?.split_whitespace().map(str::to_owned).collect())
}

//! What can be wrong with a class file or with the place that holds it.

use std::io;
use std::path::{Path, PathBuf};

use crate::container::MAX_ENTRY_SIZE;

/// Bytes that break JVMS chapter 4.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum FormatError {
    #[error("it does not start as a class file does")]
    NotAClassFile,
    #[error("the class file is truncated")]
    Truncated,
    #[error("constant {index} has the unknown tag {tag}")]
    UnknownConstantTag { index: u16, tag: u8 },
    #[error("constant {index} is not {expected}")]
    WrongConstant { index: u16, expected: &'static str },
    #[error("constant {0} is not valid modified UTF-8")]
    MalformedText(u16),
    #[error("`{0}` is not a valid descriptor or signature")]
    MalformedSignature(String),
    #[error("an annotation value has the unknown tag {0}")]
    UnknownElementTag(u8),
    #[error("annotation values are nested too deeply")]
    TooDeep,
    #[error("it has no Module attribute")]
    NotAModule,
}

/// A file, or an entry of it, that cannot be read.
#[derive(Debug, thiserror::Error)]
#[error("cannot read {}{}: {cause}", entry.as_ref().map_or_else(String::new, |name| format!("{name} in ")), path.display())]
pub struct Error {
    pub path: PathBuf,
    pub entry: Option<String>,
    pub cause: Cause,
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("{0}; compile or download it again")]
    Class(#[from] FormatError),
    #[error("the archive is truncated, damaged or not a zip file ({0}); build or download it again")]
    DamagedArchive(String),
    #[error("it has {} bytes, and the limit is {} MB", .0, MAX_ENTRY_SIZE >> 20)]
    TooLarge(u64),
    #[error("the archive changed while it was in use")]
    Replaced,
    #[error("the run-time image is truncated or damaged; install the JDK again")]
    DamagedImage,
    #[error("{0} is not supported")]
    Unsupported(String),
}

impl Error {
    pub(crate) fn new(path: &Path, cause: impl Into<Cause>) -> Self {
        Self { path: path.to_owned(), entry: None, cause: cause.into() }
    }

    pub(crate) fn in_entry(path: &Path, entry: &str, cause: impl Into<Cause>) -> Self {
        Self { path: path.to_owned(), entry: Some(entry.to_owned()), cause: cause.into() }
    }
}

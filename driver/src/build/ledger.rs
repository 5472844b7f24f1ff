//! The record, kept on disk, of what a source set's class files were compiled from.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::PathBuf;

use bromo_project::{Problem, SourceSet, Stamp, cache};
use serde::{Deserialize, Serialize};

use super::summary::{Face, Summary};

/// Starts the file. A ledger that starts otherwise is ignored, and everything is compiled again. The number rises
/// with the format, and when a wrong class file is mended.
const HEADER: &str = concat!("bromo ledger 4 ", env!("CARGO_PKG_VERSION"), "\n");

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Ledger {
    /// A hash of the JDK, the options and the libraries.
    pub(super) settings: u64,
    /// Each file as it was when it last compiled.
    pub(super) files: BTreeMap<PathBuf, Record>,
    /// The files of the source sets that this one depends on, as they were then in source and compiled.
    pub(super) upstream: BTreeMap<PathBuf, (Face, u64)>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) version: Version,
    pub(super) classes: Vec<(PathBuf, Option<Stamp>)>,
    pub(super) compiled_face: u64,
    /// Something that the file depends on has changed, and the file has not compiled since.
    pub(super) is_stale: bool,
}

/// One content of a source file.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Version {
    /// While the file has this stamp, it need not be read.
    pub(super) stamp: Option<Stamp>,
    pub(super) content: u64,
    pub(super) summary: Summary,
}

impl Record {
    /// Whether the class files are still the ones that were written.
    pub(super) fn has_its_classes(&self) -> bool {
        self.classes.iter().all(|(path, stamp)| stamp.is_some() && Stamp::of(path) == *stamp)
    }
}

impl Ledger {
    /// Keeps other processes from building the source set until the result is dropped.
    pub(super) fn lock(set: &SourceSet) -> Result<File, Problem> {
        let path = set.cache.join("lock");
        let file = fs::create_dir_all(&set.cache).and_then(|()| File::create(&path));
        let file = file.map_err(|cause| Problem::unwritable(&path, cause))?;
        // Some network file systems have no locks. The stamps of class files then catch most clashes.
        let _unsupported = file.lock();
        Ok(file)
    }

    pub(super) fn read(set: &SourceSet) -> Option<Self> {
        postcard::from_bytes(fs::read(path(set)).ok()?.strip_prefix(HEADER.as_bytes())?).ok()
    }

    pub(super) fn write(&self, set: &SourceSet) -> Result<(), Problem> {
        let path = path(set);
        let bytes = postcard::to_extend(self, HEADER.as_bytes().to_vec());
        let bytes = bytes.map_err(|cause| Problem::unwritable(&path, cause))?;
        cache::write_atomically(&path, &bytes).map_err(|cause| Problem::unwritable(&path, cause))
    }
}

fn path(set: &SourceSet) -> PathBuf {
    set.cache.join("ledger")
}

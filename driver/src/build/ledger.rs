//! The record, kept on disk, of what a source set's class files were compiled from.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use bromo_analysis::reads::{Api, Reads};
use bromo_project::{Problem, SourceSet, Stamp, cache};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::history::{ApiVersion, History};
use super::packed::Packed;
use super::summary::Summary;

/// Starts the file. A ledger that starts otherwise is ignored, and everything is compiled again. The number rises
/// with the format, and when a wrong class file is mended.
const HEADER: &str = concat!("bromo ledger 7 ", env!("CARGO_PKG_VERSION"), "\n");

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Ledger {
    /// A hash of the JDK, the options and the libraries.
    pub(super) settings: u64,
    /// Each file as it was when it last compiled.
    pub(super) files: BTreeMap<PathBuf, Record>,
    /// For each source set that this one depends on, what the files were last held against.
    pub(super) upstream: Vec<Option<ApiVersion>>,
    pub(super) history: History,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Record {
    pub(super) version: Version,
    pub(super) classes: Vec<(PathBuf, Option<Stamp>)>,
    /// Of its class files.
    pub(super) api: Packed<Vec<Api>>,
    /// Absent if javac has compiled it.
    pub(super) reads: Option<Packed<Reads>>,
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

    /// Every file is stale if it was compiled with other settings.
    pub(super) fn take_settings(&mut self, hash: u64) {
        if std::mem::replace(&mut self.settings, hash) != hash {
            self.files.values_mut().for_each(|record| record.is_stale = true);
        }
    }

    pub(super) fn read(set: &SourceSet) -> Option<Self> {
        read_checked(&path(set))
    }

    pub(super) fn write(&self, set: &SourceSet) -> Result<(), Problem> {
        write_checked(&path(set), self)
    }
}

/// Absent unless this version has written the file, and it is whole.
pub(super) fn read_checked<T: DeserializeOwned>(path: &Path) -> Option<T> {
    let bytes = fs::read(path).ok()?;
    let (checked, checksum) = bytes.split_last_chunk()?;
    let content = checked.strip_prefix(HEADER.as_bytes())?;
    (cache::hash(checked).to_le_bytes() == *checksum).then(|| postcard::from_bytes(content).ok())?
}

pub(super) fn write_checked(path: &Path, value: &impl Serialize) -> Result<(), Problem> {
    let bytes = postcard::to_extend(value, HEADER.as_bytes().to_vec());
    let mut bytes = bytes.map_err(|cause| Problem::unwritable(path, cause))?;
    bytes.extend(cache::hash(&bytes).to_le_bytes());
    cache::write_atomically(path, &bytes).map_err(|cause| Problem::unwritable(path, cause))
}

fn path(set: &SourceSet) -> PathBuf {
    set.cache.join("ledger")
}

//! The jars that stay open from one request to the next.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use bromo_driver::OpenLibraries;
use bromo_project::Stamp;
use rustc_hash::{FxHashMap, FxHashSet};

use super::supervisor::lock;

/// A jar is closed once it has not been needed for between this many requests and twice as many.
const REQUESTS_TO_KEEP: u64 = 500;

#[derive(Default)]
pub(super) struct Jars {
    libraries: OpenLibraries,
    record: Mutex<Record>,
}

#[derive(Default)]
struct Record {
    requests: u64,
    /// With the number of the last request that has needed each.
    versions: FxHashMap<PathBuf, (Version, u64)>,
}

/// Bazel's digest tells two contents apart that were written within one tick of the file system's clock.
#[derive(PartialEq)]
struct Version {
    stamp: Option<Stamp>,
    digest: Vec<u8>,
}

impl Jars {
    /// For a request that is about to read these jars, each with its digest if that is known.
    pub(super) fn current<'a>(&self, jars: impl Iterator<Item = (PathBuf, &'a [u8])>) -> &OpenLibraries {
        let version = |path: &Path, digest: &[u8]| Version { stamp: Stamp::of(path), digest: digest.to_owned() };
        let jars: Vec<_> = jars.map(|(path, digest)| (version(&path, digest), path)).collect();
        let mut record = lock(&self.record);
        record.requests += 1;
        let (now, mut stale) = (record.requests, FxHashSet::default());
        for (version, path) in jars {
            // A folder's stamp says nothing of what is in its subfolders.
            if record.versions.get(&path).is_some_and(|(known, _)| *known != version || path.is_dir()) {
                stale.insert(path.clone());
            }
            record.versions.insert(path, (version, now));
        }
        if now % REQUESTS_TO_KEEP == 0 {
            let unused = record.versions.extract_if(|_, (_, last)| now - *last >= REQUESTS_TO_KEEP);
            stale.extend(unused.map(|(path, _)| path));
        }
        if !stale.is_empty() {
            self.libraries.forget(|path| stale.contains(path));
        }
        &self.libraries
    }
}

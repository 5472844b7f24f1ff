//! One version of a source file, which is read when it is first needed.

use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use bromo_analysis::reads::Reads;
use bromo_analysis::{FileInput, SourceFile};

use crate::Source;
use crate::source::Reading;

/// Snapshots share a slot for as long as the file is unchanged.
pub(crate) struct SourceSlot {
    path: Arc<Path>,
    /// Absent if the source was there from the start.
    reading: Option<(Reading, Purpose)>,
    source: OnceLock<Source>,
    /// What the last check of this version read. A workspace keeps it for a closed file.
    reads: Mutex<Option<Arc<Reads>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The file is about to be checked, and keeps its tree until then.
    Checking,
    /// Only its declarations are wanted.
    Declaring,
    /// It is a closed file of a workspace.
    Editing,
}

impl SourceSlot {
    pub(crate) fn unread(path: &Path, reading: Reading, purpose: Purpose) -> Arc<Self> {
        let (source, reads) = Default::default();
        Arc::new(Self { path: path.into(), reading: Some((reading, purpose)), source, reads })
    }

    pub(crate) fn of(source: Source) -> Arc<Self> {
        Arc::new(Self { path: source.path().into(), reading: None, source: source.into(), reads: Mutex::default() })
    }

    pub(crate) fn source(&self) -> &Source {
        self.source.get_or_init(|| {
            let (reading, purpose) = self.reading.as_ref().expect("a slot has a source or a way to read it");
            if *purpose == Purpose::Editing {
                return Source::in_workspace(&self.path, reading, None, None);
            }
            let source = Source::read(&self.path, reading);
            if *purpose == Purpose::Declaring {
                source.file.set_open(false);
            }
            source
        })
    }

    pub(crate) fn source_if_read(&self) -> Option<&Source> {
        self.source.get()
    }

    /// Whether reading the file in this way would give what the slot gives, if the file is unchanged.
    pub(crate) fn is_read_as(&self, wanted: &Reading) -> bool {
        match self.source.get() {
            Some(source) => source.reading == *wanted,
            None => self.reading.as_ref().is_some_and(|(reading, _)| reading == wanted),
        }
    }

    pub(crate) fn reads(&self) -> Option<Arc<Reads>> {
        self.lock_reads().clone()
    }

    pub(crate) fn set_reads(&self, reads: Option<Reads>) {
        *self.lock_reads() = reads.map(Arc::new);
    }

    fn lock_reads(&self) -> MutexGuard<'_, Option<Arc<Reads>>> {
        self.reads.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl FileInput for SourceSlot {
    fn path(&self) -> &Arc<Path> {
        &self.path
    }

    fn file(&self) -> &Arc<SourceFile> {
        &self.source().file
    }

    fn file_if_read(&self) -> Option<&Arc<SourceFile>> {
        self.source.get().map(|source| &source.file)
    }
}

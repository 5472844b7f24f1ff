//! How the sources on disk differ from those in the ledger.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bromo_project::{Problem, SourceSet, SourceText, Stamp, cache};

use super::ledger::{Ledger, Version};
use super::summary::Summary;
use crate::sources;

#[derive(Default)]
pub(super) struct Changes {
    /// The files that are new, edited or stale, or that have lost a class file.
    pub(super) dirty: BTreeMap<PathBuf, Version>,
    pub(super) deleted: Vec<PathBuf>,
    /// Whether the ledger has new stamps for files whose content is the same.
    pub(super) has_restamped: bool,
    has_processors: bool,
}

impl Changes {
    pub(super) fn find(set: &SourceSet, has_processors: bool, ledger: &mut Ledger) -> Result<Self, Problem> {
        sources::with_parser_stack(|| {
            let mut changes = Self { has_processors, ..Self::default() };
            changes.deleted = ledger.files.keys().filter(|file| !set.contains(file)).cloned().collect();
            for file in &set.files {
                changes.examine(file, set, ledger)?;
            }
            Ok(changes)
        })?
    }

    fn examine(&mut self, file: &Path, set: &SourceSet, ledger: &mut Ledger) -> Result<(), Problem> {
        let Some(stamp) = Stamp::of(file) else {
            // It has gone since the project was loaded.
            self.deleted.extend(ledger.files.contains_key(file).then(|| file.to_owned()));
            return Ok(());
        };
        let settled = Some(stamp).filter(|stamp| stamp.is_settled());
        let record = ledger.files.get_mut(file).filter(|record| !record.is_stale && record.has_its_classes());
        if record.as_ref().is_some_and(|record| record.version.stamp == Some(stamp)) {
            return Ok(());
        }
        let bytes = bromo_project::read_file(file)?;
        let content = cache::hash(&bytes);
        match record.filter(|record| record.version.content == content) {
            Some(record) => {
                self.has_restamped |= settled.is_some();
                record.version.stamp = settled;
            }
            None => {
                let text = SourceText::decode(bytes, set.options.encoding).text;
                let summary = Summary::of(sources::parse(&text, set.level).flat(), self.has_processors);
                self.dirty.insert(file.to_owned(), Version { stamp: settled, content, summary });
            }
        }
        Ok(())
    }
}

//! How the sources on disk differ from those in the ledger.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_analysis::reads::ApiChanges;
use bromo_project::{Problem, SourceSet, SourceText, Stamp, cache};
use bromo_syntax::{LanguageLevel, Parse};

use super::ledger::{Ledger, Version};
use super::plan::is_module_declaration;
use super::summary::{FileApi, Summary};
use crate::Snapshot;
use crate::source::language_level;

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
    /// `kept` may have earlier versions of the files, which makes parsing them quicker.
    pub(super) fn find(
        set: &SourceSet,
        has_processors: bool,
        kept: Option<&Snapshot>,
        ledger: &mut Ledger,
    ) -> Result<Self, Problem> {
        let mut changes = Self { has_processors, ..Self::default() };
        changes.deleted = ledger.files.keys().filter(|file| !set.contains(file)).cloned().collect();
        for file in &set.files {
            changes.examine(file, set, kept, ledger)?;
        }
        Ok(changes)
    }

    /// Takes in the files that processors have generated, which count as deleted until then.
    pub(super) fn add_generated<'a>(
        &mut self,
        files: impl Iterator<Item = &'a PathBuf>,
        set: &SourceSet,
        ledger: &mut Ledger,
    ) -> Result<(), Problem> {
        let files: BTreeSet<_> = files.collect();
        self.deleted.retain(|file| !files.contains(file));
        files.into_iter().try_for_each(|file| self.examine(file, set, None, ledger))
    }

    /// Has every file compiled again.
    pub(super) fn add_all(&mut self, ledger: &Ledger) {
        for (file, record) in ledger.files.iter().filter(|(file, _)| !self.deleted.contains(file)) {
            self.dirty.entry(file.clone()).or_insert_with(|| record.version.clone());
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.dirty.is_empty() && self.deleted.is_empty()
    }

    /// What the deleted files and these new versions change in the packages and the module.
    pub(super) fn beside_classes(&self, files: &BTreeSet<PathBuf>, ledger: &Ledger) -> ApiChanges {
        let mut changes = ApiChanges::default();
        let mut apis: BTreeMap<&Path, Option<&FileApi>> =
            self.deleted.iter().map(|file| (file.as_path(), None)).collect();
        apis.extend(files.iter().filter_map(|file| Some((file.as_path(), Some(&self.dirty.get(file)?.summary.api)))));
        let old_api = |file: &Path| ledger.files.get(file).map(|record| &record.version.summary.api);
        apis.retain(|file, api| old_api(file) != *api);
        if apis.keys().any(|file| is_module_declaration(file)) {
            return ApiChanges::everything();
        }
        let package = |api: &FileApi| api.package.replace('.', "/");
        for (file, api) in apis.iter().filter(|(file, _)| file.ends_with("package-info.java")) {
            api.iter().copied().chain(old_api(file)).for_each(|api| changes.add_package(&package(api)));
        }
        if apis.iter().all(|(file, api)| old_api(file).map(|it| &it.package) == api.map(|it| &it.package)) {
            return changes;
        }
        let before = ledger.files.iter().map(|(file, record)| (file.as_path(), &record.version.summary.api));
        let kept = before.clone().filter(|(file, _)| !apis.contains_key(file)).map(|(_, api)| api);
        let (before, after) =
            (packages(before.map(|(_, api)| api)), packages(kept.chain(apis.values().flatten().copied())));
        before.symmetric_difference(&after).for_each(|(name, _)| changes.add_package(&name.replace('.', "/")));
        changes
    }

    fn examine(
        &mut self,
        file: &Path,
        set: &SourceSet,
        kept: Option<&Snapshot>,
        ledger: &mut Ledger,
    ) -> Result<(), Problem> {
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
                let earlier =
                    kept.and_then(|it| it.source(file)).filter(|it| it.file.is_open()).map(|it| it.file.parse());
                let summary = Summary::of(&parse(text.into(), language_level(set.level), earlier), self.has_processors);
                self.dirty.insert(file.to_owned(), Version { stamp: settled, content, summary });
            }
        }
        Ok(())
    }
}

fn parse(text: Arc<str>, level: LanguageLevel, earlier: Option<Parse>) -> Parse {
    let edited = earlier.filter(|it| it.level() == level).and_then(|it| it.with_edited_body(&text));
    edited.unwrap_or_else(|| bromo_syntax::parse_shared(text, level))
}

/// Each package that has a file, with `true`, and each that has a subpackage, with `false`.
fn packages<'a>(files: impl Iterator<Item = &'a FileApi>) -> BTreeSet<(&'a str, bool)> {
    let own: BTreeSet<&str> = files.map(|api| &*api.package).collect();
    let above = own.iter().flat_map(|name| name.match_indices('.').map(|(end, _)| (&name[..end], false)));
    above.chain(own.iter().map(|&name| (name, true))).collect()
}

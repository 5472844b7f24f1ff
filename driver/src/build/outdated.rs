//! After a build with errors: the files whose classes are missing or do not match the sources, and the error behind each.
//!
//! Class files do not show where an inlined constant came from, so a file that spells the name of an outdated class counts
//! as outdated too.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use bromo_analysis::reads::Word;
use bromo_project::{Problem, Project};
use rustc_hash::FxHashMap;

use super::changes::Changes;
use super::ledger::Ledger;
use super::settings::Settings;
use super::summary::Summary;
use super::upstream::Upstream;
use super::{Builder, plan};

#[derive(Debug)]
pub struct OutdatedFile {
    /// The file with an error that it waits for, which may be itself.
    pub cause: PathBuf,
    /// Those that an earlier build has left.
    pub classes: Vec<PathBuf>,
}

/// The names of outdated classes, each with its cause.
type Names<'a> = FxHashMap<Word, &'a Path>;

impl Builder {
    /// For what [`Self::build`] builds with the same arguments. `broken` has the files with errors. An error may follow from
    /// one in an earlier file of the list, and is then not given as a cause.
    pub fn outdated_files(
        &self,
        project: &Project,
        source_set: Option<usize>,
        broken: &[&Path],
    ) -> Result<BTreeMap<PathBuf, OutdatedFile>, Problem> {
        let mut outdated = BTreeMap::new();
        let Some(&first_broken) = broken.first() else { return Ok(outdated) };
        let mut ledgers = BTreeMap::<usize, Ledger>::new();
        let mut names_by_set = BTreeMap::<usize, Names<'_>>::new();
        for index in super::needed_sets(project, source_set) {
            let set = &project.source_sets[index];
            let mut ledger = Ledger::read(set).unwrap_or_default();
            ledger.take_settings(Settings::of(project, index, &self.native.libraries.files).hash);
            let mut changes = Changes::find(set, false, None, &mut ledger)?;
            changes.deleted.retain(|file| !file.starts_with(set.generated_folder()));
            let upstream: Vec<_> = set.dependencies.iter().map(|it| ledgers.get(it)).collect();
            let unbuilt = unbuilt_files(&ledger, &changes, &Upstream::since(&ledger, &upstream));

            let mut spread = Spread::new(&ledger, &changes);
            for (&name, cause) in set.dependencies.iter().filter_map(|it| names_by_set.get(it)).flatten() {
                spread.add_names(vec![name], cause);
            }
            let own_broken = || broken.iter().filter(|file| set.contains(file));
            own_broken().for_each(|file| spread.add_file(file, file));
            unbuilt.iter().for_each(|file| spread.add_file(file, own_broken().next().unwrap_or(&first_broken)));
            for (file, cause) in spread.causes {
                let classes =
                    ledger.files.get(file).iter().flat_map(|it| &it.classes).map(|(it, _)| it.clone()).collect();
                outdated.insert(file.to_owned(), OutdatedFile { cause: cause.to_owned(), classes });
            }
            names_by_set.insert(index, spread.names);
            ledgers.insert(index, ledger);
        }
        Ok(outdated)
    }
}

/// The files that the next build would start with.
fn unbuilt_files(ledger: &Ledger, changes: &Changes, upstream: &Upstream<'_>) -> BTreeSet<PathBuf> {
    let mut files: BTreeSet<_> = changes.dirty.keys().chain(&changes.deleted).cloned().collect();
    if ledger.upstream != upstream.versions {
        files.append(&mut plan::files_to_compile(ledger, changes, upstream, &BTreeSet::new()));
    }
    files
}

/// Follows outdated names through the files of one source set.
#[derive(Default)]
struct Spread<'files, 'cause> {
    /// Each file as it was compiled, and as it is now.
    versions: FxHashMap<&'files Path, Vec<&'files Summary>>,
    users: FxHashMap<Word, Vec<(&'files Path, &'files Summary)>>,
    names: Names<'cause>,
    causes: FxHashMap<&'files Path, &'cause Path>,
}

impl<'files, 'cause> Spread<'files, 'cause> {
    fn new(ledger: &'files Ledger, changes: &'files Changes) -> Self {
        let mut spread = Self::default();
        for (file, version) in ledger.files.iter().map(|(file, record)| (file, &record.version)).chain(&changes.dirty) {
            spread.versions.entry(file).or_default().push(&version.summary);
        }
        for (&file, versions) in &spread.versions {
            let Some(&current) = versions.last() else { continue };
            current.mentions.iter().for_each(|&word| spread.users.entry(word).or_default().push((file, current)));
        }
        spread
    }

    fn add_file(&mut self, file: &Path, cause: &'cause Path) {
        let Some((&file, versions)) = self.versions.get_key_value(file) else { return };
        let names = versions.iter().flat_map(|it| it.api.words()).collect();
        let cause = *self.causes.entry(file).or_insert(cause);
        self.add_names(names, cause);
    }

    fn add_names(&mut self, mut pending: Vec<Word>, cause: &'cause Path) {
        while let Some(name) = pending.pop() {
            self.names.entry(name).or_insert(cause);
            for (file, summary) in self.users.remove(&name).into_iter().flatten() {
                self.causes.entry(file).or_insert(cause);
                // Its own constants may be made from the outdated ones.
                if summary.exposes.contains(&name) {
                    pending.extend(summary.api.words());
                }
            }
        }
    }
}

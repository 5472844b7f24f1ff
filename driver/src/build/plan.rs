//! Which files may depend on which, going by the names that they spell.
//!
//! That is all that is known of the files that javac compiles, and of a file that has yet to be checked.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use bromo_analysis::reads::Word;
use rustc_hash::{FxHashMap, FxHashSet};

use super::changes::Changes;
use super::ledger::Ledger;
use super::summary::{FileApi, Summary};
use super::upstream::Upstream;

/// The changes to the files in `held` are left out of account, though the result may name them as dependents.
pub(super) fn files_to_compile(
    ledger: &Ledger,
    changes: &Changes,
    upstream: &Upstream<'_>,
    held: &BTreeSet<PathBuf>,
) -> BTreeSet<PathBuf> {
    let dirty = || changes.dirty.iter().filter(|(file, _)| !held.contains(*file));
    let mut own = current(ledger, changes, held);

    // Each API that has come, gone or changed, in its old form and its new.
    let mut changed: Vec<(&Path, &FileApi)> = Vec::new();
    for file in &changes.deleted {
        changed.extend(own.remove(file.as_path()).map(|summary| (file.as_path(), &summary.api)));
    }
    for (file, version) in dirty() {
        let (record, new) = (ledger.files.get(file), &version.summary.api);
        let old = record.map(|record| &record.version.summary.api);
        // A stale file may have passed old constants on to others.
        if old != Some(new) || record.is_some_and(|record| record.is_stale) {
            changed.extend(old.into_iter().chain([new]).map(|api| (file.as_path(), api)));
        }
    }
    if upstream.changes.affects_everything() || changed.iter().any(|(file, _)| is_module_declaration(file)) {
        return own.into_keys().map(Path::to_owned).collect();
    }
    let everything: Vec<&Summary> = own.values().copied().chain(upstream.summaries()).collect();
    let affected = affected_words(changed.iter().map(|&(_, api)| api), upstream.changes.simple_names(), &everything);
    let mut files = mentioning(&own, &affected);
    files.extend(dirty().map(|(file, _)| file.clone()));
    // javac compiles a file as part of a module only if it is given the module's declaration.
    if !files.is_empty() {
        files.extend(own.into_keys().filter(|file| is_module_declaration(file)).map(Path::to_owned));
    }
    files
}

/// The files whose declarations these may need, themselves included. Of each package that they name, one file is enough
/// to show that it exists.
pub(super) fn files_to_read(
    files: &BTreeSet<PathBuf>,
    ledger: &Ledger,
    changes: &Changes,
    upstream: &Upstream<'_>,
) -> BTreeSet<PathBuf> {
    let mut own = current(ledger, changes, &BTreeSet::new());
    own.retain(|file, _| !changes.deleted.iter().any(|deleted| deleted == file));
    if files.len() == own.len() {
        return files.clone();
    }
    let any = Word::new("*");
    let (mut declarers, mut packages) = (FxHashMap::<Word, Vec<&Path>>::default(), FxHashSet::default());
    for (&file, summary) in &own {
        let package = &summary.api.package;
        let package =
            package.rsplit('.').next().filter(|_| !summary.api.classes.is_empty() && packages.insert(package));
        // The annotations of a package or a module can bear on any file.
        let words =
            summary.api.words().chain(package.map(Word::new)).chain(summary.api.classes.is_empty().then_some(any));
        words.for_each(|word| declarers.entry(word).or_default().push(file));
    }
    let mentioned = files.iter().filter_map(|file| own.get(file.as_path())).flat_map(|summary| summary.mentions.iter());
    // A class from another source set can name one here only if this one replaces another of that name.
    let replaced = upstream.summaries().flat_map(|summary| summary.api.words());
    let (mut pending, mut read): (Vec<Word>, _) =
        (mentioned.copied().chain(replaced).chain([any]).collect(), files.clone());
    while let Some(word) = pending.pop() {
        for file in declarers.remove(&word).into_iter().flatten() {
            if read.insert(file.to_owned()) {
                pending.extend(own[file].exposes.iter());
            }
        }
    }
    read
}

/// The files that cannot be compiled from source while those in `held` keep their old classes: each of those whose
/// declarations have changed, and all that may use them.
pub(super) fn files_that_wait(held: &BTreeSet<PathBuf>, ledger: &Ledger, changes: &Changes) -> BTreeSet<PathBuf> {
    let own = current(ledger, changes, &BTreeSet::new());
    let apis = held.iter().filter_map(|file| {
        let (old, new) =
            (ledger.files.get(file).map(|it| &it.version.summary.api), &changes.dirty.get(file)?.summary.api);
        (old != Some(new)).then(|| old.into_iter().chain([new]))
    });
    let affected = affected_words(apis.flatten(), [], &own.values().copied().collect::<Vec<_>>());
    mentioning(&own, &affected)
}

/// Each file as it is now, or if it is held as it was.
fn current<'a>(ledger: &'a Ledger, changes: &'a Changes, held: &BTreeSet<PathBuf>) -> BTreeMap<&'a Path, &'a Summary> {
    let recorded = ledger.files.iter().map(|(file, record)| (file, &record.version));
    let dirty = changes.dirty.iter().filter(|(file, _)| !held.contains(*file));
    recorded.chain(dirty).map(|(file, version)| (file.as_path(), &version.summary)).collect()
}

fn mentioning(files: &BTreeMap<&Path, &Summary>, words: &FxHashSet<Word>) -> BTreeSet<PathBuf> {
    let users = files
        .iter()
        .filter(|(_, summary)| !words.is_empty() && summary.mentions.iter().any(|word| words.contains(word)));
    users.map(|(&file, _)| file.to_owned()).collect()
}

pub(super) fn is_module_declaration(file: &Path) -> bool {
    file.ends_with("module-info.java")
}

/// The names of the changed classes, and of each class whose declarations lead to one of them.
fn affected_words<'a>(
    changed: impl Iterator<Item = &'a FileApi>,
    changed_upstream: impl IntoIterator<Item = Word>,
    files: &[&Summary],
) -> FxHashSet<Word> {
    let packages: FxHashSet<&str> = files.iter().map(|file| &*file.api.package).collect();
    let mut pending = Vec::from_iter(changed_upstream);
    for api in changed {
        pending.extend(api.words());
        // A package goes with its last class, and an import on demand then fails.
        if !packages.contains(&*api.package) {
            pending.extend(api.package.rsplit('.').next().map(Word::new));
        }
    }
    if pending.is_empty() {
        return FxHashSet::default();
    }
    let mut exposers = FxHashMap::<Word, Vec<&FileApi>>::default();
    for file in files {
        file.exposes.iter().for_each(|&word| exposers.entry(word).or_default().push(&file.api));
    }
    let mut affected = FxHashSet::default();
    while let Some(word) = pending.pop() {
        if affected.insert(word) {
            pending.extend(exposers.get(&word).into_iter().flatten().flat_map(|api| api.words()));
        }
    }
    affected
}

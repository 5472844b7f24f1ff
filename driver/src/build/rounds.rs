//! Which files the native engine compiles: first those that have changed, then those that have read what that changed,
//! and so on until nothing more changes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use bromo_analysis::reads::{ApiChanges, Impact, Reads};

use super::changes::Changes;
use super::ledger::{Ledger, Record};
use super::plan::is_module_declaration;
use crate::Compilation;

pub(super) struct Rounds<'a> {
    ledger: &'a Ledger,
    /// The files that have not been found to be affected so far.
    undecided: BTreeMap<&'a Path, &'a Record>,
    /// Those of them whose classes now inherit other methods, with the reads that they have now.
    inherited: BTreeMap<PathBuf, Reads>,
}

impl<'a> Rounds<'a> {
    /// With the files of the first round. The changes to the files in `held` are left out of account, though a round may
    /// have them as dependents.
    pub(super) fn start(
        ledger: &'a Ledger,
        changes: &Changes,
        upstream: &ApiChanges,
        held: &BTreeSet<PathBuf>,
    ) -> (Self, BTreeSet<PathBuf>) {
        let mut files: BTreeSet<PathBuf> = changes.dirty.keys().filter(|it| !held.contains(*it)).cloned().collect();
        let mut known = changes.beside_classes(&files, ledger);
        known.extend(upstream);
        // A stale file's source may have shown others a constant or a type that its class files never had.
        let stale = files.iter().filter_map(|file| ledger.files.get(file)).filter(|record| record.is_stale);
        for record in stale.chain(changes.deleted.iter().filter_map(|file| ledger.files.get(file))) {
            record.api.iter().for_each(|class| known.add_class(class));
        }
        let mut undecided: BTreeMap<_, _> =
            ledger.files.iter().map(|(file, record)| (file.as_path(), record)).collect();
        files.iter().chain(&changes.deleted).for_each(|file| _ = undecided.remove(file.as_path()));
        let mut rounds = Self { ledger, undecided, inherited: BTreeMap::new() };
        files.append(&mut rounds.affected_by(&known));
        // A module's declaration has errors that depend on which packages and services there are.
        if !files.is_empty() {
            files.extend(
                rounds.undecided.extract_if(.., |file, _| is_module_declaration(file)).map(|(it, _)| it.to_owned()),
            );
        }
        (rounds, files)
    }

    /// The files of the round after one that has compiled these with no error.
    pub(super) fn after(&mut self, compiled: &BTreeSet<PathBuf>, compilation: &Compilation) -> BTreeSet<PathBuf> {
        if self.undecided.is_empty() {
            return BTreeSet::new();
        }
        let old = compiled.iter().filter_map(|file| self.ledger.files.get(file)).flat_map(|record| record.api.iter());
        self.affected_by(&ApiChanges::between(old, compilation.classes.iter().filter_map(|class| class.api.as_ref())))
    }

    pub(super) fn into_inherited(self) -> BTreeMap<PathBuf, Reads> {
        self.inherited
    }

    fn affected_by(&mut self, changes: &ApiChanges) -> BTreeSet<PathBuf> {
        if changes.is_empty() {
            return BTreeSet::new();
        }
        let is_affected = |file: &&Path, record: &mut &Record| {
            let impact = match (self.inherited.get(*file), &record.reads) {
                (Some(reads), _) => reads.impact_of(changes),
                (None, Some(reads)) => reads.unpack().impact_of(changes),
                (None, None) => Impact::Outdated,
            };
            match impact {
                Impact::None => {}
                Impact::Inherited(reads) => _ = self.inherited.insert(file.to_path_buf(), reads),
                Impact::Outdated => {
                    self.inherited.remove(*file);
                    return true;
                }
            }
            false
        };
        self.undecided.extract_if(.., is_affected).map(|(file, _)| file.to_owned()).collect()
    }
}

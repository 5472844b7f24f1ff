//! Finding the closed files whose diagnostics a change to declarations can affect.

use std::path::Path;
use std::sync::Arc;

use bromo_analysis::name::Name;
use bromo_analysis::reads::{Api, ApiChanges, Impact, Reads};
use bromo_analysis::{FileId, FileInput, Program, SourceFile};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::View;
use super::member::Member;
use crate::snapshot::{ProjectSnapshot, SetFiles};
use crate::source_slot::SourceSlot;
use crate::{Cancellation, Cancelled, guarded};

/// Compares the view that the files' reads were recorded in with a later one.
pub struct Invalidation {
    pub(super) baseline: View,
    pub(super) view: View,
}

pub struct Affected {
    pub(super) view: View,
    pub(super) findings: Findings,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The files to check again.
    pub(super) outdated: Vec<Arc<SourceSlot>>,
    /// The files that have another text, or have gone.
    pub(super) changed: Vec<Arc<Path>>,
    /// The files whose results stand, with the reads that they have now.
    pub(super) inherited: Vec<(Arc<SourceSlot>, Reads)>,
}

/// One source set in both views.
struct SetPair<'a> {
    old: Option<(&'a ProjectSnapshot, usize)>,
    new: (&'a ProjectSnapshot, usize),
    /// Whether the options, the libraries and the source sets that it depends on are the same.
    has_same_setting: bool,
}

/// Finds the files of one source set that are affected. Each of them may pass a change on to others.
struct Spread<'a> {
    pair: &'a SetPair<'a>,
    old: Option<Program>,
    new: Program,
    findings: &'a mut Findings,
    cancellation: &'a Cancellation,
}

impl Invalidation {
    /// Whether the result is still of use to a workspace with this view.
    pub fn is_for(&self, view: &View) -> bool {
        self.view.has_same_declarations(view)
    }

    /// A result that is right whatever has changed, for when [`Self::run`] has met a bug.
    pub fn everything(&self) -> Affected {
        let projects = self.view.members.iter().map(|member| &member.project);
        let outdated = projects.flat_map(|it| (0..it.len()).flat_map(|set| it.files(set).written())).cloned().collect();
        let changed = self.baseline.members.iter().flat_map(|member| paths(&member.project)).cloned().collect();
        Affected { view: self.view.clone(), findings: Findings { outdated, changed, inherited: Vec::new() } }
    }

    /// It runs on the current rayon pool.
    pub fn run(&self, cancellation: &Cancellation) -> Result<Affected, Cancelled> {
        let mut findings = Findings::default();
        let earlier: Vec<_> = self.view.members.iter().map(|it| self.baseline.member_for(&it.anchor)).collect();
        for (old, new) in earlier.iter().zip(&self.view.members) {
            compare_projects(old.map(Arc::as_ref), new, &mut findings, cancellation)?;
        }
        for gone in
            self.baseline.members.iter().filter(|&it| !earlier.iter().flatten().any(|kept| Arc::ptr_eq(kept, it)))
        {
            findings.changed.extend(paths(&gone.project).cloned());
        }
        Ok(Affected { view: self.view.clone(), findings })
    }
}

fn compare_projects(
    old: Option<&Member>,
    new: &Member,
    findings: &mut Findings,
    cancellation: &Cancellation,
) -> Result<(), Cancelled> {
    let pairs = pair_sets(old, new);
    let project = &new.project;
    if let Some(old) = old.filter(|old| !old.project.sets.has_same_paths(&project.sets)) {
        findings.changed.extend(paths(&old.project).filter(|file| !new.owns(file)).cloned());
    }
    // An API need not be compared unless some file that can see it has a result to keep.
    let mut is_watched = vec![false; pairs.len()];
    for set in (0..pairs.len()).filter(|&set| pairs[set].has_results_to_keep()) {
        project.visible_from(set).for_each(|visible| is_watched[visible] = true);
    }
    let mut changes: Vec<ApiChanges> = Vec::new();
    for (set, pair) in pairs.iter().enumerate() {
        cancellation.check()?;
        let old = pair.old.map(|(project, set)| project.sets.program(set));
        let mut spread = Spread { pair, old, new: project.sets.program(set), findings, cancellation };
        changes.push(if pair.is_unchanged() {
            ApiChanges::default()
        } else if is_watched[set] {
            let mut incoming = ApiChanges::default();
            project.sets.dependencies(set).iter().for_each(|&dependency| incoming.extend(&changes[dependency]));
            spread.run(incoming)?
        } else {
            spread.outdate_all();
            ApiChanges::default()
        });
    }
    Ok(())
}

fn pair_sets<'a>(old: Option<&'a Member>, new: &'a Member) -> Vec<SetPair<'a>> {
    let by_key: FxHashMap<&Path, usize> =
        old.iter().flat_map(|old| (0..old.project.len()).map(|set| (old.key_of(set), set))).collect();
    let earlier: Vec<Option<usize>> = (0..new.project.len()).map(|set| by_key.get(new.key_of(set)).copied()).collect();
    let pair = |set: usize| {
        let old = old.map(|old| &old.project).zip(earlier[set]);
        let has_same_setting = old.is_some_and(|(old, was)| {
            let dependencies = new.project.sets.dependencies(set).iter().map(|&it| earlier[it]);
            Arc::ptr_eq(&old.files(was).environment.library, &new.project.files(set).environment.library)
                && dependencies.eq(old.sets.dependencies(was).iter().copied().map(Some))
        });
        SetPair { old, new: (&new.project, set), has_same_setting }
    };
    (0..new.project.len()).map(pair).collect()
}

fn paths(project: &ProjectSnapshot) -> impl Iterator<Item = &Arc<Path>> {
    (0..project.len()).flat_map(|set| project.files(set).written()).map(|slot| slot.path())
}

impl SetPair<'_> {
    fn files(&self) -> &SetFiles {
        self.new.0.files(self.new.1)
    }

    fn is_unchanged(&self) -> bool {
        let (new, set) = self.new;
        self.old.is_some_and(|(old, was)| old.sets.program(was).has_same_declarations(&new.sets.program(set)))
    }

    fn has_results_to_keep(&self) -> bool {
        self.has_same_setting && !self.is_unchanged() && self.files().written().any(|slot| slot.reads().is_some())
    }

    /// The file in the same source set as it was.
    fn earlier(&self, path: &Path) -> Option<(FileId, &Arc<SourceSlot>)> {
        let (old, was) = self.old?;
        let file = old.sets.file_id(path).filter(|file| file.set() == was)?;
        Some((file, old.slot(file)))
    }

    /// The same for a file that is likely to be where it was.
    fn earlier_at(&self, position: usize, slot: &Arc<SourceSlot>) -> Option<(FileId, &Arc<SourceSlot>)> {
        let (old, was) = self.old?;
        let slots = &old.files(was).slots;
        if position < slots.len() && Arc::ptr_eq(&slots[position], slot) {
            return Some((FileId::new(was, position), &slots[position]));
        }
        self.earlier(slot.path())
    }

    /// The files that the source set no longer has.
    fn gone(&self) -> Vec<FileId> {
        let (Some((old, was)), (new, set)) = (self.old, self.new) else { return Vec::new() };
        if was == set && old.sets.has_same_paths(&new.sets) {
            return Vec::new();
        }
        let is_gone = |&file: &FileId| new.sets.file_id(old.slot(file).path()).is_none_or(|now| now.set() != set);
        old.sets.program(was).file_ids().filter(is_gone).collect()
    }
}

/// A file that has not been found to be affected so far.
struct Undecided<'a> {
    old: FileId,
    new: FileId,
    slot: &'a Arc<SourceSlot>,
    /// Absent if any change may affect it.
    reads: Option<Arc<Reads>>,
    has_inherited: bool,
}

impl Spread<'_> {
    fn outdate_all(&mut self) {
        for (position, slot) in self.pair.files().written().enumerate() {
            if self.pair.earlier_at(position, slot).is_some_and(|(_, old)| !Arc::ptr_eq(old, slot)) {
                self.findings.changed.push(Arc::clone(slot.path()));
            }
            self.findings.outdated.push(Arc::clone(slot));
        }
    }

    /// Returns the changes to the source set's own classes.
    fn run(&mut self, incoming: ApiChanges) -> Result<ApiChanges, Cancelled> {
        let pair = self.pair;
        let (mut old_files, mut new_files, mut undecided) = (pair.gone(), Vec::new(), Vec::new());
        for (new, slot) in self.new.file_ids().zip(pair.files().slots.iter()) {
            match pair.earlier_at(new.position(), slot) {
                Some((old, was)) if Arc::ptr_eq(was, slot) => {
                    undecided.push(Undecided { old, new, slot, reads: slot.reads(), has_inherited: false });
                }
                earlier => {
                    self.outdate(new, slot);
                    self.findings.changed.push(Arc::clone(slot.path()));
                    old_files.extend(earlier.map(|(old, _)| old));
                    new_files.push(new);
                }
            }
        }
        let is_edited = !(old_files.is_empty() && new_files.is_empty());
        let mut own = self.changes_between(&old_files, &new_files)?;
        self.add_packages_and_modules(&old_files, &new_files, &mut own);
        let mut latest = if pair.has_same_setting { incoming } else { ApiChanges::everything() };
        latest.extend(&own);
        // Even an import can decide which class of a cycle has the error.
        let mut is_first_round = is_edited;
        while is_first_round || !latest.is_empty() {
            let affected: Vec<_> =
                undecided.extract_if(.., |file| file.is_affected_by(&latest, is_first_round)).collect();
            affected.iter().for_each(|file| self.outdate(file.new, file.slot));
            let (old_files, new_files): (Vec<_>, Vec<_>) = affected.iter().map(|file| (file.old, file.new)).unzip();
            latest = self.changes_between(&old_files, &new_files)?;
            own.extend(&latest);
            is_first_round = false;
        }
        let inherited = undecided.into_iter().filter(|file| file.has_inherited);
        let inherited = inherited.filter_map(|file| Some((Arc::clone(file.slot), Arc::unwrap_or_clone(file.reads?))));
        self.findings.inherited.extend(inherited);
        Ok(own)
    }

    fn outdate(&mut self, file: FileId, slot: &Arc<SourceSlot>) {
        if file.position() < self.pair.files().written {
            self.findings.outdated.push(Arc::clone(slot));
        }
    }

    fn changes_between(&self, old_files: &[FileId], new_files: &[FileId]) -> Result<ApiChanges, Cancelled> {
        let apis = |program: &Program, files: &[FileId]| -> Result<Option<Vec<Vec<Api>>>, Cancelled> {
            let of_file = |&file: &FileId| self.cancellation.check().map(|()| guarded(|| program.api_of(file)).ok());
            files.par_iter().map(of_file).collect()
        };
        let old = self.old.as_ref().map_or(Ok(Some(Vec::new())), |old| apis(old, old_files))?;
        Ok(match old.zip(apis(&self.new, new_files)?) {
            Some((old, new)) => ApiChanges::between(old.iter().flatten(), new.iter().flatten()),
            None => ApiChanges::everything(),
        })
    }

    /// What files that have come, gone or been edited change beside their classes.
    fn add_packages_and_modules(&self, old_files: &[FileId], new_files: &[FileId], changes: &mut ApiChanges) {
        let old = self.old.iter().flat_map(|old| old_files.iter().map(|&file| old.file(file)));
        for file in old.chain(new_files.iter().map(|&file| self.new.file(file))) {
            if self.has_same_outline_in_both(file) {
                continue;
            }
            if file.names().declares_module {
                changes.extend(&ApiChanges::everything());
            }
            let Some(package) = file.names().package else { continue };
            if file.stem() == "package-info" {
                changes.add_package(&package);
            }
            for name in package.match_indices('/').map(|(end, _)| Name::new(&package[..end])).chain([package]) {
                let state = |program: &Program| (program.declares_package(name), program.declares_subpackage_of(name));
                if self.old.as_ref().map(state).unwrap_or_default() != state(&self.new) {
                    changes.add_package(&name);
                }
            }
        }
    }

    fn has_same_outline_in_both(&self, file: &SourceFile) -> bool {
        let old = self.pair.earlier(file.path()).map(|(_, slot)| slot.file());
        let new = self.new.file_id(file.path()).filter(|it| it.set() == self.new.set()).map(|it| self.new.file(it));
        old.zip(new).is_some_and(|(old, new)| old.has_same_outline(new))
    }
}

impl Undecided<'_> {
    fn is_affected_by(&mut self, changes: &ApiChanges, is_beside_edit: bool) -> bool {
        let Some(reads) = &self.reads else { return !changes.is_empty() };
        match reads.impact_of(changes) {
            Impact::Outdated => true,
            Impact::None => is_beside_edit && reads.depends_on_everything(),
            Impact::Inherited(reads) => {
                (self.reads, self.has_inherited) = (Some(Arc::new(reads)), true);
                false
            }
        }
    }
}

//! Keeping a large workspace small: it does without the symbols and outlines that no open file needs.

use std::mem;
use std::sync::Arc;

use super::member::Member;
use super::{Texts, View, Workspace, drop_elsewhere};
use crate::batch::FILES_IN_WAVE;

/// A project with fewer files outside its largest source set keeps everything, so that no request has to work it out again.
const LARGE_PROJECT: usize = 3 * FILES_IN_WAVE;

impl Workspace {
    /// For between two waves of checks. It spares what an open file can see, and the outlines that the last wave needed.
    /// Returns whether there were symbols.
    pub fn release_symbols(&mut self) -> bool {
        let has_released = self.release_symbols_unseen_from(&self.inputs.open.clone());
        self.has_checked_waves |= has_released;
        has_released
    }

    /// For when there is nothing to do. Returns whether there were symbols, which another thread is now freeing.
    ///
    /// After waves of checks, even what an open file can see is mostly of no use to it. That goes too, and the open files
    /// are then outdated, so that checking them brings back what they do need.
    pub fn release_symbols_and_outlines(&mut self) -> bool {
        let spares_open_files = !(self.view.are_reads_current && mem::take(&mut self.has_checked_waves));
        let spared = if spares_open_files { self.inputs.open.clone() } else { Texts::new() };
        if !self.release_symbols_unseen_from(&spared) {
            return false;
        }
        if !spares_open_files {
            self.board.outdated.extend(self.inputs.open.keys().map(|file| file.as_path().into()));
        }
        let members = self.view.members.clone();
        rayon::spawn(move || {
            for member in members {
                unseen_sets(&member, &spared)
                    .into_iter()
                    .for_each(|set| member.project.sets.release_unused_outlines(set));
            }
        });
        true
    }

    fn release_symbols_unseen_from(&mut self, open: &Texts) -> bool {
        // Until then, the symbols of both views are being compared.
        if !self.view.are_reads_current {
            return false;
        }
        let without_symbols = |member: &Arc<Member>| {
            let unseen = unseen_sets(member, open);
            if !unseen.iter().any(|&set| member.project.sets.has_symbols(set)) {
                return Arc::clone(member);
            }
            Arc::new(member.with(member.anchor.clone(), member.project.without_symbols_of(&unseen)))
        };
        let view = View { members: self.view.members.iter().map(without_symbols).collect(), are_reads_current: true };
        let has_released = !view.has_same_declarations(&self.view);
        drop_elsewhere((mem::replace(&mut self.baseline, view.clone()), mem::replace(&mut self.view, view)));
        has_released
    }
}

/// The source sets of a large project that none of these files can see. Any set that depends on one is among them too.
fn unseen_sets(member: &Member, open: &Texts) -> Vec<usize> {
    let project = &member.project;
    // In a project that is mostly one source set, each wave of checks would work all of that out again.
    let sizes = (0..project.len()).map(|set| project.files(set).written);
    if sizes.clone().sum::<usize>() - sizes.max().unwrap_or(0) < LARGE_PROJECT {
        return Vec::new();
    }
    let mut is_seen = vec![false; project.len()];
    open.keys().filter_map(|file| project.sets.file_id(file)).for_each(|file| is_seen[file.set()] = true);
    for set in (0..project.len()).rev() {
        if is_seen[set] {
            project.visible_from(set).for_each(|visible| is_seen[visible] = true);
        }
    }
    (0..project.len()).filter(|&set| !is_seen[set]).collect()
}

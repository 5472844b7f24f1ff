//! Keeping a large workspace small: the source sets that no open file can see do without their symbols and outlines.

use std::mem;
use std::sync::Arc;

use super::member::Member;
use super::{View, Workspace, drop_elsewhere};
use crate::batch::FILES_IN_WAVE;

/// A project with fewer files outside its largest source set keeps everything, so that no request has to work it out again.
const LARGE_PROJECT: usize = 2 * FILES_IN_WAVE;

impl Workspace {
    /// For between two runs of checks. The outlines that the last run needed are kept. Returns whether there were symbols.
    pub fn release_symbols(&mut self) -> bool {
        // Until then, the symbols of both views are being compared.
        if !self.view.are_reads_current {
            return false;
        }
        let without_symbols = |member: &Arc<Member>| {
            let unseen = self.unseen_sets(member);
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

    /// For when there is nothing to do. Returns whether there were symbols, which another thread is now freeing.
    pub fn release_symbols_and_outlines(&mut self) -> bool {
        let has_released = self.release_symbols();
        if has_released {
            let unseen: Vec<_> = self.view.members.iter().map(|it| (Arc::clone(it), self.unseen_sets(it))).collect();
            rayon::spawn(move || {
                for (member, sets) in unseen {
                    sets.into_iter().for_each(|set| member.project.sets.release_unused_outlines(set));
                }
            });
        }
        has_released
    }

    /// Any source set that depends on one of these is among them too.
    fn unseen_sets(&self, member: &Member) -> Vec<usize> {
        let project = &member.project;
        // In a project that is mostly one source set, each run of checks would work all of that out again.
        let sizes = (0..project.len()).map(|set| project.files(set).written);
        if sizes.clone().sum::<usize>() - sizes.max().unwrap_or(0) < LARGE_PROJECT {
            return Vec::new();
        }
        let mut is_seen = vec![false; project.len()];
        for open in self.inputs.open.keys().filter_map(|file| project.sets.file_id(file)) {
            project.visible_from(open.set()).for_each(|set| is_seen[set] = true);
        }
        for set in (0..project.len()).rev() {
            if is_seen[set] {
                project.visible_from(set).for_each(|visible| is_seen[visible] = true);
            }
        }
        (0..project.len()).filter(|&set| !is_seen[set]).collect()
    }
}

//! The latest diagnostics of each file, and the files whose diagnostics may be out of date.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::Diagnostic;

#[derive(Default)]
pub(super) struct Board {
    /// Only the files that have any.
    known: FxHashMap<Arc<Path>, Vec<Diagnostic>>,
    /// Those of them that have a related place in another file.
    citing: BTreeSet<Arc<Path>>,
    pub(super) outdated: BTreeSet<Arc<Path>>,
}

impl Board {
    pub(super) fn get(&self, file: &Path) -> &[Diagnostic] {
        self.known.get(file).map_or(&[], Vec::as_slice)
    }

    pub(super) fn record(&mut self, file: &Path, diagnostics: Vec<Diagnostic>) {
        self.outdated.remove(file);
        if diagnostics.iter().flat_map(|it| &it.related).any(|it| it.location.file != file) {
            self.citing.insert(file.into());
        } else {
            self.citing.remove(file);
        }
        if diagnostics.is_empty() {
            self.known.remove(file);
        } else {
            self.known.insert(file.into(), diagnostics);
        }
    }

    /// An edit that changes no declaration still moves the places that other files' diagnostics point to.
    pub(super) fn text_changed(&mut self, file: &Path) {
        let points_here = |diagnostic: &Diagnostic| diagnostic.related.iter().any(|it| it.location.file == file);
        let pointing = self.citing.iter().filter(|&other| self.known[other].iter().any(points_here));
        self.outdated.extend(pointing.cloned().chain([file.into()]));
    }
}

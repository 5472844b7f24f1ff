//! The native engine's part in a build.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use bromo_compiler::native::Target;
use bromo_project::{Problem, Selection, SourceSet};

use super::plan::Upstream;
use super::settings::Settings;
use crate::batch::{Stage, Watcher};
use crate::{Batch, ClassOutput, Compilation, Snapshot};

/// After a build of up to this many files, the next is likely to be of the same.
const FEW: usize = 4;

#[derive(Default)]
pub(super) struct Native {
    /// From the last run, with the symbols that it completed and a hash of what it compiled against.
    kept: Option<(u64, Snapshot)>,
    /// Stands in for a bug, since no known input causes one.
    #[cfg(test)]
    pub(super) fault: Option<crate::Fault>,
}

impl Native {
    pub(super) fn forget(&mut self) {
        self.kept = None;
    }

    /// `read` has the files to compile, and all those of the source set whose declarations they may need.
    pub(super) fn compile(
        &mut self,
        (set, settings, upstream): (&SourceSet, &Settings, &Upstream<'_>),
        (files, read): (&BTreeSet<PathBuf>, BTreeSet<PathBuf>),
        on_file: &(dyn Fn() + Sync),
    ) -> Result<Compilation, Problem> {
        #[cfg(test)]
        if let Some(fault) = self.fault.clone() {
            return Ok(Compilation { diagnostics: vec![fault.into()], classes: Vec::new() });
        }
        let key = hash_of_libraries(settings, upstream);
        let earlier = self.kept.take().and_then(|(then, kept)| (then == key).then_some(kept));
        let mut part = set.clone();
        (part.files, part.dependencies) = (read.into_iter().collect(), Vec::new());
        (part.options.class_path, part.options.module_path) =
            (Some(settings.class_path.clone()), settings.module_path.clone());
        let target = Target::new(&set.options, set.level).for_debugging(&set.options);
        let selection = Selection::within(part, files.iter().cloned());
        let base = selection.project.root.clone();
        let batch = Batch { selection: &selection, target: Some(&target), watcher: &EachFile(on_file), base: &base };
        batch.run_after(earlier, |outcome| {
            // Warnings on class files stay with a snapshot, even once no file needs those classes.
            let is_worth_keeping = |snapshot: &&Snapshot| {
                outcome.classes.len() <= FEW && outcome.fault().is_none() && snapshot.class_file_warnings().is_empty()
            };
            if let Some(snapshot) = outcome.snapshots.first().map(|(_, snapshot)| snapshot).filter(is_worth_keeping) {
                snapshot.free_trees(|file| !selection.contains(file));
                self.kept = Some((key, snapshot.clone()));
            }
            let is_modular = set.modules().next().is_some();
            let classes = outcome.classes.into_iter().flat_map(|(source, classes)| {
                classes.into_iter().map(move |it| ClassOutput {
                    path: it.path_in(&set.output, is_modular),
                    source: source.to_owned(),
                    bytes: it.bytes,
                })
            });
            Ok(Compilation { diagnostics: outcome.diagnostics, classes: classes.collect() })
        })
    }
}

struct EachFile<'a>(&'a (dyn Fn() + Sync));

impl Watcher for EachFile<'_> {
    fn begin(&self, _: Stage, _: usize) {}

    fn advance(&self, stage: Stage) {
        if stage == Stage::Checking {
            self.0();
        }
    }
}

/// The classes of other source sets are libraries too.
fn hash_of_libraries(settings: &Settings, upstream: &Upstream<'_>) -> u64 {
    let mut hash = DefaultHasher::new();
    settings.hash.hash(&mut hash);
    upstream.values().for_each(|record| (&record.classes, record.compiled_face).hash(&mut hash));
    hash.finish()
}

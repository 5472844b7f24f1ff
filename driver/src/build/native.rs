//! The native engine's part in a build.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use bromo_compiler::native::{ClassBytes, Target};
use bromo_project::{Problem, Selection, SourceSet};

use super::settings::Settings;
use super::upstream::Upstream;
use crate::batch::{CompiledFile, Stage, Watcher};
use crate::{Batch, ClassOutput, Compilation, OpenLibraries, Snapshot};

/// After a build of up to this many files, the next is likely to be of the same.
const FEW: usize = 4;

#[derive(Default)]
pub(super) struct Native {
    pub(super) libraries: OpenLibraries,
    /// From the last run, with the symbols that it completed and a hash of what it compiled against.
    kept: Option<(u64, Snapshot)>,
    /// Stands in for a bug, since no known input causes one.
    #[cfg(test)]
    pub(super) fault: Option<crate::Fault>,
}

impl Native {
    pub(super) fn forget(&mut self) {
        (self.libraries, self.kept) = Default::default();
    }

    pub(super) fn kept(&self) -> Option<&Snapshot> {
        self.kept.as_ref().map(|(_, snapshot)| snapshot)
    }

    /// Has the next source set see the libraries as they are on disk now.
    pub(super) fn refresh_libraries(&mut self) {
        self.libraries = self.libraries.refreshed();
        self.libraries.classes.drop_unused();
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
            return Ok(Compilation { diagnostics: vec![fault.into()], ..Compilation::default() });
        }
        let key = hash_of_libraries(settings, upstream);
        let earlier = self.kept.take().and_then(|(then, kept)| (then == key).then_some(kept));
        let mut part = set.clone();
        (part.files, part.dependencies) = (read.into_iter().collect(), Vec::new());
        if settings.may_generate() {
            // What is generated now is among the files.
            part.generated_files.clear();
        }
        // Tests are checked as a part of their module, and built on the class path.
        part.patched = None;
        (part.options.class_path, part.options.module_path) =
            (Some(settings.class_path.clone()), settings.module_path.clone());
        let target = Target::new(&set.options, set.level).for_debugging(&set.options);
        let selection = Selection::within(part, files.iter().cloned());
        let base = selection.project.root.clone();
        let batch = Batch { selection: &selection, target: Some(&target), watcher: &EachFile(on_file), base: &base };
        let outcome = batch.run_for_build(&self.libraries, earlier)?;
        let snapshot = outcome.remains.project.as_ref().filter(|_| files.len() <= FEW).map(|it| it.snapshot(0));
        // Problems with class files stay with a snapshot, even once no file needs those classes.
        if let Some(snapshot) = snapshot.filter(|it| outcome.fault().is_none() && it.class_file_problems().is_empty()) {
            snapshot.free_trees(|file| !selection.contains(file));
            self.kept = Some((key, snapshot));
        }
        let mut compilation = Compilation { diagnostics: outcome.diagnostics, ..Compilation::default() };
        let is_modular = set.modules().next().is_some();
        for CompiledFile { source, classes, reads, .. } in outcome.compiled {
            let output =
                |it: ClassBytes| ClassOutput::new(it.path_in(&set.output, is_modular), source.clone(), it.bytes);
            compilation.classes.extend(classes.into_iter().map(output));
            compilation.reads.extend(reads.map(|reads| (source, reads)));
        }
        Ok(compilation)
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
    (settings.hash, &upstream.versions).hash(&mut hash);
    hash.finish()
}

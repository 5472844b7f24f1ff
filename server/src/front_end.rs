//! Gives builds the same checks, and so the same diagnostics, as the command line.

use bromo_compiler::native::Target;
use bromo_compiler::{Compiled, Diagnostic, Kept};
use bromo_ide::Snapshot;
use bromo_project::{Problem, Selection};

use crate::batch::{Batch, Stage, Watcher};

/// After a build of up to this many files, the next is likely to be of the same.
const FEW: usize = 4;

/// A [`bromo_compiler::FrontEnd`]. What it keeps is a snapshot, with the symbols that it has completed.
pub(crate) fn compile(
    selection: &Selection,
    target: &Target,
    kept: Option<Kept>,
    on_file: &(dyn Fn() + Sync),
) -> Result<Compiled, Problem> {
    let earlier = kept.and_then(|kept| kept.downcast::<Snapshot>().ok()).map(|snapshot| *snapshot);
    Batch { selection, target: Some(target), watcher: &EachFile(on_file) }.run_after(earlier, |outcome| {
        // Warnings on class files stay with a snapshot, even once no file needs those classes.
        let is_worth_keeping = |snapshot: &&Snapshot| {
            outcome.classes.len() <= FEW && outcome.fault().is_none() && snapshot.class_file_warnings().is_empty()
        };
        let kept = outcome.snapshots.first().map(|(_, snapshot)| snapshot).filter(is_worth_keeping).map(|snapshot| {
            snapshot.free_trees(|file| !selection.contains(file));
            Box::new(snapshot.clone()) as Kept
        });
        let classes = outcome.classes.into_iter().map(|(source, classes)| (source.to_owned(), classes)).collect();
        Ok(Compiled { diagnostics: outcome.findings.into_iter().map(Diagnostic::from).collect(), classes, kept })
    })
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

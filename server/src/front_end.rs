//! Gives builds the same checks, and so the same diagnostics, as the command line.

use bromo_compiler::native::Target;
use bromo_compiler::{Compiled, Diagnostic};
use bromo_project::{Problem, Selection};

use crate::batch::{Batch, Stage, Watcher};

/// A [`bromo_compiler::FrontEnd`].
pub(crate) fn compile(
    selection: &Selection,
    target: &Target,
    on_file: &(dyn Fn() + Sync),
) -> Result<Compiled, Problem> {
    Batch { selection, target: Some(target), watcher: &EachFile(on_file) }.run(|outcome| {
        let classes = outcome.classes.into_iter().map(|(source, classes)| (source.to_owned(), classes)).collect();
        Ok(Compiled { diagnostics: outcome.findings.into_iter().map(Diagnostic::from).collect(), classes })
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

//! Checks a file for the back end with all the code that Lombok generates in it.
//!
//! What is said of the file still comes from the tree as it is written, so that a build and a check agree. A mistake that
//! only the generated code shows is left to javac, since it may be the model's.

use super::{Cancellation, CheckedFile, check_whole};
use crate::diagnostics::{Diagnostic, Severity};
use crate::lombok::{self, UNMODELLED};
use crate::program::{FileId, Program};
use crate::reads::Recorder;
use crate::{Context, Reporter};

impl Program {
    /// A file that only javac can compile has one error, with the code [`UNMODELLED`].
    pub(super) fn check_spelled_out_for<T>(
        &self,
        file: FileId,
        recorder: Option<&Recorder>,
        back_end: impl FnOnce(&CheckedFile<'_>) -> T,
    ) -> (Vec<Diagnostic>, Option<T>) {
        let (source, never) = (self.file(file), Cancellation::default());
        let (parse, mut unit, mut bodies) = (source.parse(), source.spelled_out(), Vec::new());
        let cx = Context { is_spelled_out: true, ..Context::recording(self, recorder) };
        lombok::add_forwarding_methods(&cx, file, &mut unit);
        if let Some(obstacle) = unit.lombok.obstacle() {
            return (vec![obstacle], None);
        }
        let outcome = check_whole(&Reporter::new(&cx), file, (&parse, &unit), None, Some(&mut bodies), &never);
        let mut diagnostics = outcome.unwrap_or_default().diagnostics.finish(self);
        if let Some(span) = bodies.iter().find_map(|body| lombok::undenotable_local(&cx, body)) {
            unit.lombok.give_up(span, "a `val` whose type cannot be written, before Java 10,");
            return (Vec::from_iter(unit.lombok.obstacle()), None);
        }
        if unit.lombok.is_used && !diagnostics.is_empty() {
            let as_written = self.check(file, false, recorder, &never).unwrap_or_default().diagnostics.finish(self);
            if let Some(doubt) = self.doubt(&diagnostics, &as_written, unit.lombok.resolves_types) {
                let message =
                    format!("the code that Lombok generates may be at fault ({})", doubt.headline_and_details().0);
                return (
                    vec![Diagnostic { severity: Severity::Error, code: UNMODELLED.into(), message, ..doubt.clone() }],
                    None,
                );
            }
            diagnostics = as_written;
        }
        let is_valid = !diagnostics.iter().any(Diagnostic::is_error);
        (diagnostics, is_valid.then(|| back_end(&CheckedFile { cx: &cx, file, unit: &unit, bodies: &bodies })))
    }

    /// What would fail the compilation, but is not certain to be the user's mistake.
    fn doubt<'d>(
        &self,
        spelled_out: &'d [Diagnostic],
        as_written: &'d [Diagnostic],
        resolves_types: bool,
    ) -> Option<&'d Diagnostic> {
        let error = spelled_out.iter().find(|it| it.is_error());
        match as_written.iter().find(|it| it.is_error()) {
            Some(written) => (resolves_types || error.is_none()).then_some(written),
            None if self.library().options.fatal_warnings.any() => {
                error.or_else(|| spelled_out.iter().find(|it| it.lint.is_some() && !as_written.contains(it)))
            }
            None => error,
        }
    }
}

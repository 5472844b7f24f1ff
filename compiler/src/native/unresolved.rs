//! Giving up on a file that uses a broken declaration from another.
//!
//! An error type absorbs every check, so such a file has no error of its own. Nor can it have classes, and any part of
//! the back end may be the first to notice. That part unwinds to [`attempt`], which spares all the others a `Result`.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use bromo_analysis::tree::Span;
use bromo_analysis::{Diagnostic, Severity};

/// The code of the error for such a file. It is not for showing, since the other file's error says what to mend.
pub const UNRESOLVED: &str = "bromo.unresolved";

struct Unresolved;

/// Unlike a panic, this prints nothing.
pub(super) fn give_up() -> ! {
    resume_unwind(Box::new(Unresolved))
}

pub(super) fn attempt<T>(work: impl FnOnce() -> Result<T, Diagnostic>) -> Result<T, Diagnostic> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        if !payload.is::<Unresolved>() {
            resume_unwind(payload);
        }
        let (message, span) = ("the code uses something that could not be resolved".to_owned(), Span::default());
        Err(Diagnostic::at(span, Severity::Error, UNRESOLVED, message))
    })
}

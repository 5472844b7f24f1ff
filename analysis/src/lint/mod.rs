//! The warnings of `-Xlint`.

mod bodies;
pub(crate) mod this_escape;

pub(crate) use bodies::{check_body, check_identity_argument};

use bromo_project::options::Lint;

use crate::Context;

impl Context<'_> {
    /// Whether a category is turned on, so that it is worth looking for.
    pub(crate) fn wants(&self, lint: Lint) -> bool {
        let library = self.program.library();
        library.options.lints.is_enabled(lint, library.level.source)
    }
}

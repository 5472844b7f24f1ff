//! The warnings of `-Xlint`.

mod bodies;
mod class_files;
mod declarations;
mod suppression;
mod text;
pub(crate) mod this_escape;
mod uses;

pub(crate) use bodies::{check_body, check_element_value, check_identity_argument};
pub(crate) use declarations::{check_class, check_intersection_close};
pub(crate) use suppression::{
    Suppression, note_declaration, note_suppressions, note_undeprecatable, suppresses, warn_if_deprecated,
};
pub(crate) use text::check_text;
pub(crate) use uses::{check_uses, report_deprecated};

use bromo_project::options::Lint;

use crate::Context;

impl Context<'_> {
    /// Whether a category is turned on, so that it is worth looking for.
    pub(crate) fn wants(&self, lint: Lint) -> bool {
        let library = self.program.library();
        library.options.lints.is_enabled(lint, library.level.source)
    }
}

//! Diagnostics as data. The [`catalogue`] has the code and the wording of what checking a file reports.

pub(crate) mod catalogue;
mod diagnostic;
mod feature;
mod findings;
pub(crate) mod follow_on;
mod show;

use bromo_project::options::{DoclintGroup, Lint};

pub use bromo_project::Severity;
pub use diagnostic::{Diagnostic, FileText, Related, TextLocation, range_of};
pub(crate) use findings::{FileDiagnostics, Report, Reporter, Use};
pub use show::Show;
pub(crate) use show::Suggestion;

use crate::Context;
use crate::program::Location;

/// A place that a message speaks of. Unlike a [`Related`], it holds no text, and can move with an edit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Citation {
    pub location: Location,
    pub message: String,
}

/// An entry of the catalogue, with its particulars.
pub(crate) trait Problem: std::any::Any {
    fn code(&self) -> &'static str;
    fn severity(&self) -> Severity;
    fn lint(&self) -> Option<Lint>;
    fn doclint_group(&self) -> Option<DoclintGroup> {
        None
    }
    fn message(&self, cx: &Context<'_>) -> String;
    /// The declarations that the message speaks of.
    fn related(&self, cx: &Context<'_>) -> Vec<Citation>;
}

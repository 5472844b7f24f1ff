//! The hints by which an editor fades what nothing uses.

use super::{Unused, UnusedKind};
use crate::{Diagnostic, Severity};

impl From<Unused> for Diagnostic {
    fn from(Unused { kind, name, span }: Unused) -> Self {
        let (what, code) = match kind {
            UnusedKind::Import => ("import", "bromo.unused.import"),
            UnusedKind::Variable => ("variable", "bromo.unused.variable"),
            UnusedKind::Field => ("private field", "bromo.unused.member"),
            UnusedKind::Method => ("private method", "bromo.unused.member"),
            UnusedKind::Class => ("private class", "bromo.unused.member"),
        };
        let message = format!("{what} `{name}` is never used");
        Self::at(span.with_caret(span.start), Severity::Unused, code, message)
    }
}

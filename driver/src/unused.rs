//! The hints by which an editor fades what nothing uses.

use bromo_analysis::{Unused, UnusedKind};

use crate::{Diagnostic, Severity, range_of};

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
        Self { severity: Severity::Unused, range: range_of(span), ..Self::error_at(code, message, span.start as usize) }
    }
}

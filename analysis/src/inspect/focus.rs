//! Where the name at one offset was looked for, which is where to look for other names that could stand there.

use crate::Reporter;
use crate::name::Name;
use crate::names::{Meaning, Scope};
use crate::tree::Span;
use crate::types::Ty;

#[derive(Clone)]
pub struct Focus {
    pub scope: Scope,
    pub qualifier: Qualifier,
}

/// What stands before the name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Qualifier {
    None,
    Package(Name),
    Type(Ty),
    Value(Ty),
    Super(Ty),
    /// `case`, in a switch on this type.
    Case(Ty),
}

impl From<Meaning> for Qualifier {
    fn from(meaning: Meaning) -> Self {
        match meaning {
            Meaning::Package(package) => Self::Package(package),
            Meaning::Type(ty) => Self::Type(ty),
        }
    }
}

impl Reporter<'_> {
    /// Notes that the name at `span` is being looked up.
    pub(crate) fn note_lookup(&self, span: Span, scope: &Scope, qualifier: impl FnOnce() -> Qualifier) {
        if self.focus.is_some_and(|offset| (span.start..=span.end).contains(&offset)) {
            let qualifier = qualifier();
            self.findings.borrow_mut().focus.get_or_insert_with(|| Focus { scope: scope.clone(), qualifier });
        }
    }
}

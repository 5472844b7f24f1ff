//! Sets of exception classes, in which a class stands for its subclasses too.

use crate::Context;
use crate::types::{Ty, Types};

#[derive(Clone, Debug, Default)]
pub(super) struct ExceptionSet(Types);

impl ExceptionSet {
    pub(super) fn of(cx: &Context<'_>, types: impl IntoIterator<Item = Ty>) -> Self {
        let mut set = Self::default();
        types.into_iter().for_each(|ty| set.insert(cx, ty));
        set
    }

    pub(super) fn types(&self) -> &[Ty] {
        &self.0
    }

    pub(super) fn into_types(self) -> Types {
        self.0
    }

    pub(super) fn covers(&self, cx: &Context<'_>, ty: Ty) -> bool {
        is_covered(cx, ty, &self.0)
    }

    pub(super) fn insert(&mut self, cx: &Context<'_>, ty: Ty) {
        if !self.covers(cx, ty) {
            self.0.retain(|known| !cx.is_subtype(*known, ty));
            self.0.push(ty);
        }
    }

    /// The part of this set that a handler for `caught` would catch.
    pub(super) fn caught_by(&self, cx: &Context<'_>, caught: Ty) -> Self {
        if self.covers(cx, caught) {
            Self::of(cx, [caught])
        } else {
            Self(self.0.iter().copied().filter(|&thrown| cx.is_subtype(thrown, caught)).collect())
        }
    }
}

/// Whether a `throws` clause or a list of handlers provides for an exception.
pub(super) fn is_covered(cx: &Context<'_>, thrown: Ty, handled: &[Ty]) -> bool {
    handled.iter().any(|&it| it == thrown || cx.is_subtype(thrown, it))
}

//! Erasure, raw types and reifiable types (JLS 4.6 to 4.8).

use bromo_syntax::stack;

use super::{Ty, TyKind, known};
use crate::Context;
use crate::tree::BoundKind;

impl Context<'_> {
    pub fn erasure(&self, ty: Ty) -> Ty {
        if stack::is_low() {
            return stack::grow(|| self.erasure(ty));
        }
        match *ty.kind() {
            TyKind::Class(it) => it.class.erased(),
            TyKind::Array(element) => match self.erasure(element) {
                same if same == element => ty,
                erased => Ty::array(erased),
            },
            TyKind::Variable(_) | TyKind::Capture(_) => self.erasure(self.upper_bound(ty)),
            TyKind::Wildcard(_) => self.erasure(ty.upper_of_wildcard()),
            TyKind::Intersection(parts) => self.erasure(parts[0]),
            _ => ty,
        }
    }

    /// Whether this names a generic class, or an inner class of one, without arguments; or is an array of such.
    pub fn is_raw(&self, ty: Ty) -> bool {
        match *ty.kind() {
            TyKind::Class(it) => !ty.is_parameterized() && self.this_type(it.class).is_parameterized(),
            TyKind::Array(element) => self.is_raw(element),
            _ => false,
        }
    }

    pub fn is_reifiable(&self, ty: Ty) -> bool {
        match *ty.kind() {
            TyKind::Class(_) => ty.all_args().all(is_unbounded),
            TyKind::Array(element) => self.is_reifiable(element),
            TyKind::Variable(_) | TyKind::Capture(_) | TyKind::Infer(_) | TyKind::Intersection(_) => false,
            _ => true,
        }
    }
}

/// JLS 4.5.1: `? extends Object` is the same as `?`.
pub(super) fn is_unbounded(arg: Ty) -> bool {
    match *arg.kind() {
        TyKind::Wildcard(None) => true,
        TyKind::Wildcard(Some((BoundKind::Extends, bound))) => bound == known().object,
        _ => false,
    }
}

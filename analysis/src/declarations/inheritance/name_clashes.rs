//! Methods that differ in the language and not in a class file (JLS 8.4.8.3).

use super::{Heir, MethodView};
use crate::diagnostics::catalogue::inheritance::*;

/// `method` is declared by the class, and is one of `family`.
pub(super) fn check<'a>(heir: &Heir<'a>, family: &[MethodView<'a>], method: &MethodView<'a>) {
    let (cx, span) = (heir.cx, heir.place_of(method));
    let clashing_with = |replaced: &MethodView<'a>| {
        family.iter().find(|other| {
            other.id != replaced.id
                && other.id != method.id
                && heir.have_same_erasure(replaced, other)
                && !(method.is_static() && other.owner.is_interface())
                && !cx.is_subsignature(&method.method.ty, heir.type_of(other))
                && heir.may_inherit(other)
        })
    };
    if let Some(other) = clashing_with(method) {
        let (first, second) = (WithClass(method.id), WithClass(other.id));
        return match method.is_static() {
            true => cx.report(span, HidingErasureClash { first, second }),
            false => cx.report(span, ErasureClash { first, second }),
        };
    }
    // A bridge method would have the erasure of each method that is overridden.
    let mut bridged = family.iter().filter(|it| {
        !method.is_static() && !heir.have_same_erasure(method, it) && heir.overrides(method, it) && heir.may_inherit(it)
    });
    if let Some((overridden, other)) = bridged.find_map(|overridden| Some((overridden, clashing_with(overridden)?))) {
        cx.report(
            span,
            OverriddenErasureClash { method: method.id, first: WithClass(overridden.id), second: WithClass(other.id) },
        );
    }
}

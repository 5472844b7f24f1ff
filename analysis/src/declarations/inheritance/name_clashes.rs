//! Methods that differ in the language and not in a class file (JLS 8.4.8.3).

use smallvec::SmallVec;

use super::{Heir, MethodView};
use crate::Reporter;
use crate::diagnostics::catalogue::inheritance::*;
use crate::flags::Flags;

/// A method that has clashed is left out of the comparisons that follow, so that one mistake gives one error.
pub(super) fn check<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, family: &[MethodView<'a>]) {
    let mut rivals: SmallVec<[_; 16]> = family.iter().filter(|it| !it.flags.contains(Flags::DUPLICATE)).collect();
    for method in family.iter().take_while(|it| heir.declares(it)).filter(|it| !it.flags.contains(Flags::DUPLICATE)) {
        if check_method(cx, heir, &rivals, method) {
            rivals.retain(|it| it.id != method.id);
        }
    }
}

/// Says whether the method clashes.
fn check_method<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, rivals: &[&MethodView<'a>], method: &MethodView<'a>) -> bool {
    let span = heir.place_of(method);
    let clashing_with = |replaced: &MethodView<'a>| {
        rivals.iter().find(|other| {
            other.id != replaced.id
                && other.id != method.id
                && heir.have_same_erasure(replaced, other)
                && !(method.is_static() && other.owner.is_interface())
                && !cx.is_subsignature(&method.method.ty, heir.type_of(other))
                && heir.may_inherit(other)
        })
    };
    // A bridge method would have the erasure of each method that is overridden.
    let mut bridged = rivals.iter().filter(|it| {
        !method.is_static()
            && !heir.declares(it)
            && !heir.have_same_erasure(method, it)
            && heir.overrides(method, it)
            && heir.may_inherit(it)
    });
    if let Some(other) = clashing_with(method) {
        let (first, second) = (WithClass(method.id), WithClass(other.id));
        match method.is_static() {
            true => cx.report(span, HidingErasureClash { first, second }),
            false => cx.report(span, ErasureClash { first, second }),
        }
    } else if let Some((overridden, other)) = bridged.find_map(|it| Some((it, clashing_with(it)?))) {
        cx.report(
            span,
            OverriddenErasureClash { method: method.id, first: WithClass(overridden.id), second: WithClass(other.id) },
        );
    } else {
        return false;
    }
    true
}

//! What a method must satisfy to override or hide another (JLS 8.4.8.3, 9.4.1.2).

use bromo_project::options::Lint;

use super::{Heir, MethodView};
use crate::Reporter;
use crate::diagnostics::catalogue::inheritance::*;
use crate::flags::{Flags, Visibility};
use crate::lint;
use crate::symbols::{Standing, Symbol};
use crate::tree::ClassKind;
use crate::types::{Ty, known};

/// Each abstract or default method against what implements it, which may itself be inherited.
pub(super) fn check_implementations<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, family: &[MethodView<'a>]) {
    for method in family.iter().filter(|it| it.is_abstract_or_default() && !heir.declares(it)) {
        if let Some(implementation) = heir.implementation(family, method)
            && implementation.id != method.id
            && implementation.owner.is_interface() == heir.is_interface
        {
            check_pair(cx, heir, implementation, method);
        }
    }
}

/// A declared method against the concrete methods of superclasses that it overrides or hides.
pub(super) fn check_own<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, family: &[MethodView<'a>], method: &MethodView<'a>) {
    let concrete = family.iter().filter(|it| !it.is_abstract_or_default() && !heir.declares(it));
    for other in concrete.filter(|other| heir.overrides(method, other)) {
        if other.id.class == known().enum_ && other.name == "finalize" {
            return cx.report(heir.place_of(method), EnumFinalizer {});
        }
        check_pair(cx, heir, method, other);
        if other.id.class == known().object_class && method.flags.contains(Flags::DEFAULT) {
            cx.report(heir.place_of(method), DefaultOverridesObject { name: method.name });
        }
    }
}

fn check_pair<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, method: &MethodView<'a>, other: &MethodView<'a>) {
    let (span, pair) = (heir.place_of(method), Overriding { method: method.id, overridden: other.id });
    if method.is_static() && !other.is_static() {
        cx.report(span, StaticOverrides { pair });
    } else if other.flags.contains(Flags::FINAL) {
        cx.report(span, CannotBeOverridden { pair, modifier: "final" });
    } else if other.is_static() && !method.is_static() {
        cx.report(span, CannotBeOverridden { pair, modifier: "static" });
    } else if method.owner.kind == ClassKind::Annotation {
        // JLS 9.6.1 has its own rule for these.
    } else if method.flags.visibility() < other.flags.visibility() {
        let required = match other.flags.visibility() {
            Visibility::Public => "public",
            Visibility::Protected => "protected",
            Visibility::Package | Visibility::Private => "package access",
        };
        cx.report(span, WeakerAccess { pair, required });
    } else if check_result(cx, heir, method, other) && check_throws(cx, heir, method, other) {
        check_varargs(cx, heir, method, other);
        check_deprecation(cx, heir, method, other);
    }
}

fn check_result<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, method: &MethodView<'a>, other: &MethodView<'a>) -> bool {
    let (mine, theirs) = (heir.type_of(method), heir.type_of(other));
    let (found, required) = (mine.result, theirs.result);
    let substitutable = if found == required { Some(false) } else { cx.return_substitutable(mine, theirs) };
    let (span, owner, overridden) = (heir.place_of(method), heir.suppressible_at(method, other), other.id);
    match substitutable {
        None => {
            cx.report(span, IncompatibleResult { pair: Overriding { method: method.id, overridden }, found, required })
        }
        Some(true) => {
            cx.report_for(
                owner,
                span,
                UncheckedOverridingResult {
                    method: WithClass(method.id),
                    overridden: WithClass(overridden),
                    found,
                    required,
                },
            );
        }
        Some(false) => {}
    }
    substitutable.is_some()
}

/// The JLS compares with the erasure of the overridden clause. javac warns where the erasure makes the difference.
fn check_throws<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, method: &MethodView<'a>, other: &MethodView<'a>) -> bool {
    let (mine, theirs) = (heir.type_of(method), heir.type_of(other));
    let first_beyond = |view: &dyn Fn(Ty) -> Ty| {
        let allowed = || theirs.throws.iter().map(|it| view(it.substitute(&theirs.type_params, &mine.type_params)));
        mine.throws
            .iter()
            .copied()
            .find(|&thrown| !allowed().any(|it| cx.is_subtype(thrown, it)) && cx.is_checked_exception(thrown))
    };
    let Some(unchecked) = first_beyond(&|ty| ty) else { return true };
    let owner = heir.suppressible_at(method, other);
    let (span, method, overridden) = (heir.place_of(method), method.id, other.id);
    match first_beyond(&|ty| cx.erasure(ty)) {
        Some(thrown) => cx.report(span, ThrowsMore { pair: Overriding { method, overridden }, thrown }),
        None => {
            cx.report_for(
                owner,
                span,
                UncheckedOverridingThrows {
                    method: WithClass(method),
                    overridden: WithClass(overridden),
                    thrown: unchecked,
                },
            );
        }
    }
    false
}

fn check_varargs<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, method: &MethodView<'a>, other: &MethodView<'a>) {
    let (span, owner, overridden) = (heir.place_of(method), heir.suppressible_at(method, other), WithClass(other.id));
    match (method.is_varargs(), other.is_varargs()) {
        (true, false) => {
            cx.report_for(owner, span, OverridesArrayWithVarargs { method: WithClass(method.id), overridden })
        }
        (false, true) => {
            cx.report_for(owner, span, OverridesVarargsWithArray { method: WithClass(method.id), overridden })
        }
        _ => {}
    }
}

/// JLS 9.6.4.6: to override a method is to use it. javac says so only to the first class that does.
fn check_deprecation<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, method: &MethodView<'a>, other: &MethodView<'a>) {
    let standing = cx.standing(Symbol::Method(other.id));
    if !standing.contains(Standing::DEPRECATED) {
        return;
    }
    let mut inherited = heir.family(other.name).iter().filter(|it| !heir.declares(it) && !it.owner.is_interface());
    let in_superclass = inherited.find(|it| heir.overrides(it, other));
    let is_first = match in_superclass {
        _ if other.owner.is_interface() && heir.direct_supertypes.contains(&cx.this_type(other.id.class)) => true,
        Some(found) => found.id == other.id,
        None => other.owner.is_interface(),
    };
    let category = if standing.contains(Standing::FOR_REMOVAL) { Lint::Removal } else { Lint::Deprecation };
    let is_excused = !heir.declares(method) && lint::suppresses(cx, Symbol::Method(method.id), category);
    if is_first && !is_excused && cx.outermost_class(method.id.class) != cx.outermost_class(other.id.class) {
        lint::report_deprecated(cx, heir.place_of(method), Symbol::Method(other.id), standing);
    }
}

//! Supertypes that cannot be inherited together (JLS 8.1.5, 8.4.8.4, 9.4.1.3).

use super::{Heir, MethodView, has_covariant_result, have_same_arity};
use crate::Reporter;
use crate::diagnostics::catalogue::classes::InheritedWithDifferentArguments;
use crate::diagnostics::catalogue::inheritance::*;
use crate::flags::Flags;
use crate::tree::ClassKind;
use crate::types::{MethodType, Ty, known};

pub(super) fn check_inherited(cx: &Reporter<'_>, heir: &Heir<'_>) {
    if heir.class.is_some_and(|class| class.kind == ClassKind::Annotation) {
        return;
    }
    let inherited_twice = || heir.overloaded().filter(|family| !heir.declares(&family[family.len() - 2]));
    inherited_twice().for_each(|family| check_abstract_methods(cx, heir, family));
    inherited_twice().for_each(|family| check_concrete_methods(cx, heir, family));
    inherited_twice().for_each(|family| check_default_methods(cx, heir, family));
}

/// JLS 8.1.5: no class has two parameterizations of one interface among its supertypes.
pub(super) fn check_type_arguments(cx: &Reporter<'_>, heir: &Heir<'_>) {
    if heir.direct_supertypes.iter().filter(|&&it| it != known().object).count() < 2 {
        return;
    }
    let mut seen: Vec<Ty> = Vec::new();
    for second in heir.direct_supertypes.iter().flat_map(|&direct| cx.all_supertypes(direct)) {
        match seen.iter().find(|first| first.class_id() == second.class_id()) {
            Some(&first) if !cx.is_same_type(first, second) => {
                return cx.report(heir.span, InheritedWithDifferentArguments { first, second });
            }
            Some(_) => {}
            None => seen.push(second),
        }
    }
}

/// Methods that are left abstract, of which one implementation must be possible.
fn check_abstract_methods<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, family: &[MethodView<'a>]) {
    // A concrete superclass has implemented all that it inherits.
    let is_open = |it: &&Ty| {
        it.class_id().is_some_and(|it| cx.class(it).is_interface() || cx.class(it).flags.contains(Flags::ABSTRACT))
    };
    let path_to = |method: &MethodView<'a>| {
        let mut open = heir.direct_supertypes.iter().filter(is_open);
        open.find(|it| it.class_id().is_some_and(|it| cx.is_subclass(it, method.id.class))).copied()
    };
    let inherited = || family.iter().filter(|it| !heir.declares(it) && !it.flags.contains(Flags::DUPLICATE));
    for method in inherited().filter(|it| it.is_abstract_or_default()) {
        for other in inherited().filter(|it| it.id != method.id && have_same_arity(method, it)) {
            let is_equivalent = heir.are_override_equivalent(method, other);
            let is_fine = match is_equivalent {
                true => have_related_results(heir, heir.type_of(method), heir.type_of(other)),
                false => !heir.have_same_erasure(method, other) || stands_in_from_raw_class(heir, other, method),
            };
            if is_fine
                || !(heir.may_inherit(method) && heir.may_inherit(other))
                || heir.implementation(family, method).is_some_and(|it| !it.is_abstract_or_default())
                || have_common_overrider(heir, family, method, other)
            {
                continue;
            }
            let (Some(site), Some(other_site)) = (path_to(method), path_to(other)) else { continue };
            // Unless type arguments bring it about, a conflict within one supertype is reported there.
            if site == other_site && (!site.is_parameterized() && !cx.is_raw(site) || site.has_wildcard_args()) {
                continue;
            }
            let (first, second) = (WithClass(method.id), WithClass(other.id));
            return match is_equivalent {
                true if site == other_site => cx.report(heir.span, UnrelatedResultsInOneType { first, second, site }),
                true => cx.report(heir.span, UnrelatedResults { first, second }),
                false => cx.report(heir.span, ErasureClash { first, second }),
            };
        }
    }
}

/// javac sees no clash with a concrete method of a raw superclass that is declared with the other's erased parameters.
fn stands_in_from_raw_class<'a>(heir: &Heir<'a>, method: &MethodView<'a>, other: &MethodView<'a>) -> bool {
    let (cx, declared) = (heir.cx, &method.method.ty);
    !method.is_abstract_or_default()
        && declared.params == cx.erased_params(&other.method.ty)
        && cx.as_super(heir.site, method.id.class).is_some_and(|owner| cx.is_raw(owner))
        && has_covariant_result(cx, heir.type_of(method), heir.type_of(other))
}

fn have_related_results(heir: &Heir<'_>, a: &MethodType, b: &MethodType) -> bool {
    has_covariant_result(heir.cx, a, b) || has_covariant_result(heir.cx, b, a)
}

fn have_common_overrider<'a>(
    heir: &Heir<'a>,
    family: &[MethodView<'a>],
    a: &MethodView<'a>,
    b: &MethodView<'a>,
) -> bool {
    let replaces = |method: &MethodView<'a>, other: &MethodView<'a>| {
        heir.are_override_equivalent(method, other)
            && heir.cx.return_substitutable(heir.type_of(method), heir.type_of(other)).is_some()
    };
    family.iter().any(|it| it.id != a.id && it.id != b.id && replaces(it, a) && replaces(it, b))
}

/// JLS 8.4.8.4: type arguments can give two methods of superclasses one signature.
fn check_concrete_methods<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, family: &[MethodView<'a>]) {
    let Some(&site) = heir.direct_supertypes.first().filter(|it| it.is_parameterized() || cx.is_raw(**it)) else {
        return;
    };
    let in_superclasses = |it: &&MethodView<'a>| !heir.declares(it) && !it.owner.is_interface() && !it.is_static();
    let is_member = |it: &MethodView<'a>| {
        heir.may_inherit(it)
            && heir
                .nearest(family, |other| heir.overrides_with_result(other, it))
                .is_some_and(|found| found.id == it.id)
    };
    for (index, method) in family.iter().enumerate().filter(|(_, it)| in_superclasses(it)) {
        let mut later = family[index + 1..].iter().filter(in_superclasses);
        let is_substituted = |it: &MethodView<'a>| *heir.type_of(it) != it.method.ty;
        let conflicts = |other: &&MethodView<'a>| {
            heir.are_override_equivalent(method, other)
                && (is_substituted(method) || other.id.class == method.id.class && is_substituted(other))
                && is_member(other)
                && is_member(method)
        };
        if let Some(other) = later.find(conflicts) {
            return cx.report(
                heir.span,
                SameInheritedSignature { first: WithClass(method.id), second: WithClass(other.id), site },
            );
        }
    }
}

/// JLS 8.4.8.4, 9.4.1.3: a default method is not inherited beside another of its signature.
fn check_default_methods<'a>(cx: &Reporter<'_>, heir: &Heir<'a>, family: &[MethodView<'a>]) {
    for method in family.iter().filter(|it| it.flags.contains(Flags::DEFAULT) && !heir.declares(it)) {
        let inherited = heir.interface_methods_like(family, method);
        if let Some(default) = inherited.iter().find(|it| it.flags.contains(Flags::DEFAULT))
            && let Some(other) = inherited.iter().find(|it| it.id != default.id && it.is_abstract_or_default())
        {
            return cx
                .report(heir.span, ConflictingDefaults { first: WithClass(default.id), second: WithClass(other.id) });
        }
    }
}

//! Modifiers that are out of place, or that contradict each other.

use bromo_syntax::Feature;

use super::Declared;
use crate::Reporter;
use crate::diagnostics::catalogue::classes::*;
use crate::diagnostics::catalogue::declaration_lints::NeedlessStrictfp;
use crate::flags::Flags;
use crate::symbols::{DeclaredMember, ModifierRules, Nesting};
use crate::tree::{ClassKind, Span};

/// No declaration has a modifier from both sides of one pair.
const CONTRADICTIONS: [(Flags, Flags); 6] = [
    (Flags::STATIC.union(Flags::PRIVATE), Flags::DEFAULT),
    (Flags::ABSTRACT, Flags::FINAL.union(Flags::NATIVE).union(Flags::SYNCHRONIZED)),
    (Flags::PUBLIC, Flags::PRIVATE.union(Flags::PROTECTED)),
    (Flags::PRIVATE, Flags::PROTECTED),
    (Flags::FINAL, Flags::VOLATILE.union(Flags::SEALED).union(Flags::NON_SEALED)),
    (Flags::SEALED, Flags::NON_SEALED),
];

/// JLS 8.4.3.1, 9.4.
const CONTRADICTIONS_ON_METHODS: [(Flags, Flags); 2] = [
    (Flags::ABSTRACT, Flags::PRIVATE.union(Flags::STATIC).union(Flags::DEFAULT)),
    (Flags::ABSTRACT.union(Flags::NATIVE), Flags::STRICTFP),
];

pub(super) fn check_class(class: &Declared<'_>) {
    let (cx, symbol, span) = (class.cx, class.symbol, class.place());
    let outer = if let Nesting::Member(outer) = symbol.nesting { Some(cx.class(outer)) } else { None };
    let mut rules = ModifierRules::of_class(class.decl, symbol.nesting, outer.is_some_and(|it| it.is_interface()));
    let is_local = matches!(symbol.nesting, Nesting::Local { .. });
    if symbol.kind == ClassKind::Annotation && class.id.local_index().is_some() {
        return cx.report(span, LocalAnnotationInterface {});
    }
    // Java 16, which brought records, also let local and inner classes have static members.
    if !cx.allows(Feature::Records) && (is_local || outer.is_some_and(|it| is_inner(it.nesting, it.flags))) {
        rules.allowed -= Flags::STATIC;
        match symbol.kind {
            ClassKind::Interface if is_local => cx.report(span, LocalInterface {}),
            ClassKind::Enum => cx.report(span, EnumInInnerClass {}),
            _ => {}
        }
    }
    warn_of_strictfp(cx, rules, span);
    rules.written |= rules.implied & rules.allowed;
    check(cx, rules, span, "this class");
}

pub(super) fn check_method(cx: &Reporter<'_>, rules: ModifierRules, span: Span, is_constructor: bool) {
    if !is_constructor {
        warn_of_strictfp(cx, rules, span);
    }
    if rules.not_allowed().is_empty() {
        check_contradictions(cx, rules.written, &CONTRADICTIONS_ON_METHODS, span);
    }
    check(cx, rules, span, if is_constructor { "this constructor" } else { "this method" });
}

pub(super) fn check(cx: &Reporter<'_>, rules: ModifierRules, span: Span, what: &'static str) {
    match rules.not_allowed() {
        modifiers if modifiers.is_empty() => check_contradictions(cx, rules.written, &CONTRADICTIONS, span),
        modifiers => cx.report(span, ModifierNotAllowed { modifiers, what }),
    }
}

/// JLS 8.1.3, until Java 16: the only static members of an inner class are constant variables.
pub(super) fn check_static_members(class: &Declared<'_>) {
    let cx = class.cx;
    if cx.allows(Feature::Records) || !is_inner(class.symbol.nesting, class.symbol.flags) {
        return;
    }
    let if_static = |member: &DeclaredMember<'_, '_>| match *member {
        DeclaredMember::Field(field, decl) => {
            (field.is_static() && cx.constant_value(field).is_none()).then_some(decl.span)
        }
        DeclaredMember::Method(method, decl) => method.is_static().then_some(decl.name.span),
        DeclaredMember::Initializer(_, initializer) => initializer.is_static.then_some(initializer.block.span),
        // A class that says `static`, and an enum, have errors of their own.
        DeclaredMember::Class(_, decl) => (matches!(decl.kind, ClassKind::Interface | ClassKind::Annotation)
            && !decl.modifiers.flags.contains(Flags::STATIC))
        .then_some(decl.head()),
    };
    for span in class.members.iter().filter_map(if_static) {
        cx.report(span, StaticInInnerClass { class: class.id });
    }
}

fn is_inner(nesting: Nesting, flags: Flags) -> bool {
    nesting != Nesting::TopLevel && !flags.contains(Flags::STATIC)
}

fn check_contradictions(cx: &Reporter<'_>, flags: Flags, pairs: &[(Flags, Flags)], span: Span) {
    let first_of = |side: Flags| (flags & side).iter().next();
    if let Some((first, second)) = pairs.iter().find_map(|&(one, other)| first_of(one).zip(first_of(other))) {
        cx.report(span, ContradictoryModifiers { first, second });
    }
}

fn warn_of_strictfp(cx: &Reporter<'_>, rules: ModifierRules, span: Span) {
    if rules.written.contains(Flags::STRICTFP) && cx.level().release >= 17 {
        cx.report(span, NeedlessStrictfp {});
    }
}

//! Two members of one class with one name (JLS 8.3, 8.4.2, 8.5, 8.8.2).

use super::Declared;
use crate::diagnostics::catalogue::classes::*;
use crate::flags::Flags;
use crate::symbols::{DeclaredMember, Field, Method, Symbol};
use crate::tree::{ClassDecl, Span};
use crate::types::ClassId;

/// JLS 8.1, 9.1.
pub(super) fn check_name(class: &Declared<'_>) {
    let (cx, name) = (class.cx, class.symbol.name);
    let mut named =
        cx.enclosing_classes(class.id).skip(1).map(|it| cx.class(it)).filter(|it| !it.flags.contains(Flags::IMPLICIT));
    if !name.is_empty() && named.any(|outer| outer.name == name) {
        cx.report(class.place(), NamedAsEnclosingClass { name });
    }
}

pub(super) fn check_members(class: &Declared<'_>) {
    for (field, component) in class.cx.members(class.id).fields.iter().zip(&class.decl.components) {
        check_field(class, field, component.span);
    }
    for member in &class.members {
        match *member {
            DeclaredMember::Field(field, decl) => check_field(class, field, decl.name.span),
            DeclaredMember::Method(method, decl) => check_method(class, method, decl.name.span),
            DeclaredMember::Class(id, decl) => check_member_class(class, id, decl),
            DeclaredMember::Initializer(..) => {}
        }
    }
}

fn check_field(class: &Declared<'_>, field: &Field, span: Span) {
    if field.flags.contains(Flags::DUPLICATE)
        && !field.ty.is_error()
        && let Some(first) = class.cx.declared_field(class.id, field.name)
    {
        class.cx.report(span, MemberRedefined { kind: "variable", first: Symbol::Field(first.id), owner: class.id });
    }
}

fn check_method(class: &Declared<'_>, method: &Method, span: Span) {
    let cx = class.cx;
    if !method.flags.contains(Flags::DUPLICATE) || method.ty.result.is_error() {
        return;
    }
    let erased = cx.erased_params(&method.ty);
    let mut namesakes = cx.declared_methods(class.id, method.name);
    let collides = |it: &&Method| cx.erased_params(&it.ty) == erased || cx.have_same_signature(&method.ty, &it.ty);
    let Some(first) = namesakes.find(collides) else { return };
    let only_adds_type_params = !first.ty.is_generic() && cx.are_same_types(&method.ty.params, &first.ty.params);
    if method.is_varargs() != first.is_varargs() {
        cx.report(span, ArrayAndVarargs { method: method.id, first: first.id });
    } else if only_adds_type_params || cx.have_same_signature(&method.ty, &first.ty) {
        let kind = if method.is_constructor() { "constructor" } else { "method" };
        cx.report(span, MemberRedefined { kind, first: Symbol::Method(first.id), owner: class.id });
    } else {
        cx.report(span, SameErasure { method: method.id, first: first.id });
    }
}

/// JLS 8.1, 13.1.
fn check_member_class(class: &Declared<'_>, id: Option<ClassId>, decl: &ClassDecl) {
    let (cx, name) = (class.cx, decl.name.name);
    if id.is_none()
        && let Some(&(_, first)) = class.symbol.member_classes.iter().find(|(it, _)| *it == name)
    {
        if cx.class(first).enclosing() == Some(class.id) {
            cx.report(decl.head(), MemberRedefined { kind: "class", first: Symbol::Class(first), owner: class.id });
        } else {
            cx.report(decl.head(), SameBinaryName { name, other: Symbol::Class(first) });
        }
    }
}

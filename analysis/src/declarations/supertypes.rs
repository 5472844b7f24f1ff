//! `extends` and `implements` (JLS 8.1.4, 8.1.5, 9.1.3).

use super::Declared;
use crate::Reporter;
use crate::diagnostics::catalogue::classes::*;
use crate::diagnostics::catalogue::types::WrongKindOfType;
use crate::flags::Flags;
use crate::names::{Place, Scope, Setting, TypeResolver};
use crate::symbols::Origin;
use crate::tree::{ClassKind, Span, TypeRef, TypeRefKind};
use crate::types::{ClassId, Ty, known};

pub(super) fn check_clauses(class: &Declared<'_>) {
    let cx = class.cx;
    if let Some(written) = &class.decl.superclass
        && let Some(superclass) = resolve_supertype(cx, &class.header_scope, written)
    {
        if cx.class(superclass).is_interface() {
            cx.report(name_of(written), ClassExpected { interface: superclass });
        } else {
            check_not_final(cx, superclass, written);
            check_not_generic_throwable(class, written.span);
        }
    }
    let mut seen = Vec::new();
    for written in &class.decl.interfaces {
        if let Some(interface) = resolve_supertype(cx, &class.header_scope, written) {
            check_interface(cx, interface, written, &mut seen);
        }
    }
}

pub(super) fn check_anonymous(class: &Declared<'_>, written: &TypeRef) {
    if let Some(superclass) = class.cx.header(class.id).superclass.and_then(Ty::class_id) {
        check_not_final(class.cx, superclass, written);
        check_not_generic_throwable(class, written.span);
    }
}

/// JLS 8.1.4: only an enum has `Enum` as its direct superclass, and only a record has `Record`.
pub(super) fn check_superclass(class: &Declared<'_>) {
    let cx = class.cx;
    let Some(superclass) = cx.header(class.id).superclass.and_then(Ty::class_id) else { return };
    if class.symbol.kind != ClassKind::Class {
        return;
    }
    if superclass == known().enum_ {
        cx.report(class.place(), ExtendsEnum {});
    } else if superclass.erased() == known().record {
        cx.report(class.place(), ExtendsRecord {});
    } else if cx.class(superclass).kind == ClassKind::Enum && !is_body_of_enum_constant(class) {
        cx.report(class.place(), ExtendsAnEnum { class: superclass });
    }
}

pub(super) fn is_body_of_enum_constant(class: &Declared<'_>) -> bool {
    let Origin::Source { scope, .. } = &class.symbol.origin else { return false };
    let Some(Place::Field(field)) = scope.place() else { return false };
    class.symbol.is_anonymous()
        && class.cx.field(field).flags.contains(Flags::ENUM)
        && class.cx.header(class.id).superclass == Some(field.class.erased())
}

/// An interface in a list of them, of which `seen` are the earlier ones.
pub(super) fn check_interface(
    cx: &Reporter<'_>,
    interface: ClassId,
    written: &TypeRef,
    seen: &mut Vec<ClassId>,
) -> bool {
    if !cx.class(interface).is_interface() {
        cx.report(name_of(written), InterfaceExpected { class: interface });
        return false;
    }
    if seen.contains(&interface) {
        cx.report(written.span, RepeatedInterface { interface });
    }
    seen.push(interface);
    true
}

pub(super) fn require_class(cx: &Reporter<'_>, found: Ty, written: &TypeRef) -> Option<ClassId> {
    if found.class_id().is_none() && !found.is_error() {
        cx.report(name_of(written), WrongKindOfType { found, required: "a class or interface" });
    }
    found.class_id()
}

fn resolve_supertype(cx: &Reporter<'_>, scope: &Scope, written: &TypeRef) -> Option<ClassId> {
    let ty = TypeResolver::new(cx, scope).with(Setting::ANY_ANNOTATED_QUALIFIER).resolve(written);
    if let Some(&found) = ty.args().iter().find(|arg| arg.is_wildcard()) {
        cx.report(name_of(written), WrongKindOfType { found, required: "allowed as the argument of a supertype" });
        return None;
    }
    require_class(cx, ty, written)
}

fn check_not_final(cx: &Reporter<'_>, superclass: ClassId, written: &TypeRef) {
    if cx.class(superclass).flags.contains(Flags::FINAL) {
        cx.report(name_of(written), ExtendsFinal { class: superclass });
    }
}

/// JLS 8.1.2.
fn check_not_generic_throwable(class: &Declared<'_>, span: Span) {
    let (cx, this) = (class.cx, class.cx.this_type(class.id));
    if this.is_parameterized() && cx.is_subtype(class.id.erased(), known().throwable) {
        cx.report(span, GenericThrowable {});
    }
}

/// A supertype of the wrong kind is reported at its name, and not at its arguments.
fn name_of(written: &TypeRef) -> Span {
    if let TypeRefKind::Generic(name, _) = &written.kind { name.span } else { written.span }
}

//! Sealed hierarchies (JLS 8.1.1.2, 8.1.6, 9.1.1.4, 9.1.4).

use super::{Declared, supertypes};
use crate::diagnostics::catalogue::classes::*;
use crate::diagnostics::catalogue::names::Package;
use crate::flags::Flags;
use crate::names::TypeResolver;
use crate::symbols::Symbol;
use crate::tree::{ClassKind, Span};
use crate::types::{ClassId, Ty};

pub(super) fn check(class: &Declared<'_>) {
    if class.symbol.flags.contains(Flags::SEALED) && class.symbol.kind != ClassKind::Enum {
        check_permits(class);
    }
    if !supertypes::is_body_of_enum_constant(class) {
        check_as_subclass(class);
    }
}

fn check_permits(class: &Declared<'_>) {
    let cx = class.cx;
    if class.decl.permits.is_empty() && cx.permitted_subclasses(class.id).is_empty() {
        cx.report(class.place(), SealedWithoutSubclasses { class: class.id });
    }
    let mut seen = Vec::new();
    for written in &class.decl.permits {
        let ty = TypeResolver::new(cx, &class.header_scope).resolve_allowing_raw(written);
        if ty.is_type_variable() {
            cx.report(written.span, PermitsTypeVariable { variable: ty });
        } else if let Some(permitted) = ty.class_id() {
            check_permitted(class, permitted, seen.contains(&permitted), written.span);
            seen.push(permitted);
        }
    }
}

fn check_permitted(class: &Declared<'_>, permitted: ClassId, is_repeated: bool, span: Span) {
    let (cx, symbol) = (class.cx, class.cx.class(permitted));
    let invalid = |why| cx.report(span, InvalidPermits { permitted, why });
    match class.symbol.module {
        _ if is_repeated => invalid("is listed twice"),
        None if symbol.package != class.symbol.package => {
            cx.report(span, PermitsOtherPackage { permitted, package: Package(class.symbol.package) });
        }
        Some(module) if symbol.module != Some(module) => cx.report(span, PermitsOtherModule { permitted, module }),
        _ if permitted == class.id => invalid("cannot permit itself"),
        _ if cx.is_subclass(class.id, permitted) => invalid("is a supertype of this class"),
        _ if !cx.parents(permitted).contains(&class.id.erased()) => invalid("does not directly extend this class"),
        _ => {}
    }
}

fn check_as_subclass(class: &Declared<'_>) {
    let (cx, flags, span) = (class.cx, class.symbol.flags, class.place());
    let header = cx.header(class.id);
    let sealed_supertypes =
        || header.supertypes().filter_map(Ty::class_id).filter(|&it| cx.class(it).flags.contains(Flags::SEALED));
    let Some(sealed) = sealed_supertypes().next().map(Symbol::Class) else {
        let has_unknown_supertype =
            header.superclass == Some(Ty::ERROR) || header.interfaces.len() < class.decl.interfaces.len();
        if flags.contains(Flags::NON_SEALED) && !has_unknown_supertype {
            cx.report(span, NonSealedWithoutSealed { class: class.id });
        }
        return;
    };
    if class.id.local_index().is_some() && class.symbol.kind != ClassKind::Enum {
        cx.report(span, LocalExtendsSealed { sealed });
    } else if let Some(refusing) = sealed_supertypes().find(|&it| !cx.permitted_subclasses(it).contains(&class.id)) {
        cx.report(span, NotPermitted { class: class.id, sealed: Symbol::Class(refusing) });
    } else if !flags.intersects(Flags::FINAL | Flags::SEALED | Flags::NON_SEALED) {
        if class.symbol.is_interface() {
            cx.report(span, InterfaceBelowSealed { sealed });
        } else {
            cx.report(span, ClassBelowSealed { sealed });
        }
    }
}

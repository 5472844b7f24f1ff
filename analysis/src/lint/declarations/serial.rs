//! `-Xlint:serial`: the fields and constructors that the Java Object Serialization Specification looks for.

use super::serial_hooks;
use crate::declarations::Declared;
use crate::diagnostics::catalogue::declaration_lints::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::Field;
use crate::tree::{ClassKind, ExprKind, VariableDecl};
use crate::types::{ClassId, Ty, known};

const VERSION: &str = "serialVersionUID";
const PERSISTENT_FIELDS: &str = "serialPersistentFields";

pub(super) fn check(class: &Declared<'_>) {
    let (cx, this) = (class.cx, class.id.erased());
    if class.symbol.is_anonymous() || !cx.is_subtype(this, known().serializable) {
        return;
    }
    let is_externalizable = cx.is_subclass(class.id, ClassId::named("java/io/Externalizable"));
    if class.symbol.kind == ClassKind::Class {
        if cx.declared_field(class.id, Name::new(VERSION)).is_none() {
            cx.report(class.place(), MissingVersion { class: class.id });
        }
        if is_externalizable {
            check_own_constructor(class)
        } else {
            check_inherited_constructor(class)
        }
        check_serialized_fields(class);
    }
    for (field, decl) in class.fields().filter(|(field, _)| field.name == VERSION || field.name == PERSISTENT_FIELDS) {
        let (name, span) = (field.name, decl.name.span);
        match class.symbol.kind {
            ClassKind::Enum => cx.report(span, FieldIgnoredInEnum { name }),
            _ if name == VERSION => check_version(class, field, decl),
            ClassKind::Record => cx.report(span, FieldIgnoredInRecord { name }),
            ClassKind::Interface | ClassKind::Annotation => cx.report(span, FieldIgnoredInInterface { name }),
            ClassKind::Class => check_persistent_fields(class, field, decl, is_externalizable),
        }
    }
    for (method, decl) in class.methods() {
        serial_hooks::check(class, method, decl, is_externalizable);
    }
}

fn check_own_constructor(class: &Declared<'_>) {
    let mut constructors = class.cx.constructors(class.id);
    let is_constructible = constructors.any(|it| it.ty.params.is_empty() && it.flags.contains(Flags::PUBLIC));
    if !is_constructible && !class.symbol.flags.contains(Flags::ABSTRACT) {
        class.cx.report(class.place(), ExternalizableNotConstructible {});
    }
}

/// Deserializing calls a constructor of the nearest superclass that is not serializable. javac minds one that is
/// private or needs an enclosing instance, and not one that is absent.
fn check_inherited_constructor(class: &Declared<'_>) {
    let cx = class.cx;
    let mut superclasses = cx.superclasses(class.id);
    let Some(plain) = superclasses.find(|it| !cx.is_subtype(it.erased(), known().serializable)) else { return };
    let constructor = cx.constructors(plain).find(|it| it.ty.params.is_empty());
    if constructor.is_some_and(|it| it.flags.contains(Flags::PRIVATE) || is_inner_member(class, plain)) {
        cx.report(class.place(), SuperclassNotConstructible { class: plain });
    }
}

fn is_inner_member(class: &Declared<'_>, id: ClassId) -> bool {
    let symbol = class.cx.class(id);
    matches!(symbol.nesting, crate::symbols::Nesting::Member(_)) && !symbol.flags.contains(Flags::STATIC)
}

fn check_serialized_fields(class: &Declared<'_>) {
    let cx = class.cx;
    if cx.declared_field(class.id, Name::new(PERSISTENT_FIELDS)).is_some() {
        return;
    }
    for (field, decl) in class.fields().filter(|(field, _)| !field.flags.intersects(Flags::STATIC | Flags::TRANSIENT)) {
        match field.ty.without_dimensions() {
            (ty, _) if ty.is_primitive() || cx.is_subtype(ty, known().serializable) => {}
            (ty, 0) => cx.report(decl.name.span, FieldNotSerializable { ty }),
            (ty, _) => cx.report(decl.name.span, ElementsNotSerializable { ty }),
        }
    }
}

fn check_version(class: &Declared<'_>, field: &Field, decl: &VariableDecl) {
    let (cx, span) = (class.cx, decl.name.span);
    if !field.flags.contains(Flags::STATIC | Flags::FINAL) {
        cx.report(span, VersionModifiers {});
    }
    if field.ty != Ty::LONG {
        cx.report(span, VersionNotLong {});
    }
    if cx.constant_value(field).is_none() {
        cx.report(span, VersionNotConstant {});
    }
}

fn check_persistent_fields(class: &Declared<'_>, field: &Field, decl: &VariableDecl, is_externalizable: bool) {
    let (cx, span) = (class.cx, decl.name.span);
    if !field.flags.contains(Flags::PRIVATE | Flags::STATIC | Flags::FINAL) {
        cx.report(span, PersistentFieldsModifiers {});
    }
    if field.ty != Ty::array(ClassId::named("java/io/ObjectStreamField").erased()) {
        cx.report(span, PersistentFieldsType {});
    }
    if is_externalizable {
        cx.report(span, FieldIgnoredInExternalizable { name: field.name });
    }
    if let Some(null) = decl.init.as_ref().filter(|it| it.without_parentheses().kind == ExprKind::Null) {
        cx.report(null.span, PersistentFieldsNull {});
    }
}

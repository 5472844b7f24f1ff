//! `@EqualsAndHashCode` and `@ToString`, also as parts of `@Data` and `@Value`.

use super::class::Class;
use super::marks::Kind;
use super::synthesis::{ident, method, named, simple_name, type_of};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{ClassKind, Span, TypeRefKind};
use crate::types::Primitive;

pub(super) fn generate(class: &mut Class<'_>) {
    let origin = |class: &Class<'_>, kind| class.marks.first_of(&[kind, Kind::Data, Kind::Value]).map(|it| it.span);
    if let Some(origin) = origin(class, Kind::EqualsAndHashCode).filter(|_| class.decl.kind == ClassKind::Class) {
        add_equality(class, origin);
    }
    if let Some(origin) = origin(class, Kind::ToString) {
        add_to_string(class, origin);
    }
}

pub(super) fn add_to_string(class: &mut Class<'_>, origin: Span) {
    class.add_if_absent(method(ident("toString", origin), Flags::PUBLIC, Vec::new(), named("java.lang.String")));
}

/// The two must agree, so neither is generated if one is written.
fn add_equality(class: &mut Class<'_>, origin: Span) {
    if class.has_method("equals", 1) || class.has_method("hashCode", 0) {
        return;
    }
    let primitive = |it| type_of(TypeRefKind::Primitive(it));
    let test = |name, access, param| {
        let params = vec![(Name::new(param), named("java.lang.Object"))];
        method(ident(name, origin), access, params, primitive(Primitive::Boolean))
    };
    class.add(test("equals", Flags::PUBLIC, "o"));
    class.add(method(ident("hashCode", origin), Flags::PUBLIC, Vec::new(), primitive(Primitive::Int)));
    let has_superclass = class.decl.superclass.as_ref().and_then(simple_name).is_some_and(|name| name != "Object");
    if has_superclass || !class.decl.modifiers.flags.contains(Flags::FINAL) {
        class.add_if_absent(test("canEqual", Flags::PROTECTED, "other"));
    }
}

//! Where each annotation may stand. One that is out of place is reported, and then has no effect.

use super::Form;
use super::class::{Class, Nesting};
use super::jackson;
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{named, primitive, type_arguments};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{ClassKind, Member, Span, TypeRef, TypeRefKind, VariableDecl};

pub(super) fn check(class: &mut Class<'_>) {
    let (lombok, mut marks) = (class.lombok, class.marks.clone());
    marks.iter().for_each(|mark| lombok.check_use(mark));
    marks.retain(|mark| suits(class, mark));
    class.marks = marks;
    if lombok.form == Form::Outline {
        return;
    }
    class.marks.get(Kind::Jacksonized).inspect(|mark| jackson::check(class, mark));
    class.decl.components.iter().for_each(|component| check_variable(class, component, true));
    for member in &class.decl.members {
        match member {
            Member::Field(field) if !field.modifiers.is_generated() => check_variable(class, field, true),
            Member::Method(method) if !method.modifiers.is_generated() => {
                lombok.marks(&method.modifiers).iter().for_each(|mark| lombok.check_use(mark));
                method.params.iter().for_each(|param| check_variable(class, param, method.body.is_some()));
            }
            _ => {}
        }
    }
    if lombok.spells_out() {
        check_scopes(class);
    }
}

fn check_variable(class: &Class<'_>, variable: &VariableDecl, is_checked_for_null: bool) {
    for mark in class.lombok.marks(&variable.modifiers).iter() {
        class.lombok.check_use(mark);
        if mark.kind == Kind::NonNull && is_checked_for_null && variable.ty.as_ref().and_then(primitive).is_some() {
            class.lombok.report(mark.whole, NonNullPrimitive {});
        }
    }
}

/// A class within a body is expanded before those around it, and names are looked up in the imports alone.
fn check_scopes(class: &Class<'_>) {
    let (lombok, decl) = (class.lombok, &*class.decl);
    let is_within = |it: &Span| decl.span.start < it.start && it.end <= decl.span.end;
    if class.marks.has(Kind::Accessors) && lombok.local_classes.borrow().iter().any(is_within) {
        lombok.give_up(decl.name.span, "`@Accessors` around a local class with generated members");
    }
    let delegates = |modifiers| lombok.marks(modifiers).has(Kind::Delegate);
    let members = class.fields().map(|it| &it.modifiers).chain(class.methods().map(|it| &it.modifiers));
    if class.around.is_in_body && members.into_iter().any(delegates)
        || decl.components.iter().any(|it| delegates(&it.modifiers))
    {
        lombok.give_up(decl.name.span, "`@Delegate` in a local class, or on a record's component,");
    }
    let could_be_meant = decl.kind == ClassKind::Annotation || decl.name.name == "val";
    if could_be_meant && lombok.kind_of(&named(&decl.name.name)).is_some() {
        lombok.give_up(decl.name.span, "a class that hides one of Lombok's annotations");
    }
}

fn suits(class: &Class<'_>, mark: &Mark) -> bool {
    use ClassKind::{Class as Plain, Enum, Record};
    let (kinds, places): (&[ClassKind], _) = match mark.kind {
        Kind::Data
        | Kind::Value
        | Kind::Setter
        | Kind::EqualsAndHashCode
        | Kind::StandardException
        | Kind::SuperBuilder
        | Kind::UtilityClass => (&[Plain], "a class"),
        Kind::Getter
        | Kind::ToString
        | Kind::FieldDefaults
        | Kind::NoArgsConstructor
        | Kind::RequiredArgsConstructor
        | Kind::AllArgsConstructor => (&[Plain, Enum], "a class or an enum"),
        Kind::Builder | Kind::With | Kind::WithBy => (&[Plain, Record], "a class or a record"),
        Kind::Log(_) | Kind::CustomLog | Kind::FieldNameConstants => {
            (&[Plain, Enum, Record], "a class, an enum or a record")
        }
        Kind::Helper if class.around.nesting != Nesting::Local => (&[], "a local class"),
        Kind::Helper | Kind::ExtensionMethod => (&[class.decl.kind], ""),
        _ => return true,
    };
    if !kinds.contains(&class.decl.kind) {
        class.lombok.report(mark.whole, Misplaced { what: mark.label(), places });
        return false;
    }
    let (since, case) = modelled_since(class, mark.kind);
    class.lombok.require(since, mark.whole, format_args!("{}{case}", mark.label()));
    match mark.kind {
        Kind::UtilityClass if !class.around.is_static => {
            class.lombok.report(mark.whole, InnerUtilityClass {});
            false
        }
        Kind::Log(_) | Kind::CustomLog if class.lombok.config.flag("lombok.log.fieldIsStatic") == Some(false) => true,
        Kind::Builder | Kind::SuperBuilder | Kind::FieldNameConstants | Kind::Log(_) | Kind::CustomLog => {
            takes_static_members(class, mark)
        }
        _ => true,
    }
}

/// Earlier versions fail at these, or give other classes. The words say which use it is.
fn modelled_since(class: &Class<'_>, kind: Kind) -> (u8, &'static str) {
    let (decl, is_nested) = (&*class.decl, class.around.nesting != Nesting::TopLevel);
    let is_intricate = |ty: &TypeRef| {
        ty.has_annotations() || type_arguments(ty).iter().any(|it| !matches!(it.kind, TypeRefKind::Name(_)))
    };
    let has_intricate_types = || {
        decl.superclass.iter().any(is_intricate)
            || class.fields().filter_map(|it| it.ty.as_ref()).any(TypeRef::has_annotations)
    };
    match kind {
        _ if decl.kind == ClassKind::Record && is_nested => (32, " on a nested record"),
        _ if decl.kind == ClassKind::Record => (30, " on a record"),
        Kind::UtilityClass if is_nested && !decl.modifiers.flags.contains(Flags::STATIC) => (38, " on an inner class"),
        Kind::SuperBuilder if has_intricate_types() => (34, " with such type arguments"),
        Kind::Helper => (30, ""),
        Kind::ExtensionMethod | Kind::SuperBuilder | Kind::UtilityClass => (26, ""),
        _ => (0, ""),
    }
}

pub(super) fn takes_static_members(class: &Class<'_>, mark: &Mark) -> bool {
    // A utility class is made static, and so are the classes in it.
    if !class.is_static() && !class.marks.has(Kind::UtilityClass) {
        class.lombok.report(mark.whole, InInnerClass { what: mark.label() });
        return false;
    }
    if !class.around.is_static {
        class.lombok.give_up(mark.whole, format_args!("{} within a body or an inner class", mark.label()));
    }
    true
}

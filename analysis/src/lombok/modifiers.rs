//! The features that change what is written: `@Value`, `@FieldDefaults`, `@UtilityClass`, `@Builder.Default` and lazy
//! getters.

use std::sync::Arc;

use super::class::{Class, Nesting};
use super::kinds::Kind;
use super::marks::Marks;
use super::synthesis::constructor;
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{ClassKind, Member, MethodDecl, VariableDecl};

/// What a field that does not say otherwise becomes.
#[derive(Clone, Copy)]
struct Defaults {
    access: Flags,
    makes_final: bool,
}

pub(super) fn apply(class: &mut Class<'_>) {
    if !matches!(class.decl.kind, ClassKind::Class | ClassKind::Enum) {
        return;
    }
    make_utility_class(class);
    if class.marks.has(Kind::Value) && !class.marks.has(Kind::NonFinal) {
        class.decl.modifiers.flags |= Flags::FINAL;
    }
    let (lombok, defaults) = (class.lombok, Defaults::of(class));
    let has_builder = class.marks.first_of(&[Kind::Builder, Kind::SuperBuilder]).is_some();
    for member in &mut class.decl.members {
        let Member::Field(field) = member else { continue };
        if field.modifiers.flags.intersects(Flags::ENUM | Flags::GENERATED) {
            continue;
        }
        let marks = lombok.marks(&field.modifiers);
        let is_property = !field.modifiers.flags.contains(Flags::STATIC) && !field.name.name.starts_with('$');
        if is_property {
            field.modifiers.flags |= defaults.added_to(field, &marks);
        }
        // These two initializers move into methods, but only once they are spelled out.
        field.modifiers.flags.set(Flags::LAZY, is_lazy(field, &marks));
        match marks.get(Kind::BuilderDefault) {
            Some(mark) if !has_builder => {
                lombok.report(mark.whole, NeedsBuilder { what: "`@Builder.Default`".to_owned() })
            }
            Some(mark) if is_property && marks.has(Kind::Singular) => lombok.report(mark.whole, DefaultOfSingular {}),
            Some(mark) if is_property && field.init.is_none() => lombok.report(mark.whole, DefaultWithoutValue {}),
            Some(_) if is_property => field.modifiers.flags |= Flags::BLANK,
            _ => {}
        }
    }
}

impl Defaults {
    fn of(class: &Class<'_>) -> Self {
        let (config, mark) = (class.lombok.config, class.marks.get(Kind::FieldDefaults));
        if let Some(mark) = mark
            && (mark.constant("level") == "NONE" || mark.element("level").or(mark.element("makeFinal")).is_none())
        {
            class.lombok.report(mark.whole, NoFieldDefaults {});
        }
        let is_default = |key| mark.is_none() && class.marks.has(Kind::Value) || config.is_set(key);
        let access = if is_default("lombok.fieldDefaults.defaultPrivate") { Flags::PRIVATE } else { Flags::empty() };
        Self {
            access: mark.map_or(access, |it| it.access("level", access).unwrap_or_default()),
            makes_final: mark
                .and_then(|it| it.boolean("makeFinal"))
                .unwrap_or_else(|| is_default("lombok.fieldDefaults.defaultFinal")),
        }
    }

    fn added_to(self, field: &VariableDecl, marks: &Marks) -> Flags {
        let has_access = field.modifiers.flags.intersects(Flags::ACCESS) || marks.has(Kind::PackagePrivate);
        let access = if has_access { Flags::empty() } else { self.access };
        if self.makes_final && !marks.has(Kind::NonFinal) { access | Flags::FINAL } else { access }
    }
}

fn is_lazy(field: &VariableDecl, marks: &Marks) -> bool {
    let flags = field.modifiers.flags & (Flags::PRIVATE | Flags::FINAL | Flags::TRANSIENT);
    marks.get(Kind::Getter).is_some_and(|it| it.is_set("lazy") && it.constant("value") != "NONE")
        && flags == Flags::PRIVATE | Flags::FINAL
        && field.init.is_some()
}

fn make_utility_class(class: &mut Class<'_>) {
    let (lombok, Some(mark)) = (class.lombok, class.marks.get(Kind::UtilityClass).cloned()) else { return };
    let is_member = class.around.nesting != Nesting::TopLevel;
    class.decl.modifiers.flags |= if is_member { Flags::FINAL | Flags::STATIC } else { Flags::FINAL };
    for member in &mut class.decl.members {
        match member {
            Member::Field(field) => field.modifiers.flags |= Flags::STATIC,
            Member::Method(method) if method.result.is_some() => method.modifiers.flags |= Flags::STATIC,
            Member::Method(constructor) => lombok.report(constructor.name.span, ConstructorOfUtilityClass {}),
            Member::Class(inner) => Arc::make_mut(inner).modifiers.flags |= Flags::STATIC,
            Member::Initializer(_) => {}
        }
    }
    if class.constructors().next().is_none() {
        let body = lombok.body(mark.whole, |_| {
            let message = "This is a utility class and cannot be instantiated";
            format!("throw new java.lang.UnsupportedOperationException(\"{message}\");")
        });
        class.add(MethodDecl { body, ..constructor(class.name_at(mark.span), Flags::PRIVATE, Vec::new()) });
    }
}

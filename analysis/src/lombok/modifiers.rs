//! The features that change what is written: `@Value`, `@FieldDefaults`, `@UtilityClass`, `@Builder.Default` and lazy
//! getters.

use std::sync::Arc;

use super::class::Class;
use super::marks::{Kind, Marks};
use super::synthesis::constructor;
use crate::flags::Flags;
use crate::tree::{ClassKind, Member, VariableDecl};

/// What a field that does not say otherwise becomes.
#[derive(Clone, Copy)]
struct Defaults {
    access: Flags,
    makes_final: bool,
}

pub(super) fn apply(class: &mut Class<'_>, is_member: bool) {
    if !matches!(class.decl.kind, ClassKind::Class | ClassKind::Enum) {
        return;
    }
    if class.marks.has(Kind::Value) && !class.marks.has(Kind::NonFinal) && class.decl.kind == ClassKind::Class {
        class.decl.modifiers.flags |= Flags::FINAL;
    }
    let defaults = Defaults::of(class);
    for member in &mut class.decl.members {
        if let Member::Field(field) = member
            && !field.modifiers.flags.intersects(Flags::STATIC | Flags::ENUM | Flags::GENERATED)
            && !field.name.name.starts_with('$')
        {
            let marks = class.lombok.marks(&field.modifiers);
            field.modifiers.flags |= defaults.added_to(field, &marks) | moved_initializer(field, &marks);
        }
    }
    make_utility_class(class, is_member);
}

impl Defaults {
    fn of(class: &Class<'_>) -> Self {
        let (config, mark) = (class.lombok.config, class.marks.get(Kind::FieldDefaults));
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

/// Lombok moves these initializers into methods. They are left in place here, so that they are checked as written.
fn moved_initializer(field: &VariableDecl, marks: &Marks) -> Flags {
    match field.init {
        Some(_) if marks.has(Kind::BuilderDefault) => Flags::BLANK,
        Some(_) if marks.get(Kind::Getter).is_some_and(|it| it.is_set("lazy")) => Flags::LAZY,
        _ => Flags::empty(),
    }
}

fn make_utility_class(class: &mut Class<'_>, is_member: bool) {
    let Some(origin) = class.marks.get(Kind::UtilityClass).map(|it| it.span) else { return };
    class.decl.modifiers.flags |= if is_member { Flags::FINAL | Flags::STATIC } else { Flags::FINAL };
    for member in &mut class.decl.members {
        match member {
            Member::Field(field) => field.modifiers.flags |= Flags::STATIC,
            Member::Method(method) if method.result.is_some() => method.modifiers.flags |= Flags::STATIC,
            Member::Class(inner) => Arc::make_mut(inner).modifiers.flags |= Flags::STATIC,
            Member::Method(_) | Member::Initializer(_) => {}
        }
    }
    if class.constructors().next().is_none() {
        class.add(constructor(class.name_at(origin), Flags::PRIVATE, Vec::new()));
    }
}

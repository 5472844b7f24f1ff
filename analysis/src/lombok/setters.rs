//! What the builders of `@Builder` and `@SuperBuilder` share: a field and a method for each property, and its default.

use super::class::{Class, Property};
use super::inclusion::Included;
use super::jackson::Copied;
use super::kinds::Kind;
use super::marks::Mark;
use super::singular::Singular;
use super::synthesis::{copied, field, ident, method, param, type_of, variables};
use super::template::Template;
use super::to_string::Printed;
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{Block, Expr, ExprKind, Ident, MethodDecl, NewArray, TypeRef, TypeRefKind, VariableDecl};
use crate::types::Primitive;

/// A property as a builder holds it.
pub(super) struct Slot {
    pub(super) property: Property,
    /// Without a prefix.
    pub(super) name: String,
    pub(super) singular: Option<Singular>,
}

/// How the methods that set a builder's properties are declared.
pub(super) struct Setters<'a> {
    pub(super) mark: &'a Mark,
    pub(super) access: Flags,
    pub(super) result: TypeRef,
    /// The expression that they return.
    pub(super) itself: &'static str,
}

impl Slot {
    pub(super) fn new(class: &Class<'_>, property: Property) -> Self {
        Self { name: property.plain_name(), singular: Singular::of(class.lombok, &property), property }
    }

    /// For the fields of a class. The initializer of each that has a default becomes a method.
    pub(super) fn of_fields(class: &mut Class<'_>, mark: &Mark) -> Vec<Self> {
        let slots: Vec<_> = class.assignable_properties().into_iter().map(|it| Self::new(class, it)).collect();
        for Self { property, name, .. } in &slots {
            if property.has_default() {
                add_default(class, mark, property, name);
            } else if property.is_initialized && mark.string("builderMethodName").is_none_or(|it| !it.is_empty()) {
                class.lombok.report(property.name.span, IgnoredInitializer { what: mark.label() });
            }
        }
        slots
    }

    /// The builder's field for the value.
    pub(super) fn field(&self) -> String {
        if self.property.has_default() { format!("{}$value", self.name) } else { self.name.clone() }
    }

    pub(super) fn setter(&self, mark: &Mark) -> String {
        self.property.style.join(&mark.string("setterPrefix").unwrap_or_default(), &self.name)
    }

    /// The call that gives the default value.
    pub(super) fn default(&self, template: &Template, class: &Class<'_>) -> String {
        let arguments = template.type_arguments(variables(&class.decl.type_params));
        format!("{}.{arguments}$default${}()", class.path(), self.name)
    }

    /// How `toBuilder` reads it from `object`, and whether that is a call. A static method is called after `prefix`.
    pub(super) fn obtained(&self, class: &Class<'_>, object: &str, prefix: &str) -> (String, bool) {
        let Some(mark) = self.property.marks.get(Kind::ObtainVia) else {
            return (format!("{object}.{}", self.property.name.name), false);
        };
        match (mark.name("field"), mark.name("method"), mark.is_set("isStatic")) {
            (Some(field), None, false) => (format!("{object}.{field}"), false),
            (None, Some(method), false) => (format!("{object}.{method}()"), true),
            (None, Some(method), true) => (format!("{prefix}{method}({object})"), true),
            _ => {
                class.lombok.report(mark.whole, MalformedObtainVia {});
                ("null".to_owned(), false)
            }
        }
    }
}

fn add_default(class: &mut Class<'_>, mark: &Mark, property: &Property, name: &str) {
    let lombok = class.lombok;
    let init = class.field_mut(property.name).filter(|_| lombok.spells_out()).and_then(|it| it.init.take());
    let body = init.and_then(|init| {
        let value = match &init.kind {
            ExprKind::ArrayInit(values) => {
                lombok.require(26, init.span, "an array initializer as a default");
                let array = NewArray { ty: property.ty.clone(), lengths: Vec::new(), init: Some(values.clone()) };
                Expr { kind: ExprKind::NewArray(Box::new(array)), span: init.span }
            }
            _ => init,
        };
        lombok.body(mark.whole, |it| format!("return {};", it.value(&value)))
    });
    let name = property.derived(&format!("$default${name}"));
    let made = method(name, Flags::PRIVATE | Flags::STATIC, Vec::new(), property.ty.clone());
    class.add(MethodDecl { type_params: copied(&class.decl.type_params), body, ..made });
}

impl Setters<'_> {
    pub(super) fn add_fields(&self, builder: &mut Class<'_>, slots: &[Slot]) {
        for slot in slots {
            let mut fields = match &slot.singular {
                Some(singular) => singular.fields(builder),
                None => vec![(slot.field(), slot.property.ty.clone())],
            };
            if slot.property.has_default() {
                fields.insert(0, (format!("{}$set", slot.name), type_of(TypeRefKind::Primitive(Primitive::Boolean))));
            }
            for (name, ty) in fields {
                builder.add_field_if_absent(field(slot.property.derived(&name), Flags::PRIVATE, ty));
            }
        }
    }

    pub(super) fn add_methods(&self, builder: &mut Class<'_>, slots: &[Slot]) {
        for slot in slots {
            match &slot.singular {
                Some(singular) => singular.add_methods(builder, &slot.property, self),
                None => self.add_setter(builder, slot),
            }
        }
    }

    fn add_setter(&self, builder: &mut Class<'_>, slot: &Slot) {
        let (lombok, Slot { property, name, .. }, setter) = (builder.lombok, slot, slot.setter(self.mark));
        if builder.has_written_method(&setter) {
            return;
        }
        let body = self.body(builder, |_| {
            let note = if property.has_default() { format!("{name}$set = true;") } else { String::new() };
            format!("{} this.{} = {name}; {note}", lombok.null_check_of(property, name), slot.field())
        });
        let ty = builder.field(&slot.field()).and_then(|it| it.ty.clone()).unwrap_or_else(|| property.ty.clone());
        let mut made = self.method(property, &setter, vec![param(name, ty, property.copies.general(lombok))], body);
        made.modifiers.flags.set(Flags::FINAL, builder.style.makes_final);
        builder.add(made.with_annotations(property.copies.for_jackson(Copied::SETTER)));
    }

    /// The code, and then the `return`.
    pub(super) fn body(&self, builder: &Class<'_>, write: impl FnOnce(&Template) -> String) -> Option<Block> {
        builder.lombok.body(self.mark.whole, |it| format!("{} return {};", write(it), self.itself))
    }

    pub(super) fn method(
        &self,
        property: &Property,
        name: &str,
        params: Vec<VariableDecl>,
        body: Option<Block>,
    ) -> MethodDecl {
        MethodDecl {
            body,
            ..method(property.derived(name), self.access | property.deprecation(), params, self.result.clone())
        }
    }

    pub(super) fn add_to_string(&self, builder: &mut Class<'_>, slots: &[Slot], calls_super: bool) {
        let names = slots.iter().filter(|_| builder.lombok.spells_out()).flat_map(|slot| match &slot.singular {
            Some(singular) => singular.field_names(),
            None => vec![slot.field()],
        });
        let members: Vec<_> =
            names.filter_map(|it| Some(Included::field(&it, builder.field(&it)?.ty.clone()?))).collect();
        Printed { members: &members, calls_super, has_labels: true }.add_to(builder, self.mark);
    }
}

/// The names that a builder's annotation chooses. Reports one that is no identifier.
pub(super) fn has_valid_names(class: &Class<'_>, mark: &Mark) -> bool {
    let is_identifier = |name: &str| {
        !name.starts_with(|it: char| it.is_ascii_digit())
            && name.chars().all(|it| !it.is_ascii() || it.is_alphanumeric() || "_$*".contains(it))
    };
    let mut elements = ["builderMethodName", "buildMethodName", "builderClassName"].into_iter();
    let invalid = elements.find(|it| mark.name(it).is_some_and(|name| !is_identifier(&name)));
    invalid.inspect(|&element| class.lombok.report(mark.whole, NotIdentifier { element })).is_none()
}

/// A `*` stands for the name of what is built.
pub(super) fn class_name(class: &Class<'_>, chosen: Option<String>, built: &str) -> String {
    chosen
        .as_deref()
        .or(class.lombok.config.value("lombok.builder.className"))
        .unwrap_or("*Builder")
        .replace('*', built)
}

pub(super) fn build_name(mark: &Mark) -> Ident {
    ident(mark.name("buildMethodName").as_deref().unwrap_or("build"), mark.span)
}

/// An empty name asks for no such method, and so does any method of that name.
pub(super) fn factory_name(class: &Class<'_>, mark: &Mark) -> Option<Ident> {
    let name = ident(mark.string("builderMethodName").as_deref().unwrap_or("builder"), mark.span);
    let is_taken = class
        .methods()
        .any(|it| it.result.is_some() && it.name.name.eq_ignore_ascii_case(&name.name) && class.counts(it));
    (!name.name.is_empty() && !is_taken).then_some(name)
}

/// Lombok refuses most of its annotations on a builder that is partly written.
pub(super) fn check_written_builder(class: &Class<'_>, mark: &Mark, name: Ident) {
    if class.written_class(name).is_some_and(|it| class.lombok.marks(&it.modifiers).iter().next().is_some()) {
        class.lombok.give_up(mark.whole, "one of Lombok's annotations on a builder class");
    }
}

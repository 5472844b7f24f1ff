//! `@Getter`, `@Setter`, `@With` and `@WithBy`, also as parts of `@Data` and `@Value`.

use super::class::{Class, Property};
use super::jackson::{self, Copied};
use super::kinds::Kind;
use super::marks::Mark;
use super::naming::{capitalized, without_is};
use super::synthesis::{generic, method, named, omitted, param, primitive, type_of, wildcard};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::tree::{Annotation, Block, BoundKind, MethodDecl, Span, TypeRef, TypeRefKind};
use crate::types::Primitive;

/// Each comes from the annotation that stands first beside it. On a class, the others ask for it too.
const ACCESSORS: [(Accessor, &[Kind]); 4] = [
    (Accessor::Getter, &[Kind::Getter, Kind::Data, Kind::Value]),
    (Accessor::Setter, &[Kind::Setter, Kind::Data]),
    (Accessor::With, &[Kind::With]),
    (Accessor::WithBy, &[Kind::WithBy]),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Accessor {
    Getter,
    Setter,
    With,
    WithBy,
}

pub(super) fn generate_for_class(class: &mut Class<'_>, mark: &Mark) {
    for (accessor, kinds) in ACCESSORS {
        if class.marks.first_of(kinds).is_none_or(|it| it.kind != mark.kind) {
            continue;
        }
        if mark.is_set("lazy") {
            class.lombok.report(mark.whole, Misplaced { what: "`lazy`".to_owned(), places: "a field" });
        }
        for property in class.properties() {
            if !property.is_static() && !property.marks.has(kinds[0]) && accessor.obstacle(&property).is_none() {
                accessor.add(class, &property, mark, false);
            }
        }
    }
}

pub(super) fn generate_for_fields(class: &mut Class<'_>) {
    let lombok = class.lombok;
    if !class.fields().chain(&class.decl.components).any(|it| lombok.marks(&it.modifiers).iter().next().is_some()) {
        return;
    }
    for property in class.all_properties() {
        for mark in property.marks.iter() {
            let Some(&(accessor, _)) = ACCESSORS.iter().find(|(_, kinds)| kinds[0] == mark.kind) else { continue };
            let is_wanted = mark.constant("value") != "NONE";
            match accessor.obstacle(&property) {
                _ if mark.is_set("lazy") && !is_wanted => lombok.report(mark.whole, LazyWithoutGetter {}),
                _ if !is_wanted => {}
                _ if mark.is_set("lazy") && !property.flags.contains(Flags::LAZY) => {
                    lombok.report(mark.whole, UnfitForLazy {})
                }
                None if property.flags.contains(Flags::ENUM) => {
                    lombok.report(mark.whole, Misplaced { what: mark.label(), places: "a class, an enum or a field" });
                }
                Some(why) => lombok.report(property.name.span, NoAccessor { what: mark.label(), why }),
                None => accessor.add(class, &property, mark, true),
            }
        }
    }
}

impl Accessor {
    fn obstacle(self, property: &Property) -> Option<&'static str> {
        match self {
            Self::Getter => None,
            Self::Setter => property.is_final().then_some("it is final"),
            _ if property.is_static() => Some("it is static"),
            _ if property.is_hidden() => Some("its name starts with `$`"),
            _ => (!property.is_assignable()).then_some("it is final and has an initializer"),
        }
    }

    fn add(self, class: &mut Class<'_>, property: &Property, mark: &Mark, is_asked_by_field: bool) {
        let (lombok, Some(access)) = (class.lombok, mark.access("value", Flags::PUBLIC)) else { return };
        let names = self.names(class, property);
        let is_abstract = class.decl.modifiers.flags.contains(Flags::ABSTRACT);
        let copies = matches!(self, Self::With | Self::WithBy);
        if self == Self::WithBy && names.is_empty() || copies && is_abstract && property.style.makes_final {
            lombok.give_up(mark.whole, format_args!("{} under these `@Accessors`", mark.label()));
        }
        let Some(name) = names.first() else {
            let why = "its name has none of the prefixes of the accessors";
            return lombok.report(property.name.span, NoAccessor { what: mark.label(), why });
        };
        if let Some(other) = names.iter().find_map(|name| class.method_like(name, usize::from(self != Self::Getter))) {
            if is_asked_by_field && !other.modifiers.is_generated() {
                let span = if self == Self::Getter { mark.whole } else { property.name.span };
                lombok.report(span, AlreadyWritten { name: other.name.name.to_string() });
            }
            if property.flags.contains(Flags::LAZY) {
                lombok.give_up(mark.whole, "a lazy getter whose name is taken");
            }
            return;
        }
        let mut flags = access | property.deprecation() | (property.flags & Flags::STATIC);
        if matches!(self, Self::With | Self::WithBy) {
            flags |= class.decl.modifiers.flags & Flags::ABSTRACT;
        }
        flags.set(Flags::FINAL, property.style.makes_final && !flags.intersects(Flags::ABSTRACT | Flags::STATIC));
        let ty = property.ty.clone();
        let value = || {
            let annotations = [lombok.passed_on(mark, "onParam"), property.copies.general(lombok)].concat();
            vec![param(&property.name.name, ty.clone(), annotations)]
        };
        let (params, result) = match self {
            Self::Getter => (Vec::new(), ty),
            Self::Setter if !returns_this(property) => (value(), type_of(TypeRefKind::Void)),
            Self::Setter | Self::With => (value(), class.this_type()),
            Self::WithBy => (vec![param("transformer", transformer(ty), Vec::new())], class.this_type()),
        };
        let mut annotations = lombok.passed_on(mark, "onMethod");
        match self {
            Self::Getter => annotations.extend(getter_annotations(class, property)),
            Self::Setter => annotations.extend(jackson::for_accessor(lombok, property, Copied::SETTER)),
            Self::With | Self::WithBy => {}
        }
        let origin = if self != Self::Setter && !is_asked_by_field { property.name.span } else { mark.whole };
        let body = if flags.contains(Flags::ABSTRACT) { None } else { self.body(class, property, origin) };
        class.add(
            MethodDecl { body, ..method(property.derived(name), flags, params, result) }.with_annotations(annotations),
        );
    }

    fn body(self, class: &mut Class<'_>, property: &Property, origin: Span) -> Option<Block> {
        let (lombok, name) = (class.lombok, property.name.name);
        let field = || class.own_field(property.name, property.flags);
        let copy = |ty: String, changed: &str| {
            let value = |it: &Property| {
                if it.name == property.name { changed.to_owned() } else { format!("this.{}", it.name.name) }
            };
            format!("new {ty}({})", class.assignable_properties().iter().map(value).collect::<Vec<_>>().join(", "))
        };
        match self {
            Self::Getter if property.flags.contains(Flags::LAZY) => lazy_getter(class, property, origin),
            Self::Getter => lombok.body(origin, |_| format!("return {};", field())),
            Self::Setter => lombok.body(origin, |_| {
                let end = if returns_this(property) { "return this;" } else { "" };
                format!("{} {} = {name}; {end}", lombok.null_check_of(property, &name), field())
            }),
            Self::With => lombok.body(origin, |it| {
                let (check, copy) = (lombok.null_check_of(property, &name), copy(it.ty(&class.this_type()), &name));
                format!("{check} return this.{name} == {name} ? this : {copy};")
            }),
            Self::WithBy => lombok.body(origin, |it| {
                let call = match primitive(&property.ty) {
                    None | Some(Primitive::Boolean) => "transformer.apply".to_owned(),
                    Some(it @ (Primitive::Int | Primitive::Long | Primitive::Double)) => {
                        format!("transformer.applyAs{}", capitalized(it.keyword()))
                    }
                    Some(Primitive::Float) => "(float) transformer.applyAsDouble".to_owned(),
                    Some(narrow) => format!("({}) transformer.applyAsInt", narrow.keyword()),
                };
                format!("return {};", copy(it.ty(&class.this_type()), &format!("{call}(this.{name})")))
            }),
        }
    }

    /// The accessor's name, then any others under which it counts as written already. Empty if the field lacks the prefix.
    pub(super) fn names(self, class: &Class<'_>, property: &Property) -> Vec<String> {
        let Some(name) = property.style.without_prefix(&property.name.name) else { return Vec::new() };
        if property.style.is_fluent && matches!(self, Self::Getter | Self::Setter) {
            return vec![name];
        }
        let is_boolean = primitive(&property.ty) == Some(Primitive::Boolean)
            && !class.lombok.config.is_set("lombok.getter.noIsPrefix");
        let (verbs, suffix): (&[&str], _) = match self {
            Self::Getter if is_boolean => (&["is", "get"], ""),
            Self::Getter => (&["get"], ""),
            Self::Setter => (&["set"], ""),
            Self::With => (&["with"], ""),
            Self::WithBy => (&["with"], "By"),
        };
        let stems = without_is(&name).filter(|_| is_boolean).into_iter().chain([name.as_str()]);
        stems.flat_map(|stem| verbs.iter().map(move |verb| property.style.join(verb, stem) + suffix)).collect()
    }
}

fn returns_this(property: &Property) -> bool {
    property.style.chains() && !property.is_static()
}

/// `@Delegate` is among them, since the calls then go through the getter.
fn getter_annotations(class: &Class<'_>, property: &Property) -> Vec<Annotation> {
    let lombok = class.lombok;
    let written =
        class.field(&property.name.name).filter(|_| lombok.spells_out() && property.marks.has(Kind::Delegate));
    let delegation = written.iter().flat_map(|it| &it.modifiers.annotations);
    let delegation = delegation.filter(|it| lombok.kind_of(&it.ty) == Some(Kind::Delegate)).cloned().collect();
    [property.copies.general(lombok), jackson::for_accessor(lombok, property, Copied::GETTER), delegation].concat()
}

/// The field becomes a holder, in which `null` means "not yet" and the holder itself stands for a `null` value.
fn lazy_getter(class: &mut Class<'_>, property: &Property, origin: Span) -> Option<Block> {
    let (lombok, holder) = (class.lombok, class.own_field(property.name, property.flags));
    let field = class.field_mut(property.name).filter(|_| lombok.spells_out())?;
    lombok.require(30, origin, "a lazy getter");
    let holder_type = generic(named("java.util.concurrent.atomic.AtomicReference"), [named("java.lang.Object")]);
    let empty = lombok.expression(field.span, |it| format!("new {}()", it.ty(&holder_type)));
    let init = field.init.replace(empty).unwrap_or_else(|| omitted(origin));
    field.ty = Some(holder_type);
    field.modifiers.flags -= Flags::LAZY;
    lombok.body(origin, |it| {
        let (ty, init) = (it.ty(&property.ty), it.value(&init));
        let value = if lombok.is_since(32) { "$value" } else { "value" };
        let (stored, result) = match primitive(&property.ty) {
            Some(primitive) => ("actualValue".to_owned(), format!("(java.lang.{}) {value}", box_name(primitive))),
            None => (
                format!("actualValue == null ? {holder} : actualValue"),
                format!("({ty}) ({value} == {holder} ? null : {value})"),
            ),
        };
        format!(
            "java.lang.Object {value} = {holder}.get();
             if ({value} == null) {{
                 synchronized ({holder}) {{
                     {value} = {holder}.get();
                     if ({value} == null) {{
                         final {ty} actualValue = {init};
                         {value} = {stored};
                         {holder}.set({value});
                     }}
                 }}
             }}
             return {result};"
        )
    })
}

fn box_name(primitive: Primitive) -> String {
    match primitive {
        Primitive::Int => "Integer".to_owned(),
        Primitive::Char => "Character".to_owned(),
        _ => capitalized(primitive.keyword()),
    }
}

/// The function that `withXBy` takes.
fn transformer(ty: TypeRef) -> TypeRef {
    let function = |name: &str| named(&format!("java.util.function.{name}"));
    match primitive(&ty) {
        Some(Primitive::Boolean) => generic(function("UnaryOperator"), [named("java.lang.Boolean")]),
        Some(Primitive::Long) => function("LongUnaryOperator"),
        Some(Primitive::Float | Primitive::Double) => function("DoubleUnaryOperator"),
        Some(_) => function("IntUnaryOperator"),
        None => {
            generic(function("Function"), [wildcard(BoundKind::Super, ty.clone()), wildcard(BoundKind::Extends, ty)])
        }
    }
}

//! `@Builder`, and the parts of a builder class that `@SuperBuilder` shares.

use super::class::{Class, Property};
use super::constructors::{CONSTRUCTORS, add_assigning};
use super::marks::{Kind, Mark};
use super::naming::capitalized;
use super::object_methods::add_to_string;
use super::singular::Singular;
use super::synthesis::{self, constructor, field, generic, ident, method, named, simple_name, type_of, variables};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{ClassKind, Ident, MethodDecl, TypeParam, TypeRef, TypeRefKind};
use crate::types::Primitive;

/// The constructor or method that `build()` calls.
struct Target {
    mark: Mark,
    properties: Vec<Property>,
    type_params: Vec<TypeParam>,
    result: TypeRef,
    throws: Vec<TypeRef>,
    /// [`Flags::STATIC`], unless it is an instance method.
    context: Flags,
}

/// How the methods that set a builder's properties are declared.
pub(super) struct Setters {
    pub(super) access: Flags,
    pub(super) prefix: String,
    pub(super) result: TypeRef,
}

pub(super) fn generate(class: &mut Class<'_>) {
    let of_methods: Vec<_> = class.methods().filter_map(|it| Target::of_method(class, it)).collect();
    for target in Target::of_class(class).into_iter().chain(of_methods) {
        target.add_builder(class);
    }
}

impl Target {
    fn of_class(class: &mut Class<'_>) -> Option<Self> {
        let (mark, properties) = (class.marks.get(Kind::Builder)?.clone(), class.assignable_properties());
        let has_constructor = class.constructors().next().is_some() || class.marks.first_of(&CONSTRUCTORS).is_some();
        if class.decl.kind == ClassKind::Class && !has_constructor {
            add_assigning(class, mark.span, Flags::empty(), &properties, false);
        }
        let (type_params, result) = (class.decl.type_params.clone(), class.this_type());
        Some(Self { mark, properties, type_params, result, throws: Vec::new(), context: Flags::STATIC })
    }

    fn of_method(class: &Class<'_>, decl: &MethodDecl) -> Option<Self> {
        let mark = class.lombok.marks(&decl.modifiers).get(Kind::Builder)?.clone();
        let params = if decl.modifiers.flags.contains(Flags::COMPACT) { &class.decl.components } else { &decl.params };
        let (type_params, result, context) = match &decl.result {
            Some(result) => (decl.type_params.clone(), result.clone(), decl.modifiers.flags & Flags::STATIC),
            None => (class.decl.type_params.clone(), class.this_type(), Flags::STATIC),
        };
        let property = |it| Property { style: class.style.without_prefixes(), ..class.property(it, Flags::empty()) };
        let properties = params.iter().map(property).collect();
        Some(Self { mark, properties, type_params, result, throws: decl.throws.clone(), context })
    }

    fn add_builder(&self, class: &mut Class<'_>) {
        let (mark, origin) = (&self.mark, self.mark.span);
        let access = mark.access("access", Flags::PUBLIC).unwrap_or(Flags::PUBLIC);
        let name = ident(&class_name(class, mark.name("builderClassName"), &self.result_name()), origin);
        let ty = generic(named(&name.name), variables(&self.type_params));

        let mut builder = class.member_class(synthesis::class(name, access | self.context, self.type_params.clone()));
        let within = if access == Flags::PROTECTED { Flags::PUBLIC } else { access };
        let setters =
            Setters { access: within, prefix: mark.string("setterPrefix").unwrap_or_default(), result: ty.clone() };
        self.properties.iter().for_each(|property| setters.add(&mut builder, property));
        if builder.constructors().next().is_none() {
            builder.add(constructor(name, Flags::empty(), Vec::new()));
        }
        let build = method(build_name(mark), within, Vec::new(), self.result.clone());
        builder.add_if_absent(MethodDecl { throws: self.throws.clone(), ..build });
        add_to_string(&mut builder, origin);

        if let Some(name) = factory_name(mark) {
            let factory = method(name, access | self.context, Vec::new(), ty.clone());
            class.add_if_absent(MethodDecl { type_params: self.type_params.clone(), ..factory });
        }
        if mark.is_set("toBuilder") {
            class.add_if_absent(method(ident("toBuilder", origin), access, Vec::new(), ty));
        }
    }

    fn result_name(&self) -> String {
        match self.result.without_annotations().kind {
            TypeRefKind::Primitive(primitive) => capitalized(primitive.keyword()),
            _ => simple_name(&self.result).map_or_else(|| "Void".to_owned(), |name| name.to_string()),
        }
    }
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

/// An empty name asks for no such method.
pub(super) fn factory_name(mark: &Mark) -> Option<Ident> {
    Some(ident(mark.string("builderMethodName").as_deref().unwrap_or("builder"), mark.span))
        .filter(|it| !it.name.is_empty())
}

impl Setters {
    /// Adds the fields that hold a property, and the methods that set it.
    pub(super) fn add(&self, builder: &mut Class<'_>, property: &Property) {
        if let Some(singular) = Singular::of(property) {
            return singular.add_to(builder, self);
        }
        let name = property.plain_name();
        let mut add_field = |suffix: &str, ty| {
            builder.add_field_if_absent(field(property.derived(&format!("{name}{suffix}")), Flags::PRIVATE, ty))
        };
        if property.marks.has(Kind::BuilderDefault) {
            add_field("$value", property.ty.clone());
            add_field("$set", type_of(TypeRefKind::Primitive(Primitive::Boolean)));
        } else {
            add_field("", property.ty.clone());
        }
        let setter = self.method(property, &self.prefix, &name, vec![(Name::new(&name), property.ty.clone())]);
        // Here a method of that name is enough, whatever its parameters.
        if builder.counted_methods().all(|it| it.name.name != setter.name.name) {
            builder.add(setter);
        }
    }

    pub(super) fn method(&self, property: &Property, verb: &str, name: &str, params: synthesis::Params) -> MethodDecl {
        let name = property.derived(&property.style.join(verb, name));
        method(name, self.access | property.deprecation(), params, self.result.clone())
    }
}

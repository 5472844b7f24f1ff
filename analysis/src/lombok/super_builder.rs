//! `@SuperBuilder`: an abstract builder that extends the superclass's, and a private class that completes it.

use super::builder::{Setters, build_name, class_name, factory_name};
use super::class::Class;
use super::marks::{Kind, Mark};
use super::object_methods::add_to_string;
use super::synthesis::{
    self, constructor, generic, ident, member_type, method, named, simple_name, type_arguments, type_of, variables,
};
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{ClassDecl, Ident, MethodDecl, TypeParam, TypeRef, TypeRefKind};

pub(super) fn generate(class: &mut Class<'_>) {
    let Some(mark) = class.marks.get(Kind::SuperBuilder).cloned() else { return };
    let name = ident(&class_name(class, None, &class.decl.name.name), mark.span);
    add_abstract_builder(class, &mark, name);

    let any = || type_of(TypeRefKind::Wildcard(None));
    let some_builder = builder_type(class, name, [any(), any()]);
    let takes_builder =
        |it: &MethodDecl| matches!(&it.params[..], [only] if only.ty.as_ref().and_then(simple_name) == Some(name.name));
    if !class.constructors().any(takes_builder) {
        class.add(constructor(
            class.name_at(mark.span),
            Flags::PROTECTED,
            vec![(Name::new("b"), some_builder.clone())],
        ));
    }
    if class.decl.modifiers.flags.contains(Flags::ABSTRACT) {
        return;
    }
    add_implementation(class, &mark, name);
    if let Some(name) = factory_name(&mark) {
        let factory = method(name, Flags::PUBLIC | Flags::STATIC, Vec::new(), some_builder.clone());
        class.add_if_absent(MethodDecl { type_params: class.decl.type_params.clone(), ..factory });
    }
    if mark.is_set("toBuilder") {
        class.add_if_absent(method(ident("toBuilder", mark.span), Flags::PUBLIC, Vec::new(), some_builder));
    }
}

/// After the class's own type arguments come what is built, and the builder itself.
fn builder_type(class: &Class<'_>, name: Ident, last: [TypeRef; 2]) -> TypeRef {
    generic(named(&name.name), variables(&class.decl.type_params).chain(last))
}

fn add_abstract_builder(class: &mut Class<'_>, mark: &Mark, name: Ident) {
    let [built, itself] = ["C", "B"].map(|letter| ident(&unused_name(class, letter), mark.span));
    let last = || [named(&built.name), named(&itself.name)];
    let param = |name, bound| TypeParam { annotations: Vec::new(), name, bounds: vec![bound], span: mark.span };
    let added = [param(built, class.this_type()), param(itself, builder_type(class, name, last()))];
    let superclass = class.decl.superclass.as_ref().and_then(|parent| {
        let builder = member_type(parent.name().clone(), &class_name(class, None, &simple_name(parent)?));
        Some(generic(builder, type_arguments(parent).iter().cloned().chain(last())))
    });
    let flags = Flags::PUBLIC | Flags::STATIC | Flags::ABSTRACT;
    let empty = synthesis::class(name, flags, [&class.decl.type_params[..], &added].concat());
    let properties = class.assignable_properties();
    let mut builder = class.member_class(ClassDecl { superclass, ..empty });

    let [built, itself] = last();
    let prefix = mark.string("setterPrefix").unwrap_or_default();
    let setters = Setters { access: Flags::PUBLIC, prefix, result: itself.clone() };
    properties.iter().for_each(|property| setters.add(&mut builder, property));
    builder.add_if_absent(method(ident("self", mark.span), Flags::PROTECTED | Flags::ABSTRACT, Vec::new(), itself));
    builder.add_if_absent(method(build_name(mark), Flags::PUBLIC | Flags::ABSTRACT, Vec::new(), built));
    add_to_string(&mut builder, mark.span);
}

fn add_implementation(class: &mut Class<'_>, mark: &Mark, abstract_builder: Ident) {
    let (name, built) = (ident(&format!("{}Impl", abstract_builder.name), mark.span), class.this_type());
    let itself = generic(named(&name.name), variables(&class.decl.type_params));
    let superclass = Some(builder_type(class, abstract_builder, [built.clone(), itself.clone()]));
    let empty = synthesis::class(name, Flags::PRIVATE | Flags::STATIC | Flags::FINAL, class.decl.type_params.clone());
    let mut builder = class.member_class(ClassDecl { superclass, ..empty });
    if builder.constructors().next().is_none() {
        builder.add(constructor(name, Flags::PRIVATE, Vec::new()));
    }
    builder.add_if_absent(method(ident("self", mark.span), Flags::PROTECTED, Vec::new(), itself));
    builder.add_if_absent(method(build_name(mark), Flags::PUBLIC, Vec::new(), built));
}

/// A name for a type parameter that hides no type that the builder mentions.
fn unused_name(class: &Class<'_>, letter: &str) -> String {
    let supertypes = class.decl.superclass.iter().chain(&class.decl.interfaces);
    let mut next: Vec<&TypeRef> = class.fields().filter_map(|it| it.ty.as_ref()).chain(supertypes).collect();
    let mut taken: Vec<Name> =
        class.decl.type_params.iter().map(|it| it.name.name).chain([class.decl.name.name]).collect();
    while let Some(ty) = next.pop() {
        match &ty.without_annotations().kind {
            TypeRefKind::Name(name) => taken.push(*name),
            TypeRefKind::Generic(inner, args) => next.extend(args.iter().chain([&**inner])),
            TypeRefKind::Array(inner) | TypeRefKind::Qualified(inner, _) | TypeRefKind::Wildcard(Some((_, inner))) => {
                next.push(inner);
            }
            _ => {}
        }
    }
    let mut candidates = std::iter::once(letter.to_owned()).chain((2..).map(|number: u32| format!("{letter}{number}")));
    candidates.find(|name| !taken.iter().any(|taken| *taken == name.as_str())).unwrap_or_default()
}

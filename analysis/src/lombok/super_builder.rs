//! `@SuperBuilder`: an abstract builder that extends the superclass's, and a private class that completes it.

use super::class::Class;
use super::jackson;
use super::kinds::Kind;
use super::marks::Mark;
use super::setters::{Setters, Slot, build_name, check_written_builder, class_name, factory_name, has_valid_names};
use super::synthesis::{
    self, constructor, copied, generic, ident, member_type, method, named, param, simple_name, type_arguments, type_of,
    variables,
};
use super::template::Template;
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{ClassDecl, Ident, MethodDecl, TypeParam, TypeRef, TypeRefKind};

struct SuperBuilder {
    mark: Mark,
    /// Of the abstract builder.
    name: Ident,
    slots: Vec<Slot>,
    has_parent: bool,
}

pub(super) fn generate(class: &mut Class<'_>) {
    let Some(mark) = class.marks.get(Kind::SuperBuilder).filter(|it| has_valid_names(class, it)).cloned() else {
        return;
    };
    let (lombok, name) = (class.lombok, ident(&class_name(class, None, &class.decl.name.name), mark.span));
    if class.marks.has(Kind::Builder) {
        return lombok.give_up(mark.whole, "`@SuperBuilder` beside `@Builder`");
    }
    if class.written_class(name).is_some_and(|it| !it.modifiers.flags.contains(Flags::STATIC | Flags::ABSTRACT)) {
        return lombok.report(mark.whole, UnfitMemberClass { name: name.name, wanted: "an abstract static class" });
    }
    check_written_builder(class, &mark, name);
    let slots = Slot::of_fields(class, &mark);
    let builder = SuperBuilder { mark, name, slots, has_parent: class.decl.superclass.is_some() };
    builder.add_abstract_builder(class);
    let is_abstract = class.decl.modifiers.flags.contains(Flags::ABSTRACT);
    let implementation = (!is_abstract).then(|| builder.add_implementation(class));
    builder.add_constructor(class);
    match implementation {
        Some(implementation) => builder.add_factories(class, &implementation),
        None if class.marks.has(Kind::Jacksonized) => {
            lombok.give_up(builder.mark.whole, "`@Jacksonized` on an abstract class")
        }
        None => {}
    }
}

impl SuperBuilder {
    /// After the class's own type arguments come what is built, and the builder itself.
    fn builder_type(&self, class: &Class<'_>, last: [TypeRef; 2]) -> TypeRef {
        generic(member_type(named(&class.path()), &self.name.name), variables(&class.decl.type_params).chain(last))
    }

    fn some_builder(&self, class: &Class<'_>) -> TypeRef {
        self.builder_type(class, [(); 2].map(|()| type_of(TypeRefKind::Wildcard(None))))
    }

    fn add_abstract_builder(&self, class: &mut Class<'_>) {
        let Self { mark, name, slots, has_parent } = self;
        let [built, itself] = ["C", "B"].map(|letter| ident(&unused_name(class, letter), mark.span));
        let last = || [named(&built.name), named(&itself.name)];
        let bounded = |name, bound| TypeParam { annotations: Vec::new(), name, bounds: vec![bound], span: mark.span };
        let added = vec![bounded(built, class.this_type()), bounded(itself, self.builder_type(class, last()))];
        let superclass = class.decl.superclass.as_ref().and_then(|parent| {
            let builder = member_type(parent.name().clone(), &class_name(class, None, &simple_name(parent)?));
            Some(generic(builder, type_arguments(parent).iter().cloned().chain(last())))
        });
        let flags = Flags::PUBLIC | Flags::STATIC | Flags::ABSTRACT;
        let empty = synthesis::class(*name, flags, [copied(&class.decl.type_params), added].concat());
        let fillers = mark.is_set("toBuilder").then(|| self.fillers(class, last()));
        let mut builder = class.member_class(ClassDecl { superclass, ..empty });

        let [built, itself] = last();
        let setters = Setters { mark, access: Flags::PUBLIC, result: itself.clone(), itself: "self()" };
        setters.add_fields(&mut builder, slots);
        fillers.into_iter().flatten().for_each(|it| builder.add(it));
        setters.add_methods(&mut builder, slots);
        builder.add_if_absent(method(ident("self", mark.span), Flags::PROTECTED | Flags::ABSTRACT, Vec::new(), itself));
        builder.add_if_absent(method(build_name(mark), Flags::PUBLIC | Flags::ABSTRACT, Vec::new(), built));
        setters.add_to_string(&mut builder, slots, *has_parent);
    }

    /// The two methods with which `toBuilder` copies an object's values.
    fn fillers(&self, class: &Class<'_>, [built, itself]: [TypeRef; 2]) -> [MethodDecl; 2] {
        let (lombok, mark) = (class.lombok, &self.mark);
        let (of_all, of_own) = ("$fillValuesFrom", "$fillValuesFromInstanceIntoBuilder");
        let body = lombok.body(mark.whole, |_| {
            let inherited = if self.has_parent { format!("super.{of_all}(instance);") } else { String::new() };
            format!("{inherited} {}.{}.{of_own}(instance, this); return self();", class.path(), self.name.name)
        });
        let params = vec![param("instance", built, Vec::new())];
        let for_all = MethodDecl { body, ..method(ident(of_all, mark.span), Flags::PROTECTED, params, itself) };

        let prefix = format!("{}.", class.decl.name.name);
        let values: Vec<_> = self.slots.iter().map(|it| it.obtained(class, "instance", &prefix).0).collect();
        let body = lombok.body(mark.whole, |it| {
            let fill = |(slot, value): (&Slot, &String)| match &slot.singular {
                Some(singular) => {
                    format!("b.{}({value} == null ? {} : {value});", slot.setter(mark), singular.empty(it))
                }
                None => format!("b.{}({value});", slot.setter(mark)),
            };
            self.slots.iter().zip(&values).map(fill).collect()
        });
        let params =
            vec![param("instance", class.this_type(), Vec::new()), param("b", self.some_builder(class), Vec::new())];
        let for_own =
            method(ident(of_own, mark.span), Flags::PRIVATE | Flags::STATIC, params, type_of(TypeRefKind::Void));
        [for_all, MethodDecl { type_params: copied(&class.decl.type_params), body, ..for_own }]
    }

    /// Gives its type.
    fn add_implementation(&self, class: &mut Class<'_>) -> TypeRef {
        let (lombok, mark) = (class.lombok, &self.mark);
        let (name, built) = (ident(&format!("{}Impl", self.name.name), mark.span), class.this_type());
        let itself = generic(member_type(named(&class.path()), &name.name), variables(&class.decl.type_params));
        let superclass = Some(self.builder_type(class, [built.clone(), itself.clone()]));
        if class
            .written_class(name)
            .is_some_and(|it| it.modifiers.flags & (Flags::STATIC | Flags::ABSTRACT) != Flags::STATIC)
        {
            lombok.report(
                mark.whole,
                UnfitMemberClass { name: name.name, wanted: "a static class that is not abstract" },
            );
        }
        let jacksonized = class.marks.get(Kind::Jacksonized).cloned();
        let for_jackson = jacksonized.map(|it| jackson::connect(class, &it, mark, &name.name));
        let empty =
            synthesis::class(name, Flags::PRIVATE | Flags::STATIC | Flags::FINAL, copied(&class.decl.type_params));
        let mut builder = class.member_class(ClassDecl { superclass, ..empty });
        if let Some(annotations) = for_jackson {
            builder.decl.modifiers.annotations.extend(annotations);
            builder.decl.modifiers.flags -= Flags::PRIVATE;
        }
        if builder.constructors().all(|it| !it.params.is_empty()) {
            let body = lombok.body(mark.whole, |_| String::new());
            builder.add(MethodDecl { body, ..constructor(name, Flags::PRIVATE, Vec::new()) });
        }
        let body = lombok.body(mark.whole, |_| "return this;".to_owned());
        builder.add_if_absent(MethodDecl {
            body,
            ..method(ident("self", mark.span), Flags::PROTECTED, Vec::new(), itself.clone())
        });
        let body = lombok.body(mark.whole, |it| format!("return new {}(this);", it.ty(&built)));
        builder.add_if_absent(MethodDecl { body, ..method(build_name(mark), Flags::PUBLIC, Vec::new(), built) });
        itself
    }

    fn add_constructor(&self, class: &mut Class<'_>) {
        let takes_builder = |it: &MethodDecl| matches!(&it.params[..], [only] if only.ty.as_ref().and_then(simple_name) == Some(self.name.name));
        if !class.constructors().any(takes_builder) {
            let body = class.lombok.body(self.mark.whole, |it| self.assignments(it, class));
            let params = vec![param("b", self.some_builder(class), Vec::new())];
            class.add(MethodDecl { body, ..constructor(class.name_at(self.mark.span), Flags::PROTECTED, params) });
        }
    }

    fn assignments(&self, template: &Template, class: &Class<'_>) -> String {
        let mut code = if self.has_parent { "super(b);".to_owned() } else { String::new() };
        for slot @ Slot { property, name, singular } in &self.slots {
            let field = property.name.name;
            code += &match singular {
                Some(singular) => format!("{} this.{field} = {name};", singular.collect(template, "b")),
                None if property.has_default() => {
                    let default = slot.default(template, class);
                    format!("if (b.{name}$set) this.{field} = b.{name}$value; else this.{field} = {default};")
                }
                None => format!("this.{field} = b.{name};"),
            };
            code += &class.lombok.null_check_of(property, &field);
        }
        code
    }

    fn add_factories(&self, class: &mut Class<'_>, implementation: &TypeRef) {
        let (lombok, mark, result) = (class.lombok, &self.mark, self.some_builder(class));
        if let Some(name) = factory_name(class, mark) {
            let body = lombok.body(mark.whole, |it| format!("return new {}();", it.ty(implementation)));
            let factory = method(name, Flags::PUBLIC | Flags::STATIC, Vec::new(), result.clone());
            class.add(MethodDecl { type_params: copied(&class.decl.type_params), body, ..factory });
        }
        if mark.is_set("toBuilder") {
            let body =
                lombok.body(mark.whole, |it| format!("return new {}().$fillValuesFrom(this);", it.ty(implementation)));
            class.add_if_absent(MethodDecl {
                body,
                ..method(ident("toBuilder", mark.span), Flags::PUBLIC, Vec::new(), result)
            });
        }
    }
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

//! `@Builder`.

use super::class::{Class, Property};
use super::constructors::{CONSTRUCTORS, add_assigning};
use super::kinds::Kind;
use super::marks::Mark;
use super::naming::capitalized;
use super::setters::{Setters, Slot, build_name, check_written_builder, class_name, factory_name, has_valid_names};
use super::synthesis::{
    self, constructor, copied, generic, ident, member_type, method, named, simple_name, type_arguments, variables,
};
use super::template::Template;
use super::{jackson, placement};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{ClassKind, Ident, MethodDecl, TypeParam, TypeRef, TypeRefKind};

/// The constructor or method that `build()` calls.
struct Target {
    mark: Mark,
    jacksonized: Option<Mark>,
    slots: Vec<Slot>,
    /// Absent for a constructor.
    method: Option<Name>,
    type_params: Vec<TypeParam>,
    result: TypeRef,
    throws: Vec<TypeRef>,
    /// [`Flags::STATIC`], unless it is an instance method.
    context: Flags,
}

pub(super) fn generate(class: &mut Class<'_>) {
    let of_methods: Vec<_> = class.methods().filter_map(|it| Target::of_method(class, it)).collect();
    for target in Target::of_class(class).into_iter().chain(of_methods) {
        target.add_builder(class);
    }
}

impl Target {
    fn of_class(class: &mut Class<'_>) -> Option<Self> {
        let mark = class.marks.get(Kind::Builder)?.clone();
        let slots = Slot::of_fields(class, &mark);
        let has_constructor = class.constructors().next().is_some() || class.marks.first_of(&CONSTRUCTORS).is_some();
        if class.decl.kind == ClassKind::Class && !has_constructor {
            add_assigning(class, &mark, Flags::empty(), &class.assignable_properties(), false);
        }
        Some(Self {
            mark,
            jacksonized: class.marks.get(Kind::Jacksonized).cloned(),
            slots,
            method: None,
            type_params: copied(&class.decl.type_params),
            result: class.this_type(),
            throws: Vec::new(),
            context: Flags::STATIC,
        })
    }

    fn of_method(class: &Class<'_>, decl: &MethodDecl) -> Option<Self> {
        let marks = class.lombok.marks(&decl.modifiers);
        let mark = marks.get(Kind::Builder).filter(|it| placement::takes_static_members(class, it))?.clone();
        let params = if decl.modifiers.flags.contains(Flags::COMPACT) { &class.decl.components } else { &decl.params };
        let (type_params, result, context) = match &decl.result {
            Some(result) => (&decl.type_params, result.clone(), decl.modifiers.flags & Flags::STATIC),
            None if !decl.type_params.is_empty() => {
                let places = "a constructor without type parameters";
                class.lombok.report(mark.whole, Misplaced { what: mark.label(), places });
                return None;
            }
            None => (&class.decl.type_params, class.this_type(), Flags::STATIC),
        };
        let property = |it| Property { style: class.style.without_prefixes(), ..class.property(it, Flags::empty()) };
        Some(Self {
            mark,
            jacksonized: marks.get(Kind::Jacksonized).cloned(),
            slots: params.iter().map(|it| Slot::new(class, property(it))).collect(),
            method: decl.result.as_ref().map(|_| decl.name.name),
            type_params: copied(type_params),
            result,
            throws: decl.throws.clone(),
            context,
        })
    }

    fn add_builder(&self, class: &mut Class<'_>) {
        let (lombok, mark) = (class.lombok, &self.mark);
        let name = ident(&class_name(class, mark.name("builderClassName"), &self.result_name()), mark.span);
        let Some(access) = self.check(class, name) else { return };
        let ty = self.builder_type(class, name, variables(&self.type_params));
        let build_body = lombok.body(mark.whole, |it| self.build(it, class));
        let for_jackson = self.jacksonized.as_ref().map(|it| jackson::connect(class, it, mark, &name.name));

        let mut builder = class.member_class(synthesis::class(name, access | self.context, self.type_params.clone()));
        builder.decl.modifiers.annotations.extend(for_jackson.into_iter().flatten());
        let within = if access == Flags::PROTECTED { Flags::PUBLIC } else { access };
        let setters = Setters { mark, access: within, result: ty.clone(), itself: "this" };
        setters.add_fields(&mut builder, &self.slots);
        if builder.constructors().next().is_none() {
            let body = lombok.body(mark.whole, |_| String::new());
            builder.add(MethodDecl { body, ..constructor(name, Flags::empty(), Vec::new()) });
        }
        setters.add_methods(&mut builder, &self.slots);
        let build = method(build_name(mark), within, Vec::new(), self.result.clone());
        if !builder.has_written_method(&build.name.name) {
            builder.add_if_absent(MethodDecl { throws: self.throws.clone(), body: build_body, ..build });
        }
        setters.add_to_string(&mut builder, &self.slots, false);

        if let Some(factory) = factory_name(class, mark) {
            let body = lombok.body(mark.whole, |it| match self.context.is_empty() {
                true => format!("return this.new {}{}();", name.name, it.type_arguments(variables(&self.type_params))),
                false => format!("return new {}();", it.ty(&ty)),
            });
            let factory = method(factory, access | self.context, Vec::new(), ty);
            class.add(MethodDecl { type_params: self.type_params.clone(), body, ..factory });
        }
        if mark.is_set("toBuilder") {
            self.add_to_builder(class, name, access);
        }
    }

    /// Gives the builder's access, unless there is an error.
    fn check(&self, class: &Class<'_>, name: Ident) -> Option<Flags> {
        let (lombok, mark) = (class.lombok, &self.mark);
        let is_in_interface = class.decl.kind == ClassKind::Interface;
        if let Some(written) = class.written_class(name)
            && written.modifiers.flags & Flags::STATIC != self.context
            && !is_in_interface
        {
            let wanted = if self.context.is_empty() { "an inner class" } else { "a static class" };
            lombok.report(mark.whole, UnfitMemberClass { name: name.name, wanted });
            return None;
        }
        if class.written_class(name).is_some() && is_in_interface {
            lombok.give_up(mark.whole, "a builder that is partly written, in an interface,");
        }
        check_written_builder(class, mark, name);
        let is_variable = self.type_params.iter().any(|it| self.result.kind == TypeRefKind::Name(it.name.name));
        if is_variable && mark.name("builderClassName").is_none() {
            lombok.report(mark.whole, UnnamedBuilder {});
        }
        let access = mark.access("access", Flags::PUBLIC);
        if access.is_none() {
            lombok.report(mark.whole, BuilderWithoutAccess {});
        }
        access.filter(|_| has_valid_names(class, mark))
    }

    fn builder_type(&self, class: &Class<'_>, name: Ident, arguments: impl IntoIterator<Item = TypeRef>) -> TypeRef {
        let outer = if self.context.is_empty() { class.this_type() } else { named(&class.path()) };
        generic(member_type(outer, &name.name), arguments)
    }

    fn build(&self, template: &Template, class: &Class<'_>) -> String {
        let mut code: String =
            self.slots.iter().filter_map(|it| Some(it.singular.as_ref()?.collect(template, "this"))).collect();
        for slot in self.slots.iter().filter(|it| it.property.has_default()) {
            let (ty, field, default) = (template.ty(&slot.property.ty), slot.field(), slot.default(template, class));
            code += &format!("{ty} {field} = this.{field}; if (!this.{}$set) {field} = {default};", slot.name);
        }
        let argument = |it: &Slot| match it.singular.is_some() || it.property.has_default() {
            true => it.field(),
            false => format!("this.{}", it.name),
        };
        let arguments = self.slots.iter().map(argument).collect::<Vec<_>>().join(", ");
        let Some(method) = self.method else {
            return format!("{code} return new {}({arguments});", template.ty(&self.result));
        };
        let start = if self.result.kind == TypeRefKind::Void { "" } else { "return" };
        let (object, types) = (if self.context.is_empty() { ".this" } else { "" }, variables(&self.type_params));
        format!(
            "{code} {start} {}{object}.{}{method}({arguments});",
            class.decl.name.name,
            template.type_arguments(types)
        )
    }

    fn add_to_builder(&self, class: &mut Class<'_>, name: Ident, access: Flags) {
        let (lombok, mark) = (class.lombok, &self.mark);
        // Each type parameter of a method stands for the class's own at the same place in the result.
        let argument = |param: &TypeParam| {
            let index =
                type_arguments(&self.result).iter().position(|it| it.kind == TypeRefKind::Name(param.name.name))?;
            variables(&class.decl.type_params).nth(index)
        };
        let arguments: Option<Vec<_>> = self.type_params.iter().map(argument).collect();
        let Some(arguments) = arguments.filter(|_| simple_name(&self.result) == Some(class.decl.name.name)) else {
            return lombok.report(mark.whole, NoWayToBuilder {});
        };
        if class.method_like("toBuilder", 0).is_some_and(|it| !it.modifiers.is_generated()) {
            return lombok.report(mark.whole, AlreadyWritten { name: "toBuilder".to_owned() });
        }
        if self.context.is_empty() {
            lombok.give_up(mark.whole, "`toBuilder` for an instance method");
        }
        let ty = self.builder_type(class, name, arguments);
        self.slots.iter().for_each(|slot| _ = slot.obtained(class, "this", ""));
        let body = lombok.body(mark.whole, |it| self.filled_builder(it, class, &it.ty(&ty)));
        class.add_if_absent(MethodDecl { body, ..method(ident("toBuilder", mark.span), access, Vec::new(), ty) });
    }

    fn filled_builder(&self, template: &Template, class: &Class<'_>, ty: &str) -> String {
        let prefix =
            format!("{}.{}", class.decl.name.name, template.type_arguments(variables(&class.decl.type_params)));
        let (mut calls, mut chain, mut collections) = (String::new(), format!("new {ty}()"), String::new());
        for slot in &self.slots {
            let ((mut value, is_call), setter) = (slot.obtained(class, "this", &prefix), slot.setter(&self.mark));
            if is_call {
                calls += &format!("final {} {} = {value};", template.ty(&slot.property.ty), slot.name);
                value.clone_from(&slot.name);
            }
            match slot.singular {
                Some(_) => collections += &format!("if ({value} != null) builder.{setter}({value});"),
                None => chain += &format!(".{setter}({value})"),
            }
        }
        match collections.is_empty() {
            true => format!("{calls} return {chain};"),
            false => format!("{calls} final {ty} builder = {chain}; {collections} return builder;"),
        }
    }

    fn result_name(&self) -> String {
        match self.result.without_annotations().kind {
            TypeRefKind::Primitive(primitive) => capitalized(primitive.keyword()),
            _ => simple_name(&self.result).map_or_else(|| "Void".to_owned(), |name| name.to_string()),
        }
    }
}

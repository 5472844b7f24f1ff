//! A class while members are being added to it.

use std::sync::Arc;

use bromo_project::LombokConfig;

use super::copying::Copies;
use super::kinds::Kind;
use super::marks::Marks;
use super::naming::Style;
use super::synthesis::{
    annotation, generic, ident, member_type, named, omitted, primitive, simple_name, type_of, variables,
};
use super::{Expander, Form};
use crate::flags::Flags;
use crate::tree::{ClassDecl, ClassKind, Ident, Member, MethodDecl, Span, TypeRef, TypeRefKind, VariableDecl};

pub(super) struct Class<'a> {
    pub(super) lombok: &'a Expander<'a>,
    pub(super) decl: &'a mut ClassDecl,
    pub(super) marks: Marks,
    pub(super) style: Style,
    pub(super) around: Surroundings,
}

/// What a class takes from the place where it is declared.
#[derive(Clone)]
pub(super) struct Surroundings {
    style: Style,
    pub(super) nesting: Nesting,
    /// The enclosing class, unless it has no name: its dotted path, and the type of its `this`.
    outer: Option<(String, TypeRef)>,
    /// Whether every enclosing class is top-level or static.
    pub(super) is_static: bool,
    pub(super) is_in_body: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nesting {
    TopLevel,
    Member,
    MemberOfInterface,
    Local,
}

/// A field, a record's component, or a parameter that a builder fills in.
#[derive(Clone)]
pub(super) struct Property {
    pub(super) name: Ident,
    pub(super) ty: TypeRef,
    pub(super) flags: Flags,
    pub(super) is_initialized: bool,
    pub(super) marks: Marks,
    pub(super) style: Style,
    pub(super) copies: Copies,
}

impl Surroundings {
    pub(super) fn outermost(config: &LombokConfig, is_local: bool) -> Self {
        let nesting = if is_local { Nesting::Local } else { Nesting::TopLevel };
        Self { style: Style::of_config(config), nesting, outer: None, is_static: !is_local, is_in_body: is_local }
    }
}

impl<'a> Class<'a> {
    pub(super) fn new(lombok: &'a Expander<'a>, decl: &'a mut ClassDecl, around: &Surroundings) -> Self {
        let marks = lombok.marks(&decl.modifiers).in_order_of_handling();
        Self { style: around.style.overridden_by(&marks), lombok, decl, marks, around: around.clone() }
    }

    /// Gives the surroundings of its member classes.
    pub(super) fn finish(mut self) -> Surroundings {
        let within = self.within();
        if self.lombok.form == Form::Outline && within.nesting == Nesting::Member {
            self.forget_initializers();
        }
        let fields =
            self.decl.members.iter_mut().filter_map(|it| if let Member::Field(it) = it { Some(it) } else { None });
        let of_variables = fields.chain(&mut self.decl.components).map(|it| &mut it.modifiers);
        of_variables.chain([&mut self.decl.modifiers]).for_each(|it| self.lombok.remove_passed_annotations(it));
        within
    }

    /// The outline has kept those that could be constant, in case Lombok made their fields final.
    fn forget_initializers(&mut self) {
        for member in &mut self.decl.members {
            if let Member::Field(VariableDecl { modifiers, init: Some(init), .. }) = member
                && !modifiers.flags.contains(Flags::FINAL)
            {
                *init = omitted(Span::default());
            }
        }
    }

    fn within(&self) -> Surroundings {
        let is_interface = matches!(self.decl.kind, ClassKind::Interface | ClassKind::Annotation);
        Surroundings {
            style: self.style.clone(),
            nesting: if is_interface { Nesting::MemberOfInterface } else { Nesting::Member },
            outer: (!self.decl.name.name.is_empty() && !self.decl.implicit).then(|| (self.path(), self.this_type())),
            is_static: self.around.is_static && self.is_static(),
            is_in_body: self.around.is_in_body,
        }
    }

    /// Whether it has no enclosing instance.
    pub(super) fn is_static(&self) -> bool {
        matches!(self.around.nesting, Nesting::TopLevel | Nesting::MemberOfInterface)
            || self.decl.kind != ClassKind::Class
            || self.decl.modifiers.flags.contains(Flags::STATIC)
    }

    /// Its name, for something that comes from `origin`.
    pub(super) fn name_at(&self, origin: Span) -> Ident {
        Ident { span: origin, ..self.decl.name }
    }

    /// With the names of the classes that it is a member of.
    pub(super) fn path(&self) -> String {
        let name = self.decl.name.name;
        self.around.outer.as_ref().map_or_else(|| name.to_string(), |(outer, _)| format!("{outer}.{name}"))
    }

    pub(super) fn this_type(&self) -> TypeRef {
        let name = match &self.around.outer {
            Some((_, outer)) if !self.is_static() => member_type(outer.clone(), &self.decl.name.name),
            _ => named(&self.path()),
        };
        generic(name, variables(&self.decl.type_params))
    }

    /// Whether it extends a class other than `Object`.
    pub(super) fn has_superclass(&self) -> bool {
        self.decl.superclass.as_ref().is_some_and(|it| !matches!(&*it.dotted("."), "Object" | "java.lang.Object"))
    }

    /// Its components and all the fields that are written in it.
    pub(super) fn all_properties(&self) -> Vec<Property> {
        let components = self.decl.components.iter().map(|it| self.property(it, Flags::PRIVATE | Flags::FINAL));
        let fields = self.fields().filter(|it| !it.modifiers.is_generated());
        components.chain(fields.map(|it| self.property(it, it.modifiers.flags))).collect()
    }

    /// Without enum constants, and without the fields whose `$` marks them as a tool's own.
    pub(super) fn properties(&self) -> Vec<Property> {
        let mut properties = self.all_properties();
        properties.retain(|it| !it.flags.contains(Flags::ENUM) && !it.is_hidden());
        properties
    }

    /// The fields that a constructor can give a value.
    pub(super) fn assignable_properties(&self) -> Vec<Property> {
        self.properties().into_iter().filter(Property::is_assignable).collect()
    }

    pub(super) fn property(&self, decl: &VariableDecl, flags: Flags) -> Property {
        let marks = self.lombok.marks(&decl.modifiers);
        let is_deprecated =
            decl.modifiers.annotations.iter().any(|it| simple_name(&it.ty).is_some_and(|it| it == "Deprecated"));
        Property {
            name: decl.name,
            ty: decl.ty.clone().unwrap_or_else(|| type_of(TypeRefKind::Error)),
            flags: if is_deprecated { flags | Flags::DEPRECATED_BY_DOC } else { flags },
            is_initialized: decl.init.is_some() && !flags.contains(Flags::BLANK),
            style: self.style.overridden_by(&marks),
            copies: self.lombok.copies(&decl.modifiers.annotations),
            marks,
        }
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &VariableDecl> {
        self.decl.members.iter().filter_map(|it| if let Member::Field(it) = it { Some(it) } else { None })
    }

    pub(super) fn field(&self, name: &str) -> Option<&VariableDecl> {
        self.fields().find(|it| it.name.name == name)
    }

    pub(super) fn field_mut(&mut self, name: Ident) -> Option<&mut VariableDecl> {
        self.decl.members.iter_mut().find_map(|member| match member {
            Member::Field(field) if field.name == name => Some(field),
            _ => None,
        })
    }

    /// With the constructors.
    pub(super) fn methods(&self) -> impl Iterator<Item = &MethodDecl> {
        self.decl.members.iter().filter_map(|it| if let Member::Method(it) = it { Some(&**it) } else { None })
    }

    /// Those that keep Lombok from generating another like them.
    pub(super) fn counted_methods(&self) -> impl Iterator<Item = &MethodDecl> {
        self.methods().filter(|it| self.counts(it))
    }

    pub(super) fn counts(&self, method: &MethodDecl) -> bool {
        method.modifiers.is_generated() || !self.lombok.marks(&method.modifiers).has(Kind::Tolerate)
    }

    pub(super) fn constructors(&self) -> impl Iterator<Item = &MethodDecl> {
        self.methods().filter(|it| it.result.is_none() && self.counts(it))
    }

    /// Lombok compares neither case nor the types of parameters.
    pub(super) fn method_like(&self, name: &str, arity: usize) -> Option<&MethodDecl> {
        let takes_as_many = |it: &MethodDecl| match it.params.last() {
            Some(last) if last.modifiers.flags.contains(Flags::VARARGS) => it.params.len() - 1 <= arity,
            _ => it.params.len() == arity,
        };
        self.methods().find(|it| {
            it.result.is_some() && it.name.name.eq_ignore_ascii_case(name) && takes_as_many(it) && self.counts(it)
        })
    }

    pub(super) fn has_method(&self, name: &str, arity: usize) -> bool {
        self.method_like(name, arity).is_some()
    }

    /// Whatever its parameters.
    pub(super) fn has_written_method(&self, name: &str) -> bool {
        self.counted_methods().any(|it| it.name.name == name && it.result.is_some() && !it.modifiers.is_generated())
    }

    pub(super) fn add(&mut self, mut method: MethodDecl) {
        // Flow analysis tells a method's own variables by their positions.
        if let Some(span) = method.body.as_ref().map(|it| it.span).filter(|_| self.lombok.spells_out()) {
            method.span = span;
            method.params.iter_mut().for_each(|it| (it.span, it.name.span) = (span, span));
        }
        let annotations = &mut method.modifiers.annotations;
        if method.modifiers.flags.contains(Flags::DEPRECATED_BY_DOC) && self.lombok.form != Form::Written {
            annotations.insert(0, annotation("java.lang.Deprecated", Vec::new()));
        }
        self.lombok.mark_as_generated(annotations);
        self.decl.members.push(Member::Method(Box::new(method)));
    }

    pub(super) fn add_if_absent(&mut self, method: MethodDecl) {
        if !self.has_method(&method.name.name, method.params.len()) {
            self.add(method);
        }
    }

    /// It comes before the fields that are written, so that every initializer may use it.
    pub(super) fn add_field_if_absent(&mut self, mut field: VariableDecl) {
        self.lombok.mark_as_generated(&mut field.modifiers.annotations);
        self.add_unmarked_field_if_absent(field);
    }

    pub(super) fn add_unmarked_field_if_absent(&mut self, field: VariableDecl) {
        if self.field(&field.name.name).is_some() {
            return;
        }
        let skipped =
            Flags::GENERATED | if field.modifiers.flags.contains(Flags::ENUM) { Flags::GENERATED } else { Flags::ENUM };
        let leads = |it: &&Member| matches!(it, Member::Field(it) if it.modifiers.flags.intersects(skipped));
        let index = self.decl.members.iter().take_while(leads).count();
        self.decl.members.insert(index, Member::Field(field));
    }

    pub(super) fn written_class(&self, name: Ident) -> Option<&ClassDecl> {
        self.decl.members.iter().find_map(|member| match member {
            Member::Class(it) if it.name.name == name.name && !it.modifiers.is_generated() => Some(&**it),
            _ => None,
        })
    }

    /// The member class that is written under the name of `empty`, for Lombok to fill in. Failing that, `empty` itself.
    pub(super) fn member_class(&mut self, mut empty: ClassDecl) -> Class<'_> {
        let (within, name) = (self.within(), empty.name.name);
        let members = &mut self.decl.members;
        let written = members.iter().position(|it| matches!(it, Member::Class(it) if it.name.name == name));
        let index = written.unwrap_or_else(|| {
            self.lombok.mark_as_generated(&mut empty.modifiers.annotations);
            members.push(Member::Class(Arc::new(empty)));
            members.len() - 1
        });
        let Member::Class(decl) = &mut members[index] else { unreachable!("a class was found or put there") };
        Class::new(self.lombok, Arc::make_mut(decl), &within)
    }

    /// The expression by which its own code reads a field.
    pub(super) fn own_field(&self, name: Ident, flags: Flags) -> String {
        let owner = if flags.contains(Flags::STATIC) { self.decl.name.name.as_str() } else { "this" };
        format!("{owner}.{}", name.name)
    }
}

impl Property {
    pub(super) fn is_static(&self) -> bool {
        self.flags.intersects(Flags::STATIC | Flags::ENUM)
    }

    pub(super) fn is_final(&self) -> bool {
        self.flags.intersects(Flags::FINAL | Flags::ENUM)
    }

    pub(super) fn is_hidden(&self) -> bool {
        self.name.name.starts_with('$')
    }

    pub(super) fn is_assignable(&self) -> bool {
        !(self.is_static() || self.is_final() && self.is_initialized)
    }

    /// Whether `@Builder.Default` has taken its initializer.
    pub(super) fn has_default(&self) -> bool {
        self.flags.contains(Flags::BLANK)
    }

    pub(super) fn needs_null_check(&self) -> bool {
        self.copies.says_non_null && primitive(&self.ty).is_none()
    }

    /// What a method that stands for this property has of its flags.
    pub(super) fn deprecation(&self) -> Flags {
        self.flags & Flags::DEPRECATED_BY_DOC
    }

    /// A name for something that comes from this property.
    pub(super) fn derived(&self, name: &str) -> Ident {
        ident(name, self.name.span)
    }

    /// Without the prefix that `@Accessors` names.
    pub(super) fn plain_name(&self) -> String {
        self.style.without_prefix(&self.name.name).unwrap_or_else(|| self.name.name.to_string())
    }
}

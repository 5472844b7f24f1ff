//! A class while members are being added to it.

use std::sync::Arc;

use super::Expander;
use super::marks::{Kind, Marks};
use super::naming::Style;
use super::synthesis::{generic, ident, named, simple_name, type_of, variables};
use crate::flags::Flags;
use crate::tree::{ClassDecl, Ident, Member, MethodDecl, Span, TypeRef, TypeRefKind, VariableDecl};

pub(super) struct Class<'a> {
    pub(super) lombok: &'a Expander<'a>,
    pub(super) decl: &'a mut ClassDecl,
    pub(super) marks: Marks,
    pub(super) style: Style,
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
}

impl<'a> Class<'a> {
    pub(super) fn new(lombok: &'a Expander<'a>, decl: &'a mut ClassDecl, around: &Style) -> Self {
        let marks = lombok.marks(&decl.modifiers);
        Self { style: around.overridden_by(&marks), lombok, decl, marks }
    }

    /// Gives the style for its member classes.
    pub(super) fn finish(self) -> Style {
        let fields =
            self.decl.members.iter_mut().filter_map(|it| if let Member::Field(it) = it { Some(it) } else { None });
        let of_variables = fields.chain(&mut self.decl.components).map(|it| &mut it.modifiers);
        of_variables.chain([&mut self.decl.modifiers]).for_each(|it| self.lombok.remove_passed_annotations(it));
        self.style
    }

    /// Its name, for something that comes from `origin`.
    pub(super) fn name_at(&self, origin: Span) -> Ident {
        Ident { span: origin, ..self.decl.name }
    }

    pub(super) fn this_type(&self) -> TypeRef {
        generic(named(&self.decl.name.name), variables(&self.decl.type_params))
    }

    /// Without enum constants, and without the fields whose `$` marks them as a tool's own.
    pub(super) fn properties(&self) -> Vec<Property> {
        let components = self.decl.components.iter().map(|it| self.property(it, Flags::PRIVATE | Flags::FINAL));
        let fields = self.fields().map(|it| self.property(it, it.modifiers.flags));
        components
            .chain(fields)
            .filter(|it| !it.flags.contains(Flags::ENUM) && !it.name.name.starts_with('$'))
            .collect()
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
            marks,
        }
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &VariableDecl> {
        self.decl.members.iter().filter_map(|it| if let Member::Field(it) = it { Some(it) } else { None })
    }

    /// With the constructors.
    pub(super) fn methods(&self) -> impl Iterator<Item = &MethodDecl> {
        self.decl.members.iter().filter_map(|it| if let Member::Method(it) = it { Some(&**it) } else { None })
    }

    /// Those that keep Lombok from generating another like them.
    pub(super) fn counted_methods(&self) -> impl Iterator<Item = &MethodDecl> {
        self.methods().filter(|it| !self.lombok.marks(&it.modifiers).has(Kind::Tolerate))
    }

    pub(super) fn constructors(&self) -> impl Iterator<Item = &MethodDecl> {
        self.counted_methods().filter(|it| it.result.is_none())
    }

    /// Lombok compares neither case nor the types of parameters.
    pub(super) fn has_method(&self, name: &str, arity: usize) -> bool {
        let takes_as_many = |it: &MethodDecl| match it.params.last() {
            Some(last) if last.modifiers.flags.contains(Flags::VARARGS) => it.params.len() - 1 <= arity,
            _ => it.params.len() == arity,
        };
        let counts = |it: &MethodDecl| !self.lombok.marks(&it.modifiers).has(Kind::Tolerate);
        self.methods()
            .any(|it| it.result.is_some() && it.name.name.eq_ignore_ascii_case(name) && takes_as_many(it) && counts(it))
    }

    pub(super) fn add(&mut self, method: MethodDecl) {
        self.decl.members.push(Member::Method(Box::new(method)));
    }

    pub(super) fn add_if_absent(&mut self, method: MethodDecl) {
        if !self.has_method(&method.name.name, method.params.len()) {
            self.add(method);
        }
    }

    pub(super) fn add_field_if_absent(&mut self, field: VariableDecl) {
        if self.fields().all(|it| it.name.name != field.name.name) {
            self.decl.members.push(Member::Field(field));
        }
    }

    /// The member class that is written under the name of `empty`, for Lombok to fill in. Failing that, `empty` itself.
    pub(super) fn member_class(&mut self, empty: ClassDecl) -> Class<'_> {
        let (members, name) = (&mut self.decl.members, empty.name.name);
        let written = members.iter().position(|it| matches!(it, Member::Class(it) if it.name.name == name));
        let index = written.unwrap_or_else(|| {
            members.push(Member::Class(Arc::new(empty)));
            members.len() - 1
        });
        let Member::Class(decl) = &mut members[index] else { unreachable!("a class was found or put there") };
        Class::new(self.lombok, Arc::make_mut(decl), &self.style)
    }
}

impl Property {
    pub(super) fn is_static(&self) -> bool {
        self.flags.contains(Flags::STATIC)
    }

    pub(super) fn is_final(&self) -> bool {
        self.flags.contains(Flags::FINAL)
    }

    pub(super) fn is_assignable(&self) -> bool {
        !(self.is_static() || self.is_final() && self.is_initialized)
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

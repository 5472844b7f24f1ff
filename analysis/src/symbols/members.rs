//! The fields, methods and constructors that a class declares.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Annotation, Lazy, Origin, binary, source_members};
use crate::Context;
use crate::constant::{self, Constant};
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Frame, Place};
use crate::tree::Member;
use crate::types::{ClassId, MethodType, Ty, known};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldId {
    pub class: ClassId,
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodId {
    pub class: ClassId,
    pub index: u32,
}

pub struct Field {
    pub id: FieldId,
    pub name: Name,
    pub flags: Flags,
    pub ty: Ty,
    /// Its place in [`crate::tree::ClassDecl::members`], or that of the member that it comes from. Absent if it is implicit.
    pub member: Option<u32>,
    pub(super) constant: Lazy<Option<Constant>>,
    pub(super) annotations: Lazy<Vec<Annotation>>,
}

/// A method, or a constructor: that is named `<init>`, returns `void` and has no parameter for an enclosing instance.
pub struct Method {
    pub id: MethodId,
    pub name: Name,
    pub flags: Flags,
    pub ty: MethodType,
    /// Whether this is an annotation's element with a default value.
    pub has_default_value: bool,
    /// Its place in [`crate::tree::ClassDecl::members`], or that of the member that it comes from. Absent if it is implicit.
    pub member: Option<u32>,
    pub(super) annotations: Lazy<Vec<Annotation>>,
}

/// In order of declaration. A record's fields and an enum's implicit methods come first, other implicit methods last.
#[derive(Default)]
pub struct Members {
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
    /// A record's components, with their types.
    pub components: Vec<(Name, Ty)>,
    fields_by_name: FxHashMap<Name, u32>,
    methods_by_name: FxHashMap<Name, SmallVec<[u32; 4]>>,
}

impl Members {
    pub fn field_named(&self, name: Name) -> Option<&Field> {
        self.fields_by_name.get(&name).map(|&index| &self.fields[index as usize])
    }

    /// Leaves out a method that is a [`Flags::DUPLICATE`].
    pub fn methods_named(&self, name: Name) -> impl Iterator<Item = &Method> {
        let indexes = self.methods_by_name.get(&name).map_or(&[][..], |indexes| indexes);
        indexes.iter().map(|&index| &self.methods[index as usize])
    }

    pub fn constructors(&self) -> impl Iterator<Item = &Method> {
        self.methods_named(known().init)
    }

    fn shrunk(mut self) -> Self {
        self.fields.shrink_to_fit();
        self.methods.shrink_to_fit();
        self
    }

    pub(super) fn next_field(&self, class: ClassId) -> FieldId {
        FieldId { class, index: self.fields.len() as u32 }
    }

    pub(super) fn next_method(&self, class: ClassId) -> MethodId {
        MethodId { class, index: self.methods.len() as u32 }
    }

    pub(super) fn add_field(&mut self, mut field: Field) {
        if *self.fields_by_name.entry(field.name).or_insert(field.id.index) != field.id.index {
            field.flags |= Flags::DUPLICATE;
        }
        self.fields.push(field);
    }

    pub(super) fn add_method(&mut self, method: Method) {
        if !method.flags.contains(Flags::DUPLICATE) {
            self.methods_by_name.entry(method.name).or_default().push(method.id.index);
        }
        self.methods.push(method);
    }
}

impl Field {
    pub fn is_static(&self) -> bool {
        self.flags.contains(Flags::STATIC)
    }
}

impl Method {
    pub fn is_static(&self) -> bool {
        self.flags.contains(Flags::STATIC)
    }

    pub fn is_abstract(&self) -> bool {
        self.flags.contains(Flags::ABSTRACT)
    }

    pub fn is_varargs(&self) -> bool {
        self.flags.contains(Flags::VARARGS)
    }

    pub fn is_constructor(&self) -> bool {
        self.name == known().init
    }

    /// JLS 12.1.4, as of Java 25: whether a program can start here.
    pub fn is_candidate_main(&self) -> bool {
        let params = &self.ty.params[..];
        self.name == "main"
            && !self.flags.contains(Flags::PRIVATE)
            && self.ty.result == Ty::VOID
            && (params.is_empty() || params == [Ty::array(known().string)])
    }
}

impl Context<'_> {
    /// The file that is being checked then depends on every member. Where it needs only some, ask for those.
    pub fn members(&self, id: ClassId) -> &Members {
        self.record(|recorder| recorder.all_members(id));
        self.unrecorded_members(id)
    }

    pub fn declared_field(&self, class: ClassId, name: Name) -> Option<&Field> {
        self.record(|recorder| recorder.member(name));
        self.unrecorded_members(class).field_named(name)
    }

    /// Leaves out a method that is a [`Flags::DUPLICATE`].
    pub fn declared_methods(&self, class: ClassId, name: Name) -> impl Iterator<Item = &Method> {
        self.record(|recorder| recorder.member(name));
        self.unrecorded_members(class).methods_named(name)
    }

    pub fn constructors(&self, class: ClassId) -> impl Iterator<Item = &Method> {
        self.declared_methods(class, known().init)
    }

    /// For a caller that records what it reads of them.
    pub(crate) fn unrecorded_members(&self, id: ClassId) -> &Members {
        let class = self.class(id);
        let compute = |cx: &Context<'_>| match &class.origin {
            Origin::Source { decl, scope, .. } => {
                source_members::complete(cx, class, decl, &scope.with(Frame::Class(id)))
            }
            Origin::Binary(file) => binary::members(cx, class, file),
            Origin::Missing(_) => Members::default(),
        };
        class.phases.members.get_or(|| self.completing(class, compute).shrunk())
    }

    /// Gives a class whose members have not been asked for these static methods, and nothing else.
    pub(crate) fn declare_static_methods(&self, class: ClassId, methods: Vec<(Name, MethodType)>) -> &[Method] {
        let mut members = Members::default();
        for (name, ty) in methods {
            let (id, annotations) = (members.next_method(class), Vec::new().into());
            let flags = Flags::STATIC;
            members.add_method(Method { id, name, flags, ty, has_default_value: false, member: None, annotations });
        }
        &self.class(class).phases.members.keep(members).methods
    }

    pub fn field(&self, id: FieldId) -> &Field {
        &self.unrecorded_members(id.class).fields[id.index as usize]
    }

    pub fn method(&self, id: MethodId) -> &Method {
        &self.unrecorded_members(id.class).methods[id.index as usize]
    }

    /// JLS 4.12.4: the value of a constant variable.
    pub fn constant_value(&self, field: &Field) -> Option<Constant> {
        let class = self.class(field.id.class);
        let compute = |cx: &Context<'_>| {
            let Origin::Source { decl, scope, .. } = &class.origin else { return None };
            let Member::Field(variable) = &decl.members[field.member? as usize] else { return None };
            let init =
                variable.init.as_ref().filter(|_| field.flags & (Flags::FINAL | Flags::BLANK) == Flags::FINAL)?;
            let scope =
                scope.with(Frame::Class(field.id.class)).in_member(Place::Field(field.id), field.is_static(), &[]);
            constant::evaluate(cx, &scope, init)?.cast(field.ty)
        };
        self.in_progress.complete(&field.constant, || self.completing(class, compute), || None).into_owned()
    }
}

//! Pairs the declarations of a whole file with the symbols that were made from its outline.

use std::sync::Arc;

use super::{Field, Method};
use crate::Context;
use crate::flags::Flags;
use crate::program::FileId;
use crate::tree::{ClassDecl, Initializer, Member, MethodDecl, Unit, VariableDecl};
use crate::types::ClassId;

pub enum DeclaredMember<'a, 't> {
    Field(&'a Field, &'t VariableDecl),
    Method(&'a Method, &'t MethodDecl),
    /// With its place among the members.
    Initializer(u32, &'t Initializer),
    /// A class has no symbol if it repeats another's name or binary name.
    Class(Option<ClassId>, &'t Arc<ClassDecl>),
}

impl Context<'_> {
    /// The top-level classes of `unit`, which is the whole of `file`. One that repeats another's name has no symbol.
    pub fn top_level_classes<'t>(&self, file: FileId, unit: &'t Unit) -> Vec<(Option<ClassId>, &'t Arc<ClassDecl>)> {
        let package = self.program.package_of(file);
        (self.program.outline(file).classes.iter().zip(&unit.classes))
            .map(|(outline, decl)| {
                (self.if_made_from(self.program.declared_class(file, package, decl.name.name), outline), decl)
            })
            .collect()
    }

    /// The top-level and member classes that are written in `unit` and have symbols, outermost first.
    pub fn declared_classes<'t>(&self, file: FileId, unit: &'t Unit) -> Vec<(ClassId, &'t Arc<ClassDecl>)> {
        let mut classes = self.classes_with_generated(file, unit);
        classes.retain(|(_, decl)| !decl.modifiers.is_generated());
        classes
    }

    pub(crate) fn classes_with_generated<'t>(
        &self,
        file: FileId,
        unit: &'t Unit,
    ) -> Vec<(ClassId, &'t Arc<ClassDecl>)> {
        let mut classes: Vec<_> =
            self.top_level_classes(file, unit).into_iter().filter_map(|(id, decl)| Some((id?, decl))).collect();
        let mut next = 0;
        while let Some(&(class, decl)) = classes.get(next) {
            for (index, member) in decl.members.iter().enumerate() {
                if let Member::Class(member) = member {
                    classes.extend(self.member_class_at(class, index).map(|id| (id, member)));
                }
            }
            next += 1;
        }
        classes
    }

    /// The members that are written in `decl`, which is the whole declaration of `class`, in source order.
    pub fn declared_members<'t>(&self, class: ClassId, decl: &'t ClassDecl) -> Vec<DeclaredMember<'_, 't>> {
        let members = self.members(class);
        let mut fields = members.fields.iter().filter(|field| field.member.is_some());
        let mut methods = members.methods.iter().filter(|method| method.member.is_some());
        let pair = |(index, member): (usize, &'t Member)| {
            let pair = match member {
                Member::Field(decl) => DeclaredMember::Field(fields.next()?, decl),
                Member::Method(decl) => DeclaredMember::Method(methods.next()?, decl),
                Member::Initializer(initializer) => DeclaredMember::Initializer(index as u32, initializer),
                Member::Class(decl) => DeclaredMember::Class(self.member_class_at(class, index), decl),
            };
            (!member.is_generated()).then_some(pair)
        };
        decl.members.iter().enumerate().filter_map(pair).collect()
    }

    /// The declaration of a method in `decl`, which is its class. Absent for an implicit method.
    pub fn method_declaration<'t>(&self, method: &Method, decl: &'t ClassDecl) -> Option<&'t MethodDecl> {
        let as_method = |member: &'t Member| if let Member::Method(it) = member { Some(&**it) } else { None };
        if !method.flags.contains(Flags::DELEGATED) {
            return as_method(decl.members.get(method.member? as usize)?);
        }
        let earlier = &self.members(method.id.class).methods[..method.id.index as usize];
        let mut delegated =
            decl.members.iter().filter_map(as_method).filter(|it| it.modifiers.flags.contains(Flags::DELEGATED));
        delegated.nth(earlier.iter().filter(|it| it.flags.contains(Flags::DELEGATED)).count())
    }

    /// The constructors that Lombok has added to `decl`, which is the whole declaration of `class`.
    pub(crate) fn generated_constructors<'t>(
        &self,
        class: ClassId,
        decl: &'t ClassDecl,
    ) -> impl Iterator<Item = DeclaredMember<'_, 't>> {
        self.constructors(class).filter_map(|constructor| match decl.members.get(constructor.member? as usize)? {
            Member::Method(decl) if decl.modifiers.is_generated() => Some(DeclaredMember::Method(constructor, decl)),
            _ => None,
        })
    }

    fn member_class_at(&self, class: ClassId, index: usize) -> Option<ClassId> {
        let symbol = self.class(class);
        let Member::Class(outline) = symbol.decl()?.members.get(index)? else { return None };
        let &(_, id) = symbol.member_classes.iter().find(|(name, _)| *name == outline.name.name)?;
        self.if_made_from(id, outline)
    }

    fn if_made_from(&self, id: ClassId, outline: &Arc<ClassDecl>) -> Option<ClassId> {
        self.class(id).decl().is_some_and(|decl| Arc::ptr_eq(decl, outline)).then_some(id)
    }
}

//! The rules for declarations (JLS chapters 7 to 9): everything in a file that is not a body.

use crate::Context;
use crate::names::{Frame, Place, Scope, TypeResolver};
use crate::program::FileId;
use crate::symbols::{DeclaredMember, Origin};
use crate::tree::{ClassDecl, ImportKind, Unit};
use crate::types::ClassId;

/// Checks what stands outside a file's classes.
pub(crate) fn check_unit(cx: &Context<'_>, file: FileId, unit: &Unit) {
    let scope = Scope::of_file(file);
    for import in unit.imports.iter().filter(|import| import.kind != ImportKind::Module) {
        TypeResolver::new(cx, &scope).import_source(import);
    }
}

/// Checks a class's header and the signatures of its members. Its member classes are checked on their own.
pub(crate) fn check_class(cx: &Context<'_>, class: ClassId, decl: &ClassDecl) {
    let Origin::Source { scope, .. } = &cx.class(class).origin else { return };
    let (header, body) = (scope.with(Frame::Header(class)), scope.with(Frame::Class(class)));
    for written in
        decl.superclass.iter().chain(&decl.interfaces).chain(decl.type_params.iter().flat_map(|it| &it.bounds))
    {
        TypeResolver::new(cx, &header).resolve(written);
    }
    for member in cx.declared_members(class, decl) {
        let (scope, types): (_, Vec<_>) = match member {
            DeclaredMember::Field(field, decl) => {
                (body.in_member(Place::Field(field.id), field.is_static(), &[]), decl.ty.iter().collect())
            }
            DeclaredMember::Method(method, decl) => (
                body.in_member(Place::Method(method.id), method.is_static(), &method.ty.type_params),
                decl.params.iter().flat_map(|it| &it.ty).chain(&decl.result).chain(&decl.throws).collect(),
            ),
            DeclaredMember::Initializer(..) | DeclaredMember::Class(..) => continue,
        };
        for written in types {
            TypeResolver::new(cx, &scope).resolve(written);
        }
    }
}

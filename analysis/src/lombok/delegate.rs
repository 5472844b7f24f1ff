//! `@Delegate`: a class gets the public methods of a field's type, or of a method's result.

use bromo_syntax::LanguageLevel;

use super::kinds::Kind;
use super::{Expander, Form};
use crate::diagnostics::catalogue::lombok::{DelegateOfNoClass, MisplacedDelegate, NestedDelegate};
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Frame, TypeResolver};
use crate::symbols::{Method, MethodId, Origin, Symbol};
use crate::tree::{ClassDecl, Member, TypeRef};
use crate::types::{ClassId, MethodType, Ty, Types, known};
use crate::{Context, Reporter};

/// A method for the class to have, unless it declares one with that signature.
pub(crate) struct Delegated {
    pub(crate) name: Name,
    pub(crate) flags: Flags,
    /// Its type parameters are still those of the method that it calls.
    pub(crate) ty: MethodType,
    /// The place among the class's members of the one that has the annotation.
    pub(crate) member: u32,
    pub(super) target: MethodId,
}

pub(super) struct Delegation {
    pub(super) member: u32,
    pub(super) included: Types,
    pub(super) excluded: Types,
    /// Whether its types are taken as they are written, with no variable replaced and no wildcard erased.
    pub(super) is_exact: bool,
}

/// This is asked while the members of `class` are being completed, and so never asks for those.
pub(crate) fn delegated_methods(cx: &Context<'_>, class: ClassId) -> Vec<Delegated> {
    let mut found = Vec::new();
    if leads_to_cycle(cx, class, &mut Vec::new()) {
        return found;
    }
    for Delegation { member, included, excluded, .. } in delegations(cx, class) {
        let signature = |(method, ty): &(&Method, MethodType)| (method.name, cx.erased_params(ty));
        let excluded = excluded.into_iter().chain([known().object]);
        let excluded: Vec<_> = excluded.flat_map(|ty| public_methods(cx, ty)).map(|it| signature(&it)).collect();
        let included = included.into_iter().flat_map(|ty| public_methods(cx, ty));
        found.extend(included.filter(|it| !excluded.contains(&signature(it))).map(|(method, ty)| {
            let flags = Flags::PUBLIC | Flags::GENERATED | Flags::DELEGATED | (method.flags & Flags::VARARGS);
            let is_deprecated = method.flags.contains(Flags::DEPRECATED_BY_DOC)
                || cx.annotation(Symbol::Method(method.id), "java/lang/Deprecated").is_some();
            let flags = if is_deprecated { flags | Flags::DEPRECATED_BY_DOC } else { flags };
            Delegated { name: method.name, flags, ty, member, target: method.id }
        }));
    }
    found
}

pub(super) fn delegations(cx: &Context<'_>, class: ClassId) -> Vec<Delegation> {
    let Origin::Source { file, decl, scope } = &cx.class(class).origin else { return Vec::new() };
    let Some(config) = cx.program.file(*file).lombok() else { return Vec::new() };
    let (outline, scope) = (cx.program.outline(*file), scope.with(Frame::Class(class)));
    let lombok = Expander::new(config, (Name::new(""), &outline.imports), LanguageLevel::LATEST, Form::Outline);
    let is_exact = |written: &TypeRef| {
        let ty = TypeResolver::quiet(cx, &scope).resolve(written);
        ty.class_id().is_some() && !ty.has_wildcard_args()
    };
    let resolve = |written: &TypeRef| {
        let ty = cx.skip_variables(TypeResolver::quiet(cx, &scope).resolve(written));
        ty.class_id().map(|_| if ty.has_wildcard_args() { cx.erasure(ty) } else { ty })
    };
    let delegation = |(member, index): (&Member, u32)| {
        let (marks, own_type) = match member {
            Member::Field(field) => (lombok.marks(&field.modifiers), &field.ty),
            Member::Method(method) => (lombok.marks(&method.modifiers), &method.result),
            Member::Initializer(_) | Member::Class(_) => return None,
        };
        let mark = marks.get(Kind::Delegate)?;
        let own_type = own_type.as_ref().filter(|_| mark.classes("types").next().is_none());
        let included = mark.classes("types").chain(own_type).filter_map(resolve).collect();
        let excluded = mark.classes("excludes").filter_map(resolve).collect();
        Some(Delegation { member: index, included, excluded, is_exact: own_type.is_none_or(is_exact) })
    };
    decl.members.iter().zip(0..).filter_map(delegation).collect()
}

/// Reports the uses that Lombok refuses. `decl` is the class as it is written.
pub(crate) fn check_delegates(cx: &Reporter<'_>, class: ClassId, decl: &ClassDecl) {
    let Origin::Source { file, scope, .. } = &cx.class(class).origin else { return };
    let Some(config) = cx.program.file(*file).lombok() else { return };
    let (outline, scope) = (cx.program.outline(*file), scope.with(Frame::Class(class)));
    let lombok = Expander::new(config, (Name::new(""), &outline.imports), LanguageLevel::LATEST, Form::Outline);
    // The annotation is not kept in class files, which is all that Lombok sees of another source set.
    let delegates = |&it: &ClassId| {
        cx.class(it).file().is_some_and(|other| other.set() == file.set()) && !delegations(cx, it).is_empty()
    };
    for member in decl.members.iter().filter(|it| !it.is_generated()) {
        let (modifiers, own_type, has_parameters) = match member {
            Member::Field(field) => (&field.modifiers, &field.ty, false),
            Member::Method(method) => (&method.modifiers, &method.result, !method.params.is_empty()),
            Member::Initializer(_) | Member::Class(_) => continue,
        };
        let marks = lombok.marks(modifiers);
        let Some(mark) = marks.get(Kind::Delegate) else { continue };
        let own_type = own_type.as_ref().filter(|_| mark.classes("types").next().is_none());
        let written = mark.classes("types").chain(own_type).chain(mark.classes("excludes"));
        let types: Vec<Ty> = written.map(|it| TypeResolver::quiet(cx, &scope).resolve(it)).collect();
        let mut reached = types.iter().flat_map(|&it| cx.all_supertypes(it)).filter_map(Ty::class_id);
        if has_parameters || modifiers.flags.contains(Flags::STATIC) {
            cx.report(mark.whole, MisplacedDelegate {});
        } else if types.iter().any(|it| it.class_id().is_none() && !it.is_error()) {
            cx.report(mark.whole, DelegateOfNoClass {});
        } else if let Some(other) = reached.find(delegates) {
            cx.report(mark.whole, NestedDelegate { class: cx.class(other).name });
        }
    }
}

/// Lombok refuses to delegate to what delegates. That still works from one module to another, short of a cycle.
fn leads_to_cycle(cx: &Context<'_>, class: ClassId, path: &mut Vec<ClassId>) -> bool {
    if path.contains(&class) {
        return true;
    }
    path.push(class);
    let types = delegations(cx, class).into_iter().flat_map(|it| it.included.into_iter().chain(it.excluded));
    let mut reached = types.flat_map(|ty| cx.all_supertypes(ty)).filter_map(Ty::class_id);
    let is_cyclic = reached.any(|next| leads_to_cycle(cx, next, path));
    path.pop();
    is_cyclic
}

/// Those of instances, and an override before what it overrides.
fn public_methods<'a>(cx: &'a Context<'_>, ty: Ty) -> impl Iterator<Item = (&'a Method, MethodType)> {
    let methods = cx.all_supertypes(ty).into_iter().filter_map(Ty::class_id).flat_map(|it| &cx.members(it).methods);
    let public = methods.filter(|it| it.flags.contains(Flags::PUBLIC) && !it.is_static() && !it.is_constructor());
    public.map(move |method| (method, cx.method_type(ty, method)))
}

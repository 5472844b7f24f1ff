//! The parts of generated declarations.

use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{
    BoundKind, ClassDecl, ClassKind, Ident, MethodDecl, Modifiers, Span, TypeParam, TypeRef, TypeRefKind, VariableDecl,
};

pub(super) type Params = Vec<(Name, TypeRef)>;

pub(super) fn type_of(kind: TypeRefKind) -> TypeRef {
    TypeRef { kind, span: Span::default() }
}

/// A simple or a qualified name.
pub(super) fn named(dotted: &str) -> TypeRef {
    match dotted.rsplit_once('.') {
        Some((qualifier, last)) => member_type(named(qualifier), last),
        None => type_of(TypeRefKind::Name(Name::new(dotted))),
    }
}

pub(super) fn member_type(outer: TypeRef, name: &str) -> TypeRef {
    type_of(TypeRefKind::Qualified(Box::new(outer), ident(name, Span::default())))
}

/// With no arguments, the type itself.
pub(super) fn generic(ty: TypeRef, args: impl IntoIterator<Item = TypeRef>) -> TypeRef {
    let args = Vec::from_iter(args);
    if args.is_empty() { ty } else { type_of(TypeRefKind::Generic(Box::new(ty), args)) }
}

pub(super) fn wildcard(kind: BoundKind, bound: TypeRef) -> TypeRef {
    type_of(TypeRefKind::Wildcard(Some((kind, Box::new(bound)))))
}

pub(super) fn variables(params: &[TypeParam]) -> impl Iterator<Item = TypeRef> {
    params.iter().map(|param| named(&param.name.name))
}

pub(super) fn type_arguments(ty: &TypeRef) -> &[TypeRef] {
    if let TypeRefKind::Generic(_, args) = &ty.without_annotations().kind { args } else { &[] }
}

/// The last identifier in a class type's name.
pub(super) fn simple_name(ty: &TypeRef) -> Option<Name> {
    match ty.name().kind {
        TypeRefKind::Name(name) | TypeRefKind::Qualified(_, Ident { name, .. }) => Some(name),
        _ => None,
    }
}

pub(super) fn ident(name: &str, span: Span) -> Ident {
    Ident { name: Name::new(name), span }
}

/// Where generated code stands. It covers no text, so an editor never finds a name in it.
pub(super) fn before(origin: Span) -> Span {
    Span { start: origin.start, end: origin.start, caret: origin.start }
}

pub(super) fn field(name: Ident, flags: Flags, ty: TypeRef) -> VariableDecl {
    VariableDecl { modifiers: modifiers(flags), ty: Some(ty), name, init: None, span: before(name.span) }
}

pub(super) fn method(name: Ident, flags: Flags, params: Params, result: TypeRef) -> MethodDecl {
    MethodDecl { result: Some(result), ..constructor(name, flags, params) }
}

pub(super) fn constructor(name: Ident, flags: Flags, params: Params) -> MethodDecl {
    let span = before(name.span);
    let param = |(name, ty)| field(Ident { name, span }, Flags::FINAL, ty);
    MethodDecl {
        modifiers: modifiers(flags),
        type_params: Vec::new(),
        result: None,
        name,
        receiver: None,
        params: params.into_iter().map(param).collect(),
        throws: Vec::new(),
        default_value: None,
        body: None,
        span,
    }
}

pub(super) fn class(name: Ident, flags: Flags, type_params: Vec<TypeParam>) -> ClassDecl {
    ClassDecl {
        modifiers: modifiers(flags),
        type_params,
        ..ClassDecl::empty(ClassKind::Class, name, before(name.span))
    }
}

fn modifiers(flags: Flags) -> Modifiers {
    Modifiers { flags: flags | Flags::GENERATED, ..Modifiers::default() }
}

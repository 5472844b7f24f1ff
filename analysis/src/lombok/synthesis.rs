//! The parts of generated declarations.

use crate::constant::Constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{
    Annotation, BoundKind, ClassDecl, ClassKind, ElementValuePair, Expr, ExprKind, Ident, MethodDecl, Modifiers, Span,
    TypeParam, TypeRef, TypeRefKind, VariableDecl,
};
use crate::types::Primitive;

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

pub(super) fn param(name: &str, ty: TypeRef, annotations: Vec<Annotation>) -> VariableDecl {
    let modifiers = Modifiers { annotations, ..modifiers(Flags::FINAL) };
    VariableDecl { modifiers, ..field(ident(name, Span::default()), Flags::FINAL, ty) }
}

pub(super) fn method(name: Ident, flags: Flags, params: Vec<VariableDecl>, result: TypeRef) -> MethodDecl {
    MethodDecl { result: Some(result), ..constructor(name, flags, params) }
}

pub(super) fn constructor(name: Ident, flags: Flags, params: Vec<VariableDecl>) -> MethodDecl {
    let span = before(name.span);
    let place = |it: VariableDecl| VariableDecl { name: Ident { span, ..it.name }, span, ..it };
    MethodDecl {
        modifiers: modifiers(flags),
        type_params: Vec::new(),
        result: None,
        name,
        receiver: None,
        params: params.into_iter().map(place).collect(),
        throws: Vec::new(),
        default_value: None,
        body: None,
        span,
    }
}

impl MethodDecl {
    pub(super) fn with_annotations(mut self, annotations: Vec<Annotation>) -> Self {
        self.modifiers.annotations.extend(annotations);
        self
    }
}

pub(super) fn class(name: Ident, flags: Flags, type_params: Vec<TypeParam>) -> ClassDecl {
    ClassDecl {
        modifiers: modifiers(flags),
        type_params,
        ..ClassDecl::empty(ClassKind::Class, name, before(name.span))
    }
}

/// Lombok copies type parameters without their own annotations.
pub(super) fn copied(params: &[TypeParam]) -> Vec<TypeParam> {
    params.iter().map(|it| TypeParam { annotations: Vec::new(), ..it.clone() }).collect()
}

pub(super) fn annotation(name: &str, elements: Vec<(&str, ExprKind)>) -> Annotation {
    let span = Span::default();
    let pair = |(name, kind)| ElementValuePair { name: Some(ident(name, span)), value: Expr { kind, span }, span };
    Annotation { ty: named(name), elements: elements.into_iter().map(pair).collect(), span }
}

pub(super) fn string(text: &str) -> ExprKind {
    ExprKind::Literal(Constant::String(text.encode_utf16().collect()))
}

/// Stands for a value that is not spelled out. Any type will do for it.
pub(super) fn omitted(span: Span) -> Expr {
    Expr { kind: ExprKind::Error(Vec::new()), span }
}

pub(super) fn primitive(ty: &TypeRef) -> Option<Primitive> {
    if let TypeRefKind::Primitive(it) = ty.without_annotations().kind { Some(it) } else { None }
}

/// The method of `java.util.Arrays` that does this for an array, such as `deepEquals` for `equals`.
pub(super) fn array_method(ty: &TypeRef, name: &str) -> Option<String> {
    let TypeRefKind::Array(component) = &ty.without_annotations().kind else { return None };
    Some(match primitive(component) {
        Some(_) => format!("java.util.Arrays.{name}"),
        None => format!("java.util.Arrays.deep{}", super::naming::capitalized(name)),
    })
}

fn modifiers(flags: Flags) -> Modifiers {
    Modifiers { flags: flags | Flags::GENERATED, ..Modifiers::default() }
}

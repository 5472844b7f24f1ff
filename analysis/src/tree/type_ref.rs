//! Types and annotations as written.

use super::{Expr, Ident, Span};
use crate::types::Primitive;

#[derive(Clone, Debug, PartialEq)]
pub struct TypeRef {
    pub kind: TypeRefKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeRefKind {
    Primitive(Primitive),
    Void,
    Name(crate::name::Name),
    /// `a.B`. The caret is at the dot.
    Qualified(Box<TypeRef>, Ident),
    /// `A<B>`; with no arguments, a diamond. The caret is at `<`.
    Generic(Box<TypeRef>, Vec<TypeRef>),
    /// Also the type of a variable-arity parameter, and of brackets written after a name.
    Array(Box<TypeRef>),
    Wildcard(Option<(BoundKind, Box<TypeRef>)>),
    /// Annotations around the `Primitive`, `Name`, `Qualified`, `Array` or `Wildcard` that they stand before, so
    /// `a.@X B<C>` is `Generic(Annotated(X, Qualified(a, B)), C)`. Annotations among modifiers stay in the modifiers.
    Annotated(Vec<Annotation>, Box<TypeRef>),
    /// The alternatives of a multi-catch.
    Union(Vec<TypeRef>),
    /// `A & B` in a cast.
    Intersection(Vec<TypeRef>),
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoundKind {
    Extends,
    Super,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TypeParam {
    pub annotations: Vec<Annotation>,
    pub name: Ident,
    pub bounds: Vec<TypeRef>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Annotation {
    pub ty: TypeRef,
    pub elements: Vec<ElementValuePair>,
    /// The caret is at `@`.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ElementValuePair {
    /// Absent in the shorthand for `value`.
    pub name: Option<Ident>,
    /// May be an [`super::ExprKind::Annotation`] or an [`super::ExprKind::ArrayInit`].
    pub value: Expr,
    /// The caret is at `=`, if there is one.
    pub span: Span,
}

//! Types and annotations as written.

use bromo_syntax::stack;

use super::{Expr, Ident, Span};
use crate::name::Name;
use crate::types::Primitive;

#[derive(Debug)]
pub struct TypeRef {
    pub kind: TypeRefKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeRefKind {
    Primitive(Primitive),
    Void,
    Name(Name),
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
    /// `A & B` in a cast. The caret is at the parenthesis before it.
    Intersection(Vec<TypeRef>),
    Error,
}

impl TypeRef {
    /// The type without the annotations and arguments around its last name.
    pub fn name(&self) -> &TypeRef {
        match &self.kind {
            TypeRefKind::Generic(inner, _) | TypeRefKind::Annotated(_, inner) => inner.name(),
            _ => self,
        }
    }

    /// The first name of a qualified type, then each longer one, without their annotations and arguments.
    pub fn prefixes(&self) -> impl DoubleEndedIterator<Item = &TypeRef> {
        let names = std::iter::successors(Some(self.name()), |name| match &name.kind {
            TypeRefKind::Qualified(qualifier, _) => Some(qualifier.name()),
            _ => None,
        });
        names.collect::<smallvec::SmallVec<[_; 8]>>().into_iter().rev()
    }

    pub fn without_annotations(&self) -> &TypeRef {
        if let TypeRefKind::Annotated(_, inner) = &self.kind { inner.without_annotations() } else { self }
    }

    /// Whether any part of it is annotated.
    pub fn has_annotations(&self) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.has_annotations());
        }
        match &self.kind {
            TypeRefKind::Annotated(..) => true,
            TypeRefKind::Qualified(part, _) | TypeRefKind::Array(part) | TypeRefKind::Wildcard(Some((_, part))) => {
                part.has_annotations()
            }
            TypeRefKind::Generic(base, args) => base.has_annotations() || args.iter().any(Self::has_annotations),
            TypeRefKind::Union(parts) | TypeRefKind::Intersection(parts) => parts.iter().any(Self::has_annotations),
            _ => false,
        }
    }

    /// The identifiers of a qualified name, joined by `separator`.
    pub fn dotted(&self, separator: &str) -> Name {
        if stack::is_low() {
            return stack::grow(|| self.dotted(separator));
        }
        match &self.kind {
            TypeRefKind::Name(name) => *name,
            TypeRefKind::Qualified(qualifier, last) => {
                Name::new(&[&*qualifier.dotted(separator), &last.name].join(separator))
            }
            _ => Name::new(""),
        }
    }

    pub fn is_diamond(&self) -> bool {
        matches!(&self.without_annotations().kind, TypeRefKind::Generic(_, args) if args.is_empty())
    }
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

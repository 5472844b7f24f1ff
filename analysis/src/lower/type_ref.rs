//! Types and annotations.

use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::{Cursor, Element, stack};

use super::{Lower, each, items, name};
use crate::tree::{Annotation, BoundKind, ElementValuePair, Span, TypeParam, TypeRef, TypeRefKind};
use crate::types::Primitive;

pub(super) fn is_type<'t, C: Cursor<'t>>(node: &Element<'t, C>) -> bool {
    use Kind::*;
    matches!(node.kind(), PrimitiveType | ClassType | ArrayType | VarType | WildcardType | UnionType | IntersectionType)
}

impl<'t, C: Cursor<'t>> Lower<'_, C> {
    /// The first type among the children of `parent`.
    pub(super) fn type_in(self, parent: Element<'t, C>) -> TypeRef {
        match parent.children().find(is_type) {
            Some(node) => self.ty(node),
            None => TypeRef { kind: TypeRefKind::Error, span: self.span_of_missing(parent.child(Kind::Error), parent) },
        }
    }

    pub(super) fn types_in(self, list: Option<Element<'t, C>>) -> Vec<TypeRef> {
        each(items(list).filter(is_type), |node| Some(self.ty(node)))
    }

    /// Broken arguments are one erroneous argument, so that they do not look like a diamond.
    pub(super) fn type_args(self, parent: Element<'t, C>) -> Vec<TypeRef> {
        let Some(list) = parent.child(Kind::TypeArgList) else { return Vec::new() };
        let args = self.types_in(Some(list));
        let is_diamond = list.children().map(Element::kind).eq([Kind::Lt, Kind::Gt]);
        if args.is_empty() && !is_diamond { vec![self.type_in(list)] } else { args }
    }

    pub(super) fn ty(self, node: Element<'t, C>) -> TypeRef {
        if stack::is_low() {
            return stack::grow(|| self.ty(node));
        }
        let kind = match node.kind() {
            Kind::ClassType => return self.class_type(node),
            Kind::PrimitiveType => return self.primitive_type(node),
            Kind::ArrayType => return self.array_of(self.type_in(node), node.children_of(Kind::Dimension)),
            Kind::WildcardType => return self.wildcard(node),
            Kind::UnionType => TypeRefKind::Union(self.types_in(Some(node))),
            Kind::IntersectionType => TypeRefKind::Intersection(self.types_in(Some(node))),
            _ => TypeRefKind::Error,
        };
        TypeRef { kind, span: self.span(node) }
    }

    fn primitive_type(self, node: Element<'t, C>) -> TypeRef {
        let keyword = node.children().next_back().unwrap_or(node);
        let primitive = TypeRefKind::Primitive;
        let kind = match keyword.kind() {
            Kind::BooleanKw => primitive(Primitive::Boolean),
            Kind::ByteKw => primitive(Primitive::Byte),
            Kind::ShortKw => primitive(Primitive::Short),
            Kind::CharKw => primitive(Primitive::Char),
            Kind::IntKw => primitive(Primitive::Int),
            Kind::LongKw => primitive(Primitive::Long),
            Kind::FloatKw => primitive(Primitive::Float),
            Kind::DoubleKw => primitive(Primitive::Double),
            Kind::VoidKw => TypeRefKind::Void,
            _ => TypeRefKind::Error,
        };
        self.annotated(node, TypeRef { kind, span: self.span(keyword) })
    }

    fn class_type(self, node: Element<'t, C>) -> TypeRef {
        if stack::is_low() {
            return stack::grow(|| self.class_type(node));
        }
        let Some(last) = node.child(Kind::Ident) else {
            return TypeRef { kind: TypeRefKind::Error, span: self.span(node) };
        };
        let named = match node.child(Kind::ClassType).zip(node.child(Kind::Dot)) {
            Some((qualifier, dot)) => self.qualified(self.class_type(qualifier), dot, last),
            None => self.simple_name(last),
        };
        let named = self.annotated(node, named);
        let Some(args) = node.child(Kind::TypeArgList) else { return named };
        let kind = TypeRefKind::Generic(Box::new(named), self.type_args(node));
        TypeRef { kind, span: self.range(node.start(), node.end(), args.start()) }
    }

    /// Gives nothing if the name is unfinished.
    pub(super) fn qualified_name(self, node: Element<'t, C>) -> Option<TypeRef> {
        let is_identifier = |token: &Element<'t, C>| token.kind() == Kind::Ident;
        let mut tokens = node.children();
        let mut path = self.simple_name(tokens.next().filter(is_identifier)?);
        while let Some(dot) = tokens.next() {
            path = self.qualified(path, dot, tokens.next().filter(is_identifier)?);
        }
        Some(path)
    }

    fn simple_name(self, token: Element<'t, C>) -> TypeRef {
        let from_hole = self.template.and_then(|it| it.type_for(token.text()));
        from_hole.unwrap_or_else(|| TypeRef { kind: TypeRefKind::Name(name(token)), span: self.span(token) })
    }

    fn qualified(self, qualifier: TypeRef, dot: Element<'t, C>, last: Element<'t, C>) -> TypeRef {
        let span = self.range(qualifier.span.start, last.end(), dot.start());
        TypeRef { kind: TypeRefKind::Qualified(Box::new(qualifier), self.ident(last)), span }
    }

    fn wildcard(self, node: Element<'t, C>) -> TypeRef {
        let bound_kind = node.children().find_map(|child| match child.kind() {
            Kind::ExtendsKw => Some(BoundKind::Extends),
            Kind::SuperKw => Some(BoundKind::Super),
            _ => None,
        });
        let kind = TypeRefKind::Wildcard(bound_kind.map(|kind| (kind, Box::new(self.type_in(node)))));
        let start = node.child(Kind::Question).unwrap_or(node).start();
        self.annotated(node, TypeRef { kind, span: self.range(start, node.end(), start) })
    }

    /// JLS 10.2: the first of the `dimensions`, each a pair of brackets or an ellipsis, is the outermost.
    pub(super) fn array_of(
        self,
        element: TypeRef,
        dimensions: impl DoubleEndedIterator<Item = Element<'t, C>>,
    ) -> TypeRef {
        dimensions.rfold(element, |component, dimension| {
            let caret = dimension.children().find(|child| child.is_token()).unwrap_or(dimension).start();
            let span = self.range(component.span.start, component.span.end.max(dimension.end()), caret);
            let array = TypeRef { kind: TypeRefKind::Array(Box::new(component)), span };
            let annotations = self.annotations_in(dimension);
            if annotations.is_empty() {
                return array;
            }
            TypeRef { kind: TypeRefKind::Annotated(annotations, Box::new(array)), span }
        })
    }

    /// Puts the annotations among the children of `node` around `ty`.
    fn annotated(self, node: Element<'t, C>, ty: TypeRef) -> TypeRef {
        let annotations = self.annotations_in(node);
        let Some(first) = annotations.first() else { return ty };
        let span = Span { start: first.span.start.min(ty.span.start), end: ty.span.end, caret: first.span.start };
        TypeRef { kind: TypeRefKind::Annotated(annotations, Box::new(ty)), span }
    }

    pub(super) fn type_params(self, declaration: Element<'t, C>) -> Vec<TypeParam> {
        let param = |node: Element<'t, C>| {
            Some(TypeParam {
                annotations: self.annotations_in(node),
                name: self.name_in(node)?,
                bounds: self.types_in(Some(node)),
                span: self.span(node),
            })
        };
        each(items(declaration.child(Kind::TypeParamList)), param)
    }

    #[inline]
    pub(super) fn annotations_in(self, parent: Element<'t, C>) -> Vec<Annotation> {
        each(parent.children_of(Kind::Annotation), |node| Some(self.annotation(node)))
    }

    pub(super) fn annotation(self, node: Element<'t, C>) -> Annotation {
        let span = self.span(node);
        let ty = node.child(Kind::QualifiedName).and_then(|name| self.qualified_name(name));
        let pair = |pair: Element<'t, C>| {
            let value = if pair.has(Kind::Eq) { pair.after(Kind::Eq) } else { pair.first() };
            let value = self.operand(value, pair);
            let span = if pair.has(Kind::Eq) { self.span_at(pair, Kind::Eq) } else { value.span };
            Some(ElementValuePair { name: self.name_in(pair), value, span })
        };
        Annotation {
            ty: ty.unwrap_or(TypeRef { kind: TypeRefKind::Error, span }),
            elements: each(items(node.child(Kind::AnnotationArgList)), pair),
            span,
        }
    }
}

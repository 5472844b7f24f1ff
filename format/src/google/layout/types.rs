//! Types, type arguments and type parameters.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::{SyntaxNode, stack};

use super::{annotations, chains, child, children, comma_separated, expressions};
use crate::google::builder::Builder;
use crate::google::document::{CONTINUATION, FILL, Indent, LINE, NO_INDENT, SOFT_FILL, SOFT_LINE};

pub(super) fn is_type(kind: SyntaxKind) -> bool {
    matches!(kind, PrimitiveType | ClassType | ArrayType | VarType | WildcardType | UnionType | IntersectionType)
}

pub(super) fn ty(b: &mut Builder, node: &SyntaxNode) {
    if stack::is_low() {
        return stack::grow(|| ty(b, node));
    }
    match node.kind() {
        ClassType => class_type(b, node),
        ArrayType => b.group(CONTINUATION, |b| {
            node.first_child().inspect(|element| ty(b, element));
            dimensions(b, node);
        }),
        WildcardType => wildcard(b, node),
        IntersectionType => b.group(CONTINUATION, |b| bounds(b, node.children())),
        _ => annotated_name(b, node),
    }
}

/// The node's annotations, and the token after them.
fn annotated_name(b: &mut Builder, node: &SyntaxNode) {
    if !b.at(At) {
        return b.any_token();
    }
    b.group(NO_INDENT, |b| {
        for annotation in children(node, Annotation) {
            annotations::annotation(b, &annotation);
            b.add(FILL);
        }
        b.any_token();
    });
}

fn class_type(b: &mut Builder, node: &SyntaxNode) {
    let Some(arguments) = node.last_child().filter(|last| last.kind() == TypeArgList) else {
        return class_name(b, node);
    };
    class_name(b, node);
    b.group(CONTINUATION, |b| {
        b.token(Lt);
        if !b.at(Gt) {
            b.add(SOFT_LINE);
            b.group(NO_INDENT, |b| comma_separated(b, arguments.children(), LINE, ty));
        }
        b.token(Gt);
    });
}

fn class_name(b: &mut Builder, node: &SyntaxNode) {
    let Some(qualifier) = node.first_child().filter(|first| first.kind() == ClassType) else {
        return annotated_name(b, node);
    };
    if child(node, Annotation).is_none() {
        return chains::chain(b, node);
    }
    ty(b, &qualifier);
    b.token(Dot);
    annotated_name(b, node);
}

fn wildcard(b: &mut Builder, wildcard: &SyntaxNode) {
    annotated_name(b, wildcard);
    let Some(bound) = wildcard.last_child().filter(|last| last.kind() != Annotation) else { return };
    b.group(CONTINUATION, |b| {
        b.space();
        b.any_token();
        b.add(LINE);
        ty(b, &bound);
    });
}

fn bounds(b: &mut Builder, bounds: impl Iterator<Item = SyntaxNode>) {
    for (index, bound) in bounds.enumerate() {
        if index > 0 {
            b.add(FILL);
            b.token(Amp);
            b.space();
        }
        ty(b, &bound);
    }
}

/// The type arguments of a call, a method reference or a constructor.
pub(super) fn explicit_arguments(b: &mut Builder, list: &SyntaxNode, indent: Indent) {
    b.token(Lt);
    b.group(indent, |b| comma_separated(b, list.children(), FILL, ty));
    b.token(Gt);
}

pub(super) fn parameters(b: &mut Builder, list: &SyntaxNode, indent: Indent) {
    b.token(Lt);
    b.group(indent, |b| {
        b.add(SOFT_LINE);
        b.group(NO_INDENT, |b| comma_separated(b, list.children(), LINE, parameter));
        b.token(Gt);
    });
}

fn parameter(b: &mut Builder, parameter: &SyntaxNode) {
    annotated_name(b, parameter);
    if !b.at(ExtendsKw) {
        return;
    }
    b.space();
    b.token(ExtendsKw);
    b.group(CONTINUATION, |b| {
        b.add(LINE);
        b.group(CONTINUATION, |b| bounds(b, parameter.children().filter(|node| node.kind() != Annotation)));
    });
}

pub(super) fn dimensions(b: &mut Builder, node: &SyntaxNode) {
    if b.at(LBracket) || b.at(At) {
        children(node, Dimension).for_each(|it| dimension(b, &it));
    }
}

/// A pair of brackets or an ellipsis, with its annotations.
pub(super) fn dimension(b: &mut Builder, dimension: &SyntaxNode) {
    let is_annotated = b.at(At);
    for annotation in children(dimension, Annotation) {
        b.add(FILL);
        annotations::annotation(b, &annotation);
    }
    b.add(if is_annotated { FILL } else { SOFT_FILL });
    if b.eat(DotDotDot) {
        return;
    }
    b.token(LBracket);
    if let Some(length) = dimension.last_child().filter(|last| last.kind() != Annotation) {
        expressions::expression(b, &length);
    }
    b.token(RBracket);
}

//! One annotation and its arguments.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::{child, comma_separated, expressions};
use crate::google::builder::Builder;
use crate::google::document::{CONTINUATION, LINE, NEW_LINE, NO_INDENT, Role, SOFT_FILL, SOFT_LINE};

pub(super) fn annotation(b: &mut Builder, annotation: &SyntaxNode) {
    let list = child(annotation, AnnotationArgList);
    let arguments: Vec<SyntaxNode> = list.iter().flat_map(SyntaxNode::children).collect();
    let has_array = arguments.iter().any(is_array);
    let is_bare = matches!(&arguments[..], [only] if !is_named(only));
    let is_bare_array = is_bare && has_array;
    b.group_as(
        if is_bare && !is_bare_array { Role::Parentheses } else { Role::Plain },
        CONTINUATION.when(!is_bare_array),
        |b| {
            b.token(At);
            if let Some(name) = child(annotation, QualifiedName) {
                qualified_name(b, &name);
            }
            if list.is_none() {
                return;
            }
            b.token(LParen);
            if !is_bare_array && !arguments.is_empty() {
                b.add(SOFT_LINE);
            }
            comma_separated(b, arguments, if has_array { NEW_LINE } else { LINE }, argument);
            if !is_bare {
                b.token(RParen);
            }
        },
    );
    if is_bare {
        b.token(RParen);
    }
}

fn qualified_name(b: &mut Builder, name: &SyntaxNode) {
    b.any_token();
    b.group(NO_INDENT, |b| {
        while b.is_before(name.text_range().end()) {
            b.add(SOFT_FILL);
            b.token(Dot);
            b.any_token();
        }
    });
}

pub(super) fn has_arguments(annotation: &SyntaxNode) -> bool {
    child(annotation, AnnotationArgList).is_some_and(|list| list.first_child().is_some())
}

fn is_array(argument: &SyntaxNode) -> bool {
    argument.first_child().is_some_and(|value| value.kind() == ArrayInit)
}

fn is_named(argument: &SyntaxNode) -> bool {
    argument.first_child_or_token().is_some_and(|first| first.kind() == Ident)
}

fn argument(b: &mut Builder, argument: &SyntaxNode) {
    let Some(value) = argument.first_child() else { return };
    if !is_named(argument) {
        return expressions::expression(b, &value);
    }
    let is_array = value.kind() == ArrayInit;
    b.group_as(if is_array { Role::Plain } else { Role::Parentheses }, CONTINUATION.when(!is_array), |b| {
        b.token(Ident);
        b.space();
        b.token(Eq);
        if is_array {
            b.space()
        } else {
            b.add(LINE)
        }
        expressions::expression(b, &value);
    });
}

//! Array creations and initializers.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::expressions::expression;
use super::{arguments, child, comma_separated, tables, types};
use crate::google::builder::Builder;
use crate::google::document::{
    BLOCK, BlankLine, CONTINUATION, FILL, LINE, NEW_LINE, NO_INDENT, Role, SOFT_FILL, SOFT_LINE,
};

pub(super) fn creation(b: &mut Builder, creation: &SyntaxNode) {
    b.group(CONTINUATION, |b| {
        b.token(NewKw);
        b.space();
        creation.first_child().inspect(|element| types::ty(b, element));
        b.group(NO_INDENT, |b| types::dimensions(b, creation));
    });
    if let Some(elements) = child(creation, ArrayInit) {
        b.space();
        initializer(b, &elements);
    }
}

pub(super) fn initializer(b: &mut Builder, initializer: &SyntaxNode) {
    let elements: Vec<SyntaxNode> = initializer.children().collect();
    if elements.is_empty() {
        b.opening_brace();
        b.eat(Comma);
        return b.closing_brace();
    }
    match tables::row_length(b, &elements) {
        Some(length) => table(b, &elements, length),
        None => list(b, initializer, elements),
    }
}

fn table(b: &mut Builder, elements: &[SyntaxNode], row_length: usize) {
    b.group_as(Role::Body, BLOCK, |b| {
        b.token(LBrace);
        for row in elements.chunks(row_length) {
            b.add(NEW_LINE);
            let is_indented = !matches!(row[0].kind(), ArrayInit | NewArrayExpr);
            b.group(CONTINUATION.when(is_indented), |b| {
                comma_separated(b, row.iter().cloned(), FILL, expression);
                b.eat(Comma);
            });
        }
        b.add(SOFT_LINE.indented(BLOCK.undone()));
    });
    b.closing_brace();
}

/// A comma after the last element keeps the braces on lines of their own.
fn list(b: &mut Builder, initializer: &SyntaxNode, elements: Vec<SyntaxNode>) {
    let after_last = elements.last().into_iter().flat_map(|last| last.siblings_with_tokens(rowan::Direction::Next));
    let has_trailing_comma = after_last.into_iter().any(|element| element.kind() == Comma);
    let are_short = arguments::are_short(b, &elements);
    // In an annotation, long elements never share a line between the braces' lines.
    let is_vertical =
        !are_short && elements.len() > 1 && initializer.parent().is_some_and(|parent| parent.kind() == AnnotationArg);
    let content = |b: &mut Builder| {
        comma_separated(b, elements, if are_short { FILL } else { LINE }, expression);
        b.eat(Comma);
    };
    b.group_as(Role::Body, BLOCK, |b| {
        b.opening_brace();
        b.blank_line(BlankLine::Never);
        b.add(if has_trailing_comma {
            NEW_LINE
        } else if b.is_palantir() && !is_vertical {
            SOFT_FILL
        } else {
            SOFT_LINE
        });
        if is_vertical {
            content(b)
        } else {
            b.group(NO_INDENT, content)
        }
        b.add(SOFT_LINE.indented(BLOCK.undone()));
    });
    b.blank_line(BlankLine::Never);
    b.closing_brace();
}

//! Methods and constructors.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::{child, children, classes, comma_separated, expressions, modifiers, statements, types, variables};
use crate::google::builder::Builder;
use crate::google::document::{BLOCK, BlankLine, CONTINUATION, FILL, LINE, Mark, NO_INDENT, SOFT_FILL};

pub(super) fn method(b: &mut Builder, method: &SyntaxNode) {
    let type_annotations = modifiers::vertical(b, method);
    let before_type = b.new_mark();
    let before_name = b.new_mark();
    b.group(CONTINUATION, |b| {
        b.group(NO_INDENT, |b| up_to_parameters(b, method, &type_annotations, before_type, before_name));
        // Each break in the first part moves the rest further in.
        b.group(CONTINUATION.after(before_name), |b| {
            b.group(CONTINUATION.after(before_type), |b| from_parameters(b, method));
        });
        if !b.eat(Semicolon) {
            b.space();
            b.method_opening_brace();
        }
    });
    let Some(body) = child(method, Block) else { return };
    if body.first_child().is_none() {
        b.blank_line(BlankLine::Never);
        return b.closing_brace();
    }
    b.group(BLOCK, |b| {
        b.blank_line(BlankLine::AsInSource);
        statements::sequence(b, body.children());
    });
    classes::body_end(b);
}

fn up_to_parameters(
    b: &mut Builder,
    method: &SyntaxNode,
    type_annotations: &[SyntaxNode],
    before_type: Mark,
    before_name: Mark,
) {
    modifiers::inline(b, type_annotations);
    let type_parameters = child(method, TypeParamList);
    if let Some(parameters) = &type_parameters {
        types::parameters(b, parameters, CONTINUATION);
    }
    let result = method.children().find(|node| types::is_type(node.kind()));
    if type_parameters.is_some() {
        b.add(FILL.marked(if result.is_some() { before_type } else { before_name }));
    }
    b.group(CONTINUATION.after(before_type), |b| {
        modifiers::inline(b, &children(method, Annotation).collect::<Vec<_>>());
        if let Some(result) = &result {
            types::ty(b, result);
            b.add(FILL.marked(before_name));
        }
        b.token(Ident);
        b.eat(LParen);
    });
}

fn from_parameters(b: &mut Builder, method: &SyntaxNode) {
    if let Some(list) = child(method, ParamList) {
        if !b.at(RParen) {
            b.add(SOFT_FILL);
        }
        parameters(b, &list);
        b.token(RParen);
    }
    types::dimensions(b, method);
    if let Some(clause) = child(method, ThrowsClause) {
        b.add(FILL);
        b.group(CONTINUATION, |b| {
            b.token(ThrowsKw);
            b.add(FILL);
            let between = if b.is_palantir() { FILL } else { LINE };
            comma_separated(b, clause.children(), between, types::ty);
        });
    }
    if let Some(value) = method.last_child().filter(|_| b.at(DefaultKw)) {
        b.space();
        b.token(DefaultKw);
        let is_array = value.kind() == ArrayInit;
        b.group(CONTINUATION.undone().when(is_array), |b| {
            if is_array {
                b.space()
            } else {
                b.add(FILL)
            }
            expressions::expression(b, &value);
        });
    }
}

/// Without the parentheses. They are all on one line, or each on its own.
pub(super) fn parameters(b: &mut Builder, list: &SyntaxNode) {
    b.group(NO_INDENT, |b| comma_separated(b, list.children(), LINE, variables::parameter));
}

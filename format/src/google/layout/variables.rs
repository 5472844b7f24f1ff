//! Fields, local variables and parameters.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::{annotations, child, children, expressions, modifiers, types, unbroken};
use crate::google::builder::Builder;
use crate::google::document::{BlankLine, Break, CONTINUATION, FILL, LINE, NEW_LINE, NO_INDENT, Role, SOFT_FILL};

fn annotations_of(declaration: &SyntaxNode) -> impl Iterator<Item = SyntaxNode> + use<> {
    declaration.first_child().filter(|node| node.kind() == Modifiers).into_iter().flat_map(|list| list.children())
}

/// Annotations may share the line of their variable if none has arguments.
fn after_annotation(declaration: &SyntaxNode) -> Break {
    if annotations_of(declaration).any(|annotation| annotations::has_arguments(&annotation)) { NEW_LINE } else { LINE }
}

/// A field whose annotations are on lines of their own has an empty line on each side.
pub(super) fn field(b: &mut Builder, field: &SyntaxNode) {
    let mark = b.new_mark();
    let after_annotation = if b.is_palantir() { NEW_LINE } else { after_annotation(field) };
    if children(field, Declarator).nth(1).is_some() {
        return declaration(b, field, after_annotation, true);
    }
    b.blank_line(BlankLine::IfTaken(mark, mark));
    declaration(b, field, after_annotation.marked(mark), true);
    b.blank_line(BlankLine::IfTaken(mark, mark));
}

/// One annotation without arguments may share the line of a local variable.
pub(super) fn local(b: &mut Builder, local: &SyntaxNode) {
    let is_vertical = annotations_of(local).enumerate().any(|(n, it)| n > 0 || annotations::has_arguments(&it));
    declaration(b, local, if is_vertical { NEW_LINE } else { LINE }, true);
}

pub(super) fn in_for_loop(b: &mut Builder, variables: &SyntaxNode) {
    declaration(b, variables, LINE, false);
}

pub(super) fn resource(b: &mut Builder, resource: &SyntaxNode) {
    let indent = CONTINUATION.when(annotations_of(resource).next().is_some());
    b.group(indent, |b| declaration(b, resource, after_annotation(resource), false));
}

fn declaration(b: &mut Builder, declaration: &SyntaxNode, after_annotation: Break, has_semicolon: bool) {
    let mut declarators = children(declaration, Declarator);
    let (Some(declarator), None) = (declarators.next(), declarators.next()) else {
        return b.group(NO_INDENT, |b| several(b, declaration, after_annotation, has_semicolon));
    };
    b.group(NO_INDENT, |b| {
        let type_annotations = modifiers::modifiers(b, declaration, after_annotation);
        type_name_and_value(b, declaration, &type_annotations, &declarator, initializer(&declarator));
        if has_semicolon {
            b.token(Semicolon);
        }
    });
}

fn initializer(declarator: &SyntaxNode) -> Option<SyntaxNode> {
    declarator.last_child().filter(|node| node.kind() != Dimension)
}

fn type_of(declaration: &SyntaxNode) -> Option<SyntaxNode> {
    declaration.children().find(|node| types::is_type(node.kind()))
}

/// Also a type pattern, and a record's component, whose annotations the `palantir` style keeps near the margin.
pub(super) fn parameter(b: &mut Builder, parameter: &SyntaxNode) {
    let is_annotated = annotations_of(parameter).next().is_some();
    let is_component = || parameter.ancestors().nth(2).is_some_and(|owner| owner.kind() == ClassDecl);
    let has_limit = b.is_palantir() && is_annotated && is_component();
    b.group(CONTINUATION.when(is_annotated && !has_limit), |b| {
        let type_annotations =
            modifiers::modifiers(b, parameter, Break { last_column: has_limit.then_some(60), ..LINE });
        type_name_and_value(b, parameter, &type_annotations, parameter, None);
    });
}

/// What is between the parentheses of an enhanced `for`.
pub(super) fn loop_variable(b: &mut Builder, variable: &SyntaxNode, iterable: SyntaxNode) {
    b.group(NO_INDENT, |b| {
        let type_annotations = modifiers::modifiers(b, variable, LINE);
        type_name_and_value(b, variable, &type_annotations, variable, Some(iterable));
    });
}

pub(super) fn catch_parameter(b: &mut Builder, parameter: &SyntaxNode) {
    let Some(union) = child(parameter, UnionType) else {
        b.add(SOFT_FILL);
        return b.group(NO_INDENT, |b| {
            let type_annotations = modifiers::modifiers(b, parameter, after_annotation(parameter));
            type_name_and_value(b, parameter, &type_annotations, parameter, None);
        });
    };
    b.group(NO_INDENT, |b| {
        let type_annotations = modifiers::modifiers(b, parameter, LINE);
        modifiers::inline(b, &type_annotations);
        for alternative in union.children() {
            if alternative.next_sibling().is_none() {
                return b.group(CONTINUATION, |b| {
                    types::ty(b, &alternative);
                    b.add(FILL);
                    b.any_token();
                });
            }
            types::ty(b, &alternative);
            b.add(LINE);
            b.token(Pipe);
            b.space();
        }
    });
}

/// `named` is the node that has the name and the brackets after it.
fn type_name_and_value(
    b: &mut Builder,
    declaration: &SyntaxNode,
    type_annotations: &[SyntaxNode],
    named: &SyntaxNode,
    value: Option<SyntaxNode>,
) {
    let Some(ty) = type_of(declaration) else { return b.any_token() };
    let before_name = b.new_mark();
    b.group(CONTINUATION, |b| {
        b.group(NO_INDENT, |b| {
            b.group(NO_INDENT, |b| {
                for annotation in type_annotations {
                    annotations::annotation(b, annotation);
                    b.add(FILL);
                }
                types::ty(b, &ty);
                if let Some(ellipsis) = child(declaration, Ellipsis) {
                    types::dimension(b, &ellipsis);
                }
            });
            b.add(FILL.marked(before_name));
            match child(named, ThisExpr).filter(|_| named.kind() == ReceiverParam) {
                Some(receiver) => unbroken(b, &receiver),
                None => b.any_token(),
            }
            types::dimensions(b, named);
        });
    });
    let Some(value) = value else { return };
    if value.kind() == ArrayInit {
        b.space();
        b.any_token();
        b.space();
        return expressions::expression(b, &value);
    }
    b.group(CONTINUATION.after(before_name), |b| {
        b.group_as(Role::Value, CONTINUATION, |b| {
            b.space();
            b.any_token();
            b.add(FILL);
            expressions::expression(b, &value);
        });
    });
}

/// A declaration of more than one variable.
fn several(b: &mut Builder, declaration: &SyntaxNode, after_annotation: Break, has_semicolon: bool) {
    let type_annotations = modifiers::modifiers(b, declaration, after_annotation);
    b.group(CONTINUATION, |b| {
        let mut declarators = children(declaration, Declarator);
        b.group(NO_INDENT, |b| {
            modifiers::inline(b, &type_annotations);
            if let (Some(ty), Some(first)) = (type_of(declaration), declarators.next()) {
                types::ty(b, &ty);
                one_of_several(b, &first);
            }
        });
        for declarator in declarators {
            b.token(Comma);
            one_of_several(b, &declarator);
        }
        if has_semicolon {
            b.token(Semicolon);
        }
    });
}

fn one_of_several(b: &mut Builder, declarator: &SyntaxNode) {
    b.add(LINE);
    b.group(NO_INDENT, |b| {
        b.any_token();
        types::dimensions(b, declarator);
        let Some(value) = initializer(declarator) else { return };
        b.space();
        b.token(Eq);
        b.group(CONTINUATION, |b| {
            b.add(LINE);
            expressions::expression(b, &value);
        });
    });
}

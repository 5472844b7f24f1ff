//! Annotations (JLS 9.7).

use super::{comma_separated, creation, expressions, names};
use crate::ErrorKind;
use crate::SyntaxKind::*;
use crate::parser::Parser;

/// Reads any number, and tells whether there was one.
#[inline]
pub(super) fn annotations(p: &mut Parser) -> bool {
    let found = p.at(At);
    while p.at(At) {
        annotation(p);
    }
    found
}

/// Reports annotations that directly follow a complete construct, unless they begin the next one.
#[inline]
pub(super) fn reject_trailing(p: &mut Parser, error: ErrorKind) {
    if p.at(At) && !p.at_outer_line() {
        if p.nth(1) == Ident {
            p.unexpected(error);
        }
        p.node(Error, annotations);
    }
}

pub(super) fn annotation(p: &mut Parser) {
    p.node(Annotation, |p| {
        p.bump();
        names::qualified_name(p);
        if p.at(LParen) {
            p.node(AnnotationArgList, |p| {
                p.bump();
                if !p.at(RParen) {
                    comma_separated(p, argument);
                }
                p.expect(RParen);
            });
        }
    });
}

fn argument(p: &mut Parser) {
    p.node(AnnotationArg, |p| {
        if p.at(Ident) && p.nth(1) == Eq {
            names::identifier(p);
            p.bump();
        }
        element_value(p);
    });
}

pub(super) fn element_value(p: &mut Parser) {
    p.nested(|p| match p.current() {
        At if !super::lookahead::at_next_declaration(p) => p.node(AnnotationExpr, annotation),
        LBrace => creation::braced_list(p, element_value, ErrorKind::UnclosedElementValues),
        _ => _ = expressions::conditional(p),
    });
}

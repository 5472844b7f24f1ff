//! Annotations (JLS 9.7).

use super::{comma_separated, creation, expressions, names};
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
        LBrace => creation::braced_list(p, element_value),
        _ => _ = expressions::conditional(p),
    });
}

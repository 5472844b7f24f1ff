//! Lambda expressions and method references (JLS 15.13, 15.27).

use super::expressions::{Parsed, expression, finish};
use super::parameters::{self, ParamsOf};
use super::{comma_separated, names, statements, types};
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};

pub(super) fn lambda(p: &mut Parser) -> Parsed {
    let marker = p.start();
    if p.at(Ident) {
        p.node(ParamList, implicit_param);
    } else if has_only_names(p) {
        p.node(ParamList, |p| {
            p.bump();
            comma_separated(p, implicit_param);
            p.expect(RParen);
        });
    } else {
        parameters::list(p, ParamsOf::Lambda);
    }
    let arrow = p.offset();
    if p.expect(Arrow) {
        if p.at(LBrace) {
            statements::block(p);
        } else {
            expression(p);
        }
    }
    finish(p, marker, LambdaExpr, arrow)
}

/// Whether the list starts with a bare name, and no parameter in it has a type.
fn has_only_names(p: &Parser) -> bool {
    let mut n = 1;
    while p.nth(n) == Ident && p.nth(n + 1) == Comma {
        n += 2;
    }
    let begins_type = types::is_primitive(p.nth(n))
        || matches!(p.nth(n), FinalKw | At)
        || p.nth(n) == Ident && matches!(p.nth(n + 1), Ident | Lt | LBracket | Dot | DotDotDot | At);
    n > 1 && !begins_type
}

fn implicit_param(p: &mut Parser) {
    p.node(Param, names::name_or_underscore);
}

/// Reads on from `::`.
pub(super) fn method_reference(p: &mut Parser, marker: Marker) -> Parsed {
    p.bump();
    if p.at(Lt) {
        types::explicit_type_args(p);
    }
    if !p.eat(NewKw) {
        names::name(p);
    }
    finish(p, marker, MethodRefExpr, marker.offset)
}

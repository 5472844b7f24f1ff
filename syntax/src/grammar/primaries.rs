//! Primary expressions, and the selectors that follow them (JLS 15.8 to 15.14).

use super::expressions::{Parsed, expression, finish};
use super::lookahead::{
    at_next_declaration, begins_expression, is_literal, is_name, opens_unfinished_type_args, scan_type,
    skip_annotations, skip_name,
};
use super::{annotations, creation, lambdas, names, types};
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};
use crate::{ErrorKind, Feature, literal};

pub(super) fn postfix_expression(p: &mut Parser) -> Option<Parsed> {
    let marker = p.start();
    let mut parsed = primary(p, marker)?;
    loop {
        let caret = p.offset();
        parsed = match p.current() {
            Dot => selection(p, marker, parsed),
            LBracket => {
                p.bump();
                expression(p);
                p.expect(RBracket);
                finish(p, marker, IndexExpr, caret)
            }
            ColonColon => lambdas::method_reference(p, marker),
            _ => break,
        };
    }
    if p.at(At) && !p.at_outer_line() {
        annotations::reject_trailing(p, ErrorKind::AnnotationAfterExpression);
        return Some(finish(p, marker, Error, parsed.caret));
    }
    while matches!(p.current(), PlusPlus | MinusMinus) && !p.starts_line_after_placeholder(0) {
        let caret = p.offset();
        p.bump();
        parsed = finish(p, marker, PostfixExpr, caret);
    }
    Some(parsed)
}

fn primary(p: &mut Parser, marker: Marker) -> Option<Parsed> {
    Some(match p.current() {
        _ if at_next_declaration(p) => return missing(p),
        Ident => named(p, marker),
        kind if is_literal(kind) => literal(p, false),
        LParen => {
            parenthesized(p);
            Parsed { kind: ParenExpr, caret: marker.offset, is_statement: false }
        }
        ThisKw | SuperKw => this_or_super(p, marker, marker.offset),
        NewKw => creation::creation(p, marker, false),
        Lt => {
            types::explicit_type_args(p);
            if matches!(p.current(), ThisKw | SuperKw) {
                constructor_call(p, marker)
            } else {
                p.unexpected(ErrorKind::ExpectedExpression);
                finish(p, marker, Error, marker.offset)
            }
        }
        VoidKw if p.nth(1) == Dot => type_in_expression(p, marker),
        kind if types::is_primitive(kind) => type_in_expression(p, marker),
        At if !p.at_outer_line() => annotated(p, marker),
        AssertKw | EnumKw if !p.at_outer_line() => named(p, marker),
        _ => return missing(p),
    })
}

fn missing(p: &mut Parser) -> Option<Parsed> {
    p.unexpected(ErrorKind::ExpectedExpression);
    None
}

/// A literal, after a minus sign if `negated`.
pub(super) fn literal(p: &mut Parser, negated: bool) -> Parsed {
    // Every shorter literal fits in an `int`.
    const SHORTEST_TOO_LARGE: u32 = 10;
    let (marker, token) = (p.start(), p.token(0));
    if token.kind == IntLiteral
        && token.end - token.start >= SHORTEST_TOO_LARGE
        && let Err(error) = literal::integer(p.text_of(token), negated)
        && !p.at_malformed_token()
    {
        p.error_here(error);
    }
    p.bump();
    finish(p, marker, Literal, marker.offset)
}

/// An expression in parentheses, as statements have them too.
pub(super) fn parenthesized(p: &mut Parser) {
    p.node(ParenExpr, |p| {
        if p.expect(LParen) || !p.at_outer_line() {
            expression(p);
            p.expect(RParen);
        }
    });
}

/// What starts with an identifier. A name that turns out to be a type's is read as a type.
fn named(p: &mut Parser, marker: Marker) -> Parsed {
    let end = skip_name(p, 0);
    match (p.nth(end), p.nth(end + 1)) {
        // The name is unfinished, and a class is declared on the next line.
        (Dot, ClassKw) if p.starts_line(end + 1) && p.nth(end + 2) == Ident => {}
        (Dot, ClassKw) | (LBracket, RBracket) => return type_in_expression(p, marker),
        (At, _) if p.nth(skip_annotations(p, end)) == LBracket && scan_type(p, 0).is_some_and(|ty| !ty.is_name) => {
            return type_in_expression(p, marker);
        }
        (Lt, _) if scan_type(p, 0).is_some_and(|ty| matches!(p.nth(ty.end), ColonColon | Dot)) => {
            return type_in_expression(p, marker);
        }
        (Lt, _) if opens_unfinished_type_args(p, end) => return type_in_expression(p, marker),
        (Dot, ThisKw | SuperKw) if p.nth(end + 1) == ThisKw || p.nth(end + 2) != LParen => {
            types::qualifier(p);
            let dot = p.offset();
            p.bump();
            if !p.eat(ThisKw) {
                return this_or_super(p, marker, dot);
            }
            return finish(p, marker, ThisExpr, dot);
        }
        _ => {}
    }
    if p.nth(1) == LParen && p.at_word(YieldKw) && p.allows(Feature::SwitchExpressions) {
        p.error_here(ErrorKind::UnqualifiedYield);
    }
    names::identifier(p);
    if p.at(LParen) && !p.starts_line_after_placeholder(0) {
        call(p, marker)
    } else {
        finish(p, marker, NameExpr, marker.offset)
    }
}

/// A type can start only a class literal or a method reference.
fn type_in_expression(p: &mut Parser, marker: Marker) -> Parsed {
    let is_annotated = scan_type(p, 0).is_some_and(|ty| (0..ty.end).any(|n| p.nth(n) == At));
    // JLS 15.13 allows an annotation after a dot, but javac does not.
    let after_dot = scan_type(p, 0)
        .and_then(|ty| (1..ty.end).find(|&n| p.nth(n) == At && p.nth(n - 1) == Dot && !is_in_type_args(p, n)));
    let misplaced = after_dot.map(|n| p.token(n).start);
    types::unrestricted_type(p);
    if let Some(start) = misplaced.filter(|_| p.at(ColonColon)) {
        p.error(ErrorKind::Expected(&[Ident]), start, start, start + 1);
    }
    let caret = p.offset();
    if p.eat(Dot) {
        if !p.eat(ClassKw) {
            p.unexpected(ErrorKind::Expected(&[ClassKw]));
        } else if is_annotated {
            p.error_since(ErrorKind::AnnotatedClassLiteral, p.offset(), marker.offset);
        }
        return finish(p, marker, ClassLiteral, caret);
    }
    if !p.at(ColonColon) {
        p.unexpected(ErrorKind::ExpectedDotClass);
    }
    finish(p, marker, TypeExpr, marker.offset)
}

fn is_in_type_args(p: &Parser, position: usize) -> bool {
    let count = |kind| (0..position).filter(|&n| p.nth(n) == kind).count();
    count(Lt) > count(Gt)
}

/// Annotations can start only the type before `::`.
fn annotated(p: &mut Parser, marker: Marker) -> Parsed {
    let Some(ty) = scan_type(p, 0) else {
        p.unexpected(ErrorKind::ExpectedExpression);
        annotations::annotations(p);
        return finish(p, marker, Error, marker.offset);
    };
    let is_class_literal = p.nth(ty.end) == Dot && p.nth(ty.end + 1) == ClassKw;
    if p.nth(ty.end) != ColonColon && !is_class_literal {
        let is_qualified = p.nth(ty.end - 2) == Dot;
        let caret = if is_qualified { p.token(ty.end).start } else { marker.offset };
        p.grammar_error(ErrorKind::ExpectedExpression, caret, marker.offset, p.token(ty.end - 1).end);
    }
    type_in_expression(p, marker)
}

fn this_or_super(p: &mut Parser, marker: Marker, caret: u32) -> Parsed {
    if p.nth(1) == LParen {
        return constructor_call(p, marker);
    }
    if p.eat(ThisKw) {
        return finish(p, marker, ThisExpr, caret);
    }
    p.bump();
    if !matches!(p.current(), Dot | ColonColon) {
        p.expected(&[Dot]);
    }
    finish(p, marker, SuperExpr, caret)
}

/// Reads on from `this` or `super`.
fn constructor_call(p: &mut Parser, marker: Marker) -> Parsed {
    p.bump();
    let caret = p.offset();
    arguments(p);
    finish(p, marker, ConstructorCall, caret)
}

/// Reads on from the dot after `receiver`. With no name after the dot, the node is still a field access.
fn selection(p: &mut Parser, marker: Marker, receiver: Parsed) -> Parsed {
    let dot = p.offset();
    p.bump();
    if p.at(NewKw) {
        return creation::creation(p, marker, true);
    }
    if p.at(At) && is_name(p.nth(1)) && is_name(p.nth(2)) && p.nth(3) == Dot {
        // Only a type can be annotated. The rest of the name is still read.
        p.error_here(ErrorKind::Expected(&[Ident]));
        let end = p.token(2).start;
        p.skip_while(|p| p.offset() < end);
    }
    let has_type_args = p.at(Lt);
    if has_type_args {
        types::explicit_type_args(p);
    }
    if p.at(SuperKw) {
        return constructor_call(p, marker);
    }
    if p.at(ClassKw) && !matches!(receiver.kind, NameExpr | FieldExpr) {
        p.unexpected(ErrorKind::Expected(&[Ident]));
    }
    if has_type_args && !is_name(p.current()) {
        p.unexpected(ErrorKind::ExpectedExpression);
    }
    if names::name(p) && p.at(LParen) && !p.starts_line_after_placeholder(0) {
        return call(p, marker);
    }
    if has_type_args {
        p.unexpected(ErrorKind::ExpectedExpression);
    }
    finish(p, marker, FieldExpr, dot)
}

fn call(p: &mut Parser, marker: Marker) -> Parsed {
    let caret = p.offset();
    arguments(p);
    finish(p, marker, CallExpr, caret)
}

pub(super) fn arguments(p: &mut Parser) {
    p.node(ArgList, |p| {
        if !p.expect(LParen) || p.eat(RParen) {
            return;
        }
        loop {
            let is_present = expression(p).is_some();
            if p.eat(RParen) {
                return;
            }
            if !p.eat(Comma) {
                p.expected(&[RParen, Comma]);
                let lacks_only_comma = is_present
                    && begins_expression(p.current())
                    && !p.at_outer_line()
                    && !p.starts_line_after_placeholder(0);
                if !lacks_only_comma {
                    return;
                }
            }
        }
    });
}

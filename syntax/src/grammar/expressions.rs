//! Operators (JLS 15.14 to 15.26). Chains of them are read in loops, however long they are.

use super::lookahead::{Parenthesized, classify_parens};
use super::{lambdas, patterns, primaries, switches, types};
use crate::SyntaxKind::{self, *};
use crate::literal;
use crate::parser::{Marker, Parser};

/// An expression that has been read.
#[derive(Clone, Copy)]
pub(super) struct Parsed {
    pub(super) kind: SyntaxKind,
    /// Where javac points at it.
    pub(super) caret: u32,
    /// Whether it can stand as a statement (JLS 14.8).
    pub(super) is_statement: bool,
}

/// Makes the node of an expression.
#[inline]
pub(super) fn finish(p: &mut Parser, marker: Marker, kind: SyntaxKind, caret: u32) -> Parsed {
    p.finish_node(marker, kind);
    let is_statement = matches!(kind, AssignExpr | PostfixExpr | CallExpr | ConstructorCall | NewExpr | Error);
    Parsed { kind, caret, is_statement }
}

/// Gives nothing, and reports it, if no expression starts here.
pub(super) fn expression(p: &mut Parser) -> Option<Parsed> {
    with_arrow_rule(p, false)
}

/// An expression in a case label or guard.
pub(super) fn before_arrow(p: &mut Parser) -> Option<Parsed> {
    with_arrow_rule(p, true)
}

#[inline]
fn with_arrow_rule(p: &mut Parser, arrow_ends_expression: bool) -> Option<Parsed> {
    let outer = std::mem::replace(&mut p.arrow_ends_expression, arrow_ends_expression);
    let parsed = assignment(p);
    p.arrow_ends_expression = outer;
    parsed
}

fn assignment(p: &mut Parser) -> Option<Parsed> {
    right_associative(p, AssignExpr, conditional, |p| {
        let (operator, length) = operator(p);
        let is_assignment = (Eq..=PipeEq).contains(&operator);
        if is_assignment {
            p.bump_joined(operator, length);
        }
        is_assignment
    })
}

pub(super) fn conditional(p: &mut Parser) -> Option<Parsed> {
    right_associative(
        p,
        ConditionalExpr,
        |p| binary(p, 0),
        |p| {
            if !p.eat(Question) {
                return false;
            }
            p.nested(expression);
            p.expect(Colon);
            true
        },
    )
}

/// Operands joined by what `infix` reads.
#[inline]
fn right_associative(
    p: &mut Parser,
    kind: SyntaxKind,
    operand: impl Fn(&mut Parser) -> Option<Parsed>,
    infix: impl Fn(&mut Parser) -> bool,
) -> Option<Parsed> {
    let first = p.start();
    let parsed = operand(p)?;
    let caret = p.offset();
    if !infix(p) {
        return Some(parsed);
    }
    let mut inner = Vec::new();
    loop {
        let marker = p.start();
        if operand(p).is_none() || !infix(p) {
            break;
        }
        inner.push(marker);
    }
    while let Some(marker) = inner.pop() {
        p.finish_node(marker, kind);
    }
    Some(finish(p, first, kind, caret))
}

/// Reads operators that bind tighter than `floor`.
fn binary(p: &mut Parser, floor: u8) -> Option<Parsed> {
    let marker = p.start();
    let mut left = unary(p)?;
    loop {
        let (operator, length) = operator(p);
        let precedence = precedence(operator);
        if precedence <= floor {
            return Some(left);
        }
        let caret = p.offset();
        p.bump_joined(operator, length);
        left = if operator == InstanceofKw {
            patterns::instanceof_target(p);
            finish(p, marker, InstanceofExpr, caret)
        } else {
            binary(p, precedence);
            finish(p, marker, BinaryExpr, caret)
        };
    }
}

/// The current operator and its length in tokens, which is more than one only if it starts with `>`.
#[inline]
fn operator(p: &Parser) -> (SyntaxKind, usize) {
    if !p.at(Gt) {
        return (p.current(), 1);
    }
    let signs = 1 + (1..3).take_while(|&n| p.nth(n) == Gt && p.is_joined(n)).count();
    if p.nth(signs) == Eq && p.is_joined(signs) {
        ([GtEq, ShrEq, UshrEq][signs - 1], signs + 1)
    } else {
        ([Gt, Shr, Ushr][signs - 1], signs)
    }
}

#[inline]
fn precedence(operator: SyntaxKind) -> u8 {
    match operator {
        PipePipe => 1,
        AmpAmp => 2,
        Pipe => 3,
        Caret => 4,
        Amp => 5,
        EqEq | BangEq => 6,
        Lt | Gt | LtEq | GtEq | InstanceofKw => 7,
        Shl | Shr | Ushr => 8,
        Plus | Minus => 9,
        Star | Slash | Percent => 10,
        _ => 0,
    }
}

fn unary(p: &mut Parser) -> Option<Parsed> {
    p.nested(|p| {
        let marker = p.start();
        let kind = match p.current() {
            Plus | Minus | Bang | Tilde | PlusPlus | MinusMinus => return Some(prefix(p, marker)),
            SwitchKw => switches::switch(p, SwitchExpr),
            LParen => match classify_parens(p, 0) {
                Parenthesized::Cast => cast(p),
                Parenthesized::LambdaParams => return Some(lambdas::lambda(p)),
                Parenthesized::Expression => return primaries::postfix_expression(p),
            },
            Ident if p.nth(1) == Arrow && !p.arrow_ends_expression => return Some(lambdas::lambda(p)),
            _ => return primaries::postfix_expression(p),
        };
        Some(finish(p, marker, kind, marker.offset))
    })?
}

fn prefix(p: &mut Parser, marker: Marker) -> Parsed {
    let operator = p.current();
    p.bump();
    if operator == Minus && p.at(IntLiteral) && literal::is_decimal(p.text_of(p.token(0))) {
        primaries::literal(p, true);
    } else {
        unary(p);
    }
    let is_statement = matches!(operator, PlusPlus | MinusMinus);
    Parsed { is_statement, ..finish(p, marker, PrefixExpr, marker.offset) }
}

fn cast(p: &mut Parser) -> SyntaxKind {
    p.bump();
    types::joined_types(p, Amp, IntersectionType);
    p.expect(RParen);
    unary(p);
    CastExpr
}

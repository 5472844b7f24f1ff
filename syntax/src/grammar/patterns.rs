//! Patterns (JLS 14.30), and what follows `instanceof`.

use super::lookahead::{is_name, scan_type, skip_annotations, skip_modifiers};
use super::modifiers::modifiers;
use super::{comma_separated, expressions, names, types};
use crate::SyntaxKind::*;
use crate::parser::Parser;
use crate::{ErrorKind, Feature};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    Top,
    /// In a record pattern, where `var` and `_` can stand.
    Component,
}

/// Whether a case label is a pattern. `a(b)` is a call, but `a()` and `a(B b)` are record patterns.
pub(super) fn at_pattern(p: &Parser) -> bool {
    let mut n = 0;
    loop {
        match p.nth(n) {
            FinalKw | At => return true,
            LParen => n += 1,
            Ident if n > 0 && p.token(n).word == Underscore => return true,
            _ => {
                let Some(ty) = scan_type(p, n) else { return false };
                match p.nth(ty.end) {
                    LParen if p.nth(ty.end + 1) == RParen => return true,
                    LParen => n = ty.end + 1,
                    next => return is_name(next),
                }
            }
        }
    }
}

/// Reads the `(` tokens before a pattern, where the level has parenthesized ones, and gives their number.
pub(super) fn open_parentheses(p: &mut Parser) -> usize {
    let mut count = 0;
    if p.level.has_parenthesized_patterns() && p.at(LParen) && at_pattern(p) {
        while p.eat(LParen) {
            count += 1;
        }
    }
    count
}

/// Gives the number of those that a guard keeps open.
pub(super) fn close_parentheses(p: &mut Parser, mut unclosed: usize) -> usize {
    while unclosed > 0 && p.eat(RParen) {
        unclosed -= 1;
    }
    unclosed
}

/// Reads `&& condition`, if it is there and the level has such guards.
pub(super) fn guard_with_and(p: &mut Parser) {
    if p.at(AmpAmp) && p.level.guards_with_and() {
        p.node(Guard, |p| {
            p.bump();
            expressions::before_arrow(p);
        });
    }
}

pub(super) fn pattern(p: &mut Parser, position: Position) {
    p.nested(|p| {
        let marker = p.start();
        if position == Position::Component && p.at_word(Underscore) && matches!(p.nth(1), Comma | RParen) {
            p.bump_as(Underscore);
            p.require_at(Feature::UnnamedVariables, p.offset(), marker.offset, p.previous_end());
            return p.finish_node(marker, MatchAllPattern);
        }
        let modifiers = modifiers(p);
        modifiers.allow_only(p, Some(FinalKw));
        if position == Position::Component && types::at_var(p) && matches!(p.nth(1), Ident | LBracket) {
            types::var_type(p);
        } else {
            types::ty(p);
        }
        if !p.at(LParen) {
            names::name_or_underscore(p);
            return p.finish_node(marker, TypePattern);
        }
        p.require(Feature::RecordPatterns);
        if modifiers.has_annotations {
            p.error_since(ErrorKind::AnnotatedRecordPattern, marker.offset, marker.offset);
        } else {
            modifiers.allow_only_at(p, None, marker.offset);
        }
        p.bump();
        if !p.at(RParen) {
            comma_separated(p, |p| pattern(p, Position::Component));
        }
        p.expect(RParen);
        p.finish_node(marker, RecordPattern);
        if p.at(Ident) && matches!(p.nth(1), Arrow | Colon) && !p.at_word(WhenKw) {
            p.unexpected(ErrorKind::NamedRecordPattern);
        }
    });
}

/// JLS 15.20.2.
pub(super) fn instanceof_target(p: &mut Parser) {
    let mut unclosed = open_parentheses(p);
    type_or_pattern(p);
    unclosed = close_parentheses(p, unclosed);
    if unclosed > 0 {
        guard_with_and(p);
    }
    (0..unclosed).for_each(|_| _ = p.expect(RParen));
}

fn type_or_pattern(p: &mut Parser) {
    let start = skip_modifiers(p, 0);
    let next = scan_type(p, start).map(|ty| p.token(ty.end));
    match next {
        Some(name) if name.kind == Ident => {
            p.require_at(Feature::InstanceofPatterns, name.start, p.offset(), name.end);
            pattern(p, Position::Top);
        }
        Some(token) if token.kind == LParen => pattern(p, Position::Top),
        _ => {
            if start > skip_annotations(p, 0) && !p.at_outer_line() {
                p.node(Error, modifiers).allow_only(p, None);
            }
            types::inner_type(p);
        }
    }
}

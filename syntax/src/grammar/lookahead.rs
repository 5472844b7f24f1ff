//! Telling apart constructs that begin alike, by scanning tokens. Positions count from the current token.

use super::modifiers::is_modifier_keyword;
use super::types::is_primitive;
use crate::MAX_NESTING;
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;

#[derive(Clone, Copy)]
pub(super) struct ScannedType {
    /// The position after it.
    pub(super) end: usize,
    /// Whether it is only names and dots, and so could be an expression too.
    pub(super) is_name: bool,
}

pub(super) fn scan_type(p: &Parser, start: usize) -> Option<ScannedType> {
    let mut n = skip_annotations(p, start);
    let mut is_name = n == start;
    if is_primitive(p.nth(n)) {
        (n, is_name) = (n + 1, false);
    } else {
        loop {
            if p.nth(n) != Ident {
                return None;
            }
            n += 1;
            if p.nth(n) == Lt {
                (n, is_name) = (skip_type_args(p, n)?, false);
            }
            if p.nth(n) != Dot || !matches!(p.nth(n + 1), Ident | At) {
                break;
            }
            n = skip_annotations(p, n + 1);
        }
    }
    loop {
        let bracket = skip_annotations(p, n);
        if p.nth(bracket) != LBracket || p.nth(bracket + 1) != RBracket {
            return Some(ScannedType { end: n, is_name });
        }
        (n, is_name) = (bracket + 2, false);
    }
}

/// Skips from `<` past the matching `>`, if all between could be part of a type.
pub(super) fn skip_type_args(p: &Parser, n: usize) -> Option<usize> {
    skip_angle_brackets(p, n, false)
}

/// The same for type parameters, which have `&` between their bounds.
pub(super) fn skip_type_params(p: &Parser, n: usize) -> Option<usize> {
    skip_angle_brackets(p, n, true)
}

fn skip_angle_brackets(p: &Parser, mut n: usize, has_bounds: bool) -> Option<usize> {
    let mut depth = 0;
    loop {
        match p.nth(n) {
            Lt if depth < MAX_NESTING => depth += 1,
            Gt if depth == 1 => return Some(n + 1),
            Gt => depth -= 1,
            At if p.nth(n + 1) == Ident => n = skip_annotations(p, n) - 1,
            Ident | Dot | Comma | Question | ExtendsKw | SuperKw | LBracket | RBracket | VoidKw => {}
            Amp if has_bounds => {}
            kind if is_primitive(kind) => {}
            _ => return None,
        }
        n += 1;
    }
}

/// Whether the word that is being typed is among type arguments that open at `n`. While they are not closed, only the custom
/// of naming classes tells them from a comparison.
pub(super) fn opens_unfinished_type_args(p: &Parser, n: usize) -> bool {
    let is_type_part = |&n: &usize| {
        matches!(p.nth(n), Ident | Dot | Comma | Question | ExtendsKw | SuperKw | LBracket | RBracket | Lt | Gt)
            || is_primitive(p.nth(n))
    };
    let name = p.text_of(p.token(n - 1));
    let is_class_name = name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
    is_class_name && (n..).take_while(is_type_part).any(|n| p.is_placeholder(n))
}

#[inline]
pub(super) fn skip_annotations(p: &Parser, mut n: usize) -> usize {
    while p.nth(n) == At && p.nth(n + 1) == Ident {
        n = skip_name(p, n + 1);
        if p.nth(n) == LParen {
            n = skip_parens(p, n);
        }
    }
    n
}

/// Skips annotations and the modifiers that are reserved words.
pub(super) fn skip_modifiers(p: &Parser, mut n: usize) -> usize {
    loop {
        n = skip_annotations(p, n);
        if !is_modifier_keyword(p.nth(n)) {
            return n;
        }
        n += 1;
    }
}

/// Skips a dotted name, from its first identifier.
#[inline]
pub(super) fn skip_name(p: &Parser, mut n: usize) -> usize {
    while p.nth(n + 1) == Dot && p.nth(n + 2) == Ident {
        n += 2;
    }
    n + 1
}

/// Skips from `(` past the matching `)`.
pub(super) fn skip_parens(p: &Parser, mut n: usize) -> usize {
    let mut depth = 0;
    loop {
        match p.nth(n) {
            LParen => depth += 1,
            RParen if depth == 1 => return n + 1,
            RParen => depth -= 1,
            Eof => return n,
            _ => {}
        }
        n += 1;
    }
}

/// Whether a token is meant as a name, though it may be a keyword that used to be one.
pub(super) fn is_name(kind: SyntaxKind) -> bool {
    matches!(kind, Ident | AssertKw | EnumKw)
}

/// Whether the construct being read was left unfinished, and the current token begins a declaration on a new line.
#[inline]
pub(super) fn at_next_declaration(p: &Parser) -> bool {
    p.at_outer_line() && at_declaration(p)
}

fn at_declaration(p: &Parser) -> bool {
    let n = skip_modifiers(p, 0);
    match p.nth(n) {
        ClassKw | InterfaceKw | EnumKw | VoidKw => p.nth(n + 1) == Ident,
        Lt => n > 0,
        _ => scan_type(p, n).is_some_and(|ScannedType { end, .. }| {
            let has_name = p.nth(end) == Ident && !p.starts_line_after_placeholder(end);
            has_name && matches!(p.nth(end + 1), LParen | Eq | Semicolon) || n > 0 && p.nth(end) == LParen
        }),
    }
}

pub(super) enum Parenthesized {
    Expression,
    Cast,
    LambdaParams,
}

/// What the `(` at `open` begins (JLS 15.8.5, 15.16, 15.27).
pub(super) fn classify_parens(p: &Parser, open: usize) -> Parenthesized {
    let first = open + 1;
    let after_annotations = skip_annotations(p, first);
    if p.nth(first) == RParen || p.nth(after_annotations) == FinalKw {
        return Parenthesized::LambdaParams;
    }
    let void = (p.nth(first) == VoidKw).then_some(ScannedType { end: first + 1, is_name: false });
    let Some(ScannedType { mut end, mut is_name }) = scan_type(p, first).or(void) else {
        let is_cast = p.nth(after_annotations) == RParen;
        return if is_cast { Parenthesized::Cast } else { Parenthesized::Expression };
    };
    let is_identifier = is_name && end == first + 1;
    match p.nth(end) {
        Ident | AssertKw | EnumKw | DotDotDot | At => return Parenthesized::LambdaParams,
        Comma if is_identifier => return Parenthesized::LambdaParams,
        RParen if is_identifier && p.nth(end + 1) == Arrow && !p.arrow_ends_expression => {
            return Parenthesized::LambdaParams;
        }
        _ => {}
    }
    while p.nth(end) == Amp {
        let Some(bound) = scan_type(p, end + 1) else { return Parenthesized::Expression };
        (end, is_name) = (bound.end, bound.is_name);
    }
    if p.nth(end) == RParen && (!is_name || begins_cast_operand(p.nth(end + 1))) {
        Parenthesized::Cast
    } else {
        Parenthesized::Expression
    }
}

/// Whether a token begins an expression and cannot continue one.
fn begins_cast_operand(kind: SyntaxKind) -> bool {
    is_literal(kind)
        || is_name(kind)
        || is_primitive(kind)
        || matches!(kind, LParen | Bang | Tilde | ThisKw | SuperKw | NewKw | SwitchKw | VoidKw)
}

pub(super) fn begins_expression(kind: SyntaxKind) -> bool {
    begins_cast_operand(kind) || matches!(kind, Plus | Minus | PlusPlus | MinusMinus)
}

pub(super) fn is_literal(kind: SyntaxKind) -> bool {
    matches!(kind, IntLiteral | FloatLiteral | CharLiteral | StringLiteral | TextBlock | TrueKw | FalseKw | NullKw)
}

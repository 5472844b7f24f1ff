//! Types, type arguments and type parameters (JLS 4).

use super::annotations::{annotations, reject_trailing};
use super::lookahead::{at_next_declaration, is_name, skip_annotations};
use super::{comma_separated, names, separated};
use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parser};
use crate::{ErrorKind, Feature};

#[inline]
pub(super) fn is_primitive(kind: SyntaxKind) -> bool {
    matches!(kind, BooleanKw | ByteKw | ShortKw | IntKw | LongKw | CharKw | FloatKw | DoubleKw)
}

pub(super) fn at_type(p: &Parser) -> bool {
    is_name(p.current()) || is_primitive(p.current()) || p.at(At)
}

/// Like javac, takes `void` wherever a type can stand.
pub(super) fn ty(p: &mut Parser) {
    type_before_ellipsis(p);
    reject_trailing(p, ErrorKind::AnnotationAfterType);
}

/// Brackets after the name of a variable, or after a method's parameters. Tells whether there were any.
pub(super) fn trailing_dimensions(p: &mut Parser) -> bool {
    let found = dimensions(p);
    reject_trailing(p, ErrorKind::AnnotationAfterType);
    found
}

/// A type in the middle of a construct, which must not be taken from the declaration on the next line.
pub(super) fn inner_type(p: &mut Parser) {
    if at_next_declaration(p) { p.unexpected(ErrorKind::ExpectedType) } else { ty(p) }
}

/// A type that annotations may follow.
pub(super) fn type_before_ellipsis(p: &mut Parser) {
    let name = skip_annotations(p, 0);
    if let Some(word) = names::restricted_word(p, name).filter(|_| !matches!(p.nth(name + 1), Dot | Lt)) {
        let token = p.token(name);
        let caret = if p.nth(name + 1) == LBracket { p.token(name + 1).start } else { token.start };
        p.error(ErrorKind::RestrictedTypeHere(word), caret, token.start, token.end);
    }
    unrestricted_type(p);
}

/// Before `.class` or `::`, javac lets a type have any name.
pub(super) fn unrestricted_type(p: &mut Parser) {
    let marker = p.start();
    annotations(p);
    match p.current() {
        VoidKw => {
            p.bump();
            return p.finish_node(marker, PrimitiveType);
        }
        kind if is_primitive(kind) => {
            p.bump();
            p.finish_node(marker, PrimitiveType);
        }
        kind if is_name(kind) => class_type(p, marker, type_args),
        _ => {
            p.unexpected(ErrorKind::ExpectedType);
            return p.finish_node(marker, Error);
        }
    }
    if dimensions(p) {
        p.finish_node(marker, ArrayType);
    }
}

/// Reads on from the first name. It stops before the dot of `.class`, `.this` and the like.
pub(super) fn class_type(p: &mut Parser, marker: Marker, mut arguments: impl FnMut(&mut Parser)) {
    names::identifier(p);
    loop {
        if p.at(Lt) {
            arguments(p);
        }
        p.finish_node(marker, ClassType);
        if !p.at(Dot) || p.nth(1) == ClassKw && p.previous().is_some_and(|token| token.kind != Gt) {
            return;
        }
        p.bump();
        if !at_next_declaration(p) {
            annotations(p);
        }
        names::name(p);
    }
}

/// The names and dots before `.this` or `.super`.
pub(super) fn qualifier(p: &mut Parser) {
    let marker = p.start();
    loop {
        names::identifier(p);
        p.finish_node(marker, ClassType);
        if !p.at(Dot) || p.nth(1) != Ident {
            return;
        }
        p.bump();
    }
}

/// A class's name, with no type arguments.
pub(super) fn named_type(p: &mut Parser) {
    dotted_type(p, |_| {});
}

pub(super) fn annotated_named_type(p: &mut Parser) {
    dotted_type(p, |p| _ = !at_next_declaration(p) && annotations(p));
}

fn dotted_type(p: &mut Parser, before_name: fn(&mut Parser)) {
    let marker = p.start();
    separated(p, Dot, |p| {
        before_name(p);
        names::name(p);
        p.finish_node(marker, ClassType);
    });
}

/// One type, or several with `separator` between them in a node of this `kind`.
pub(super) fn joined_types(p: &mut Parser, separator: SyntaxKind, kind: SyntaxKind) {
    let marker = p.start();
    ty(p);
    if p.eat(separator) {
        separated(p, separator, ty);
        p.finish_node(marker, kind);
    }
}

pub(super) fn at_var(p: &Parser) -> bool {
    p.at_word(VarKw) && p.allows(Feature::LocalVar) && !matches!(p.nth(1), Dot | Lt)
}

/// Reads `var`, and tells whether brackets follow it, which is for the caller to report.
pub(super) fn var_type(p: &mut Parser) -> bool {
    p.node(VarType, |p| p.bump_as(VarKw));
    p.node(Error, dimensions)
}

/// Reads pairs of empty brackets, and tells whether there were any.
#[inline]
pub(super) fn dimensions(p: &mut Parser) -> bool {
    let mut found = false;
    while at_dimension(p) {
        found = true;
        p.node(Dimension, |p| {
            annotations(p);
            p.expect(LBracket);
            if !p.expect(RBracket) && p.nth(1) == RBracket {
                p.skip_while(|p| !p.at(RBracket));
                p.bump();
            }
        });
    }
    found
}

#[inline]
pub(super) fn at_dimension(p: &Parser) -> bool {
    p.at(LBracket) || p.at(At) && p.nth(skip_annotations(p, 0)) == LBracket
}

pub(super) fn type_args(p: &mut Parser) {
    type_arg_list(p, |p| if p.nth(skip_annotations(p, 0)) == Question { wildcard(p) } else { inner_type(p) });
}

/// Those of a call, which cannot be wildcards.
pub(super) fn explicit_type_args(p: &mut Parser) {
    type_arg_list(p, |p| {
        if p.at(Question) {
            p.unexpected(ErrorKind::ExpectedType);
            wildcard(p);
        } else {
            inner_type(p);
        }
    });
}

fn type_arg_list(p: &mut Parser, argument: fn(&mut Parser)) {
    p.nested(|p| {
        p.node(TypeArgList, |p| {
            p.bump();
            comma_separated(p, argument);
            if !p.eat(Gt) {
                p.unexpected(ErrorKind::Expected(&[Gt, Comma]));
            }
        });
    });
}

fn wildcard(p: &mut Parser) {
    p.node(WildcardType, |p| {
        annotations(p);
        let question = p.token(0);
        p.expect(Question);
        if p.eat(ExtendsKw) || p.eat(SuperKw) {
            inner_type(p);
        } else if is_name(p.current()) {
            p.grammar_error(
                ErrorKind::Expected(&[Gt, ExtendsKw, SuperKw]),
                question.start,
                question.start,
                question.end,
            );
        }
    });
}

pub(super) fn type_params(p: &mut Parser) {
    p.node(TypeParamList, |p| {
        p.bump();
        comma_separated(p, |p| {
            p.node(TypeParam, |p| {
                if !at_next_declaration(p) {
                    annotations(p);
                }
                names::type_name(p);
                if p.eat(ExtendsKw) {
                    separated(p, Amp, inner_type);
                }
            });
        });
        p.expect(Gt);
    });
}

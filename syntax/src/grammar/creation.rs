//! `new`, and array initializers (JLS 10.6, 15.9, 15.10).

use super::annotations::annotations;
use super::expressions::{Parsed, expression, finish};
use super::lookahead::{at_next_declaration, skip_annotations};
use super::members::Owner;
use super::{classes, names, primaries, types};
use crate::ErrorKind;
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};

/// Reads on from `new`. After an outer instance, only a class with a simple name can be created.
pub(super) fn creation(p: &mut Parser, marker: Marker, has_outer: bool) -> Parsed {
    let keyword = p.offset();
    p.bump();
    let type_args = p.at(Lt).then(|| p.token(1).start);
    if type_args.is_some() {
        types::explicit_type_args(p);
    }
    if at_next_declaration(p) {
        p.expected(&[Ident]);
        return finish(p, marker, NewExpr, keyword);
    }
    let is_primitive = !has_outer && type_args.is_none() && types::is_primitive(p.nth(skip_annotations(p, 0)));
    let diamond = created_type(p, is_primitive, has_outer);
    if !has_outer && (is_primitive || types::at_dimension(p)) {
        array(p);
        if let Some(caret) = diamond {
            p.error_since(ErrorKind::ArrayWithDiamond, caret, keyword);
        } else if let Some(caret) = type_args {
            p.error_since(ErrorKind::ArrayWithTypeArgs, caret, keyword);
        }
        return finish(p, marker, NewArrayExpr, keyword);
    }
    if !has_outer && !p.at(LParen) {
        p.unexpected(ErrorKind::Expected(&[LParen, LBracket]));
    }
    let has_arguments = p.at(LParen);
    primaries::arguments(p);
    if has_arguments && p.at(LBrace) {
        classes::body(p, Owner::ANONYMOUS);
    }
    finish(p, marker, NewExpr, keyword)
}

/// Gives the offset of the diamond, if there is one.
fn created_type(p: &mut Parser, is_primitive: bool, is_simple: bool) -> Option<u32> {
    let marker = p.start();
    annotations(p);
    if is_primitive {
        p.bump();
        p.finish_node(marker, PrimitiveType);
        return None;
    }
    let mut diamond = None;
    let mut arguments = |p: &mut Parser| {
        if p.nth(1) != Gt {
            return types::type_args(p);
        }
        diamond = Some(p.offset());
        p.node(TypeArgList, |p| (p.bump(), p.bump()));
        if p.at(Dot) {
            p.unexpected(ErrorKind::ExpectedType);
        }
    };
    if is_simple {
        names::name(p);
        if p.at(Lt) {
            arguments(p);
        }
        p.finish_node(marker, ClassType);
    } else {
        types::class_type(p, marker, arguments);
    }
    diamond
}

/// Reads on after the element type.
fn array(p: &mut Parser) {
    let mut has_length = false;
    if !types::at_dimension(p) {
        return p.expected(&[LBracket]);
    }
    while types::at_dimension(p) && p.nth(skip_annotations(p, 0) + 1) != RBracket {
        has_length = true;
        p.node(Dimension, |p| {
            annotations(p);
            p.expect(LBracket);
            expression(p);
            p.expect(RBracket);
        });
    }
    types::dimensions(p);
    if p.at(LBrace) {
        if has_length {
            p.unexpected(ErrorKind::ArrayWithLengthAndInit);
        }
        initializer(p);
    } else if !has_length {
        p.unexpected(ErrorKind::ArrayWithoutLength);
    }
}

/// An expression or an array initializer.
pub(super) fn initializer(p: &mut Parser) {
    if p.at(LBrace) {
        p.nested(|p| braced_list(p, initializer, ErrorKind::Expected(&[RBrace])));
    } else {
        expression(p);
    }
}

pub(super) fn braced_list(p: &mut Parser, element: fn(&mut Parser), unclosed: ErrorKind) {
    p.node(ArrayInit, |p| {
        let braces = p.open_braces();
        if !p.eat(Comma) {
            while !p.at(RBrace) {
                element(p);
                if !p.eat(Comma) {
                    break;
                }
            }
        }
        p.close_list(braces, unclosed);
    });
}

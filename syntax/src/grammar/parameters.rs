//! Formal parameters and record components (JLS 8.4.1, 8.10.1, 15.27.1).

use super::lookahead::{at_next_declaration, skip_annotations, skip_name};
use super::modifiers::modifiers;
use super::{annotations, names, types};
use crate::SyntaxKind::*;
use crate::parser::Parser;
use crate::{ErrorKind, Feature};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ParamsOf {
    Method,
    Record,
    Lambda,
}

/// How a parameter gives its type.
#[derive(Clone, Copy, PartialEq)]
enum Typing {
    Explicit,
    Var,
    Implicit,
}

pub(super) fn list(p: &mut Parser, owner: ParamsOf) {
    let marker = p.start();
    if !p.expect(LParen) {
        return;
    }
    let (mut first_typing, mut is_mixed) = (None, false);
    while !(first_typing.is_none() && p.at(RParen)) {
        if at_next_declaration(p) {
            p.expected(&[RParen]);
            break;
        }
        let typing = param(p, owner, first_typing.is_none());
        is_mixed |= *first_typing.get_or_insert(typing) != typing;
        if !p.eat(Comma) {
            break;
        }
    }
    if !p.eat(RParen) {
        p.expected(&[Comma, RParen, LBracket]);
        p.skip_while(|p| {
            !matches!(p.current(), RParen | LBrace | RBrace | Semicolon | Arrow | ThrowsKw) && !p.at_outer_line()
        });
        p.eat(RParen);
    } else if is_mixed && owner == ParamsOf::Lambda {
        p.error_since(ErrorKind::MixedLambdaParams, marker.offset, marker.offset);
    }
    p.finish_node(marker, ParamList);
}

fn param(p: &mut Parser, owner: ParamsOf, is_first: bool) -> Typing {
    let marker = p.start();
    if owner == ParamsOf::Lambda && p.at(Ident) && matches!(p.nth(1), Comma | RParen) {
        p.node(Param, names::name_or_underscore);
        return Typing::Implicit;
    }
    let modifiers = modifiers(p);
    if owner != ParamsOf::Record {
        modifiers.allow_only(p, Some(FinalKw));
    } else if modifiers.has_keywords() {
        p.error_since(ErrorKind::ComponentModifiers, marker.offset, marker.offset);
    }
    let is_var = owner == ParamsOf::Lambda && types::at_var(p);
    let mut has_brackets = false;
    if is_var {
        has_brackets = types::var_type(p);
        p.require(Feature::LambdaVar);
    } else {
        types::type_before_ellipsis(p);
    }
    let is_varargs = ellipsis(p);
    if owner != ParamsOf::Lambda && is_first && (p.at(ThisKw) || p.at(Ident) && p.nth(1) == Dot) {
        receiver_name(p, is_varargs);
        p.finish_node(marker, ReceiverParam);
        return Typing::Explicit;
    }
    if p.at(Ident) && p.nth(skip_name(p, 0)) == Dot && p.nth(skip_name(p, 0) + 1) == ThisKw {
        p.node(Error, |p| (types::qualifier(p), p.bump()));
    }
    let name = p.token(0);
    _ = if owner == ParamsOf::Lambda { names::name_or_underscore(p) } else { names::name(p) };
    if p.at(LBracket) && is_varargs {
        p.error_here(ErrorKind::VarargsBrackets);
    } else if p.at(LBracket) && owner == ParamsOf::Record {
        p.error_here(ErrorKind::ComponentBrackets);
    }
    has_brackets |= types::trailing_dimensions(p);
    if is_var && (has_brackets || is_varargs) {
        p.error_since(ErrorKind::RestrictedTypeArray(VarKw), name.start, marker.offset);
    }
    if is_varargs && p.at(Comma) {
        p.error_since(ErrorKind::VarargsNotLast, name.start, marker.offset);
    }
    p.finish_node(marker, Param);
    if is_var { Typing::Var } else { Typing::Explicit }
}

fn ellipsis(p: &mut Parser) -> bool {
    let found = p.nth(skip_annotations(p, 0)) == DotDotDot;
    if found {
        p.node(Ellipsis, |p| {
            annotations::annotations(p);
            p.expect(DotDotDot);
        });
    }
    found
}

/// `this` or `Outer.this`.
fn receiver_name(p: &mut Parser, is_varargs: bool) {
    let marker = p.start();
    if p.at(Ident) {
        types::qualifier(p);
        p.eat(Dot);
    }
    let is_this = p.eat(ThisKw);
    p.finish_node(marker, ThisExpr);
    if is_varargs {
        p.error_since(ErrorKind::VarargsReceiver, p.offset(), marker.offset);
    } else if !is_this {
        p.error_since(ErrorKind::WrongReceiver, p.offset(), marker.offset);
    }
}

/// JLS 14.20.
pub(super) fn catch_param(p: &mut Parser) {
    p.node(Param, |p| {
        modifiers(p).allow_only(p, Some(FinalKw));
        types::joined_types(p, Pipe, UnionType);
        names::name_or_underscore(p);
        types::dimensions(p);
    });
}

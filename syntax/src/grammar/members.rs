//! Fields, methods, constructors and initializers (JLS 8.3 to 8.8).

use super::lookahead::{at_next_declaration, skip_annotations};
use super::modifiers::{ModifierSet, is_modifier_keyword, modifiers};
use super::parameters::{self, ParamsOf};
use super::variables::{self, Declared};
use super::{annotations, classes, comma_separated, names, statements, types};
use crate::SyntaxKind::{self, *};
use crate::parser::{Marker, Parser};
use crate::{ErrorKind, Feature, literal};

/// The class whose members are being read.
#[derive(Clone, Copy)]
pub(super) struct Owner<'a> {
    pub(super) keyword: SyntaxKind,
    pub(super) name: &'a str,
}

impl Owner<'_> {
    pub(super) const ANONYMOUS: Self = Self { keyword: ClassKw, name: "" };
    pub(super) const COMPACT_FILE: Self = Self::ANONYMOUS;

    /// Whether the current token is the class's name.
    pub(super) fn is_named(self, p: &Parser) -> bool {
        literal::identifier(p.text_of(p.token(0))) == self.name
    }
}

pub(super) fn member(p: &mut Parser, owner: Owner) {
    if !p.eat(Semicolon) {
        let marker = p.start();
        let modifiers = modifiers(p);
        after_modifiers(p, marker, modifiers, owner);
    }
}

pub(super) fn after_modifiers(p: &mut Parser, marker: Marker, modifiers: ModifierSet, owner: Owner) {
    if classes::at_class(p) {
        return classes::class(p, marker, modifiers);
    }
    if p.at(LBrace) && modifiers.is_at_most(StaticKw) {
        return initializer(p, marker, modifiers, owner);
    }
    if at_statement(p) {
        return misplaced_statement(p, marker);
    }
    let is_generic = p.at(Lt);
    if is_generic {
        types::type_params(p);
        // A result type alone on the next line is a common style, but modifiers there begin another member.
        if at_next_declaration(p) && is_modifier_keyword(p.nth(skip_annotations(p, 0))) {
            p.unexpected(ErrorKind::ExpectedType);
            return p.finish_node(marker, MethodDecl);
        }
        annotations::annotations(p);
    }
    let is_constructor = match (p.current(), p.nth(1)) {
        (Ident, LParen) => owner.keyword != InterfaceKw,
        (Ident, LBrace | ThrowsKw) => owner.keyword == RecordKw,
        _ => false,
    };
    if is_constructor {
        return constructor(p, marker, owner);
    }
    let is_void = p.at(VoidKw);
    if !is_void && !types::at_type(p) {
        p.unexpected(ErrorKind::ExpectedType);
        skip_rest_of_line(p);
        return p.finish_node(marker, if is_generic { MethodDecl } else { Error });
    }
    types::ty(p);
    let has_params = p.at(LParen) || p.nth(1) == LParen && !p.at(Semicolon) && !p.at(RBrace) && !p.at(Eq);
    let has_params = has_params && !p.starts_line_after_placeholder(0);
    if has_params || is_void || is_generic {
        method(p, marker, modifiers, owner, is_void);
    } else {
        field(p, marker, modifiers, owner);
    }
}

fn initializer(p: &mut Parser, marker: Marker, modifiers: ModifierSet, owner: Owner) {
    match owner.keyword {
        InterfaceKw => p.error_here(ErrorKind::InitializerInInterface),
        RecordKw if modifiers.is_empty() => p.error_here(ErrorKind::InitializerInRecord),
        _ => {}
    }
    statements::block(p);
    p.finish_node(marker, Initializer);
}

fn field(p: &mut Parser, marker: Marker, modifiers: ModifierSet, owner: Owner) {
    if owner.keyword == RecordKw && !modifiers.has(StaticKw) && p.at(Ident) {
        p.error_here(ErrorKind::FieldInRecord);
    }
    let declared = if owner.keyword == InterfaceKw { Declared::Constant } else { Declared::Field };
    comma_separated(p, |p| _ = variables::declarator(p, declared));
    if !p.expect(Semicolon) {
        skip_rest_of_line(p);
    }
    p.finish_node(marker, FieldDecl);
}

fn constructor(p: &mut Parser, marker: Marker, owner: Owner) {
    if !owner.is_named(p) {
        p.unexpected(ErrorKind::MissingResultType);
    }
    names::identifier(p);
    if p.at(LParen) {
        parameters::list(p, ParamsOf::Method);
    } else if p.at(ThrowsKw) {
        p.error_here(ErrorKind::CompactConstructorThrows);
    }
    throws_and_body(p);
    p.finish_node(marker, ConstructorDecl);
}

fn method(p: &mut Parser, marker: Marker, modifiers: ModifierSet, owner: Owner, is_void: bool) {
    if !names::name(p) {
        // A keyword in place of the name.
        p.skip_while(|p| p.current().is_keyword() && p.nth(1) == LParen && !p.at_line_start());
    }
    if owner.keyword == InterfaceKw && modifiers.has(PrivateKw) {
        p.require(Feature::PrivateInterfaceMethods);
    }
    if !p.at(LParen) {
        p.unexpected(ErrorKind::Expected(&[LParen]));
    }
    parameters::list(p, ParamsOf::Method);
    if !is_void {
        types::trailing_dimensions(p);
    }
    throws_and_body(p);
    p.finish_node(marker, MethodDecl);
}

fn throws_and_body(p: &mut Parser) {
    if p.at(ThrowsKw) {
        p.node(ThrowsClause, |p| {
            p.bump();
            comma_separated(p, types::annotated_named_type);
        });
    }
    if !p.at(LBrace) {
        let has_default = p.at(DefaultKw) && !at_next_declaration(p);
        if has_default {
            p.bump();
            annotations::element_value(p);
        }
        if p.eat(Semicolon) {
            return;
        }
        p.expected(if has_default { &[Semicolon] } else { &[LBrace, Semicolon] });
        skip_rest_of_line(p);
    }
    if p.at(LBrace) || p.at_content_without_opener() {
        statements::block(p);
    }
}

/// Whether the current token can only begin a statement.
pub(super) fn at_statement(p: &Parser) -> bool {
    matches!(
        p.current(),
        IfKw | WhileKw | DoKw | ForKw | SwitchKw | TryKw | ReturnKw | BreakKw | ContinueKw | ThrowKw | AssertKw
    )
}

pub(super) fn misplaced_statement(p: &mut Parser, marker: Marker) {
    let keyword = p.token(0);
    statements::block_statement(p);
    // Reported last, so that as in javac an error inside the statement takes its place.
    p.grammar_error(ErrorKind::StatementOutsideMethod, keyword.start, keyword.start, keyword.end);
    p.finish_node(marker, Error);
}

/// Gives up on a declaration: skips to the next line or brace, or past the next `;`.
pub(super) fn skip_rest_of_line(p: &mut Parser) {
    let mut is_over = false;
    p.skip_while(|p| {
        let goes_on = !is_over && !matches!(p.current(), LBrace | RBrace) && !p.at_line_start();
        is_over = p.at(Semicolon);
        goes_on
    });
}

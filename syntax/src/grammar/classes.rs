//! Classes, interfaces, enums and records (JLS 8 and 9).

use super::lookahead::{at_next_declaration, skip_annotations};
use super::members::{self, Owner};
use super::modifiers::ModifierSet;
use super::parameters::{self, ParamsOf};
use super::{annotations, comma_separated, names, primaries, types};
use crate::SyntaxKind::{self, *};
use crate::parser::{Braces, Marker, Parser};
use crate::{ErrorKind, Feature, literal};

/// Whether a class declaration goes on here, after any modifiers.
#[inline]
pub(super) fn at_class(p: &Parser) -> bool {
    match p.token(0).word {
        ClassKw | InterfaceKw | EnumKw => true,
        At => p.nth(1) == InterfaceKw,
        RecordKw => p.nth(1) == Ident,
        _ => false,
    }
}

pub(super) fn class(p: &mut Parser, marker: Marker, modifiers: ModifierSet) {
    p.eat(At);
    let keyword = p.token(0).word;
    if keyword == RecordKw {
        p.require(Feature::Records);
    }
    p.bump_as(keyword);
    let name = literal::identifier(p.text_of(p.token(0)));
    names::type_name(p);
    if p.at(Lt) {
        if keyword == EnumKw {
            let first = p.token(1);
            p.error(ErrorKind::GenericEnum, first.start, p.offset(), first.end);
        }
        types::type_params(p);
    }
    if keyword == RecordKw {
        parameters::list(p, ParamsOf::Record);
    }
    supertypes(p, keyword, modifiers);
    if !p.at(LBrace) {
        p.expected(&[LBrace]);
        p.skip_while(|p| !matches!(p.current(), LBrace | RBrace | Semicolon) && !p.at_line_start());
    }
    if p.at(LBrace) || p.at_content_without_opener() {
        body(p, Owner { keyword, name: &name });
    }
    p.finish_node(marker, ClassDecl);
}

fn supertypes(p: &mut Parser, keyword: SyntaxKind, modifiers: ModifierSet) {
    let is_extensible = matches!(keyword, ClassKw | InterfaceKw);
    if p.at(ExtendsKw) && is_extensible {
        p.node(ExtendsClause, |p| {
            p.bump();
            if keyword == ClassKw { types::inner_type(p) } else { comma_separated(p, types::inner_type) }
        });
    }
    if p.at(ImplementsKw) && keyword != InterfaceKw {
        p.node(ImplementsClause, |p| {
            p.bump();
            comma_separated(p, types::inner_type);
        });
    }
    if p.at_word(PermitsKw) && is_extensible && p.accepts(Feature::SealedClasses) {
        if !modifiers.has(SealedKw) {
            p.error_here(ErrorKind::PermitsWithoutSealed);
        }
        p.node(PermitsClause, |p| {
            p.bump_as(PermitsKw);
            comma_separated(p, types::named_type);
        });
    }
}

pub(super) fn body(p: &mut Parser, owner: Owner) {
    p.nested(|p| {
        p.node(ClassBody, |p| {
            let braces = p.open_braces();
            if owner.keyword == EnumKw {
                enum_constants(p, braces, owner);
            }
            while p.has_item(braces) {
                if owner.keyword == EnumKw && enum_item(p, owner) == EnumItem::Constant {
                    p.unexpected(ErrorKind::LateEnumConstant);
                    enum_constant(p);
                    p.eat(Comma);
                } else {
                    p.advancing(ErrorKind::ExpectedType, |p| members::member(p, owner));
                }
            }
            p.close_braces(braces);
        });
    });
}

/// JLS 8.9.1.
fn enum_constants(p: &mut Parser, braces: Braces, owner: Owner) {
    if p.eat(Comma) && !matches!(p.current(), Semicolon | RBrace) {
        p.expected(&[RBrace, Semicolon]);
    }
    while p.has_item(braces) && !p.eat(Semicolon) {
        if enum_item(p, owner) == EnumItem::Member || at_next_declaration(p) {
            return p.unexpected(ErrorKind::ExpectedEnumConstant);
        }
        p.advancing(ErrorKind::ExpectedEnumConstant, enum_constant);
        if !p.eat(Comma) && !matches!(p.current(), Semicolon | RBrace) {
            p.expected(&[Comma, RBrace, Semicolon]);
        }
    }
}

#[derive(PartialEq)]
enum EnumItem {
    Constant,
    Member,
    Either,
}

fn enum_item(p: &Parser, owner: Owner) -> EnumItem {
    match (p.current(), p.nth(1)) {
        (Ident, LParen) if owner.is_named(p) => EnumItem::Either,
        (Ident, LParen | LBrace | Comma | Semicolon) => EnumItem::Constant,
        (Ident, _) if at_class(p) => EnumItem::Member,
        (Ident | At | Lt, _) => EnumItem::Either,
        _ => EnumItem::Member,
    }
}

fn enum_constant(p: &mut Parser) {
    p.node(EnumConstant, |p| {
        if skip_annotations(p, 0) > 0 {
            p.node(Modifiers, annotations::annotations);
        }
        if p.at(Lt) {
            p.unexpected(ErrorKind::ExpectedType);
            p.node(Error, types::type_args);
        }
        names::identifier(p);
        if p.at(LParen) {
            primaries::arguments(p);
        }
        if p.at(LBrace) {
            body(p, Owner::ANONYMOUS);
        }
    });
}

/// The error for a token that should have begun a class.
pub(super) fn expected_class(p: &Parser) -> ErrorKind {
    if p.allows(Feature::CompactSourceFiles) && !p.has_package {
        ErrorKind::ExpectedDeclaration
    } else if p.allows(Feature::Records) {
        ErrorKind::Expected(&[ClassKw, InterfaceKw, EnumKw, RecordKw])
    } else {
        ErrorKind::Expected(&[ClassKw, InterfaceKw, EnumKw])
    }
}

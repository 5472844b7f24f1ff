//! Module declarations (JLS 7.7).

use super::modifiers::ModifierSet;
use super::names::qualified_name;
use super::{comma_separated, members};
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};
use crate::{ErrorKind, Feature};

pub(super) fn module(p: &mut Parser, marker: Marker, modifiers: ModifierSet) {
    p.eat_word(OpenKw);
    if !p.at_word(ModuleKw) {
        p.unexpected(ErrorKind::ExpectedModule);
        return p.finish_node(marker, Error);
    }
    modifiers.allow_only(p, None);
    p.require(Feature::Modules);
    p.bump_as(ModuleKw);
    qualified_name(p);
    let braces = p.open_braces();
    while p.has_item(braces) {
        directive(p);
    }
    p.close_braces(braces);
    p.finish_node(marker, ModuleDecl);
}

fn directive(p: &mut Parser) {
    let marker = p.start();
    let keyword = p.token(0).word;
    let kind = match keyword {
        RequiresKw => RequiresDirective,
        ExportsKw => ExportsDirective,
        OpensKw => OpensDirective,
        UsesKw => UsesDirective,
        ProvidesKw => ProvidesDirective,
        _ => {
            if p.at(Ident) {
                p.unexpected(ErrorKind::ExpectedDirective);
            } else {
                p.expected(&[RBrace]);
            }
            p.advancing(ErrorKind::ExpectedDirective, |_| {});
            return members::skip_rest_of_line(p);
        }
    };
    p.bump_as(keyword);
    if keyword == RequiresKw {
        requires_modifiers(p);
    }
    qualified_name(p);
    let has_list = match keyword {
        ExportsKw | OpensKw => p.eat_word(ToKw),
        ProvidesKw => p.eat_word(WithKw),
        _ => false,
    };
    if has_list {
        p.node(NameList, |p| comma_separated(p, qualified_name));
    } else if keyword == ProvidesKw {
        p.unexpected(ErrorKind::ExpectedWith);
    }
    p.expect(Semicolon);
    p.finish_node(marker, kind);
}

fn requires_modifiers(p: &mut Parser) {
    let mut seen = Vec::new();
    // A module can be named `transitive`.
    while p.at(StaticKw) || p.at_word(TransitiveKw) && !matches!(p.nth(1), Semicolon | Dot) {
        let modifier = p.token(0).word;
        if seen.contains(&modifier) {
            p.error_here(ErrorKind::RepeatedModifier);
        } else {
            seen.push(modifier);
        }
        p.bump_as(modifier);
    }
}

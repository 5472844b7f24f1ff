//! Compilation units, packages and imports (JLS 7.3 to 7.6).

use super::lookahead::{scan_type, skip_modifiers, skip_type_params};
use super::members::{self, Owner};
use super::modifiers::{ModifierSet, modifiers};
use super::{classes, modules, names};
use crate::SyntaxKind::*;
use crate::parser::{Marker, Parser};
use crate::{ErrorKind, Feature};

pub(crate) fn compilation_unit(p: &mut Parser) {
    let mut package = package(p);
    p.has_package = package.is_some();
    imports(p);
    let mut is_first = true;
    while !p.at(Eof) {
        if p.eat(Semicolon) {
            continue;
        }
        p.own_line();
        let marker = p.start();
        let modifiers = modifiers(p);
        if is_first && (p.at_word(ModuleKw) || p.at_word(OpenKw)) {
            return modules::module(p, marker, modifiers);
        }
        is_first = false;
        if classes::at_class(p) {
            classes::class(p, marker, modifiers);
        } else if members::at_statement(p) {
            members::misplaced_statement(p, marker);
        } else if at_method_or_field(p) {
            p.require(Feature::CompactSourceFiles);
            // After an earlier mistake, the member is more likely to have slipped out of its class.
            let is_meant = p.allows(Feature::CompactSourceFiles) && !p.broke_grammar();
            if let Some((start, end)) = package.take().filter(|_| is_meant) {
                p.error(ErrorKind::PackageInCompactFile, start, start, end);
            }
            members::after_modifiers(p, marker, modifiers, Owner::COMPACT_FILE);
        } else {
            not_a_declaration(p, marker, modifiers);
        }
    }
}

/// Gives the range from the keyword on.
fn package(p: &mut Parser) -> Option<(u32, u32)> {
    if !(p.at(PackageKw) || p.at(At) && p.nth(skip_modifiers(p, 0)) == PackageKw) {
        return None;
    }
    p.node(PackageDecl, |p| {
        modifiers(p).allow_only(p, None);
        let start = p.offset();
        p.bump();
        names::qualified_name(p);
        p.expect(Semicolon);
        Some((start, p.previous_end()))
    })
}

fn imports(p: &mut Parser) {
    loop {
        let semicolons = (0..).take_while(|&n| p.nth(n) == Semicolon).count();
        if p.nth(semicolons) != ImportKw {
            return;
        }
        // Until release 21, javac only warns.
        if semicolons > 0 && p.level.release >= 21 {
            p.error_here(ErrorKind::ExtraSemicolon);
        }
        while p.eat(Semicolon) {}
        p.node(ImportDecl, import);
    }
}

fn import(p: &mut Parser) {
    p.bump();
    if p.at_word(ModuleKw) && p.nth(1) == Ident {
        p.require(Feature::ModuleImports);
        p.bump_as(ModuleKw);
        names::qualified_name(p);
    } else {
        p.eat(StaticKw);
        p.node(QualifiedName, |p| {
            if names::name(p) && !p.at(Dot) {
                p.expected(&[Dot]);
            }
            while p.at(Dot) && p.nth(1) != Star {
                p.bump();
                names::name(p);
            }
        });
        if p.eat(Dot) {
            p.bump();
        }
    }
    if !p.expect(Semicolon) {
        members::skip_rest_of_line(p);
    }
}

/// JLS 7.3: whether this is a member of a compact source file, and not stray text. javac does not recognize
/// `int a, b;` or `int a[];` here.
fn at_method_or_field(p: &Parser) -> bool {
    let Some(start) = (if p.at(Lt) { skip_type_params(p, 0) } else { Some(0) }) else { return false };
    let is_void = p.nth(start) == VoidKw;
    let Some(end) = (if is_void { Some(start + 1) } else { scan_type(p, start).map(|ty| ty.end) }) else {
        return false;
    };
    match (p.nth(end), p.nth(end + 1)) {
        (Ident, LParen) => true,
        (Ident, Eq | Semicolon) => !is_void && start == 0,
        (LParen, _) => p.nth(start) == Ident && end == start + 1,
        _ => false,
    }
}

fn not_a_declaration(p: &mut Parser, marker: Marker, modifiers: ModifierSet) {
    p.unexpected(if p.at(Ident) && p.nth(1) == Eof { ErrorKind::PrematureEof } else { classes::expected_class(p) });
    if p.at(ImportKw) {
        p.finish_node(marker, Error);
        return p.node(ImportDecl, import);
    }
    if modifiers.is_empty() || !p.at_outer_line() {
        let start = p.offset();
        p.skip_while(|p| p.offset() == start || !(classes::at_class(p) || p.at_outer_line()));
    }
    p.finish_node(marker, Error);
}

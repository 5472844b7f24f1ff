//! Identifiers, and the words that cannot be used as some of them (JLS 3.8, 3.9).

use super::lookahead::at_next_declaration;
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;
use crate::{ErrorKind, Feature};

/// Reads an identifier, and tells whether there was one.
#[inline]
pub(super) fn identifier(p: &mut Parser) -> bool {
    if p.at(Ident) && !p.at_word(Underscore) {
        p.bump();
        return true;
    }
    keyword_as_identifier(p)
}

#[cold]
fn keyword_as_identifier(p: &mut Parser) -> bool {
    match p.token(0).word {
        Underscore if p.allows(Feature::UnnamedVariables) => p.error_here(ErrorKind::UnderscoreNotAllowed),
        Underscore if p.level.release > 8 => p.error_here(ErrorKind::UnderscoreAsName),
        Underscore => {}
        AssertKw if !p.at_outer_line() => p.unexpected(ErrorKind::AssertAsName),
        EnumKw if !p.at_outer_line() => p.unexpected(ErrorKind::EnumAsName),
        ThisKw if !p.at_outer_line() => p.unexpected(ErrorKind::ThisAsName),
        _ => {
            p.expected(&[Ident]);
            return false;
        }
    }
    p.bump_as(Ident);
    true
}

/// An identifier in the middle of a construct, which must not be taken from the declaration on the next line.
#[inline]
pub(super) fn name(p: &mut Parser) -> bool {
    if at_next_declaration(p) || p.starts_line_after_placeholder(0) {
        p.expected(&[Ident]);
        return false;
    }
    identifier(p)
}

/// The name of a variable that may be left unnamed (JLS 6.1).
pub(super) fn name_or_underscore(p: &mut Parser) -> bool {
    if !at_unnamed(p) {
        return name(p);
    }
    p.require(Feature::UnnamedVariables);
    if p.nth(1) == LBracket {
        p.error_here(ErrorKind::UnderscoreWithBrackets);
    }
    p.bump();
    true
}

/// In Java 8, `_` is an ordinary name.
pub(super) fn at_unnamed(p: &Parser) -> bool {
    p.at_word(Underscore) && p.level.release > 8
}

/// The name in the declaration of a class or type parameter.
pub(super) fn type_name(p: &mut Parser) {
    if let Some(word) = restricted_word(p, 0) {
        p.error_here(ErrorKind::RestrictedTypeName(word));
    }
    name(p);
}

/// The word `n` places ahead, if no type can have it as its name.
#[inline]
pub(super) fn restricted_word(p: &Parser, n: usize) -> Option<SyntaxKind> {
    let word = p.token(n).word;
    let feature = match word {
        VarKw => Feature::LocalVar,
        YieldKw => Feature::SwitchExpressions,
        RecordKw => Feature::Records,
        SealedKw | PermitsKw => Feature::SealedClasses,
        _ => return None,
    };
    p.allows(feature).then_some(word)
}

pub(super) fn qualified_name(p: &mut Parser) {
    p.node(QualifiedName, |p| super::separated(p, Dot, |p| _ = name(p)));
}

//! Modifiers. Which ones suit a declaration is mostly left to the checker, as in javac.

use super::annotations::annotation;
use crate::SyntaxKind::{self, *};
use crate::parser::Parser;
use crate::{ErrorKind, Feature, literal};

const KEYWORDS: [SyntaxKind; 14] = [
    PublicKw,
    PrivateKw,
    ProtectedKw,
    StaticKw,
    FinalKw,
    SynchronizedKw,
    VolatileKw,
    TransientKw,
    NativeKw,
    AbstractKw,
    StrictfpKw,
    DefaultKw,
    SealedKw,
    NonSealedKw,
];

#[derive(Clone, Copy, Default)]
pub(super) struct ModifierSet {
    /// A bit for each of [`KEYWORDS`].
    keywords: u16,
    pub(super) has_annotations: bool,
}

impl ModifierSet {
    pub(super) fn has(self, keyword: SyntaxKind) -> bool {
        self.keywords & bit(keyword) != 0
    }

    pub(super) fn has_keywords(self) -> bool {
        self.keywords != 0
    }

    pub(super) fn is_empty(self) -> bool {
        !self.has_keywords() && !self.has_annotations
    }

    pub(super) fn is_at_most(self, keyword: SyntaxKind) -> bool {
        self.keywords & !bit(keyword) == 0 && !self.has_annotations
    }

    /// Reports any keyword but `allowed`, at the token after the modifiers.
    pub(super) fn allow_only(self, p: &mut Parser, allowed: Option<SyntaxKind>) {
        self.allow_only_at(p, allowed, p.offset());
    }

    pub(super) fn allow_only_at(self, p: &mut Parser, allowed: Option<SyntaxKind>, caret: u32) {
        let others = self.keywords & !allowed.map_or(0, bit);
        if let Some(&keyword) = KEYWORDS.get(others.trailing_zeros() as usize) {
            p.error(ErrorKind::ModifierNotAllowed(keyword), caret, caret, p.token(0).end);
        }
    }
}

#[inline]
fn bit(kind: SyntaxKind) -> u16 {
    const BITS: [u16; 256] = {
        let mut bits = [0; 256];
        let mut index = 0;
        while index < KEYWORDS.len() {
            bits[KEYWORDS[index] as usize] = 1 << index;
            index += 1;
        }
        bits
    };
    BITS[kind as usize]
}

pub(super) fn is_modifier_keyword(kind: SyntaxKind) -> bool {
    bit(kind) != 0
}

pub(super) fn modifiers(p: &mut Parser) -> ModifierSet {
    let marker = p.start();
    let mut set = ModifierSet::default();
    loop {
        if p.at(At) && p.nth(1) != InterfaceKw {
            annotation(p);
            set.has_annotations = true;
            continue;
        }
        let (keyword, length) = match sealing_modifier(p) {
            Some(modifier) => {
                p.require(Feature::SealedClasses);
                modifier
            }
            None if is_modifier_keyword(p.current()) => (p.current(), 1),
            None => break,
        };
        if set.has(keyword) {
            p.error_here(ErrorKind::RepeatedModifier);
        }
        set.keywords |= bit(keyword);
        p.bump_joined(keyword, length);
    }
    p.finish_node(marker, Modifiers);
    set
}

/// `sealed` or `non-sealed`, and its length in tokens, if what follows shows it to be a modifier.
#[inline]
pub(super) fn sealing_modifier(p: &Parser) -> Option<(SyntaxKind, usize)> {
    let (keyword, length) = match p.token(0).word {
        SealedKw => (SealedKw, 1),
        Ident if is_non_sealed(p, 0) => (NonSealedKw, 3),
        _ => return None,
    };
    let continues_declaration = match p.token(length).word {
        At => p.nth(length + 1) != InterfaceKw || keyword == NonSealedKw,
        ClassKw | InterfaceKw | EnumKw | SealedKw => true,
        PublicKw | ProtectedKw | PrivateKw | AbstractKw | StaticKw | FinalKw | StrictfpKw => true,
        _ => is_non_sealed(p, length),
    };
    continues_declaration.then_some((keyword, length))
}

#[inline]
fn is_non_sealed(p: &Parser, n: usize) -> bool {
    p.nth(n + 1) == Minus
        && p.token(n + 2).word == SealedKw
        && p.is_joined(n + 1)
        && p.is_joined(n + 2)
        && literal::identifier(p.text_of(p.token(n))) == "non"
}

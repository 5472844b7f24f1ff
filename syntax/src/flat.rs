//! The tree as the parser builds it: one array, with no trivia and no parent links.
//!
//! It has the shape that `java.ungram` describes, and costs no allocation to walk. Passes over whole files read this
//! form. The lossless tree is made from it on demand.

use std::sync::Arc;

use crate::SyntaxKind;
use crate::lexer::Trivia;

#[derive(Debug)]
pub(crate) struct FlatTree {
    pub(crate) text: Arc<str>,
    /// The children of a node are neighbours here.
    pub(crate) elements: Vec<Slot>,
    pub(crate) root: Slot,
    pub(crate) trivia: Vec<Trivia>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) kind: SyntaxKind,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) first_child: u32,
    pub(crate) child_count: u32,
}

impl Slot {
    pub(crate) fn token(kind: SyntaxKind, start: u32, end: u32) -> Self {
        Self { kind, start, end, first_child: 0, child_count: 0 }
    }
}

/// A node or a token. Offsets are in bytes.
#[derive(Clone, Copy)]
pub struct Element<'a> {
    tree: &'a FlatTree,
    slot: &'a Slot,
}

impl<'a> Element<'a> {
    pub(crate) fn root(tree: &'a FlatTree) -> Self {
        Self { tree, slot: &tree.root }
    }

    /// Every identifier of the tree, in no order. This is much quicker than a walk.
    pub(crate) fn identifiers(tree: &'a FlatTree) -> impl Iterator<Item = Self> {
        tree.elements.iter().filter(|slot| slot.kind == SyntaxKind::Ident).map(move |slot| Self { tree, slot })
    }

    pub(crate) fn slot(self) -> Slot {
        *self.slot
    }

    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.slot.kind
    }

    #[inline]
    pub fn start(self) -> u32 {
        self.slot.start
    }

    #[inline]
    pub fn end(self) -> u32 {
        self.slot.end
    }

    #[inline]
    pub fn text(self) -> &'a str {
        &self.tree.text[self.start() as usize..self.end() as usize]
    }

    #[inline]
    pub fn is_token(self) -> bool {
        self.kind() < SyntaxKind::Error
    }

    #[inline]
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        let slots = &self.tree.elements[self.slot.first_child as usize..][..self.slot.child_count as usize];
        slots.iter().map(move |slot| Self { tree: self.tree, slot })
    }

    #[inline]
    pub fn first(self) -> Option<Self> {
        self.children().next()
    }

    /// The first child of this kind.
    #[inline]
    pub fn child(self, kind: SyntaxKind) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    #[inline]
    pub fn has(self, kind: SyntaxKind) -> bool {
        self.child(kind).is_some()
    }

    #[inline]
    pub fn children_of(self, kind: SyntaxKind) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.children().filter(move |child| child.kind() == kind)
    }

    /// The child that directly follows the first one of this kind.
    #[inline]
    pub fn after(self, kind: SyntaxKind) -> Option<Self> {
        let mut children = self.children();
        children.find(|child| child.kind() == kind)?;
        children.next()
    }

    /// The last `/** */` comment, or run of `///` lines, between the previous token and this element.
    pub fn doc_comment(self) -> Option<Comment<'a>> {
        let FlatTree { text, trivia, .. } = self.tree;
        let mut next_start = self.start();
        for piece in trivia[..trivia.partition_point(|piece| piece.end <= self.start())].iter().rev() {
            if !text.as_bytes()[piece.end as usize..next_start as usize].iter().all(u8::is_ascii_whitespace) {
                return None;
            }
            if matches!(piece.kind, SyntaxKind::DocComment | SyntaxKind::MarkdownComment) {
                return Some(Comment { start: piece.start, text: &text[piece.start as usize..piece.end as usize] });
            }
            next_start = piece.start;
        }
        None
    }
}

/// A comment with its delimiters, and its offset in the file.
#[derive(Clone, Copy, Debug)]
pub struct Comment<'a> {
    pub start: u32,
    pub text: &'a str,
}

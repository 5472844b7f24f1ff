//! The tree as the parser builds it: one array, with no trivia and no parent links.
//!
//! It has the shape that `java.ungram` describes. Closed files and batch compiles have no other tree, and a scan of a
//! whole file is quickest here.

use std::sync::Arc;

pub use crate::Comment;
use crate::lexer::Trivia;
use crate::{Cursor, MAX_WIDTH, SyntaxKind};

#[derive(Debug)]
pub(crate) struct FlatTree {
    pub(crate) text: Arc<str>,
    /// The children of a node are neighbours here.
    pub(crate) elements: Vec<Slot>,
    pub(crate) root: Slot,
    /// The tree has no more levels than this.
    pub(crate) height: u32,
    pub(crate) trivia: Vec<Trivia>,
}

/// A batch holds the trees of all its files at once, and they are the largest part of its memory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) kind: SyntaxKind,
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) first_child: u32,
    pub(crate) width: Width,
}

const _: () = assert!(size_of::<Slot>() == 16);

/// A number of children, up to [`MAX_WIDTH`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Width([u8; 3]);

impl Width {
    #[inline]
    pub(crate) fn new(count: u32) -> Self {
        debug_assert!(count <= MAX_WIDTH);
        let [low, middle, high, _] = count.to_le_bytes();
        Self([low, middle, high])
    }
}

impl Slot {
    pub(crate) fn token(kind: SyntaxKind, start: u32, end: u32) -> Self {
        Self { kind, start, end, first_child: 0, width: Width::new(0) }
    }

    #[inline]
    pub(crate) fn child_count(&self) -> u32 {
        let [low, middle, high] = self.width.0;
        u32::from_le_bytes([low, middle, high, 0])
    }
}

/// A node or a token of the flat tree.
pub type Element<'a> = crate::Element<'a, Flat<'a>>;

/// A place in the flat tree.
#[derive(Clone, Copy)]
pub struct Flat<'a> {
    tree: &'a FlatTree,
    pub(crate) slot: &'a Slot,
}

impl FlatTree {
    pub(crate) fn root(&self) -> Element<'_> {
        Element::new(Flat { tree: self, slot: &self.root })
    }

    /// In no order. This is much quicker than a walk.
    pub(crate) fn identifiers(&self) -> impl Iterator<Item = Element<'_>> {
        let slots = self.elements.iter().filter(|slot| slot.kind == SyntaxKind::Ident);
        slots.map(|slot| Element::new(Flat { tree: self, slot }))
    }

    /// The identifiers that follow no `.` or `::`, in no order.
    pub(crate) fn unqualified_identifiers(&self) -> impl Iterator<Item = Element<'_>> {
        let previous = std::iter::once(SyntaxKind::Eof).chain(self.elements.iter().map(|slot| slot.kind));
        let slots = self.elements.iter().zip(previous).filter(|(slot, previous)| {
            slot.kind == SyntaxKind::Ident && !matches!(previous, SyntaxKind::Dot | SyntaxKind::ColonColon)
        });
        slots.map(|(slot, _)| Element::new(Flat { tree: self, slot }))
    }

    /// The last doc comment in the trivia that ends at `offset`.
    pub(crate) fn doc_comment_before(&self, offset: u32) -> Option<Comment<'_>> {
        let Self { text, trivia, .. } = self;
        let mut next_start = offset;
        for piece in trivia[..trivia.partition_point(|piece| piece.end <= offset)].iter().rev() {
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

impl<'a> Cursor<'a> for Flat<'a> {
    #[inline]
    fn kind(self) -> SyntaxKind {
        self.slot.kind
    }

    #[inline]
    fn start(self) -> u32 {
        self.slot.start
    }

    #[inline]
    fn end(self) -> u32 {
        self.slot.end
    }

    #[inline]
    fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        let slots = &self.tree.elements[self.slot.first_child as usize..][..self.slot.child_count() as usize];
        slots.iter().map(move |slot| Self { tree: self.tree, slot })
    }

    #[inline]
    fn file_text(self) -> &'a str {
        &self.tree.text
    }

    fn doc_comment(self) -> Option<Comment<'a>> {
        self.tree.doc_comment_before(self.slot.start)
    }
}

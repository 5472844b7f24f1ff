//! A node or a token of either tree.
//!
//! The flat tree and the lossless one have the same shape, apart from trivia, which an [`Element`] passes over. So code
//! that is generic over the [`Cursor`] reads both.

use std::fmt;
use std::marker::PhantomData;

use crate::ast::AstNode;
use crate::lossless::Lossless;
use crate::{SyntaxKind, TextRange};

/// A place in one of the two trees: [`crate::flat::Flat`] or [`Lossless`]. Offsets are in bytes.
pub trait Cursor<'a>: Copy + 'a {
    fn kind(self) -> SyntaxKind;
    fn start(self) -> u32;
    fn end(self) -> u32;
    /// Without trivia.
    fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone;
    fn file_text(self) -> &'a str;
    /// See [`Element::doc_comment`].
    fn doc_comment(self) -> Option<Comment<'a>>;
}

/// A node or a token, of the lossless tree unless another cursor is named.
#[derive(Clone, Copy)]
pub struct Element<'a, C = Lossless<'a>> {
    pub(crate) cursor: C,
    tree: PhantomData<&'a ()>,
}

/// A comment with its delimiters, and its offset in the file.
#[derive(Clone, Copy, Debug)]
pub struct Comment<'a> {
    pub start: u32,
    pub text: &'a str,
}

impl<'a, C: Cursor<'a>> Element<'a, C> {
    #[inline]
    pub(crate) fn new(cursor: C) -> Self {
        Self { cursor, tree: PhantomData }
    }

    #[inline]
    pub fn kind(self) -> SyntaxKind {
        self.cursor.kind()
    }

    #[inline]
    pub fn start(self) -> u32 {
        self.cursor.start()
    }

    #[inline]
    pub fn end(self) -> u32 {
        self.cursor.end()
    }

    #[inline]
    pub fn range(self) -> TextRange {
        TextRange::new(self.start().into(), self.end().into())
    }

    #[inline]
    pub fn text(self) -> &'a str {
        &self.cursor.file_text()[self.start() as usize..self.end() as usize]
    }

    pub(crate) fn file_text(self) -> &'a str {
        self.cursor.file_text()
    }

    #[inline]
    pub fn is_token(self) -> bool {
        self.kind() < SyntaxKind::Error
    }

    /// The typed view of this node, if it is of that kind.
    #[inline]
    pub fn cast<N: AstNode<'a, C>>(self) -> Option<N> {
        N::cast(self)
    }

    #[inline]
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.cursor.children().map(Self::new)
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
        self.cursor.doc_comment()
    }
}

/// Elements of one tree are equal if they are the same node or token.
impl<'a, C: Cursor<'a>> PartialEq for Element<'a, C> {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.range() == other.range()
    }
}

impl<'a, C: Cursor<'a>> fmt::Debug for Element<'a, C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}@{:?}", self.kind(), self.range())
    }
}

impl Comment<'_> {
    pub fn range(self) -> TextRange {
        TextRange::at(self.start.into(), crate::TextSize::of(self.text))
    }
}

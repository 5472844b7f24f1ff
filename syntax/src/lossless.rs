//! Reading the lossless tree, which is rowan's.
//!
//! A cursor borrows a green node and counts offsets as it goes. Unlike a [`crate::SyntaxNode`], it allocates nothing, and
//! can be copied and sent to another thread.

use rowan::{GreenNodeData, GreenTokenData, NodeOrToken};

use crate::ast::AstNode;
use crate::{Comment, Cursor, Element, Parse, SyntaxKind};

/// A place in the lossless tree.
#[derive(Clone, Copy)]
pub struct Lossless<'a> {
    parse: &'a Parse,
    /// Absent for a token.
    green: Option<&'a GreenNodeData>,
    kind: SyntaxKind,
    start: u32,
    end: u32,
}

impl Parse {
    /// The root of the lossless tree, which the first call builds.
    pub fn root(&self) -> Element<'_> {
        let green = self.green();
        let (kind, end) = (green.kind().into(), green.text_len().into());
        Element::new(Lossless { parse: self, green: Some(green), kind, start: 0, end })
    }
}

impl<'a> Element<'a> {
    /// The nodes that hold this element, from its parent outwards.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        let holds_it = |node: &Self| *node != self && node.range().contains_range(self.range());
        let root = Some(self.cursor.parse.root()).filter(holds_it);
        let path: Vec<Self> = std::iter::successors(root, |node| node.children().find(holds_it)).collect();
        path.into_iter().rev()
    }

    pub fn parent(self) -> Option<Self> {
        self.ancestors().next()
    }

    /// The parent, if it is of this kind.
    pub fn parent_as<N: AstNode<'a>>(self) -> Option<N> {
        self.parent()?.cast()
    }

    /// The child of the same parent that comes before this one.
    pub fn previous(self) -> Option<Self> {
        self.parent()?.children().take_while(|it| *it != self).last()
    }

    /// The child of the same parent that comes after this one.
    pub fn next(self) -> Option<Self> {
        self.parent()?.children().skip_while(|it| *it != self).nth(1)
    }

    pub fn has_comments(self) -> bool {
        self.cursor.parse.comments_within(self.range()).next().is_some()
    }

    /// Absent for a token.
    pub(crate) fn green(self) -> Option<&'a GreenNodeData> {
        self.cursor.green
    }

    /// The children with the whitespace and comments between them.
    pub(crate) fn children_with_trivia(self) -> impl Iterator<Item = Self> {
        Children::of(self.cursor).map(Self::new)
    }
}

impl<'a> Cursor<'a> for Lossless<'a> {
    #[inline]
    fn kind(self) -> SyntaxKind {
        self.kind
    }

    #[inline]
    fn start(self) -> u32 {
        self.start
    }

    #[inline]
    fn end(self) -> u32 {
        self.end
    }

    #[inline]
    fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        Children::of(self).filter(|child| !child.kind.is_trivia())
    }

    #[inline]
    fn file_text(self) -> &'a str {
        self.parse.text()
    }

    fn doc_comment(self) -> Option<Comment<'a>> {
        self.parse.flat_tree().doc_comment_before(self.start)
    }
}

#[derive(Clone)]
struct Children<'a> {
    parse: &'a Parse,
    /// Absent for a token.
    rest: Option<rowan::Children<'a>>,
    /// Where the rest starts and ends.
    start: u32,
    end: u32,
}

impl<'a> Children<'a> {
    #[inline]
    fn of(Lossless { parse, green, start, end, .. }: Lossless<'a>) -> Self {
        Self { parse, rest: green.map(GreenNodeData::children), start, end }
    }

    #[inline]
    fn cursor(&self, child: NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>, start: u32) -> Lossless<'a> {
        let end = start + u32::from(child.text_len());
        Lossless { parse: self.parse, green: child.into_node(), kind: child.kind().into(), start, end }
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Lossless<'a>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let green = self.rest.as_mut()?.next()?;
        let child = self.cursor(green, self.start);
        self.start = child.end;
        Some(child)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.as_ref().map_or((0, Some(0)), Iterator::size_hint)
    }
}

impl DoubleEndedIterator for Children<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let green = self.rest.as_mut()?.next_back()?;
        self.end -= u32::from(green.text_len());
        Some(self.cursor(green, self.end))
    }
}

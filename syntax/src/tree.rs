//! The untyped tree, and the result of parsing.

use std::sync::{Arc, OnceLock, Weak};

use rowan::{GreenNode, TextRange};

use crate::flat::{Comment, Element, FlatTree};
use crate::{LanguageLevel, SyntaxError, SyntaxKind, green, stack};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Java {}

impl rowan::Language for Java {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        raw.into()
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

impl From<rowan::SyntaxKind> for SyntaxKind {
    #[inline]
    fn from(raw: rowan::SyntaxKind) -> Self {
        Self::ALL.get(usize::from(raw.0)).copied().unwrap_or(Self::Error)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    #[inline]
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Java>;
pub type SyntaxToken = rowan::SyntaxToken<Java>;

/// A tree and its errors. It is cheap to clone and, unlike the nodes it hands out, can be shared between threads.
///
/// Its flat tree takes about three times the memory of its text. For thousands of files, parsing again costs less than keeping it.
#[derive(Clone, Debug)]
pub struct Parse {
    shared: Arc<Shared>,
}

#[derive(Debug)]
struct Shared {
    flat: FlatTree,
    green: OnceLock<GreenNode>,
    errors: Vec<SyntaxError>,
    level: LanguageLevel,
    /// Where the body starts that holds all the errors, if they are known to be in one.
    broken_body: Option<u32>,
}

impl Drop for Shared {
    /// rowan drops a tree by recursion.
    fn drop(&mut self) {
        if let Some(green) = self.green.take() {
            stack::with_room_for(self.flat.height as usize, || drop(green));
        }
    }
}

/// Finds a file's tree for as long as something else keeps it.
#[derive(Default)]
pub struct WeakParse(Weak<Shared>);

impl WeakParse {
    pub fn upgrade(&self) -> Option<Parse> {
        Some(Parse { shared: self.0.upgrade()? })
    }
}

impl Parse {
    pub fn downgrade(&self) -> WeakParse {
        WeakParse(Arc::downgrade(&self.shared))
    }

    pub(crate) fn flat_tree(&self) -> &FlatTree {
        &self.shared.flat
    }

    pub(crate) fn broken_body(&self) -> Option<u32> {
        self.shared.broken_body
    }

    pub(crate) fn new(flat: FlatTree, errors: Vec<SyntaxError>, level: LanguageLevel) -> Self {
        Self::from_parts(flat, None, errors, level, None)
    }

    pub(crate) fn from_parts(
        flat: FlatTree,
        green: Option<GreenNode>,
        errors: Vec<SyntaxError>,
        level: LanguageLevel,
        broken_body: Option<u32>,
    ) -> Self {
        let green = green.map_or_else(OnceLock::new, OnceLock::from);
        Self { shared: Arc::new(Shared { flat, green, errors, level, broken_body }) }
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.shared.flat.text
    }

    /// In source order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.shared.errors
    }

    /// The lossless tree as rowan's own nodes, which have the trivia among their children. The first call builds it.
    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green().clone())
    }

    /// From now on it is kept up to date through edits.
    pub fn build_lossless_tree(&self) {
        self.green();
    }

    pub fn has_lossless_tree(&self) -> bool {
        self.shared.green.get().is_some()
    }

    /// For a tree that has no lossless form yet.
    pub(crate) fn set_green(&self, green: GreenNode) {
        self.shared.green.get_or_init(|| green);
    }

    pub(crate) fn green(&self) -> &GreenNode {
        self.shared.green.get_or_init(|| green::build(&self.shared.flat))
    }

    /// The root of the tree in its flat form.
    pub fn flat(&self) -> Element<'_> {
        self.shared.flat.root()
    }

    /// In no order.
    pub fn identifiers(&self) -> impl Iterator<Item = Element<'_>> {
        self.shared.flat.identifiers()
    }

    /// Those that follow no `.` or `::`, in no order.
    pub fn unqualified_identifiers(&self) -> impl Iterator<Item = Element<'_>> {
        self.shared.flat.unqualified_identifiers()
    }

    /// In order. Each `//` line is a comment of its own.
    pub fn comments(&self) -> impl Iterator<Item = TextRange> {
        self.comments_within(self.flat().range())
    }

    pub(crate) fn comments_within(&self, range: TextRange) -> impl Iterator<Item = TextRange> {
        let trivia = &self.shared.flat.trivia;
        let later = trivia[trivia.partition_point(|piece| piece.start < range.start().into())..].iter();
        let comments =
            later.take_while(move |piece| piece.end <= range.end().into()).filter(|it| it.kind != SyntaxKind::Unknown);
        comments.map(|piece| TextRange::new(piece.start.into(), piece.end.into()))
    }

    /// Every `/** */` comment and run of `///` lines, in order. Like javac, this counts `/**/` as one.
    pub fn doc_comments(&self) -> impl Iterator<Item = Comment<'_>> {
        let FlatTree { text, trivia, .. } = &self.shared.flat;
        trivia.iter().filter_map(|piece| {
            let text = &text[piece.start as usize..piece.end as usize];
            let is_doc = matches!(piece.kind, SyntaxKind::DocComment | SyntaxKind::MarkdownComment) || text == "/**/";
            is_doc.then_some(Comment { start: piece.start, text })
        })
    }

    pub fn level(&self) -> LanguageLevel {
        self.shared.level
    }
}

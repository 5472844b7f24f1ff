//! Changing a file in terms of its tree.
//!
//! A [`SyntaxEditor`] collects changes to the nodes of one version of a file. It lays new code out as the file is laid out,
//! keeps the comments of what it replaces, refuses changes that overlap, and gives the result as small text edits.

mod comments;
mod declarations;
mod imports;
mod lists;
mod members;
mod removal;
mod statements;
mod taking;
mod text_edit;

pub use members::Position;
pub use text_edit::TextEdit;

use crate::layout::Layout;
use crate::make::{self, Code};
use crate::{Element, Parse, SyntaxKind, TextRange, ast};

#[derive(Clone)]
pub struct SyntaxEditor<'a> {
    parse: &'a Parse,
    layout: Layout<'a>,
    changes: Vec<Change>,
}

/// Two changes to the same text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overlap(pub TextRange, pub TextRange);

#[derive(Clone, PartialEq)]
struct Change {
    edit: TextEdit,
    /// The part of the range whose comments go with their code. All others stay in the file.
    discarded: TextRange,
}

impl<'a> SyntaxEditor<'a> {
    pub fn new(parse: &'a Parse) -> Self {
        Self { parse, layout: Layout::of(parse.text()), changes: Vec::new() }
    }

    pub fn has_changes(&self) -> bool {
        !self.changes.is_empty()
    }

    pub fn replace(&mut self, old: Element<'a>, new: impl Into<Code>) {
        self.replace_range(old.range(), new);
    }

    /// Adds parentheses if the place calls for them.
    pub fn replace_expr(&mut self, old: ast::Expr<'a>, new: make::Expr) {
        self.replace(*old, new.in_place_of(old));
    }

    pub fn rename(&mut self, identifier: Element<'a>, name: &str) {
        self.replace(identifier, Code::ident(name));
    }

    /// Before the simple name of a field or a method.
    pub fn add_receiver(&mut self, identifier: Element<'a>, receiver: make::Expr) {
        self.insert(identifier.start(), code![receiver, SyntaxKind::Dot]);
    }

    /// On a line of its own, if `anchor` begins one.
    pub fn insert_before(&mut self, anchor: Element<'a>, new: impl Into<Code>) {
        let text = self.fit(new, anchor.start()) + &self.layout.gap_at(anchor.start());
        self.insert_text(anchor.start(), text);
    }

    /// On the line of `anchor`.
    pub fn insert_keyword_before(&mut self, anchor: Element<'a>, keyword: SyntaxKind) {
        self.insert(anchor.start(), code![keyword, make::Gap::Space]);
    }

    /// The edits in order, each without the text that it would leave as it is. Insertions at one offset keep their order.
    pub fn finish(mut self) -> Result<Vec<TextEdit>, Overlap> {
        self.changes.sort_by_key(|it| (it.edit.range.start(), it.edit.range.end()));
        self.changes.dedup();
        self.join_removed_lines();
        let ranges = self.changes.windows(2).map(|pair| Overlap(pair[0].edit.range, pair[1].edit.range));
        if let Some(overlap) = { ranges }.find(|Overlap(earlier, later)| later.start() < earlier.end()) {
            return Err(overlap);
        }
        let edits = self.changes.iter().map(|change| self.with_kept_comments(change));
        Ok(edits.flat_map(|edit| edit.minimized(self.text())).collect())
    }

    fn text(&self) -> &'a str {
        self.parse.text()
    }

    /// New code as it should stand in the line that holds an offset.
    fn fit(&self, new: impl Into<Code>, offset: u32) -> String {
        self.layout.fit(&new.into().to_string(), self.layout.margin_at(offset))
    }

    fn replace_range(&mut self, range: TextRange, new: impl Into<Code>) {
        let text = self.fit(new, range.start().into());
        let is_word = |it: char| it.is_alphanumeric() || it == '_' || it == '$';
        let joins_words = self.text()[..range.start().into()].ends_with(is_word) && text.starts_with(is_word);
        self.replace_text(range, if joins_words { format!(" {text}") } else { text });
    }

    fn insert(&mut self, offset: u32, new: impl Into<Code>) {
        self.insert_text(offset, self.fit(new, offset));
    }

    fn insert_text(&mut self, offset: u32, text: String) {
        self.replace_text(TextRange::empty(offset.into()), text);
    }

    fn replace_text(&mut self, range: TextRange, text: String) {
        self.changes.push(Change { edit: TextEdit { range, text }, discarded: TextRange::default() });
    }

    /// Deletes a range, and of its comments those within `discarded`.
    fn delete(&mut self, range: TextRange, discarded: TextRange) {
        self.changes.push(Change { edit: TextEdit::replace(range, ""), discarded });
    }
}

fn between(start: u32, end: u32) -> TextRange {
    TextRange::new(start.into(), end.into())
}

/// With its doc comment.
fn start_of_declaration(declaration: Element<'_>) -> u32 {
    declaration.doc_comment().map_or(declaration.start(), |it| it.start)
}

//! Builds a [`Document`]. The layout can only ask for the next token, and comments come along with their tokens, so it
//! cannot drop or reorder anything.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::{SyntaxError, SyntaxNode, TextRange, TextSize};

use super::document::{
    BLOCK, BlankLine, Break, Document, Indent, Item, Mark, NEW_LINE, NO_INDENT, Role, SOFT_LINE, Span, Taken,
};
use super::{Variant, comments};
use crate::pieces::{self, Piece};
use crate::{Error, text};

pub(super) struct Builder<'a> {
    document: Document<'a>,
    pub(super) variant: Variant,
    pub(super) errors: &'a [SyntaxError],
    /// The simple names of the imported annotations that are known to annotate types.
    pub(super) type_annotations: Vec<&'a str>,
    /// The first piece that belongs to the next token.
    next_piece: usize,
    next_token: usize,
    /// The comments after the last token. They wait until the groups that end with that token are closed.
    trailing: std::ops::Range<usize>,
    after_opening_brace: bool,
    /// The next token begins a declaration, so `///` lines before it are its documentation.
    at_declaration: bool,
    /// The offset of each line of the source, once a column has been asked for.
    line_starts: Vec<u32>,
    /// Where the layout first expected another token than the source has.
    mismatch: Option<u32>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, root: &SyntaxNode, errors: &'a [SyntaxError], variant: Variant) -> Self {
        let mut pieces = pieces::of(root);
        pieces.push(Piece { kind: Eof, start: text.len() as u32, end: text.len() as u32 });
        let blank_lines = vec![BlankLine::Default; pieces.len()];
        let items = Vec::with_capacity(pieces.len() * 4);
        let mut builder = Self {
            document: Document { text, pieces, moved: Default::default(), blank_lines, items, mark_count: 0 },
            variant,
            errors,
            type_annotations: Vec::new(),
            next_piece: 0,
            next_token: 0,
            trailing: 0..0,
            after_opening_brace: false,
            at_declaration: false,
            line_starts: Vec::new(),
            mismatch: None,
        };
        builder.next_token = builder.token_from(0);
        builder
    }

    pub(super) fn finish(mut self) -> Result<Document<'a>, Error> {
        self.token(Eof);
        match self.mismatch {
            Some(offset) => Err(Error::Unsupported { offset: offset.into() }),
            None => Ok(self.document),
        }
    }

    pub(super) fn source(&self, range: TextRange) -> &'a str {
        &self.document.text[range]
    }

    /// Whether a line of the source ends between two offsets.
    pub(super) fn spans_lines(&mut self, start: TextSize, end: TextSize) -> bool {
        self.line_start(end) > start.into()
    }

    /// Whether a comment follows the next token on its line.
    pub(super) fn has_trailing_comment(&self) -> bool {
        self.trailing_end(self.next_token) > self.next_token + 1
    }

    /// Whether the next token begins a line of the source.
    pub(super) fn follows_line_end(&self) -> bool {
        self.document.line_ends_before(self.next_token) > 0
    }

    /// The same of the token at an offset.
    pub(super) fn follows_line_end_at(&self, offset: TextSize) -> bool {
        self.document.line_ends_before(self.document.pieces.partition_point(|piece| piece.start < offset.into())) > 0
    }

    /// A range, with the comments that belong to its first and last tokens.
    pub(super) fn with_comments(&self, range: TextRange) -> TextRange {
        let pieces = &self.document.pieces;
        let first = pieces.partition_point(|piece| piece.start < range.start().into());
        let last = pieces.partition_point(|piece| piece.start < range.end().into()) - 1;
        let previous = (0..first).rfind(|&index| !pieces[index].is_comment());
        let start = previous.map_or(0, |token| self.trailing_end(token));
        TextRange::new(pieces[start].start.into(), pieces[self.trailing_end(last) - 1].end.into())
    }

    fn line_start(&mut self, offset: TextSize) -> u32 {
        if self.line_starts.is_empty() {
            self.line_starts.push(0);
            self.line_starts.extend(self.document.text.match_indices(['\n', '\r']).map(|(at, _)| at as u32 + 1));
        }
        self.line_starts[self.line_starts.partition_point(|&start| start <= offset.into()) - 1]
    }

    /// How far into its line of the source a node begins.
    pub(super) fn source_column(&mut self, node: &SyntaxNode) -> usize {
        let offset = node.text_range().start();
        let before = &self.document.text[self.line_start(offset) as usize..offset.into()];
        // Counting characters on a line of any length would take quadratic time.
        if before.len() < 1000 { text::width(before) } else { before.len() }
    }

    pub(super) fn peek(&self) -> SyntaxKind {
        self.document.pieces[self.next_token].kind
    }

    pub(super) fn at(&self, kind: SyntaxKind) -> bool {
        self.peek() == kind
    }

    /// Whether the next token begins before `offset`.
    pub(super) fn is_before(&self, offset: TextSize) -> bool {
        self.document.pieces[self.next_token].start < offset.into() && self.mismatch.is_none()
    }

    /// The comments that belong before the next token.
    pub(super) fn leading_comments(&self) -> impl Iterator<Item = (SyntaxKind, &'a str)> {
        let text = self.document.text;
        self.document.pieces[self.next_piece..self.next_token].iter().map(move |it| (it.kind, &text[it.range()]))
    }

    pub(super) fn begin_declaration(&mut self) {
        self.at_declaration = true;
    }

    pub(super) fn new_mark(&mut self) -> Mark {
        self.document.mark_count += 1;
        Mark(self.document.mark_count - 1)
    }

    pub(super) fn open(&mut self, indent: Indent) {
        self.open_as(Role::Plain, indent);
    }

    pub(super) fn open_as(&mut self, role: Role, indent: Indent) {
        self.push(Item::Open(indent, if self.is_palantir() { role } else { Role::Plain }));
    }

    pub(super) fn is_palantir(&self) -> bool {
        self.variant == Variant::Palantir
    }

    pub(super) fn group_as(&mut self, role: Role, indent: Indent, content: impl FnOnce(&mut Self)) {
        self.open_as(role, indent);
        content(self);
        self.close();
    }

    pub(super) fn close(&mut self) {
        self.document.items.push(Item::Close);
    }

    pub(super) fn group(&mut self, indent: Indent, content: impl FnOnce(&mut Self)) {
        self.open(indent);
        content(self);
        self.close();
    }

    pub(super) fn space(&mut self) {
        self.push(Item::Space);
    }

    pub(super) fn add(&mut self, line_break: Break) {
        self.push(Item::Break(line_break));
    }

    /// Sets the rule for the place before the next token and its comments.
    pub(super) fn blank_line(&mut self, rule: BlankLine) {
        let current = &mut self.document.blank_lines[self.next_piece];
        *current = current.then(rule);
    }

    pub(super) fn token(&mut self, kind: SyntaxKind) {
        self.token_with_comments_at(kind, NO_INDENT);
    }

    pub(super) fn any_token(&mut self) {
        self.token(self.peek());
    }

    /// Takes the next token if it is of this kind.
    pub(super) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.token(kind);
        }
        found
    }

    /// The `{` of a body. A block comment after it goes on a line of its own.
    pub(super) fn opening_brace(&mut self) {
        self.token(LBrace);
        self.after_opening_brace = true;
    }

    /// The same, with the comments before it indented further.
    pub(super) fn method_opening_brace(&mut self) {
        self.token_with_comments_at(LBrace, BLOCK);
        self.after_opening_brace = true;
    }

    /// The `}` of a body. The comments before it are indented as the body is.
    pub(super) fn closing_brace(&mut self) {
        self.token_with_comments_at(RBrace, BLOCK);
    }

    pub(super) fn token_with_comments_at(&mut self, kind: SyntaxKind, comment_indent: Indent) {
        if !self.at(kind) {
            self.mismatch.get_or_insert(self.document.pieces[self.next_token].start);
            return;
        }
        self.add_leading_comments(comment_indent);
        if kind != Eof {
            self.push(Item::Piece(self.next_token as u32));
            self.advance_past(self.next_token);
        }
    }

    /// Copies the source from the next token to the end of `node`.
    pub(super) fn verbatim(&mut self, node: &SyntaxNode) {
        self.add_leading_comments(NO_INDENT);
        let end = u32::from(node.text_range().end());
        let count = self.document.pieces[self.next_token..].iter().take_while(|piece| piece.start < end).count();
        if count > 0 {
            let last = self.next_token + count - 1;
            self.push(Item::Verbatim(Span { first: self.next_token as u32, last: last as u32 }));
            self.advance_past(last);
        }
    }

    /// Sorts the tokens from the next one on, for as long as they have a rank. Comments among them stay in place.
    pub(super) fn sort_next_tokens(&mut self, rank: impl Fn(SyntaxKind) -> Option<usize>) {
        let Document { pieces, moved, .. } = &mut self.document;
        let tokens = (self.next_token..pieces.len()).filter(|&index| !pieces[index].is_comment());
        let run = tokens.take_while(|&index| rank(pieces[index].kind).is_some());
        if moved.contains_key(&(self.next_token as u32))
            || run.clone().is_sorted_by_key(|index| rank(pieces[index].kind))
        {
            return;
        }
        let mut sorted: Vec<Piece> = run.clone().map(|index| pieces[index]).collect();
        sorted.sort_by_key(|piece| rank(piece.kind));
        moved.extend(run.map(|index| index as u32).zip(sorted));
    }

    fn token_from(&self, index: usize) -> usize {
        index + self.document.pieces[index..].iter().take_while(|piece| piece.is_comment()).count()
    }

    fn advance_past(&mut self, token: usize) {
        self.next_token = self.token_from(token + 1);
        self.next_piece = self.trailing_end(token);
        self.trailing = token + 1..self.next_piece;
        self.after_opening_brace = false;
    }

    /// The first piece after a token that does not belong to it.
    fn trailing_end(&self, token: usize) -> usize {
        let end = self.token_from(token + 1);
        (token + 1..end).find(|&comment| !self.trails(token, comment)).unwrap_or(end)
    }

    /// Whether a comment belongs to the token before it, given that the comments between them do.
    fn trails(&self, token: usize, comment: usize) -> bool {
        let Document { text, pieces, .. } = &self.document;
        if text[pieces[token].end as usize..pieces[comment].start as usize].contains(['\n', '\r']) {
            return false;
        }
        let content = &text[pieces[comment].range()];
        match (pieces[token].kind, pieces[comment].kind) {
            (LParen | Lt | Dot, BlockComment | DocComment) => false,
            (_, DocComment) if comments::is_doc(content) => false,
            _ => comments::parameter_name(content).is_none(),
        }
    }

    fn add_leading_comments(&mut self, indent: Indent) {
        let is_declaration = std::mem::take(&mut self.at_declaration);
        if self.next_piece == self.next_token {
            return;
        }
        self.flush_trailing_comments();
        // This style adds no empty line before a comment.
        if self.is_palantir()
            && matches!(self.document.blank_lines[self.next_piece], BlankLine::Always | BlankLine::IfTaken(..))
        {
            self.document.blank_lines[self.next_piece] = BlankLine::AsInSource;
        }
        // The comments stay outside the groups that begin with the token, which they would otherwise break.
        let items = &mut self.document.items;
        let opening = items.iter().rev().take_while(|item| matches!(item, Item::Open(..))).count();
        let opened = items.split_off(items.len() - opening);
        let markdown = if is_declaration && !self.is_palantir() { self.markdown_start() } else { self.next_token };
        for index in self.next_piece..markdown {
            let piece = self.document.pieces[index];
            self.add(if piece.is_line_comment() { NEW_LINE } else { SOFT_LINE }.indented(indent));
            self.push(Item::Piece(index as u32));
            if comments::is_doc(&self.document.text[piece.range()]) {
                self.add(NEW_LINE);
            }
        }
        if markdown < self.next_token {
            self.add(NEW_LINE);
            self.push(Item::Markdown(Span { first: markdown as u32, last: self.next_token as u32 - 1 }));
        }
        let last = self.document.pieces[self.next_token - 1];
        if last.is_line_comment() || self.follows_line_end() {
            self.add(NEW_LINE);
        } else {
            self.space();
        }
        if !comments::is_doc(&self.document.text[last.range()]) {
            self.document.blank_lines[self.next_token] = BlankLine::AsInSource;
        }
        self.document.items.extend(opened);
    }

    /// The first of the adjacent `///` lines that end the leading comments.
    fn markdown_start(&self) -> usize {
        let mut start = self.next_token;
        while start > self.next_piece
            && self.document.pieces[start - 1].kind == MarkdownComment
            && (start == self.next_token || self.document.line_ends_before(start) == 1)
        {
            start -= 1;
        }
        start
    }

    fn flush_trailing_comments(&mut self) {
        for index in std::mem::take(&mut self.trailing) {
            let piece = self.document.pieces[index];
            let takes_own_line = self.after_opening_brace && piece.kind != LineComment;
            self.push(if takes_own_line { Item::Break(NEW_LINE.indented(BLOCK)) } else { Item::Space });
            self.push(Item::Piece(index as u32));
            if takes_own_line || piece.is_line_comment() {
                self.add(NEW_LINE);
            }
        }
    }

    fn push(&mut self, item: Item) {
        if !self.trailing.is_empty() {
            self.flush_trailing_comments();
        }
        let is_space = matches!(item, Item::Space | Item::Break(Break { is_space: true, levels: 0, .. }));
        let at_line_start = || {
            let last = self.document.items.iter().rfind(|item| !matches!(item, Item::Open(..)));
            matches!(last, Some(Item::Break(Break { taken: Taken::Always, .. })))
        };
        if !(is_space && at_line_start()) {
            self.document.items.push(item);
        }
    }
}

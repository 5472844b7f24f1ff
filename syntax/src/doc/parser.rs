//! A cursor over a comment's text, and the reading of running text.

use super::markdown::{self, Mark};
use super::{Doc, DocError, DocErrorKind, Inline, InlineKind, Piece};
use crate::lexer::characters::{is_identifier_part, is_identifier_start, is_whitespace};

pub(super) struct Parser<'a> {
    pub(super) text: &'a str,
    pub(super) position: usize,
    pub(super) is_markdown: bool,
    /// What Markdown makes of the text ahead, with the nearest last.
    marks: Vec<Mark<'a>>,
    pub(super) nesting: u32,
    /// How many bytes have been read as HTML that turned out to be none.
    pub(super) reread: usize,
}

/// Why a tag cannot be read. Without a caret, javac points at the last character that belongs to the tag.
pub(super) struct Failure {
    pub(super) kind: DocErrorKind,
    pub(super) caret: Option<usize>,
}

pub(super) type Outcome<T> = Result<T, Failure>;

impl From<DocErrorKind> for Failure {
    fn from(kind: DocErrorKind) -> Self {
        Self { kind, caret: None }
    }
}

impl DocErrorKind {
    pub(super) fn at(self, caret: usize) -> Failure {
        Failure { kind: self, caret: Some(caret) }
    }
}

/// What ends a run of content.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Until {
    BlockTag,
    ClosingBrace,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, is_markdown: bool) -> Self {
        let marks = if is_markdown { markdown::marks(text).into_iter().rev().collect() } else { Vec::new() };
        Self { text, position: 0, is_markdown, marks, nesting: 0, reread: 0 }
    }

    pub(super) fn doc(mut self) -> Doc<'a> {
        let description = self.content(Until::BlockTag);
        let tags = std::iter::from_fn(|| self.at('@').then(|| self.block_tag())).collect();
        Doc { description, tags }
    }

    /// Reads text, HTML and inline tags, and stops before what ends them or at the end of the comment.
    pub(super) fn content(&mut self, until: Until) -> Vec<Inline<'a>> {
        self.skip_spaces();
        let (mut content, mut text_start, mut braces) = (Vec::new(), self.position, 0);
        loop {
            self.skip_plain_text();
            let start = self.position;
            let outcome = match self.peek() {
                None => break,
                Some(_) if let Some(mark) = self.marks.pop_if(|mark| mark.range.start == start) => {
                    self.position = mark.range.end;
                    let Some(reference) = mark.reference else { continue };
                    Ok(InlineKind::Link { is_plain: false, reference: Some(Box::new(reference)), label: Vec::new() })
                }
                Some('@') if until == Until::BlockTag && self.at_block_tag() => break,
                Some('}') if until == Until::ClosingBrace && braces == 0 => break,
                Some('{') if self.rest().starts_with("{@") && !self.rest().starts_with("{@@") => self.inline_tag(),
                Some('&') if !self.is_markdown => self.entity(),
                Some('<') if !self.is_markdown => self.html(),
                Some(other) => {
                    braces += i32::from(other == '{') - i32::from(other == '}');
                    self.bump();
                    if other == '\\' && self.is_markdown {
                        self.bump();
                    }
                    continue;
                }
            };
            if text_start < start {
                content.push(Inline { source: self.piece(text_start, start), kind: InlineKind::Text });
            }
            let kind = outcome.unwrap_or_else(|failure| InlineKind::Error(self.error(failure, start)));
            content.push(Inline { source: self.since(start), kind });
            text_start = self.position;
        }
        let text = self.since(text_start).text.trim_end_matches(is_space);
        if !text.is_empty() {
            content.push(Inline { source: Piece { text, start: text_start }, kind: InlineKind::Text });
        }
        content
    }

    fn skip_plain_text(&mut self) {
        while self.marks.pop_if(|mark| mark.range.start < self.position).is_some() {}
        let limit = self.marks.last().map_or(self.text.len(), |mark| mark.range.start);
        let plain = self.text.as_bytes()[self.position..limit].iter();
        self.position += plain.take_while(|byte| !matches!(byte, b'@' | b'{' | b'}' | b'&' | b'<' | b'\\')).count();
    }

    /// Whether this is an `@` at the start of a line, and not one of the escapes `@@` and `@*`.
    pub(super) fn at_block_tag(&self) -> bool {
        let is_first = || {
            let before = self.text[..self.position].trim_end_matches([' ', '\t', '\x0c']);
            before.is_empty() || before.ends_with(['\n', '\r'])
        };
        self.rest().strip_prefix('@').is_some_and(|next| !next.starts_with(['@', '*']) && is_first())
    }

    /// Places the failure of a tag that began at `start`.
    pub(super) fn error(&self, Failure { kind, caret }: Failure, start: usize) -> DocError {
        let last = || self.since(start).text.trim_end_matches(is_space).char_indices().next_back();
        DocError { kind, caret: caret.unwrap_or_else(|| start + last().map_or(0, |(offset, _)| offset)) }
    }

    /// An identifier, which may also have the characters of `extra` after its first.
    pub(super) fn name(&mut self, extra: &[char]) -> Option<Piece<'a>> {
        let starts_name = |it: char| it.is_ascii_alphabetic() || is_identifier_start(it);
        let continues = |it: char| it.is_ascii_alphanumeric() || extra.contains(&it) || is_identifier_part(it);
        self.peek().is_some_and(starts_name).then(|| self.take_while(continues))
    }

    /// A string in double quotes, with them. It may span lines, but not block tags.
    pub(super) fn quoted(&mut self) -> Option<Piece<'a>> {
        let start = self.position;
        self.bump();
        while !self.at_block_tag() {
            if self.bump()? == '"' {
                return Some(self.since(start));
            }
        }
        None
    }

    /// Reads past the brace that closes the current inline tag, and gives the text before it.
    pub(super) fn balanced_text(&mut self) -> Outcome<Piece<'a>> {
        let (start, mut depth) = (self.position, 0);
        for brace in memchr::memchr2_iter(b'{', b'}', self.rest().as_bytes()).map(|offset| start + offset) {
            depth += if self.text.as_bytes()[brace] == b'{' { 1 } else { -1 };
            if depth < 0 {
                self.position = brace + 1;
                return Ok(self.piece(start, brace));
            }
        }
        self.position = self.text.len();
        Err(DocErrorKind::UnterminatedInlineTag.into())
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn at(&self, character: char) -> bool {
        self.peek() == Some(character)
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.position += character.len_utf8())
    }

    pub(super) fn eat(&mut self, character: char) -> bool {
        self.at(character) && self.bump().is_some()
    }

    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> Piece<'a> {
        let start = self.position;
        self.position += self.rest().find(|it| !test(it)).unwrap_or(self.rest().len());
        self.since(start)
    }

    pub(super) fn skip_spaces(&mut self) {
        self.take_while(is_space);
    }

    pub(super) fn since(&self, start: usize) -> Piece<'a> {
        self.piece(start, self.position)
    }

    fn piece(&self, start: usize, end: usize) -> Piece<'a> {
        Piece { text: &self.text[start..end], start }
    }
}

pub(super) fn is_space(character: char) -> bool {
    character == ' ' || !character.is_ascii_graphic() && is_whitespace(character)
}

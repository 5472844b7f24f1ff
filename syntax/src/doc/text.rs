//! A doc comment without its delimiters and margins.

use super::Doc;
use super::parser::Parser;
use crate::flat::Comment;
use crate::lexer::unicode_escape::{self, Translation};

pub struct DocText {
    text: String,
    is_markdown: bool,
    /// Where each line starts: in `text`, and in the comment.
    lines: Vec<(u32, u32)>,
    /// Present if the comment has Unicode escapes. Then `lines` refers to its text.
    translation: Option<Translation>,
    comment_start: u32,
}

impl DocText {
    pub fn new(comment: Comment<'_>) -> Self {
        let translation = unicode_escape::translate(comment.text);
        let source = translation.as_ref().map_or(comment.text, |it| &it.text);
        let is_markdown = source.starts_with("///");
        let (mut text, mut starts) = (String::with_capacity(source.len()), Vec::new());
        let mut keep = |start: usize, line: &str| {
            starts.push((text.len() as u32, start as u32));
            text.push_str(line);
        };
        if is_markdown {
            markdown_lines(source, &mut keep);
        } else {
            traditional_lines(source, &mut keep);
        }
        Self { text, is_markdown, lines: starts, translation, comment_start: comment.start }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn is_markdown(&self) -> bool {
        self.is_markdown
    }

    pub fn parse(&self) -> Doc<'_> {
        Parser::new(&self.text, self.is_markdown).doc()
    }

    /// Where an offset in [`Self::text`] is in the file.
    pub fn source_offset(&self, offset: usize) -> u32 {
        let offset = offset as u32;
        let before = &self.lines[..self.lines.partition_point(|&(start, _)| start <= offset)];
        let in_comment = before.last().map_or(0, |&(start, source)| source + (offset - start));
        self.comment_start + self.translation.as_ref().map_or(in_comment, |it| it.original(in_comment))
    }
}

const BLANKS: [char; 3] = [' ', '\t', '\x0c'];

/// A line that begins with asterisks loses them, and the blanks before them.
fn traditional_lines(comment: &str, keep: &mut impl FnMut(usize, &str)) {
    let body = comment.strip_suffix("*/").map_or(comment, |body| body.trim_end_matches('*'));
    for (start, line) in lines(body) {
        let indented = if start == 0 { line.trim_start_matches('/') } else { line.trim_start_matches(BLANKS) };
        let kept = if start == 0 || indented.starts_with('*') { indented.trim_start_matches('*') } else { line };
        keep(start + line.len() - kept.len(), kept);
    }
}

/// Each line loses its `///`, and then the indentation that all lines share.
fn markdown_lines(comment: &str, keep: &mut impl FnMut(usize, &str)) {
    fn content(line: &str) -> &str {
        line.trim_start_matches(BLANKS).strip_prefix("///").unwrap_or(line)
    }
    let indentation = |line: &str| line.len() - line.trim_start_matches(BLANKS).len();
    let contents = lines(comment).map(|(_, line)| content(line));
    let shared = contents.filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
    for (start, line) in lines(comment) {
        let content = content(line);
        let kept = &content[shared.min(indentation(content))..];
        keep(start + line.len() - kept.len(), kept);
    }
}

/// Each line with its offset and its terminator. The two characters of a CRLF end a line each.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).map(|end| end + 1).chain([text.len()]);
    ends.scan(0, |next, end| {
        let start = std::mem::replace(next, end);
        Some((start, &text[start..end]))
    })
}

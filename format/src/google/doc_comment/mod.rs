//! Fills the text of doc comments, and sets out their HTML, Markdown and block tags (Google Java Style 7).

mod markdown;
mod scan;
mod write;

use super::Variant;
use crate::text::{self, push_spaces};

const LINE_WIDTH: usize = Variant::Google.line_width();

/// A part of a comment that is never split.
#[derive(Clone, Debug, PartialEq)]
struct Token<'a> {
    kind: Kind,
    text: std::borrow::Cow<'a, str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Word,
    Space,
    /// White space that holds an empty line.
    EmptyLine,
    /// Where a line may end, although no space is written.
    OptionalBreak,
    /// The end of a line in text that keeps its lines.
    LineEnd,
    BlockTag,
    Paragraph,
    ListOpen,
    ListClose,
    Item,
    HeadingOpen,
    HeadingClose,
    QuoteOpen,
    QuoteClose,
    /// Of `<pre>` or `<table>`.
    VerbatimOpen,
    VerbatimClose,
    SnippetOpen,
    SnippetClose,
    /// `<code>` or `</code>`, and those two within one of the three.
    Code,
    /// An end tag that HTML does not need, and the style leaves out.
    OptionalEndTag,
    HtmlComment,
    Br,
    /// The bullet or number of a Markdown list item.
    Bullet,
    /// The `>` that begins a Markdown quotation.
    QuoteMark,
    /// Of a Markdown list item or quotation.
    BlockEnd,
    /// A fenced code block or a Markdown table.
    Lines,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Syntax {
    #[default]
    Html,
    Markdown,
}

/// Formats a `/** */` comment, unless its braces or its `<pre>`, `<code>` or `<table>` elements are not closed.
pub(super) fn traditional(comment: &str, column: usize) -> Option<String> {
    let content = comment.strip_prefix("/**")?.strip_suffix("*/")?;
    let room = LINE_WIDTH.saturating_sub(column + " * ".len());
    let lines = write::lines(&scan::tokens(content, None)?, room, Syntax::Html);
    let lines = lines.trim_end_matches(' ');
    let is_tag = lines.starts_with('@') && lines != "@hide";
    if lines.is_empty() {
        return Some("/** */".to_owned());
    }
    if !lines.contains('\n') && !is_tag && column + text::width(lines) + "/**  */".len() <= LINE_WIDTH {
        return Some(format!("/** {lines} */"));
    }
    let mut formatted = String::with_capacity(comment.len() + comment.len() / 4);
    formatted.push_str("/**");
    for line in lines.split('\n').map(str::trim_end) {
        formatted.push('\n');
        push_spaces(&mut formatted, column);
        formatted.extend([if line.is_empty() { " *" } else { " * " }, line]);
    }
    formatted.push('\n');
    push_spaces(&mut formatted, column);
    formatted.push_str(" */");
    Some(formatted)
}

/// Formats the `///` lines that document a declaration.
pub(super) fn markdown(comment: &str, column: usize) -> String {
    let lines = comment.split('\n').map(|line| line.trim().get("///".len()..).unwrap_or_default());
    let margin = lines.clone().filter(|line| !line.is_empty()).map(text::indentation).min().unwrap_or(0);
    let content = lines.map(|line| line.get(margin..).unwrap_or_default()).collect::<Vec<_>>().join("\n");
    let tokens = markdown::boundaries(&content).and_then(|boundaries| scan::tokens(&content, Some(boundaries)));
    let Some(tokens) = tokens.filter(|_| !comment.starts_with("////")) else {
        return comment.split('\n').map(str::trim_end).collect::<Vec<_>>().join("\n");
    };
    let mut formatted = String::with_capacity(comment.len());
    let room = LINE_WIDTH.saturating_sub(column + "/// ".len());
    for (index, line) in write::lines(&tokens, room, Syntax::Markdown).split('\n').map(str::trim_end).enumerate() {
        if index > 0 {
            formatted.push('\n');
            push_spaces(&mut formatted, column);
        }
        formatted.extend([if line.is_empty() { "///" } else { "/// " }, line]);
    }
    formatted
}

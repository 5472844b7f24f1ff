//! Finds the blocks of a Markdown comment.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

/// Something that begins or ends at an offset of the comment's content.
#[derive(Clone, Debug)]
pub(super) enum Boundary {
    /// With the length of its bullet or number.
    Item(usize),
    Quote,
    /// Of an item or a quotation.
    End,
    Heading,
    HeadingEnd,
    /// A fenced code block or a table, with the offset of its end.
    Verbatim(usize),
    CodeSpan(usize),
}

/// In order. Gives nothing if the comment has what is not safe to fill: indented code, a rule, an underlined heading or
/// a link definition.
pub(super) fn boundaries(content: &str) -> Option<Vec<(usize, Boundary)>> {
    let parser = Parser::new_ext(content, Options::ENABLE_TABLES);
    if parser.reference_definitions().iter().next().is_some() {
        return None;
    }
    let mut boundaries = Vec::new();
    let mut verbatim_end = 0;
    for (event, range) in parser.into_offset_iter() {
        let Range { start, end } = trimmed(content, range);
        boundaries.push(match event {
            _ if end <= verbatim_end && !matches!(event, Event::End(TagEnd::Item | TagEnd::BlockQuote(_))) => continue,
            Event::Rule | Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => return None,
            Event::Start(Tag::Heading { .. }) if !content[start..].starts_with('#') => return None,
            Event::Start(Tag::Heading { .. }) => (start, Boundary::Heading),
            Event::End(TagEnd::Heading(_)) => (end, Boundary::HeadingEnd),
            Event::Start(Tag::Item) => {
                (start, Boundary::Item(content[start..end].find(char::is_whitespace).unwrap_or(end - start)))
            }
            Event::Start(Tag::BlockQuote(_)) => (start, Boundary::Quote),
            Event::End(TagEnd::Item | TagEnd::BlockQuote(_)) => (end, Boundary::End),
            Event::Start(Tag::CodeBlock(_) | Tag::Table(_)) => {
                verbatim_end = end;
                (start, Boundary::Verbatim(end))
            }
            Event::Code(_) => (start, Boundary::CodeSpan(end)),
            _ => continue,
        });
    }
    Some(boundaries)
}

fn trimmed(content: &str, range: Range<usize>) -> Range<usize> {
    let text = content[range.clone()].trim_ascii_start();
    let start = range.end - text.len();
    start..start + text.trim_ascii_end().len()
}

//! Documentation for the editor, as Markdown or plain text. It comes from doc comments, which anyone may have written.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use tower_lsp_server::ls_types::{Documentation, MarkupContent, MarkupKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Markdown,
    PlainText,
}

impl Format {
    pub(super) fn content(self, markdown: &str) -> MarkupContent {
        match self {
            Self::Markdown => MarkupContent { kind: MarkupKind::Markdown, value: without_unsafe_links(markdown) },
            Self::PlainText => MarkupContent { kind: MarkupKind::PlainText, value: plain_text(markdown) },
        }
    }

    pub(super) fn documentation(self, markdown: &str) -> Documentation {
        match self {
            Self::Markdown => Documentation::MarkupContent(self.content(markdown)),
            Self::PlainText => Documentation::String(plain_text(markdown)),
        }
    }
}

/// Leaves only links to the web, since an editor may run one such as `command:...`. An image becomes a link, so that
/// showing it fetches nothing. Code stays as it was written.
fn without_unsafe_links(markdown: &str) -> String {
    let escaped = escape_outside(markdown, &code_ranges(markdown));
    // Breaking a link or a tag can change which backticks pair up, and so turn code into prose.
    if escape_outside(&escaped, &code_ranges(&escaped)) == escaped { escaped } else { escape_outside(markdown, &[]) }
}

/// In order. With tables on, a `|` ends a code span as it does in editors.
fn code_ranges(markdown: &str) -> Vec<Range<usize>> {
    let events = Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter();
    let code = events.filter(|(event, _)| matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(_))));
    code.map(|(_, range)| range).collect()
}

/// Breaks each unsafe link with a space.
fn escape_outside(markdown: &str, code: &[Range<usize>]) -> String {
    let mut escaped = String::with_capacity(markdown.len());
    for (at, letter) in markdown.char_indices() {
        escaped.push(letter);
        let rest = &markdown[at + letter.len_utf8()..];
        let is_unsafe = match letter {
            '!' => rest.starts_with('['),
            ']' => rest.strip_prefix(['(', ':']).is_some_and(|target| !is_on_the_web(target.trim_start())),
            '<' => begins_link(rest) && !is_on_the_web(rest),
            _ => false,
        };
        if is_unsafe && !code.get(code.partition_point(|it| it.end <= at)).is_some_and(|it| it.contains(&at)) {
            escaped.push(' ');
        }
    }
    escaped
}

fn is_on_the_web(target: &str) -> bool {
    target.starts_with("http://") || target.starts_with("https://")
}

/// Whether what follows `<` is a scheme, or an HTML tag with attributes, which may name a target or an image.
fn begins_link(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+.-".contains(c));
    let word = &text[..text.len() - rest.len()];
    let has_attributes = || rest.split(['<', '>']).next().is_some_and(|tag| tag.contains('='));
    word.len() > 1 && rest.starts_with(':') || !word.is_empty() && has_attributes()
}

fn plain_text(markdown: &str) -> String {
    let mut text = String::with_capacity(markdown.len());
    let end_lines = |text: &mut String, breaks: &str| {
        text.truncate(text.trim_end().len());
        text.push_str(breaks);
    };
    for event in Parser::new(markdown) {
        match event {
            Event::Text(it) | Event::Code(it) | Event::Html(it) | Event::InlineHtml(it) => text.push_str(&it),
            Event::SoftBreak | Event::HardBreak => text.push('\n'),
            Event::Start(Tag::Item) => end_lines(&mut text, "\n- "),
            Event::End(TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::CodeBlock | TagEnd::List(_)) => {
                end_lines(&mut text, "\n\n");
            }
            _ => {}
        }
    }
    text.trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_to_the_web_are_left() {
        let kept =
            "[a](https://example.org) <http://example.org> `List<A extends B>` x[1] < y\n[b]: http://example.org";
        assert_eq!(without_unsafe_links(kept), kept);
        let others = "[a](command:x) [b]( &#99;ommand:x) <command:x> <A href='command:x'>\n[c]:\n command:x";
        let broken = "[a] (command:x) [b] ( &#99;ommand:x) < command:x> < A href='command:x'>\n[c] :\n command:x";
        assert_eq!(without_unsafe_links(others), broken);
    }

    #[test]
    fn code_stays_as_it_was_written() {
        let code = "`a[i]: b`, `<xs:element/>`\n\n```java\nf[0](x); if (![a]) <a href=x>\n```";
        assert_eq!(without_unsafe_links(code), code);
    }

    #[test]
    fn code_that_escaping_turns_into_prose_is_escaped_too() {
        assert!(!without_unsafe_links("<a b='`'> `[x](command:y)`").contains("](command:"));
    }

    #[test]
    fn no_image_is_left() {
        let images = "![a](http://example.org/a.png) <img src='http://example.org/b.png'>";
        assert_eq!(
            without_unsafe_links(images),
            "! [a](http://example.org/a.png) < img src='http://example.org/b.png'>"
        );
    }

    #[test]
    fn plain_text_has_no_markup() {
        let markdown = "```java\nint f(int a)\n```\n\nAdds `a` to \\*x.\n\n**Parameters:**\n- `a` the *first*";
        assert_eq!(plain_text(markdown), "int f(int a)\n\nAdds a to *x.\n\nParameters:\n- a the first");
    }
}

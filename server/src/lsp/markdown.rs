//! Markdown for the editor. Its text comes from doc comments, which anyone may have written.

use tower_lsp_server::ls_types::{MarkupContent, MarkupKind};

/// Only links to the web are left, since an editor may take one such as `command:...` for an order.
///
/// Any other is broken by a space, which does no harm if the text turns out to be code.
pub(super) fn content(text: &str) -> MarkupContent {
    let mut value = String::with_capacity(text.len());
    for (at, letter) in text.char_indices() {
        value.push(letter);
        let rest = &text[at + letter.len_utf8()..];
        let is_foreign_link = match letter {
            ']' => rest.strip_prefix(['(', ':']).is_some_and(|target| !is_on_the_web(target.trim_start())),
            '<' => begins_link(rest) && !is_on_the_web(rest),
            _ => false,
        };
        value.extend(is_foreign_link.then_some(' '));
    }
    MarkupContent { kind: MarkupKind::Markdown, value }
}

fn is_on_the_web(target: &str) -> bool {
    target.starts_with("http://") || target.starts_with("https://")
}

/// Whether what follows `<` is a scheme, or HTML's own tag for a link.
fn begins_link(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "+.-".contains(c));
    let word = &text[..text.len() - rest.len()];
    let has_attributes = || rest.split(['<', '>']).next().is_some_and(|tag| tag.contains('='));
    word.len() > 1 && rest.starts_with(':') || word.eq_ignore_ascii_case("a") && has_attributes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_to_the_web_are_left() {
        let kept =
            "[a](https://example.org) <http://example.org> `List<A extends B>` x[1] < y\n[b]: http://example.org";
        assert_eq!(content(kept).value, kept);
        let others = "[a](command:x) [b]( &#99;ommand:x) <command:x> <A href='command:x'>\n[c]:\n command:x";
        let broken = "[a] (command:x) [b] ( &#99;ommand:x) < command:x> < A href='command:x'>\n[c] :\n command:x";
        assert_eq!(content(others).value, broken);
    }
}

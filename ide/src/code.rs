//! Finding one's way in a file's syntax.

pub(crate) use bromo_driver::range_of;
use bromo_syntax::{Cursor, Element, SyntaxKind, TextRange};

/// The nodes that hold an offset, from the root inwards, and last the token there if there is one. Between two
/// elements a word is preferred, and then the later one.
pub(crate) fn path_at<'a, C: Cursor<'a>>(root: Element<'a, C>, offset: u32) -> Vec<Element<'a, C>> {
    let path = std::iter::successors(Some(root), |node| {
        let mut touching = node.children().skip_while(|it| it.end() < offset).take_while(|it| it.start() <= offset);
        let first = touching.next()?;
        touching.next().filter(|_| !first.text().ends_with(is_word_part)).or(Some(first))
    });
    path.collect()
}

/// Visits a node and all that it holds, each before its children. `visit` says whether to enter a node.
pub(crate) fn walk<'a, C: Cursor<'a>>(root: Element<'a, C>, mut visit: impl FnMut(Element<'a, C>) -> bool) {
    let mut next = vec![root];
    while let Some(element) = next.pop() {
        if visit(element) {
            next.extend(element.children().rev());
        }
    }
}

/// The tokens that overlap a range, in order.
pub(crate) fn tokens_in<'a, C: Cursor<'a>>(root: Element<'a, C>, start: u32, end: u32) -> Vec<Element<'a, C>> {
    let mut tokens = Vec::new();
    walk(root, |element| {
        let overlaps = element.start() < end && start < element.end();
        tokens.extend(Some(element).filter(|it| overlaps && it.is_token()));
        overlaps
    });
    tokens
}

/// Of a path from [`path_at`].
pub(crate) fn innermost<'a, C: Cursor<'a>>(path: &[Element<'a, C>], kinds: &[SyntaxKind]) -> Option<Element<'a, C>> {
    path.iter().rev().copied().find(|it| kinds.contains(&it.kind()))
}

pub(crate) fn between(start: u32, end: u32) -> TextRange {
    TextRange::new(start.into(), end.max(start).into())
}

pub(crate) fn is_word_part(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}

/// The offsets at which `word` stands whole in a text, be it in code, in a string or in a comment.
pub(crate) fn offsets_of(word: &str, text: &str) -> Vec<u32> {
    // An anonymous class and the unnamed package have the empty name, which no text spells.
    if word.is_empty() {
        return Vec::new();
    }
    let is_whole = |&start: &usize| {
        !text[..start].ends_with(is_word_part) && !text[start + word.len()..].starts_with(is_word_part)
    };
    memchr::memmem::find_iter(text.as_bytes(), word).filter(is_whole).map(|start| start as u32).collect()
}

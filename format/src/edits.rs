//! The smallest edits from a text to its formatted form, so that cursors and breakpoints stay with their code.

use std::ops::Range;

use bromo_syntax::SyntaxKind::{ImportDecl, RBrace, Semicolon};
use bromo_syntax::edit::TextEdit;
use bromo_syntax::{Parse, TextRange, TextSize};

use crate::verify::Anchor;

/// The statement or declaration that a `;` or a `}` just before `offset` completes.
pub fn construct_ending_at(parse: &Parse, offset: TextSize) -> Option<TextRange> {
    let mut outermost = None;
    let mut element = parse.flat();
    while let Some(child) = element.children().find(|it| it.start() < offset.into() && u32::from(offset) <= it.end()) {
        element = child;
        if element.end() == u32::from(offset) {
            outermost.get_or_insert(element.start());
        }
    }
    if !matches!(element.kind(), Semicolon | RBrace) {
        return None;
    }
    Some(TextRange::new(outermost?.into(), offset))
}

pub(crate) fn touches_imports(parse: &Parse, range: TextRange) -> bool {
    let lines = whole_lines(crate::text::of(parse), range.into());
    let mut imports = parse.flat().children().filter(|it| it.kind() == ImportDecl);
    imports.any(|it| (it.start() as usize) < lines.end && lines.start < it.end() as usize)
}

/// What lies between two anchors changes as a whole or not at all, so that any choice of lines leaves valid code.
pub(crate) fn between(old: &str, new: &str, anchors: &[Anchor], within: Option<TextRange>) -> Vec<TextEdit> {
    let lines = within.map(|range| whole_lines(old, range.into()));
    let mut edits = Vec::new();
    let mut compare = |old_part: Range<usize>, new_part: Range<usize>| {
        let is_chosen = |lines: &Range<usize>| {
            let shared = old.get(lines.start.max(old_part.start)..lines.end.min(old_part.end));
            lines.contains(&old_part.end) || shared.is_some_and(|shared| !shared.trim_ascii().is_empty())
        };
        if old[old_part.clone()] != new[new_part.clone()] && lines.as_ref().is_none_or(is_chosen) {
            word_by_word(&old[old_part.clone()], &new[new_part], old_part.start, &mut edits);
        }
    };
    let (mut old_offset, mut new_offset) = (0, 0);
    for (old_token, new_token) in anchors {
        compare(old_offset..old_token.start as usize, new_offset..new_token.start as usize);
        compare(old_token.range(), new_token.range());
        (old_offset, new_offset) = (old_token.end as usize, new_token.end as usize);
    }
    compare(old_offset..old.len(), new_offset..new.len());
    edits
}

/// A range that ends at the start of a line does not touch that line.
fn whole_lines(text: &str, range: Range<usize>) -> Range<usize> {
    let start = text[..range.start].rfind(['\n', '\r']).map_or(0, |at| at + 1);
    if !range.is_empty() && text[..range.end].ends_with(['\n', '\r']) {
        return start..range.end;
    }
    start..text[range.end..].find(['\n', '\r']).map_or(text.len(), |at| range.end + at)
}

/// Leaves the words in place that both texts begin or end with.
fn word_by_word(old: &str, new: &str, offset: usize, edits: &mut Vec<TextEdit>) {
    let old_words = words(old);
    let new_words = words(new);
    let is_same = |(a, b): &(&Range<usize>, &Range<usize>)| old[(*a).clone()] == new[(*b).clone()];
    let leading: Vec<_> = old_words.iter().zip(&new_words).take_while(is_same).collect();
    let from_end = old_words[leading.len()..].iter().rev().zip(new_words[leading.len()..].iter().rev());
    let trailing: Vec<_> = from_end.take_while(is_same).collect();
    let (old_end, new_end) = (old.len()..old.len(), new.len()..new.len());
    let (mut old_offset, mut new_offset) = (0, 0);
    for (old_word, new_word) in leading.into_iter().chain(trailing.into_iter().rev()).chain([(&old_end, &new_end)]) {
        edits.extend(edit(&old[old_offset..old_word.start], &new[new_offset..new_word.start], offset + old_offset));
        (old_offset, new_offset) = (old_word.end, new_word.end);
    }
}

fn words(text: &str) -> Vec<Range<usize>> {
    let mut start = 0;
    let parts = text.split(|c: char| c.is_ascii_whitespace()).map(|part| {
        let range = start..start + part.len();
        start = range.end + 1;
        range
    });
    parts.filter(|range| !range.is_empty()).collect()
}

/// Without what both texts begin and end with. No position lies inside a character or a CRLF.
fn edit(old: &str, new: &str, offset: usize) -> Option<TextEdit> {
    if old == new {
        return None;
    }
    let can_cut = |text: &str, at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let same_start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let start = (0..=same_start).rfind(|&at| can_cut(old, at) && can_cut(new, at))?;
    let same_end = old[start..].bytes().rev().zip(new[start..].bytes().rev()).take_while(|(a, b)| a == b).count();
    let end = (0..=same_end).rfind(|&length| can_cut(old, old.len() - length) && can_cut(new, new.len() - length))?;
    let position = |at: usize| TextSize::new((offset + at) as u32);
    Some(TextEdit {
        range: TextRange::new(position(start), position(old.len() - end)),
        text: new[start..new.len() - end].to_owned(),
    })
}

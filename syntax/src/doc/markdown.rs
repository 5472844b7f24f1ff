//! The parts of a Markdown comment that matter for finding its tags and references.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Options, Parser, Tag};

use super::reference::{self, Member};
use super::{Piece, Reference};

/// Code, in which no tag is recognized, or a reference in square brackets.
pub(super) struct Mark<'a> {
    pub(super) range: Range<usize>,
    pub(super) reference: Option<Reference<'a>>,
}

/// In order of position.
pub(super) fn marks(text: &str) -> Vec<Mark<'_>> {
    // A link refers to a program element if its label has no definition.
    let undefined = Some(|_| Some(("".into(), "".into())));
    let events = Parser::new_with_broken_link_callback(text, Options::ENABLE_TABLES, undefined).into_offset_iter();
    let mark = |(event, range): (Event<'_>, Range<usize>)| match event {
        Event::Code(_) | Event::Start(Tag::CodeBlock(_)) => Some(Mark { range, reference: None }),
        Event::Start(Tag::Link { link_type, .. }) => link(text, range, link_type),
        _ => None,
    };
    let mut marks: Vec<_> = events.filter_map(mark).collect();
    marks.sort_by_key(|mark| mark.range.start);
    marks
}

fn link(text: &str, range: Range<usize>, link_type: LinkType) -> Option<Mark<'_>> {
    let written = match link_type {
        LinkType::CollapsedUnknown => text[range.clone()].trim_end_matches("[]"),
        LinkType::ReferenceUnknown | LinkType::ShortcutUnknown => &text[range.clone()],
        _ => return None,
    };
    let (open, _) = written.rmatch_indices('[').find(|&(open, _)| !written[..open].ends_with('\\'))?;
    let label = written[open + 1..].strip_suffix(']')?;
    let start = range.start + open + 1 + (label.len() - label.trim_start().len());
    let reference = reference::parse(Piece { text: label.trim(), start }, Member::Optional, true).ok()?;
    Some(Mark { range: range.start + open..range.start + written.len(), reference: Some(reference) })
}

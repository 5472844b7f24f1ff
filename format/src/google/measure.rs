//! The widths of a document's groups, were they on one line. This takes one pass.

use bromo_syntax::SyntaxKind;

use super::document::{Document, Item, Taken};
use super::{Variant, comments};
use crate::text;

/// The width of what cannot be on one line.
pub(super) const TOO_WIDE: usize = 1000;

/// For each item.
#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    /// For a group or a break, the room that it needs if it is not to break. For text, its width.
    pub(super) width: u32,
    /// For a group, the index of its end.
    pub(super) close: u32,
}

/// An item, and the position at which its text begins.
type Start = (usize, usize);

pub(super) fn measure(document: &Document, variant: Variant) -> Vec<Measure> {
    let mut measures = vec![Measure::default(); document.items.len()];
    let mut position = 0;
    let mut last_break: Option<Start> = None;
    // The last break that has a last column, and the position that must be on its line for that to hold.
    let mut limited = None;
    let mut open_groups: Vec<(Start, Option<Start>)> = Vec::new();
    let mut ending_at_next_break: Vec<Start> = Vec::new();
    let width = |(index, start): Start, end: usize, limited: Option<(usize, usize)>| {
        let reach = limited.filter(|&(line_break, _)| line_break > index).map_or(0, |(_, reach)| reach);
        (end.max(reach) - start).min(TOO_WIDE) as u32
    };
    for (index, item) in document.items.iter().enumerate() {
        let own_width = match *item {
            Item::Open(..) => {
                open_groups.push(((index, position), last_break.take()));
                continue;
            }
            Item::Close => {
                let Some((group, outer_break)) = open_groups.pop() else { continue };
                measures[group.0].close = index as u32;
                ending_at_next_break.push(group);
                ending_at_next_break.extend(std::mem::replace(&mut last_break, outer_break));
                continue;
            }
            Item::Break(line_break) => {
                for start in ending_at_next_break.drain(..).chain(last_break.replace((index, position))) {
                    measures[start.0].width = width(start, position, limited);
                }
                if let Some(column) = line_break.last_column {
                    limited = Some((index, position + variant.line_width() - usize::from(column)));
                }
                position += if line_break.taken == Taken::Always { TOO_WIDE } else { usize::from(line_break.is_space) };
                continue;
            }
            Item::Space => 1,
            Item::Piece(piece) => piece_width(document, piece, variant),
            Item::Markdown(_) | Item::Verbatim(_) => TOO_WIDE,
        };
        measures[index].width = own_width as u32;
        position += own_width;
    }
    for start in ending_at_next_break.into_iter().chain(last_break) {
        measures[start.0].width = width(start, position, limited);
    }
    measures
}

fn piece_width(document: &Document, index: u32, variant: Variant) -> usize {
    let piece = document.pieces[index as usize];
    let text = document.text_of(index);
    match piece.kind {
        SyntaxKind::TextBlock if variant == Variant::Palantir => r#"""""#.len(),
        SyntaxKind::TextBlock => TOO_WIDE,
        _ if !piece.is_comment() => text::width(text),
        _ if text.contains(['\n', '\r']) => TOO_WIDE,
        _ => text::width(&comments::in_flat_group(text, variant)),
    }
}

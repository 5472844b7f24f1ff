//! Regions that comments such as `// @formatter:off` and `// @formatter:on` exempt from formatting.

use std::ops::Range;

use bromo_syntax::Parse;

use crate::{Settings, Style, pieces, text};

/// Puts the original text of each region back.
pub(crate) fn restore(original: &Parse, mut formatted: String, settings: &Settings) -> String {
    let of_build = settings.markers.as_ref().map(|markers| (&*markers.off, &*markers.on, false));
    let of_style = (settings.style == Style::Keep).then_some(("@formatter:off", "@formatter:on", true));
    let source = text::of(original);
    for (off, on, may_stay_off) in of_build.into_iter().chain(of_style).filter(|(off, ..)| source.contains(off)) {
        let before = regions(original, off, on, may_stay_off);
        let after = regions(&bromo_syntax::parse(&formatted, original.level()), off, on, may_stay_off);
        if before.len() != after.len() {
            return source.to_owned();
        }
        for (before, after) in before.into_iter().zip(after).rev() {
            formatted.replace_range(after, &source[before]);
        }
    }
    formatted
}

/// From the end of each `off` to the start of the next `on`, or with `may_stay_off` to the end of the text.
fn regions(parse: &Parse, off: &str, on: &str, may_stay_off: bool) -> Vec<Range<usize>> {
    let source = text::of(parse);
    let mut regions = Vec::new();
    let mut start = None;
    for comment in pieces::of(&parse.syntax()).into_iter().filter(|piece| piece.is_comment()) {
        let find = |marker: &str| source[comment.range()].find(marker).map(|at| comment.start as usize + at);
        match start {
            None => start = find(off).map(|at| at + off.len()),
            Some(from) => {
                if let Some(end) = find(on) {
                    regions.push(from..end);
                    start = None;
                }
            }
        }
    }
    if may_stay_off {
        regions.extend(start.map(|from| from..source.len()));
    }
    regions
}

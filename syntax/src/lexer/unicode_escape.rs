//! Unicode escapes (JLS 3.3), which are translated before anything else is read.

use std::ops::Range;

use super::Lexed;
use crate::{ErrorKind, SyntaxError, TextRange, TextSize};

pub(crate) struct Escape {
    pub(crate) range: Range<usize>,
    /// Absent if the four digits are not there.
    pub(crate) unit: Option<u16>,
}

/// The escapes of a text, in order.
pub(crate) fn escapes(text: &str) -> impl Iterator<Item = Escape> {
    let bytes = text.as_bytes();
    // The end of the latest backslash, whether it ends an odd run of them, and whether it was itself an escape.
    let (mut run_end, mut is_odd, mut was_escape) = (0, false, false);
    memchr::memchr_iter(b'\\', bytes).filter_map(move |start| {
        let follows_odd_run = run_end == start && is_odd;
        let is_escape = bytes.get(start + 1) == Some(&b'u') && (!follows_odd_run || was_escape);
        let escape = is_escape.then(|| read_escape(text, start));
        (run_end, is_odd, was_escape) = match &escape {
            Some(escape) => (escape.range.end, escape.unit == Some(b'\\'.into()) && !follows_odd_run, true),
            None => (start + 1, !follows_odd_run, false),
        };
        escape
    })
}

fn read_escape(text: &str, start: usize) -> Escape {
    let bytes = text.as_bytes();
    let first_digit = start + 1 + bytes[start + 1..].iter().take_while(|&&byte| byte == b'u').count();
    let digits = bytes[first_digit..].iter().take(4).map_while(|&byte| char::from(byte).to_digit(16));
    let (count, value) = digits.fold((0, 0), |(count, value), digit| (count + 1, value << 4 | digit as u16));
    Escape { range: start..first_digit + count, unit: (count == 4).then_some(value) }
}

/// A text with its escapes replaced. A lone surrogate or a broken escape becomes U+FFFD.
pub(crate) struct Translation {
    pub(crate) text: String,
    /// Where each escape ends: in the translation, and in the original.
    ends: Vec<(u32, u32)>,
    errors: Vec<SyntaxError>,
}

/// Gives nothing for a text with no escapes.
pub(crate) fn translate(original: &str) -> Option<Translation> {
    let mut escapes = escapes(original).peekable();
    escapes.peek()?;
    let mut text = String::with_capacity(original.len());
    let (mut ends, mut errors, mut copied) = (Vec::new(), Vec::new(), 0);
    while let Some(Escape { range, unit }) = escapes.next() {
        text.push_str(&original[copied..range.start]);
        copied = range.end;
        if unit.is_none() {
            let (start, end) = (range.start as u32, range.end as u32);
            errors.push(SyntaxError::new(ErrorKind::IllegalUnicodeEscape, end, start, end));
        }
        let low = escapes.next_if(|next| {
            next.range.start == range.end && matches!((unit, next.unit), (Some(0xd800..0xdc00), Some(0xdc00..0xe000)))
        });
        copied = low.as_ref().map_or(copied, |low| low.range.end);
        let decoded = char::decode_utf16(unit.into_iter().chain(low.and_then(|low| low.unit))).next();
        text.push(decoded.and_then(Result::ok).unwrap_or(char::REPLACEMENT_CHARACTER));
        ends.push((text.len() as u32, copied as u32));
    }
    text.push_str(&original[copied..]);
    Some(Translation { text, ends, errors })
}

impl Translation {
    /// Turns the offsets of tokens read from the translation into offsets in the original.
    pub(super) fn map_back(&self, mut lexed: Lexed) -> Lexed {
        for token in &mut lexed.tokens {
            (token.start, token.end) = (self.original(token.start), self.original(token.end));
        }
        for trivia in &mut lexed.trivia {
            (trivia.start, trivia.end) = (self.original(trivia.start), self.original(trivia.end));
        }
        let original = |offset: TextSize| TextSize::new(self.original(offset.into()));
        for error in &mut lexed.errors {
            error.caret = original(error.caret);
            error.range = TextRange::new(original(error.range.start()), original(error.range.end()));
        }
        // A broken escape is reported as that, and not as the character that stands in for it.
        let is_broken_escape = |at| self.errors.binary_search_by_key(&at, |error| error.range.start()).is_ok();
        lexed.errors.retain(|error| !is_broken_escape(error.caret));
        lexed.errors.extend_from_slice(&self.errors);
        lexed
    }

    pub(crate) fn original(&self, offset: u32) -> u32 {
        let before = &self.ends[..self.ends.partition_point(|&(end, _)| end <= offset)];
        before.last().map_or(offset, |&(end, original_end)| original_end + (offset - end))
    }
}

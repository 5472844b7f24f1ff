//! Byte offsets as LSP's positions in UTF-16, and back. A line ends with LF or CR LF.

use std::ops::Range;

use serde_json::{Value, json};

pub(crate) fn position(text: &str, offset: usize) -> Value {
    let start = line_at(text, offset).start;
    json!({ "line": text[..start].lines().count(), "character": text[start..offset].encode_utf16().count() })
}

pub(crate) fn range(text: &str, range: Range<usize>) -> Value {
    json!({ "start": position(text, range.start), "end": position(text, range.end) })
}

pub(crate) fn offset_of(text: &str, position: &Value) -> usize {
    let number = |key: &str| position[key].as_u64().unwrap_or_default() as usize;
    let start = text.split_inclusive('\n').take(number("line")).map(str::len).sum();
    let (line, mut units) = (line_at(text, start), 0);
    let past = text[line.clone()].char_indices().find(|(_, letter)| {
        units += letter.len_utf16();
        units > number("character")
    });
    past.map_or(line.end, |(offset, _)| start + offset)
}

/// Without its terminator.
pub(crate) fn line_at(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    start..text[offset..].find(['\r', '\n']).map_or(text.len(), |length| offset + length)
}

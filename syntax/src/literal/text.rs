//! The values of character literals, strings and text blocks, as UTF-16 units, since they may hold lone surrogates.

use crate::lexer::{characters, unicode_escape};

const LINE_FEED: u16 = b'\n' as u16;
const CARRIAGE_RETURN: u16 = b'\r' as u16;

/// JLS 3.10.4.
pub fn character(text: &str) -> Option<u16> {
    match interpret_escapes(unquoted(&units(text), b'\'', 1))[..] {
        [unit] => Some(unit),
        _ => None,
    }
}

/// JLS 3.10.5.
pub fn string(text: &str) -> Vec<u16> {
    if !text.contains('\\') {
        let text = text.strip_prefix('"').unwrap_or(text);
        return text.strip_suffix('"').unwrap_or(text).encode_utf16().collect();
    }
    interpret_escapes(unquoted(&units(text), b'"', 1))
}

/// JLS 3.10.6: line ends become line feeds, then incidental white space goes, and only then are escapes read.
pub fn text_block(text: &str) -> Vec<u16> {
    let units = units(text);
    let lines: Vec<&[u16]> = unquoted(&units, b'"', 3)
        .split(|&unit| unit == LINE_FEED)
        .flat_map(|line| line.strip_suffix(&[CARRIAGE_RETURN]).unwrap_or(line).split(|&unit| unit == CARRIAGE_RETURN))
        .skip(1)
        .collect();
    let ends_in_carriage_return = unquoted(&units, b'"', 3).ends_with(&[CARRIAGE_RETURN]);
    let lines = [&lines[..], if ends_in_carriage_return { &[&[]] } else { &[] }].concat();

    let is_text = |unit: &u16| !char::from_u32((*unit).into()).is_some_and(characters::is_whitespace);
    // The line of the closing quotes counts even if it is blank.
    let indents = lines.iter().filter_map(|line| line.iter().position(is_text));
    let indent = indents.chain(lines.last().map(|line| line.len())).min().unwrap_or(0);
    let stripped = lines.iter().map(|line| line.iter().rposition(is_text).map_or(&[][..], |last| &line[indent..=last]));
    interpret_escapes(&stripped.collect::<Vec<_>>().join(&LINE_FEED))
}

fn units(text: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(text.len());
    let mut copied = 0;
    for escape in unicode_escape::escapes(text) {
        units.extend(text[copied..escape.range.start].encode_utf16().chain(escape.unit));
        copied = escape.range.end;
    }
    units.extend(text[copied..].encode_utf16());
    units
}

fn unquoted(units: &[u16], quote: u8, count: usize) -> &[u16] {
    let quotes = &[u16::from(quote); 3][..count];
    let units = units.strip_prefix(quotes).unwrap_or(units);
    units.strip_suffix(quotes).unwrap_or(units)
}

/// JLS 3.10.7.
fn interpret_escapes(units: &[u16]) -> Vec<u16> {
    let octal = |unit: &u16| unit.checked_sub(b'0'.into()).filter(|&digit| digit < 8);
    let mut value = Vec::with_capacity(units.len());
    let mut units = units.iter().copied().peekable();
    while let Some(unit) = units.next() {
        let Some(letter) = units.next_if(|_| unit == u16::from(b'\\')) else {
            value.push(unit);
            continue;
        };
        if let Some(mut code) = octal(&letter) {
            for _ in 0..if code <= 3 { 2 } else { 1 } {
                let Some(digit) = units.peek().and_then(octal) else { break };
                code = code * 8 + digit;
                units.next();
            }
            value.push(code);
            continue;
        }
        value.push(match u8::try_from(letter) {
            Ok(b'b') => 0x08,
            Ok(b't') => 0x09,
            Ok(b'n') => LINE_FEED,
            Ok(b'f') => 0x0c,
            Ok(b'r') => CARRIAGE_RETURN,
            Ok(b's') => 0x20,
            Ok(b'\n') => continue,
            _ => letter,
        });
    }
    value
}

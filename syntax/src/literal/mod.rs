//! What a token means, given its text as written. Malformed text, which the parser has reported, gives an error or a
//! best effort and never a panic.

mod number;
mod text;

use std::borrow::Cow;
use std::fmt::Write;

pub use number::{Float, Integer, float, integer, is_decimal};
pub use text::{character, string, text_block};

pub use crate::lexer::characters::is_identifier_start;
use crate::lexer::characters::{is_ignorable, is_plain_identifier_part};
use crate::lexer::unicode_escape;

/// The name that an identifier spells, without Unicode escapes and ignorable characters (JLS 3.8).
#[inline]
pub fn identifier(text: &str) -> Cow<'_, str> {
    if text.bytes().all(is_plain_identifier_part) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(with_escapes_read(text).replace(is_ignorable, ""))
}

/// The other way: a character or string literal, by its `quote`, that means this text.
pub fn quoted(text: impl IntoIterator<Item = char>, quote: char) -> String {
    let mut literal = String::from(quote);
    for c in text {
        match c {
            '\n' => literal.push_str("\\n"),
            '\r' => literal.push_str("\\r"),
            '\t' => literal.push_str("\\t"),
            _ if c == quote || c == '\\' => literal.extend(['\\', c]),
            _ if c.is_control() => _ = write!(literal, "\\u{:04x}", u32::from(c)),
            _ => literal.push(c),
        }
    }
    literal.push(quote);
    literal
}

/// JLS 3.3: the text with its Unicode escapes translated.
pub fn with_escapes_read(text: &str) -> Cow<'_, str> {
    unicode_escape::translate(text).map_or(Cow::Borrowed(text), |translation| Cow::Owned(translation.text))
}

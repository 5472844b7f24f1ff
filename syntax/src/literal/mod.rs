//! What a token means, given its text as written. Malformed text, which the parser has reported, gives an error or a
//! best effort and never a panic.

mod number;
mod text;

use std::borrow::Cow;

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
    Cow::Owned(unescaped(text).replace(is_ignorable, ""))
}

fn unescaped(text: &str) -> Cow<'_, str> {
    unicode_escape::translate(text).map_or(Cow::Borrowed(text), |translation| Cow::Owned(translation.text))
}

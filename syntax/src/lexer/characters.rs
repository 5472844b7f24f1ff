//! The classes of `java.lang.Character` that the language relies on (JLS 3.8).

use unicode_general_category::GeneralCategory::*;
use unicode_general_category::get_general_category;

#[inline]
pub(crate) fn is_plain_identifier_part(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        let mut byte = 0u8;
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

pub fn is_identifier_start(character: char) -> bool {
    matches!(
        get_general_category(character),
        UppercaseLetter
            | LowercaseLetter
            | TitlecaseLetter
            | ModifierLetter
            | OtherLetter
            | LetterNumber
            | CurrencySymbol
            | ConnectorPunctuation
    )
}

pub(crate) fn is_identifier_part(character: char) -> bool {
    is_identifier_start(character)
        || matches!(get_general_category(character), DecimalNumber | SpacingMark | NonspacingMark)
        || is_ignorable(character)
}

/// Whether the character may be in an identifier without being part of the name.
pub(crate) fn is_ignorable(character: char) -> bool {
    matches!(character, '\0'..='\x08' | '\x0e'..='\x1b' | '\x7f'..='\u{9f}')
        || get_general_category(character) == Format
}

pub(crate) fn is_digit(character: char) -> bool {
    get_general_category(character) == DecimalNumber
}

/// `Character.isWhitespace`, which decides what a text block strips.
pub(crate) fn is_whitespace(character: char) -> bool {
    match character {
        '\t'..='\r' | '\x1c'..='\x1f' => true,
        '\u{a0}' | '\u{2007}' | '\u{202f}' => false,
        _ => matches!(get_general_category(character), SpaceSeparator | LineSeparator | ParagraphSeparator),
    }
}

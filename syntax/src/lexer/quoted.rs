//! Character literals, strings and text blocks (JLS 3.10.4 to 3.10.7).

use super::{Lexer, is_blank};
use crate::SyntaxKind::{self, CharLiteral, StringLiteral, TextBlock};
use crate::{ErrorKind, Feature, SyntaxError};

impl Lexer<'_> {
    pub(super) fn character(&mut self) -> SyntaxKind {
        if self.eat(b'\'') {
            self.eat(b'\'');
            self.error(ErrorKind::EmptyChar, self.start);
            return CharLiteral;
        }
        if self.at_line_end() {
            let kind = if self.rest().is_empty() { ErrorKind::UnclosedChar } else { ErrorKind::LineEndInChar };
            self.error(kind, self.start);
            return CharLiteral;
        }
        let character = self.bump_char();
        if character == '\\' {
            self.escape_sequence();
        }
        if !self.eat(b'\'') {
            // A word in single quotes is one mistake.
            let length = self.rest().iter().take_while(|byte| !b"'\r\n;)".contains(byte)).count();
            if self.rest().get(length) == Some(&b'\'') {
                self.position += length + 1;
            }
            self.error(ErrorKind::UnclosedChar, self.start);
        } else if character.len_utf16() > 1 {
            self.error(ErrorKind::SupplementaryChar, self.start);
        }
        CharLiteral
    }

    pub(super) fn string(&mut self) -> SyntaxKind {
        if self.rest().starts_with(b"\"\"") {
            self.position += 2;
            return self.text_block();
        }
        loop {
            self.skip_while(|byte| !matches!(byte, b'"' | b'\\' | b'\n' | b'\r'));
            if !self.eat(b'\\') {
                break;
            }
            self.escape_sequence();
        }
        if !self.eat(b'"') {
            self.error(ErrorKind::UnclosedString, self.start);
        }
        StringLiteral
    }

    fn text_block(&mut self) -> SyntaxKind {
        self.require_text_blocks(self.start, self.start);
        self.skip_while(is_blank);
        let opened = self.at_line_end() && !self.rest().is_empty();
        if !opened {
            self.error(ErrorKind::TextBlockOpening, self.position);
        }
        let content = self.position;
        while !self.rest().is_empty() {
            if self.rest().starts_with(b"\"\"\"") {
                self.position += 3;
                return TextBlock;
            }
            if self.bump_char() == '\\' && !self.eat_line_end() {
                self.escape_sequence();
            }
        }
        // What follows the line is more likely code than text.
        self.errors.retain(|error| usize::from(error.caret) <= content);
        self.position = content;
        self.skip_line();
        self.error(ErrorKind::UnclosedTextBlock, self.start);
        TextBlock
    }

    /// Reads what follows a backslash.
    fn escape_sequence(&mut self) {
        let (backslash, letter) = (self.position - 1, self.position);
        match self.peek() {
            b'b' | b't' | b'n' | b'f' | b'r' | b'"' | b'\'' | b'\\' => self.position += 1,
            b's' => {
                self.position += 1;
                self.require_text_blocks(letter, backslash);
            }
            first @ b'0'..=b'7' => {
                let most = if first <= b'3' { 3 } else { 2 };
                self.position += self.rest().iter().take(most).take_while(|byte| matches!(byte, b'0'..=b'7')).count();
            }
            _ => {
                if !self.at_line_end() {
                    self.bump_char();
                }
                self.error_from(backslash, ErrorKind::IllegalEscape, letter);
            }
        }
    }

    fn require_text_blocks(&mut self, caret: usize, start: usize) {
        let kind = ErrorKind::Unsupported(Feature::TextBlocks, self.level);
        if !self.level.allows(Feature::TextBlocks) && self.errors.iter().all(|error| error.kind != kind) {
            self.error_from(start, kind, caret);
        }
    }

    fn error_from(&mut self, start: usize, kind: ErrorKind, caret: usize) {
        self.errors.push(SyntaxError::new(kind, caret as u32, start as u32, self.position as u32));
    }

    fn at_line_end(&self) -> bool {
        matches!(self.peek(), b'\n' | b'\r')
    }
}

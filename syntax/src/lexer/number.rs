//! Integer and floating-point literals (JLS 3.10.1, 3.10.2).

use super::{Lexer, characters};
use crate::SyntaxKind::{self, FloatLiteral, IntLiteral};
use crate::{ErrorKind, literal};

impl Lexer<'_> {
    /// An integer's range is left to the parser, which knows whether a minus sign belongs to it.
    pub(super) fn number(&mut self) -> SyntaxKind {
        self.position = self.start;
        let kind = match self.rest() {
            [b'0', b'x' | b'X', ..] => self.hexadecimal(),
            [b'0', b'b' | b'B', ..] => self.binary(),
            _ => self.decimal(),
        };
        if kind == IntLiteral {
            self.eat_letter(b'l');
        } else if let Err(error) = literal::float(&self.text[self.start..self.position]) {
            self.error(error, self.start);
        }
        kind
    }

    fn decimal(&mut self) -> SyntaxKind {
        self.digits(10);
        let mut is_float = self.eat(b'.');
        if is_float {
            self.digits(10);
        }
        is_float |= self.exponent(b'e');
        if self.float_suffix() || is_float {
            return FloatLiteral;
        }
        if self.text.as_bytes()[self.start] == b'0' {
            self.check_digits(self.start, b'8', ErrorKind::OctalDigit);
        }
        IntLiteral
    }

    fn hexadecimal(&mut self) -> SyntaxKind {
        self.position += 2;
        let mut has_digits = self.digits(16);
        let has_point = self.eat(b'.');
        has_digits |= has_point && self.digits(16);
        if !has_digits {
            self.error(ErrorKind::NoHexDigits, self.start);
        }
        if self.exponent(b'p') {
            self.float_suffix();
        } else if has_point {
            self.error(ErrorKind::MalformedFloat, self.start);
        } else {
            return IntLiteral;
        }
        FloatLiteral
    }

    fn binary(&mut self) -> SyntaxKind {
        self.position += 2;
        if !self.digits(10) {
            self.error(ErrorKind::NoBinaryDigits, self.start);
        }
        self.check_digits(self.start + 2, b'2', ErrorKind::BinaryDigit);
        IntLiteral
    }

    /// javac counts digits to place its caret, so a prefix or an underscore shifts it to the left.
    fn check_digits(&mut self, first: usize, limit: u8, error: ErrorKind) {
        let digits = self.text[first..self.position].bytes();
        if let Some(index) = digits.filter(u8::is_ascii_digit).position(|digit| digit >= limit) {
            self.error(error, self.start + index);
        }
    }

    fn exponent(&mut self, letter: u8) -> bool {
        if !self.eat_letter(letter) {
            return false;
        }
        let _ = self.eat(b'+') || self.eat(b'-');
        if !self.digits(10) {
            self.error(ErrorKind::MalformedFloat, self.start);
        }
        true
    }

    fn float_suffix(&mut self) -> bool {
        self.eat_letter(b'f') || self.eat_letter(b'd')
    }

    fn eat_letter(&mut self, letter: u8) -> bool {
        self.eat(letter) || self.eat(letter.to_ascii_uppercase())
    }

    /// Reads digits and underscores, and tells whether there were any.
    fn digits(&mut self, radix: u32) -> bool {
        let first = self.position;
        self.skip_while(|byte| byte == b'_' || char::from(byte).is_digit(radix));
        let digits = &self.text[first..self.position];
        if digits.starts_with('_') {
            self.error(ErrorKind::IllegalUnderscore, first);
        } else if digits.ends_with('_') {
            self.error(ErrorKind::IllegalUnderscore, self.position - 1);
        }
        while !self.peek().is_ascii() && self.text[self.position..].starts_with(characters::is_digit) {
            let digit = self.position;
            self.bump_char();
            self.error(ErrorKind::NonAsciiDigit, digit);
        }
        self.position > first
    }
}

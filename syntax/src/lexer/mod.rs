//! Text to tokens (JLS 3).
//!
//! Every `>` is a token of its own, since it may close a list of type arguments. The parser joins `>>`, `>=` and the
//! like where they are operators.

pub(crate) mod characters;
mod number;
mod quoted;
pub(crate) mod unicode_escape;

use memchr::{memchr_iter, memchr2};

use crate::SyntaxKind::{self, *};
use crate::{ErrorKind, LanguageLevel, SyntaxError, TextSize};
use characters::{is_identifier_part, is_identifier_start};

/// A token that is not trivia.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) kind: SyntaxKind,
    /// The contextual keyword that an identifier spells. Otherwise the same as `kind`.
    pub(crate) word: SyntaxKind,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// A comment or an illegal character. What is neither this nor a token is white space.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trivia {
    pub(crate) kind: SyntaxKind,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

pub(crate) struct Lexed {
    /// The last is `Eof`.
    pub(crate) tokens: Vec<Token>,
    pub(crate) trivia: Vec<Trivia>,
    /// In source order.
    pub(crate) errors: Vec<SyntaxError>,
}

pub(crate) fn lex(text: &str, level: LanguageLevel) -> Lexed {
    let mut lexed = match unicode_escape::translate(text) {
        Some(translation) => translation.map_back(Lexer::run(&translation.text, level)),
        None => Lexer::run(text, level),
    };
    lexed.errors.sort_by_key(|error| error.caret);
    lexed
}

impl Lexed {
    /// For a text that is the part of a longer one from `offset` on.
    pub(crate) fn moved_to(mut self, offset: u32) -> Self {
        self.tokens.iter_mut().for_each(|it| (it.start, it.end) = (it.start + offset, it.end + offset));
        self.trivia.iter_mut().for_each(|it| (it.start, it.end) = (it.start + offset, it.end + offset));
        let offset = TextSize::new(offset);
        self.errors.iter_mut().for_each(|it| (it.caret, it.range) = (it.caret + offset, it.range + offset));
        self
    }
}

/// Reads a text that has no Unicode escapes left.
struct Lexer<'a> {
    text: &'a str,
    level: LanguageLevel,
    /// Of the token being read.
    start: usize,
    position: usize,
    errors: Vec<SyntaxError>,
}

impl Lexer<'_> {
    fn run(text: &str, level: LanguageLevel) -> Lexed {
        let mut lexer = Lexer { text, level, start: 0, position: 0, errors: Vec::new() };
        let mut tokens = Vec::with_capacity(text.len() / 8 + 1);
        let mut trivia = Vec::new();
        loop {
            lexer.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | FORM_FEED));
            lexer.start = lexer.position;
            let word = lexer.token();
            let (start, end) = (lexer.start as u32, lexer.position as u32);
            if word.is_trivia() {
                trivia.push(Trivia { kind: word, start, end });
                continue;
            }
            let kind = if word.is_contextual_keyword() { Ident } else { word };
            tokens.push(Token { kind, word, start, end });
            if kind == Eof {
                return Lexed { tokens, trivia, errors: lexer.errors };
            }
        }
    }

    #[inline]
    fn token(&mut self) -> SyntaxKind {
        let Some(&first) = self.rest().first() else { return Eof };
        self.position += 1;
        match first {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => self.word(),
            b'0'..=b'9' => self.number(),
            b'"' => self.string(),
            b'\'' => self.character(),
            b'(' => LParen,
            b')' => RParen,
            b'{' => LBrace,
            b'}' => RBrace,
            b'[' => LBracket,
            b']' => RBracket,
            b';' => Semicolon,
            b',' => Comma,
            b'@' => At,
            b'?' => Question,
            b'~' => Tilde,
            b'>' => Gt,
            b'.' => self.dot(),
            b'/' if self.eat(b'/') => self.line_comment(),
            b'/' if self.eat(b'*') => self.block_comment(),
            b':' if self.eat(b':') => ColonColon,
            b':' => Colon,
            b'+' if self.eat(b'+') => PlusPlus,
            b'-' if self.eat(b'-') => MinusMinus,
            b'-' if self.eat(b'>') => Arrow,
            b'&' if self.eat(b'&') => AmpAmp,
            b'|' if self.eat(b'|') => PipePipe,
            b'<' if self.eat(b'<') => self.operator(Shl, ShlEq),
            b'<' => self.operator(Lt, LtEq),
            b'=' => self.operator(Eq, EqEq),
            b'!' => self.operator(Bang, BangEq),
            b'+' => self.operator(Plus, PlusEq),
            b'-' => self.operator(Minus, MinusEq),
            b'*' => self.operator(Star, StarEq),
            b'/' => self.operator(Slash, SlashEq),
            b'%' => self.operator(Percent, PercentEq),
            b'&' => self.operator(Amp, AmpEq),
            b'|' => self.operator(Pipe, PipeEq),
            b'^' => self.operator(Caret, CaretEq),
            // JLS 3.5 ignores a control-Z at the end; javac ignores whatever follows it too.
            CONTROL_Z => {
                self.position = self.text.len();
                BlockComment
            }
            _ => self.unusual_character(),
        }
    }

    fn operator(&mut self, plain: SyntaxKind, with_equals: SyntaxKind) -> SyntaxKind {
        if self.eat(b'=') { with_equals } else { plain }
    }

    fn dot(&mut self) -> SyntaxKind {
        if self.peek().is_ascii_digit() {
            return self.number();
        }
        if !self.eat(b'.') {
            return Dot;
        }
        if self.eat(b'.') {
            return DotDotDot;
        }
        self.error(ErrorKind::TwoDots, self.start + 1);
        Dot
    }

    #[inline]
    fn word(&mut self) -> SyntaxKind {
        self.skip_while(characters::is_plain_identifier_part);
        if !matches!(self.peek(), b' '..=b'~' | b'\n' | b'\r') {
            return self.unusual_word();
        }
        SyntaxKind::from_keyword(&self.text.as_bytes()[self.start..self.position]).unwrap_or(Ident)
    }

    #[cold]
    fn unusual_word(&mut self) -> SyntaxKind {
        let rest = &self.text[self.position..];
        self.position += rest.find(|c| !is_identifier_part(c)).unwrap_or(rest.len());
        let word = crate::literal::identifier(&self.text[self.start..self.position]);
        SyntaxKind::from_keyword(word.as_bytes()).unwrap_or(Ident)
    }

    #[cold]
    fn unusual_character(&mut self) -> SyntaxKind {
        self.position = self.start;
        let character = self.bump_char();
        if is_identifier_start(character) {
            return self.unusual_word();
        }
        let kind = if character == '\u{feff}' { ErrorKind::ByteOrderMark } else { ErrorKind::IllegalChar(character) };
        // A run of such characters is one mistake.
        match self.errors.last_mut() {
            Some(last) if usize::from(last.range.end()) == self.start && last.code() == kind.code() => {
                last.range = last.range.cover_offset((self.position as u32).into());
            }
            _ => self.error(kind, self.start),
        }
        if character == crate::PLACEHOLDER { Ident } else { Unknown }
    }

    /// Consecutive lines that begin with `///` are one token.
    fn line_comment(&mut self) -> SyntaxKind {
        let is_markdown = self.peek() == b'/';
        self.skip_line();
        if !is_markdown {
            return LineComment;
        }
        loop {
            let end = self.position;
            self.eat_line_end();
            self.skip_while(is_blank);
            if !self.rest().starts_with(b"///") {
                self.position = end;
                return MarkdownComment;
            }
            self.skip_line();
        }
    }

    fn block_comment(&mut self) -> SyntaxKind {
        let rest = self.rest();
        let Some(slash) = memchr_iter(b'/', rest).find(|&slash| rest[..slash].ends_with(b"*")) else {
            self.error(ErrorKind::UnclosedComment, self.start);
            self.position = self.text.len();
            return BlockComment;
        };
        let is_doc = rest[0] == b'*' && slash > 1;
        self.position += slash + 1;
        if is_doc { DocComment } else { BlockComment }
    }

    #[inline]
    fn rest(&self) -> &[u8] {
        &self.text.as_bytes()[self.position..]
    }

    /// The next byte. The end of the text reads as a line feed.
    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.position).copied().unwrap_or(b'\n')
    }

    #[inline]
    fn eat(&mut self, byte: u8) -> bool {
        let found = self.text.as_bytes().get(self.position) == Some(&byte);
        self.position += usize::from(found);
        found
    }

    fn eat_line_end(&mut self) -> bool {
        self.eat(b'\r') | self.eat(b'\n')
    }

    fn bump_char(&mut self) -> char {
        let Some(character) = self.text[self.position..].chars().next() else { return '\n' };
        self.position += character.len_utf8();
        character
    }

    #[inline]
    fn skip_while(&mut self, test: impl Fn(u8) -> bool) {
        self.position += self.rest().iter().take_while(|&&byte| test(byte)).count();
    }

    fn skip_line(&mut self) {
        self.position += memchr2(b'\n', b'\r', self.rest()).unwrap_or(self.rest().len());
    }

    /// Reports the token as read so far, unless it has an error already.
    #[cold]
    fn error(&mut self, kind: ErrorKind, caret: usize) {
        if self.errors.last().is_none_or(|last| usize::from(last.range.end()) <= self.start) {
            self.errors.push(SyntaxError::new(kind, caret as u32, self.start as u32, self.position as u32));
        }
    }
}

const FORM_FEED: u8 = 0x0c;
const CONTROL_Z: u8 = 0x1a;

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | FORM_FEED)
}

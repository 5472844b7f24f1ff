//! The machinery under the grammar: a cursor over tokens that builds the tree and collects errors.
//!
//! A text is read once if it follows the grammar. If not, the first reading, which like javac ignores layout, only
//! supplies the first error. The tree and the later errors come from a second reading, which takes line breaks and
//! indentation as hints of what the author meant (see [`layout`]).

mod builder;
mod layout;
mod report;

use std::ops::Range;
use std::sync::Arc;

use crate::SyntaxKind::{self, *};
use crate::flat::{FlatTree, Slot};
use crate::lexer::{self, Lexed, Token, Trivia};
use crate::stack;
use crate::{ErrorKind, Feature, LanguageLevel, MAX_NESTING, MAX_WIDTH, PLACEHOLDER, Parse, SyntaxError};
use builder::{Builder, Built};
pub(crate) use layout::Braces;
use layout::Layout;
use report::Report;

pub(crate) fn run(text: Arc<str>, level: LanguageLevel, root: SyntaxKind, rule: fn(&mut Parser)) -> Parse {
    let lexed = lexer::lex(&text, level);
    let (Built { root, elements, height }, errors) = read(&text, &lexed, level, root, rule);
    Parse::new(FlatTree { text, elements, root, height, trivia: lexed.trivia }, errors, level)
}

/// One block of a file, read by itself. Its offsets are those of the file.
pub(crate) struct Body {
    pub(crate) block: Slot,
    /// All that the block holds.
    pub(crate) elements: Vec<Slot>,
    pub(crate) height: u32,
    pub(crate) trivia: Vec<Trivia>,
    pub(crate) errors: Vec<SyntaxError>,
}

/// Reads the block of the member that starts at `member`. Fails unless the block ends where `range` does, both by
/// counting braces and by the grammar, since the text after it might then be read otherwise too.
pub(crate) fn run_on_body(
    text: &str,
    level: LanguageLevel,
    range: Range<u32>,
    member: u32,
    has_package: bool,
) -> Option<Body> {
    let lexed = lexer::lex(text.get(range.start as usize..range.end as usize)?, level).moved_to(range.start);
    if !layout::is_one_pair_of_braces(&lexed.tokens) {
        return None;
    }
    let (Built { root, mut elements, height }, errors) = read(text, &lexed, level, BlockRoot, |p| {
        p.has_package = has_package;
        p.own_line_at(member);
        crate::grammar::lone_block(p);
    });
    let block =
        elements.pop().filter(|block| root.child_count() == 1 && block.kind == Block && block.end == range.end)?;
    let is_inside = |error: &SyntaxError| {
        u32::from(error.caret) < range.end && error.unclosed_brace.is_none() && error.kind != ErrorKind::TooDeep
    };
    let is_whole = elements.last()?.kind == RBrace && errors.iter().all(is_inside);
    is_whole.then_some(Body { block, elements, height, trivia: lexed.trivia, errors })
}

fn read(
    text: &str,
    lexed: &Lexed,
    level: LanguageLevel,
    root: SyntaxKind,
    rule: impl Fn(&mut Parser),
) -> (Built, Vec<SyntaxError>) {
    let read = |layout| {
        let mut parser = Parser::new(text, lexed, level, layout);
        rule(&mut parser);
        parser.finish(root)
    };
    let (mut tree, mut report) = read(None);
    let has_placeholder = lexed.errors.iter().any(|error| error.kind == ErrorKind::IllegalChar(PLACEHOLDER));
    if report.broke_grammar() || has_placeholder {
        let mut broken = report.grammar_carets();
        broken.extend(lexed.errors.iter().map(|error| u32::from(error.caret)));
        let (second_tree, second_report) = read(Some(Layout::new(text, &lexed.tokens, &broken)));
        (tree, report) = (second_tree, report.continued_by(second_report));
    }
    let mut errors = lexed.errors.clone();
    errors.extend(report.into_errors());
    errors.sort_by_key(|error| error.caret);
    (tree, errors)
}

pub(crate) struct Parser<'a> {
    text: &'a str,
    lexed: &'a Lexed,
    /// The index of the current token.
    position: usize,
    current: SyntaxKind,
    builder: Builder,
    report: Report,
    /// Present in the second reading.
    layout: Option<Layout>,
    nesting: u32,
    pub(crate) level: LanguageLevel,
    pub(crate) has_package: bool,
    /// Set in a case label or guard, where `->` ends the expression and does not make it a lambda.
    pub(crate) arrow_ends_expression: bool,
}

/// The place where a node starts. It can be used again, to wrap that node in another.
#[derive(Clone, Copy)]
pub(crate) struct Marker {
    slot: u32,
    pub(crate) offset: u32,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, lexed: &'a Lexed, level: LanguageLevel, layout: Option<Layout>) -> Self {
        Self {
            text,
            lexed,
            position: 0,
            current: lexed.tokens[0].kind,
            builder: Builder::new(lexed.tokens.len()),
            report: Report::default(),
            layout,
            nesting: 0,
            level,
            has_package: false,
            arrow_ends_expression: false,
        }
    }

    fn finish(mut self, root: SyntaxKind) -> (Built, Report) {
        if !self.at(Eof) {
            self.expected(&[Eof]);
            self.skip_while(|_| true);
        }
        if self.builder.next_slot() > MAX_WIDTH {
            self.finish_node(Marker { slot: 0, offset: 0 }, Error);
        }
        (self.builder.finish(root, self.text.len() as u32), self.report)
    }

    /// The token `n` places ahead.
    #[inline]
    pub(crate) fn token(&self, n: usize) -> &'a Token {
        let tokens = &self.lexed.tokens;
        &tokens[(self.position + n).min(tokens.len() - 1)]
    }

    #[inline]
    pub(crate) fn current(&self) -> SyntaxKind {
        self.current
    }

    #[inline]
    pub(crate) fn nth(&self, n: usize) -> SyntaxKind {
        self.token(n).kind
    }

    #[inline]
    pub(crate) fn at(&self, kind: SyntaxKind) -> bool {
        self.current == kind
    }

    /// Whether the current token is an identifier that spells this contextual keyword.
    #[inline]
    pub(crate) fn at_word(&self, word: SyntaxKind) -> bool {
        self.token(0).word == word
    }

    /// Whether the token `n` places ahead directly follows the one before it.
    pub(crate) fn is_joined(&self, n: usize) -> bool {
        self.token(n - 1).end == self.token(n).start
    }

    pub(crate) fn text_of(&self, token: &Token) -> &'a str {
        &self.text[token.start as usize..token.end as usize]
    }

    /// Where the current token starts.
    #[inline]
    pub(crate) fn offset(&self) -> u32 {
        self.token(0).start
    }

    /// Where the last token read ends.
    pub(crate) fn previous_end(&self) -> u32 {
        self.previous().map_or(0, |token| token.end)
    }

    pub(crate) fn previous(&self) -> Option<&'a Token> {
        self.lexed.tokens[..self.position].last()
    }

    pub(crate) fn allows(&self, feature: Feature) -> bool {
        self.level.allows(feature)
    }

    #[inline]
    pub(crate) fn bump(&mut self) {
        self.bump_as(self.current);
    }

    #[inline]
    pub(crate) fn bump_as(&mut self, kind: SyntaxKind) {
        let token = &self.lexed.tokens[self.position];
        if let Some(next) = self.lexed.tokens.get(self.position + 1) {
            self.builder.token(kind, token.start, token.end);
            self.position += 1;
            self.current = next.kind;
        }
    }

    /// Makes one token of the next `count`.
    pub(crate) fn bump_joined(&mut self, kind: SyntaxKind, count: usize) {
        if self.at(Eof) {
            return;
        }
        self.builder.token(kind, self.token(0).start, self.token(count - 1).end);
        self.position += count;
        self.current = self.nth(0);
    }

    #[inline]
    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    pub(crate) fn eat_word(&mut self, word: SyntaxKind) -> bool {
        let found = self.at_word(word);
        if found {
            self.bump_as(word);
        }
        found
    }

    #[inline]
    pub(crate) fn expect(&mut self, kind: SyntaxKind) -> bool {
        self.eat(kind) || {
            self.expected(std::slice::from_ref(&SyntaxKind::ALL[kind as usize]));
            false
        }
    }

    /// Marks the current token as the start of a node. No node that started earlier may be finished before that token
    /// is read.
    #[inline]
    pub(crate) fn start(&self) -> Marker {
        Marker { slot: self.builder.next_slot(), offset: self.offset() }
    }

    /// Makes a node of all that was read since `marker`, if that is anything.
    #[inline]
    pub(crate) fn finish_node(&mut self, marker: Marker, kind: SyntaxKind) {
        if self.builder.node(marker, kind).is_err() {
            self.give_up(marker.offset);
        }
    }

    /// Makes a node of what `rule` reads.
    #[inline]
    pub(crate) fn node<T>(&mut self, kind: SyntaxKind, rule: impl FnOnce(&mut Self) -> T) -> T {
        let marker = self.start();
        let result = rule(self);
        self.finish_node(marker, kind);
        result
    }

    /// Runs a rule that may recurse. Past the limit, it skips to the end of the enclosing brackets instead.
    #[inline]
    pub(crate) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if stack::is_low() {
            return stack::grow(|| self.nested(rule));
        }
        if self.nesting == MAX_NESTING {
            self.skip_too_deep();
            return None;
        }
        self.nesting += 1;
        let result = rule(self);
        self.nesting -= 1;
        Some(result)
    }

    #[cold]
    fn skip_too_deep(&mut self) {
        self.give_up(self.offset());
        let mut depth = 0;
        self.skip_while(|p| {
            depth += match p.current {
                LParen | LBracket | LBrace => 1,
                RParen | RBracket | RBrace => -1,
                _ => 0,
            };
            depth >= 0
        });
    }

    /// Puts tokens in an error node for as long as `test` holds.
    pub(crate) fn skip_while(&mut self, mut test: impl FnMut(&Self) -> bool) {
        self.node(Error, |p| {
            while !p.at(Eof) && test(p) {
                p.bump();
            }
        });
        self.stay_quiet_after_skipping();
    }

    /// Runs a rule for one item of a list, and skips a token if the rule reads none, so that the list ends.
    #[inline]
    pub(crate) fn advancing(&mut self, unexpected: ErrorKind, rule: impl FnOnce(&mut Self)) {
        let before = self.position;
        rule(self);
        if self.position == before {
            self.unexpected(unexpected);
            self.skip_while(|p| p.position == before);
        }
    }
}

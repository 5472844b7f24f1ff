//! Reporting errors, one for each mistake.
//!
//! Text that breaks the *grammar* makes the parser guess, so such an error silences others like it on its line. Text
//! that breaks a *rule* is still understood, and is always reported.

use super::Parser;
use crate::{ErrorKind, Feature, SyntaxError, SyntaxKind, TextRange, TextSize};

#[derive(Default)]
pub(super) struct Report {
    grammar: Vec<SyntaxError>,
    rules: Vec<SyntaxError>,
    broke_grammar: bool,
    /// A grammar error whose caret is before this offset follows from an earlier one.
    quiet_until: u32,
    /// The same for one found before the token with this index.
    quiet_until_token: usize,
    /// Where the line of the first grammar error ends.
    first_line_end: u32,
    unsupported: Vec<Feature>,
    pub(super) unclosed_brace: Option<TextRange>,
}

impl Report {
    pub(super) fn broke_grammar(&self) -> bool {
        self.broke_grammar
    }

    pub(super) fn grammar_carets(&self) -> Vec<u32> {
        self.grammar.iter().map(|error| error.caret.into()).collect()
    }

    /// This reading up to its first grammar error, and the second reading from there on.
    pub(super) fn continued_by(mut self, mut second: Self) -> Self {
        self.grammar.truncate(1);
        let Some(first) = self.grammar.first_mut() else { return second };
        first.unclosed_brace = second.unclosed_brace.filter(|brace| brace.start() < first.caret);
        let caret = first.caret;
        second.grammar.retain(|error| error.caret > TextSize::new(self.first_line_end));
        self.grammar.append(&mut second.grammar);
        self.rules.retain(|error| error.caret <= caret);
        self.rules.extend(second.rules.into_iter().filter(|error| error.caret > caret));
        self
    }

    pub(super) fn into_errors(self) -> impl Iterator<Item = SyntaxError> {
        self.rules.into_iter().chain(self.grammar)
    }
}

impl Parser<'_> {
    /// Reports missing tokens, at the end of the one before.
    #[cold]
    pub(crate) fn expected(&mut self, tokens: &'static [SyntaxKind]) {
        self.missing(ErrorKind::Expected(tokens));
    }

    #[cold]
    pub(crate) fn missing(&mut self, kind: ErrorKind) {
        let token = self.previous().unwrap_or(self.token(0));
        self.grammar_error(kind, self.previous_end(), token.start, token.end);
    }

    /// Reports that the grammar has no place for the current token.
    #[cold]
    pub(crate) fn unexpected(&mut self, kind: ErrorKind) {
        let token = self.previous().filter(|_| self.at(SyntaxKind::Eof)).unwrap_or(self.token(0));
        self.grammar_error(kind, self.offset(), token.start, token.end);
    }

    #[cold]
    pub(crate) fn grammar_error(&mut self, kind: ErrorKind, caret: u32, start: u32, end: u32) {
        self.report.broke_grammar = true;
        if caret < self.report.quiet_until || self.position < self.report.quiet_until_token {
            return;
        }
        let line_end = self.line_end(caret);
        self.report.quiet_until = line_end + 1;
        self.report.quiet_until_token = self.position + 1;
        if self.follows_lexical_error(caret) {
            return;
        }
        if self.report.grammar.is_empty() {
            self.report.first_line_end = line_end;
        }
        let is_missing_token = !matches!(kind, ErrorKind::NotAStatement | ErrorKind::StatementOutsideMethod);
        let kind = if self.at(SyntaxKind::Eof) && is_missing_token { ErrorKind::PrematureEof } else { kind };
        self.report.grammar.push(SyntaxError::new(kind, caret, start, end));
    }

    /// Reports a rule that the current token breaks.
    #[cold]
    pub(crate) fn error_here(&mut self, kind: ErrorKind) {
        let token = self.token(0);
        self.error(kind, token.start, token.start, token.end);
    }

    /// Reports a rule that is broken by what was read since `start`.
    #[cold]
    pub(crate) fn error_since(&mut self, kind: ErrorKind, caret: u32, start: u32) {
        self.error(kind, caret, start, self.previous_end());
    }

    #[cold]
    pub(crate) fn error(&mut self, kind: ErrorKind, caret: u32, start: u32, end: u32) {
        self.report.rules.push(SyntaxError::new(kind, caret, start, end));
    }

    /// Reports the current token if the language level lacks `feature`.
    #[inline]
    pub(crate) fn require(&mut self, feature: Feature) {
        let token = self.token(0);
        self.require_at(feature, token.start, token.start, token.end);
    }

    /// Like javac, reports only the first use of a feature in a file.
    pub(crate) fn require_at(&mut self, feature: Feature, caret: u32, start: u32, end: u32) {
        if !self.accepts(feature) {
            self.report.unsupported.push(feature);
            self.error(ErrorKind::Unsupported(feature, self.level), caret, start, end);
        }
    }

    /// Whether the level allows the feature, or the file has been told already that it does not.
    pub(crate) fn accepts(&self, feature: Feature) -> bool {
        self.allows(feature) || self.report.unsupported.contains(&feature)
    }

    pub(crate) fn broke_grammar(&self) -> bool {
        self.report.broke_grammar
    }

    /// Whether the lexer has reported the current token.
    pub(crate) fn at_malformed_token(&self) -> bool {
        self.has_lexical_error(self.offset(), self.token(0).end)
    }

    /// Reports the input as too deep or too wide. The structure is lost, so no grammar error after this means anything.
    #[cold]
    pub(super) fn give_up(&mut self, offset: u32) {
        if self.report.quiet_until != u32::MAX {
            self.report.quiet_until = u32::MAX;
            self.error(ErrorKind::TooDeep, offset, offset, self.token(0).end);
        }
    }

    pub(super) fn stay_quiet_after_skipping(&mut self) {
        self.report.quiet_until = self.report.quiet_until.max(self.previous_end() + 1);
    }

    fn follows_lexical_error(&self, caret: u32) -> bool {
        let previous = self.previous().map_or(0, |token| token.start);
        // An illegal character at the very start, such as a byte-order mark, breaks nothing.
        self.position > 0 && self.has_lexical_error(previous.min(caret), self.token(0).end)
    }

    fn has_lexical_error(&self, start: u32, end: u32) -> bool {
        let errors = &self.lexed.errors;
        let first = errors.partition_point(|error| u32::from(error.caret) < start);
        errors.get(first).is_some_and(|error| u32::from(error.range.start()) < end)
    }

    fn line_end(&self, offset: u32) -> u32 {
        let rest = &self.text.as_bytes()[offset as usize..];
        offset + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()) as u32
    }
}

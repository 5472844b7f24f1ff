//! Line breaks and indentation, as hints for reading broken code.
//!
//! The *owner* is the statement or member being read. A line indented no deeper than the owner's is not part of it.
//! Braces are second-guessed only as many times as they are out of balance.

use super::Parser;
use crate::SyntaxKind::{self, *};
use crate::lexer::Token;
use crate::{ErrorKind, PLACEHOLDER, TextRange};

const TAB_WIDTH: u32 = 4;

pub(super) struct Layout {
    /// One for each token.
    places: Vec<Place>,
    missing_closers: usize,
    missing_openers: usize,
    owner_indent: u32,
}

#[derive(Clone, Copy)]
struct Place {
    /// Of the token's line.
    indent: u32,
    starts_line: bool,
    /// For an opening brace, the index of the closing one that counting pairs it with.
    closer: Option<u32>,
}

impl Layout {
    /// `errors` are the offsets at which the lexer or the first reading failed.
    pub(super) fn new(text: &str, tokens: &[Token], errors: &[u32]) -> Self {
        let mut places: Vec<Place> = Vec::with_capacity(tokens.len());
        let (mut open, mut missing_openers) = (Vec::new(), 0);
        let (mut indent, mut previous_end) = (0, 0);
        for (index, token) in tokens.iter().enumerate() {
            let gap = &text[previous_end..token.start as usize];
            let line = gap.rsplit_once(['\n', '\r']).map(|(_, line)| line).or((index == 0).then_some(gap));
            indent = line.map_or(indent, indentation);
            places.push(Place { indent, starts_line: line.is_some(), closer: None });
            previous_end = token.end as usize;
            match token.kind {
                LBrace => open.push(index),
                RBrace => match open.pop() {
                    Some(opener) => places[opener].closer = Some(index as u32),
                    None => missing_openers += 1,
                },
                _ => {}
            }
        }
        if open.is_empty() && missing_openers == 0 {
            forget_lines_of_sound_blocks(&mut places, text, tokens, errors);
        }
        Self { places, missing_closers: open.len(), missing_openers, owner_indent: 0 }
    }
}

/// What was read without an error needs no hints, and they would misread it if it is laid out oddly. An error silences
/// the rest of its line, so one before the opening brace on that line counts too.
fn forget_lines_of_sound_blocks(places: &mut [Place], text: &str, tokens: &[Token], errors: &[u32]) {
    let mut index = 0;
    while let Some(place) = places.get(index) {
        if let Some(closer) = place.closer.map(|closer| closer as usize) {
            let line = text[..tokens[index].start as usize].rfind(['\n', '\r']).unwrap_or(0) as u32;
            if !errors.iter().any(|error| (line..=tokens[closer].end).contains(error)) {
                places[index + 1..=closer].iter_mut().for_each(|place| place.starts_line = false);
                index = closer;
            }
        }
        index += 1;
    }
}

/// Whether the first token is an opening brace, and counting pairs it with the last before `Eof`.
pub(super) fn is_one_pair_of_braces(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let closer = tokens.iter().position(|token| {
        depth += i32::from(token.kind == LBrace) - i32::from(token.kind == RBrace);
        depth <= 0
    });
    tokens[0].kind == LBrace && closer == Some(tokens.len() - 2)
}

fn indentation(line: &str) -> u32 {
    let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |width, byte| if byte == b'\t' { (width / TAB_WIDTH + 1) * TAB_WIDTH } else { width + 1 })
}

/// A pair of braces whose content is being read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Braces {
    opener: TextRange,
    closer: Option<u32>,
    owner_indent: u32,
    /// Of the first line inside, if that is deeper than the owner's.
    content_indent: Option<u32>,
    /// Whether counting finds no closing brace in line with the owner.
    seems_unclosed: bool,
}

impl Parser<'_> {
    fn place(&self) -> Option<Place> {
        Some(self.layout.as_ref()?.places[self.position])
    }

    /// Never holds in the first reading.
    #[inline]
    pub(crate) fn at_line_start(&self) -> bool {
        self.place().is_some_and(|place| place.starts_line)
    }

    /// The same for the token `n` places ahead.
    pub(crate) fn starts_line(&self, n: usize) -> bool {
        self.layout.as_ref().and_then(|layout| layout.places.get(self.position + n)).is_some_and(|it| it.starts_line)
    }

    /// Whether the token `n` places ahead is the word that is being typed. Never holds in the first reading.
    #[inline]
    pub(crate) fn is_placeholder(&self, n: usize) -> bool {
        self.layout.is_some() && self.text_of(self.token(n)).starts_with(PLACEHOLDER)
    }

    /// Whether the token `n` places ahead starts the line after that word, and so was there before it.
    #[inline]
    pub(crate) fn starts_line_after_placeholder(&self, n: usize) -> bool {
        let previous = || (self.position + n).checked_sub(1).and_then(|index| self.lexed.tokens.get(index));
        self.starts_line(n) && previous().is_some_and(|token| self.text_of(token).starts_with(PLACEHOLDER))
    }

    /// Whether the current token starts a line that, by its indentation, does not continue the owner.
    #[inline]
    pub(crate) fn at_outer_line(&self) -> bool {
        let Some(layout) = &self.layout else { return false };
        let place = layout.places[self.position];
        place.starts_line && place.indent <= layout.owner_indent
    }

    /// Whether a missing `{` should be taken as written: there is a `}` to spare, and an indented line follows.
    pub(crate) fn at_content_without_opener(&self) -> bool {
        self.layout.as_ref().is_some_and(|layout| layout.missing_openers > 0)
            && self.at_line_start()
            && (self.at(RBrace) || !self.at_outer_line())
    }

    /// Makes the construct that starts here the owner.
    #[inline]
    pub(crate) fn own_line(&mut self) {
        if let Some(layout) = &mut self.layout {
            layout.owner_indent = layout.places[self.position].indent;
        }
    }

    /// The same for one that starts at an offset before the first token.
    pub(super) fn own_line_at(&mut self, offset: u32) {
        if let Some(layout) = &mut self.layout {
            layout.owner_indent =
                indentation(self.text[..offset as usize].rsplit(['\n', '\r']).next().unwrap_or_default());
        }
    }

    /// Reads `{`, or reports it missing and goes on as if it were there.
    pub(crate) fn open_braces(&mut self) -> Braces {
        let (token, place) = (self.token(0), self.place());
        let is_written = self.expect(LBrace);
        let (Some(layout), Some(place)) = (&mut self.layout, place) else { return Braces::default() };
        if !is_written {
            layout.missing_openers = layout.missing_openers.saturating_sub(1);
        }
        let (owner_indent, content) = (layout.owner_indent, layout.places[self.position]);
        let content_indent = (content.starts_line && content.indent > owner_indent).then_some(content.indent);
        let seems_unclosed = match place.closer {
            Some(closer) => layout.places[closer as usize].indent < owner_indent,
            None => is_written && (content_indent.is_some() || owner_indent > 0),
        };
        let opener = TextRange::new(token.start.into(), token.end.into());
        Braces { opener, closer: place.closer, owner_indent, content_indent, seems_unclosed }
    }

    /// Whether another item follows inside the braces. If so, it becomes the owner.
    #[inline]
    pub(crate) fn has_item(&mut self, braces: Braces) -> bool {
        if self.layout.is_none() {
            return !self.at(RBrace) && !self.at(Eof);
        }
        self.skip_stray_closers(braces);
        let has_item = !self.at(RBrace) && !self.at(Eof) && !self.is_outside(braces);
        if has_item {
            self.own_line();
        }
        has_item
    }

    pub(crate) fn close_braces(&mut self, braces: Braces) {
        let is_missing = self.is_outside(braces);
        if is_missing || self.at(Eof) && self.layout.is_some() {
            self.report.unclosed_brace.get_or_insert(braces.opener);
        }
        if let Some(layout) = &mut self.layout {
            layout.owner_indent = braces.owner_indent;
            layout.missing_closers -= usize::from(is_missing);
        }
        if is_missing {
            self.expected(&[RBrace]);
        } else {
            self.expect(RBrace);
        }
    }

    /// Closes braces that hold a list, skipping what is left of it unless the closing brace is missing.
    pub(crate) fn close_list(&mut self, braces: Braces, unclosed: ErrorKind) {
        if self.eat(RBrace) {
            return;
        }
        self.missing(unclosed);
        let Some(layout) = &mut self.layout else { return };
        let is_missing = braces.closer.is_none() || braces.seems_unclosed;
        match braces.closer {
            _ if is_missing && layout.missing_closers > 0 => layout.missing_closers -= 1,
            Some(closer) if self.position <= closer as usize => {
                self.skip_while(|p| p.position < closer as usize);
                self.bump();
            }
            _ => {}
        }
    }

    /// Whether indentation says that the braces should have been closed before the current token.
    fn is_outside(&self, braces: Braces) -> bool {
        let (Some(layout), Some(place)) = (&self.layout, self.place()) else { return false };
        let may_align_with_owner = |kind: SyntaxKind| matches!(kind, RBrace | CaseKw | DefaultKw);
        let is_outdented = place.indent < braces.owner_indent
            || place.indent == braces.owner_indent && !may_align_with_owner(self.current);
        layout.missing_closers > 0 && braces.seems_unclosed && place.starts_line && is_outdented && !self.at(Eof)
    }

    /// A `}` that is indented like the content closes nothing.
    fn skip_stray_closers(&mut self, braces: Braces) {
        while self.at(RBrace)
            && let Some(layout) = &mut self.layout
            && layout.missing_openers > 0
            && let place = layout.places[self.position]
            && place.starts_line
            && braces.content_indent.is_some_and(|indent| place.indent >= indent)
        {
            layout.missing_openers -= 1;
            self.advancing(ErrorKind::UnmatchedCloser, |_| {});
        }
    }
}

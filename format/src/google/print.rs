//! Writes the text of a [`Document`].

use bromo_syntax::SyntaxKind;

use super::document::{BlankLine, Break, Document, Item, Mark};
use super::fit::{Cursor, Fitter};
use super::{Variant, comments};
use crate::text;

pub(super) fn print(document: &Document, variant: Variant, fills_doc_comments: bool) -> String {
    let mut printer = Printer {
        document,
        fills_doc_comments,
        variant,
        fitter: Fitter::new(document, variant),
        cursor: Cursor::default(),
        output: String::with_capacity(document.text.len() + document.text.len() / 8),
        gap: Gap::None,
        run: Run::None,
        awaits_run: false,
        anchor: 0,
        undecided_blank_line: None,
    };
    for (index, &item) in document.items.iter().enumerate() {
        printer.item(index, item);
    }
    if !printer.output.is_empty() {
        printer.output.push('\n');
    }
    printer.output
}

struct Printer<'a> {
    document: &'a Document<'a>,
    fills_doc_comments: bool,
    variant: Variant,
    fitter: Fitter<'a>,
    cursor: Cursor,
    output: String,
    gap: Gap,
    run: Run,
    /// The outermost group that fits has had no break yet.
    awaits_run: bool,
    /// The last piece written, or the first of its run. Any empty line since then counts as being before the next piece.
    anchor: usize,
    /// The place in the output that gets an empty line if the break is taken.
    undecided_blank_line: Option<(Mark, usize)>,
}

/// What is written before the next piece.
#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Space,
    NewLine { indentation: usize },
}

/// A *run* is the text of a group that fits, from its first break to the first break after it. google-java-format
/// treats a run as one piece, which shows in its comments and in the empty lines that it keeps.
#[derive(Clone, Copy, PartialEq)]
enum Run {
    None,
    Beginning,
    Continuing,
}

impl Printer<'_> {
    fn item(&mut self, index: usize, item: Item) {
        match item {
            Item::Open(..) => {
                self.awaits_run |= !self.cursor.is_flat();
                self.fitter.open(&mut self.cursor, index);
            }
            Item::Close => self.cursor.close(),
            Item::Break(line_break) => self.line_break(index, line_break),
            Item::Space => self.space(),
            Item::Piece(index) => self.piece(index),
            Item::Markdown(span) => {
                let comment = text::with_line_feeds(self.document.text_of_span(span));
                self.write_lines(
                    span.first,
                    &comments::markdown(&comment, self.cursor.column, self.fills_doc_comments),
                );
                self.anchor = span.last as usize;
            }
            Item::Verbatim(span) => {
                self.write_lines(span.first, &text::with_line_feeds(self.document.text_of_span(span)));
                self.anchor = span.last as usize;
            }
        }
    }

    fn line_break(&mut self, index: usize, line_break: Break) {
        if !self.cursor.is_flat() {
            self.run = Run::None;
        } else if std::mem::take(&mut self.awaits_run) {
            self.run = Run::Beginning;
        }
        if self.fitter.line_break(&mut self.cursor, index, line_break) {
            self.gap = Gap::NewLine { indentation: self.cursor.column };
            if let Some((_, offset)) =
                self.undecided_blank_line.take_if(|(awaited, _)| Some(*awaited) == line_break.mark)
            {
                self.output.insert(offset, '\n');
            }
        } else if line_break.is_space && self.gap == Gap::None {
            self.gap = Gap::Space;
        }
    }

    fn space(&mut self) {
        self.cursor.column += 1;
        match &mut self.gap {
            Gap::NewLine { indentation } => *indentation += 1,
            gap => *gap = Gap::Space,
        }
    }

    fn piece(&mut self, index: u32) {
        let piece = self.document.pieces[index as usize];
        let text = self.document.text_of(index);
        if piece.is_comment() && self.run != Run::None {
            self.write_lines(index, &comments::in_flat_group(text, self.variant));
        } else if piece.is_comment() {
            self.write_lines(
                index,
                &comments::format(
                    &text::with_line_feeds(text),
                    self.cursor.column,
                    self.variant,
                    self.fills_doc_comments,
                ),
            );
        } else if piece.kind == SyntaxKind::TextBlock {
            self.text_block(index, &text::with_line_feeds(text));
        } else {
            self.write_gap(index);
            self.output.push_str(text);
            self.cursor.advance(text::width(text));
        }
    }

    /// The content stays where it is. If that is at the left margin, the opening quotes go there too.
    fn text_block(&mut self, index: u32, text: &str) {
        let blanks: &[char] = if self.variant == Variant::Palantir { &[' '] } else { &[' ', '\t', '\x0c'] };
        let lines: Vec<&str> = text.split('\n').map(|line| line.trim_end_matches(blanks)).collect();
        let is_at_margin = lines[1..].iter().any(|line| !line.is_empty() && text::indentation(line) == 0);
        if let Gap::NewLine { indentation } = &mut self.gap
            && is_at_margin
        {
            *indentation = 0;
        }
        self.write_lines(index, &lines.join("\n"));
    }

    fn write_lines(&mut self, index: u32, text: &str) {
        self.write_gap(index);
        self.output.push_str(text);
        let last_line = text.rsplit_once('\n').map(|(_, last_line)| last_line);
        if last_line.is_some() {
            self.cursor.line += 1;
            self.cursor.column = 0;
        }
        self.cursor.advance(text::width(last_line.unwrap_or(text)));
    }

    fn write_gap(&mut self, piece: u32) {
        match std::mem::replace(&mut self.gap, Gap::None) {
            _ if self.output.is_empty() => {}
            Gap::None => {}
            Gap::Space => self.output.push(' '),
            Gap::NewLine { indentation } => {
                self.output.push('\n');
                if self.has_blank_line_before(piece as usize) {
                    self.output.push('\n');
                }
                text::push_spaces(&mut self.output, indentation);
            }
        }
        if self.run != Run::Continuing {
            self.anchor = piece as usize;
        }
        if self.run == Run::Beginning {
            self.run = Run::Continuing;
        }
    }

    fn has_blank_line_before(&mut self, piece: usize) -> bool {
        let is_in_source = || (self.anchor + 1..=piece).any(|it| self.document.line_ends_before(it) > 1);
        match self.document.blank_lines[piece] {
            BlankLine::Default | BlankLine::Never => self.document.pieces[piece].is_comment() && is_in_source(),
            BlankLine::AsInSource => is_in_source(),
            BlankLine::Always => true,
            BlankLine::IfTaken(first, second) => {
                let is_wanted = is_in_source() || self.fitter.is_taken(first);
                if !is_wanted {
                    self.undecided_blank_line = Some((second, self.output.len()));
                }
                is_wanted
            }
        }
    }
}

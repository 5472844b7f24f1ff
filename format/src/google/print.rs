//! Decides which breaks of a [`Document`] are taken, and writes the text. Both take one pass.

use bromo_syntax::SyntaxKind;

use super::document::{BlankLine, Break, Document, Indent, Item, Mark, Taken};
use super::{LINE_WIDTH, Variant, comments};
use crate::text;

/// The width of what cannot be on one line.
const TOO_WIDE: usize = 1000;

pub(super) fn print(document: &Document, variant: Variant, fills_doc_comments: bool) -> String {
    let mut printer = Printer {
        document,
        fills_doc_comments,
        level_width: variant.level_width(),
        output: String::with_capacity(document.text.len() + document.text.len() / 8),
        column: 0,
        gap: Gap::None,
        run: Run::None,
        awaits_run: false,
        anchor: 0,
        group: Group { levels: 0, is_flat: false, line: 0 },
        line: 0,
        outer_groups: Vec::new(),
        taken: vec![false; document.mark_count as usize],
        undecided_blank_line: None,
    };
    for (&item, width) in document.items.iter().zip(measure(document)) {
        printer.item(item, width as usize);
    }
    if !printer.output.is_empty() {
        printer.output.push('\n');
    }
    printer.output
}

/// For each group and break, the width of what must fit on the line if it is not to break.
fn measure(document: &Document) -> Vec<u32> {
    /// An item, and the position at which its text begins.
    type Start = (usize, usize);
    let mut widths = vec![0; document.items.len()];
    let mut position = 0;
    let mut last_break: Option<Start> = None;
    let mut open_groups: Vec<(Start, Option<Start>)> = Vec::new();
    let mut ending_at_next_break: Vec<Start> = Vec::new();
    let mut end = |(index, start): Start, position: usize| widths[index] = (position - start).min(TOO_WIDE) as u32;
    for (index, item) in document.items.iter().enumerate() {
        match *item {
            Item::Open(_) => open_groups.push(((index, position), last_break.take())),
            Item::Close => {
                let Some((group, outer_break)) = open_groups.pop() else { continue };
                ending_at_next_break.push(group);
                ending_at_next_break.extend(std::mem::replace(&mut last_break, outer_break));
            }
            Item::Break(line_break) => {
                let previous = last_break.replace((index, position));
                ending_at_next_break.drain(..).chain(previous).for_each(|start| end(start, position));
                position += if line_break.taken == Taken::Always { TOO_WIDE } else { usize::from(line_break.is_space) };
            }
            Item::Space => position += 1,
            Item::Piece(piece) => position += piece_width(document, piece),
            Item::Markdown(_) | Item::Verbatim(_) => position += TOO_WIDE,
        }
    }
    ending_at_next_break.into_iter().chain(last_break).for_each(|start| end(start, position));
    widths
}

fn piece_width(document: &Document, index: u32) -> usize {
    let piece = document.pieces[index as usize];
    let text = document.text_of(index);
    match piece.kind {
        SyntaxKind::TextBlock => TOO_WIDE,
        _ if piece.is_comment() => comments::width(text).unwrap_or(TOO_WIDE),
        _ => text::width(text),
    }
}

struct Printer<'a> {
    document: &'a Document<'a>,
    fills_doc_comments: bool,
    level_width: usize,
    output: String,
    /// Where the next piece will begin.
    column: usize,
    /// Grows whenever a line ends.
    line: usize,
    gap: Gap,
    run: Run,
    /// The outermost group that fits has had no break yet.
    awaits_run: bool,
    /// The last piece written, or the first of its run. Any empty line since then counts as being before the next piece.
    anchor: usize,
    group: Group,
    outer_groups: Vec<Group>,
    /// For each mark.
    taken: Vec<bool>,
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

#[derive(Clone, Copy)]
struct Group {
    levels: i32,
    is_flat: bool,
    /// The line on which the text after the group's last break began.
    line: usize,
}

impl Printer<'_> {
    fn item(&mut self, item: Item, width: usize) {
        match item {
            Item::Open(indent) => {
                let is_flat = self.group.is_flat || self.column + width <= LINE_WIDTH;
                self.awaits_run |= !self.group.is_flat;
                let group = Group { levels: self.group.levels + self.levels(indent), is_flat, line: self.line };
                self.outer_groups.push(std::mem::replace(&mut self.group, group));
            }
            Item::Close => self.group = self.outer_groups.pop().unwrap_or(self.group),
            Item::Break(line_break) => self.line_break(line_break, width),
            Item::Space => self.space(),
            Item::Piece(index) => self.piece(index),
            Item::Markdown(span) => {
                let comment = text::with_line_feeds(self.document.text_of_span(span));
                self.write_lines(span.first, &comments::markdown(&comment, self.column, self.fills_doc_comments));
                self.anchor = span.last as usize;
            }
            Item::Verbatim(span) => {
                self.write_lines(span.first, &text::with_line_feeds(self.document.text_of_span(span)));
                self.anchor = span.last as usize;
            }
        }
    }

    fn levels(&self, indent: Indent) -> i32 {
        if indent.only_after.is_none_or(|mark| self.taken[mark.0 as usize]) { indent.levels.into() } else { 0 }
    }

    fn line_break(&mut self, line_break: Break, width: usize) {
        let is_needed = self.group.line != self.line || self.column + width > LINE_WIDTH;
        let is_taken = !self.group.is_flat && (line_break.taken != Taken::IfNeeded || is_needed);
        if !self.group.is_flat {
            self.run = Run::None;
        } else if std::mem::take(&mut self.awaits_run) {
            self.run = Run::Beginning;
        }
        if is_taken {
            self.line += 1;
            self.column = (self.group.levels + i32::from(line_break.levels)).max(0) as usize * self.level_width;
            self.gap = Gap::NewLine { indentation: self.column };
            if let Some(mark) = line_break.mark {
                self.note_taken(mark);
            }
        } else if line_break.is_space && !matches!(self.gap, Gap::NewLine { .. }) {
            self.space();
        }
        self.group.line = self.line;
    }

    fn note_taken(&mut self, mark: Mark) {
        self.taken[mark.0 as usize] = true;
        if let Some((_, offset)) = self.undecided_blank_line.take_if(|(awaited, _)| *awaited == mark) {
            self.output.insert(offset, '\n');
        }
    }

    fn space(&mut self) {
        self.column += 1;
        match &mut self.gap {
            Gap::NewLine { indentation } => *indentation += 1,
            gap => *gap = Gap::Space,
        }
    }

    fn piece(&mut self, index: u32) {
        let piece = self.document.pieces[index as usize];
        let text = self.document.text_of(index);
        if piece.is_comment() && self.run != Run::None {
            self.write_lines(index, &comments::in_flat_group(text));
        } else if piece.is_comment() {
            self.write_lines(
                index,
                &comments::format(&text::with_line_feeds(text), self.column, self.fills_doc_comments),
            );
        } else if piece.kind == SyntaxKind::TextBlock {
            self.text_block(index, &text::with_line_feeds(text));
        } else {
            self.write_gap(index);
            self.output.push_str(text);
            self.column += text::width(text);
        }
    }

    /// The content stays where it is. If that is at the left margin, the opening quotes go there too.
    fn text_block(&mut self, index: u32, text: &str) {
        let lines: Vec<&str> = text.split('\n').map(|line| line.trim_end_matches([' ', '\t', '\x0c'])).collect();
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
        match text.rsplit_once('\n') {
            Some((_, last_line)) => {
                self.line += 1;
                self.column = text::width(last_line);
            }
            None => self.column += text::width(text),
        }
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
                let is_wanted = is_in_source() || self.taken[first.0 as usize];
                if !is_wanted {
                    self.undecided_blank_line = Some((second, self.output.len()));
                }
                is_wanted
            }
        }
    }
}

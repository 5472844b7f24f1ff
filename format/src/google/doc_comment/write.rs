//! Fills the tokens of a doc comment into lines.

use super::{Kind, Syntax, Token};
use crate::text::{self, push_spaces};

/// The lines, without the comment's own margin. `room` is their greatest width.
pub(super) fn lines(tokens: &[Token], room: usize, syntax: Syntax) -> String {
    let mut writer = Writer { room, syntax, ..Writer::default() };
    tokens.iter().for_each(|token| writer.token(token));
    writer.output
}

/// The white space that is owed before the next token. The largest request wins.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd, Eq, Ord)]
enum Gap {
    #[default]
    None,
    Space,
    NewLine,
    EmptyLine,
}

#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    List,
    Item,
    /// A Markdown list item, with the width of its bullet and the space after that.
    Bullet(usize),
    Quote,
}

#[derive(Default)]
struct Writer {
    output: String,
    room: usize,
    syntax: Syntax,
    column: usize,
    gap: Gap,
    /// Whether the line has text. A tag such as `<p>` is none, so the next word follows it directly.
    has_text: bool,
    nesting: Vec<Nesting>,
    in_block_tag: bool,
    /// The line has only a bullet or a `>`, so a block begins here and not on the next line.
    after_marker: bool,
}

impl Writer {
    fn token(&mut self, token: &Token) {
        let text = &*token.text;
        match token.kind {
            Kind::Word | Kind::Code => self.write(text),
            Kind::EmptyLine if self.syntax == Syntax::Markdown => self.request(Gap::EmptyLine),
            Kind::Space | Kind::EmptyLine => self.request(Gap::Space),
            Kind::OptionalBreak | Kind::OptionalEndTag => {}
            Kind::LineEnd => {
                self.output.push('\n');
                self.column = 0;
                self.has_text = false;
            }
            Kind::BlockTag => self.block_tag(text),
            Kind::Paragraph if self.output.is_empty() && is_bare(text, "<p") => {}
            Kind::Paragraph => self.begin(Gap::EmptyLine, if is_bare(text, "<p") { "<p>" } else { text }),
            Kind::HeadingOpen => self.begin(Gap::EmptyLine, text),
            Kind::ListOpen => {
                self.surround(Gap::EmptyLine, text, Gap::NewLine);
                self.nesting.push(Nesting::List);
            }
            Kind::ListClose => {
                self.nesting.pop_if(|it| *it == Nesting::Item);
                self.nesting.pop_if(|it| *it == Nesting::List);
                self.gap = Gap::NewLine;
                self.surround(Gap::NewLine, text, Gap::EmptyLine);
            }
            Kind::Item => {
                self.nesting.pop_if(|it| *it == Nesting::Item);
                self.begin(Gap::NewLine, text);
                self.nesting.push(Nesting::Item);
            }
            Kind::QuoteOpen => self.surround(Gap::EmptyLine, text, Gap::NewLine),
            Kind::QuoteClose => self.surround(Gap::NewLine, text, Gap::EmptyLine),
            Kind::VerbatimOpen | Kind::SnippetOpen => self.surround(Gap::EmptyLine, text, Gap::None),
            Kind::VerbatimClose | Kind::SnippetClose | Kind::HeadingClose => {
                self.surround(Gap::None, text, Gap::EmptyLine)
            }
            Kind::HtmlComment => self.surround(Gap::NewLine, text, Gap::NewLine),
            Kind::Br => self.surround(Gap::None, if is_bare(text, "<br") { "<br>" } else { text }, Gap::NewLine),
            Kind::Bullet => self.begin_block(text, Nesting::Bullet(text.len() + 1)),
            Kind::QuoteMark => self.begin_block(text, Nesting::Quote),
            Kind::BlockEnd => {
                let block = self.nesting.iter().rposition(|it| matches!(it, Nesting::Bullet(_) | Nesting::Quote));
                self.nesting.truncate(block.unwrap_or(self.nesting.len()));
                self.request(Gap::NewLine);
            }
            Kind::Lines => {
                self.request(Gap::EmptyLine);
                for line in text.split('\n') {
                    self.write(line);
                    self.gap = Gap::NewLine;
                }
                self.request(Gap::EmptyLine);
            }
        }
    }

    fn begin_block(&mut self, marker: &str, nesting: Nesting) {
        self.begin(Gap::NewLine, &format!("{marker} "));
        self.nesting.push(nesting);
        self.after_marker = true;
    }

    fn block_tag(&mut self, tag: &str) {
        self.nesting.clear();
        let is_first = !std::mem::take(&mut self.in_block_tag);
        self.request(if is_first { Gap::EmptyLine } else { Gap::NewLine });
        self.write(tag);
        self.in_block_tag = true;
    }

    fn request(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    fn surround(&mut self, before: Gap, text: &str, after: Gap) {
        self.request(before);
        self.write(text);
        self.request(after);
    }

    /// Writes a tag that its content follows with no space.
    fn begin(&mut self, before: Gap, tag: &str) {
        self.request(before);
        self.write(tag);
        self.has_text = false;
    }

    fn write(&mut self, text: &str) {
        let width = text::width(text);
        let is_compact = self.syntax == Syntax::Html && (self.in_block_tag || self.nesting.contains(&Nesting::List));
        let after_marker = std::mem::take(&mut self.after_marker);
        match std::mem::take(&mut self.gap) {
            _ if self.output.is_empty() || after_marker => {}
            Gap::EmptyLine if !is_compact => {
                self.new_line();
                self.new_line();
            }
            Gap::EmptyLine | Gap::NewLine => self.new_line(),
            _ if !self.has_text => {}
            gap if self.column + usize::from(gap == Gap::Space) + width > self.room => self.new_line(),
            Gap::Space => {
                self.output.push(' ');
                self.column += 1;
            }
            Gap::None => {}
        }
        if text.contains('\n') {
            self.write_lines(text);
        } else {
            self.output.push_str(text);
        }
        self.column += width;
        self.has_text = true;
    }

    /// A tag or an HTML comment that spans lines keeps them.
    fn write_lines(&mut self, text: &str) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.output.push('\n');
            }
            let content = line.trim_start().strip_prefix('*').map(|rest| rest.strip_prefix(' ').unwrap_or(rest));
            self.output.push_str(content.unwrap_or(line.trim_start()));
        }
    }

    fn new_line(&mut self) {
        self.output.push('\n');
        let start = self.output.len();
        if self.in_block_tag {
            push_spaces(&mut self.output, if self.syntax == Syntax::Markdown { 2 } else { 4 });
        }
        for nesting in &self.nesting {
            match *nesting {
                Nesting::List => self.output.push_str("  "),
                Nesting::Item => self.output.push_str("    "),
                Nesting::Bullet(width) => push_spaces(&mut self.output, width),
                Nesting::Quote => self.output.push_str("> "),
            }
        }
        self.column = self.output.len() - start;
    }
}

/// Whether a tag has no attributes.
fn is_bare(tag: &str, opening: &str) -> bool {
    tag.get(opening.len()..).is_some_and(|rest| rest.trim_matches([' ', '/', '>']).is_empty())
}

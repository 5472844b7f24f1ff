//! Byte offsets to lines and columns, and back.

use crate::{TextRange, TextSize};

/// Text is mostly ASCII, and is tested for that this many bytes at a time.
const BLOCK: usize = 256;

/// The unit in which columns are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

/// Both count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineCol {
    pub line: u32,
    pub col: u32,
}

/// The lines of a text. A line ends with LF, CR LF or a lone CR, in Java (JLS 3.4) as in LSP.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineIndex {
    /// Each line without its terminator. There is at least one.
    lines: Vec<TextRange>,
    /// Every character outside ASCII.
    wide: Vec<TextRange>,
    /// For each of those, how many UTF-16 units and how many bytes it and those before it take.
    wide_totals: Vec<(u32, u32)>,
}

impl LineIndex {
    pub fn new(text: &str) -> Self {
        let range = |start: usize, end: usize| TextRange::new((start as u32).into(), (end as u32).into());
        let mut lines = Vec::new();
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            if end >= start {
                lines.push(range(start, end));
                start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push(range(start, text.len()));
        let mut wide = Vec::new();
        for (block, start) in text.as_bytes().chunks(BLOCK).zip((0..).step_by(BLOCK)).filter(|(it, _)| !it.is_ascii()) {
            let leading_bytes = block.iter().zip(start..).filter(|(byte, _)| byte.leading_ones() > 1);
            wide.extend(leading_bytes.map(|(byte, at)| range(at, at + byte.leading_ones() as usize)));
        }
        Self::from_parts(lines, wide)
    }

    /// The index of `text`, which is this index's text with `length` new bytes in place of a range. It reads only the lines
    /// around the change.
    #[must_use]
    pub fn edited(&self, text: &str, replaced: TextRange, length: TextSize) -> Self {
        // A change at either end of a line can join a CR and an LF.
        let first = self.line(replaced.start()).saturating_sub(1) as usize;
        let last = (self.line(replaced.end()) as usize + 1).min(self.lines.len() - 1);
        let old = self.lines[first].cover(self.lines[last]);
        let moved = |offset: TextSize| offset + length - replaced.len();
        let part = Self::new(&text[TextRange::new(old.start(), moved(old.end()))]);
        let spliced = |before: &[TextRange], new: &[TextRange], after: &[TextRange]| -> Vec<TextRange> {
            let after = after.iter().map(|it| TextRange::at(moved(it.start()), it.len()));
            before.iter().copied().chain(new.iter().map(|&it| it + old.start())).chain(after).collect()
        };
        let wide_before = |offset: TextSize| self.wide.partition_point(|it| it.start() < offset);
        Self::from_parts(
            spliced(&self.lines[..first], &part.lines, &self.lines[last + 1..]),
            spliced(&self.wide[..wide_before(old.start())], &part.wide, &self.wide[wide_before(old.end())..]),
        )
    }

    fn from_parts(lines: Vec<TextRange>, wide: Vec<TextRange>) -> Self {
        let totals = wide.iter().scan((0, 0), |(units, bytes), &character| {
            *units += width(character, Encoding::Utf16);
            *bytes += u32::from(character.len());
            Some((*units, *bytes))
        });
        Self { lines, wide_totals: totals.collect(), wide }
    }

    pub fn line_count(&self) -> u32 {
        self.lines.len() as u32
    }

    /// The text of a line, without its terminator.
    pub fn line_range(&self, line: u32) -> Option<TextRange> {
        self.lines.get(line as usize).copied()
    }

    pub fn line(&self, offset: TextSize) -> u32 {
        self.lines.partition_point(|line| line.start() <= offset) as u32 - 1
    }

    /// An offset inside a terminator, or past the end of the text, counts as the end of its line.
    pub fn line_col(&self, offset: TextSize, encoding: Encoding) -> LineCol {
        let line = self.line(offset);
        let range = self.lines[line as usize];
        let before = TextRange::new(range.start(), offset.min(range.end()));
        let surplus = self.surplus_before(before.end(), encoding) - self.surplus_before(before.start(), encoding);
        LineCol { line, col: u32::from(before.len()) - surplus }
    }

    /// As in LSP, a column past the end of its line means that end, and a line past the last means the end of the
    /// text. A column inside a character means its start, so the result is always a character boundary.
    pub fn offset(&self, position: LineCol, encoding: Encoding) -> TextSize {
        let Some(line) = self.line_range(position.line) else { return self.lines[self.lines.len() - 1].end() };
        let (mut offset, mut remaining) = (line.start(), position.col);
        for wide in self.wide_in(line) {
            let ascii = u32::from(wide.start() - offset);
            if remaining < ascii + width(wide, encoding) {
                return offset + TextSize::new(remaining.min(ascii));
            }
            remaining -= ascii + width(wide, encoding);
            offset = wide.end();
        }
        offset + TextSize::new(remaining).min(line.end() - offset)
    }

    /// How many more bytes than units the characters before an offset take.
    fn surplus_before(&self, offset: TextSize, encoding: Encoding) -> u32 {
        let count = self.wide.partition_point(|wide| wide.end() <= offset);
        let (units, bytes) = count.checked_sub(1).map_or((0, 0), |last| self.wide_totals[last]);
        match encoding {
            Encoding::Utf8 => 0,
            Encoding::Utf16 => bytes - units,
            Encoding::Utf32 => bytes - count as u32,
        }
    }

    fn wide_in(&self, range: TextRange) -> impl Iterator<Item = TextRange> {
        let first = self.wide.partition_point(|wide| wide.start() < range.start());
        self.wide[first..].iter().copied().take_while(move |wide| wide.end() <= range.end())
    }
}

fn width(character: TextRange, encoding: Encoding) -> u32 {
    match (encoding, character.len().into()) {
        (Encoding::Utf8, bytes) => bytes,
        (Encoding::Utf16, 4) => 2,
        (Encoding::Utf16 | Encoding::Utf32, _) => 1,
    }
}

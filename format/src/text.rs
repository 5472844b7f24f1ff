//! Lines and widths.

use std::borrow::Cow;

use bromo_syntax::Parse;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineEnd {
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    /// The end of the text's first line.
    pub fn of(text: &str) -> Self {
        match text.find(['\n', '\r']).map(|at| &text.as_bytes()[at..]) {
            Some([b'\r', b'\n', ..]) => Self::CrLf,
            Some([b'\r', ..]) => Self::Cr,
            _ => Self::Lf,
        }
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Lf => "\n",
            Self::CrLf => "\r\n",
            Self::Cr => "\r",
        }
    }

    /// Gives this line end to a text that has only line feeds.
    pub(crate) fn apply(self, text: String) -> String {
        if self == Self::Lf { text } else { text.replace('\n', self.as_str()) }
    }
}

pub(crate) fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

pub(crate) fn count_line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |at: usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    (0..bytes.len()).filter(|&at| ends_line(at)).count()
}

/// In UTF-16 units, as Java's tools count columns.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.encode_utf16().count() }
}

/// How many bytes of white space a line begins with.
pub(crate) fn indentation(line: &str) -> usize {
    line.len() - line.trim_ascii_start().len()
}

pub(crate) fn push_spaces(text: &mut String, count: usize) {
    text.extend(std::iter::repeat_n(' ', count));
}

pub(crate) fn of(parse: &Parse) -> &str {
    parse.flat().text()
}

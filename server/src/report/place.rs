//! Lines and columns for the places that diagnostics point to.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use bromo_driver::{Diagnostic, Location};
use bromo_syntax::{Encoding, LineCol, LineIndex, TextRange, TextSize};

pub(super) struct Place<'a> {
    pub(super) path: &'a Path,
    pub(super) text: &'a str,
    pub(super) range: TextRange,
    pub(super) caret: TextSize,
    lines: Rc<LineIndex>,
}

/// Keeps the lines of the last file, since a file's diagnostics come together.
#[derive(Default)]
pub(crate) struct Places {
    last: Option<(Arc<str>, Rc<LineIndex>)>,
}

impl Places {
    pub(super) fn of<'a>(&mut self, diagnostic: &'a Diagnostic) -> Option<Place<'a>> {
        let file = diagnostic.file.as_ref()?;
        Some(Place::new(&file.path, &file.text, self.lines_of(&file.text), diagnostic.range, diagnostic.caret))
    }

    pub(super) fn at<'a>(&mut self, Location { file, text, range }: &'a Location) -> Place<'a> {
        Place::new(file, text, self.lines_of(text), *range, range.start())
    }

    fn lines_of(&mut self, text: &Arc<str>) -> Rc<LineIndex> {
        self.last.take_if(|(last, _)| !Arc::ptr_eq(last, text));
        Rc::clone(&self.last.get_or_insert_with(|| (Arc::clone(text), Rc::new(LineIndex::new(text)))).1)
    }
}

impl<'a> Place<'a> {
    pub(super) fn of(Location { file, text, range }: &'a Location) -> Self {
        Self::new(file, text, Rc::new(LineIndex::new(text)), *range, range.start())
    }

    /// The line and the column in UTF-16 units, both counted from 1.
    pub(super) fn position(&self, offset: TextSize) -> (u32, u32) {
        let LineCol { line, col } = self.lines.line_col(offset, Encoding::Utf16);
        (line + 1, col + 1)
    }

    /// The line that holds an offset, without its terminator.
    pub(super) fn line_at(&self, offset: TextSize) -> TextRange {
        self.lines.line_range(self.lines.line(offset)).unwrap_or_default()
    }

    /// Makes the offsets safe to slice with.
    fn new(path: &'a Path, text: &'a str, lines: Rc<LineIndex>, range: TextRange, caret: TextSize) -> Self {
        let snap = |offset: TextSize| TextSize::new(text.floor_char_boundary(offset.into()) as u32);
        Self { path, text, range: TextRange::new(snap(range.start()), snap(range.end())), caret: snap(caret), lines }
    }
}

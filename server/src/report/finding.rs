//! A diagnostic from any part of bromo, ready to be printed.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_compiler::{Excerpt, Severity};
use bromo_ide::{Diagnostic, Location, Source};
use bromo_project::options::Lint;
use bromo_project::{Encoding, Problem, SourceText};
use bromo_syntax::{self as syntax, LineCol, LineIndex, TextRange, TextSize};

pub(crate) struct Finding {
    pub(crate) severity: Severity,
    pub(crate) code: String,
    /// The `-Xlint` category.
    pub(crate) lint: Option<&'static str>,
    pub(crate) message: String,
    pub(crate) place: Option<Place>,
    pub(crate) related: Vec<(Location, String)>,
}

pub(crate) struct Place {
    pub(crate) file: Arc<File>,
    pub(crate) range: TextRange,
    pub(crate) caret: TextSize,
}

pub(crate) struct File {
    pub(crate) path: PathBuf,
    pub(crate) text: Arc<str>,
    pub(crate) lines: LineIndex,
}

impl Finding {
    /// One that has no place.
    pub(crate) fn general(severity: Severity, code: &str, message: &str) -> Self {
        Self { severity, code: code.to_owned(), lint: None, message: message.to_owned(), place: None, related: vec![] }
    }

    /// Leaves out what is only to be summed up.
    pub(crate) fn of_file(source: &Source, diagnostics: &[Diagnostic]) -> Vec<Self> {
        let file = File::new(source.path(), source.text());
        let finding = |it: &Diagnostic| {
            let severity = match it.severity {
                bromo_ide::Severity::Error => Severity::Error,
                bromo_ide::Severity::Warning => Severity::Warning,
                bromo_ide::Severity::Summarized | bromo_ide::Severity::Unused | bromo_ide::Severity::HeldBack => {
                    return None;
                }
            };
            Some(Self {
                lint: it.lint.map(Lint::key),
                place: Some(Place::new(Arc::clone(&file), it.range, it.caret)),
                related: it.related.iter().map(|it| (it.location.clone(), it.message.clone())).collect(),
                ..Self::general(severity, it.code, &it.message)
            })
        };
        diagnostics.iter().filter_map(finding).collect()
    }

    pub(crate) fn is_warning(&self) -> bool {
        self.severity == Severity::Warning
    }

    /// The first line of the message, and the others.
    pub(crate) fn headline_and_details(&self) -> (&str, &str) {
        self.message.split_once('\n').unwrap_or((&self.message, ""))
    }
}

impl From<&bromo_compiler::Diagnostic> for Finding {
    fn from(diagnostic: &bromo_compiler::Diagnostic) -> Self {
        let place = diagnostic.excerpt.as_ref().map(|it| Place::new(File::new(&it.file, &it.text), it.range, it.caret));
        Self {
            place,
            lint: diagnostic.lint,
            ..Self::general(diagnostic.severity, &diagnostic.code, &diagnostic.message)
        }
    }
}

impl From<Finding> for bromo_compiler::Diagnostic {
    fn from(Finding { severity, code, lint, message, place, .. }: Finding) -> Self {
        let excerpt = |Place { file, range, caret }| Excerpt {
            file: file.path.clone(),
            text: Arc::clone(&file.text),
            range,
            caret,
        };
        Self { severity, code, lint, message, excerpt: place.map(excerpt), is_from_javac: false }
    }
}

impl From<&Problem> for Finding {
    fn from(problem: &Problem) -> Self {
        let severity = if problem.is_error() { Severity::Error } else { Severity::Warning };
        let place = problem.place.as_ref().map(|place| {
            let text = SourceText::read(&place.file, Encoding::default()).map(|it| it.text).unwrap_or_default();
            let file = File::new(&place.file, &text.trim_start_matches('\u{feff}').into());
            let position = LineCol { line: place.line.saturating_sub(1), col: place.column.saturating_sub(1) };
            let caret = file.lines.offset(position, syntax::Encoding::Utf16);
            Place::new(file, TextRange::empty(caret), caret)
        });
        Self { lint: problem.lint().map(Lint::key), place, ..Self::general(severity, problem.code, &problem.message) }
    }
}

impl Place {
    pub(crate) fn of(location: &Location) -> Self {
        Self::new(File::new(&location.file, &location.text), location.range, location.range.start())
    }

    /// The line and the column in UTF-16 units, both counted from 1.
    pub(crate) fn position(&self, offset: TextSize) -> (u32, u32) {
        let LineCol { line, col } = self.file.lines.line_col(offset, syntax::Encoding::Utf16);
        (line + 1, col + 1)
    }

    /// The line that holds an offset, without its terminator.
    pub(crate) fn line_at(&self, offset: TextSize) -> TextRange {
        self.file.lines.line_range(self.file.lines.line(offset)).unwrap_or_default()
    }

    /// Makes the offsets safe to slice with.
    fn new(file: Arc<File>, range: TextRange, caret: TextSize) -> Self {
        let snap = |offset: TextSize| TextSize::new(file.text.floor_char_boundary(offset.into()) as u32);
        Self { range: TextRange::new(snap(range.start()), snap(range.end())), caret: snap(caret), file }
    }
}

impl File {
    fn new(path: &Path, text: &Arc<str>) -> Arc<Self> {
        Arc::new(Self { path: path.to_owned(), text: Arc::clone(text), lines: LineIndex::new(text) })
    }
}

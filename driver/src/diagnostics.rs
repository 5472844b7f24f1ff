//! The diagnostics that come from outside the checker.

use bromo_analysis::{Diagnostic, FileText};
use bromo_compiler::native::INACCESSIBLE_CAST;
use bromo_project::{DiagnosticKind, Encoding, Problem, Severity, SourceText};
use bromo_syntax::{self as syntax, LineCol, LineIndex, TextRange};

use crate::Fault;

impl From<Fault> for Diagnostic {
    fn from(fault: Fault) -> Self {
        Self::general(Severity::Error, Fault::CODE, fault.to_string())
    }
}

/// Reads the file that the problem is in.
pub fn diagnostic_of(problem: &Problem) -> Diagnostic {
    let general =
        Diagnostic { lint: problem.lint(), ..Diagnostic::general(problem.severity, problem.code, &problem.message) };
    let Some(place) = &problem.place else { return general };
    let text = SourceText::read(&place.file, Encoding::default()).map(|it| it.text).unwrap_or_default();
    let text = text.trim_start_matches('\u{feff}');
    let position = LineCol { line: place.line.saturating_sub(1), col: place.column.saturating_sub(1) };
    let caret = LineIndex::new(text).offset(position, syntax::Encoding::Utf16);
    let file = FileText { path: place.file.clone(), text: text.into() };
    Diagnostic { file: Some(file), range: TextRange::empty(caret), caret, ..general }
}

/// Whether checking the same text without compiling it gives this too.
pub fn is_found_by_checking(diagnostic: &Diagnostic) -> bool {
    !diagnostic.is_from_javac
        && diagnostic.kind() != DiagnosticKind::GeneratedCodeLimit
        && ![Fault::CODE, INACCESSIBLE_CAST].contains(&&*diagnostic.code)
}

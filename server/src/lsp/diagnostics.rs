//! What the editor shows of a file: our diagnostics, those of builds that add to them, and problems in settings.

use std::path::{Path, PathBuf};

use bromo_driver::{DiagnosticKind, Severity, View};
use bromo_project::Problem;
use rustc_hash::FxHashMap;
use tower_lsp_server::ls_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, Position, Range,
};

use super::convert::{self, Positions};
use super::documents::Documents;

/// What does not come from checking a file.
#[derive(Clone, Default)]
pub(super) struct Extras {
    pub(super) from_builds: FxHashMap<PathBuf, Vec<bromo_driver::Diagnostic>>,
    /// Their warnings, of which each build gives all.
    pub(super) from_processors: FxHashMap<PathBuf, Vec<bromo_driver::Diagnostic>>,
    /// Those of the workspace, and those of the last build. Each is announced when it first appears.
    pub(super) problems: [Vec<Problem>; 2],
}

impl Extras {
    /// All that a file shows. `ours` is what checking it in the view has found.
    pub(super) fn with(
        &self,
        ours: &[bromo_driver::Diagnostic],
        file: &Path,
        view: &View,
        documents: &Documents,
    ) -> Vec<Diagnostic> {
        let mut all: Vec<_> = self.problems.iter().flatten().filter_map(|problem| of_problem(problem, file)).collect();
        let built: Vec<_> =
            self.from_builds.get(file).into_iter().chain(self.from_processors.get(file)).flatten().collect();
        let source = view.source(file).filter(|_| !ours.is_empty() || !built.is_empty());
        let Some(source) = source else { return all };
        let positions = documents.positions(source.text());
        let is_moot = |kind| kind == DiagnosticKind::ClassInWrongFile && convert::is_untitled(file);
        all.extend(ours.iter().filter(|it| !is_moot(it.kind())).filter_map(|it| to_lsp(it, &positions, documents)));
        // A build spoke of the saved text. And after a syntax error, javac's parser goes its own way.
        let is_current = |it: &&bromo_driver::Diagnostic| it.file.as_ref().is_some_and(|it| it.text == *source.text());
        let built = built
            .into_iter()
            .filter(is_current)
            .filter(|it| !bromo_driver::is_found_by_checking(it) && !source.has_syntax_errors());
        let is_doubled = |theirs: &Diagnostic| {
            all.iter().any(|ours| (ours.range.start.line, ours.severity) == (theirs.range.start.line, theirs.severity))
        };
        let added: Vec<_> =
            built.filter_map(|it| to_lsp(it, &positions, documents)).filter(|it| !is_doubled(it)).collect();
        all.extend(added);
        all
    }
}

fn to_lsp(found: &bromo_driver::Diagnostic, positions: &Positions, documents: &Documents) -> Option<Diagnostic> {
    let deprecated = found.is_deprecation().then_some(DiagnosticTag::DEPRECATED);
    let (severity, tag) = match found.severity {
        Severity::Error => (DiagnosticSeverity::ERROR, None),
        Severity::Warning => (DiagnosticSeverity::WARNING, deprecated),
        Severity::Note => (DiagnosticSeverity::INFORMATION, None),
        Severity::Summarized => (DiagnosticSeverity::HINT, Some(deprecated?)),
        Severity::HeldBack => return None,
        Severity::Unused => (DiagnosticSeverity::HINT, Some(DiagnosticTag::UNNECESSARY)),
    };
    let related = found.related.iter().filter_map(|it| {
        Some(DiagnosticRelatedInformation { location: documents.location(&it.location)?, message: it.message.clone() })
    });
    let source = if found.is_from_javac { "javac" } else { "bromo" };
    Some(Diagnostic {
        tags: tag.map(|tag| vec![tag]),
        related_information: Some(related.collect::<Vec<_>>()).filter(|related| !related.is_empty()),
        ..diagnostic(source, positions.underline(found.range, found.caret), severity, &found.code, &found.message)
    })
}

/// The range goes on to the end of the line, which is what a column past that end means.
fn of_problem(problem: &Problem, file: &Path) -> Option<Diagnostic> {
    let place = problem.place.as_ref().filter(|place| place.file == file)?;
    let start = Position::new(place.line.saturating_sub(1), place.column.saturating_sub(1));
    let range = Range::new(start, Position::new(start.line, i32::MAX as u32));
    let severity = if problem.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    Some(diagnostic("bromo", range, severity, problem.code, &problem.message))
}

pub(super) fn diagnostic(
    source: &str,
    range: Range,
    severity: DiagnosticSeverity,
    code: &str,
    message: &str,
) -> Diagnostic {
    let (code, source) = (NumberOrString::String(code.to_owned()), source.to_owned());
    Diagnostic::new(range, Some(severity), Some(code), Some(source), message.to_owned(), None, None)
}

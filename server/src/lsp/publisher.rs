//! What the editor shows of each file: our diagnostics, those of builds that add to them, and problems in settings.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use bromo_driver::{DiagnosticKind, Report, Severity, Workspace};
use bromo_project::{Problem, Project};
use rustc_hash::FxHashMap;
use tower_lsp_server::ls_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, NumberOrString, Position,
    PublishDiagnosticsParams, Range, Uri,
};

use super::client::Outbox;
use super::convert::{self, Positions};
use super::documents::Documents;

pub(super) struct Publisher {
    outbox: Outbox,
    /// What the editor has now, for the files that have any.
    published: FxHashMap<PathBuf, (Uri, Vec<Diagnostic>)>,
    from_builds: FxHashMap<PathBuf, Vec<bromo_driver::Diagnostic>>,
    /// Their warnings, of which each build gives all.
    from_processors: FxHashMap<PathBuf, Vec<bromo_driver::Diagnostic>>,
    /// Those of the workspace, and those of the last build. Each is announced when it first appears.
    problems: [Vec<Problem>; 2],
}

#[derive(Clone, Copy)]
enum Origin {
    Workspace,
    Build,
}

impl Publisher {
    pub(super) fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            published: FxHashMap::default(),
            from_builds: FxHashMap::default(),
            from_processors: FxHashMap::default(),
            problems: Default::default(),
        }
    }

    /// An open file's diagnostics are sent even if they are the same, since they now hold for another version.
    pub(super) fn publish(&mut self, file: &Path, workspace: &Workspace, documents: &Documents) {
        let (diagnostics, document) = (self.diagnostics(file, workspace, documents), documents.get(file));
        let earlier = self.published.remove(file);
        let is_same = earlier.as_ref().map_or(&[][..], |(_, earlier)| earlier) == diagnostics;
        let earlier_uri = earlier.map(|(uri, _)| uri).filter(|_| document.is_none());
        let Some(uri) = earlier_uri.or_else(|| documents.uri(file)) else { return };
        if !diagnostics.is_empty() {
            self.published.insert(file.to_owned(), (uri.clone(), diagnostics.clone()));
        }
        if !is_same || document.is_some() {
            self.outbox.publish(PublishDiagnosticsParams { uri, diagnostics, version: document.map(|it| it.version) });
        }
    }

    /// Returns the files that must be published again.
    pub(super) fn take_problems(&mut self, workspace: &Workspace, of_imports: &[Problem]) -> BTreeSet<PathBuf> {
        self.replace_problems(Origin::Workspace, workspace.view().problems().chain(of_imports).cloned().collect())
    }

    /// Returns the files that must be published again.
    pub(super) fn take_build(&mut self, project: &Project, result: Result<Report, Problem>) -> BTreeSet<PathBuf> {
        let (report, mut problems) = result.map_or_else(|it| (Report::default(), vec![it]), |it| (it, Vec::new()));
        // A file with an error is compiled until it has none, or until the change that broke it is undone.
        let compiled: BTreeSet<_> = report.compiled.iter().collect();
        let is_over = |file: &PathBuf, found: &mut Vec<bromo_driver::Diagnostic>| {
            compiled.contains(file) || project.source_set_of(file).is_some() && found.iter().any(|it| it.is_error())
        };
        let mut files: BTreeSet<_> = self.from_builds.extract_if(is_over).map(|(file, _)| file).collect();
        let earlier = self.from_processors.extract_if(|file, _| project.source_set_of(file).is_some());
        files.extend(earlier.map(|(file, _)| file));
        for (file, warning) in report.standing.iter().filter_map(|it| Some((it.path()?, it))) {
            self.from_processors.entry(file.to_owned()).or_default().push(warning.clone());
            files.insert(file.to_owned());
        }
        for diagnostic in report.diagnostics.into_iter().filter(|it| !report.standing.contains(it)) {
            match diagnostic.path().map(Path::to_owned) {
                // Only a build checks a generated file, and nobody has that open.
                Some(file) if diagnostic.is_error() && project.source_set_of(&file).is_none() => {
                    problems.push(Problem::error("bromo.engine", diagnostic.summary()));
                }
                Some(file) => {
                    self.from_builds.entry(file.clone()).or_default().push(diagnostic);
                    files.insert(file);
                }
                None if diagnostic.is_error() => problems.push(Problem::error("bromo.engine", diagnostic.message)),
                None => {}
            }
        }
        files.extend(self.replace_problems(Origin::Build, problems));
        files
    }

    /// The files in which the last build found an error.
    pub(super) fn rejected_by_builds(&self) -> impl Iterator<Item = &Path> {
        self.from_builds
            .iter()
            .filter(|(_, found)| found.iter().any(|it| it.is_error()))
            .map(|(file, _)| file.as_path())
    }

    fn replace_problems(&mut self, origin: Origin, problems: Vec<Problem>) -> BTreeSet<PathBuf> {
        let earlier = std::mem::take(&mut self.problems[origin as usize]);
        for problem in problems {
            let is_known = self.problems.iter().any(|known| known.contains(&problem));
            // A file of settings is seldom open, so what matters in one is announced too.
            if !is_known
                && !earlier.contains(&problem)
                && (problem.place.is_none() || DiagnosticKind::of(problem.code) != DiagnosticKind::IgnoredOption)
            {
                self.outbox.show(&problem);
            }
            self.problems[origin as usize].extend((!is_known).then_some(problem));
        }
        let concerned = earlier.iter().chain(&self.problems[origin as usize]);
        concerned.filter_map(|problem| Some(problem.place.as_ref()?.file.clone())).collect()
    }

    fn diagnostics(&self, file: &Path, workspace: &Workspace, documents: &Documents) -> Vec<Diagnostic> {
        let mut all: Vec<_> = self.problems.iter().flatten().filter_map(|problem| of_problem(problem, file)).collect();
        let ours = workspace.diagnostics(file);
        let built: Vec<_> =
            self.from_builds.get(file).into_iter().chain(self.from_processors.get(file)).flatten().collect();
        let source = workspace.view().source(file).filter(|_| !ours.is_empty() || !built.is_empty());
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

fn diagnostic(source: &str, range: Range, severity: DiagnosticSeverity, code: &str, message: &str) -> Diagnostic {
    let (code, source) = (NumberOrString::String(code.to_owned()), source.to_owned());
    Diagnostic::new(range, Some(severity), Some(code), Some(source), message.to_owned(), None, None)
}

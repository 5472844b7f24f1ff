//! Keeping the editor's diagnostics up to date.

use std::collections::BTreeSet;
use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_driver::{DiagnosticKind, Report, Workspace};
use bromo_project::{Problem, Project};
use rustc_hash::FxHashMap;
use tower_lsp_server::ls_types::{Diagnostic, PublishDiagnosticsParams, Uri};

use super::client::Outbox;
use super::diagnostics::Extras;
use super::documents::Documents;

pub(super) struct Publisher {
    outbox: Outbox,
    /// What the editor has now, or would get if it asked, for the files that have any.
    published: FxHashMap<PathBuf, (Uri, Vec<Diagnostic>)>,
    /// Whether that has changed since a client that pulls was last told.
    has_changed: bool,
    extras: Arc<Extras>,
}

#[derive(Clone, Copy)]
enum Origin {
    Workspace,
    Build,
}

impl Publisher {
    pub(super) fn new(outbox: Outbox) -> Self {
        Self { outbox, published: FxHashMap::default(), has_changed: false, extras: Arc::default() }
    }

    pub(super) fn extras(&self) -> Arc<Extras> {
        Arc::clone(&self.extras)
    }

    /// Of the files that have any, in order of path.
    pub(super) fn all(&self, documents: &Documents) -> Vec<PublishDiagnosticsParams> {
        let mut files: Vec<_> = self.published.iter().collect();
        files.sort_unstable_by_key(|&(file, _)| file);
        let of_file = |(file, (uri, diagnostics)): (&PathBuf, &(Uri, Vec<Diagnostic>))| {
            PublishDiagnosticsParams::new(uri.clone(), diagnostics.clone(), documents.get(file).map(|it| it.version))
        };
        files.into_iter().map(of_file).collect()
    }

    /// Tells a client that pulls to do so again, if there is a reason.
    pub(super) fn announce_changes(&mut self) {
        if mem::take(&mut self.has_changed) {
            self.outbox.ask_to_pull();
        }
    }

    /// An open file's diagnostics are sent even if they are the same, since they now hold for another version.
    pub(super) fn publish(&mut self, file: &Path, workspace: &Workspace, documents: &Documents) {
        let diagnostics = self.extras.with(workspace.diagnostics(file), file, workspace.view(), documents);
        let document = documents.get(file);
        let earlier = self.published.remove(file);
        let is_same = earlier.as_ref().map_or(&[][..], |(_, earlier)| earlier) == diagnostics;
        let earlier_uri = earlier.map(|(uri, _)| uri).filter(|_| document.is_none());
        let Some(uri) = earlier_uri.or_else(|| documents.uri(file)) else { return };
        if !diagnostics.is_empty() {
            self.published.insert(file.to_owned(), (uri.clone(), diagnostics.clone()));
        }
        self.has_changed |= !is_same;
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
        let extras = Arc::make_mut(&mut self.extras);
        // A file with an error is compiled until it has none, or until the change that broke it is undone.
        let compiled: BTreeSet<_> = report.compiled.iter().collect();
        let is_over = |file: &PathBuf, found: &mut Vec<bromo_driver::Diagnostic>| {
            compiled.contains(file) || project.source_set_of(file).is_some() && found.iter().any(|it| it.is_error())
        };
        let mut files: BTreeSet<_> = extras.from_builds.extract_if(is_over).map(|(file, _)| file).collect();
        let earlier = extras.from_processors.extract_if(|file, _| project.source_set_of(file).is_some());
        files.extend(earlier.map(|(file, _)| file));
        for (file, warning) in report.standing.iter().filter_map(|it| Some((it.path()?, it))) {
            extras.from_processors.entry(file.to_owned()).or_default().push(warning.clone());
            files.insert(file.to_owned());
        }
        for diagnostic in report.diagnostics.into_iter().filter(|it| !report.standing.contains(it)) {
            match diagnostic.path().map(Path::to_owned) {
                // Only a build checks a generated file, and nobody has that open.
                Some(file) if diagnostic.is_error() && project.source_set_of(&file).is_none() => {
                    problems.push(Problem::error("bromo.engine", diagnostic.summary()));
                }
                Some(file) => {
                    extras.from_builds.entry(file.clone()).or_default().push(diagnostic);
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
        self.extras
            .from_builds
            .iter()
            .filter(|(_, found)| found.iter().any(|it| it.is_error()))
            .map(|(file, _)| file.as_path())
    }

    fn replace_problems(&mut self, origin: Origin, problems: Vec<Problem>) -> BTreeSet<PathBuf> {
        let extras = Arc::make_mut(&mut self.extras);
        let earlier = mem::take(&mut extras.problems[origin as usize]);
        for problem in problems {
            let is_known = extras.problems.iter().any(|known| known.contains(&problem));
            // A file of settings is seldom open, so what matters in one is announced too.
            if !is_known
                && !earlier.contains(&problem)
                && (problem.place.is_none() || DiagnosticKind::of(problem.code) != DiagnosticKind::IgnoredOption)
            {
                self.outbox.show(&problem);
            }
            extras.problems[origin as usize].extend((!is_known).then_some(problem));
        }
        let concerned = earlier.iter().chain(&extras.problems[origin as usize]);
        concerned.filter_map(|problem| Some(problem.place.as_ref()?.file.clone())).collect()
    }
}

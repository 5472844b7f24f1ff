//! `bromo find`, `show`, `rename` and `fix`: the editor's main abilities, for scripts and coding agents.
//!
//! Each loads a workspace in which no file is open, asks `ide` one question, and exits. Programs read their JSON, so a key may be
//! added but never changed.

mod changes;
pub(crate) mod find;
pub(crate) mod fix;
pub(crate) mod rename;
pub(crate) mod show;
mod subject;

use std::path::Path;
use std::process::ExitCode;

use bromo_driver::{Fault, Workspace, diagnostic_of};
use bromo_ide::{Cancelled, SymbolKind, View};
use bromo_project::{Gap, Problem, Severity, normalize};
use serde::Serialize;

use super::{Outcome, no_sources, run_import, thread_pool};
use crate::report::{Format, Printer};

/// What a command needs of its project.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    /// It can do with a project that lacks a library, and warns of that.
    Reading,
    /// In such a project, names do not resolve, so it could miss a use or choose a wrong class.
    Editing,
}

/// Runs a command on the threads that analysis needs.
fn run(command: impl FnOnce() -> Result<Outcome, Problem> + Send) -> Result<ExitCode, Problem> {
    thread_pool(None)?.install(command).map(ExitCode::from)
}

/// The whole project that holds a folder or a source file, after any run of its build tool that it asks for.
fn load(path: &Path, access: Access) -> Result<&'static View, Problem> {
    let (mut workspace, mut tried, mut failure) = (Workspace::default(), Vec::new(), None);
    workspace.set_folders(vec![normalize(path)]);
    workspace.refresh();
    while failure.is_none()
        && let Some(import) =
            { workspace.view().imports().find(|it| !it.is_for_reading_only() && !tried.contains(*it)).cloned() }
    {
        failure = run_import(&import).err();
        tried.push(import);
        workspace.distrust_disk();
        workspace.refresh();
    }
    let view = keep(View::from(workspace.view().clone()));
    let sets = || view.projects().flat_map(|project| &project.source_sets);
    let error = failure.or_else(|| view.problems().find(|it| it.is_error()).cloned());
    if sets().all(|set| set.files.is_empty()) {
        return Err(error.unwrap_or_else(|| no_sources(path)));
    }
    let Some(cause) = error.or_else(|| sets().find_map(|set| set.gap.as_ref()).map(|gap| gap.cause().clone())) else {
        return Ok(view);
    };
    let (severity, effect) = match access {
        Access::Reading => (Severity::Warning, "results may be missing"),
        Access::Editing => (Severity::Error, "nothing is changed"),
    };
    let message = format!("the project is incomplete, so {effect}\n{}", cause.message);
    let problem = Problem { severity, code: Gap::CODE, message, place: cause.place };
    if problem.is_error() {
        return Err(problem);
    }
    Printer::new(Format::Human).print_alone(&diagnostic_of(&problem));
    Ok(view)
}

/// Freeing a large project takes long, and the process is about to end.
fn keep(view: View) -> &'static View {
    Box::leak(Box::new(view))
}

fn json_line(row: &impl Serialize) -> String {
    serde_json::to_string(row).unwrap_or_default() + "\n"
}

fn kind_name(kind: SymbolKind) -> &'static str {
    match kind {
        SymbolKind::Module => "module",
        SymbolKind::Class => "class",
        SymbolKind::Interface => "interface",
        SymbolKind::Enum => "enum",
        SymbolKind::Record => "record",
        SymbolKind::EnumConstant | SymbolKind::Constant | SymbolKind::Field => "field",
        SymbolKind::Constructor => "constructor",
        SymbolKind::Method => "method",
    }
}

/// Nothing cancels these commands.
fn cancelled(_: Cancelled) -> Problem {
    Problem::error(Fault::CODE, "the work was cancelled")
}

//! `bromo/status`, for a client that has a place to show it.

use std::path::PathBuf;

use bromo_driver::View;
use bromo_project::Problem;
use serde::{Deserialize, Serialize};
use tower_lsp_server::ls_types::notification::Notification;

use super::importer::Importer;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Status {
    /// What a build tool is doing.
    importing: Option<String>,
    jdks: Vec<Jdk>,
    problems: Vec<Fault>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct Jdk {
    version: String,
    home: PathBuf,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Fault {
    severity: String,
    message: String,
}

impl Notification for Status {
    type Params = Self;
    const METHOD: &str = "bromo/status";
}

impl Status {
    pub(super) fn of(view: &View, importer: &Importer) -> Self {
        let sets = view.projects().flat_map(|project| &project.source_sets);
        let mut used: Vec<_> = sets.map(|set| &set.jdk).collect();
        used.dedup_by_key(|jdk| jdk.home().as_os_str());
        let mut jdks: Vec<_> =
            used.iter().map(|it| Jdk { version: it.full_version().into(), home: it.home().into() }).collect();
        jdks.sort();
        jdks.dedup();
        let fault = |problem: &Problem| {
            let severity = if problem.is_error() { "error" } else { "warning" };
            Fault { severity: severity.to_owned(), message: problem.to_string() }
        };
        let mut reported: Vec<_> = view.problems().chain(importer.failures()).collect();
        // While a build tool runs, that is the news.
        for project in view.projects().filter(|_| importer.title().is_none()) {
            reported.extend(project.unreported_gaps(&reported));
        }
        let mut problems = Vec::new();
        for problem in reported.into_iter().filter(|it| it.lint().is_none()).map(fault) {
            problems.extend((!problems.contains(&problem)).then_some(problem));
        }
        Self { importing: importer.title().map(str::to_owned), jdks, problems }
    }
}

//! What the local repository lacks, and having the user's own Maven fetch it, so that mirrors and credentials work.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::pom::{Pom, PomFile};
use super::repository::Absent;
use super::settings::Settings;
use super::standalone::Standalone;
use super::{log, xml};
use crate::model::import::Tool;
use crate::{Place, Problem, Severity, Stamp, cache, trust};

/// Pinned, since a project may pin a version that cannot do this.
pub(super) const PLUGIN: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

/// Has Maven 3.9 fetch POMs side by side, as Maven 4 does. The result is the same.
pub(super) const IN_PARALLEL: &str = "-Daether.dependencyCollector.impl=bf";

const UNTRUSTED_REMEDY: &str = "build once with Maven, or trust the folder (`bromo trust`) and bromo runs it";

#[derive(Default)]
pub(super) struct Shortage {
    absent: Vec<Absent>,
    /// Where the first was asked for.
    origin: Option<(Rc<PomFile>, usize)>,
    touches_main_code: bool,
    /// The modules whose own dependencies lack something, as `--projects` takes them.
    pub(super) modules: BTreeSet<String>,
    /// Lists of annotation processors and of plug-ins, for a [`Standalone`] POM.
    pub(super) lists: BTreeSet<String>,
    /// The jars of plug-ins, which say when their goals run. The model can do without them.
    pub(super) plugins: BTreeSet<PathBuf>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Fetch {
    /// The names of the libraries, and the files of those and of the plug-ins.
    names: Vec<String>,
    wanted: BTreeSet<PathBuf>,
    modules: BTreeSet<String>,
    lists: BTreeSet<String>,
    standalone: Standalone,
    repository_option: OsString,
    /// What to say while libraries are absent.
    shortage: Option<Problem>,
    /// Of the build's files, and of the list of trusted folders.
    stamps: Vec<Option<Stamp>>,
}

/// The last fetch. Another that wants no more, and for the same build files, would fail in the same way.
#[derive(Serialize, Deserialize)]
struct Attempt {
    wanted: BTreeSet<PathBuf>,
    stamps: Vec<Option<Stamp>>,
    /// The lines of Maven's log that tell of errors.
    errors: Vec<String>,
}

impl Absent {
    /// For a module that needs the artifact.
    pub(super) fn problem(&self, module: &Pom) -> Problem {
        let remedy = if trust::is_trusted(&module.settings.root) {
            "check its name, its version and the network"
        } else {
            UNTRUSTED_REMEDY
        };
        let message = format!("{} is not in the local repository; {remedy}", self.name);
        Problem {
            place: Some(Place::start_of(module.file().path.clone())),
            ..Problem::error("bromo.maven.absent", message)
        }
    }
}

impl Shortage {
    pub(super) fn add(&mut self, absent: &[Absent], origin: &(Rc<PomFile>, usize), is_for_main_code: bool) {
        for artifact in absent {
            self.origin.get_or_insert_with(|| origin.clone());
            self.touches_main_code |= is_for_main_code;
            if !self.absent.contains(artifact) {
                self.absent.push(artifact.clone());
            }
        }
    }

    /// However much is absent, it is one problem.
    pub(super) fn into_fetch(
        self,
        settings: &Settings,
        standalone: &Standalone,
        build_files: &[PathBuf],
    ) -> Option<Fetch> {
        if self.absent.is_empty() && self.plugins.is_empty() {
            return None;
        }
        let mut names: Vec<_> = self.absent.iter().map(|it| it.name.clone()).collect();
        names.dedup();
        let shortage = self.origin.map(|(file, offset)| {
            let subject = match names.len() {
                1 => format!("{} is", names[0]),
                count => format!("{} and {} more are", names[0], count - 1),
            };
            let problem =
                Problem::error("bromo.maven.absent", format!("{subject} not in {}", settings.repository.display()));
            let severity = if self.touches_main_code { Severity::Error } else { Severity::Warning };
            xml::place(Problem { severity, ..problem }, &file.path, offset)
        });
        Some(Fetch {
            names,
            wanted: self.absent.into_iter().map(|it| it.file).chain(self.plugins).collect(),
            modules: self.modules,
            lists: self.lists,
            standalone: standalone.clone(),
            repository_option: settings.repository_option(),
            shortage,
            stamps: build_files.iter().map(|it| Stamp::of(it)).chain([trust::stamp()]).collect(),
        })
    }
}

impl Fetch {
    pub(in crate::model) fn untrusted_problem(&self) -> Option<Problem> {
        self.problem(UNTRUSTED_REMEDY)
    }

    /// Absent if only plug-ins are.
    fn problem(&self, remedy: &str) -> Option<Problem> {
        let shortage = self.shortage.clone()?;
        Some(Problem { message: format!("{}; {remedy}", shortage.message), ..shortage })
    }

    /// What Maven said, if it has been asked for all of this already and nothing has changed since.
    pub(super) fn earlier_failure(&self) -> Option<String> {
        let attempt: Attempt = serde_json::from_slice(&fs::read(self.record()).ok()?).ok()?;
        let is_same = attempt.stamps == self.stamps && self.wanted.is_subset(&attempt.wanted);
        let names_it =
            |line: &str, name: &String| name.rsplit_once(':').is_some_and(|(it, _)| line.contains(&format!("{it}:")));
        is_same.then(|| log::cause(&attempt.errors, |line| self.names.iter().any(|name| names_it(line, name))))
    }

    pub(super) fn failure(&self, cause: &str) -> Option<Problem> {
        self.problem(&format!(
            "Maven could not fetch it, and is asked again when a POM or the settings change, or after `bromo trust`\n{cause}"
        ))
    }

    /// The next load tells whether it has worked. Modules of the reactor that were never installed make Maven fail, but
    /// only after it has fetched all the rest.
    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<(), Problem> {
        let mut log = String::new();
        if !self.modules.is_empty() {
            let modules = self.modules.iter().map(String::as_str).collect::<Vec<_>>().join(",");
            let words = [
                "--batch-mode",
                "--fail-never",
                IN_PARALLEL,
                "--also-make",
                "--projects",
                &modules,
                &format!("{PLUGIN}:resolve"),
            ];
            let arguments = [&words.map(OsString::from)[..], std::slice::from_ref(&self.repository_option)].concat();
            log += &maven.run_with_progress(&arguments, log::news)?.log;
        }
        if !self.lists.is_empty() {
            log += &self.standalone.fetch(&Vec::from_iter(self.lists.iter().cloned()), maven)?.log;
        }
        let attempt = Attempt { wanted: self.wanted.clone(), stamps: self.stamps.clone(), errors: log::errors(&log) };
        let bytes = serde_json::to_vec(&attempt).map_err(|cause| Problem::unwritable(&self.record(), cause))?;
        cache::write_atomically(&self.record(), &bytes).map_err(|cause| Problem::unwritable(&self.record(), cause))
    }

    fn record(&self) -> PathBuf {
        self.standalone.folder.join("fetch.json")
    }
}

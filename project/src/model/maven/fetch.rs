//! What the local repository lacks, and having the user's own Maven fetch it, so that mirrors and credentials work.

use std::ffi::OsString;
use std::path::PathBuf;
use std::rc::Rc;

use super::pom::{Pom, PomFile};
use super::repository::Absent;
use super::settings::Settings;
use super::xml;
use crate::model::import::Tool;
use crate::{Place, Problem, Severity};

/// Pinned, since a project may pin a version that cannot do this.
pub(super) const PLUGIN: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

#[derive(Default)]
pub(super) struct Shortage {
    absent: Vec<Absent>,
    /// Where the first was asked for.
    origin: Option<(Rc<PomFile>, usize)>,
    touches_main_code: bool,
    /// The annotation processors that lack something. They are no dependencies, so Maven must be told of them.
    pub(super) processors: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct Fetch {
    wanted: Vec<PathBuf>,
    processors: Vec<String>,
    repository_option: OsString,
    /// What to say if they do not arrive.
    shortage: Problem,
}

impl Absent {
    /// For a module that needs the artifact.
    pub(super) fn problem(&self, module: &Pom) -> Problem {
        let message = format!(
            "{} is not in the local repository; build once with Maven, or trust the folder (`bromo trust`) and bromo runs it",
            self.name
        );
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
    pub(super) fn into_fetch(mut self, settings: &Settings) -> Option<Fetch> {
        let (file, offset) = self.origin?;
        let mut names: Vec<_> = self.absent.iter().map(|it| it.name.as_str()).collect();
        names.dedup();
        let subject = match names.len() {
            1 => format!("{} is", names[0]),
            count => format!("{} and {} more are", names[0], count - 1),
        };
        let severity = if self.touches_main_code { Severity::Error } else { Severity::Warning };
        let shortage = Problem {
            severity,
            ..Problem::error("bromo.maven.absent", format!("{subject} not in {}", settings.repository.display()))
        };
        self.processors.sort();
        self.processors.dedup();
        let wanted = self.absent.into_iter().map(|it| it.file).collect();
        Some(Fetch {
            wanted,
            processors: self.processors,
            repository_option: settings.repository_option(),
            shortage: xml::place(shortage, &file.path, offset),
        })
    }
}

impl Fetch {
    pub(in crate::model) fn problem(&self, remedy: &str) -> Problem {
        Problem { message: format!("{}; {remedy}", self.shortage.message), ..self.shortage.clone() }
    }

    /// Modules of the reactor that were never installed make Maven fail, but only after it has fetched all the rest.
    pub(in crate::model) fn run(&self, maven: &Tool) -> Result<(), Problem> {
        let run = |words: &[&str]| {
            let common = ["--batch-mode".into(), self.repository_option.clone()];
            maven.run(&common.into_iter().chain(words.iter().map(Into::into)).collect::<Vec<_>>())
        };
        let mut log = run(&["--fail-never", &format!("{PLUGIN}:resolve")])?.log;
        for processor in &self.processors {
            log += &run(&["--non-recursive", &format!("{PLUGIN}:get"), &format!("-Dartifact={processor}")])?.log;
        }
        // With a parent or a BOM absent, the list was a guess. Whatever has arrived is worth another look.
        if self.wanted.iter().any(|file| file.exists()) {
            return Ok(());
        }
        let errors = log.lines().filter_map(|line| {
            line.split_once("ERROR").map(|(_, rest)| rest.trim_start_matches(|c: char| !c.is_uppercase()))
        });
        let said: String = errors.filter(|line| !line.is_empty()).take(2).map(|line| format!("\n{line}")).collect();
        Err(self.problem(&format!("Maven could not fetch it, so check the name, the version and the network{said}")))
    }
}

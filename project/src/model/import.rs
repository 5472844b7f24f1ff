//! Running a project's build tool, to learn or to fetch what the model lacks.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use super::{Leash, gradle, maven};
use crate::{Jdk, Problem, trust};

/// It runs the project's own code, so a model has one only if its folder is trusted. Two are equal if they would do the
/// same for the same reason, and so one that has failed need not be tried again.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Import {
    need: Need,
    folder: PathBuf,
    jdk: Jdk,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Need {
    Maven(maven::Fetch),
    SourceJars(maven::SourceJars),
    Artifact(maven::Artifact),
    Gradle(gradle::Query),
}

/// Maven or Gradle, through the project's wrapper if it has one.
pub(super) struct Tool<'a> {
    name: &'static str,
    import: &'a Import,
    leash: Option<&'a Leash>,
}

pub(super) struct Outcome {
    pub(super) has_succeeded: bool,
    pub(super) log: String,
}

impl Need {
    /// Fails with what to tell the user of a folder that is not trusted, if anything.
    pub(super) fn into_import(self, folder: &Path, jdk: &Jdk) -> Result<Import, Option<Problem>> {
        if trust::is_trusted(folder) {
            let jdk = if matches!(self, Self::Gradle(_)) { gradle::jdk_for(folder, jdk) } else { jdk.clone() };
            return Ok(Import { need: self, folder: folder.to_owned(), jdk });
        }
        Err(match self {
            Self::Maven(fetch) => {
                Some(fetch.problem("build once with Maven, or trust the folder (`bromo trust`) and bromo runs it"))
            }
            Self::SourceJars(_) => None,
            Self::Artifact(artifact) => Some(artifact.problem("or let bromo have Maven fetch it, with `bromo trust`")),
            Self::Gradle(query) => Some(query.gap().cause().clone()),
        })
    }
}

impl Import {
    /// What to show while it runs.
    pub fn title(&self) -> &'static str {
        match self.need {
            Need::Maven(_) | Need::Artifact(_) => "Fetching libraries with Maven",
            Need::SourceJars(_) => "Fetching the sources of libraries with Maven",
            Need::Gradle(_) => "Reading the project with Gradle",
        }
    }

    /// Whether checking and building can do without it.
    pub fn is_for_reading_only(&self) -> bool {
        matches!(self.need, Need::SourceJars(_))
    }

    /// May take minutes. Whether or not it fails, the project should then be loaded again. Without a `leash`, the tool
    /// shares this process's terminal signals instead.
    pub fn run(&self, leash: Option<&Leash>) -> Result<(), Problem> {
        let tool = |name| Tool { name, import: self, leash };
        match &self.need {
            Need::Maven(fetch) => fetch.run(&tool("mvn")),
            Need::SourceJars(jars) => jars.run(&tool("mvn")),
            Need::Artifact(artifact) => artifact.run(&tool("mvn")),
            Need::Gradle(query) => query.run(&tool("gradle")),
        }
    }
}

impl Tool<'_> {
    pub(super) fn run(&self, arguments: &[OsString]) -> Result<Outcome, Problem> {
        let mut command = self.command();
        command
            .args(arguments)
            .current_dir(&self.import.folder)
            .env("JAVA_HOME", self.import.jdk.home())
            .stdin(Stdio::null());
        let output = match self.leash {
            Some(leash) => leash.output_of(&mut command),
            None => command.output(),
        };
        let output = output.map_err(|cause| {
            let name = self.name;
            Problem::error(
                "bromo.import",
                format!("cannot run {name}: {cause}; put it on PATH, or add {name}w to the project"),
            )
        })?;
        let log = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).replace("\r\n", "\n");
        Ok(Outcome { has_succeeded: output.status.success(), log })
    }

    fn command(&self) -> Command {
        let suffix = match (env::consts::OS, self.name) {
            ("windows", "mvn") => ".cmd",
            ("windows", _) => ".bat",
            _ => "",
        };
        let wrapper = self.import.folder.join(format!("{}w{suffix}", self.name));
        match fs::metadata(&wrapper) {
            Err(_) => Command::new(format!("{}{suffix}", self.name)),
            // A wrapper that came in a zip file has lost its permission to be run.
            #[cfg(unix)]
            Ok(found) if std::os::unix::fs::MetadataExt::mode(&found) & 0o100 == 0 => {
                let mut shell = Command::new("sh");
                shell.arg(wrapper);
                shell
            }
            Ok(_) => Command::new(wrapper),
        }
    }
}

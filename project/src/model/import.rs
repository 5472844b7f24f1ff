//! Running a project's build tool, to learn or to fetch what the model lacks.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use super::artifacts::{Coordinates, Store};
use super::{Interrupter, bazel, gradle, maven, steps};
use crate::system::{self, code_page};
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
    Artifacts(Store, Vec<Coordinates>),
    Gradle(gradle::Query),
    GradleSourceJars(gradle::SourceJars),
    Bazel(bazel::Query),
    Steps(steps::Batch),
}

/// Maven, Gradle or Bazel, through the project's wrapper if it has one.
pub(super) struct Tool<'a> {
    name: &'static str,
    import: &'a Import,
    interrupter: Option<&'a Interrupter>,
    progress: &'a dyn Fn(&str),
}

pub(super) struct Outcome {
    pub(super) has_succeeded: bool,
    pub(super) log: String,
}

impl Need {
    pub(super) fn is_for_reading_only(&self) -> bool {
        matches!(self, Self::SourceJars(_) | Self::GradleSourceJars(_))
    }

    fn program(&self) -> &'static str {
        match self {
            Self::Maven(_) | Self::SourceJars(_) | Self::Artifact(_) | Self::Artifacts(Store::Maven(_), _) => "mvn",
            Self::Gradle(_) | Self::GradleSourceJars(_) | Self::Artifacts(Store::Gradle(_), _) => "gradle",
            Self::Bazel(_) => "bazel",
            Self::Steps(batch) => batch.program(),
        }
    }

    /// Fails with what to tell the user of a folder that is not trusted, if anything.
    pub(super) fn into_import(self, folder: &Path, jdk: &Jdk) -> Result<Import, Option<Problem>> {
        if trust::is_trusted(folder) {
            let jdk = if self.program() == "gradle" { gradle::jdk_for(folder, jdk) } else { jdk.clone() };
            return Ok(Import { need: self, folder: folder.to_owned(), jdk });
        }
        Err(match self {
            Self::Maven(fetch) => fetch.untrusted_problem(),
            Self::SourceJars(_) | Self::GradleSourceJars(_) | Self::Steps(_) | Self::Artifacts(..) => None,
            Self::Artifact(artifact) => Some(artifact.problem("or let bromo have Maven fetch it, with `bromo trust`")),
            Self::Gradle(query) => Some(query.gap().cause().clone()),
            Self::Bazel(query) => Some(query.gap().cause().clone()),
        })
    }
}

impl Import {
    /// What to show while it runs.
    pub fn title(&self) -> &'static str {
        match &self.need {
            Need::Maven(_) | Need::Artifact(_) | Need::Artifacts(Store::Maven(_), _) => "Fetching libraries with Maven",
            Need::Artifacts(Store::Gradle(_), _) => "Fetching libraries with Gradle",
            Need::SourceJars(_) => "Fetching the sources of libraries with Maven",
            Need::Gradle(_) => "Reading the project with Gradle",
            Need::GradleSourceJars(_) => "Fetching the sources of libraries with Gradle",
            Need::Bazel(query) if query.builds() => "Building generated sources and libraries with Bazel",
            Need::Bazel(_) => "Reading the project with Bazel",
            Need::Steps(batch) => batch.title(),
        }
    }

    /// Whether checking and building can do without it.
    pub fn is_for_reading_only(&self) -> bool {
        self.need.is_for_reading_only()
    }

    /// Whether it runs steps of the build, which a user may turn off.
    pub fn runs_build_steps(&self) -> bool {
        matches!(&self.need, Need::Steps(_)) || matches!(&self.need, Need::Bazel(query) if query.builds())
    }

    /// May take minutes. Whether or not it fails, the project should then be loaded again. Without an `interrupter`, the
    /// tool shares this process's terminal signals instead. `progress` receives a few words on what the tool is doing.
    pub fn run(&self, interrupter: Option<&Interrupter>, progress: &dyn Fn(&str)) -> Result<(), Problem> {
        let tool = |name| Tool { name, import: self, interrupter, progress };
        match &self.need {
            Need::Maven(fetch) => fetch.run(&tool("mvn")),
            Need::SourceJars(jars) => jars.run(&tool("mvn")),
            Need::Artifact(artifact) => artifact.run(&tool("mvn")),
            Need::Artifacts(store, wanted) => store.fetch(wanted, &tool(self.need.program())),
            Need::Gradle(query) => query.run(&tool("gradle")),
            Need::GradleSourceJars(jars) => jars.run(&tool("gradle")),
            Need::Bazel(query) => query.run(&tool("bazel")),
            Need::Steps(batch) => batch.run(&tool(batch.program())),
        }
    }
}

impl Tool<'_> {
    /// The one that the tool runs on.
    pub(super) fn jdk(&self) -> &Jdk {
        &self.import.jdk
    }

    /// Where it runs.
    pub(super) fn folder(&self) -> &Path {
        &self.import.folder
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.interrupter.is_some_and(Interrupter::is_interrupted)
    }

    pub(super) fn show(&self, progress: &str) {
        (self.progress)(progress);
    }

    /// `news` picks from a line of the tool's output what is worth showing.
    pub(super) fn run_with_progress(
        &self,
        arguments: &[OsString],
        news: fn(&str) -> Option<&str>,
    ) -> Result<Outcome, Problem> {
        self.run(arguments, None, news)
    }

    /// The same, with the standard output apart from the log.
    pub(super) fn run_for_output(
        &self,
        arguments: &[OsString],
        news: fn(&str) -> Option<&str>,
    ) -> Result<(Outcome, Vec<u8>), Problem> {
        let unwritable = |cause| Problem::unwritable(&env::temp_dir(), cause);
        let (mut file, mut output) = (tempfile::tempfile().map_err(unwritable)?, Vec::new());
        let outcome = self.run(arguments, Some(&file), news)?;
        file.rewind().and_then(|()| file.read_to_end(&mut output)).map_err(unwritable)?;
        Ok((outcome, output))
    }

    fn run(
        &self,
        arguments: &[OsString],
        stdout: Option<&File>,
        news: fn(&str) -> Option<&str>,
    ) -> Result<Outcome, Problem> {
        let _span = tracing::info_span!("build_tool", name = self.name, ?arguments).entered();
        let outcome = self.follow(arguments, stdout, news);
        if self.is_cancelled() {
            let message = format!("\"{}\" was cancelled; it starts again when the build changes", self.import.title());
            return Err(Problem::warning("bromo.import", message));
        }
        outcome.map_err(|cause| {
            let name = self.name;
            let wrapper = if name == "bazel" { String::new() } else { format!(", or add {name}w to the project") };
            Problem::error("bromo.import", format!("cannot run {name}: {cause}; put it on PATH{wrapper}"))
        })
    }

    fn follow(
        &self,
        arguments: &[OsString],
        stdout: Option<&File>,
        news: fn(&str) -> Option<&str>,
    ) -> io::Result<Outcome> {
        let (output, pipe) = io::pipe()?;
        let mut command = self.command();
        if cfg!(windows) && self.import.folder.as_os_str().as_encoded_bytes().starts_with(br"\\") {
            self.name_folder(&mut command, arguments);
        }
        command.args(arguments).current_dir(&self.import.folder).stdin(Stdio::null());
        // With another JDK than the user's own builds have, Bazel would discard what those have made.
        command.envs((self.name != "bazel").then(|| ("JAVA_HOME", self.import.jdk.home())));
        match stdout {
            Some(file) => command.stdout(file.try_clone()?).stderr(pipe),
            None => command.stdout(pipe.try_clone()?).stderr(pipe),
        };
        let mut process = match self.interrupter {
            Some(interrupter) => interrupter.spawn(&mut command),
            None => command.spawn(),
        }?;
        // The command holds the pipe open.
        drop(command);
        let mut log = String::new();
        for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
            let line = code_page::decode(&line);
            let line = line.trim_end_matches('\r');
            news(line).into_iter().for_each(self.progress);
            log.extend([line, "\n"]);
        }
        let status = process.wait();
        self.interrupter.inspect(|it| it.forget_process());
        Ok(Outcome { has_succeeded: status?.success(), log })
    }

    /// cmd.exe, which runs the tools' scripts, leaves a working folder that has a UNC path.
    fn name_folder(&self, command: &mut Command, arguments: &[OsString]) {
        let folder = self.folder();
        let option = match self.name {
            "gradle" => "--project-dir",
            "mvn" => "--file",
            _ => return,
        };
        if !arguments.iter().any(|it| it == option) {
            command.arg(option).arg(folder);
        }
        // Maven's script could not find this folder either.
        command.env("MAVEN_BASEDIR", folder.ancestors().find(|it| it.join(".mvn").is_dir()).unwrap_or(folder));
    }

    fn command(&self) -> Command {
        let wrapper = system::program(self.import.folder.join(format!("{}w", self.name)));
        match fs::metadata(&wrapper) {
            Err(_) => Command::new(system::program(self.name)),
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

//! Starting Gradle, and reading what it prints.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::Path;

use super::kept;
use crate::model::import::{Outcome, Tool};
use crate::{Place, Problem, cache};

pub(super) const SCRIPT: &str = concat!(
    include_str!("script/model.gradle"),
    include_str!("script/compiling.gradle"),
    include_str!("script/files_read.gradle"),
    include_str!("script/steps.gradle"),
    include_str!("script/task_graph.gradle"),
    include_str!("script/testing.gradle"),
);

/// The script's tasks look at the whole build while they run, which these features forbid.
const FEATURES_TURNED_OFF: [&str; 6] = [
    "configuration-cache",
    "unsafe.configuration-cache",
    "isolated-projects",
    "unsafe.isolated-projects",
    "configureondemand",
    "parallel",
];

const IDLE_TIMEOUT: &str = "org.gradle.daemon.idletimeout";
/// Gradle's own default would keep a daemon, which the user has not asked for, for three hours.
const IDLE_MILLISECONDS: u32 = 15 * 60 * 1000;

/// Runs tasks of the build, as the user would.
pub(super) fn run(
    gradle: &Tool,
    root: &Path,
    arguments: impl IntoIterator<Item = OsString>,
) -> Result<Outcome, Problem> {
    let mut all: Vec<OsString> = vec!["--console=plain".into(), "-Dorg.gradle.problems.report=false".into()];
    let mut properties = kept::user_properties().into_iter().chain([root.join("gradle.properties")]);
    if !properties.any(|file| fs::read(file).is_ok_and(|it| String::from_utf8_lossy(&it).contains(IDLE_TIMEOUT))) {
        all.push(format!("-D{IDLE_TIMEOUT}={IDLE_MILLISECONDS}").into());
    }
    all.extend(arguments);
    gradle.run_with_progress(&all, progress_in)
}

/// Runs tasks of the init script, which may write into `answers`.
pub(super) fn run_script(
    gradle: &Tool,
    root: &Path,
    tasks: &[&str],
    answers: Option<&Path>,
) -> Result<Outcome, Problem> {
    // Gradle compiles a script again if its path is new.
    let script = cache::folder().join("gradle").join(format!("model-{:016x}.gradle", cache::hash(SCRIPT.as_bytes())));
    if !script.is_file() {
        cache::write_atomically(&script, SCRIPT.as_bytes()).map_err(|cause| Problem::unwritable(&script, cause))?;
    }
    let folder = answers.map(|it| OsString::from_iter([OsStr::new("-Dbromo.answers="), it.as_os_str()]));
    run_with_script(gradle, root, &script, folder.into_iter().chain(tasks.iter().map(OsString::from)))
}

/// Gradle's records of the script's tasks stay out of the project's folder.
pub(super) fn run_with_script(
    gradle: &Tool,
    root: &Path,
    script: &Path,
    arguments: impl IntoIterator<Item = OsString>,
) -> Result<Outcome, Problem> {
    let records = cache::folder_for("gradle", root).join("project-cache");
    let options = ["--project-cache-dir".into(), records.into(), "--init-script".into(), script.into()];
    let features = FEATURES_TURNED_OFF.map(|name| format!("-Dorg.gradle.{name}=false").into());
    run(gradle, root, options.into_iter().chain(features).chain(arguments))
}

fn progress_in(line: &str) -> Option<&str> {
    let is_start = ["Starting a Gradle Daemon", "Downloading "].iter().any(|start| line.starts_with(start));
    let step = line.strip_prefix("> ").filter(|it| it.starts_with("Task ") || it.starts_with("Configure "));
    let of_script = step.and_then(|it| it.strip_prefix("Task ")?.split_once("bromo")).map(|(project, _)| project);
    let project = of_script.map(|it| it.trim_end_matches(':'));
    project.or(step).or(is_start.then_some(line)).filter(|it| !it.is_empty())
}

/// Why Gradle has failed, which it says under the heading `* What went wrong:`.
pub(super) fn cause_in(log: &str) -> String {
    let said: Vec<_> = section(log, "* What went wrong:").unwrap_or(log.trim()).lines().take(12).collect();
    said.join("\n")
}

pub(super) fn place_of_failure(log: &str) -> Option<Place> {
    let (file, line) = section(log, "* Where:")?.split_once('\'')?.1.rsplit_once("' line: ")?;
    let place = Place { file: file.into(), line: line.parse().ok()?, column: 1 };
    (place.file.is_file() && !place.file.starts_with(cache::folder())).then_some(place)
}

fn section<'a>(log: &'a str, heading: &str) -> Option<&'a str> {
    log.split_once(heading).and_then(|(_, rest)| rest.split("\n* ").next()).map(str::trim)
}

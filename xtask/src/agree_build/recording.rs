//! The build tool's side: what it gives javac, and the JVMs that run its tests.

use std::path::{Path, PathBuf};
use std::{env, fs};

use bromo_project::options::expand_argument_files;
use bromo_project::{Jdk, Options};
use xshell::{Cmd, Shell, cmd};

use crate::Result;

pub(super) const AGENT: &str = "recorder.jar";

/// In Gradle's debug log.
const GRADLE_COMPILES: &str = "NormalizingJavaCompiler] Compiler arguments: ";

/// Stands in for javac under Maven, and keeps a copy of the one argument file that it is given.
const JAVAC_SCRIPT: &str = r#"#!/bin/sh
for argument; do
    case $argument in @*) cp "${argument#@}" "$(mktemp "$(dirname "$0")/XXXXXX.javac")" ;; esac
done
exec "$REAL_JAVAC" "$@"
"#;

pub(super) struct Recording {
    pub(super) compilations: Vec<Options>,
    pub(super) test_runs: Vec<TestRun>,
}

pub(super) struct TestRun {
    pub(super) module_path: Vec<PathBuf>,
    pub(super) class_path: Vec<PathBuf>,
}

pub(super) fn record(root: &Path, scratch: &Path, runs_tests: bool) -> Result<Recording> {
    let shell = Shell::new()?;
    shell.change_dir(root);
    let records = shell.create_dir(scratch.join("records"))?;
    let agent = format!("-javaagent:{}={}", scratch.join(AGENT).display(), records.display());
    let calls = if shell.path_exists("pom.xml") {
        shell.set_var("JAVA_TOOL_OPTIONS", agent);
        maven(&shell, &records, runs_tests)?
    } else {
        gradle(&shell, &records, runs_tests.then_some(&agent))?
    };
    if calls.is_empty() {
        return Err("the build has not called javac".into());
    }
    let read_run = |file: PathBuf| {
        let text = fs::read_to_string(file)?;
        let mut paths = text.lines().map(|line| env::split_paths(line).filter(|it| it.is_absolute()).collect());
        Ok(TestRun { module_path: paths.next().unwrap_or_default(), class_path: paths.next().unwrap_or_default() })
    };
    Ok(Recording {
        compilations: calls.iter().map(|arguments| options_of(arguments, root)).collect(),
        test_runs: files_ending(&records, "tests")?.into_iter().map(read_run).collect::<Result<_>>()?,
    })
}

fn maven(shell: &Shell, records: &Path, runs_tests: bool) -> Result<Vec<Vec<String>>> {
    let javac = records.join("javac");
    shell.write_file(&javac, JAVAC_SCRIPT)?;
    cmd!(shell, "chmod +x {javac}").quiet().run()?;
    shell.set_var("REAL_JAVAC", Jdk::find(None)?.program("javac")?);
    let (maven, phase) = (program(shell, "mvn"), if runs_tests { "test" } else { "test-compile" });
    let forked = cmd!(shell, "{maven} --batch-mode -Dmaven.compiler.fork=true -Dmaven.compiler.executable={javac}");
    output_of(forked.args(["-Dmaven.test.failure.ignore", phase]))?;
    let read = |file: PathBuf| Ok(expand_argument_files(&[format!("@{}", file.display())], records)?);
    files_ending(records, "javac")?.into_iter().map(read).collect()
}

/// The agent is given to the test tasks alone, since the daemon would keep it.
fn gradle(shell: &Shell, records: &Path, agent: Option<&String>) -> Result<Vec<Vec<String>>> {
    let (gradle, script) = (program(shell, "gradle"), records.join("init.gradle"));
    let agent_option = agent.map_or("", String::as_str);
    let of_tests = format!("ignoreFailures = true; environment 'JAVA_TOOL_OPTIONS', '{agent_option}'");
    shell.write_file(&script, format!("allprojects {{ tasks.withType(Test).configureEach {{ {of_tests} }} }}"))?;
    let task = if agent.is_some() { "test" } else { "testClasses" };
    let command = cmd!(shell, "{gradle} --debug --rerun-tasks --no-build-cache --init-script {script} {task}");
    let features = ["configuration-cache", "unsafe.isolated-projects"].map(|it| format!("-Dorg.gradle.{it}=false"));
    let log = output_of(command.args(features))?;
    let calls = log.lines().filter_map(|line| Some(line.split_once(GRADLE_COMPILES)?.1));
    Ok(calls.map(|line| line.split(' ').map(|word| word.replace("\"\"", "")).collect()).collect())
}

fn program(shell: &Shell, name: &str) -> PathBuf {
    let wrapper = shell.current_dir().join(format!("{name}w"));
    if wrapper.is_file() { wrapper } else { name.into() }
}

fn output_of(command: Cmd<'_>) -> Result<String> {
    let output = command.quiet().ignore_status().output()?;
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() {
        return Ok(log);
    }
    let errors: Vec<_> = log.lines().filter(|line| line.contains("[ERROR]")).take(30).collect();
    Err(format!("the build itself fails\n{}", errors.join("\n")).into())
}

fn files_ending(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Shell::new()?.read_dir(folder)?;
    files.retain(|file| file.extension().is_some_and(|it| it == extension));
    Ok(files)
}

/// An option that bromo does not know is left out. The model warns of it.
fn options_of(mut arguments: &[String], root: &Path) -> Options {
    let mut options = Options::default();
    while !arguments.is_empty() {
        let lengths = 1..=arguments.len().min(2);
        let length = lengths.into_iter().find(|&length| options.extend(&arguments[..length], root).is_ok());
        arguments = &arguments[length.unwrap_or(1)..];
    }
    options
}

//! Many programs at once through javac and bromo. Each gets a package of its own.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use bromo_project::{Jdk, java_files_under};
use serde_json::Value;
use tempfile::TempDir;
use xshell::cmd;

use super::{Program, Verdict};
use crate::{Result, workspace};

const CRASH: &str = "crash";

#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) release: u32,
    /// Whether the programs are run. Otherwise the methods and fields that they use are compared.
    pub(super) runs: bool,
}

pub(super) struct Outcome {
    pub(super) verdict: Verdict,
    /// The code of the first error, or where the behaviour begins to differ.
    pub(super) detail: String,
}

pub(super) struct Compilers {
    bromo: PathBuf,
    jdk: Jdk,
    /// The classes that programs may use.
    kit: TempDir,
    jvm: Child,
    answers: BufReader<ChildStdout>,
}

/// The code of the first error in each file that has one.
type Errors = BTreeMap<PathBuf, String>;

impl Outcome {
    pub(super) fn is_agreement(&self) -> bool {
        matches!(self.verdict, Verdict::BothAccept | Verdict::BothReject)
    }
}

impl Compilers {
    pub(super) fn start(bromo: &Path) -> Result<Self> {
        let (jdk, kit, java) =
            (workspace::reference_jdk()?, tempfile::tempdir()?, workspace::root().join("xtask/java"));
        let (shell, javac, classes, sources) =
            (workspace::shell()?, jdk.program("javac")?, kit.path(), java_files_under(&java.join("kit")).0);
        cmd!(shell, "{javac} -d {classes} {java}/Differ.java {sources...}").quiet().run()?;
        let (jvm, answers) = start_jvm(&jdk, classes)?;
        Ok(Self { bromo: bromo.to_owned(), jdk, kit, jvm, answers })
    }

    pub(super) fn compare(&mut self, programs: &[Program], setting: Setting) -> Result<Vec<Outcome>> {
        let (shell, scratch) = (workspace::shell()?, tempfile::tempdir()?);
        let (theirs, ours, mut files) = (scratch.path().join("javac"), scratch.path().join("bromo"), Vec::new());
        for (index, program) in programs.iter().enumerate() {
            files.push(scratch.path().join(format!("p{index}")).join(&program.file_name));
            shell.write_file(&files[index], format!("package p{index}; {}", program.text))?;
        }
        let options = format!(
            "--release {} -proc:none -nowarn -Xmaxerrs 100000 -cp {}",
            setting.release,
            self.kit.path().display()
        );
        let of_javac = until_accepted(&files, &mut |files| self.javac(&options, &theirs, files))?;
        let mut of_bromo = until_accepted(&files, &mut |files| self.bromo_check(&options, files))?;
        let checked: Vec<PathBuf> = files.iter().filter(|it| !of_bromo.contains_key(*it)).cloned().collect();
        of_bromo.extend(until_accepted(&checked, &mut |files| self.bromo_javac(&options, &ours, files))?);
        let outcome = |verdict, detail: &str| Outcome { verdict, detail: detail.to_owned() };
        let judge = |(index, file): (usize, &PathBuf)| {
            let mut observe = |folder: &Path| -> Result<String> {
                let how = if setting.runs { "run" } else { "link" };
                Ok(self.ask(&format!("{how}\t{}\tp{index}", folder.display()))?.concat())
            };
            Ok(match (of_javac.get(file), of_bromo.get(file)) {
                (Some(_), Some(code)) if code == CRASH => outcome(Verdict::BromoCrashes, ""),
                (Some(code), _) if code == CRASH => outcome(Verdict::JavacFails, code),
                (Some(code), Some(_)) => outcome(Verdict::BothReject, code),
                (Some(code), None) => outcome(Verdict::FalseSuccess, code),
                (None, error) => match (observe(&theirs)?, error) {
                    (expected, _) if expected.starts_with("> does not load") => outcome(Verdict::JavacFails, &expected),
                    (_, Some(code)) if code == CRASH => outcome(Verdict::BromoCrashes, ""),
                    (_, Some(code)) => outcome(Verdict::FalseError, code),
                    (expected, None) => match first_difference(&expected, &observe(&ours)?) {
                        Some(difference) => outcome(Verdict::OtherBehaviour, &difference),
                        None => outcome(Verdict::BothAccept, ""),
                    },
                },
            })
        };
        files.iter().enumerate().map(judge).collect()
    }

    pub(super) fn compare_one(&mut self, program: &Program, setting: Setting) -> Result<Outcome> {
        Ok(self.compare(std::slice::from_ref(program), setting)?.pop().ok_or("the program has no outcome")?)
    }

    fn ask(&mut self, request: &str) -> Result<Vec<String>> {
        writeln!(self.jvm.stdin.as_mut().ok_or("the JVM has no input")?, "{request}")?;
        let mut lines = Vec::new();
        loop {
            match self.answers.by_ref().lines().next().ok_or("the JVM has ended")?? {
                end if end.is_empty() => return Ok(lines),
                line => lines.push(line),
            }
        }
    }

    /// Absent after a crash, or if it takes too long.
    fn javac(&mut self, options: &str, output: &Path, files: &[PathBuf]) -> Result<Option<Errors>> {
        let paths: Vec<_> = files.iter().map(|it| it.to_string_lossy()).collect();
        let options = format!("{options} --should-stop=ifError=FLOW -d {}", output.display());
        let rows = self.ask(&format!("compile\t{options}\t{}", paths.join("\t")))?;
        if rows == ["timeout"] {
            self.jvm.wait()?;
            (self.jvm, self.answers) = start_jvm(&self.jdk, self.kit.path())?;
        }
        let errors =
            rows.iter().rev().map(|row| row.split_once('\t').map(|(file, code)| (file.into(), code.to_owned())));
        Ok(errors.collect())
    }

    fn bromo_check(&self, options: &str, files: &[PathBuf]) -> Result<Option<Errors>> {
        let output = self.bromo(&format!("check --format json {options}")).args(files).output()?;
        let mut errors = Errors::new();
        for line in String::from_utf8_lossy(&output.stdout).lines().rev() {
            let row: Value = serde_json::from_str(line)?;
            if let (Some(file), Some(code), true) =
                (row["file"].as_str(), row["code"].as_str(), row["severity"] == "error")
            {
                errors.insert(file.into(), if code.starts_with("compiler.") { code } else { CRASH }.to_owned());
            }
        }
        Ok((output.status.code() == Some((!errors.is_empty()).into())).then_some(errors))
    }

    /// What `check` accepts must compile, and by the native engine, which is silent when it succeeds.
    fn bromo_javac(&self, options: &str, folder: &Path, files: &[PathBuf]) -> Result<Option<Errors>> {
        let output = self.bromo(&format!("javac {options}")).arg("-d").arg(folder).args(files).output()?;
        let log = String::from_utf8_lossy(&output.stderr);
        Ok((output.status.success() && !log.contains("bromo")).then(Errors::new))
    }

    fn bromo(&self, words: &str) -> Command {
        let mut command = Command::new(&self.bromo);
        command.args(words.split(' ')).env("JAVA_HOME", self.jdk.home());
        command
    }
}

impl Drop for Compilers {
    fn drop(&mut self) {
        let _already_over = self.jvm.kill().and_then(|()| self.jvm.wait());
    }
}

fn start_jvm(jdk: &Jdk, classes: &Path) -> Result<(Child, BufReader<ChildStdout>)> {
    let mut command = Command::new(jdk.program("java")?);
    command.args(["-Xss16m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp"]).arg(classes).arg("Differ");
    let mut jvm = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let answers = BufReader::new(jvm.stdout.take().ok_or("the JVM has no output")?);
    Ok((jvm, answers))
}

/// An error in one file can stop a compiler before it has seen those of another, so the rest are compiled again. After a
/// crash, each half is.
fn until_accepted(files: &[PathBuf], compile: &mut impl FnMut(&[PathBuf]) -> Result<Option<Errors>>) -> Result<Errors> {
    if files.is_empty() {
        return Ok(Errors::new());
    }
    let mut errors = match (compile(files)?, files) {
        (Some(errors), _) if errors.is_empty() => return Ok(errors),
        (Some(errors), _) => errors,
        (None, [only]) => return Ok([(only.clone(), CRASH.to_owned())].into()),
        (None, _) => {
            let (first, second) = files.split_at(files.len() / 2);
            return Ok(until_accepted(first, compile)?.into_iter().chain(until_accepted(second, compile)?).collect());
        }
    };
    let rest: Vec<PathBuf> = files.iter().filter(|it| !errors.contains_key(*it)).cloned().collect();
    if rest.len() == files.len() {
        return Err(format!("errors in files that were not given: {errors:?}").into());
    }
    errors.extend(until_accepted(&rest, compile)?);
    Ok(errors)
}

fn first_difference(expected: &str, actual: &str) -> Option<String> {
    let same = expected.split(' ').zip(actual.split(' ')).take_while(|(a, b)| a == b).count();
    let rest =
        |text: &str| text.split(' ').skip(same).flat_map(|it| it.chars().chain([' '])).take(70).collect::<String>();
    (expected != actual).then(|| format!("javac `{}`, bromo `{}`", rest(expected), rest(actual)))
}

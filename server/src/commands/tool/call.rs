//! One run of a tool.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use bromo_project::options::join_path;
use bromo_project::{Jdk, Problem};

use crate::commands::run::hand_over;

pub(super) struct Call(Command);

impl Call {
    pub(super) fn new(jdk: &Jdk, name: &str) -> Result<Self, Problem> {
        let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        let program = is_plain.then(|| jdk.program(name).ok()).flatten().ok_or_else(|| {
            let folder = jdk.home().join("bin");
            Problem::error("bromo.tool", format!("there is no tool `{name}` in {}", folder.display()))
        })?;
        Ok(Self(Command::new(program)))
    }

    pub(super) fn with(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.0.args(arguments);
        self
    }

    /// Adds an option under the first of its spellings, unless the user's `words` have it under any.
    pub(super) fn filling(self, words: &[String], spellings: &[&str], value: Option<impl AsRef<OsStr>>) -> Self {
        match value.filter(|_| !has_option(words, spellings)) {
            Some(value) => self.with([OsStr::new(spellings[0]), value.as_ref()]),
            None => self,
        }
    }

    /// The same for a search path, which is left out if it is empty.
    pub(super) fn filling_path(self, words: &[String], spellings: &[&str], entries: &[PathBuf]) -> Self {
        // Some tools refuse an entry that is not there, such as the classes of a source set that has only resources.
        let entries: Vec<_> = entries.iter().filter(|it| it.exists()).cloned().collect();
        self.filling(words, spellings, (!entries.is_empty()).then(|| join_path("", &entries)))
    }

    /// The tool takes this process's place.
    pub(super) fn run(mut self) -> Result<ExitCode, Problem> {
        hand_over(&mut self.0).map_err(|cause| self.failure(cause))
    }

    pub(super) fn output(mut self) -> Result<String, Problem> {
        let output = self.0.output().map_err(|cause| self.failure(cause))?;
        let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
        if output.status.success() {
            Ok(text(&output.stdout))
        } else {
            Err(self.failure(text(&output.stdout) + &text(&output.stderr)))
        }
    }

    fn failure(&self, cause: impl std::fmt::Display) -> Problem {
        Problem::error("bromo.tool", format!("cannot run {}: {cause}", Path::new(self.0.get_program()).display()))
    }
}

pub(super) fn has_option(words: &[String], spellings: &[&str]) -> bool {
    words.iter().any(|word| spellings.contains(&word.split('=').next().unwrap_or(word)))
}

/// What follows the option, after a `=` or as the next word.
pub(super) fn value_of<'a>(words: &'a [String], spellings: &[&str]) -> Option<&'a str> {
    words.iter().enumerate().find_map(|(at, word)| match word.split_once('=') {
        Some((name, value)) => spellings.contains(&name).then_some(value),
        None => words.get(at + 1).filter(|_| spellings.contains(&word.as_str())).map(String::as_str),
    })
}

//! Which engine did each compile of a build. Many processes append to it, each a whole line at once.
//!
//! A line names the compile. If javac did it, a tab and the reason follow. The hooks write the same form.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::{env, fmt};

use bromo_project::Problem;
use tempfile::NamedTempFile;

use crate::report::{count, shown};

/// Names the journal's file.
pub(super) const VARIABLE: &str = "BROMO_JOURNAL";

/// A summary names this many compiles for each reason.
const MOST_NAMED: usize = 5;

pub(super) struct Journal(NamedTempFile);

#[derive(Default)]
pub(super) struct Summary {
    native: usize,
    /// Each reason, with the compiles that javac did for it.
    by_javac: Vec<(String, Vec<String>)>,
}

impl Journal {
    pub(super) fn new() -> Result<Self, Problem> {
        NamedTempFile::with_prefix("bromo-").map(Self).map_err(|cause| Problem::unwritable(&env::temp_dir(), cause))
    }

    pub(super) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(super) fn summary(&self) -> Result<Summary, Problem> {
        let text = fs::read(self.path()).map_err(|cause| Problem::unreadable(self.path(), cause))?;
        let mut summary = Summary::default();
        for line in String::from_utf8_lossy(&text).lines() {
            match line.split_once('\t') {
                Some((compile, reason)) => summary.add_javac(shown(Path::new(compile)), reason),
                None => summary.native += 1,
            }
        }
        Ok(summary)
    }
}

/// Returns false if no journal is kept.
pub(super) fn record(compile: &Path, reason_for_javac: Option<&str>) -> bool {
    let fields = [Some(&*compile.to_string_lossy()), reason_for_javac].map(|it| it.map(on_one_line));
    let line = fields.into_iter().flatten().collect::<Vec<_>>().join("\t") + "\n";
    let file = env::var_os(VARIABLE).and_then(|path| File::options().append(true).open(path).ok());
    file.is_some_and(|mut file| file.write_all(line.as_bytes()).is_ok())
}

fn on_one_line(text: &str) -> String {
    text.replace(['\t', '\r', '\n'], " ")
}

impl Summary {
    fn add_javac(&mut self, compile: String, reason: &str) {
        match self.by_javac.iter_mut().find(|(known, _)| known == reason) {
            Some((_, compiles)) => compiles.push(compile),
            None => self.by_javac.push((reason.to_owned(), vec![compile])),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.native + self.by_javac.iter().map(|(_, compiles)| compiles.len()).sum::<usize>();
        if all == 0 {
            return writeln!(formatter, "bromo: no Java compile was seen");
        }
        writeln!(formatter, "bromo: {} of {} native", self.native, count(all, "compile"))?;
        for (reason, compiles) in &self.by_javac {
            writeln!(formatter, "  {} not native: {reason}", compiles.len())?;
            compiles.iter().take(MOST_NAMED).try_for_each(|compile| writeln!(formatter, "    {compile}"))?;
            if compiles.len() > MOST_NAMED {
                writeln!(formatter, "    and {} more", compiles.len() - MOST_NAMED)?;
            }
        }
        Ok(())
    }
}

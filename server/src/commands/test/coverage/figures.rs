//! JaCoCo's counts, as `Reporter.java` gives them and as `--format json` prints them.

use std::ops::AddAssign;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Sources;

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Counter {
    pub(super) covered: u64,
    pub(super) total: u64,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Counters {
    pub(super) instructions: Counter,
    pub(super) branches: Counter,
    pub(super) lines: Counter,
    pub(super) methods: Counter,
}

/// The event `coverage`.
#[derive(Default, Serialize)]
pub(in crate::commands::test) struct Summary {
    pub(super) xml: PathBuf,
    pub(super) lcov: PathBuf,
    #[serde(flatten)]
    pub(super) total: Counters,
    pub(super) classes: Vec<Class>,
    /// Whether the table leaves out the classes in which nothing has run.
    #[serde(skip)]
    pub(super) hides_unreached: bool,
}

#[derive(Serialize)]
pub(super) struct Class {
    pub(super) class: String,
    file: Option<PathBuf>,
    #[serde(flatten)]
    pub(super) counters: Counters,
}

/// The event `fileCoverage`.
#[derive(Serialize, Deserialize)]
pub(in crate::commands::test) struct FileCoverage {
    /// The reporter gives only its package's folders and its name.
    pub(super) file: PathBuf,
    /// Those that have code.
    pub(super) lines: Vec<Line>,
    pub(super) methods: Vec<Method>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Line {
    pub(super) line: u32,
    pub(super) instructions: Counter,
    pub(super) branches: Counter,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Method {
    pub(super) class: String,
    pub(super) name: String,
    pub(super) descriptor: String,
    /// The first that has code.
    pub(super) line: u32,
    pub(super) instructions: Counter,
}

/// All that the reporter gives.
#[derive(Deserialize)]
pub(super) struct Counted {
    /// In the order in which they were named to it.
    pub(super) modules: Vec<Module>,
    /// The classes whose recorded data is for other class files.
    pub(super) changed: Vec<String>,
}

#[derive(Deserialize)]
pub(super) struct Module {
    counters: Counters,
    classes: Vec<CountedClass>,
    files: Vec<FileCoverage>,
}

#[derive(Deserialize)]
struct CountedClass {
    name: String,
    source: PathBuf,
    counters: Counters,
}

impl Module {
    /// Returns the files whose sources are there.
    pub(super) fn add_to(self, summary: &mut Summary, sources: &Sources<'_>) -> Vec<FileCoverage> {
        summary.total += self.counters;
        for CountedClass { name, source, counters } in self.classes {
            summary.classes.push(Class { class: name, file: sources.find(&source).map(Path::to_owned), counters });
        }
        let placed = |it: FileCoverage| Some(FileCoverage { file: sources.find(&it.file)?.to_owned(), ..it });
        self.files.into_iter().filter_map(placed).collect()
    }
}

impl AddAssign for Counters {
    fn add_assign(&mut self, other: Self) {
        self.instructions += other.instructions;
        self.branches += other.branches;
        self.lines += other.lines;
        self.methods += other.methods;
    }
}

impl AddAssign for Counter {
    fn add_assign(&mut self, other: Self) {
        self.covered += other.covered;
        self.total += other.total;
    }
}

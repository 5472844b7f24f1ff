//! `cargo xtask bench`: bromo and a peer on the same input, taking turns in one run.

mod actions;
mod cold_start;
mod compiling;
mod editing;
mod formatting;
mod maven;
mod measure;
mod modules;
mod processors;
mod programs;
mod reactor;
mod saving;
mod stepping;
mod symbols;
mod with;

use std::path::{Path, PathBuf};
use std::process::Command;

use bromo_project::{Jdk, java_files_under};
use clap::builder::PossibleValuesParser;
use xshell::cmd;

use crate::Result;
use crate::corpus::{self, ALL_LINTS, Program};
use crate::workspace::{self, Binary};
use measure::{Comparison, Cost};

const BENCHMARKS: &[(&str, Work)] = &[
    ("one-class", Work::Generated(programs::one_class)),
    ("nested-calls", Work::Generated(programs::nested_calls)),
    ("map-entries", Work::Generated(programs::map_entries)),
    ("parser", Work::Parse),
    ("commons-lang3", Work::Corpus("commons-lang3", &[])),
    ("rxjava", Work::Corpus("rxjava", &[])),
    ("java.base", Work::Corpus("java.base", &[])),
    ("commons-lang3-lint", Work::Corpus("commons-lang3", &ALL_LINTS)),
    ("rxjava-lint", Work::Corpus("rxjava", &ALL_LINTS)),
    ("java.base-lint", Work::Corpus("java.base", &ALL_LINTS)),
];

#[derive(clap::Args)]
pub(crate) struct Bench {
    /// All of them by default
    #[arg(value_parser = PossibleValuesParser::new(BENCHMARKS.iter().map(|(name, _)| name).chain([&compiling::NAME, &formatting::NAME, &editing::SMALL, &editing::LARGE, &saving::NAME, &stepping::NAME, &actions::NAME, &symbols::NAME, &maven::NAME, &modules::BUILDING, &modules::EDITING, &cold_start::NAME, &processors::NAME, &with::MAVEN, &with::GRADLE])))]
    names: Vec<String>,
    /// How often to run each side. The median is reported
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// The Maven project for the benchmark `maven`, such as a checkout of spring-petclinic
    #[arg(long, value_name = "FOLDER")]
    project: Option<PathBuf>,
    /// The size of the project for `modules-building`, `modules-editing` and `cold-start`
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u16).range(2..))]
    modules: u16,
    /// The size of the project for `with-maven` and `with-gradle`
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(2..))]
    with_modules: u16,
    /// Leave Maven and jdtls out of `modules-building` and `modules-editing`, since they take very long on a large project
    #[arg(long)]
    alone: bool,
    #[command(flatten)]
    binary: Binary,
}

enum Work {
    /// `bromo check` against javac's compile, on the text of one class named `Main`.
    Generated(fn() -> String),
    /// The same on a program of the corpus, with more options.
    Corpus(&'static str, &'static [&'static str]),
    /// The two parsers alone, on one thread, on all of `src.zip`.
    Parse,
}

struct Peers {
    bromo: PathBuf,
    jdk: Jdk,
    runs: u16,
}

impl Bench {
    pub(crate) fn run(self) -> Result {
        let peers = Peers { bromo: self.binary.path()?, jdk: workspace::reference_jdk()?, runs: self.runs };
        let cores = std::thread::available_parallelism()?;
        println!("javac {}, {cores} cores, medians of {} runs\n", peers.jdk.full_version(), self.runs);
        let is_wanted = |name: &str| self.names.is_empty() || self.names.iter().any(|wanted| wanted == name);
        for (index, (name, work)) in BENCHMARKS.iter().filter(|(name, _)| is_wanted(name)).enumerate() {
            if index == 0 {
                println!("{}", Comparison::HEADER);
            }
            println!("{}", peers.compare(work)?.row(name));
        }
        if is_wanted(compiling::NAME) {
            peers.compare_compiling()?;
        }
        if is_wanted(formatting::NAME) {
            peers.compare_formatting()?;
        }
        match &self.project {
            Some(folder) if is_wanted(maven::NAME) => peers.compare_with_maven(folder)?,
            None if is_wanted(maven::NAME) => println!("`maven` is skipped: it needs --project"),
            _ => {}
        }
        if is_wanted(editing::SMALL) || is_wanted(editing::LARGE) {
            peers.compare_editing(is_wanted(editing::SMALL), is_wanted(editing::LARGE))?;
        }
        if is_wanted(saving::NAME) {
            peers.compare_saving()?;
        }
        if is_wanted(stepping::NAME) {
            peers.compare_stepping()?;
        }
        if is_wanted(actions::NAME) {
            peers.measure_code_actions()?;
        }
        if is_wanted(symbols::NAME) {
            peers.measure_library_symbols()?;
        }
        if is_wanted(processors::NAME) {
            peers.compare_processing()?;
        }
        if is_wanted(with::MAVEN) || is_wanted(with::GRADLE) {
            peers.compare_build_tools(self.with_modules.into(), is_wanted(with::MAVEN), is_wanted(with::GRADLE))?;
        }
        if is_wanted(cold_start::NAME) {
            peers.compare_cold_starts(self.modules.into())?;
        }
        let (building, editing) = (is_wanted(modules::BUILDING), is_wanted(modules::EDITING));
        if building || editing {
            peers.compare_in_modules(self.modules.into(), building, editing, !self.alone)?;
        }
        Ok(())
    }
}

impl Peers {
    fn compare(&self, work: &Work) -> Result<Comparison> {
        match work {
            Work::Generated(text) => {
                let (folder, text) = (tempfile::tempdir()?, text());
                let file = folder.path().join("Main.java");
                std::fs::write(&file, &text)?;
                self.check(&[&file.to_string_lossy()], text.lines().count())
            }
            Work::Corpus(name, options) => {
                let program = Program::fetch(name, &self.jdk)?;
                self.check(&[options, &[program.arguments().as_str()][..]].concat(), program.lines()?)
            }
            Work::Parse => self.parse(&corpus::jdk_sources(&self.jdk)?),
        }
    }

    fn check(&self, arguments: &[&str], lines: usize) -> Result<Comparison> {
        let (mut bromo, mut javac) = (Command::new(&self.bromo), Command::new(self.jdk.program("javac")?));
        bromo.args(["check", "--format", "javac"]).args(arguments).env("JAVA_HOME", self.jdk.home());
        let classes = tempfile::tempdir()?;
        javac.arg("-d").arg(classes.path()).args(arguments);
        Comparison::of(lines, self.runs, || Cost::of(&mut bromo), || Cost::of(&mut javac))
    }

    fn parse(&self, folder: &Path) -> Result<Comparison> {
        let (shell, java) = (workspace::shell()?, self.jdk.program("java")?);
        cmd!(shell, "cargo build --quiet --release --package xtask --example parse_time").quiet().run()?;
        let timer = workspace::target().join("release/examples/parse_time");
        let bromo = || Cost::reported(&cmd!(shell, "{timer} {folder}").read()?);
        let javac = || Cost::reported(&cmd!(shell, "{java} xtask/java/ParseTime.java {folder}").read()?);
        Comparison::of(corpus::count_lines(&java_files_under(folder).0)?, self.runs, bromo, javac)
    }
}

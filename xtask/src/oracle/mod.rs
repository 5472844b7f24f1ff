//! `cargo xtask oracle`: the editor's features against javac, at random places in real libraries.

mod changes;
mod completion;
mod javac;
mod navigation;
mod refactorings;
mod renames;
mod tally;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use fastrand::Rng;
use javac::{Facts, Place};
use tally::Tally;

use crate::Result;
use crate::corpus::Program;
use crate::editor::{Editor, Folder, line_at};
use crate::workspace::{self, Binary};

#[derive(clap::Args)]
pub(crate) struct Oracle {
    /// All of them by default
    checks: Vec<Check>,
    /// The libraries of the corpus over which the samples are spread. The refactorings have their own
    #[arg(long, value_name = "NAMES", value_delimiter = ',', default_value = "commons-lang3,guava,jackson-databind")]
    libraries: Vec<String>,
    /// Take only this share of the usual number of samples
    #[arg(long, value_name = "N", default_value_t = 100)]
    percent: usize,
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Only the refactorings whose names have one of these words
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    only: Vec<String>,
    /// Leave jdtls out
    #[arg(long)]
    alone: bool,
    /// How many examples of each kind of failure to list
    #[arg(long, value_name = "N", default_value_t = 3)]
    examples: usize,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Check {
    /// 10,000 names lead to the declarations that javac gives them
    Definition,
    /// The references of 1,000 declarations are the names that javac resolves to them
    References,
    /// javac accepts the project after each of 200 renames
    Rename,
    /// At 2,000 calls with the rest of the line cut off, the method is offered
    Completion,
    /// Each refactoring at 200 places: how often it is offered, beside jdtls, and whether javac accepts the result
    Refactor,
    /// commons-lang's own tests give the same results after 300 refactorings
    Together,
}

/// One library, open in bromo, beside what javac says of it.
struct Trial<'a> {
    editor: Editor,
    root: &'a Path,
    /// As on disk.
    texts: &'a BTreeMap<PathBuf, String>,
    facts: &'a Facts,
    random: Rng,
    tally: &'a mut Tally,
}

impl Oracle {
    pub(crate) fn run(self) -> Result {
        let (bromo, jdk, mut tally) = (self.binary.path()?, workspace::reference_jdk()?, Tally::default());
        let checks = if self.checks.is_empty() { Check::value_variants() } else { &self.checks };
        let run = refactorings::Run { bromo: &bromo, jdk: &jdk, seed: self.seed, only: &self.only };
        if checks.contains(&Check::Refactor) {
            run.each((200 * self.percent).div_ceil(100), !self.alone, &mut tally)?;
        }
        if checks.contains(&Check::Together) {
            run.together((300 * self.percent).div_ceil(100), &mut tally)?;
        }
        let has_others = checks.iter().any(|it| !matches!(it, Check::Refactor | Check::Together));
        for name in self.libraries.iter().filter(|_| has_others) {
            let program = Program::fetch(name, &jdk)?;
            let folder = Folder::of(&program)?;
            let facts = Facts::of(&program, &jdk, &folder.root)?;
            let texts = folder.files.iter().map(|file| Ok((file.clone(), std::fs::read_to_string(file)?)));
            let (texts, editor) = (texts.collect::<Result<_>>()?, Editor::bromo(&bromo, &jdk, &folder.root)?);
            let mut trial = Trial {
                editor,
                root: &folder.root,
                texts: &texts,
                facts: &facts,
                random: Rng::new(),
                tally: &mut tally,
            };
            for &check in checks {
                let share = |usual: usize| (usual * self.percent).div_ceil(100 * self.libraries.len());
                trial.random.seed(self.seed);
                match check {
                    Check::Definition => trial.definitions(share(10_000))?,
                    Check::References => trial.references(share(1_000))?,
                    Check::Rename => trial.renames(share(200), &jdk)?,
                    Check::Refactor | Check::Together => {}
                    Check::Completion => trial.completions(share(2_000))?,
                }
            }
            let log = trial.editor.log();
            if log.contains("panicked") {
                return tally.report(self.examples).and(Err(format!("bromo panicked on {name}:\n{log}").into()));
            }
            eprintln!("{name} is done");
        }
        tally.report(self.examples)
    }
}

impl<'a> Trial<'a> {
    /// In their own order, so that few files need to be opened.
    fn sample<T>(&mut self, all: impl Iterator<Item = &'a T>, count: usize) -> Vec<&'a T> {
        let mut chosen = self.random.choose_multiple(all.enumerate(), count);
        chosen.sort_by_key(|(index, _)| *index);
        chosen.into_iter().map(|(_, item)| item).collect()
    }

    fn visit(&mut self, file: &Path) -> Result {
        self.editor.visit(file, &self.texts[file])
    }

    fn word(&self, place: &Place) -> &'a str {
        &self.texts[&*place.file][place.range.clone()]
    }

    fn describe(&self, file: &Path, offset: usize) -> String {
        describe(self.root, self.texts, file, offset)
    }
}

fn describe(root: &Path, texts: &BTreeMap<PathBuf, String>, file: &Path, offset: usize) -> String {
    let name = file.strip_prefix(root).unwrap_or(file).display();
    let Some(text) = texts.get(file) else { return name.to_string() };
    let line = line_at(text, offset);
    let (number, before) = (text[..line.start].lines().count() + 1, text[line.start..offset].trim_start());
    format!("{name}:{number}: {before}‸{}", &text[offset..line.end])
}

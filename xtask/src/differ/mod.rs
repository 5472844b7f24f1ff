//! `cargo xtask differ`: seeded random programs through both compilers, with each difference shrunk to a few lines.

mod compilers;
mod mutants;
mod programs;
mod puzzles;
mod random;
mod shrink;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use compilers::{Compilers, Outcome, Setting};
use mutants::Originals;
use random::Random;

use crate::workspace::{self, Binary, Profile};
use crate::{Result, conformance};

/// So many programs are compiled in one run of each compiler.
const BATCH: u64 = 250;

/// Of 10,000 programs that javac rejects, bromo may accept so many.
const MOST_ACCEPTED: u64 = 5;

#[derive(clap::Args)]
pub(crate) struct Differ {
    /// All of them by default
    kinds: Vec<Kind>,
    /// How many programs of each kind
    #[arg(long, value_name = "N", default_value_t = 1000)]
    count: u64,
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many differences of each kind of program to shrink and print. All are saved in target/differ
    #[arg(long, value_name = "N", default_value_t = 10)]
    examples: usize,
    #[command(flatten)]
    binary: Binary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Kind {
    /// Well-typed programs that print what they compute
    Programs,
    /// Small questions about generics, overloads, casts and sealed classes
    Puzzles,
    /// The valid conformance cases, each with a small change
    Mutants,
}

/// One source file without a package declaration.
#[derive(Clone)]
struct Program {
    file_name: String,
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    BothAccept,
    BothReject,
    /// javac crashes, does not end, or writes a class that does not load.
    JavacFails,
    FalseError,
    FalseSuccess,
    OtherBehaviour,
    BromoCrashes,
}

type Tally = BTreeMap<Verdict, u64>;

/// A short run for CI.
pub(crate) fn run_briefly() -> Result {
    let kinds = vec![Kind::Programs, Kind::Puzzles];
    Differ { kinds, count: 500, seed: 1, examples: 2, binary: Binary::default() }.with(&workspace::build(Profile::Dev)?)
}

impl Differ {
    pub(crate) fn run(self) -> Result {
        self.with(&self.binary.path()?)
    }

    fn with(&self, bromo: &Path) -> Result {
        let (mut compilers, mut total) = (Compilers::start(bromo)?, Tally::new());
        for &kind in if self.kinds.is_empty() { Kind::value_variants() } else { &self.kinds } {
            let tally = self.compare(kind, &mut compilers)?;
            println!("{kind:?}: {tally:?}");
            tally.into_iter().for_each(|(verdict, count)| *total.entry(verdict).or_default() += count);
        }
        let count = |verdict| total.get(&verdict).copied().unwrap_or_default();
        let wrong = count(Verdict::FalseError) + count(Verdict::OtherBehaviour) + count(Verdict::BromoCrashes);
        let (accepted, invalid) =
            (count(Verdict::FalseSuccess), count(Verdict::FalseSuccess) + count(Verdict::BothReject));
        if wrong > 0 || accepted * 10_000 > invalid * MOST_ACCEPTED {
            return Err(format!(
                "{wrong} valid programs go wrong, and {accepted} of {invalid} invalid ones are accepted"
            )
            .into());
        }
        Ok(())
    }

    fn compare(&self, kind: Kind, compilers: &mut Compilers) -> Result<Tally> {
        let originals = match kind {
            Kind::Mutants => Originals::read(&conformance::folder().ok_or("mutants need the conformance cases")?)?,
            _ => Originals::default(),
        };
        let (mut tally, mut printed) = (Tally::new(), 0);
        for first in (0..self.count).step_by(BATCH as usize) {
            // For Java 8, a compiler writes accessors and builds strings itself.
            let release = if kind == Kind::Programs && first / BATCH % 4 == 1 { 8 } else { 25 };
            let (setting, numbers) =
                (Setting { release, runs: kind == Kind::Programs }, first..self.count.min(first + BATCH));
            let generate = |number| {
                let random = Random::new(self.seed, number);
                match kind {
                    Kind::Programs => programs::generate(random, release),
                    Kind::Puzzles => puzzles::generate(random),
                    Kind::Mutants => originals.mutant(random),
                }
            };
            let programs: Vec<Program> = numbers.clone().map(generate).collect();
            for ((number, program), outcome) in numbers.zip(&programs).zip(compilers.compare(&programs, setting)?) {
                // An error in one file can make javac report false ones in others.
                let outcome = if outcome.is_agreement() { outcome } else { compilers.compare_one(program, setting)? };
                *tally.entry(outcome.verdict).or_default() += 1;
                if outcome.is_agreement() {
                    continue;
                }
                let is_example = printed < self.examples && outcome.verdict != Verdict::JavacFails;
                let (program, outcome) = match is_example {
                    true => shrink::smallest(compilers, setting, program.clone(), outcome)?,
                    false => (program.clone(), outcome),
                };
                let file = self.save(kind, number, &program, &outcome)?;
                if is_example {
                    println!(
                        "{}: {:?}: {}\n{}\n",
                        file.display(),
                        outcome.verdict,
                        outcome.detail,
                        program.text.trim()
                    );
                    printed += 1;
                }
            }
        }
        Ok(tally)
    }

    fn save(&self, kind: Kind, number: u64, program: &Program, outcome: &Outcome) -> Result<PathBuf> {
        let folder = format!("differ/{kind:?}-{}-{number}", self.seed).to_lowercase();
        let file = workspace::target().join(folder).join(&program.file_name);
        let note = format!("{:?}: {}", outcome.verdict, outcome.detail);
        workspace::shell()?.write_file(&file, format!("{}\n// {note}\n", program.text.trim_end()))?;
        Ok(file)
    }
}

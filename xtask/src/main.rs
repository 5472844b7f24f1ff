//! Code generation, test set-up, benchmarks and packaging: `cargo xtask <command>`.

mod agree;
mod agree_build;
mod bench;
mod codegen;
mod conformance;
mod corpus;
mod differ;
mod dist;
mod editor;
mod failures;
mod fuzz;
mod glibc;
mod helix;
mod licences;
mod lint;
mod oracle;
mod package;
mod soak;
mod target;
mod test;
mod tools;
mod windows;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Install the pinned tools that the tests need, and run the tests
    Test(test::Test),
    /// Install the build tools and the JDKs, so that `cargo test` can be run by itself
    BuildTools,
    /// Run the formatter's check, the linters and the type checkers
    Lint(lint::Lint),
    /// Generate the syntax kinds and the typed views from the grammar
    Codegen,
    /// Build the VS Code extension, with the binary inside, as target/bromo.vsix
    Package(package::Package),
    /// Build the release archive and the VS Code extension, in target/dist
    Dist(dist::Dist),
    /// Fetch the sources of well-known libraries, and write a javac argument file for each
    Corpus(corpus::Corpus),
    /// Compare bromo's findings with javac's on those libraries and on the JDK's modules
    Agree(agree::Agree),
    /// Compare bromo's model of a build with what Maven or Gradle gives javac and the tests
    AgreeBuild(agree_build::AgreeBuild),
    /// Give seeded random programs to javac and bromo, and shrink those on which they differ
    Differ(differ::Differ),
    /// Hold definition, references, rename, extraction and completion to javac, on those libraries
    Oracle(oracle::Oracle),
    /// Make random edits and requests for a long time, and watch for panics, stale diagnostics and leaks
    Soak(soak::Soak),
    /// Fuzz the parsers, one after another
    Fuzz(fuzz::Fuzz),
    /// Time bromo beside javac, and beside Eclipse's language server
    Bench(bench::Bench),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Test(test) => test.run(),
        Command::BuildTools => tools::build_tools(),
        Command::Lint(lint) => lint.run(),
        Command::Codegen => codegen::run(),
        Command::Package(package) => package.run(),
        Command::Dist(dist) => dist.run(),
        Command::Corpus(corpus) => corpus.run(),
        Command::Agree(agree) => agree.run(),
        Command::AgreeBuild(agree) => agree.run(),
        Command::Differ(differ) => differ.run(),
        Command::Oracle(oracle) => oracle.run(),
        Command::Soak(soak) => soak.run(),
        Command::Fuzz(fuzz) => fuzz.run(),
        Command::Bench(bench) => bench.run(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

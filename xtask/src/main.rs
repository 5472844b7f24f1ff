//! Code generation, test set-up, benchmarks and packaging: `cargo xtask <command>`.

mod agree;
mod bench;
mod codegen;
mod conformance;
mod corpus;
mod lint;
mod package;
mod test;
mod tools;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Install the pinned tools that the tests need, and run the tests
    Test(test::Test),
    /// Run the formatter's check, the linters and the type checkers
    Lint(lint::Lint),
    /// Generate the typed AST from its grammar
    Codegen,
    /// Build the VS Code extension, with the binary inside, as target/bromo.vsix
    Package(package::Package),
    /// Fetch the sources of well-known libraries, and write a javac argument file for each
    Corpus(corpus::Corpus),
    /// Compare bromo's findings with javac's on those libraries and on the JDK's modules
    Agree(agree::Agree),
    /// Time bromo beside javac
    Bench(bench::Bench),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Test(test) => test.run(),
        Command::Lint(lint) => lint.run(),
        Command::Codegen => codegen::run(),
        Command::Package(package) => package.run(),
        Command::Corpus(corpus) => corpus.run(),
        Command::Agree(agree) => agree.run(),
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

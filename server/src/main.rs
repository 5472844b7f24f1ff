//! The command line and the LSP shell. This crate never knows the rules of Java.

mod allocator;
mod commands;
mod formatters;
mod log;
mod lsp;
mod progress;
mod report;
mod restyle;
mod system_watcher;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use commands::{Outcome, build, check, code, dap, doctor, format, javac, run, test, tool, trust, with, worker};

#[global_allocator]
static ALLOCATOR: allocator::Allocator = allocator::Allocator;

/// A Java language server, compiler and debugger
#[derive(Parser)]
#[command(name = "bromo", version, after_help = "The JDK is the one in JAVA_HOME, else the one on PATH.")]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report javac's errors and warnings, without a JVM
    Check(check::Arguments),
    /// Compile what has changed in a project
    Build(build::Arguments),
    /// Build a project, then run its main class
    Run(run::Arguments),
    /// Build a project, then run its JUnit and TestNG tests
    Test(test::Arguments),
    /// Format Java files in the project's style
    Format(format::Arguments),
    /// Find a definition, references, implementations or a symbol
    Find(code::find::Arguments),
    /// Print the source or the signature of a class or a member, in the project or in a library
    Show(code::show::Arguments),
    /// Rename a class, a member, a variable or a package, wherever it is used
    Rename(code::rename::Arguments),
    /// Add and remove imports, and apply unambiguous quick fixes
    Fix(code::fix::Arguments),
    /// Run a JDK tool, such as javap or jstack, on the project or its running JVM
    Tool(tool::Arguments),
    /// Allow a folder's build scripts and annotation processors to run
    Trust(trust::Arguments),
    /// Show the JDKs, the project's source sets, and any problems with them
    Doctor(doctor::Arguments),
    /// Run the language server (LSP) on standard input and output
    Lsp {
        /// Some editors add this. There is no other transport.
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Run the debug adapter (DAP) on standard input and output
    Dap(dap::Arguments),
    /// Compile with javac's options, output and exit codes, without a JVM
    Javac(Words),
    /// Run Maven, Gradle or Ant with bromo as the compiler
    With(with::Arguments),
    /// Compile for Bazel, as the builder or the header compiler of a java_toolchain
    Worker(worker::Arguments),
    #[command(hide = true)]
    GradleCompiler(with::gradle::Arguments),
    /// Debug in a terminal, with jdb's options and commands
    Jdb(Words),
    /// List the JVMs that are running, with jps's options
    Jps(Words),
    /// Print a shell completion script
    Completions { shell: clap_complete::Shell },
}

/// The command line of one of the JDK's tools, which has rules of its own.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
struct Words {
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    words: Vec<String>,
}

fn main() -> ExitCode {
    log::start();
    let mut words: Vec<_> = std::env::args_os().collect();
    let stand_in = words.first().and_then(|program| with::stand_in::StandIn::started_as(program));
    if words.first().is_some_and(|program| javac::is_called_as(program)) {
        words.splice(..1, ["bromo".into(), "javac".into()]);
    }
    // With a folder after it, this is javac's option for native headers.
    if words.get(1..).is_some_and(|words| words == ["check", "-h"]) {
        words[2] = "--help".into();
    }
    let command = CommandLine::parse_from(words).command;
    // Not for the commands that start the user's program, which would inherit the choice.
    if matches!(
        command,
        Command::Check(_)
            | Command::Build(_)
            | Command::Javac(_)
            | Command::Doctor(_)
            | Command::Format(_)
            | Command::Worker(_)
            | Command::GradleCompiler(_)
    ) {
        allocator::start_small();
    }
    let outcome = bromo_driver::guarded(|| match command {
        Command::Check(arguments) => check::run(arguments),
        Command::Build(arguments) => build::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Test(arguments) => test::run(&arguments),
        Command::Format(arguments) => format::run(&arguments),
        Command::Find(arguments) => code::find::run(&arguments),
        Command::Show(arguments) => code::show::run(&arguments),
        Command::Rename(arguments) => code::rename::run(&arguments),
        Command::Fix(arguments) => code::fix::run(&arguments),
        Command::Tool(arguments) => tool::run(&arguments),
        Command::Trust(arguments) => trust::run(&arguments),
        Command::Doctor(arguments) => doctor::run(&arguments),
        Command::Lsp { .. } => lsp::serve(),
        Command::Dap(arguments) => Ok(dap::run(&arguments)),
        Command::Javac(Words { words }) => Ok(stand_in.map_or_else(|| javac::run(&words), |it| it.run(&words))),
        Command::With(arguments) => with::run(arguments),
        Command::GradleCompiler(arguments) => with::gradle::run(&arguments),
        Command::Worker(arguments) => worker::run(&arguments),
        Command::Jdb(Words { words }) => Ok(bromo_debugadapter::jdb::run(&words)),
        Command::Jps(Words { words }) => Ok(bromo_debugadapter::jps::run(&words)),
        Command::Completions { shell } => {
            clap_complete::generate(shell, &mut CommandLine::command(), "bromo", &mut std::io::stdout());
            Ok(ExitCode::SUCCESS)
        }
    });
    match outcome {
        Ok(Ok(code)) => code,
        Ok(Err(problem)) => commands::give_up(&problem),
        Err(fault) => {
            eprintln!("error: {fault}");
            Outcome::Fault.into()
        }
    }
}

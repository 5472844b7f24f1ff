//! Code generation, test set-up, benchmarks and packaging: `cargo xtask <command>`.

mod codegen;

use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Command {
    name: &'static str,
    summary: &'static str,
    /// Gets the arguments after the command's name.
    run: fn(&[String]) -> Result,
}

const COMMANDS: &[Command] =
    &[Command { name: "codegen", summary: "Generate the typed AST from its grammar", run: codegen::run }];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some(command) = COMMANDS.iter().find(|command| arguments.first().is_some_and(|name| name == command.name))
    else {
        eprintln!("usage: cargo xtask <command>\n");
        for Command { name, summary, .. } in COMMANDS {
            eprintln!("  {name:10}{summary}");
        }
        return ExitCode::from(2);
    };
    match (command.run)(&arguments[1..]) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

//! `bromo dap`

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A launch starts this command again with these, as the parent of the program's JVM.
    #[arg(long, hide = true, num_args = 2.., allow_hyphen_values = true)]
    supervise: Option<Vec<OsString>>,
}

pub(crate) fn run(arguments: &Arguments) -> ExitCode {
    match &arguments.supervise {
        Some(words) => bromo_debugadapter::supervise(words),
        None => bromo_debugadapter::serve(io::stdin(), io::stdout()),
    }
}

//! `bromo rename`.

use std::process::ExitCode;

use bromo_driver::diagnostic_of;
use bromo_ide::Cancellation;
use bromo_project::Problem;

use super::Access;
use super::changes::{Changes, Output};
use super::subject::{self, Subject};
use crate::commands::Outcome;
use crate::report::{Format, Printer};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[arg(help = subject::HELP, value_name = "NAME OR POSITION")]
    subject: String,
    /// The new simple name or, for a package, the new qualified name
    new_name: String,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    super::run(|| {
        let (view, subject) = Subject::find(&arguments.subject, Access::Editing)?;
        let (new_name, cancellation) = (&arguments.new_name, Cancellation::default());
        let renamed = match subject {
            Subject::At(at) => at.file.rename(at.offset, new_name, &cancellation),
            Subject::Named(declarations) => match &declarations[..] {
                [only] => only.rename(new_name, &cancellation),
                several => return Err(subject::ambiguous(&arguments.subject, several)),
            },
        };
        match renamed {
            Ok(edits) => Changes::of(view, edits)?.carry_out(&arguments.output).map(|()| Outcome::Clean),
            Err(refusal) => {
                let problem = Problem::error("bromo.rename", format!("cannot rename {}: {refusal}", arguments.subject));
                Printer::new(Format::Human).print_alone(&diagnostic_of(&problem));
                Ok(Outcome::Errors)
            }
        }
    })
}

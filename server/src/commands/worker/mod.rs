//! `bromo worker`: the Java builder and the header compiler of a Bazel toolchain.
//!
//! ```text
//! Bazel -> supervisor -> engine (a child process) -> action -> native or javac -> strict_deps -> outputs
//! ```
//!
//! The process that Bazel starts only passes requests on, so that it outlives any crash of the native engine. It does the
//! same for the one request of a plain command.

mod action;
mod compiled;
mod inputs;
mod jars;
mod javac;
mod jvms;
mod native;
mod outputs;
mod protocol;
mod strict_deps;
mod supervisor;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, thread};

use action::Builder;
use bromo_project::{Jdk, Problem, normalize};
use protocol::{WorkRequest, WorkResponse};
use supervisor::Supervisor;

use super::{Outcome, cannot_start_thread, working_folder};

const PERSISTENT: &str = "--persistent_worker";

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The JDK to compile against, and whose javac to run
    #[arg(long, value_name = "FOLDER")]
    jdk: Option<PathBuf>,
    /// Act as the header compiler, which writes classes without code
    #[arg(long)]
    header: bool,
    /// Be the child process that compiles
    #[arg(long, hide = true)]
    engine: bool,
    /// What Bazel passes: flags and @files, or --persistent_worker
    #[arg(trailing_var_arg = true, allow_hyphen_values = true, required_unless_present = "engine")]
    words: Vec<String>,
}

/// What is the same for every request.
#[derive(Clone)]
struct Settings {
    jdk: Jdk,
    makes_headers: bool,
    is_persistent: bool,
    execution_root: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let words: Vec<_> = arguments.words.iter().filter(|word| *word != PERSISTENT).cloned().collect();
    let settings = Settings {
        jdk: Jdk::find(arguments.jdk.as_deref().map(normalize).as_deref())?,
        makes_headers: arguments.header,
        is_persistent: words.len() < arguments.words.len(),
        execution_root: working_folder()?,
    };
    if arguments.engine {
        let builder = Builder::new(settings);
        return serve(|request| builder.answer(&request, None));
    }
    let supervisor = Supervisor::new(settings.clone());
    let answer = |request: WorkRequest| {
        supervisor.answer(&WorkRequest { arguments: [words.clone(), request.arguments].concat(), ..request })
    };
    if settings.is_persistent {
        return serve(answer);
    }
    let response = answer(WorkRequest::default());
    eprint!("{}", response.output);
    Ok(ExitCode::from(response.exit_code as u8))
}

/// Answers each request on a thread of its own, until the input ends.
fn serve(answer: impl Fn(WorkRequest) -> WorkResponse + Sync) -> Result<ExitCode, Problem> {
    let respond = |request: WorkRequest| {
        let request_id = request.request_id;
        let message = protocol::encode(&WorkResponse { request_id, ..answer(request) });
        let mut output = io::stdout().lock();
        let _bazel_has_left = output.write_all(&message).and_then(|()| output.flush());
    };
    let unreadable =
        |cause| Problem::error("bromo.option", format!("the input is not a WorkRequest of Bazel's: {cause}"));
    thread::scope(|scope| {
        while let Some(request) = protocol::read::<WorkRequest>(&mut io::stdin().lock()).map_err(unreadable)? {
            // The protocol allows a cancelled request its usual response.
            if !request.cancel {
                let thread = thread::Builder::new().stack_size(bromo_syntax::stack::THREAD_SIZE);
                thread.spawn_scoped(scope, || respond(request)).map_err(cannot_start_thread)?;
            }
        }
        Ok(Outcome::Clean.into())
    })
}

fn write(file: &Path, content: &[u8]) -> Result<(), Problem> {
    let written = file.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(file, content));
    written.map_err(|cause| Problem::unwritable(file, cause))
}

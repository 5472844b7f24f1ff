//! `bromo test`.
//!
//! ```text
//! choice -> build_choice -> building -> reach, history -> launcher -> jvm -> events -> coverage -> screen
//! ```
//!
//! `round` takes those steps once, and `watch` after each change. Each source set gets a JVM of its own, in which the classes
//! in `java/` drive the project's own frameworks.

mod build_choice;
mod building;
mod choice;
mod coverage;
mod events;
mod history;
mod jvm;
mod launcher;
mod reach;
mod round;
mod screen;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use bromo_project::{Problem, Severity};

use super::{Layout, project_needed_for};
use crate::report::{Format, Printer};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("measuring").args(["coverage", "coverage_dir", "coverage_append"]).multiple(true))]
pub(crate) struct Arguments {
    /// A folder of the project, or a source file. The tests in it are run
    #[arg(default_value = ".")]
    path: PathBuf,
    /// Tests to run: Class, Class#method, #method, or Class#method[2] for one parameter set. The package may be left out,
    /// and * stands for any text
    #[arg(long = "test", short, value_name = "NAME")]
    tests: Vec<String>,
    /// Run only the test classes whose code or dependencies have changed since they last passed
    #[arg(long)]
    affected: bool,
    /// Run only the tests that failed when they last ran
    #[arg(long, conflicts_with_all = ["affected", "watch"])]
    failed: bool,
    /// Run the affected tests now, and again whenever a file is saved
    #[arg(long, conflicts_with_all = ["list", "debug"])]
    watch: bool,
    /// Measure coverage with JaCoCo: print it by class, and write jacoco.xml, lcov.info and jacoco.exec
    #[arg(long)]
    coverage: bool,
    /// Write the coverage reports to this folder instead of bromo's cache. It implies --coverage
    #[arg(long, value_name = "FOLDER")]
    coverage_dir: Option<PathBuf>,
    /// Add to the coverage data of earlier runs instead of replacing it. It implies --coverage
    #[arg(long)]
    coverage_append: bool,
    /// List the tests without running them
    #[arg(long, conflicts_with_all = ["format", "show_output", "measuring"])]
    list: bool,
    /// Also show the output of tests that pass
    #[arg(long)]
    show_output: bool,
    /// An option for the JVM
    #[arg(long = "vm-arg", value_name = "OPTION", allow_hyphen_values = true)]
    vm_args: Vec<String>,
    /// How to print results
    #[arg(long, value_enum, default_value_t)]
    format: Layout,
    /// For editors: have the caller launch each JVM in its debugger. It implies `--format json`
    #[arg(long, conflicts_with = "measuring")]
    debug: bool,
}

impl Arguments {
    fn layout(&self) -> Layout {
        if self.debug { Layout::Json } else { self.format }
    }

    fn wants_affected(&self) -> bool {
        self.affected || self.watch
    }

    fn wants_coverage(&self) -> bool {
        self.coverage || self.coverage_append || self.coverage_dir.is_some()
    }

    /// Whether the command line names tests itself, which overrides the build's choice of classes, as `mvn -Dtest` does.
    fn is_explicit(&self) -> bool {
        self.path.is_file() || !self.tests.is_empty() || self.failed
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<ExitCode, Problem> {
    let project = project_needed_for(&arguments.path)?;
    if arguments.watch { watch::run(project, arguments) } else { round::run(&project, arguments) }.map(ExitCode::from)
}

/// For what does not keep the tests from running.
fn warn(problem: Problem) {
    let warning = Problem { severity: Severity::Warning, ..problem };
    Printer::new(Format::Human).print_alone(&bromo_driver::diagnostic_of(&warning));
}

//! `bromo trust`.

use std::path::PathBuf;
use std::process::ExitCode;

use bromo_project::{Problem, Project, normalize, trust};

use super::Outcome;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The folder, with everything in it
    #[arg(default_value = ".")]
    folder: PathBuf,
    /// Stop trusting the folder
    #[arg(long)]
    revoke: bool,
}

pub(crate) fn run(Arguments { folder, revoke }: &Arguments) -> Result<ExitCode, Problem> {
    trust::set(folder, !revoke)?;
    let name = normalize(folder);
    if *revoke && trust::is_trusted(folder) {
        let message = format!("{} is still trusted, through a folder above it; revoke that one", name.display());
        return Err(Problem::error("bromo.option", message));
    }
    eprintln!(
        "Build scripts and annotation processors in {} may {}run",
        name.display(),
        if *revoke { "not " } else { "" }
    );
    let root = Project::build_root(&name);
    if !revoke && !trust::is_trusted(root) {
        eprintln!("It is a module of a larger build, which does not run until `bromo trust {}`", root.display());
    }
    Ok(Outcome::Clean.into())
}

//! Which files Git sees as changed. Links in their paths are resolved.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bromo_project::Problem;
use rustc_hash::FxHashSet;

/// The files that differ from the last commit, staged or not, and those that Git does not track.
pub(super) fn changed_files(paths: &[PathBuf]) -> Result<FxHashSet<PathBuf>, Problem> {
    let failure = |cause| Problem::error("bromo.option", format!("--changed needs Git and a repository: {cause}"));
    let folders: FxHashSet<&Path> =
        paths.iter().filter_map(|it| if it.is_dir() { Some(&**it) } else { it.parent() }).collect();
    let mut changed = FxHashSet::default();
    for folder in folders {
        changed.extend(uncommitted(folder).map_err(failure)?);
    }
    Ok(changed)
}

/// The same in the whole repository, with the files that were committed since the current branch left `reference`.
pub(super) fn changed_since(reference: &str, folder: &Path) -> Result<FxHashSet<PathBuf>, Problem> {
    let failure = |cause| {
        let message =
            format!("the build checks the files that differ from {reference}; fetch that, or name the files\n{cause}");
        Problem::error("bromo.format", message)
    };
    let top = top_of(folder).map_err(failure)?;
    let range = format!("{reference}...HEAD");
    let committed =
        git(&top, &["diff", "--name-only", "-z", "--no-renames", "--end-of-options", &range, "--"]).map_err(failure)?;
    let committed = committed.split('\0').filter_map(|name| fs::canonicalize(top.join(name)).ok());
    Ok(committed.chain(uncommitted(&top).map_err(failure)?).collect())
}

fn uncommitted(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let top = top_of(folder)?;
    let status = git(folder, &["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", "--", "."])?;
    let names = status.split('\0').filter_map(|entry| entry.get("XY ".len()..));
    Ok(names.filter_map(|name| fs::canonicalize(top.join(name)).ok()).collect())
}

fn top_of(folder: &Path) -> Result<PathBuf, String> {
    Ok(git(folder, &["rev-parse", "--show-toplevel"])?.trim_end_matches(['\r', '\n']).into())
}

/// A repository's own configuration may name a program as its `fsmonitor`, which is therefore turned off.
fn git(folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let output = Command::new("git").args(["-c", "core.fsmonitor=", "-C"]).arg(folder).args(arguments).output();
    let output = output.map_err(|cause| format!("cannot run git: {cause}"))?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).trim().to_owned());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

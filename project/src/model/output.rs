//! Keeping what bromo writes for a project inside that project and the cache.

use std::path::{Component, Path};

use super::{Project, SourceSet};
use crate::{Problem, trust};

impl SourceSet {
    /// Must be asked before a build creates a folder, or writes or removes a file in one. An untrusted project can name
    /// its own output folder, and a link anywhere in that folder could lead out of the project.
    pub fn check_output_folder(&self, folder: &Path) -> Result<(), Problem> {
        // The names of packages and modules come from the project too.
        let is_below = |rest: &Path| rest.components().all(|part| matches!(part, Component::Normal(_)));
        if !folder.strip_prefix(&self.output).is_ok_and(is_below) {
            let message = format!("cannot write to {}, which is outside {}", folder.display(), self.output.display());
            return Err(Problem::error(Problem::UNWRITABLE, message));
        }
        self.output_confined_to.as_ref().map_or(Ok(()), |project| check_inside(folder, project))
    }
}

impl Project {
    /// Must be asked before writing to a folder that bromo has named, below one that the user has.
    pub fn check_derived_folder(&self, folder: &Path, named_by_user: &Path) -> Result<(), Problem> {
        if trust::is_trusted(&self.root) { Ok(()) } else { check_inside(folder, named_by_user) }
    }
}

fn check_inside(folder: &Path, boundary: &Path) -> Result<(), Problem> {
    if is_inside(folder, boundary) {
        return Ok(());
    }
    let (folder, boundary) = (folder.display(), boundary.display());
    let message = format!(
        "cannot write to {folder}, since a link leads out of {boundary}; remove the link, or allow it with `bromo trust`"
    );
    Err(Problem::error(Problem::UNWRITABLE, message))
}

/// Whether a path is inside a folder once all links are followed. Neither need exist yet.
fn is_inside(path: &Path, folder: &Path) -> bool {
    let resolved = |path: &Path| path.ancestors().find(|it| it.symlink_metadata().is_ok())?.canonicalize().ok();
    resolved(path).zip(resolved(folder)).is_some_and(|(path, folder)| path.starts_with(folder))
}

//! Keeping what a build writes inside the project and the cache.

use std::path::Path;

use super::SourceSet;
use crate::Problem;

impl SourceSet {
    /// Must be asked before a build creates a folder, or writes or removes a file in one. An untrusted project can name
    /// its own output folder, and a link anywhere in that folder could lead out of the project.
    pub fn check_output_folder(&self, folder: &Path) -> Result<(), Problem> {
        let Some(project) = self.output_confined_to.as_ref().filter(|project| !is_inside(folder, project)) else {
            return Ok(());
        };
        let (folder, project) = (folder.display(), project.display());
        let message = format!(
            "cannot write to {folder}, since a link leads out of {project}; remove the link, or allow it with `bromo trust`"
        );
        Err(Problem::error(Problem::UNWRITABLE, message))
    }
}

/// Whether a path, which need not exist yet, is inside a folder once all links are followed.
fn is_inside(path: &Path, folder: &Path) -> bool {
    let existing = path.ancestors().find(|it| it.symlink_metadata().is_ok());
    match (existing.map(Path::canonicalize), folder.canonicalize()) {
        (Some(Ok(existing)), Ok(folder)) => existing.starts_with(folder),
        _ => false,
    }
}

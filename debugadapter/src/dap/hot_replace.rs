//! Finding the classes that have changed since a program was launched.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use bromo_project::Project;

use super::{Failure, Result, plan};

#[derive(Clone)]
pub(super) struct HotReplace {
    /// The project's root and the source set to build, if the launch built one.
    pub(super) project: Option<(PathBuf, usize)>,
    /// The class path and the module path.
    pub(super) entries: Vec<PathBuf>,
    /// The JVM has the code of the class files that are older than this.
    pub(super) since: SystemTime,
}

pub(super) struct Changes {
    pub(super) class_files: Vec<Vec<u8>>,
    pub(super) found_at: SystemTime,
}

impl HotReplace {
    /// Builds, which takes no time if the language server has done so on save.
    pub(super) fn changes(&self) -> Result<Changes> {
        if let Some((root, source_set)) = &self.project {
            let project = Project::containing(root, None)?;
            plan::compile(&project, Some(*source_set).filter(|&set| set < project.source_sets.len()), &drop)?;
        }
        let mut changes = Changes { class_files: Vec::new(), found_at: SystemTime::now() };
        for folder in self.entries.iter().filter(|entry| entry.is_dir()) {
            let failure = |error| Failure(format!("Cannot read the classes in {}: {error}.", folder.display()));
            self.read_newer(folder, &mut changes.class_files).map_err(failure)?;
        }
        Ok(changes)
    }

    fn read_newer(&self, folder: &Path, class_files: &mut Vec<Vec<u8>>) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                self.read_newer(&path, class_files)?;
            } else if path.extension().is_some_and(|it| it == "class") && entry.metadata()?.modified()? > self.since {
                class_files.push(fs::read(path)?);
            }
        }
        Ok(())
    }
}

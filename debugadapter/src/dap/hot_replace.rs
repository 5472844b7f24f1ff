//! Finding the class files that have been written since a program was launched.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use bromo_project::Project;

use super::{Failure, Result, plan};

/// The length and the time of each class file. Times are only ever compared with each other, and never with a clock.
type Stamps = HashMap<PathBuf, (u64, Option<SystemTime>)>;

#[derive(Clone)]
pub(super) struct HotReplace {
    /// The project's root and the source set to build, if the launch built one.
    project: Option<(PathBuf, usize)>,
    /// The class path and the module path.
    entries: Vec<PathBuf>,
    /// Of the files whose code the JVM has.
    pub(super) stamps: Arc<Stamps>,
}

pub(super) struct Changes {
    pub(super) class_files: Vec<Vec<u8>>,
    pub(super) stamps: Arc<Stamps>,
}

impl HotReplace {
    pub(super) fn new(project: Option<(PathBuf, usize)>, entries: Vec<PathBuf>) -> Self {
        Self { project, stamps: stamps_in(&entries), entries }
    }

    /// Builds, which takes no time if the language server has done so on save.
    pub(super) fn changes(&self) -> Result<Changes> {
        if let Some((root, source_set)) = &self.project {
            let project = Project::containing(root, None)?;
            plan::compile(&project, Some(*source_set).filter(|&set| set < project.source_sets.len()), &drop)?;
        }
        let stamps = stamps_in(&self.entries);
        let mut written: Vec<_> = stamps.keys().filter(|&file| self.stamps.get(file) != stamps.get(file)).collect();
        written.sort();
        let read =
            |file: &PathBuf| fs::read(file).map_err(|it| Failure(format!("Cannot read {}: {it}.", file.display())));
        Ok(Changes { class_files: written.into_iter().map(read).collect::<Result<_>>()?, stamps })
    }
}

fn stamps_in(entries: &[PathBuf]) -> Arc<Stamps> {
    let mut stamps = Stamps::new();
    entries.iter().for_each(|entry| add_stamps(entry, &mut stamps));
    Arc::new(stamps)
}

/// Hidden folders are no packages, and under a class path of `.` they may be huge.
fn add_stamps(folder: &Path, stamps: &mut Stamps) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        if path.extension().is_some_and(|it| it == "class") {
            stamps.extend(entry.metadata().ok().map(|it| (path, (it.len(), it.modified().ok()))));
        } else if entry.file_type().is_ok_and(|it| it.is_dir()) && !is_hidden(&entry) {
            add_stamps(&path, stamps);
        }
    }
}

fn is_hidden(entry: &fs::DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

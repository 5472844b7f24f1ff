//! A copy of some sources as a plain folder, in which a server may do as it likes.

use std::fs;
use std::path::{Path, PathBuf};

use bromo_project::java_files_under;
use tempfile::TempDir;

use crate::Result;
use crate::corpus::Program;

pub(crate) struct Folder {
    _temporary: TempDir,
    pub(crate) root: PathBuf,
    /// The source files, in order.
    pub(crate) files: Vec<PathBuf>,
}

impl Folder {
    pub(crate) fn of(program: &Program) -> Result<Self> {
        let folder = Self::copy(&program.root)?;
        for jar in program.class_path() {
            copy(&jar, &folder.root.join("lib").join(jar.file_name().unwrap_or_default()))?;
        }
        Ok(folder)
    }

    pub(crate) fn copy(sources: &Path) -> Result<Self> {
        let temporary = tempfile::tempdir()?;
        let (root, mut files) = (temporary.path().canonicalize()?.join("project"), Vec::new());
        for file in java_files_under(sources).0 {
            let copied = root.join(file.strip_prefix(sources)?);
            copy(&file, &copied)?;
            files.push(copied);
        }
        files.sort();
        Ok(Self { _temporary: temporary, root, files })
    }
}

fn copy(from: &Path, to: &Path) -> Result {
    fs::create_dir_all(to.parent().unwrap_or(to))?;
    Ok(fs::copy(from, to).map(drop)?)
}

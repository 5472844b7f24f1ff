//! Sources that come in a jar.

use std::fs;
use std::path::{Component, Path};

use bromo_classfile::Archive;

use crate::Problem;

/// Writes the `.java` files of a jar into a folder, and returns their names in order.
pub fn unpack_sources(jar: &Path, folder: &Path) -> Result<Vec<String>, Problem> {
    let archive = Archive::open(jar)?;
    let mut names: Vec<_> = archive.names().filter(|name| name.ends_with(".java")).collect();
    names.sort_unstable();
    for name in &names {
        let relative = Path::new(name.trim_start_matches('/'));
        if !relative.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
            let message = format!("the entry {name} of {} leads out of the jar", jar.display());
            return Err(Problem::error("compiler.err.error.reading.file", message));
        }
        let (file, content) = (folder.join(relative), archive.read(name)?.unwrap_or_default());
        let written = fs::create_dir_all(file.parent().unwrap_or(folder)).and_then(|()| fs::write(&file, content));
        written.map_err(|cause| Problem::unwritable(&file, cause))?;
    }
    Ok(names.into_iter().map(|name| name.trim_start_matches('/').to_owned()).collect())
}

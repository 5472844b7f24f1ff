//! The sources of libraries, as read-only files in the cache that any editor can open.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Component, Path, PathBuf};

use bromo_classfile::{Archive, Container};

use crate::{Problem, cache};

const CACHE_FOLDER: &str = "sources";

pub fn contains(file: &Path) -> bool {
    file.starts_with(cache::folder().join(CACHE_FOLDER))
}

/// It has a folder for each module. A library that is replaced, or that gains sources, gets a new one.
pub fn folder_for(container: &Container) -> PathBuf {
    let origin = container.sources().unwrap_or(container.path());
    let mut stamp = DefaultHasher::new();
    fs::metadata(origin).ok().map(|it| (it.len(), it.modified().ok())).hash(&mut stamp);
    cache::folder_for(CACHE_FOLDER, origin).join(format!("{:08x}", stamp.finish() as u32))
}

/// Where the file with a path such as `java/util/Map.java` belongs. `module` is empty for the unnamed one. The names
/// come from a class file, so there is no place for one that would lead out of the cache.
pub fn place_for(container: &Container, module: &str, name: &str) -> Option<PathBuf> {
    let is_plain = |name: &str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    (is_plain(module) && is_plain(name)).then(|| folder_for(container).join(module).join(name).components().collect())
}

/// The file at [`place_for`], which is copied there if need be. `None` if the library's sources do not have it.
pub fn copy_of(container: &Container, module: &str, name: &str) -> Result<Option<PathBuf>, Problem> {
    let Some((archive, file)) = container.sources().zip(place_for(container, module, name)) else { return Ok(None) };
    if !file.is_file() {
        let Some(content) = read_entry(archive, name) else { return Ok(None) };
        write_read_only(&file, &content)?;
    }
    Ok(Some(file))
}

pub fn write_read_only(file: &Path, content: &[u8]) -> Result<(), Problem> {
    let write = || {
        // Windows does not replace a file that is read-only.
        if cfg!(windows) {
            let _absent = fs::remove_file(file);
        }
        cache::write_atomically(file, content)?;
        let mut permissions = fs::metadata(file)?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(file, permissions)
    };
    write().map_err(|cause| Problem::unwritable(file, cause))
}

/// `src.zip` has a folder for each module, and a jar of sources has none.
fn read_entry(archive: &Path, name: &str) -> Option<Vec<u8>> {
    let archive = Archive::open(archive).ok()?;
    let in_module = || archive.names().find(|entry| entry.split_once('/').is_some_and(|(_, rest)| rest == name));
    archive.read(name).ok()?.or_else(|| archive.read(in_module()?).ok()?)
}

//! The folder in which bromo keeps everything that it writes. Any part of it may be deleted at any time.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, fs, process};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Problem;
use crate::system::retry_while_in_use;

/// `$XDG_CACHE_HOME/bromo`, or else `bromo` in the platform's cache folder.
pub fn folder() -> PathBuf {
    user_folder("XDG_CACHE_HOME", ".cache", "Library/Caches", "LOCALAPPDATA")
        .unwrap_or_else(env::temp_dir)
        .join("bromo")
}

/// The folder in the variable `xdg`, or else the platform's. Those of `unix` and `macos` are under the home folder, and
/// `windows` is another variable.
pub(crate) fn user_folder(xdg: &str, unix: &str, macos: &str, windows: &str) -> Option<PathBuf> {
    let variable = |name: &str| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    variable(xdg).or_else(|| match env::consts::OS {
        "windows" => variable(windows),
        "macos" => env::home_dir().map(|home| home.join(macos)),
        _ => env::home_dir().map(|home| home.join(unix)),
    })
}

/// The folder for what is derived from `path`: `<cache>/<kind>/<its name>-<a hash of the whole path>`.
pub fn folder_for(kind: &str, path: &Path) -> PathBuf {
    folder().join(kind).join(name_for(path))
}

pub(crate) fn name_for(path: &Path) -> String {
    // Plain ASCII, since a JVM may not be able to name anything else.
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name: String = name.chars().filter(|&c| c.is_ascii_alphanumeric() || "-_.".contains(c)).take(40).collect();
    format!("{name}-{:016x}", hash(path.as_os_str().as_encoded_bytes()))
}

/// A hash that is the same in every run and on every platform.
pub fn hash(bytes: &[u8]) -> u64 {
    xxhash_rust::xxh3::xxh3_64(bytes)
}

/// Writes a file, and the folders above it, so that a reader sees the old content or the new and nothing between.
pub fn write_atomically(path: &Path, content: &[u8]) -> io::Result<()> {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    let temporary = path.with_file_name(format!(".{}-{}.tmp", process::id(), NEXT.fetch_add(1, Ordering::Relaxed)));
    // The file must be new, since a project could hold a link of this name.
    let mut file = fs::File::create_new(&temporary).or_else(|_| {
        path.parent().map(fs::create_dir_all).transpose()?;
        let _absent = fs::remove_file(&temporary);
        fs::File::create_new(&temporary)
    })?;
    let written = file.write_all(content);
    drop(file);
    let replace = |()| retry_while_in_use(|| fs::rename(&temporary, path));
    written.and_then(replace).inspect_err(|_| drop(fs::remove_file(&temporary)))
}

/// Absent if the file is missing, or is not of this type.
pub(crate) fn read_json<T: DeserializeOwned>(file: &Path) -> Option<T> {
    serde_json::from_slice(&fs::read(file).ok()?).ok()
}

/// An equal file is left as it is, since a build may have it as an input.
pub(crate) fn write_json(file: &Path, value: &impl Serialize) -> Result<(), Problem> {
    let bytes = serde_json::to_vec(value).map_err(|cause| Problem::unwritable(file, cause))?;
    if fs::read(file).is_ok_and(|earlier| earlier == bytes) {
        return Ok(());
    }
    write_atomically(file, &bytes).map_err(|cause| Problem::unwritable(file, cause))
}

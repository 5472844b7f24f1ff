//! The folders whose own code may run: build scripts, wrappers and annotation processors.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::system::real_path;
use crate::{Problem, Stamp, cache};

/// A search path of folders that are trusted for one process. An editor sets it from its own notion of trust.
const VARIABLE: &str = "BROMO_TRUSTED";

/// Trust in a folder covers everything in it. Links are followed, so one that leads out of it is not covered.
pub fn is_trusted(folder: &Path) -> bool {
    let Ok(folder) = real_path(folder) else { return false };
    let named: Vec<_> =
        env::split_paths(&env::var_os(VARIABLE).unwrap_or_default()).filter(|it| it.is_absolute()).collect();
    let named = named.into_iter().filter_map(|it| real_path(&it).ok());
    named.chain(listed().unwrap_or_default()).any(|trusted| folder.starts_with(trusted))
}

/// Records that a folder is trusted. Or takes that back, also for the folders in it.
pub fn set(folder: &Path, is_trusted: bool) -> Result<(), Problem> {
    let folder = real_path(folder).map_err(|cause| Problem::unreadable(folder, cause))?;
    if !folder.is_dir() || folder.to_str().is_none_or(|name| name.contains(['\n', '\r'])) {
        return Err(Problem::error(
            "bromo.option",
            format!("{} is not a folder with a name that bromo can record", folder.display()),
        ));
    }
    let file =
        file().ok_or_else(|| Problem::error(Problem::UNWRITABLE, "there is no home folder; set XDG_CONFIG_HOME"))?;
    let mut folders = listed().map_err(|cause| Problem::unreadable(&file, cause))?;
    folders.retain(|listed| !listed.starts_with(&folder));
    folders.extend(is_trusted.then_some(folder));
    let text: String = folders.iter().map(|folder| format!("{}\n", folder.display())).collect();
    cache::write_atomically(&file, text.as_bytes()).map_err(|cause| Problem::unwritable(&file, cause))
}

/// The list of trusted folders, one a line. It is kept with the user's settings, since a cache may be deleted.
pub fn file() -> Option<PathBuf> {
    let folder = cache::user_folder("XDG_CONFIG_HOME", ".config", "Library/Application Support", "APPDATA")?;
    Some(folder.join("bromo/trusted"))
}

/// It changes whenever `bromo trust` runs.
pub(crate) fn stamp() -> Option<Stamp> {
    Stamp::of(&file()?)
}

fn listed() -> io::Result<Vec<PathBuf>> {
    // On Windows, a line may start with `\\?\`.
    let plain = |path: PathBuf| if cfg!(windows) { crate::normalize(&path) } else { path };
    match file().map(fs::read_to_string) {
        Some(Ok(text)) => Ok(text.lines().map(PathBuf::from).filter(|path| path.is_absolute()).map(plain).collect()),
        Some(Err(cause)) if cause.kind() != io::ErrorKind::NotFound => Err(cause),
        Some(Err(_)) | None => Ok(Vec::new()),
    }
}

//! What differs between Windows and Unix in starting programs, and in naming and replacing files.

pub mod code_page;
pub mod file_url;
#[cfg(windows)]
mod process_tree;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs, io, thread};

use globset::GlobBuilder;
#[cfg(windows)]
pub use process_tree::{ProcessTree, run_in_foreground};

/// The path with all links followed, in the form that other programs use. On Windows, `Path::canonicalize` gives a form
/// that starts with `\\?\`, which the JDK cannot read, and which equals no ordinary path.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    path.canonicalize().map(|real| crate::normalize(&real))
}

/// What to start for a command such as `mvn` or `./gradlew`. A shell on Windows would find `mvn.cmd` or `gradlew.bat`, but
/// the system itself looks only for `.exe`. Unlike that shell, this never takes a bare name from the working folder.
pub fn program(command: impl AsRef<OsStr>) -> PathBuf {
    let command = Path::new(command.as_ref());
    if !cfg!(windows) || command.extension().is_some() {
        return command.to_owned();
    }
    let mut places = vec![command.to_owned()];
    if command.components().count() == 1 {
        let path = env::var_os("PATH").unwrap_or_default();
        places = env::split_paths(&path).filter(|it| it.is_absolute()).map(|folder| folder.join(command)).collect();
    }
    let mut candidates = places.iter().flat_map(|place| ["exe", "bat", "cmd"].map(|it| place.with_extension(it)));
    // With no extension, the file would be the script for Unix.
    candidates.find(|it| it.is_file()).map_or_else(|| command.with_extension("exe"), |it| crate::normalize(&it))
}

/// Replaces a word such as `src\*.java` with the files that it matches. On Windows no shell does that, and so javac does.
pub fn expand_wildcards(words: Vec<String>) -> Vec<String> {
    let matches = |word: &str| {
        let (folder, pattern) = word.split_at(word.rfind(['/', '\\']).map_or(0, |slash| slash + 1));
        if !cfg!(windows) || word.starts_with('-') || !pattern.ends_with(".java") || !pattern.contains(['*', '?']) {
            return None;
        }
        let pattern = GlobBuilder::new(pattern).case_insensitive(true).build().ok()?.compile_matcher();
        let names = fs::read_dir(Path::new(".").join(folder)).ok()?.flatten().map(|entry| entry.file_name());
        let mut files: Vec<_> =
            names.filter(|it| pattern.is_match(it)).map(|it| format!("{folder}{}", it.display())).collect();
        files.sort();
        (!files.is_empty()).then_some(files)
    };
    words.into_iter().flat_map(|word| matches(&word).unwrap_or_else(|| vec![word])).collect()
}

/// Windows refuses to replace a file that another program has open, and virus scanners and indexers open each new file
/// for a moment. So there `replace` is tried for about a second.
pub(crate) fn retry_while_in_use(mut replace: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let is_in_use = |error: &io::Error| matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION));
    for pause in (0..10).map(|doublings| Duration::from_millis(1 << doublings)) {
        match replace() {
            Err(error) if cfg!(windows) && is_in_use(&error) => thread::sleep(pause),
            outcome => return outcome,
        }
    }
    replace()
}

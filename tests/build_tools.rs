//! The pinned Maven and Gradle, which `cargo xtask build-tools` installs.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

fn folder_of(tool: &str) -> PathBuf {
    bromo_project::cache::folder().join("xtask/tools").join(tool).join("env/bin")
}

fn installed(tool: &str, program: &str) -> PathBuf {
    let program = folder_of(tool).join(program);
    assert!(program.is_file(), "{} is not there; run `cargo xtask build-tools`", program.display());
    program
}

pub(crate) fn maven() -> PathBuf {
    installed("maven", if cfg!(windows) { "mvn.cmd" } else { "mvn" })
}

/// `PATH`, with Maven 3.9 and Gradle 9 first.
pub(crate) fn search_path() -> OsString {
    let inherited = env::var_os("PATH").unwrap_or_default();
    env::join_paths(["maven", "gradle-9"].map(folder_of).into_iter().chain(env::split_paths(&inherited))).unwrap()
}

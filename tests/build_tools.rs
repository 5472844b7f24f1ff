//! The pinned Maven, Gradle and Bazel, which `cargo xtask build-tools` installs.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use crate::sandbox::Output;

/// It outlives a test, so that libraries are fetched once and a daemon serves several. The daemon soon ends by itself.
pub(crate) static GRADLE_USER_HOME: LazyLock<PathBuf> = LazyLock::new(|| {
    let home = Path::new(env!("CARGO_TARGET_TMPDIR")).join("gradle-home");
    bromo_project::cache::write_atomically(
        &home.join("gradle.properties"),
        include_bytes!("fixtures/gradle.properties"),
    )
    .unwrap();
    home
});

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

pub(crate) fn maven_4() -> PathBuf {
    let program = bromo_project::cache::folder().join("xtask/tools/maven-4/bin").join(maven().file_name().unwrap());
    assert!(program.is_file(), "{} is not there; run `cargo xtask build-tools`", program.display());
    program
}

/// Its prefix, which also has `ijar`, `singlejar` and a JDK for its server.
#[cfg(unix)]
pub(crate) fn bazel_7() -> PathBuf {
    installed("bazel-7", "bazel").ancestors().nth(2).unwrap().to_owned()
}

/// `PATH`, with Maven 3.9 and Gradle 9 first.
pub(crate) fn search_path() -> OsString {
    let inherited = env::var_os("PATH").unwrap_or_default();
    env::join_paths(["maven", "gradle-9"].map(folder_of).into_iter().chain(env::split_paths(&inherited))).unwrap()
}

/// `PATH`, with that major version of Gradle first. 4 is the system's.
pub(crate) fn search_path_with_gradle(major: u8) -> OsString {
    let inherited = env::var_os("PATH").unwrap_or_default();
    let pinned = (major > 4).then(|| installed(&format!("gradle-{major}"), "gradle").with_file_name(""));
    env::join_paths(pinned.into_iter().chain(env::split_paths(&inherited))).unwrap()
}

/// The folder of jars that a goal of Maven copies for a fixture. They are fetched once for each version of its `pom.xml`.
pub(crate) fn jars_of(fixture: &str, goal: &str) -> PathBuf {
    let pom = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fixtures").join(fixture).join("pom.xml");
    let pom = fs::read(pom).unwrap();
    let folder =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{fixture}-{:x}", bromo_project::cache::hash(&pom)));
    if !folder.is_dir() {
        let partial = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        fs::write(partial.path().join("pom.xml"), pom).unwrap();
        let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
        maven.args(["-B", "-q", goal, "-DoutputDirectory=lib"]).env("PATH", search_path());
        Output::of(maven.current_dir(partial.path())).expect(0);
        fs::rename(partial.path().join("lib"), &folder).unwrap();
    }
    folder
}

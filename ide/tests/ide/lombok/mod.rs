//! Lombok, with the real one as the oracle.

mod editing;
mod oracle;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// Lombok, and the libraries that the code it generates can need. Maven fetches them once for each `pom.xml`.
static LIBRARIES: LazyLock<PathBuf> = LazyLock::new(|| {
    let pom = fixtures().join("pom.xml");
    let name = format!("lombok-{:x}", bromo_project::cache::hash(&fs::read(&pom).unwrap()));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if !folder.is_dir() {
        let partial = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        fs::copy(pom, partial.path().join("pom.xml")).unwrap();
        let goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
        let mut maven = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
        maven.args(["-B", "-q", goal, "-DexcludeTransitive", "-Dmdep.stripVersion", "-DoutputDirectory=lib"]);
        assert!(maven.current_dir(partial.path()).status().unwrap().success());
        fs::rename(partial.path().join("lib"), &folder).unwrap();
    }
    folder
});

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ide/lombok/fixtures")
}

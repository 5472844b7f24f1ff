//! What it takes to build for Windows on Linux, and to run the result.

use std::path::{Path, PathBuf};

use xshell::cmd;

use super::{conda_install, maven, system_program};
use crate::Result;
use crate::workspace::cached_folder;

/// Under Wine 8, JDK 21 crashes when it lists the network interfaces, as it does for Gradle.
const JDK: &str = "openjdk=17";

/// Rust's standard library loads this function from a DLL that Wine 8 lacks.
const PROCESS_PRNG: &str = "
    unsigned char SystemFunction036(void *buffer, unsigned long length);
    __declspec(dllexport) int ProcessPrng(void *buffer, unsigned long long length) {
        return SystemFunction036(buffer, length);
    }";

pub(crate) fn c_compiler() -> Result<PathBuf> {
    system_program("x86_64-w64-mingw32-gcc", "gcc-mingw-w64-x86-64-win32")
}

pub(crate) fn wine() -> Result<PathBuf> {
    system_program("wine", "wine")
}

pub(crate) fn bcryptprimitives() -> Result<PathBuf> {
    let folder = cached_folder("tools/wine-dll", PROCESS_PRNG, |shell, _| {
        let compiler = c_compiler()?;
        Ok(cmd!(shell, "{compiler} -shared -o bcryptprimitives.dll -x c - -ladvapi32").stdin(PROCESS_PRNG).run()?)
    })?;
    Ok(folder.join("bcryptprimitives.dll"))
}

/// The home of a JDK for Windows.
pub(crate) fn jdk() -> Result<PathBuf> {
    Ok(conda_install("tools/jdk-windows", JDK, &["--no-deps", "--platform", "win-64"])?.join("Library/lib/jvm"))
}

/// A local repository with all that Maven needs to build these projects in turn, so that under Wine it needs no network.
pub(crate) fn maven_repository(parent: &Path, projects: &[&str]) -> Result<PathBuf> {
    let poms = projects.iter().map(|it| std::fs::read_to_string(parent.join(it).join("pom.xml")));
    let folder =
        cached_folder("tools/windows-repository", &poms.collect::<std::io::Result<String>>()?, |shell, folder| {
            let mvn = maven()?.join("mvn");
            cmd!(shell, "cp -R {parent} projects").run()?;
            for project in projects {
                let options =
                    cmd!(shell, "{mvn} --batch-mode --quiet -Dmaven.repo.local={folder}/repository -DskipTests");
                options.args(["--file", &format!("projects/{project}"), "clean", "package"]).run()?;
            }
            Ok(shell.remove_path("projects")?)
        })?;
    Ok(folder.join("repository"))
}

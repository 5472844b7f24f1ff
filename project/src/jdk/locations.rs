//! Folders that may hold a JDK.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Where SDKMAN!, IntelliJ, asdf, mise, Jabba and macOS users keep theirs.
const UNDER_HOME: &[&str] = &[
    ".sdkman/candidates/java",
    ".jdks",
    ".asdf/installs/java",
    ".local/share/mise/installs/java",
    ".jabba/jdk",
    "Library/Java/JavaVirtualMachines",
];
const ON_UNIX: &[&str] =
    &["/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java", "/Library/Java/JavaVirtualMachines"];
const HOMEBREW: &[&str] = &["/opt/homebrew/opt", "/usr/local/opt"];
const WINDOWS_VENDORS: &[&str] =
    &["Java", "Eclipse Adoptium", "Microsoft", "Zulu", "Amazon Corretto", "BellSoft", "Semeru"];

/// The homes of each `javac` on `PATH`, then of each `java`, with links followed.
pub(super) fn on_path() -> impl Iterator<Item = PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    ["javac", "java"].into_iter().flat_map(move |name| {
        folders.clone().into_iter().filter_map(move |folder| {
            let program = folder.join(format!("{name}{}", env::consts::EXE_SUFFIX)).canonicalize().ok()?;
            program.ancestors().nth(2).map(Path::to_owned)
        })
    })
}

pub(super) fn conventional() -> impl Iterator<Item = PathBuf> {
    let mut parents: Vec<PathBuf> = ON_UNIX.iter().map(PathBuf::from).collect();
    if let Some(home) = env::home_dir() {
        parents.extend(UNDER_HOME.iter().map(|folder| home.join(folder)));
    }
    if let Some(programs) = env::var_os("ProgramFiles") {
        parents.extend(WINDOWS_VENDORS.iter().map(|vendor| Path::new(&programs).join(vendor)));
    }
    let brewed = HOMEBREW.iter().map(PathBuf::from).flat_map(children).map(|keg| keg.join("libexec/openjdk.jdk"));
    // Gradle keeps the top folder of the archive that it has unpacked.
    let of_gradle =
        env::var_os("GRADLE_USER_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".gradle")));
    let provisioned: Vec<_> = of_gradle.into_iter().flat_map(|home| children(home.join("jdks"))).collect();
    parents.extend_from_slice(&provisioned);
    parents.into_iter().flat_map(children).chain(provisioned).chain(brewed)
}

fn children(folder: PathBuf) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

//! Where things are: the checkout, the cache, the reference JDK and the `bromo` binary.

use std::env;
use std::path::{Path, PathBuf};
use std::time::Instant;

use bromo_project::Jdk;
use clap::ValueEnum;
use xshell::{Shell, cmd};

use crate::Result;

/// The release of javac that bromo is held to.
const REFERENCE_VERSION: u16 = 25;

/// Chooses the binary to run.
#[derive(Default, clap::Args)]
pub(crate) struct Binary {
    /// Use this binary instead of making a release build
    #[arg(long, value_name = "PATH")]
    bromo: Option<PathBuf>,
}

#[derive(Clone, Copy)]
pub(crate) enum Profile {
    Dev,
    Release,
}

impl Binary {
    pub(crate) fn path(&self) -> Result<PathBuf> {
        self.path_or_else(|| build(Profile::Release))
    }

    pub(crate) fn path_or_else(&self, build: impl FnOnce() -> Result<PathBuf>) -> Result<PathBuf> {
        match &self.bromo {
            Some(path) => Ok(path.canonicalize().map_err(|error| format!("{}: {error}", path.display()))?),
            None => build(),
        }
    }
}

pub(crate) fn root() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

pub(crate) fn target() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), |folder| root().join(folder))
}

/// Holds what is fetched. It outlives `cargo clean`, and every checkout shares it.
pub(crate) fn cache() -> PathBuf {
    bromo_project::cache::folder().join("xtask")
}

/// A shell in the root of the checkout.
pub(crate) fn shell() -> Result<Shell> {
    let shell = Shell::new()?;
    shell.change_dir(root());
    Ok(shell)
}

pub(crate) fn reference_jdk() -> Result<Jdk> {
    let named = env::var_os("REFERENCE_JDK").map(PathBuf::from);
    Ok(Jdk::find_version(REFERENCE_VERSION, named.as_deref())?)
}

/// Builds `bromo`, and gives its path.
pub(crate) fn build(profile: Profile) -> Result<PathBuf> {
    let (flags, folder) = match profile {
        // With every package named, the features are those of `cargo test --workspace`, so nothing is built twice.
        Profile::Dev => (["--workspace", "--all-targets"], "debug"),
        Profile::Release => (["--release", "--package=bromo-server"], "release"),
    };
    let shell = shell()?;
    cmd!(shell, "cargo build {flags...}").run()?;
    Ok(target().join(folder).join(format!("bromo{}", env::consts::EXE_SUFFIX)))
}

/// The folder `name` in the cache, which `fill` makes on first use. It is made again when `recipe` changes.
pub(crate) fn cached_folder(name: &str, recipe: &str, fill: impl FnOnce(&Shell, &Path) -> Result) -> Result<PathBuf> {
    let (shell, folder) = (Shell::new()?, cache().join(name));
    let stamp = folder.join(".recipe");
    // Another checkout may be filling the same folder.
    shell.create_dir(folder.parent().unwrap_or(&folder))?;
    let lock = std::fs::File::create(cache().join(format!("{name}.lock")))?;
    lock.lock()?;
    if shell.read_file(&stamp).ok().as_deref() != Some(recipe) {
        eprintln!("Setting up {}", folder.display());
        shell.remove_path(&folder)?;
        shell.change_dir(shell.create_dir(&folder)?);
        fill(&shell, &folder)?;
        shell.write_file(stamp, recipe)?;
    }
    Ok(folder)
}

/// Runs every part, also after one has failed, so that one run shows all that is wrong.
pub(crate) fn run_each<Part: ValueEnum + Copy>(parts: &[Part], run: fn(Part) -> Result) -> Result {
    let mut failed = Vec::new();
    for &part in parts {
        let name = part.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let start = Instant::now();
        eprintln!("== {name}");
        if let Err(error) = run(part) {
            eprintln!("error: {error}");
            failed.push(name.clone());
        }
        eprintln!("== {name} took {} s", start.elapsed().as_secs());
    }
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(", ")).into()) }
}

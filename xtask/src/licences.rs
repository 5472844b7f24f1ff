//! The licences of other people's code that a release holds.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use xshell::{Shell, cmd};

use crate::target::Target;
use crate::{Result, workspace};

pub(crate) const FILE: &str = "THIRD-PARTY-LICENSES.txt";

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    /// Absent for the workspace's own.
    source: Option<String>,
    manifest_path: PathBuf,
}

/// MinGW-w64's start-up code is linked into a binary for Windows.
const MINGW: &str = "/usr/share/doc/mingw-w64-x86-64-dev/copyright";

/// Those of all that the binary is built from.
pub(crate) fn of_binary(target: Target) -> Result<String> {
    let mut texts = of_crates(&target.tuple()?)?;
    if target == Target::Windows {
        texts += &format!("{}\nThe MinGW-w64 runtime\n\n{}\n", "=".repeat(80), workspace::shell()?.read_file(MINGW)?);
    }
    Ok(texts)
}

fn of_crates(target: &str) -> Result<String> {
    let shell = workspace::shell()?;
    let used =
        cmd!(shell, "cargo tree --package bromo-server --edges normal --prefix none --target {target}").read()?;
    let metadata = cmd!(shell, "cargo metadata --format-version 1 --filter-platform {target}").read()?;
    let Metadata { mut packages } = serde_json::from_str(&metadata)?;
    let title = |package: &Package| format!("{} v{}", package.name, package.version);
    packages.retain(|it| it.source.is_some() && used.lines().any(|line| line.starts_with(&title(it))));
    let titled = |it: &Package| format!("{} ({})", title(it), it.license.as_deref().unwrap_or("see below"));
    gather(&shell, packages.iter().map(|it| (titled(it), it.manifest_path.with_file_name(""))))
}

/// Those that are bundled into the extension, given a shell in its folder.
pub(crate) fn of_node_packages(shell: &Shell) -> Result<String> {
    let folders = cmd!(shell, "npm ls --omit=dev --all --parseable").read()?;
    let titled = |folder: &str| Some((folder.rsplit_once("node_modules")?.1[1..].to_owned(), Path::new(folder).into()));
    gather(shell, folders.lines().filter_map(titled))
}

/// Each text once, after the titles of the packages that have it in their folders.
fn gather(shell: &Shell, packages: impl Iterator<Item = (String, PathBuf)>) -> Result<String> {
    let is_licence = |file: &PathBuf| {
        let name = file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        file.is_file() && ["LICEN", "COPYING", "NOTICE"].iter().any(|start| name.starts_with(start))
    };
    let mut titles = BTreeMap::<_, Vec<_>>::new();
    for (title, folder) in packages {
        let files = shell.read_dir(folder)?.into_iter().filter(is_licence);
        let texts = files.map(|file| Ok(shell.read_file(file)?)).collect::<Result<Vec<_>>>()?;
        for text in if texts.is_empty() { vec![String::new()] } else { texts } {
            titles.entry(text).or_default().push(title.clone());
        }
    }
    Ok(titles.iter().map(|(text, titles)| format!("{}\n{}\n\n{text}\n", "=".repeat(80), titles.join("\n"))).collect())
}

//! Which files `bromo format` takes, and how each is to be formatted.

use std::collections::hash_map::Entry;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bromo_format::{Settings, Style};
use bromo_project::{Encoding, Formatting, FormattingReader, Problem, java_files_under, normalize};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::commands::no_sources;

pub(super) struct Selection {
    pub(super) files: Vec<File>,
    /// The folders that could not be searched.
    pub(super) problems: Vec<Problem>,
}

pub(super) struct File {
    pub(super) path: PathBuf,
    pub(super) encoding: Encoding,
    pub(super) settings: Settings,
}

/// Fails before any file is changed, if the settings of any are wrong.
pub(super) fn select(
    paths: &[PathBuf],
    base: &Path,
    style: Option<Style>,
    only_changed: bool,
) -> Result<Selection, Problem> {
    let mut paths: Vec<PathBuf> = paths.iter().map(|path| normalize(path)).collect();
    if paths.is_empty() {
        paths.push(Formatting::module_of(base).to_owned());
    }
    let mut problems = Vec::new();
    let mut found = Vec::new();
    for path in &paths {
        found.extend(sources_at(path, &mut problems)?);
    }
    if only_changed {
        let changed = changed_files(&paths)?;
        found.retain(|file| fs::canonicalize(file).is_ok_and(|file| changed.contains(&file)));
    }
    found.sort();
    found.dedup();

    let named: FxHashSet<&PathBuf> = paths.iter().collect();
    let mut module_of_folder: FxHashMap<&Path, &Path> = FxHashMap::default();
    let mut modules: FxHashMap<&Path, Formatting> = FxHashMap::default();
    let mut reader = FormattingReader::default();
    let mut files = Vec::new();
    for path in &found {
        let folder = path.parent().unwrap_or(path);
        let module = *module_of_folder.entry(folder).or_insert_with(|| Formatting::module_of(folder));
        let formatting = match modules.entry(module) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let formatting = place.insert(reader.read(module, None)?);
                style.inspect(|&style| formatting.choose(style));
                formatting
            }
        };
        if !formatting.excludes(path) && (named.contains(path) || !formatting.is_output_or_resource(path)) {
            files.push(File {
                path: path.clone(),
                encoding: formatting.encoding,
                settings: formatting.settings_for(path)?,
            });
        }
    }
    Ok(Selection { files, problems })
}

fn sources_at(path: &Path, problems: &mut Vec<Problem>) -> Result<Vec<PathBuf>, Problem> {
    if fs::metadata(path).map_err(|cause| Problem::unreadable(path, cause))?.is_dir() {
        let (files, unreadable) = java_files_under(path);
        problems.extend(unreadable);
        return if files.is_empty() { Err(no_sources(path)) } else { Ok(files) };
    }
    if path.extension().is_none_or(|extension| extension != "java") {
        return Err(Problem::error("bromo.option", format!("{} is neither a .java file nor a folder", path.display())));
    }
    Ok(vec![path.to_owned()])
}

/// The files that differ from the last commit, staged or not, and those that Git does not track. Links are resolved.
fn changed_files(paths: &[PathBuf]) -> Result<FxHashSet<PathBuf>, Problem> {
    let folders: FxHashSet<&Path> =
        paths.iter().filter_map(|it| if it.is_dir() { Some(&**it) } else { it.parent() }).collect();
    let mut changed = FxHashSet::default();
    for folder in folders {
        let top = PathBuf::from(git(folder, &["rev-parse", "--show-toplevel"])?.trim_end_matches(['\r', '\n']));
        let status = git(folder, &["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", "--", "."])?;
        let names = status.split('\0').filter_map(|entry| entry.get("XY ".len()..));
        changed.extend(names.filter_map(|name| fs::canonicalize(top.join(name)).ok()));
    }
    Ok(changed)
}

fn git(folder: &Path, arguments: &[&str]) -> Result<String, Problem> {
    let failure =
        |cause: &str| Problem::error("bromo.option", format!("--changed needs Git and a repository: {cause}"));
    let output = Command::new("git").arg("-C").arg(folder).args(arguments).output();
    let output = output.map_err(|cause| failure(&format!("cannot run git: {cause}")))?;
    if !output.status.success() {
        return Err(failure(String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

//! Which files `bromo format` takes, and how each is to be formatted.

use std::fs;
use std::path::{Path, PathBuf};

use bromo_format::Settings;
use bromo_project::{Encoding, Formatting, Problem, java_files_under, normalize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::git;
use super::modules::Modules;
use crate::commands::no_sources;

pub(super) struct Selection {
    pub(super) files: Vec<File>,
    /// The folders that could not be searched, and warnings about the styles.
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
    mut modules: Modules,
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
        let changed = git::changed_files(&paths)?;
        found.retain(|file| fs::canonicalize(file).is_ok_and(|file| changed.contains(&file)));
    }
    found.sort();
    found.dedup();

    let named: FxHashSet<&PathBuf> = paths.iter().collect();
    let mut module_of_folder: FxHashMap<&Path, &Path> = FxHashMap::default();
    let mut changed_since: FxHashMap<String, FxHashSet<PathBuf>> = FxHashMap::default();
    let mut files = Vec::new();
    for path in &found {
        let folder = path.parent().unwrap_or(path);
        let module = *module_of_folder.entry(folder).or_insert_with(|| Formatting::module_of(folder));
        let formatting = modules.formatting(module)?;
        let is_named = named.contains(path);
        if formatting.excludes(path) || !is_named && formatting.is_output_or_resource(path) {
            continue;
        }
        if let Some(reference) = formatting.checked_since().filter(|_| !is_named && !only_changed) {
            if !changed_since.contains_key(reference) {
                changed_since.insert(reference.to_owned(), git::changed_since(reference, module)?);
            }
            if !fs::canonicalize(path).is_ok_and(|file| changed_since[reference].contains(&file)) {
                continue;
            }
        }
        files.push(File {
            path: path.clone(),
            encoding: formatting.encoding,
            settings: modules.settings_for(module, path)?,
        });
    }
    problems.extend(modules.warnings);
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

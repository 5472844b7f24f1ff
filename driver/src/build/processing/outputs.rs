//! The files that processors write.
//!
//! They write to an empty folder, so that none finds what an earlier run has left, and a run that fails spoils nothing.
//! From there, files move to the cache. Resources are copied among the class files once those are up to date.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use bromo_project::{Problem, SourceSet, Stamp, cache};

use super::record::{self, Origin, Output, Record};
use crate::build::output;
use crate::{Compilation, Diagnostic};

/// The folders that javac is given for its output.
pub(in crate::build) struct Staging {
    pub(in crate::build) sources: PathBuf,
    pub(in crate::build) classes: PathBuf,
}

impl Staging {
    pub(in crate::build) fn of(set: &SourceSet) -> Self {
        Self { sources: set.cache.join("staging/sources"), classes: set.cache.join("staging/classes") }
    }

    pub(in crate::build) fn empty(set: &SourceSet) -> Result<Self, Problem> {
        let _absent = fs::remove_dir_all(set.cache.join("staging"));
        let staging = Self::of(set);
        let of_modules = set.modules().map(|(name, _)| staging.classes.join(name));
        for folder in [staging.sources.clone(), staging.classes.clone()].into_iter().chain(of_modules) {
            fs::create_dir_all(&folder).map_err(|cause| Problem::unwritable(&folder, cause))?;
        }
        Ok(staging)
    }

    /// All that has been written, each file by the place where it is kept.
    pub(super) fn files(&self, set: &SourceSet) -> BTreeMap<PathBuf, PathBuf> {
        let staged = files_under(&self.sources).into_iter().chain(files_under(&self.classes));
        staged.filter_map(|file| Some((self.place_for(&file, set)?, file))).collect()
    }

    pub(super) fn place_for(&self, staged: &Path, set: &SourceSet) -> Option<PathBuf> {
        moved(staged, &self.sources, &set.generated_folder())
            .or_else(|| moved(staged, &self.classes, &resource_folder(set)))
    }

    /// Has classes and diagnostics name the files where they are kept.
    pub(super) fn relocate(&self, compilation: &mut Compilation, set: &SourceSet) {
        for class in &mut compilation.classes {
            class.path = moved(&class.path, &self.classes, &set.output).unwrap_or_else(|| class.path.clone());
        }
        for file in compilation.diagnostics.iter_mut().filter_map(|it: &mut Diagnostic| it.file.as_mut()) {
            file.path = self.place_for(&file.path, set).unwrap_or_else(|| file.path.clone());
        }
    }
}

impl Record {
    /// Takes in a run of javac that has compiled the whole source set, with all its processors.
    pub(in crate::build) fn take_compilation(
        &mut self,
        staging: &Staging,
        compilation: &mut Compilation,
        set: &SourceSet,
    ) -> Result<(), Problem> {
        staging.relocate(compilation, set);
        (self.digest, self.warnings) = Default::default();
        if compilation.has_errors() {
            return self.keep_for_editing(staging, set);
        }
        self.resources.clear();
        self.note_resources(&compilation.events, set);
        let files = staging.files(set);
        self.remove_all_but(&files.keys().collect(), set)?;
        files.into_iter().try_for_each(|(file, staged)| self.keep(file, &staged, Output::of_unknown_origin()))
    }

    /// After a failure. Where no whole run is recorded, what this one has generated is the best that names can resolve to.
    pub(super) fn keep_for_editing(&mut self, staging: &Staging, set: &SourceSet) -> Result<(), Problem> {
        if self.has_seen_every_file() {
            return Ok(());
        }
        let folder = set.generated_folder();
        fs::create_dir_all(&folder).map_err(|cause| Problem::unwritable(&folder, cause))?;
        let mut sources = staging.files(set).into_iter().filter(|(file, _)| file.starts_with(&folder));
        sources.try_for_each(|(file, staged)| self.keep(file, &staged, Output::of_unknown_origin()))
    }

    /// A file whose content is the same keeps its stamp, and so is not compiled again.
    pub(super) fn keep(&mut self, file: PathBuf, staged: &Path, output: Output) -> Result<(), Problem> {
        copy_if_different(staged, &file)?;
        let stamp = Stamp::of(&file);
        self.outputs.insert(file, Output { stamp, ..output });
        Ok(())
    }

    /// Also removes the files that no record knows of.
    pub(super) fn remove_all_but(&mut self, kept: &BTreeSet<&PathBuf>, set: &SourceSet) -> Result<(), Problem> {
        self.outputs.retain(|file, _| kept.contains(file));
        for folder in [set.generated_folder(), resource_folder(set)] {
            fs::create_dir_all(&folder).map_err(|cause| Problem::unwritable(&folder, cause))?;
            for file in files_under(&folder).iter().filter(|file| !kept.contains(file)) {
                fs::remove_file(file).map_err(|cause| Problem::unwritable(file, cause))?;
            }
        }
        Ok(())
    }

    /// Makes the generated resources among the class files those of this record.
    pub(in crate::build) fn publish(&mut self, set: &SourceSet) -> Result<(), Problem> {
        let folder = resource_folder(set);
        let copies: BTreeMap<PathBuf, &PathBuf> =
            self.outputs.keys().filter_map(|file| Some((moved(file, &folder, &set.output)?, file))).collect();
        self.published.iter().filter(|it| !copies.contains_key(*it)).try_for_each(|it| output::remove(it, set))?;
        for (copy, file) in &copies {
            copy.parent().into_iter().try_for_each(|folder| set.check_output_folder(folder))?;
            copy_if_different(file, copy)?;
        }
        if self.published.iter().eq(copies.keys()) {
            return Ok(());
        }
        self.published = copies.into_keys().collect();
        self.write(set)
    }

    /// For a source set that has no processors any more.
    pub(in crate::build) fn discard(self, set: &SourceSet) -> Result<(), Problem> {
        self.published.iter().try_for_each(|copy| output::remove(copy, set))?;
        let _absent = [set.generated_folder(), resource_folder(set)].map(fs::remove_dir_all);
        fs::remove_file(record::path(set)).map_err(|cause| Problem::unwritable(&record::path(set), cause))
    }
}

impl Output {
    pub(super) fn of_unknown_origin() -> Self {
        Self { origin: Origin::Unknown, package: None, is_aggregated: false, stamp: None }
    }
}

fn resource_folder(set: &SourceSet) -> PathBuf {
    set.cache.join("generated-resources")
}

fn moved(file: &Path, from: &Path, to: &Path) -> Option<PathBuf> {
    Some(to.join(file.strip_prefix(from).ok()?))
}

fn copy_if_different(from: &Path, to: &Path) -> Result<(), Problem> {
    let bytes = bromo_project::read_file(from)?;
    if fs::read(to).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    cache::write_atomically(to, &bytes).map_err(|cause| Problem::unwritable(to, cause))
}

pub(in crate::build) fn files_under(folder: &Path) -> Vec<PathBuf> {
    let (mut files, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let is_folder = entry.file_type().is_ok_and(|it| it.is_dir());
            if is_folder { &mut pending } else { &mut files }.push(entry.path());
        }
    }
    files
}

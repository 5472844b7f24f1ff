//! Changing the class files on disk, and the ledger with them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use bromo_analysis::reads::{Api, ApiChanges};
use bromo_project::{Problem, SourceSet, Stamp, cache};

use super::changes::Changes;
use super::ledger::{Ledger, Record};
use super::packed::Packed;
use crate::{ClassOutput, Compilation};

/// Without a ledger, nothing is known of the classes that are there. A folder that the user named may hold other
/// things, and is left as it is.
pub(super) fn prepare(set: &SourceSet, has_ledger: bool) -> Result<(), Problem> {
    if !has_ledger && set.output.starts_with(&set.cache) {
        let _absent = fs::remove_dir_all(&set.output);
    }
    for folder in set.class_folders() {
        set.check_output_folder(&folder)?;
        fs::create_dir_all(&folder).map_err(|cause| Problem::unwritable(&folder, cause))?;
    }
    Ok(())
}

/// The records stay until the dependents of these files have compiled without them.
pub(super) fn remove_classes_of<'a>(
    deleted: impl Iterator<Item = &'a PathBuf>,
    ledger: &Ledger,
    set: &SourceSet,
) -> Result<(), Problem> {
    let classes = deleted.filter_map(|file| ledger.files.get(file)).flat_map(|record| &record.classes);
    classes.into_iter().try_for_each(|(class, _)| remove(class, set))
}

/// Takes in the classes of files that have compiled with no error. Returns the class files that changed.
pub(super) fn commit(
    compiled: &BTreeSet<PathBuf>,
    Compilation { classes, mut reads, .. }: Compilation,
    changes: &Changes,
    ledger: &mut Ledger,
    set: &SourceSet,
) -> Result<Vec<PathBuf>, Problem> {
    let folders: BTreeSet<_> = classes.iter().filter_map(|class| class.path.parent()).collect();
    folders.into_iter().try_for_each(|folder| set.check_output_folder(folder))?;
    let mut api_changes = changes.beside_classes(compiled, ledger);
    if ledger.history.version.is_some() {
        let replaced = compiled.iter().chain(&changes.deleted).filter_map(|file| ledger.files.get(file));
        let (old, new) =
            (replaced.flat_map(|record| record.api.iter()), classes.iter().filter_map(|it| it.api.as_ref()));
        api_changes.extend(&ApiChanges::between(old, new));
    }
    ledger.history.add(&api_changes);
    let mut written = Vec::new();
    let mut classes_of = BTreeMap::<PathBuf, (Vec<_>, Vec<Api>)>::new();
    for ClassOutput { path, source, bytes, api } in classes {
        if fs::read(&path).ok().is_none_or(|old| old != bytes) {
            cache::write_atomically(&path, &bytes).map_err(|cause| Problem::unwritable(&path, cause))?;
            written.push(path.clone());
        }
        let stamp = Stamp::of(&path);
        // Where javac runs the processors, it makes all their classes again with any file, so any will do to record them.
        let source = if compiled.contains(&source) { source } else { compiled.first().cloned().unwrap_or(source) };
        let (classes, apis) = classes_of.entry(source).or_default();
        classes.push((path, stamp));
        apis.extend(api);
    }
    let current: BTreeSet<PathBuf> = classes_of.values().flat_map(|it| &it.0).map(|(class, _)| class.clone()).collect();
    for file in compiled {
        let old = ledger.files.remove(file);
        let mut outdated = old.iter().flat_map(|record| &record.classes).filter(|(class, _)| !current.contains(class));
        outdated.try_for_each(|(class, _)| remove(class, set))?;
        if let Some(version) = changes.dirty.get(file).cloned().or(old.map(|record| record.version)) {
            let (classes, api) = classes_of.remove(file).unwrap_or_default();
            let (api, reads) = (Packed::new(&api), reads.remove(file).as_ref().map(Packed::new));
            ledger.files.insert(file.clone(), Record { version, classes, api, reads, is_stale: false });
        }
    }
    ledger.files.retain(|file, _| !changes.deleted.contains(file));
    Ok(written)
}

/// Also removes the folders that this leaves empty, since javac takes a folder for a package.
pub(super) fn remove(class: &Path, set: &SourceSet) -> Result<(), Problem> {
    // If a new link leads out of the project, the file there is not the class that was written.
    if class.parent().is_some_and(|folder| set.check_output_folder(folder).is_err()) {
        return Ok(());
    }
    match fs::remove_file(class) {
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => return Err(Problem::unwritable(class, cause)),
        Ok(()) | Err(_) => {}
    }
    let roots = set.class_folders();
    let is_package = |folder: &&Path| roots.iter().any(|root| folder.starts_with(root) && folder != root);
    let _not_empty = class.ancestors().skip(1).take_while(is_package).try_for_each(fs::remove_dir);
    Ok(())
}

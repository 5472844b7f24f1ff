//! From the kept targets to descriptions of source sets.

use std::fs;
use std::path::{Path, PathBuf};

use super::kept::{self, KeptModel, Target};
use super::{PACKAGE_FILES, Query, file_in, problem};
use crate::model::described::{Build, Description, Paths};
use crate::model::import::Need;
use crate::{Problem, Severity, Stamp, cache, java_files_under, unpack_sources};

/// It is written last, and holds the stamp of the jar that its folder was unpacked from.
const STAMP_FILE: &str = "stamp";

pub(super) fn describe(root: &Path, model: &KeptModel, fingerprint: u64) -> Build {
    let (mut descriptions, mut problems, mut lacking) = (Vec::new(), Vec::new(), Vec::new());
    for target in &model.targets {
        let mut description = description_of(root, target);
        for jar in target.source_jars.iter().filter(|jar| jar.exists()) {
            match unpacked(root, jar) {
                Ok(folder) => {
                    description.listed_files.get_or_insert_default().extend(java_files_under(&folder).0);
                    description.sources.push(folder);
                }
                Err(problem) => problems.push(problem),
            }
        }
        if target.missing_input(root).is_some() {
            description.gap = Some(Query::for_inputs(root, fingerprint, vec![target.label.clone()]).gap());
            lacking.push(target.label.clone());
        }
        descriptions.push(description);
    }
    problems.extend(model.failure.iter().map(|errors| {
        let message = format!("Bazel cannot analyze some targets, so their files are left out\n{errors}");
        Problem { severity: Severity::Warning, ..problem(root, message) }
    }));
    Build {
        descriptions,
        inputs: model.targets.iter().flat_map(|target| &target.source_jars).cloned().collect(),
        main_class: None,
        problems,
        skipped: Vec::new(),
        need: (!lacking.is_empty()).then(|| Need::Bazel(Query::for_inputs(root, fingerprint, lacking))),
    }
}

fn description_of(root: &Path, target: &Target) -> Description {
    let label = target.label.trim_start_matches(['@', '/']);
    let (package, name) = label.split_once(':').unwrap_or((label, ""));
    let package = root.join(package);
    let paths = Paths { source_sets: target.dependencies.clone(), libraries: target.libraries.clone() };
    Description {
        name: name.to_owned(),
        build_file: file_in(&package, &PACKAGE_FILES).unwrap_or_else(|| package.join(PACKAGE_FILES[0])),
        is_test: target.is_test,
        sources: target.roots.clone(),
        listed_files: Some(target.sources.clone()),
        compile: paths.clone(),
        run: paths,
        processors: Some(target.processor_path.clone()),
        arguments: target.options.clone(),
        ..Description::default()
    }
}

/// The folder in the cache that has the jar's sources.
fn unpacked(root: &Path, jar: &Path) -> Result<PathBuf, Problem> {
    let folder = kept::folder(root).join("sources").join(cache::name_for(jar));
    let (stamp_file, stamp) = (folder.join(STAMP_FILE), format!("{:?}", Stamp::of(jar)));
    if fs::read_to_string(&stamp_file).ok().as_ref() != Some(&stamp) {
        let _absent = fs::remove_dir_all(&folder);
        unpack_sources(jar, &folder)?;
        cache::write_atomically(&stamp_file, stamp.as_bytes()).map_err(|it| Problem::unwritable(&stamp_file, it))?;
    }
    Ok(folder)
}

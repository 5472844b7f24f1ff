//! What annotation processors mean for a project's model. They run only in a build, and only in a trusted folder.

use std::path::PathBuf;

use super::files::Found;
use super::{Project, SourceSet, lombok};
use crate::{Problem, trust};

const UNTRUSTED: &str = "the project's annotation processors do not run until `bromo trust` allows them";

pub(super) fn configure(project: &mut Project) {
    let is_trusted = trust::is_trusted(&project.root);
    let mut wants_processors = false;
    find_own_processors(&mut project.source_sets);
    for set in &mut project.source_sets {
        let is_on = set.options.value_of("-proc:") != Some("none") && !set.files.is_empty();
        set.may_run_processors = is_trusted && is_on;
        let names_others = set.options.names_processors() && !set.options.has_only_lombok_as_processor();
        wants_processors |= is_on && (names_others || !set.own_processors.is_empty());

        // What the build tool generated serves until a build of our own has run them.
        let own = set.generated_folder();
        if let Some(folder) = [Some(&own), set.generated_by_build.as_ref()].into_iter().flatten().find(|it| it.is_dir())
        {
            let mut found = Found::default();
            found.add_sources(folder, folder, &globset::GlobSet::empty());
            found.files.sort();
            found.files.retain(|file| !set.contains(file));
            set.generated_files = found.files;
            project.folders.extend(found.folders.into_iter().filter(|_| *folder != own));
        }
    }
    lombok::configure(project);
    wants_processors |=
        project.source_sets.iter().any(|set| set.lombok.as_ref().is_some_and(|it| it.obstacle().is_some()));
    project.problems.extend((wants_processors && !is_trusted).then(|| Problem::warning("bromo.untrusted", UNTRUSTED)));
}

/// Without a path of their own, processors are looked for on the class path, where other source sets are too.
fn find_own_processors(sets: &mut [SourceSet]) {
    let provides =
        |set: &SourceSet| set.original_resources().iter().any(|it| it.join(SourceSet::PROCESSOR_SERVICE).is_file());
    let is_provider: Vec<_> = sets.iter().map(provides).collect();
    for index in 0..sets.len() {
        let SourceSet { options, dependencies, .. } = &sets[index];
        if options.processor_path.is_none() && dependencies.iter().any(|&it| is_provider[it]) {
            let folders = |&it: &usize| [sets[it].class_folders(), sets[it].original_resources()].concat();
            sets[index].own_processors = dependencies.iter().flat_map(folders).collect();
        }
    }
}

impl SourceSet {
    /// The file in which a library names its annotation processors.
    pub const PROCESSOR_SERVICE: &str = "META-INF/services/javax.annotation.processing.Processor";

    /// They are there before any build has copied them.
    pub(super) fn original_resources(&self) -> Vec<PathBuf> {
        self.copied_resources.as_ref().map_or_else(|| self.resources.clone(), |it| it.folders().cloned().collect())
    }

    /// Where a build puts the sources that annotation processors generate.
    pub fn generated_folder(&self) -> PathBuf {
        self.cache.join("generated")
    }
}

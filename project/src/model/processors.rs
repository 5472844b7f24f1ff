//! What annotation processors mean for a project's model. They run only in a build, and only in a trusted folder.

use std::path::PathBuf;

use super::files::Found;
use super::{Project, SourceSet, lombok};
use crate::{Problem, trust};

const UNTRUSTED: &str = "the project's annotation processors do not run until `bromo trust` allows them";

pub(super) fn configure(project: &mut Project) {
    let is_trusted = trust::is_trusted(&project.root);
    let mut wants_processors = false;
    for set in &mut project.source_sets {
        let is_on = set.options.value_of("-proc:") != Some("none") && !set.files.is_empty();
        set.may_run_processors = is_trusted && is_on;
        wants_processors |= is_on && set.options.names_processors();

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
    wants_processors |= project.source_sets.iter().any(|set| set.lombok.is_some());
    project.problems.extend((wants_processors && !is_trusted).then(|| Problem::warning("bromo.untrusted", UNTRUSTED)));
}

impl SourceSet {
    /// Where a build puts the sources that annotation processors generate.
    pub fn generated_folder(&self) -> PathBuf {
        self.cache.join("generated")
    }
}

//! What annotation processors mean for a project's model. They run only in a build, and only in a trusted folder.

use std::path::{Path, PathBuf};

use super::files::Found;
use super::{Project, SourceSet};
use crate::{Problem, trust};

const LOMBOK: &str = "members that Lombok generates are not known to bromo, so the errors that they could explain are \
                      left to javac, on save and in `bromo build`";
const UNTRUSTED: &str = "the project's annotation processors do not run until `bromo trust` allows them";

pub(super) fn configure(project: &mut Project) {
    let is_trusted = trust::is_trusted(&project.root);
    let (mut wants_processors, mut uses_lombok) = (false, false);
    for index in 0..project.source_sets.len() {
        let sees_lombok = project.with_dependencies(index).any(has_lombok);
        let set = &mut project.source_sets[index];
        let is_on = set.options.value_of("-proc:") != Some("none") && !set.files.is_empty();
        (set.may_run_processors, set.uses_lombok) = (is_trusted && is_on, sees_lombok);
        wants_processors |= is_on && (set.options.names_processors() || has_lombok(set));
        uses_lombok |= sees_lombok;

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
    project.problems.extend(uses_lombok.then(|| Problem::warning("bromo.lombok", LOMBOK)));
    project.problems.extend((wants_processors && !is_trusted).then(|| Problem::warning("bromo.untrusted", UNTRUSTED)));
}

impl SourceSet {
    /// Where a build puts the sources that annotation processors generate.
    pub fn generated_folder(&self) -> PathBuf {
        self.cache.join("generated")
    }
}

fn has_lombok(set: &SourceSet) -> bool {
    set.options.class_path.iter().flatten().chain(&set.options.module_path).any(|library| is_lombok(library))
}

/// `lombok.jar` or `lombok-1.18.42.jar`, and not `lombok-mapstruct-binding`.
pub fn is_lombok(library: &Path) -> bool {
    let rest = library.file_stem().and_then(|stem| stem.to_str()?.strip_prefix("lombok"));
    rest.is_some_and(|rest| !rest.trim_start_matches('-').starts_with(char::is_alphabetic))
}

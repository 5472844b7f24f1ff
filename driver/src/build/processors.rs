//! The annotation processors that a build runs.

use std::path::{Path, PathBuf};

use bromo_classfile::Archive;
use bromo_project::{SourceSet, is_lombok};

pub(crate) struct Processors {
    pub(super) path: Vec<PathBuf>,
    /// Whether they must see every file at once. Lombok changes one class at a time; any other may sum up many.
    pub(crate) need_all_files: bool,
}

impl Processors {
    /// Absent unless the folder is trusted. Without a path of their own, processors are on the class path.
    pub(crate) fn of(set: &SourceSet) -> Option<Self> {
        let options = set.may_run_processors.then_some(&set.options)?;
        let libraries = || {
            set.own_processors
                .iter()
                .chain(options.class_path.iter().flatten())
                .chain(&options.module_path)
                .cloned()
                .collect()
        };
        let path: Vec<PathBuf> = options.processor_path.clone().unwrap_or_else(libraries);
        let providers: Vec<_> = path.iter().filter(|library| provides_processor(library)).collect();
        let need_all_files = options.has("-processor") || providers.iter().any(|library| !is_lombok(library));
        (need_all_files || !providers.is_empty()).then_some(Self { path, need_all_files })
    }
}

/// Whether a source set has processors that may generate sources, and that a build would run for the first time.
pub fn awaits_processors(set: &SourceSet) -> bool {
    !set.generated_folder().is_dir() && Processors::of(set).is_some_and(|it| it.need_all_files)
}

pub(crate) fn provides_processor(library: &Path) -> bool {
    library.join(SourceSet::PROCESSOR_SERVICE).is_file()
        || Archive::open(library).is_ok_and(|jar| jar.names().any(|name| name == SourceSet::PROCESSOR_SERVICE))
}

/// Whether it has a processor, or handlers that Lombok would load.
pub(crate) fn works_beside_lombok(library: &Path) -> bool {
    let is_service = |name: &str| name == SourceSet::PROCESSOR_SERVICE || name.starts_with("META-INF/services/lombok.");
    library.join(SourceSet::PROCESSOR_SERVICE).is_file()
        || Archive::open(library).is_ok_and(|jar| jar.names().any(is_service))
}

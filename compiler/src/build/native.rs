//! The native engine's part in a build.

use std::any::Any;
use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use bromo_project::{Problem, Selection, SourceSet};

use super::plan::Upstream;
use super::settings::Settings;
use crate::native::{ClassBytes, Target};
use crate::{ClassOutput, Compilation, Diagnostic};

/// Checks the selected files, and has [`crate::native::generate`] make the classes of those without errors. It calls
/// the function after each file.
pub type FrontEnd = fn(&Selection, &Target, Option<Kept>, &(dyn Fn() + Sync)) -> Result<Compiled, Problem>;

/// Whatever would make a front end's next run quicker. It comes back only with the same source set, options and
/// libraries. The sources may be others.
pub type Kept = Box<dyn Any + Send>;

pub struct Compiled {
    pub diagnostics: Vec<Diagnostic>,
    /// By source file.
    pub classes: Vec<(PathBuf, Vec<ClassBytes>)>,
    pub kept: Option<Kept>,
}

pub(super) struct Native {
    front_end: FrontEnd,
    /// From the last run, with a hash of what that compiled against.
    kept: Option<(u64, Kept)>,
}

impl Native {
    pub(super) fn new(front_end: FrontEnd) -> Self {
        Self { front_end, kept: None }
    }

    pub(super) fn forget(&mut self) {
        self.kept = None;
    }

    /// `read` has the files to compile, and all those of the source set whose declarations they may need.
    pub(super) fn compile(
        &mut self,
        (set, settings, upstream): (&SourceSet, &Settings, &Upstream<'_>),
        (files, read): (&BTreeSet<PathBuf>, BTreeSet<PathBuf>),
        on_file: &(dyn Fn() + Sync),
    ) -> Result<Compilation, Problem> {
        let key = hash_of_libraries(settings, upstream);
        let earlier = self.kept.take().and_then(|(then, kept)| (then == key).then_some(kept));
        let mut part = set.clone();
        (part.files, part.dependencies) = (read.into_iter().collect(), Vec::new());
        (part.options.class_path, part.options.module_path) =
            (Some(settings.class_path.clone()), settings.module_path.clone());
        let target = Target::new(&set.options, set.level).for_debugging(&set.options);
        let Compiled { diagnostics, classes, kept } =
            (self.front_end)(&Selection::within(part, files.iter().cloned()), &target, earlier, on_file)?;
        self.kept = kept.map(|kept| (key, kept));
        let of_file = |(source, classes): (PathBuf, Vec<ClassBytes>)| {
            let is_modular = set.modules().next().is_some();
            classes.into_iter().map(move |it| ClassOutput {
                path: it.path_in(&set.output, is_modular),
                source: source.clone(),
                bytes: it.bytes,
            })
        };
        Ok(Compilation { diagnostics, classes: classes.into_iter().flat_map(of_file).collect() })
    }
}

/// The classes of other source sets are libraries too.
fn hash_of_libraries(settings: &Settings, upstream: &Upstream<'_>) -> u64 {
    let mut hash = DefaultHasher::new();
    settings.hash.hash(&mut hash);
    upstream.values().for_each(|record| (&record.classes, record.compiled_face).hash(&mut hash));
    hash.finish()
}

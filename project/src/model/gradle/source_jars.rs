//! Having Gradle fetch the sources of libraries, for an editor to show.

use std::fs;
use std::path::{Path, PathBuf};

use super::invocation;
use super::kept::KeptModel;
use crate::model::import::Tool;
use crate::{Problem, cache};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct SourceJars {
    root: PathBuf,
    /// A hash of the libraries' paths. Some publish no sources, so Gradle is asked once for each set of libraries.
    libraries: String,
}

impl SourceJars {
    pub(super) fn if_new(root: &Path, model: &KeptModel) -> Option<Self> {
        let paths: Vec<_> = model.fetched_libraries().iter().map(|it| it.as_os_str().as_encoded_bytes()).collect();
        let jars = Self { root: root.to_owned(), libraries: cache::hash(&paths.concat()).to_string() };
        let was_asked = fs::read_to_string(jars.record()).is_ok_and(|asked| asked == jars.libraries);
        (!paths.is_empty() && !was_asked).then_some(jars)
    }

    pub(in crate::model) fn run(&self, gradle: &Tool) -> Result<(), Problem> {
        let folder = cache::folder_for("gradle", &self.root);
        let outcome = invocation::run_script(gradle, &self.root, &[":bromoSources"], Some(&folder))?;
        if !outcome.has_succeeded {
            let message = format!(
                "Gradle could not fetch the sources of the libraries, so go to definition decompiles their classes\n{}",
                invocation::cause_in(&outcome.log)
            );
            return Err(Problem::warning("bromo.gradle.sources", message));
        }
        let record = self.record();
        cache::write_atomically(&record, self.libraries.as_bytes()).map_err(|cause| Problem::unwritable(&record, cause))
    }

    fn record(&self) -> PathBuf {
        cache::folder_for("gradle", &self.root).join("sources-asked")
    }
}

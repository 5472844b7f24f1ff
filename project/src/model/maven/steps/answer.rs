//! What Maven has told of a module when it last generated code for it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::{Problem, cache};

#[derive(Serialize, Deserialize)]
pub(in crate::model::maven) struct Answer {
    /// The source roots, with those that plug-ins have added.
    pub(in crate::model::maven) sources: Vec<PathBuf>,
    pub(in crate::model::maven) test_sources: Vec<PathBuf>,
    /// Those that plug-ins have set.
    pub(in crate::model::maven) properties: BTreeMap<String, String>,
}

impl Answer {
    pub(in crate::model::maven) fn read(pom: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(file(pom)).ok()?).ok()
    }

    pub(super) fn write(&self, pom: &Path) -> Result<(), Problem> {
        let file = file(pom);
        let bytes = serde_json::to_vec(self).map_err(|cause| Problem::unwritable(&file, cause))?;
        cache::write_atomically(&file, &bytes).map_err(|cause| Problem::unwritable(&file, cause))
    }
}

/// It lies with the records of the module's steps, so that neither outlives the other.
fn file(pom: &Path) -> PathBuf {
    cache::folder_for("steps", pom).join("answer-1.json")
}

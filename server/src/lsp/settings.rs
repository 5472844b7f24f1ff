//! The editor's settings. A key may be added here, but never changed.

use std::path::PathBuf;

use bromo_project::Problem;
use serde::Deserialize;
use serde_json::Value;

pub(super) const SECTION: &str = "bromo";

/// From `initializationOptions`, or from the section of the configuration. Keys for the editor's own use are skipped.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Settings {
    jdk: Option<PathBuf>,
    doclint: Option<bool>,
    compile_on_save: Option<bool>,
    build_steps: Option<bool>,
}

impl Settings {
    pub(super) fn read(section: &Value) -> Result<Self, Problem> {
        // Lua has one empty table for both kinds.
        if section.is_null() || section.as_array().is_some_and(Vec::is_empty) {
            return Ok(Self::default());
        }
        serde_path_to_error::deserialize(section.get(SECTION).unwrap_or(section)).map_err(|error| {
            let message = format!("the setting `{SECTION}.{}` is wrong: {}; correct it", error.path(), error.inner());
            Problem::error("bromo.setting", message)
        })
    }

    /// These, and `earlier` where these are silent.
    pub(super) fn over(self, earlier: &Self) -> Self {
        Self {
            jdk: self.jdk.filter(|jdk| !jdk.as_os_str().is_empty()).or_else(|| earlier.jdk.clone()),
            doclint: self.doclint.or(earlier.doclint),
            compile_on_save: self.compile_on_save.or(earlier.compile_on_save),
            build_steps: self.build_steps.or(earlier.build_steps),
        }
    }

    pub(super) fn for_workspace(&self) -> bromo_driver::Settings {
        bromo_driver::Settings { jdk: self.jdk.clone(), doclint: self.doclint.unwrap_or(false) }
    }

    pub(super) fn runs_build_steps(&self) -> bool {
        self.build_steps.unwrap_or(true)
    }

    pub(super) fn compiles_on_save(&self) -> bool {
        self.compile_on_save.unwrap_or(true)
    }
}

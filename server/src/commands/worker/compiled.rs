//! What a run of either engine gives.

use std::collections::BTreeMap;
use std::path::PathBuf;

use bromo_driver::target::Usage;

use super::inputs::Source;

/// By their names in a jar.
pub(super) type Files = BTreeMap<String, Vec<u8>>;

#[derive(Default)]
pub(super) struct Compiled {
    pub(super) has_failed: bool,
    /// The diagnostics, in javac's layout.
    pub(super) log: String,
    /// With any resources that processors have written.
    pub(super) classes: Files,
    pub(super) native_headers: Files,
    pub(super) generated: Files,
    /// With the generated ones.
    pub(super) sources: Vec<Source>,
    /// By source. It lacks those that the native engine could not read.
    pub(super) usages: BTreeMap<PathBuf, Usage>,
}

impl Compiled {
    pub(super) fn knows_all_usages(&self) -> bool {
        self.sources.iter().all(|source| self.usages.contains_key(&source.path))
    }
}

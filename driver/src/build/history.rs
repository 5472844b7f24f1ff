//! How a source set's class files have changed from build to build, for the source sets that are compiled against them.

use std::hash::{BuildHasher, RandomState};

use bromo_analysis::reads::ApiChanges;
use serde::{Deserialize, Serialize};

use super::packed::Packed;

/// A source set that has missed more changes than this is compiled whole.
const KEPT_CHANGES: usize = 32;

/// Stands for the API that a source set's class files had at one time. No other has the same number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct ApiVersion(u64);

#[derive(Default, Serialize, Deserialize)]
pub(super) struct History {
    /// Absent until the source set has been built.
    pub(super) version: Option<ApiVersion>,
    /// Each with the version that it was made to, from the earliest to the latest.
    changes: Vec<(ApiVersion, Packed<ApiChanges>)>,
}

impl History {
    /// Takes in a build. The first has nothing to be compared with.
    pub(super) fn add(&mut self, changes: &ApiChanges) {
        if self.version.is_some() && changes.is_empty() {
            return;
        }
        let next = ApiVersion(RandomState::new().hash_one(self.version));
        self.changes.extend(self.version.replace(next).map(|before| (before, Packed::new(changes))));
        self.changes.drain(..self.changes.len().saturating_sub(KEPT_CHANGES));
    }

    /// Adds all that has changed after a version.
    pub(super) fn add_changes_since(&self, seen: Option<ApiVersion>, changes: &mut ApiChanges) {
        if seen == self.version {
            return;
        }
        match self.changes.iter().position(|&(before, _)| Some(before) == seen) {
            Some(first) => self.changes[first..].iter().for_each(|(_, change)| changes.extend(change)),
            None => changes.extend(&ApiChanges::everything()),
        }
    }
}

//! The workspace at one moment, as the editor's features see it.

use std::ops::Deref;
use std::path::Path;

use bromo_project::Problem;

use crate::navigation::Locate;
use crate::{Location, Source};

/// Immutable, and cheap to clone.
#[derive(Clone, Default)]
pub struct View(bromo_driver::View);

impl From<bromo_driver::View> for View {
    fn from(view: bromo_driver::View) -> Self {
        Self(view)
    }
}

impl Deref for View {
    type Target = bromo_driver::View;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl View {
    /// A view to try edits on, in which these files have new versions.
    pub(crate) fn with_sources(&self, sources: &[(&Path, Source)]) -> Self {
        Self(self.0.with_sources(sources))
    }

    /// A view that also has a library's source that no editor has open.
    #[must_use]
    pub fn with_library_source(&self, file: &Path) -> Self {
        Self(self.0.with_library_source(file))
    }

    /// The top-level class that a binary name begins with, in the first project that has it or can use it.
    pub fn class_location(&self, binary_name: &str) -> Result<Option<Location>, Problem> {
        let mut snapshots = self.snapshots();
        snapshots.find_map(|snapshot| snapshot.class_location(binary_name).transpose()).transpose()
    }
}

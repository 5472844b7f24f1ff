//! Classes that a function gives, such as those of a running JVM.

use std::path::Path;

use super::Store;
use crate::Cause;
use crate::bytes::Bytes;

pub(super) struct Provided<F>(pub(super) F);

impl<F: Fn(&str) -> Option<Vec<u8>> + Send + Sync> Store for Provided<F> {
    fn path(&self) -> &Path {
        Path::new("")
    }

    fn read(&self, class: &str) -> Result<Option<Bytes>, Cause> {
        Ok((self.0)(class).map(Bytes::Owned))
    }

    /// There is no knowing but by asking for a class.
    fn has_package(&self, _: &str) -> bool {
        true
    }

    fn packages(&self) -> Vec<String> {
        Vec::new()
    }

    fn classes(&self, _: &str) -> Vec<String> {
        Vec::new()
    }
}

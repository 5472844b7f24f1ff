//! The classes that a walk over a hierarchy has seen.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::ClassId;

/// Allocates nothing for a hierarchy of the usual size, and stays quick for a generated one.
#[derive(Default)]
pub(crate) struct ClassSet {
    first: SmallVec<[ClassId; 16]>,
    rest: FxHashSet<ClassId>,
}

impl ClassSet {
    /// Says whether the class is new.
    pub(crate) fn insert(&mut self, class: ClassId) -> bool {
        if self.first.contains(&class) {
            return false;
        }
        if self.first.len() == self.first.inline_size() {
            return self.rest.insert(class);
        }
        self.first.push(class);
        true
    }
}

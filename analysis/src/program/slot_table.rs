//! A table indexed by class that any thread may fill, without locks.

use std::sync::OnceLock;

use crate::symbols::Lazy;
use crate::types::ClassId;

const FIRST_BUCKET: usize = 256;

/// Each bucket is twice the size of the one before, and is made when first touched.
pub(super) struct SlotTable<T> {
    buckets: [OnceLock<Box<[Lazy<T>]>>; 25],
}

impl<T> SlotTable<T> {
    pub(super) fn new() -> Self {
        Self { buckets: [const { OnceLock::new() }; 25] }
    }

    pub(super) fn slot(&self, class: ClassId) -> &Lazy<T> {
        let position = class.slot() + FIRST_BUCKET;
        let size = 1 << position.ilog2();
        let bucket = &self.buckets[(position.ilog2() - FIRST_BUCKET.ilog2()) as usize];
        &bucket.get_or_init(|| (0..size).map(|_| Lazy::default()).collect())[position - size]
    }
}

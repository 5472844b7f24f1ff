//! Hash-consing for values that mean the same in every snapshot: names, class identities and types.

use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, PoisonError};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

const SHARDS: usize = 64;

/// A set that hands out one `&'static` copy of each value, so that equality is a pointer comparison.
///
/// Nothing is freed. The set grows with the number of *distinct* values, which retyping the same code does not raise.
pub(crate) struct Interner<T: 'static> {
    shards: [Shard<T>; SHARDS],
}

/// Aligned so that two threads in different shards do not share a cache line.
#[repr(align(64))]
struct Shard<T: 'static>(Mutex<HashTable<(u64, &'static T)>>);

impl<T> Interner<T> {
    pub(crate) const fn new() -> Self {
        Self { shards: [const { Shard(Mutex::new(HashTable::new())) }; SHARDS] }
    }

    /// The value for which `matches` holds, or else the one that `make` gives. `make` must not use this interner.
    pub(crate) fn intern(&self, key: impl Hash, matches: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> &'static T {
        let hash = FxBuildHasher.hash_one(key);
        // The table itself uses the lowest and the highest bits.
        let shard = &self.shards[(hash >> 40) as usize % SHARDS];
        let mut table = shard.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, found)) = table.find(hash, |&(other, value)| other == hash && matches(value)) {
            return found;
        }
        let value = &*Box::leak(Box::new(make()));
        table.insert_unique(hash, (hash, value), |&(hash, _)| hash);
        value
    }
}

/// Makes a newtype over an interned reference compare and hash by address.
macro_rules! identity_by_address {
    ($handle:ty) => {
        impl PartialEq for $handle {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.0, other.0)
            }
        }
        impl Eq for $handle {}
        impl std::hash::Hash for $handle {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                std::ptr::hash(self.0, state);
            }
        }
    };
}
pub(crate) use identity_by_address;

//! Hash-consing for values that mean the same in every snapshot: names, class identities and types.

use std::cell::Cell;
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::LocalKey;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

const SHARDS: usize = 64;
const RECENT_SLOTS: usize = 4096;

/// A set that hands out one `&'static` copy of each value, so that equality is a pointer comparison.
///
/// Nothing is freed. The set grows with the number of *distinct* values, which retyping the same code does not raise.
/// A half-typed identifier costs one name: looking in vain for a class of that name adds nothing more.
pub(crate) struct Interner<T: 'static> {
    shards: [Shard<T>; SHARDS],
    recent: &'static LocalKey<Recent<T>>,
}

/// A value with the hash of its key.
type Interned<T> = (u64, &'static T);

/// Aligned so that two threads in different shards do not share a cache line.
#[repr(align(64))]
struct Shard<T: 'static>(Mutex<HashTable<Interned<T>>>);

/// The values that one thread has met lately. Code repeats its names and types, and finding one here takes no lock.
pub(crate) struct Recent<T: 'static>([Cell<Option<Interned<T>>>; RECENT_SLOTS]);

impl<T> Recent<T> {
    pub(crate) const fn new() -> Self {
        Self([const { Cell::new(None) }; RECENT_SLOTS])
    }
}

impl<T> Interner<T> {
    pub(crate) const fn new(recent: &'static LocalKey<Recent<T>>) -> Self {
        Self { shards: [const { Shard(Mutex::new(HashTable::new())) }; SHARDS], recent }
    }

    /// The value for which `matches` holds, or else the one that `make` gives. `make` must not use this interner.
    #[inline]
    pub(crate) fn intern(&self, key: impl Hash, matches: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> &'static T {
        let hash = FxBuildHasher.hash_one(key);
        let is_wanted = |&(other, value): &Interned<T>| other == hash && matches(value);
        self.recent.with(|recent| {
            let slot = &recent.0[hash as usize % RECENT_SLOTS];
            let (_, value) = slot.get().filter(is_wanted).unwrap_or_else(|| self.find_or_add(hash, is_wanted, make));
            slot.set(Some((hash, value)));
            value
        })
    }

    /// The same, except that nothing is added.
    pub(crate) fn get(&self, key: impl Hash, matches: impl Fn(&T) -> bool) -> Option<&'static T> {
        let hash = FxBuildHasher.hash_one(key);
        self.table(hash).find(hash, |&(other, value)| other == hash && matches(value)).map(|&(_, found)| found)
    }

    #[inline(never)]
    fn find_or_add(
        &self,
        hash: u64,
        is_wanted: impl Fn(&Interned<T>) -> bool,
        make: impl FnOnce() -> T,
    ) -> Interned<T> {
        let mut table = self.table(hash);
        *table.entry(hash, is_wanted, |&(hash, _)| hash).or_insert_with(|| (hash, Box::leak(Box::new(make())))).get()
    }

    fn table(&self, hash: u64) -> MutexGuard<'_, HashTable<Interned<T>>> {
        // The table itself uses the lowest and the highest bits.
        self.shards[(hash >> 40) as usize % SHARDS].0.lock().unwrap_or_else(PoisonError::into_inner)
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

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
///
/// Each value is kept beside a key `K`. The more a key says, the less often a search reads the value, which is seldom in
/// the processor's cache.
pub(crate) struct Interner<K: 'static, T: 'static> {
    shards: [Shard<K, T>; SHARDS],
    recent: &'static LocalKey<Recent<K, T>>,
}

type Interned<K, T> = (K, &'static T);

/// Aligned so that two threads in different shards do not share a cache line.
#[repr(align(64))]
struct Shard<K, T: 'static>(Mutex<HashTable<Interned<K, T>>>);

/// The values that one thread has met lately. Code repeats its names and types, and finding one here takes no lock.
pub(crate) struct Recent<K, T: 'static>([Cell<Option<Interned<K, T>>>; RECENT_SLOTS]);

impl<K, T> Recent<K, T> {
    pub(crate) const fn new() -> Self {
        Self([const { Cell::new(None) }; RECENT_SLOTS])
    }
}

impl<K: Copy + Eq + Hash, T> Interner<K, T> {
    pub(crate) const fn new(recent: &'static LocalKey<Recent<K, T>>) -> Self {
        Self { shards: [const { Shard(Mutex::new(HashTable::new())) }; SHARDS], recent }
    }

    /// The value with this key for which `matches` holds, or else the one that `make` gives. `make` must not use this
    /// interner.
    #[inline]
    pub(crate) fn intern(&self, key: K, matches: impl Fn(&T) -> bool, make: impl FnOnce() -> T) -> &'static T {
        let hash = FxBuildHasher.hash_one(key);
        let is_wanted = |&(other, value): &Interned<K, T>| other == key && matches(value);
        self.recent.with(|recent| {
            let slot = &recent.0[hash as usize % RECENT_SLOTS];
            if let Some((_, value)) = slot.get().filter(is_wanted) {
                return value;
            }
            let value = self.find_or_add(hash, is_wanted, || (key, Box::leak(Box::new(make()))));
            slot.set(Some((key, value)));
            value
        })
    }

    /// The same, except that nothing is added.
    pub(crate) fn get(&self, key: K, matches: impl Fn(&T) -> bool) -> Option<&'static T> {
        let hash = FxBuildHasher.hash_one(key);
        self.table(hash).find(hash, |&(other, value)| other == key && matches(value)).map(|&(_, found)| found)
    }

    #[inline(never)]
    fn find_or_add(
        &self,
        hash: u64,
        is_wanted: impl Fn(&Interned<K, T>) -> bool,
        make: impl FnOnce() -> Interned<K, T>,
    ) -> &'static T {
        self.table(hash).entry(hash, is_wanted, |&(key, _)| FxBuildHasher.hash_one(key)).or_insert_with(make).get().1
    }

    fn table(&self, hash: u64) -> MutexGuard<'_, HashTable<Interned<K, T>>> {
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

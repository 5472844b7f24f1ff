//! A map that any thread may fill, and read without a lock.

use std::hash::BuildHasher;
use std::sync::OnceLock;

use rustc_hash::FxBuildHasher;

use crate::name::Name;
use crate::types::ClassId;

/// How many neighbouring cells a key may be in, before the next level is tried.
const PROBES: usize = 4;
const GROWTH: usize = 4;

/// A hash table that never moves an item: a key that finds its cells taken goes to a larger table behind this one. The
/// keys that come first, which are also the most used, are found at the first try.
pub(super) struct OnceTable<K, T> {
    cells: Box<[OnceLock<(K, T)>]>,
    overflow: OnceLock<Box<Self>>,
}

pub(super) trait Key: Copy + Eq {
    /// Its low bits choose the first cell.
    fn spread(self) -> usize;
}

impl Key for ClassId {
    /// Classes are numbered in a row, and multiplying by the golden ratio spreads such numbers evenly.
    fn spread(self) -> usize {
        ((self.slot() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize
    }
}

impl Key for Name {
    fn spread(self) -> usize {
        FxBuildHasher.hash_one(self) as usize
    }
}

impl Key for (Name, Name) {
    fn spread(self) -> usize {
        FxBuildHasher.hash_one(self) as usize
    }
}

impl<K: Key, T> OnceTable<K, T> {
    pub(super) fn with_capacity(items: usize) -> Self {
        Self { cells: (0..items.next_power_of_two()).map(|_| OnceLock::new()).collect(), overflow: OnceLock::new() }
    }

    #[inline]
    pub(super) fn get(&self, wanted: K) -> Option<&T> {
        let mut level = self;
        loop {
            for cell in level.cells_for(wanted) {
                let (key, item) = cell.get()?;
                if *key == wanted {
                    return Some(item);
                }
            }
            level = level.overflow.get()?;
        }
    }

    /// Returns the item of whichever thread came first.
    pub(super) fn insert(&self, key: K, item: T) -> &T {
        self.place(key, item).unwrap_or_else(|item| {
            self.overflow.get_or_init(|| Box::new(Self::with_capacity(self.cells.len() * GROWTH))).insert(key, item)
        })
    }

    /// For a cache that must not grow.
    pub(super) fn insert_if_there_is_room(&self, key: K, item: T) {
        let _left_out = self.place(key, item);
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &T> {
        let levels = std::iter::successors(Some(self), |level| level.overflow.get().map(Box::as_ref));
        levels.flat_map(|level| &level.cells).filter_map(OnceLock::get).map(|(_, item)| item)
    }

    /// Gives the item back if other keys have taken its cells on this level.
    fn place(&self, key: K, item: T) -> Result<&T, T> {
        let mut unplaced = Some(item);
        for cell in self.cells_for(key) {
            if let Some(item) = unplaced.take() {
                unplaced = cell.set((key, item)).err().map(|(_, item)| item);
            }
            if let Some((_, item)) = cell.get().filter(|(other, _)| *other == key) {
                return Ok(item);
            }
        }
        Err(unplaced.expect("a placed item has been returned"))
    }

    #[inline]
    fn cells_for(&self, key: K) -> impl Iterator<Item = &OnceLock<(K, T)>> {
        let first = key.spread();
        (0..PROBES).map(move |probe| &self.cells[first.wrapping_add(probe) & (self.cells.len() - 1)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_first_item_of_each_class_as_it_grows() {
        let table = OnceTable::with_capacity(4);
        let classes: Vec<_> = (0..500).map(|number| ClassId::named(&format!("table/C{number}"))).collect();
        for (number, &class) in classes.iter().enumerate() {
            assert_eq!(table.get(class), None);
            assert_eq!(*table.insert(class, number), number);
        }
        for (number, &class) in classes.iter().enumerate() {
            assert_eq!((*table.insert(class, 0), table.get(class)), (number, Some(&number)));
        }
        assert_eq!(table.items().count(), classes.len());
    }

    #[test]
    fn a_full_table_turns_down_what_may_be_left_out() {
        let table = OnceTable::with_capacity(4);
        let names: Vec<_> = (0..50).map(|number| Name::new(&format!("name{number}"))).collect();
        names.iter().for_each(|&name| table.insert_if_there_is_room(name, ()));
        assert_eq!(names.iter().filter(|&&name| table.get(name).is_some()).count(), 4);
    }
}

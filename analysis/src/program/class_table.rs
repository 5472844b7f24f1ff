//! A map from classes that any thread may fill, and read without a lock.

use std::sync::OnceLock;

use crate::types::ClassId;

/// How many neighbouring cells a class may be in, before the next level is tried.
const PROBES: usize = 4;
const GROWTH: usize = 4;

type Cell<T> = OnceLock<(ClassId, Box<T>)>;

/// A hash table that never moves an item: a class that finds its cells taken goes to a larger table behind this one. The
/// classes that come first, which are also the most used, are found at the first try.
pub(super) struct ClassTable<T> {
    cells: Box<[Cell<T>]>,
    overflow: OnceLock<Box<Self>>,
}

impl<T> ClassTable<T> {
    pub(super) fn with_capacity(classes: usize) -> Self {
        Self { cells: (0..classes.next_power_of_two()).map(|_| OnceLock::new()).collect(), overflow: OnceLock::new() }
    }

    #[inline]
    pub(super) fn get(&self, class: ClassId) -> Option<&T> {
        let mut level = self;
        loop {
            for cell in level.cells_for(class) {
                let (key, item) = cell.get()?;
                if *key == class {
                    return Some(item);
                }
            }
            level = level.overflow.get()?;
        }
    }

    /// Returns the item of whichever thread came first.
    pub(super) fn insert(&self, class: ClassId, item: T) -> &T {
        let mut unplaced = Some(Box::new(item));
        for cell in self.cells_for(class) {
            if let Some(item) = unplaced.take() {
                unplaced = cell.set((class, item)).err().map(|(_, item)| item);
            }
            if let Some((_, item)) = cell.get().filter(|(key, _)| *key == class) {
                return item;
            }
        }
        let item = unplaced.expect("a placed item has been returned");
        self.overflow.get_or_init(|| Box::new(Self::with_capacity(self.cells.len() * GROWTH))).insert(class, *item)
    }

    pub(super) fn items(&self) -> impl Iterator<Item = &T> {
        let levels = std::iter::successors(Some(self), |level| level.overflow.get().map(Box::as_ref));
        levels.flat_map(|level| &level.cells).filter_map(OnceLock::get).map(|(_, item)| &**item)
    }

    #[inline]
    fn cells_for(&self, class: ClassId) -> impl Iterator<Item = &Cell<T>> {
        // Classes are numbered in a row, and multiplying by the golden ratio spreads such numbers evenly.
        let first = ((class.slot() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize;
        (0..PROBES).map(move |probe| &self.cells[(first + probe) & (self.cells.len() - 1)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_first_item_of_each_class_as_it_grows() {
        let table = ClassTable::with_capacity(4);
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
}

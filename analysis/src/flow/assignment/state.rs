//! What is known of the variables at one point of a body.

use smallvec::SmallVec;

use crate::body::LocalId;

/// A variable's place in a [`VariableSet`]. The locals of the body come first, then the blank final fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot(pub(super) usize);

impl From<LocalId> for Slot {
    fn from(local: LocalId) -> Self {
        Self(local.index())
    }
}

/// A bit set, which allocates only in a body that has more than 128 variables.
#[derive(Clone, Debug, Default)]
pub(super) struct VariableSet(SmallVec<[u64; 2]>);

impl VariableSet {
    pub(super) fn contains(&self, slot: Slot) -> bool {
        self.word(slot.0 / 64) & (1 << (slot.0 % 64)) != 0
    }

    pub(super) fn insert(&mut self, slot: Slot) {
        self.grow(slot.0 / 64 + 1);
        self.0[slot.0 / 64] |= 1 << (slot.0 % 64);
    }

    pub(super) fn remove(&mut self, slot: Slot) {
        if let Some(word) = self.0.get_mut(slot.0 / 64) {
            *word &= !(1 << (slot.0 % 64));
        }
    }

    pub(super) fn add_all(&mut self, other: &Self) {
        self.grow(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(mine, theirs)| *mine |= theirs);
    }

    pub(super) fn keep_only(&mut self, other: &Self) {
        self.0.iter_mut().enumerate().for_each(|(index, mine)| *mine &= other.word(index));
    }

    pub(super) fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().enumerate().all(|(index, mine)| mine & !other.word(index) == 0)
    }

    fn word(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    fn grow(&mut self, words: usize) {
        if self.0.len() < words {
            self.0.resize(words, 0);
        }
    }
}

/// The complements of the JLS's two sets, so that paths join by union. The default is then the state of a point that
/// cannot be reached, where every variable is vacuously both definitely assigned and definitely unassigned.
#[derive(Clone, Debug, Default)]
pub(super) struct State {
    /// Not definitely assigned.
    pub(super) maybe_empty: VariableSet,
    /// Not definitely unassigned.
    pub(super) maybe_assigned: VariableSet,
}

impl State {
    pub(super) fn declare(&mut self, slot: Slot) {
        self.maybe_empty.insert(slot);
        self.maybe_assigned.remove(slot);
    }

    pub(super) fn assign(&mut self, slot: Slot) {
        self.maybe_empty.remove(slot);
        self.maybe_assigned.insert(slot);
    }

    /// Takes in another path to the same point.
    pub(super) fn join(&mut self, other: &Self) {
        self.maybe_empty.add_all(&other.maybe_empty);
        self.maybe_assigned.add_all(&other.maybe_assigned);
    }

    /// JLS 16.2.15: takes in the assignments of a `finally` block that ends in the state `finally`.
    pub(super) fn pass_through(&mut self, finally: &Self) {
        self.maybe_empty.keep_only(&finally.maybe_empty);
        self.maybe_assigned.add_all(&finally.maybe_assigned);
    }
}

/// The states after a boolean expression.
#[derive(Clone, Debug, Default)]
pub(super) struct Branches {
    pub(super) when_true: State,
    pub(super) when_false: State,
}

impl Branches {
    pub(super) fn swapped(self) -> Self {
        Self { when_true: self.when_false, when_false: self.when_true }
    }

    pub(super) fn join(&mut self, other: &Self) {
        self.when_true.join(&other.when_true);
        self.when_false.join(&other.when_false);
    }

    pub(super) fn merged(mut self) -> State {
        self.when_true.join(&self.when_false);
        self.when_true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(slots: &[usize]) -> VariableSet {
        let mut set = VariableSet::default();
        slots.iter().for_each(|&slot| set.insert(Slot(slot)));
        set
    }

    #[test]
    fn sets_of_different_lengths_combine() {
        let (mut short, mut long) = (set(&[63]), set(&[63, 199]));
        assert!(short.is_subset(&long) && !long.is_subset(&short));
        long.keep_only(&short);
        assert!(long.contains(Slot(63)) && !long.contains(Slot(199)));
        short.add_all(&set(&[128]));
        assert!(short.contains(Slot(63)) && short.contains(Slot(128)));
    }
}

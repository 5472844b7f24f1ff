//! The choices that a generator makes.

use std::cell::RefCell;

use fastrand::Rng;

/// Can be used through a shared reference, so that choices nest in the arguments of a format.
pub(super) struct Random(RefCell<Rng>);

impl Random {
    /// Each program has its own sequence, so that it is the same however many are generated.
    pub(super) fn new(seed: u64, number: u64) -> Self {
        let first = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ number).u64(..);
        Self(RefCell::new(Rng::with_seed(first)))
    }

    pub(super) fn below(&self, limit: usize) -> usize {
        self.0.borrow_mut().usize(..limit)
    }

    pub(super) fn one_in(&self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub(super) fn pick<T: Clone>(&self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub(super) fn any<T>(&self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items: Vec<T> = items.into_iter().collect();
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }

    pub(super) fn shuffled<T>(&self, mut items: Vec<T>) -> Vec<T> {
        self.0.borrow_mut().shuffle(&mut items);
        items
    }

    /// The text, or else nothing.
    pub(super) fn sometimes<'t>(&self, odds: usize, text: &'t str) -> &'t str {
        if self.one_in(odds) { text } else { "" }
    }
}

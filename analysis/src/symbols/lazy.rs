//! Facts that are computed on first need, by any thread, and may depend on themselves.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::sync::OnceLock;

use bromo_syntax::stack;

/// A value that the first thread to finish computing decides. No thread waits while another computes.
#[derive(Debug)]
pub(crate) struct Lazy<T>(OnceLock<T>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> From<T> for Lazy<T> {
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl<T> Lazy<T> {
    pub(crate) fn get(&self) -> Option<&T> {
        self.0.get()
    }

    /// For a fact whose computation cannot lead back to itself.
    pub(crate) fn get_or(&self, compute: impl FnOnce() -> T) -> &T {
        self.0.get().unwrap_or_else(|| self.keep(compute()))
    }

    pub(crate) fn keep(&self, value: T) -> &T {
        self.0.get_or_init(|| value)
    }
}

/// The facts that one thread is in the middle of computing, innermost last.
pub(crate) struct InProgress {
    cells: RefCell<Vec<usize>>,
    /// The outermost of them for which the current computation was given a stand-in.
    outermost_assumed: Cell<usize>,
}

impl Default for InProgress {
    fn default() -> Self {
        Self { cells: RefCell::default(), outermost_assumed: Cell::new(usize::MAX) }
    }
}

impl InProgress {
    /// The value of `cell`, or `stand_in` if computing it has led back here.
    pub(crate) fn complete<'a, T: Clone>(
        &self,
        cell: &'a Lazy<T>,
        compute: impl FnOnce() -> T,
        stand_in: impl FnOnce() -> T,
    ) -> Cow<'a, T> {
        if let Some(value) = cell.get() {
            return Cow::Borrowed(value);
        }
        let address = std::ptr::from_ref(cell).addr();
        let open = self.cells.borrow().iter().position(|&it| it == address);
        if let Some(depth) = open {
            self.outermost_assumed.set(self.outermost_assumed.get().min(depth));
            return Cow::Owned(stand_in());
        }
        match self.observe(address, compute) {
            (value, true) => Cow::Borrowed(cell.keep(value)),
            (value, false) => Cow::Owned(value),
        }
    }

    /// Computes a value, and says whether it may be kept. One that rests on a stand-in for some other fact may not:
    /// it would then matter which fact a thread happened to ask for first.
    pub(crate) fn observe<T>(&self, address: usize, compute: impl FnOnce() -> T) -> (T, bool) {
        if stack::is_low() {
            return stack::grow(|| self.observe(address, compute));
        }
        let depth = self.cells.borrow().len();
        self.cells.borrow_mut().push(address);
        let before = self.outermost_assumed.replace(usize::MAX);
        let value = compute();
        self.cells.borrow_mut().pop();
        let is_final = self.outermost_assumed.get() >= depth;
        self.outermost_assumed.set(if is_final { before } else { before.min(self.outermost_assumed.get()) });
        (value, is_final)
    }
}

//! A list with an item for each file, of which every keystroke makes a copy that differs in one.

use std::ops::Index;
use std::sync::Arc;

const CHUNK: usize = 64;

/// Clones share their content, and a change copies only the chunk that it is in.
#[derive(Clone)]
pub struct SharedList<T>(Arc<[Arc<[T]>]>);

impl<T: Clone> SharedList<T> {
    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * CHUNK + last.len())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &T> + Clone {
        self.0.iter().flat_map(|chunk| chunk.iter())
    }

    pub fn set(&mut self, index: usize, item: T) {
        Arc::make_mut(&mut Arc::make_mut(&mut self.0)[index / CHUNK])[index % CHUNK] = item;
    }
}

impl<T> Index<usize> for SharedList<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.0[index / CHUNK][index % CHUNK]
    }
}

impl<T> FromIterator<T> for SharedList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter().peekable();
        Self(std::iter::from_fn(|| items.peek().is_some().then(|| items.by_ref().take(CHUNK).collect())).collect())
    }
}

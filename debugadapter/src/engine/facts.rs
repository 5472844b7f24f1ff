//! What the JVM has answered to one kind of question. Each is asked once, together with the others of its batch.

use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Result;
use crate::jdwp::{Connection, Pending};

/// A refusal is kept too, as `None`: it means that a class lacks the attribute, or that a class or an object is gone.
pub(super) struct Facts<K, V> {
    vm: Connection,
    ask: fn(&Connection, K) -> Pending<V>,
    asked: FxHashMap<K, Pending<V>>,
    known: FxHashMap<K, Option<Arc<V>>>,
}

impl<K: Clone + Eq + Hash, V> Facts<K, V> {
    pub(super) fn new(vm: &Connection, ask: fn(&Connection, K) -> Pending<V>) -> Self {
        Self { vm: vm.clone(), ask, asked: FxHashMap::default(), known: FxHashMap::default() }
    }

    pub(super) fn prefetch(&mut self, key: K) {
        if !self.known.contains_key(&key) {
            self.asked.entry(key).or_insert_with_key(|key| (self.ask)(&self.vm, key.clone()));
        }
    }

    pub(super) fn get(&mut self, key: K) -> Result<Option<Arc<V>>> {
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let pending = self.asked.remove(&key).unwrap_or_else(|| (self.ask)(&self.vm, key.clone()));
        let answer = pending.wait_unless_refused()?.map(Arc::new);
        self.known.insert(key, answer.clone());
        Ok(answer)
    }

    /// Never waits. If the answer is not known, it is asked for, and is known after [`Self::wait_for_all`].
    pub(super) fn peek(&mut self, key: K) -> Option<Option<Arc<V>>> {
        let known = self.known.get(&key).cloned();
        if known.is_none() {
            self.prefetch(key);
        }
        known
    }

    pub(super) fn wait_for_all(&mut self) -> Result<()> {
        for (key, pending) in self.asked.drain() {
            self.known.insert(key, pending.wait_unless_refused()?.map(Arc::new));
        }
        Ok(())
    }

    pub(super) fn forget(&mut self, is_outdated: impl Fn(&K) -> bool) {
        self.asked.retain(|key, _| !is_outdated(key));
        self.known.retain(|key, _| !is_outdated(key));
    }

    /// Forgets the answers that are not worth their memory, and all of them if there are more than `most`.
    pub(super) fn trim(&mut self, most: usize, is_large: impl Fn(&V) -> bool) {
        let is_full = self.known.len() > most;
        self.known.retain(|_, answer| !is_full && !answer.as_deref().is_some_and(&is_large));
    }
}

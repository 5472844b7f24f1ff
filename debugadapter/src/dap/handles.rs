//! The numbers by which the client refers to threads, frames and variables.

use std::collections::HashMap;
use std::ops::Range;

use super::{Failure, Result};
use crate::engine::ThreadId;

#[derive(Default)]
pub(super) struct ThreadNumbers {
    numbers: HashMap<ThreadId, i64>,
    last: i64,
}

/// Numbers that hold until their thread resumes. They are not used again, so a late request fails and does not mislead.
pub(super) struct Handles<T> {
    expired: usize,
    values: Vec<Option<T>>,
}

impl ThreadNumbers {
    pub(super) fn number(&mut self, thread: ThreadId) -> i64 {
        *self.numbers.entry(thread).or_insert_with(|| {
            self.last += 1;
            self.last
        })
    }

    pub(super) fn get(&self, number: i64) -> Result<ThreadId> {
        let known = self.numbers.iter().find(|(_, known)| **known == number);
        known.map(|(thread, _)| *thread).ok_or_else(|| Failure(format!("There is no thread {number}.")))
    }

    /// For an event that must name a thread, although it is about all of them.
    pub(super) fn any(&self) -> i64 {
        self.numbers.values().copied().min().unwrap_or(0)
    }

    pub(super) fn forget_all(&mut self) -> Vec<i64> {
        self.numbers.drain().map(|(_, number)| number).collect()
    }

    pub(super) fn forget(&mut self, thread: ThreadId) -> Option<i64> {
        self.numbers.remove(&thread)
    }
}

impl<T: Clone> Handles<T> {
    pub(super) fn add(&mut self, value: T) -> i64 {
        self.values.push(Some(value));
        (self.expired + self.values.len()) as i64
    }

    pub(super) fn get(&self, handle: i64) -> Result<T> {
        let index = usize::try_from(handle).ok().and_then(|handle| handle.checked_sub(self.expired + 1));
        index
            .and_then(|index| self.values.get(index)?.clone())
            .ok_or("This frame or value is no longer valid, because the program has resumed.".into())
    }

    pub(super) fn expire(&mut self, is_outdated: impl Fn(&T) -> bool) {
        self.values.iter_mut().for_each(|value| drop(value.take_if(|value| is_outdated(value))));
        let oldest = self.values.iter().take_while(|value| value.is_none()).count();
        self.expired += self.values.drain(..oldest).len();
    }
}

impl<T> Default for Handles<T> {
    fn default() -> Self {
        Self { expired: 0, values: Vec::new() }
    }
}

/// The part of `all` that the client asks for. No count, or 0, means the rest.
pub(super) fn window(all: Range<u32>, start: Option<i64>, count: Option<i64>) -> Range<u32> {
    let advance = |from: u32, by: i64| i64::from(from).saturating_add(by.max(0)).min(all.end.into()) as u32;
    let first = advance(all.start, start.unwrap_or(0));
    first..count.filter(|&count| count > 0).map_or(all.end, |count| advance(first, count))
}

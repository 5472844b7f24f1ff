//! Threads and their frames.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::path::PathBuf;

use super::redefine::original_class;
use super::signatures::{parameter_types, split_package};
use super::{Debugger, Error, Result};
use crate::jdwp::{FrameId, Location, Pending, ThreadId};

#[derive(Debug)]
pub(crate) struct Thread {
    pub(crate) id: ThreadId,
    pub(crate) name: String,
}

/// What is known of the threads while the program runs.
pub(super) struct Threads {
    /// All that have started and not ended, if virtual threads are followed too.
    pub(super) tracked: Option<BTreeSet<ThreadId>>,
    /// Those that were listed since the last stop. Who lists them at one stop will do so at the next.
    listed: Vec<ThreadId>,
}

/// The list of threads, and the names of those that it most likely has.
pub(super) struct AskedThreads(Pending<Vec<ThreadId>>, HashMap<ThreadId, Pending<String>>);

/// Names a frame by its depth, 0 being the innermost. The JVM's own frame ids last only until the thread next runs,
/// which includes running a method for the debugger.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct FramePlace {
    pub(crate) thread: ThreadId,
    pub(crate) depth: usize,
}

#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) place: FramePlace,
    pub(crate) location: Location,
    /// The binary name.
    pub(crate) class: String,
    pub(crate) method: String,
    pub(crate) parameter_types: Vec<String>,
    pub(crate) source: Option<PathBuf>,
    pub(crate) line: Option<u32>,
}

impl Threads {
    pub(super) fn new(tracks_all: bool) -> Self {
        Self { tracked: tracks_all.then(BTreeSet::new), listed: Vec::new() }
    }
}

impl Frame {
    /// As in `Till.price(String)`.
    pub(crate) fn label(&self) -> String {
        let parameters: Vec<_> = self.parameter_types.iter().map(|name| split_package(name).1).collect();
        format!("{}.{}({})", split_package(&self.class).1, self.method, parameters.join(", "))
    }
}

impl Debugger {
    /// The platform threads, and the virtual threads that have stopped or are in a step.
    pub(crate) fn threads(&mut self) -> Result<Vec<Thread>> {
        let AskedThreads(ids, mut names) = self.suspension.threads.take().unwrap_or_else(|| self.ask_threads(&[]));
        let mut ids = ids.wait()?;
        let stopped = self.stop().map(|halt| halt.thread).into_iter().chain(self.suspension.alone.iter().copied());
        let tracked = self.threads.tracked.iter().flatten().copied();
        let mut others: BTreeSet<_> = stopped.chain(self.steps.threads()).chain(tracked).collect();
        ids.iter().for_each(|id| _ = others.remove(id));
        ids.extend(others);
        ids.retain(|&id| !self.helpers.has(id));
        self.threads.listed.clone_from(&ids);
        let names: Vec<_> = ids.iter().map(|id| names.remove(id).unwrap_or_else(|| self.vm.thread_name(*id))).collect();
        let mut threads = Vec::new();
        for (id, name) in ids.into_iter().zip(names) {
            threads.extend(name.wait_unless_refused()?.map(|name| Thread { id, name }));
        }
        Ok(threads)
    }

    pub(crate) fn frame_count(&mut self, thread: ThreadId) -> Result<usize> {
        Ok(self.stack(thread)?.len())
    }

    /// The frames at those of `depths` that the stack has.
    pub(crate) fn frames(&mut self, thread: ThreadId, depths: Range<usize>) -> Result<Vec<Frame>> {
        let stack = self.stack(thread)?.iter().map(|(_, location)| *location).enumerate();
        let wanted: Vec<_> = stack.skip(depths.start).take(depths.len()).collect();
        wanted.iter().for_each(|(_, location)| self.classes.prefetch_location(*location));
        wanted.into_iter().map(|(depth, location)| self.frame(FramePlace { thread, depth }, location)).collect()
    }

    pub(crate) fn locate(&mut self, place: FramePlace) -> Result<(FrameId, Location)> {
        self.stack(place.thread)?.get(place.depth).copied().ok_or(Error::NoSuchFrame)
    }

    pub(super) fn stack(&mut self, thread: ThreadId) -> Result<&[(FrameId, Location)]> {
        if !self.suspension.is_total && !self.suspension.alone.contains(&thread) {
            return Err(Error::Running);
        }
        Ok(self.suspension.stacks.entry(thread).or_insert_with(|| self.vm.frames(thread).into()).get()?)
    }

    /// Asks at once for all that a front will want to know if `thread` stops at `location`.
    pub(super) fn prefetch_stop(&mut self, thread: ThreadId, location: Location) {
        self.suspension.stacks.entry(thread).or_insert_with(|| self.vm.frames(thread).into());
        self.classes.prefetch_stop(location);
        self.prefetch_descriptions();
        let listed = std::mem::take(&mut self.threads.listed);
        if !listed.is_empty() {
            self.suspension.threads = Some(self.ask_threads(&listed));
        }
    }

    fn ask_threads(&self, expected: &[ThreadId]) -> AskedThreads {
        AskedThreads(self.vm.all_threads(), expected.iter().map(|&id| (id, self.vm.thread_name(id))).collect())
    }

    /// Describes `location` as the frame at `place`.
    pub(crate) fn frame(&mut self, place: FramePlace, location: Location) -> Result<Frame> {
        let (method, parameter_types) = match self.classes.method(location)? {
            Some(method) => (method.name, parameter_types(&method.signature)),
            None => ("<obsolete>".to_owned(), Vec::new()),
        };
        Ok(Frame {
            place,
            location,
            class: original_class(&self.classes.name(location.class)?).to_owned(),
            method,
            parameter_types,
            source: self.classes.source(location.class)?.and_then(|name| self.sources.find(&name)),
            line: self.classes.line(location)?,
        })
    }
}

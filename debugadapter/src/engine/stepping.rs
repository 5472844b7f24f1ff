//! Steps in progress, and the code that a step passes through without stopping.

use std::collections::HashMap;

use super::classes::{BRIDGE, Classes, SYNTHETIC};
use super::{Result, Sources};
use crate::jdwp::{
    Connection, EventKind, Location, MethodInfo, Modifier, RequestId, StepDepth, StepSize, SuspendPolicy, ThreadId,
};

#[derive(Debug, Clone)]
pub struct StepFilters {
    /// Class names, each of which may begin or end with `*`.
    pub classes: Vec<String>,
    /// Classes whose source is not found, which is to say libraries.
    pub without_source: bool,
    /// Methods that the compiler made up. The body of a lambda is not one of them.
    pub synthetics: bool,
    pub static_initializers: bool,
    pub constructors: bool,
}

/// At most one step for each thread. A step outlasts the stops of other threads.
pub(super) struct Steps {
    vm: Connection,
    pub(super) filters: StepFilters,
    /// Whether the JVM's start ends a step of sorts, in its main thread.
    pub(super) halts_at_start: bool,
    active: HashMap<ThreadId, Step>,
}

#[derive(Clone, Copy)]
struct Step {
    request: RequestId,
    size: StepSize,
    depth: StepDepth,
    /// Absent if the thread had no frame yet.
    origin: Option<Location>,
    /// Whether the step has been through a method that the filters skip.
    detoured: bool,
}

impl StepFilters {
    pub const JDK: [&str; 5] = ["java.*", "javax.*", "sun.*", "com.sun.*", "jdk.*"];

    fn skips(&self, method: &MethodInfo) -> bool {
        match method.name.as_str() {
            "<clinit>" => self.static_initializers,
            "<init>" => self.constructors,
            name => self.synthetics && method.modifiers & SYNTHETIC != 0 && !name.starts_with("lambda$"),
        }
    }
}

impl Default for StepFilters {
    fn default() -> Self {
        let classes = Self::JDK.map(str::to_owned).to_vec();
        Self { classes, without_source: false, synthetics: true, static_initializers: false, constructors: false }
    }
}

impl Steps {
    pub(super) fn new(vm: Connection, filters: StepFilters) -> Self {
        Self { vm, filters, halts_at_start: false, active: HashMap::new() }
    }

    pub(super) fn begin(
        &mut self,
        thread: ThreadId,
        size: StepSize,
        depth: StepDepth,
        origin: Option<Location>,
    ) -> Result<()> {
        let request = self.request(thread, size, depth)?;
        self.active.insert(thread, Step { request, size, depth, origin, detoured: false });
        Ok(())
    }

    /// Asks again for a step that a method called by the debugger has used up.
    pub(super) fn renew(&mut self, thread: ThreadId) -> Result<()> {
        let Some(step) = self.active.get(&thread).copied() else { return Ok(()) };
        self.begin(thread, step.size, StepDepth::Out, step.origin)
    }

    /// Whether the step ends at `location`. If it does not, it goes on when the thread is resumed.
    pub(super) fn arrive(
        &mut self,
        thread: ThreadId,
        request: RequestId,
        location: Location,
        classes: &mut Classes,
        sources: &Sources,
    ) -> Result<bool> {
        let Some(step) = self.active.get(&thread).copied().filter(|step| step.request == request) else {
            return Ok(false);
        };
        let Some(origin) = step.origin.filter(|_| step.size == StepSize::Line) else { return Ok(true) };
        classes.prefetch_location(location);
        let (method, line) = (classes.method(location)?, classes.line(location)?);
        let in_origin = (location.class, location.method) == (origin.class, origin.method);
        let is_library =
            self.filters.without_source && classes.source(location.class)?.is_none_or(|it| sources.find(&it).is_none());
        let onward = match (step.depth, method) {
            _ if is_library && !in_origin => true,
            (StepDepth::Into, _) if in_origin => step.detoured && line == classes.line(origin)?,
            (StepDepth::Into, Some(method)) => line.is_none() || self.filters.skips(&method),
            // Returning leads through the glue between a call and its target: bridges and the classes of lambdas.
            (_, Some(method)) => !in_origin && (line.is_none() || method.modifiers & BRIDGE != 0),
            (_, None) => false,
        };
        if onward {
            let request = self.request(
                thread,
                step.size,
                if step.depth == StepDepth::Into { step.depth } else { StepDepth::Out },
            )?;
            self.active.insert(thread, Step { request, detoured: true, ..step });
        }
        Ok(!onward)
    }

    pub(super) fn cancel(&mut self, thread: ThreadId) {
        if let Some(step) = self.active.remove(&thread) {
            // The command travels with the next one, which is before the thread can run again.
            drop(self.vm.clear_request(EventKind::Step, step.request));
        }
    }

    pub(super) fn cancel_all(&mut self) {
        self.threads().collect::<Vec<_>>().into_iter().for_each(|thread| self.cancel(thread));
    }

    pub(super) fn threads(&self) -> impl Iterator<Item = ThreadId> {
        self.active.keys().copied()
    }

    fn request(&mut self, thread: ThreadId, size: StepSize, depth: StepDepth) -> Result<RequestId> {
        self.cancel(thread);
        let mut modifiers = vec![Modifier::Step(thread, size, depth)];
        modifiers.extend(self.filters.classes.iter().cloned().map(Modifier::ClassExclude));
        modifiers.push(Modifier::Count(1));
        Ok(self.vm.request(EventKind::Step, SuspendPolicy::All, &modifiers).wait()?)
    }
}

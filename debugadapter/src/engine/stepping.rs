//! Steps in progress, and the code that a step passes through without stopping.

use std::collections::HashMap;

use super::classes::{BRIDGE, Classes, SYNTHETIC};
use super::code::rest_of_line;
use super::signatures::matches_pattern;
use super::{Result, Sources};
use crate::jdwp::{
    Connection, EventKind, Later, Location, MethodInfo, Modifier, RequestId, StepDepth, StepSize, SuspendPolicy,
    ThreadId, Value,
};

/// The JVM tells of the exits of a whole class or of none. A step that passes this many goes on without its result.
const MOST_EXITS: u32 = 10_000;

#[derive(Debug, Clone)]
pub(crate) struct StepFilters {
    /// Class names, each of which may begin or end with `*`.
    pub(crate) classes: Vec<String>,
    /// Classes whose source is not found, which is to say libraries.
    pub(crate) without_source: bool,
    /// Methods that the compiler made up. The body of a lambda is not one of them.
    pub(crate) synthetics: bool,
    pub(crate) static_initializers: bool,
    pub(crate) constructors: bool,
    /// Whether a step that begins in one of `classes` stops in those like it. In jdb it does not.
    pub(crate) spares_origin: bool,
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
pub(super) struct Stride {
    pub(super) size: StepSize,
    pub(super) depth: StepDepth,
    /// The call to step into. Until it is reached, the thread goes over one instruction at a time.
    pub(super) aim: Option<Location>,
}

/// No request of a step is waited for, so it travels together with the command that resumes the program.
struct Step {
    request: Later<RequestId>,
    stride: Stride,
    /// Absent if the thread had no frame yet.
    origin: Option<Location>,
    /// The number of frames at the start.
    height: usize,
    /// The patterns of the classes that it passes through.
    excluded: Vec<String>,
    /// Whether the step has been through a method that the filters skip.
    detoured: bool,
    exits: Option<Exits>,
}

/// A watch for the result of the method in which a step began.
struct Exits {
    request: Later<RequestId>,
    count: u32,
    last: Option<Value>,
}

impl StepFilters {
    pub(crate) const JDK: [&str; 5] = ["java.*", "javax.*", "sun.*", "com.sun.*", "jdk.*"];

    pub(super) fn is_of_jdk(class: &str) -> bool {
        Self::JDK.iter().any(|pattern| matches_pattern(class, pattern))
    }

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
        Self {
            classes,
            without_source: false,
            synthetics: true,
            static_initializers: false,
            constructors: false,
            spares_origin: false,
        }
    }
}

impl Steps {
    pub(super) fn new(vm: Connection, filters: StepFilters) -> Self {
        Self { vm, filters, halts_at_start: false, active: HashMap::new() }
    }

    /// `origin` is where the thread stands, and how many frames it has.
    pub(super) fn begin(
        &mut self,
        thread: ThreadId,
        stride: Stride,
        origin: Option<(Location, usize)>,
        classes: &mut Classes,
    ) -> Result<()> {
        self.cancel(thread);
        let (mut excluded, mut exits) = (self.filters.classes.clone(), None);
        if let Some((at, _)) = origin {
            let class = classes.name(at.class)?;
            excluded.retain(|it| stride.aim.is_none() && !(self.filters.spares_origin && matches_pattern(&class, it)));
            if may_return_value(stride.depth, at, classes)? {
                let only = [Modifier::ThreadOnly(thread), Modifier::ClassOnly(at.class)];
                let request = self.vm.request(EventKind::MethodExitWithValue, SuspendPolicy::None, &only).into();
                exits = Some(Exits { request, count: 0, last: None });
            }
        }
        let height = origin.map_or(0, |(_, height)| height);
        let origin = origin.map(|(at, _)| at);
        let stride = Stride { aim: stride.aim.filter(|&aim| Some(aim) != origin), ..stride };
        let request = request(&self.vm, thread, stride, &excluded);
        self.active.insert(thread, Step { request, stride, origin, height, excluded, detoured: false, exits });
        Ok(())
    }

    /// Fails if the JVM has refused a step.
    pub(super) fn confirm(&mut self) -> Result<()> {
        let mut refused = None;
        self.active.retain(|_, step| step.request.get().map_err(|error| refused = Some(error)).is_ok());
        refused.map_or(Ok(()), |error| Err(error.into()))
    }

    /// Asks again for a step that a method called by the debugger has used up.
    pub(super) fn renew(&mut self, thread: ThreadId) {
        if let Some(step) = self.active.get_mut(&thread) {
            step.stride = Stride { depth: StepDepth::Out, aim: None, ..step.stride };
            step.go_on(&self.vm, thread, step.stride);
        }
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
        let Some(step) = self.active.get_mut(&thread) else { return Ok(false) };
        if step.request.get() != Ok(&request) {
            return Ok(false);
        }
        let Some(origin) = step.origin.filter(|_| step.stride.size == StepSize::Line) else { return Ok(true) };
        let (method, line) = (classes.method(location)?, classes.line(location)?);
        let in_origin = (location.class, location.method) == (origin.class, origin.method);
        if let Some(aim) = step.stride.aim {
            // A branch may pass the call by.
            let may_reach = in_origin && (location.index <= aim.index || line == classes.line(origin)?);
            step.stride.aim = Some(aim).filter(|&aim| aim != location);
            if may_reach {
                step.go_on(&self.vm, thread, step.stride);
            }
            return Ok(!may_reach);
        }
        let is_library =
            self.filters.without_source && classes.source(location.class)?.is_none_or(|it| sources.find(&it).is_none());
        let onward = match (step.stride.depth, method) {
            _ if is_library && !in_origin => true,
            (StepDepth::Into, _) if in_origin => step.detoured && line == classes.line(origin)?,
            (StepDepth::Into, Some(method)) => line.is_none() || self.filters.skips(&method),
            // Returning leads through the glue between a call and its target: bridges and the classes of lambdas.
            (_, Some(method)) => !in_origin && (line.is_none() || method.modifiers & BRIDGE != 0),
            (_, None) => false,
        };
        if onward {
            let depth = if step.stride.depth == StepDepth::Into { StepDepth::Into } else { StepDepth::Out };
            step.detoured = true;
            step.go_on(&self.vm, thread, Stride { depth, ..step.stride });
        }
        Ok(!onward)
    }

    /// The outermost call of a method is the last to return.
    pub(super) fn note_exit(&mut self, thread: ThreadId, request: RequestId, at: Location, value: Value) {
        let Some(step) = self.active.get_mut(&thread) else { return };
        let Some(exits) = step.exits.as_mut() else { return };
        if exits.request.get() == Ok(&request) {
            exits.count += 1;
            exits.last = step.origin.filter(|origin| origin.method == at.method).map_or(exits.last, |_| Some(value));
        }
        if let Some(mut exits) = step.exits.take_if(|exits| exits.count > MOST_EXITS) {
            clear(&self.vm, EventKind::MethodExitWithValue, &mut exits.request);
            self.vm.flush();
        }
    }

    /// Where a step began, the number of frames then, and what that method has last returned since.
    pub(super) fn result(&self, thread: ThreadId) -> Option<(Location, usize, Value)> {
        let step = self.active.get(&thread)?;
        Some((step.origin?, step.height, step.exits.as_ref()?.last?))
    }

    /// Where a step began that enters no call, and the number of frames then.
    pub(super) fn left_behind(&self, thread: ThreadId) -> Option<(Location, usize)> {
        let step = self.active.get(&thread).filter(|step| step.stride.depth != StepDepth::Into)?;
        Some((step.origin?, step.height))
    }

    pub(super) fn cancel(&mut self, thread: ThreadId) {
        if let Some(mut step) = self.active.remove(&thread) {
            clear(&self.vm, EventKind::Step, &mut step.request);
            step.exits.iter_mut().for_each(|exits| clear(&self.vm, EventKind::MethodExitWithValue, &mut exits.request));
        }
    }

    pub(super) fn cancel_all(&mut self) {
        self.threads().collect::<Vec<_>>().into_iter().for_each(|thread| self.cancel(thread));
    }

    pub(super) fn threads(&self) -> impl Iterator<Item = ThreadId> {
        self.active.keys().copied()
    }
}

impl Step {
    fn go_on(&mut self, vm: &Connection, thread: ThreadId, stride: Stride) {
        clear(vm, EventKind::Step, &mut self.request);
        self.request = request(vm, thread, stride, &self.excluded);
    }
}

/// Watching exits slows down all that a step runs, so it is done only where there can be a result.
fn may_return_value(depth: StepDepth, at: Location, classes: &mut Classes) -> Result<bool> {
    if classes.method(at)?.is_none_or(|method| method.signature.ends_with('V')) {
        return Ok(false);
    }
    let code = classes.bytecodes(at.class, at.method)?;
    Ok(depth == StepDepth::Out || rest_of_line(classes, at, &code)?.iter().any(|it| it.returns_value()))
}

fn request(vm: &Connection, thread: ThreadId, stride: Stride, excluded: &[String]) -> Later<RequestId> {
    let mut modifiers = vec![match stride.aim {
        Some(_) => Modifier::Step(thread, StepSize::Instruction, StepDepth::Over),
        None => Modifier::Step(thread, stride.size, stride.depth),
    }];
    modifiers.extend(excluded.iter().cloned().map(Modifier::ClassExclude));
    modifiers.push(Modifier::Count(1));
    vm.request(EventKind::Step, SuspendPolicy::All, &modifiers).into()
}

/// The command travels with the next one, which is before the thread can run again.
fn clear(vm: &Connection, kind: EventKind, request: &mut Later<RequestId>) {
    drop(request.get().map(|&request| vm.clear_request(kind, request)));
}

//! Threads, stacks and variables, and the numbers by which the client refers to them.

use std::collections::HashMap;
use std::ops::Range;

use dap::requests::{ScopesArguments, StackTraceArguments, VariablesArguments};
use dap::responses::{ScopesResponse, StackTraceResponse, ThreadsResponse, VariablesResponse};
use dap::types::{
    Scope, ScopePresentationhint, Source, StackFrame, StackFramePresentationhint, Thread, Variable,
    VariablesArgumentsFilter,
};

use super::session::Positions;
use super::{Failure, Result};
use crate::engine::{self, Contents, Debugger, Frame, FramePlace, ObjectId, ThreadId};

/// A client that does not page gets at most this many children at once: a longer array is split into ranges.
const PAGE: u32 = 100;

#[derive(Default)]
pub(super) struct Inspection {
    /// Whether the client asks for the elements of an array a page at a time.
    pub(super) client_pages: bool,
    threads: ThreadNumbers,
    frames: Handles<FramePlace>,
    containers: Handles<Container>,
}

#[derive(Default)]
struct ThreadNumbers {
    numbers: HashMap<ThreadId, i64>,
    last: i64,
}

/// Numbers that hold until the program resumes. They are not used again, so a late request fails and does not mislead.
struct Handles<T> {
    expired: usize,
    values: Vec<T>,
}

#[derive(Clone)]
enum Container {
    Locals(FramePlace),
    Statics(FramePlace),
    Fields(ObjectId),
    Elements(ObjectId, Range<u32>),
}

impl Inspection {
    pub(super) fn thread_number(&mut self, thread: ThreadId) -> i64 {
        let ThreadNumbers { numbers, last } = &mut self.threads;
        *numbers.entry(thread).or_insert_with(|| {
            *last += 1;
            *last
        })
    }

    pub(super) fn thread(&self, number: i64) -> Result<ThreadId> {
        let known = self.threads.numbers.iter().find(|(_, known)| **known == number);
        known.map(|(thread, _)| *thread).ok_or_else(|| Failure(format!("There is no thread {number}.")))
    }

    pub(super) fn forget_thread(&mut self, thread: ThreadId) -> Option<i64> {
        self.threads.numbers.remove(&thread)
    }

    pub(super) fn resumed(&mut self) {
        self.frames.expire();
        self.containers.expire();
    }

    pub(super) fn threads(&mut self, debugger: Option<&mut Debugger>) -> Result<ThreadsResponse> {
        let threads = debugger.map(Debugger::threads).transpose()?.unwrap_or_default();
        let thread = |engine::Thread { id, name }| {
            let id = self.thread_number(id);
            Thread { id, name: if name.is_empty() { format!("unnamed thread {id}") } else { name } }
        };
        Ok(ThreadsResponse { threads: threads.into_iter().map(thread).collect() })
    }

    pub(super) fn stack_trace(
        &mut self,
        debugger: &mut Debugger,
        positions: Positions,
        arguments: StackTraceArguments,
    ) -> Result<StackTraceResponse> {
        let thread = self.thread(arguments.thread_id)?;
        let total = debugger.frame_count(thread)?;
        let depths = window(0..total as u32, arguments.start_frame, arguments.levels);
        let frames = debugger.frames(thread, depths.start as usize..depths.end as usize)?;
        let stack_frames = frames.into_iter().map(|frame| self.stack_frame(frame, positions)).collect();
        Ok(StackTraceResponse { stack_frames, total_frames: Some(total as i64) })
    }

    pub(super) fn scopes(&mut self, arguments: ScopesArguments) -> Result<ScopesResponse> {
        let place = self.frames.get(arguments.frame_id)?;
        let mut scope = |name: &str, presentation_hint, container| Scope {
            name: name.to_owned(),
            presentation_hint,
            variables_reference: self.containers.add(container),
            ..Default::default()
        };
        let locals = scope("Locals", Some(ScopePresentationhint::Locals), Container::Locals(place));
        Ok(ScopesResponse { scopes: vec![locals, scope("Statics", None, Container::Statics(place))] })
    }

    pub(super) fn variables(
        &mut self,
        debugger: &mut Debugger,
        arguments: VariablesArguments,
    ) -> Result<VariablesResponse> {
        let VariablesArguments { variables_reference, filter, start, count, .. } = arguments;
        let variables = match (self.containers.get(variables_reference)?, filter) {
            (Container::Elements(..), Some(VariablesArgumentsFilter::Named)) => Vec::new(),
            (Container::Elements(array, indices), _) => {
                let indices = window(indices, start, count);
                if count.unwrap_or(0) <= 0 && indices.len() > PAGE as usize {
                    return Ok(VariablesResponse { variables: self.ranges(array, indices) });
                }
                debugger.elements(array, indices)?
            }
            (_, Some(VariablesArgumentsFilter::Indexed)) => Vec::new(),
            (Container::Locals(place), _) => debugger.locals(place)?,
            (Container::Statics(place), _) => debugger.statics(place)?,
            (Container::Fields(object), _) => debugger.fields(object)?,
        };
        Ok(VariablesResponse { variables: variables.into_iter().map(|variable| self.variable(variable)).collect() })
    }

    fn stack_frame(&mut self, frame: Frame, positions: Positions) -> StackFrame {
        let (id, name) = (self.frames.add(frame.place), frame.label());
        let (Some(path), Some(line)) = (frame.source, frame.line) else {
            let name = frame.line.map_or(name.clone(), |line| format!("{name}, line {line}"));
            return StackFrame {
                id,
                name,
                presentation_hint: Some(StackFramePresentationhint::Subtle),
                ..Default::default()
            };
        };
        let source = Source {
            name: path.file_name().map(|name| name.to_string_lossy().into_owned()),
            path: Some(path.to_string_lossy().into_owned()),
            ..Default::default()
        };
        let (line, column) = (positions.line_to_client(line), positions.first_column);
        StackFrame { id, name, source: Some(source), line, column, ..Default::default() }
    }

    fn variable(&mut self, variable: engine::Variable) -> Variable {
        let (container, length) = match variable.contents {
            Contents::None => (None, None),
            Contents::Fields(object) => (Some(Container::Fields(object)), None),
            Contents::Elements { array, length } => (Some(Container::Elements(array, 0..length)), Some(length.into())),
        };
        Variable {
            name: variable.name,
            value: variable.text,
            type_field: Some(variable.type_name),
            variables_reference: container.map_or(0, |container| self.containers.add(container)),
            indexed_variables: length.filter(|_| self.client_pages),
            ..Default::default()
        }
    }

    fn ranges(&mut self, array: ObjectId, indices: Range<u32>) -> Vec<Variable> {
        let size = PAGE.pow((indices.end - indices.start - 1).ilog(PAGE));
        let range = |first: u32| {
            let end = first.saturating_add(size).min(indices.end);
            let variables_reference = self.containers.add(Container::Elements(array, first..end));
            Variable { name: format!("[{first}..{}]", end - 1), variables_reference, ..Default::default() }
        };
        indices.clone().step_by(size as usize).map(range).collect()
    }
}

impl<T: Clone> Handles<T> {
    fn add(&mut self, value: T) -> i64 {
        self.values.push(value);
        (self.expired + self.values.len()) as i64
    }

    fn get(&self, handle: i64) -> Result<T> {
        let index = usize::try_from(handle).ok().and_then(|handle| handle.checked_sub(self.expired + 1));
        index.and_then(|index| self.values.get(index)).cloned().ok_or("The program has moved on since then.".into())
    }

    fn expire(&mut self) {
        self.expired += self.values.len();
        self.values.clear();
    }
}

impl<T> Default for Handles<T> {
    fn default() -> Self {
        Self { expired: 0, values: Vec::new() }
    }
}

/// The part of `all` that the client asks for. No count, or 0, means the rest.
fn window(all: Range<u32>, start: Option<i64>, count: Option<i64>) -> Range<u32> {
    let advance = |from: u32, by: i64| i64::from(from).saturating_add(by.max(0)).min(all.end.into()) as u32;
    let first = advance(all.start, start.unwrap_or(0));
    first..count.filter(|&count| count > 0).map_or(all.end, |count| advance(first, count))
}

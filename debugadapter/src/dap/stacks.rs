//! Threads and their stacks.

use std::path::Path;

use dap::requests::StackTraceArguments;
use dap::responses::{StackTraceResponse, ThreadsResponse};
use dap::types::{Source, StackFrame, StackFramePresentationhint, Thread};
use serde_json::{Value, json};

use super::Result;
use super::disassembly::Addresses;
use super::handles::{Handles, ThreadNumbers, window};
use super::positions::Positions;
use crate::engine::{self, Cause, Debugger, Frame, FramePlace, Location, Occurrence, Target};

#[derive(Default)]
pub(super) struct Stacks {
    pub(super) threads: ThreadNumbers,
    pub(super) frames: Handles<FramePlace>,
    /// The calls that can be stepped into.
    pub(super) targets: Handles<Location>,
    pub(super) addresses: Addresses,
    pub(super) positions: Positions,
}

impl Stacks {
    pub(super) fn threads(&mut self, debugger: Option<&mut Debugger>) -> Result<ThreadsResponse> {
        let threads = debugger.map(Debugger::threads).transpose()?.unwrap_or_default();
        let thread = |engine::Thread { id, name }| {
            let id = self.threads.number(id);
            Thread { id, name: if name.is_empty() { format!("unnamed thread {id}") } else { name } }
        };
        Ok(ThreadsResponse { threads: threads.into_iter().map(thread).collect() })
    }

    pub(super) fn trace(&mut self, debugger: &mut Debugger, arguments: StackTraceArguments) -> Result<Value> {
        let thread = self.threads.get(arguments.thread_id)?;
        let total = debugger.frame_count(thread)?;
        let depths = window(0..total as u32, arguments.start_frame, arguments.levels);
        let frames = debugger.frames(thread, depths.start as usize..depths.end as usize)?;
        let stack_frames = frames.into_iter().map(|frame| self.stack_frame(debugger, frame)).collect::<Result<_>>()?;
        let mut response = json!(StackTraceResponse { stack_frames, total_frames: Some(total as i64) });
        // VS Code shows an exception only if no plain source comes before the frame. `dap::Source` misspells this key.
        for frame in response["stackFrames"].as_array_mut().into_iter().flatten() {
            if frame["presentationHint"] == "subtle" && frame["source"].is_object() {
                frame["source"]["presentationHint"] = "deemphasize".into();
            }
        }
        Ok(response)
    }

    /// Only the innermost frame can step.
    pub(super) fn step_in_targets(&mut self, debugger: &mut Debugger, frame_id: i64) -> Result<Value> {
        let place = self.frames.get(frame_id)?;
        let sites = if place.depth == 0 { debugger.calls_ahead(place)? } else { Vec::new() };
        let targets =
            sites.into_iter().map(|site| json!({ "id": self.targets.add(site.location), "label": site.label }));
        Ok(json!({ "targets": targets.collect::<Vec<_>>() }))
    }

    fn stack_frame(&mut self, debugger: &mut Debugger, frame: Frame) -> Result<StackFrame> {
        let (id, name) = (self.frames.add(frame.place), frame.label());
        // A native method is at no index.
        let instruction_pointer_reference =
            (frame.location.index >= 0).then(|| self.addresses.reference(frame.location));
        let known = StackFrame { id, name, instruction_pointer_reference, ..Default::default() };
        let Some((source, line)) = place_of(debugger, &frame)? else {
            let name = frame.line.map_or(known.name.clone(), |line| format!("{}, line {line}", known.name));
            return Ok(StackFrame { name, presentation_hint: Some(StackFramePresentationhint::Subtle), ..known });
        };
        let column = self.positions.first_column + i64::from(column_of_stop(debugger, frame.place).unwrap_or(0));
        // VS Code shows the first frame that is not subtle.
        let is_subtle = frame.source.is_none() && !is_destination(debugger, frame.place);
        let presentation_hint = is_subtle.then_some(StackFramePresentationhint::Subtle);
        let (source, line) = (Some(source), self.positions.line_to_client(line));
        Ok(StackFrame { source, line, column, presentation_hint, ..known })
    }
}

/// The file and the line to show. For want of sources, the innermost frame is decompiled, and another if that was done before.
fn place_of(debugger: &mut Debugger, frame: &Frame) -> Result<Option<(Source, u32)>> {
    let Some(line) = frame.line else { return Ok(None) };
    if let Some(source) = source_of(debugger, frame.location)? {
        return Ok(Some((source, line)));
    }
    let decompiled = debugger.decompiled(frame.location.class, frame.place.depth == 0)?;
    Ok(decompiled.and_then(|it| Some((source_at(&it.file), it.line_for(line)?))))
}

pub(super) fn source_of(debugger: &mut Debugger, at: Location) -> Result<Option<Source>> {
    Ok(debugger.source_file(at.class)?.as_deref().map(source_at))
}

pub(super) fn source_at(path: &Path) -> Source {
    Source {
        name: path.file_name().map(|name| name.to_string_lossy().into_owned()),
        path: Some(path.to_string_lossy().into_owned()),
        ..Default::default()
    }
}

/// Whether the user has stepped to a frame, or set the breakpoint at which it stands.
fn is_destination(debugger: &Debugger, place: FramePlace) -> bool {
    let is_sought = |cause: &Cause| match cause {
        Cause::Step => true,
        Cause::Breakpoint(_, occurrence) => !matches!(occurrence, Occurrence::Throw { .. }),
        Cause::Start | Cause::Pause => false,
    };
    place.depth == 0 && debugger.halt_of(place.thread).is_some_and(|it| it.causes.iter().any(is_sought))
}

/// A frame has a column only if it stands at a breakpoint that has one.
fn column_of_stop(debugger: &Debugger, place: FramePlace) -> Option<u32> {
    let halt = debugger.halt_of(place.thread).filter(|_| place.depth == 0)?;
    halt.causes.iter().find_map(|cause| {
        let Cause::Breakpoint(id, _) = cause else { return None };
        let Target::Line { part, .. } = &debugger.breakpoint(*id)?.0.target else { return None };
        part.as_ref().map(|part| part.column)
    })
}

//! Threads and their stacks.

use dap::requests::StackTraceArguments;
use dap::responses::{StackTraceResponse, ThreadsResponse};
use dap::types::{Source, StackFrame, StackFramePresentationhint, Thread};

use super::Result;
use super::handles::{Handles, ThreadNumbers, window};
use super::session::Positions;
use crate::engine::{self, Debugger, Frame, FramePlace};

#[derive(Default)]
pub(super) struct Stacks {
    pub(super) threads: ThreadNumbers,
    pub(super) frames: Handles<FramePlace>,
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

    pub(super) fn trace(
        &mut self,
        debugger: &mut Debugger,
        arguments: StackTraceArguments,
    ) -> Result<StackTraceResponse> {
        let thread = self.threads.get(arguments.thread_id)?;
        let total = debugger.frame_count(thread)?;
        let depths = window(0..total as u32, arguments.start_frame, arguments.levels);
        let frames = debugger.frames(thread, depths.start as usize..depths.end as usize)?;
        let stack_frames = frames.into_iter().map(|frame| self.stack_frame(frame)).collect();
        Ok(StackTraceResponse { stack_frames, total_frames: Some(total as i64) })
    }

    fn stack_frame(&mut self, frame: Frame) -> StackFrame {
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
        let (line, column) = (self.positions.line_to_client(line), self.positions.first_column);
        StackFrame { id, name, source: Some(source), line, column, ..Default::default() }
    }
}

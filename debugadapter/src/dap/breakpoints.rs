//! `setBreakpoints`, which replaces all the breakpoints of one file.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

use dap::requests::SetBreakpointsArguments;
use dap::responses::SetBreakpointsResponse;
use dap::types::Breakpoint;

use super::Result;
use super::session::Positions;
use crate::engine::{BreakpointId, Debugger, Status, Target};

/// The breakpoints that the client has set, by file and line.
#[derive(Default)]
pub(super) struct SourceBreakpoints {
    files: HashMap<PathBuf, HashMap<u32, BreakpointId>>,
}

impl SourceBreakpoints {
    pub(super) fn set(
        &mut self,
        debugger: Option<&mut Debugger>,
        positions: Positions,
        arguments: SetBreakpointsArguments,
    ) -> Result<SetBreakpointsResponse> {
        let lines: Vec<_> =
            arguments.breakpoints.iter().flatten().map(|it| positions.line_from_client(it.line)).collect();
        let refuse = |message: String| {
            let breakpoint = Breakpoint { message: Some(message), ..Default::default() };
            Ok(SetBreakpointsResponse { breakpoints: vec![breakpoint; lines.len()] })
        };
        let Some(debugger) = debugger else { return refuse("No program is being debugged.".to_owned()) };
        let Some(path) = arguments.source.path.map(PathBuf::from) else {
            return refuse("The source is not a file.".to_owned());
        };
        // A breakpoint that stays is left alone, so that a running program cannot slip past it meanwhile.
        let known = self.files.entry(path.clone()).or_default();
        let removed: Vec<_> = known.extract_if(|line, _| !lines.contains(line)).map(|(_, id)| id).collect();
        debugger.remove_breakpoints(&removed)?;
        let source = match debugger.sources().add_file(&path) {
            Ok(source) => source,
            Err(problem) => return refuse(problem.to_string()),
        };
        let new: BTreeSet<_> = lines.iter().copied().filter(|line| !known.contains_key(line)).collect();
        let targets = new.iter().map(|&line| Target::Line { source: source.clone(), line }).collect();
        known.extend(new.into_iter().zip(debugger.add_breakpoints(targets)?));
        let ids: Vec<_> = lines.iter().filter_map(|line| known.get(line).copied()).collect();
        let breakpoints =
            ids.into_iter().filter_map(|id| self.describe(id, debugger.breakpoint_status(id)?, positions));
        Ok(SetBreakpointsResponse { breakpoints: breakpoints.collect() })
    }

    /// `None` for a breakpoint that the client did not set.
    pub(super) fn describe(&self, id: BreakpointId, status: Status, positions: Positions) -> Option<Breakpoint> {
        let (line, _) = self.files.values().flatten().find(|(_, known)| **known == id)?;
        let verified = status == Status::Bound;
        Some(Breakpoint {
            id: Some(id.0.into()),
            verified,
            message: (!verified).then(|| status.to_string()),
            line: Some(positions.line_to_client(*line)),
            ..Default::default()
        })
    }
}

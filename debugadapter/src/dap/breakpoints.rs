//! The requests that set breakpoints. Each replaces a whole group of them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use bromo_driver::Decompiled;
use dap::types::{self, BreakpointEventReason, Source};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Result;
use super::disassembly::Addresses;
use super::exception_filters;
use super::positions::Positions;
use crate::engine::{
    Access, Breakpoint, BreakpointId, Debugger, HitCondition, LineSpots, Naming, ObjectId, SourceName, Target,
};

#[derive(Default)]
pub(super) struct Breakpoints {
    groups: HashMap<Group, Vec<BreakpointId>>,
    pub(super) positions: Positions,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Group {
    File(PathBuf),
    Functions,
    Exceptions,
    Data,
    Instructions,
}

/// The arguments of all these requests. The `dap` crate's would lose `hitCondition` and `logMessage`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Arguments {
    source: Source,
    breakpoints: Vec<Given>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct LocationArguments {
    source: Source,
    line: i64,
    column: Option<i64>,
    end_line: Option<i64>,
    end_column: Option<i64>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Given {
    line: i64,
    column: Option<i64>,
    instruction_reference: String,
    offset: i64,
    log_message: Option<String>,
    name: String,
    data_id: String,
    access_type: Option<String>,
    condition: Option<String>,
    hit_condition: Option<String>,
}

/// A `dataId`, which is this as JSON.
#[derive(Serialize, Deserialize)]
pub(super) struct DataId {
    pub(super) class: String,
    pub(super) field: String,
    pub(super) object: Option<u64>,
}

/// What one of the client's breakpoints stands for, or why it is refused.
type Wanted = std::result::Result<Vec<Breakpoint>, String>;

impl Breakpoints {
    pub(super) fn set_in_source(&mut self, mut debugger: Option<&mut Debugger>, arguments: Arguments) -> Result<Value> {
        let path = PathBuf::from(arguments.source.path.unwrap_or_default());
        let source = debugger.as_mut().map(|it| it.sources().add_file(&path).map_err(|problem| problem.to_string()));
        let decompiled = Decompiled::at(&path);
        let wanted = arguments.breakpoints.into_iter().map(|given| {
            let Some(source) = source.clone().transpose()? else { return Ok(Vec::new()) };
            let line = self.positions.line_from_client(given.line);
            let original = decompiled.as_ref().map_or(Some(line), |it| it.original_line(line));
            let line = original
                .ok_or("This decompiled line has no line number in the class file. Choose another statement.")?;
            let part = given.column.filter(|_| decompiled.is_none()).and_then(|column| {
                let column = u32::try_from(column.saturating_sub(self.positions.first_column)).unwrap_or(0);
                Some(LineSpots::in_file(&path, line..=line).ok()?.first()?.part_at(column))
            });
            let target = Target::Line { source, line, part };
            let log = given.log_message.filter(|text| !text.is_empty());
            Ok(vec![Breakpoint { log, ..guarded(target, &given.condition, &given.hit_condition)? }])
        });
        self.replace(debugger, Group::File(path.clone()), wanted.collect())
    }

    /// The start of each line, and of each lambda on it.
    pub(super) fn locations(&self, arguments: &LocationArguments) -> Result<Value> {
        let (positions, path) = (self.positions, Path::new(arguments.source.path.as_deref().unwrap_or_default()));
        let first = (arguments.line, arguments.column.unwrap_or(i64::MIN));
        let last = (arguments.end_line.unwrap_or(arguments.line), arguments.end_column.unwrap_or(i64::MAX));
        let lines = LineSpots::in_file(path, positions.line_from_client(first.0)..=positions.line_from_client(last.0))?;
        let spots = lines.iter().flat_map(|spots| spots.columns().into_iter().map(|column| (spots.line, column)));
        let spots =
            spots.map(|(line, column)| (positions.line_to_client(line), positions.first_column + i64::from(column)));
        let spots = spots.filter(|spot| (first..=last).contains(spot));
        Ok(
            json!({ "breakpoints": spots.map(|(line, column)| json!({ "line": line, "column": column })).collect::<Vec<_>>() }),
        )
    }

    pub(super) fn set_on_instructions(
        &mut self,
        mut debugger: Option<&mut Debugger>,
        addresses: &Addresses,
        arguments: &Arguments,
    ) -> Result<Value> {
        let wanted = arguments.breakpoints.iter().map(|given| {
            let at = addresses.location(&given.instruction_reference, given.offset).map_err(|failure| failure.0)?;
            // The JVM would take any index, and overwrite an operand.
            let code = debugger.as_mut().and_then(|debugger| debugger.instructions(at).ok()).unwrap_or_default();
            code.iter().find(|it| it.location == at).ok_or("No instruction begins here.")?;
            Ok(vec![guarded(Target::Instruction(at), &given.condition, &given.hit_condition)?])
        });
        let wanted = wanted.collect();
        self.replace(debugger, Group::Instructions, wanted)
    }

    /// For a new JVM, which has none of them.
    pub(super) fn forget(&mut self) {
        self.groups.clear();
    }

    pub(super) fn set_on_functions(&mut self, debugger: Option<&mut Debugger>, arguments: &Arguments) -> Result<Value> {
        let wanted = arguments.breakpoints.iter().map(|given| {
            let target = Target::parse(&given.name, Naming::AsWritten)
                .ok_or("Name a method, as in Till.price or shop.Till#price(String).")?;
            Ok(vec![guarded(target, &given.condition, &given.hit_condition)?])
        });
        self.replace(debugger, Group::Functions, wanted.collect())
    }

    pub(super) fn set_on_exceptions(
        &mut self,
        debugger: Option<&mut Debugger>,
        arguments: &exception_filters::Arguments,
    ) -> Result<Value> {
        self.replace(debugger, Group::Exceptions, arguments.wanted())
    }

    pub(super) fn set_on_data(&mut self, debugger: Option<&mut Debugger>, arguments: &Arguments) -> Result<Value> {
        let wanted = arguments.breakpoints.iter().map(|given| {
            let id: DataId = serde_json::from_str(&given.data_id)
                .map_err(|_| "The data breakpoint does not refer to a field that bromo knows.")?;
            let accesses: &[_] = match given.access_type.as_deref() {
                Some("read") => &[Access::Read],
                Some("readWrite") => &[Access::Read, Access::Write],
                _ => &[Access::Write],
            };
            let (class, name, object) = (&id.class, &id.field, id.object.map(ObjectId));
            let target = |&access| Target::Field { class: class.clone(), name: name.clone(), access, object };
            accesses.iter().map(|access| guarded(target(access), &given.condition, &given.hit_condition)).collect()
        });
        self.replace(debugger, Group::Data, wanted.collect())
    }

    /// What the client must be told after commands in the console have set or cleared breakpoints.
    pub(super) fn catch_up(&mut self, debugger: &mut Debugger) -> Vec<(BreakpointEventReason, types::Breakpoint)> {
        let gone = self.groups.values_mut().flat_map(|ids| ids.extract_if(.., |id| debugger.breakpoint(*id).is_none()));
        let removal = |id: BreakpointId| types::Breakpoint { id: Some(id.0.into()), ..Default::default() };
        let mut changes: Vec<_> = gone.map(|id| (BreakpointEventReason::Removed, removal(id))).collect();
        let unknown = debugger.breakpoints().filter(|(id, _)| self.group_of(*id).is_none());
        for (id, target) in unknown.map(|(id, breakpoint)| (id, breakpoint.target.clone())).collect::<Vec<_>>() {
            if let Target::ClassLine { class, .. } = target
                && let Some(path) = debugger.sources().find(&SourceName::guess(&class))
            {
                self.groups.entry(Group::File(path)).or_default().push(id);
                changes.extend(self.describe(debugger, id).map(|breakpoint| (BreakpointEventReason::New, breakpoint)));
            }
        }
        changes
    }

    /// `None` for a breakpoint that the client does not know.
    pub(super) fn describe(&self, debugger: &mut Debugger, id: BreakpointId) -> Option<types::Breakpoint> {
        let (group, message) = (self.group_of(id)?, debugger.why_not_set(id));
        let breakpoint = debugger.breakpoint(id)?.0;
        let (source, line) = match (group, &breakpoint.target) {
            (Group::File(path), Target::Line { line, .. } | Target::ClassLine { line, .. }) => {
                let source = Source { path: Some(path.to_string_lossy().into_owned()), ..Default::default() };
                let line = Decompiled::at(path).and_then(|it| it.line_for(*line)).unwrap_or(*line);
                (Some(source), Some(self.positions.line_to_client(line)))
            }
            _ => (None, None),
        };
        let column = match &breakpoint.target {
            Target::Line { part: Some(part), .. } => Some(self.positions.first_column + i64::from(part.column)),
            _ => None,
        };
        let verified = message.is_none();
        Some(types::Breakpoint { id: Some(id.0.into()), verified, message, source, line, column, ..Default::default() })
    }

    /// A breakpoint that stays is left alone: it keeps its hits, and a running program cannot slip past it meanwhile.
    fn replace(&mut self, debugger: Option<&mut Debugger>, group: Group, wanted: Vec<Wanted>) -> Result<Value> {
        let refusal = |message: &str| types::Breakpoint { message: Some(message.to_owned()), ..Default::default() };
        let Some(debugger) = debugger else {
            return Ok(json!({ "breakpoints": vec![refusal("No program is being debugged."); wanted.len()] }));
        };
        let (ids, all) = (self.groups.entry(group.clone()).or_default(), wanted.iter().flatten().flatten());
        let is_wanted = |id| debugger.breakpoint(id).is_some_and(|(own, _)| all.clone().any(|it| it == own));
        let removed: Vec<_> = ids.extract_if(.., |id| !is_wanted(*id)).collect();
        debugger.remove_breakpoints(&removed)?;
        let find = |debugger: &Debugger, ids: &[BreakpointId], wanted: &Breakpoint| {
            ids.iter().copied().find(|&id| debugger.breakpoint(id).is_some_and(|(own, _)| own == wanted))
        };
        let new = all.filter(|breakpoint| find(debugger, ids, breakpoint).is_none()).cloned().collect();
        ids.extend(debugger.add_breakpoints(new)?);
        // Of the parts of one breakpoint, the first that is not set speaks for it.
        let mut answer = |wanted: &Wanted| match wanted {
            Ok(parts) => {
                let ids: Vec<_> =
                    parts.iter().filter_map(|part| find(debugger, self.groups.get(&group)?, part)).collect();
                ids.into_iter().filter_map(|id| self.describe(debugger, id)).min_by_key(|part| part.verified)
            }
            Err(cause) => Some(refusal(cause)),
        };
        Ok(json!({ "breakpoints": wanted.iter().map(|it| answer(it).unwrap_or_default()).collect::<Vec<_>>() }))
    }

    fn group_of(&self, id: BreakpointId) -> Option<&Group> {
        self.groups.iter().find(|(_, ids)| ids.contains(&id)).map(|(group, _)| group)
    }
}

fn guarded(
    target: Target,
    condition: &Option<String>,
    hits: &Option<String>,
) -> std::result::Result<Breakpoint, String> {
    let [condition, hits] = [condition, hits].map(|text| text.clone().filter(|text| !text.trim().is_empty()));
    let parse = |hits: String| HitCondition::parse(&hits).ok_or("Write a hit count as 5, >= 5, < 5 or % 5.");
    Ok(Breakpoint { condition, hit_condition: hits.map(parse).transpose()?, ..target.into() })
}

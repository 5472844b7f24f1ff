//! Tracing a stream: the pipeline is evaluated once more, with a filter after each stage that notes what passes.
//!
//! `peek` would not do, since a terminal operation such as `count` may skip it.

use std::fmt::Write;
use std::ops::Range;

use bromo_analysis::frame::{self, Pipeline};

use super::machine::non_null;
use super::{Evaluation, Machine, invalid};
use crate::engine::{Collection, Debugger, Error, FramePlace, Result, catching_faults};
use crate::jdwp::Value;

/// Of each stage. A pipeline that has no terminal operation is run for this many.
const MOST_ELEMENTS: u32 = 1000;
const LONGEST_LABEL: usize = 80;
const NO_PIPELINE: &str = "there is no stream pipeline on this line";

#[derive(Debug, Clone)]
pub(crate) struct StreamTrace {
    pub(crate) stages: Vec<StreamStage>,
    /// The text of the terminal operation.
    pub(crate) terminal: Option<String>,
    /// The result, or a sentence about the exception that ended the pipeline.
    pub(crate) outcome: std::result::Result<Value, String>,
}

#[derive(Debug, Clone)]
pub(crate) struct StreamStage {
    pub(crate) label: String,
    /// How many elements have left the stage.
    pub(crate) count: u32,
    /// The first of them.
    pub(crate) elements: Collection,
}

impl StreamTrace {
    /// For the fronts to show with every trace.
    pub(crate) const NOTICE: &str =
        "The pipeline was evaluated once more for this trace, with any side effects that it has.";
}

impl Debugger {
    /// Traces `expression`, or if that is empty the pipeline on the frame's line.
    pub(crate) fn trace_stream(&mut self, place: FramePlace, expression: &str) -> Result<StreamTrace> {
        catching_faults(|| {
            if !expression.is_empty() {
                let trace = Evaluation::new(self, place, expression)?.trace()?;
                return trace.map_or_else(|| invalid("this is not a stream pipeline"), Ok);
            }
            let mut machine = Machine::new(self, place)?;
            let Some(((_, text), line)) = machine.source()?.zip(machine.debugger.classes.line(machine.at)?) else {
                return invalid("the frame has no source; give the pipeline as an expression");
            };
            let (chains, mut rejection) = (frame::call_chains_at(&text, line), None);
            for place in self.frames_around_lambdas(place)? {
                for chain in &chains {
                    match Evaluation::new(self, place, chain)?.trace() {
                        Ok(None) => {}
                        Ok(Some(trace)) => return Ok(trace),
                        Err(error @ Error::Invalid(_)) => rejection = rejection.or(Some(error)),
                        Err(error) => return Err(error),
                    }
                }
            }
            rejection.map_or_else(|| invalid(NO_PIPELINE), Err)
        })?
    }

    /// As in `3 elements: 1, 2, …`, with at most `most` of them.
    pub(crate) fn stage_text(&mut self, stage: &StreamStage, most: u32) -> Result<String> {
        let shown = self.items(&stage.elements, 0..stage.elements.length.min(most))?;
        let rest = (shown.len() < stage.count as usize).then(|| "…".to_owned());
        let texts: Vec<_> = shown.into_iter().map(|element| element.text).chain(rest).collect();
        Ok(match stage.count {
            0 => "no elements".to_owned(),
            1 => format!("1 element: {}", texts.concat()),
            count => format!("{count} elements: {}", texts.join(", ")),
        })
    }

    /// In a lambda of the pipeline, its variables are in a frame further out: the next of the same class.
    fn frames_around_lambdas(&mut self, place: FramePlace) -> Result<Vec<FramePlace>> {
        let (own, mut places) = (self.locate(place)?.1.class, Vec::new());
        for depth in place.depth..self.frame_count(place.thread)? {
            let at = self.locate(FramePlace { depth, ..place })?.1;
            if at.class == own {
                places.push(FramePlace { depth, ..place });
                if !self.classes.method(at)?.is_some_and(|method| method.name.starts_with("lambda$")) {
                    break;
                }
            }
        }
        Ok(places)
    }
}

impl Evaluation<'_> {
    /// `None` if the text is valid, but no pipeline.
    fn trace(&mut self) -> Result<Option<StreamTrace>> {
        let Some(pipeline) = self.run(&|run| Ok(run.checked.pipeline(run.cx)))? else { return Ok(None) };
        let source = std::mem::take(&mut self.text);
        let label = |range: &Range<usize>| label(&source[range.clone()]);
        if pipeline.begins_with_variable {
            let name = label(&pipeline.stages[0]);
            return invalid(format!("a trace would use up the stream `{name}`, which can be run only once"));
        }
        let stage_count = pipeline.stages.len() as u32;
        let counts = non_null(self.machine.new_array("[I", stage_count)?, "count")?;
        self.name_object("$counts", counts)?;
        let mut arrays = Vec::new();
        for index in 0..stage_count {
            let array = non_null(self.machine.new_array("[Ljava/lang/Object;", MOST_ELEMENTS)?, "note")?;
            self.name_object(&format!("$stage{index}"), array)?;
            arrays.push(array);
        }

        self.text = traced_text(&source, &pipeline);
        let outcome = match self.value() {
            Err(error @ Error::Throws(..)) => Err(error.sentence()),
            value => Ok(value?),
        };
        let counts = self.machine.debugger.array_values(counts, 0..stage_count)?;
        let stage = |((range, array), count)| {
            let count = if let Value::Int(count) = count { i32::cast_unsigned(count) } else { 0 };
            StreamStage { label: label(range), count, elements: Collection::in_array(array, count.min(MOST_ELEMENTS)) }
        };
        let stages = pipeline.stages.iter().zip(arrays).zip(counts).map(stage).collect();
        Ok(Some(StreamTrace { stages, terminal: pipeline.terminal.as_ref().map(label), outcome }))
    }
}

/// It is made sequential, since the other threads stand still.
fn traced_text(source: &str, pipeline: &Pipeline) -> String {
    let (mut text, mut end) = (String::new(), 0);
    for (index, stage) in pipeline.stages.iter().enumerate() {
        let (code, count) = (&source[end..stage.end], format!("$counts[{index}]"));
        let note = format!("if ({count} < {MOST_ELEMENTS}) $stage{index}[{count}] = $element; {count}++;");
        let _ = write!(text, "{code}.filter($element -> {{ {note} return true; }})");
        end = stage.end;
    }
    match &pipeline.terminal {
        Some(terminal) => format!("{text}.sequential(){}", &source[end..terminal.end]),
        None => format!("{text}.sequential().limit({MOST_ELEMENTS}).forEach($element -> {{}})"),
    }
}

/// On one line.
fn label(code: &str) -> String {
    let line = code.split_whitespace().collect::<Vec<_>>().join(" ");
    line.chars().take(LONGEST_LABEL).chain(line.chars().nth(LONGEST_LABEL).map(|_| '…')).collect()
}

//! Expressions, and the debug console, which also takes statements, jdb's commands and the program's input.

use bromo_analysis::frame::NameKind;
use dap::events::{BreakpointEventBody, Event};
use dap::requests::EvaluateArguments;
use dap::types::EvaluateArgumentsContext;
use serde::Deserialize;
use serde_json::{Value, json};

use super::Result;
use super::session::{Session, present};
use crate::commands::{self, Action, TRACE_STREAM, first_word};
use crate::engine::{self, Debugger, FramePlace};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Completions {
    frame_id: Option<i64>,
    text: String,
    column: i64,
}

impl Session {
    pub(super) fn evaluate(&mut self, arguments: EvaluateArguments) -> Result<Value> {
        let text = arguments.expression;
        let is_typed = matches!(arguments.context, Some(EvaluateArgumentsContext::Repl));
        // One thread may stand still while the others run.
        let has_frame = arguments.frame_id.is_some_and(|id| self.stacks.frames.get(id).is_ok());
        let is_running = !has_frame && self.debugger.as_ref().is_none_or(Debugger::is_running);
        if is_typed && is_running && self.launch.as_ref().is_some_and(|launch| launch.write_input(&format!("{text}\n")))
        {
            return Ok(json!({ "result": "", "variablesReference": 0 }));
        }
        let place = self.place(arguments.frame_id);
        let debugger = present(self.debugger.as_mut())?;
        if is_typed && let ((TRACE_STREAM, expression), Some(place)) = (first_word(&text), place) {
            let tree = self.variables.add_trace(debugger.trace_stream(place, expression)?, place);
            self.client.invalidate_variables();
            return Ok(tree);
        }
        let text = if is_typed && text.trim() == "return;" { "return".to_owned() } else { text };
        if is_typed && is_command(debugger, place, &text) {
            // What `up` or `thread` has chosen holds until the client selects another frame.
            if std::mem::replace(&mut self.selected_frame, arguments.frame_id) != arguments.frame_id {
                self.interpreter.focus = place;
            }
            let echo = self.interpreter.submit(&text).map(|line| line + "\n").unwrap_or_default();
            return Ok(json!({ "result": (echo + &self.run_commands()).trim_end(), "variablesReference": 0 }));
        }
        let place = place.ok_or(engine::Error::Running)?;
        let value = match arguments.context {
            Some(EvaluateArgumentsContext::Clipboard) => {
                let value = self.variables.shown_as(&text).map_or_else(|| debugger.evaluate(place, &text), Ok)?;
                return Ok(json!({ "result": debugger.whole_text(value)?, "variablesReference": 0 }));
            }
            Some(EvaluateArgumentsContext::Repl) => match debugger.execute(place, &text)? {
                Some(value) => value,
                None => return Ok(json!({ "result": "", "variablesReference": 0 })),
            },
            _ => debugger.evaluate(place, &text)?,
        };
        let is_name = text.chars().all(|c| c == '.' || is_name_part(c));
        let path = if is_name { Some(text) } else { (!text.contains(';')).then(|| format!("({text})")) };
        self.variables.result(debugger, place, value, path, "result")
    }

    /// Runs the commands that are ready, and gives what they print.
    pub(super) fn run_commands(&mut self) -> String {
        let mut text = String::new();
        while let Some(reply) = self.interpreter.next(self.debugger.as_mut()) {
            text += &reply.text;
            match reply.action {
                Some(Action::Quit) => self.client.event(Event::Terminated(None)),
                Some(Action::Resume) => self.is_resumed_unasked = true,
                Some(Action::Run(_)) | None => {}
            }
            for (reason, breakpoint) in
                self.debugger.as_mut().map(|it| self.breakpoints.catch_up(it)).unwrap_or_default()
            {
                self.client.event(Event::Breakpoint(BreakpointEventBody { reason, breakpoint }));
            }
        }
        text
    }

    pub(super) fn completions(&mut self, arguments: &Completions) -> Result<Value> {
        let length = usize::try_from(arguments.column - self.stacks.positions.first_column).unwrap_or(0);
        let typed = String::from_utf16_lossy(&arguments.text.encode_utf16().take(length).collect::<Vec<_>>());
        let (before, place) = (typed.trim_end_matches(is_name_part), self.place(arguments.frame_id));
        let word = &typed[before.len()..];
        let commands = commands::names().filter(|name| before.is_empty() && name.starts_with(word));
        let mut names: Vec<_> = commands.map(|name| (name.to_owned(), "keyword")).collect();
        if let Some((debugger, place)) = self.debugger.as_mut().zip(place) {
            let found = debugger.completions(place, before, word).unwrap_or_default();
            names.extend(found.into_iter().map(|(name, kind)| (name, item_type(kind))));
        }
        names.sort();
        names.dedup();
        Ok(
            json!({ "targets": names.iter().map(|(label, kind)| json!({ "label": label, "type": kind })).collect::<Vec<_>>() }),
        )
    }

    /// The frame that the client has selected, or else that of the stop.
    pub(super) fn place(&self, frame_id: Option<i64>) -> Option<FramePlace> {
        frame_id.and_then(|id| self.stacks.frames.get(id).ok()).or(self.interpreter.focus)
    }
}

/// `list` is a command unless there is such a variable, and `next.value`, `step + 1` or `class Probe {}` never is.
fn is_command(debugger: &mut Debugger, place: Option<FramePlace>, text: &str) -> bool {
    let (word, rest) = first_word(text);
    if word.parse::<u32>().is_ok() {
        return commands::names().any(|name| name == first_word(rest).0);
    }
    if word == "class" && rest.contains('{') {
        return false;
    }
    let continues_expression =
        rest.is_empty() || rest.starts_with("instanceof ") || rest.starts_with(|c| ".[=+-*/%<>!&|^?".contains(c));
    let mut is_variable = || continues_expression && place.is_some_and(|place| debugger.is_variable(place, word));
    word == "!!" || commands::names().any(|name| name == word) && !is_variable()
}

fn item_type(kind: NameKind) -> &'static str {
    match kind {
        NameKind::Variable => "variable",
        NameKind::Field => "field",
        NameKind::Method => "method",
        NameKind::Class => "class",
    }
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '$')
}

//! Where commands come from and text goes: plain streams for scripts and Emacs, a line editor for a person.

use std::borrow::Cow;
use std::io::{self, BufRead, IsTerminal, Write};
use std::sync::mpsc::{self, Sender};
use std::{env, thread};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::history::DefaultHistory;
use rustyline::{Editor, ExternalPrinter, Helper, hint, validate};

use crate::commands;

pub(super) enum Screen {
    Plain,
    Editing { prompts: Sender<String>, printer: Box<dyn ExternalPrinter>, is_reading: bool },
}

struct Assistance;

impl Screen {
    /// `take` is called on another thread with each line, and with `None` at the end of the input.
    pub(super) fn open(take: impl Fn(Option<String>) + Send + 'static) -> Self {
        let Some((mut editor, printer)) = line_editor() else {
            thread::spawn(move || {
                let lines = io::stdin().lock().split(b'\n').map_while(Result::ok);
                lines.for_each(|line| take(Some(String::from_utf8_lossy(&line).into_owned())));
                take(None);
            });
            return Self::Plain;
        };
        let (prompts, wanted) = mpsc::channel::<String>();
        thread::spawn(move || {
            for prompt in wanted {
                take(match editor.readline(&prompt) {
                    Err(ReadlineError::Interrupted) => Some("#".to_owned()),
                    line => line.ok(),
                });
            }
        });
        Self::Editing { prompts, printer, is_reading: false }
    }

    pub(super) fn print(&mut self, text: &str) {
        match self {
            _ if text.is_empty() => {}
            Self::Editing { printer, is_reading: true, .. } => drop(printer.print(text.to_owned())),
            // A reader that is gone also closes our input, and that ends the session.
            _ => drop(io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush())),
        }
    }

    /// A line editor cannot change the prompt of the line that it is reading.
    pub(super) fn prompt(&mut self, prompt: String) {
        match self {
            Self::Plain => self.print(&prompt),
            Self::Editing { is_reading: true, .. } => {}
            Self::Editing { prompts, is_reading, .. } => *is_reading = prompts.send(prompt).is_ok(),
        }
    }

    pub(super) fn line_was_read(&mut self) {
        if let Self::Editing { is_reading, .. } = self {
            *is_reading = false;
        }
    }
}

fn line_editor() -> Option<(Editor<Assistance, DefaultHistory>, Box<dyn ExternalPrinter>)> {
    let is_dumb = env::var_os("INSIDE_EMACS").is_some() || env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_dumb || !io::stdin().is_terminal() || !io::stdout().is_terminal() {
        return None;
    }
    let mut editor = Editor::with_config(rustyline::Config::builder().auto_add_history(true).build()).ok()?;
    editor.set_helper(Some(Assistance));
    let printer = editor.create_external_printer().ok()?;
    Some((editor, Box::new(printer)))
}

impl Completer for Assistance {
    type Candidate = &'static str;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &rustyline::Context<'_>,
    ) -> rustyline::Result<(usize, Vec<&'static str>)> {
        Ok((0, commands::names().filter(|name| name.starts_with(&line[..at])).collect()))
    }
}

impl Highlighter for Assistance {
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        if env::var_os("NO_COLOR").is_some() { prompt.into() } else { format!("\x1b[1;32m{prompt}\x1b[0m").into() }
    }
}

impl hint::Hinter for Assistance {
    type Hint = String;
}

impl validate::Validator for Assistance {}

impl Helper for Assistance {}

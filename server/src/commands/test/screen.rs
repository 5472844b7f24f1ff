//! Showing results as they come, on standard output.

use std::io::Write;
use std::mem;
use std::time::Instant;

use clap::builder::styling::AnsiColor;

use super::Layout;
use super::events::{Event, Failure, Subject, Tally};
use crate::report::shown;

pub(super) struct Screen {
    layout: Layout,
    shows_output: bool,
    /// What has been printed since the last result. It is shown if the next is a failure.
    held_output: String,
    /// The names of what has failed, to be repeated at the end.
    failures: Vec<String>,
    tally: Tally,
    start: Instant,
}

impl Screen {
    pub(super) fn new(layout: Layout, shows_output: bool) -> Self {
        let (held_output, failures, tally) = Default::default();
        Self { layout, shows_output, held_output, failures, tally, start: Instant::now() }
    }

    pub(super) fn show(&mut self, event: &Event) {
        match event {
            Event::Passed { .. } => self.tally.passed += 1,
            Event::Failed(_) => self.tally.failed += 1,
            Event::Skipped { .. } => self.tally.skipped += 1,
            _ => {}
        }
        match self.layout {
            Layout::Json => serde_json::to_string(event).iter().for_each(|json| line(json)),
            Layout::Human => self.tell(event),
        }
    }

    pub(super) fn has_no_results(&self) -> bool {
        self.tally.passed + self.tally.failed + self.tally.skipped == 0
    }

    /// Returns whether nothing has failed.
    pub(super) fn finish(mut self) -> bool {
        self.show(&Event::Summary(self.tally));
        self.tally.failed == 0
    }

    fn tell(&mut self, event: &Event) {
        match event {
            Event::Output { text } if self.shows_output => drop(anstream::stdout().write_all(text.as_bytes())),
            Event::Output { text } => self.held_output.push_str(text),
            Event::Passed { subject, millis } => {
                self.result(AnsiColor::Green, "passed", subject, &format!(" ({millis} ms)"))
            }
            Event::Skipped { subject, message } => {
                let reason = message.as_ref().map(|it| format!(": {it}")).unwrap_or_default();
                self.result(AnsiColor::Yellow, "skipped", subject, &reason);
            }
            Event::Failed(failure) => {
                let details = details(failure, &mem::take(&mut self.held_output));
                self.result(AnsiColor::Red, "FAILED", &failure.subject, &details);
                self.failures.push(title(&failure.subject));
            }
            Event::Summary(Tally { passed, failed, skipped }) => {
                line("");
                self.failures.iter().for_each(|name| line(&format!("failed: {name}")));
                line(&format!("{passed} passed, {failed} failed, {skipped} skipped ({:.1?})", self.start.elapsed()));
            }
            Event::Started(_) | Event::Done | Event::Debug { .. } => {}
        }
    }

    fn result(&mut self, color: AnsiColor, word: &str, subject: &Subject, rest: &str) {
        let style = color.on_default();
        line(&format!("{style}{word:8}{style:#}{}{rest}", title(subject)));
        self.held_output.clear();
    }
}

pub(super) fn line(text: &str) {
    let _reader_has_left = writeln!(anstream::stdout(), "{text}");
}

/// It starts with what `--test` takes.
fn title(Subject { class, method, case, name }: &Subject) -> String {
    let after = |mark: &str, part: &Option<String>| part.as_ref().map(|it| format!("{mark}{it}")).unwrap_or_default();
    format!("{}{}{}", class.as_ref().unwrap_or(name), after("#", method), after(" ", case))
}

fn details(failure: &Failure, output: &str) -> String {
    let place = failure.file.as_ref().zip(failure.line);
    let place = place.map(|(file, line)| format!("{}:{line}: ", shown(file)));
    let mut parts = vec![place.unwrap_or_default() + failure.message.trim()];
    if let Some((expected, actual)) = failure.expected.as_ref().zip(failure.actual.as_ref()) {
        parts.push(format!("expected: {expected}\n  actual: {actual}"));
    }
    // The trace starts with the message again.
    parts.extend(failure.trace.split_once("\n\t").map(|(_, frames)| format!("\t{frames}").replace('\t', "  ")));
    parts.extend((!output.is_empty()).then(|| format!("output:\n  {}", output.trim_end().replace('\n', "\n  "))));
    parts.iter().flat_map(|part| part.lines()).map(|line| format!("\n        {line}")).collect()
}

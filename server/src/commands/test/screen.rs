//! Showing results as they come, on standard output.

use std::collections::BTreeMap;
use std::io::Write;
use std::mem;
use std::path::PathBuf;
use std::time::Instant;

use clap::builder::styling::AnsiColor;

use super::Layout;
use super::events::{Event, Failure, Subject, Tally};
use crate::report::shown;

/// How many names a line lists before it only counts the rest.
const NAMED: usize = 3;

pub(super) struct Screen {
    layout: Layout,
    shows_output: bool,
    /// What has been printed since the last result. It is shown if the next is a failure.
    held_output: String,
    /// The names of what has failed, to be repeated at the end.
    failures: Vec<String>,
    /// The classes that are not run, by the file that they need.
    blocked: BTreeMap<PathBuf, Vec<String>>,
    tally: Tally,
    start: Instant,
}

impl Screen {
    pub(super) fn new(layout: Layout, shows_output: bool) -> Self {
        let (held_output, failures, blocked, tally) = Default::default();
        Self { layout, shows_output, held_output, failures, blocked, tally, start: Instant::now() }
    }

    pub(super) fn show(&mut self, event: &Event) {
        match event {
            Event::Passed { .. } => self.tally.passed += 1,
            Event::Failed(_) => self.tally.failed += 1,
            Event::Skipped { .. } => self.tally.skipped += 1,
            Event::Blocked { .. } => self.tally.blocked += 1,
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

    pub(super) fn count_unaffected(&mut self, classes: usize) {
        self.tally.unaffected += classes;
    }

    pub(super) fn has_unaffected(&self) -> bool {
        self.tally.unaffected > 0
    }

    /// Ends a round of `--watch`. Returns whether anyone still reads standard output.
    pub(super) fn show_waiting(&self) -> bool {
        let text = match self.layout {
            Layout::Json => serde_json::to_string(&Event::Waiting).unwrap_or_default(),
            Layout::Human => "Waiting for changes. Ctrl+C stops.".to_owned(),
        };
        writeln!(anstream::stdout(), "{text}").is_ok()
    }

    /// A line for each broken file, since a line for each class would push the errors off the screen.
    pub(super) fn show_blocked(&self) {
        for (file, classes) in &self.blocked {
            line(&format!("not run, since {} does not compile: {}", shown(file), some_of(classes)));
        }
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
            Event::Blocked { class, file, .. } => self.blocked.entry(file.clone()).or_default().push(class.clone()),
            Event::Coverage(summary) => line(&format!("\n{summary}")),
            Event::Summary(tally) => self.sum_up(*tally),
            Event::Changed { files } if files.is_empty() => line("\nThe project has changed"),
            Event::Changed { files } => {
                line(&format!("\nChanged: {}", some_of(&files.iter().map(|it| shown(it)).collect::<Vec<_>>())));
            }
            Event::Started(_) | Event::Done | Event::Debug { .. } | Event::FileCoverage(_) | Event::Waiting => {}
        }
    }

    fn sum_up(&self, Tally { passed, failed, skipped, blocked, unaffected }: Tally) {
        if !self.has_no_results() {
            line("");
        }
        self.failures.iter().for_each(|name| line(&format!("failed: {name}")));
        self.show_blocked();
        let classes = |number, what| match number {
            0 => String::new(),
            1 => format!(", 1 class {what}"),
            _ => format!(", {number} classes {what}"),
        };
        let left_out = classes(blocked, "not run") + &classes(unaffected, "not affected");
        line(&format!("{passed} passed, {failed} failed, {skipped} skipped{left_out} ({:.1?})", self.start.elapsed()));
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

fn some_of(names: &[String]) -> String {
    match names.split_at_checked(NAMED) {
        Some((first, rest)) if !rest.is_empty() => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

/// What `--test` takes, and then what the framework's names add to that.
fn title(Subject { method, case, name, test, .. }: &Subject) -> String {
    let Some(test) = test else { return name.clone() };
    let parameter_set = &test[test.find('[').unwrap_or(test.len())..];
    let addition = match (case, method) {
        (Some(case), _) => case.strip_prefix(parameter_set).unwrap_or(case),
        (None, Some(method)) if name.split('(').next() != Some(method) => name,
        (None, _) => "",
    };
    format!("{test} {}", addition.trim_start()).trim_end().to_owned()
}

fn details(failure: &Failure, output: &str) -> String {
    let place = failure.file.as_ref().zip(failure.line);
    let place = place.map(|(file, line)| format!("{}:{line}: ", shown(file)));
    let mut parts = vec![place.unwrap_or_default() + failure.message.trim()];
    if let Some((expected, actual)) = failure.expected.as_ref().zip(failure.actual.as_ref()) {
        parts.push(format!("expected: {expected}\n  actual: {actual}"));
    }
    // The trace starts with the message again.
    let after_message = failure.trace.split_once(failure.message.trim()).map_or(&*failure.trace, |(_, rest)| rest);
    parts.extend(after_message.split_once("\n\t").map(|(_, frames)| format!("\t{frames}").replace('\t', "  ")));
    parts.extend((!output.is_empty()).then(|| format!("output:\n  {}", output.trim_end().replace('\n', "\n  "))));
    parts.iter().flat_map(|part| part.lines()).map(|line| format!("\n        {line}")).collect()
}

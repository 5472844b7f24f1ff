//! Running Maven or Gradle in the background, for the projects that ask for it.

use std::sync::mpsc::Sender;
use std::thread;

use bromo_ide::View;
use bromo_project::{Import, Leash, Problem};

use super::Event;
use super::client::Outbox;

/// The state is never dropped, so the server pulls this as it exits.
pub(super) static LEASH: Leash = Leash::new();

/// Runs one import at a time, and does not repeat one for as long as the project goes on asking for the same.
pub(super) struct Importer {
    events: Sender<Event>,
    outbox: Outbox,
    tried: Vec<Import>,
    is_busy: bool,
    failures: Vec<Problem>,
}

impl Importer {
    pub(super) fn new(events: Sender<Event>, outbox: Outbox) -> Self {
        Self { events, outbox, tried: Vec::new(), is_busy: false, failures: Vec::new() }
    }

    pub(super) fn start_next(&mut self, view: &View) {
        if self.is_busy {
            return;
        }
        if view.imports().next().is_none() {
            self.tried.clear();
            self.failures.clear();
        }
        let Some(import) = view.imports().find(|import| !self.tried.contains(import)).cloned() else { return };
        self.tried.retain(|tried| view.imports().any(|import| import == tried));
        if self.tried.is_empty() {
            self.failures.clear();
        }
        self.tried.push(import.clone());
        self.is_busy = true;
        let (events, progress) = (self.events.clone(), self.outbox.progress(import.title()));
        thread::spawn(move || {
            let result = import.run(Some(&LEASH));
            drop(progress);
            let _exiting = events.send(Event::Imported(result));
        });
    }

    pub(super) fn finished(&mut self, result: Result<(), Problem>) {
        self.is_busy = false;
        self.failures.extend(result.err());
    }

    /// That of the import which is running.
    pub(super) fn title(&self) -> Option<&'static str> {
        self.tried.last().filter(|_| self.is_busy).map(Import::title)
    }

    pub(super) fn failures(&self) -> &[Problem] {
        &self.failures
    }
}

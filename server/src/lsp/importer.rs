//! Running Maven or Gradle in the background, for the projects that ask for it.

use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use bromo_driver::View;
use bromo_project::{Import, Interrupter, Problem};
use tower_lsp_server::ls_types::ProgressToken;

use super::Event;
use super::client::Outbox;

/// The state is never dropped, so the server reaches its import through this as it exits.
static LATEST: Mutex<Latest> = Mutex::new(Latest { interrupter: None, is_exiting: false });

struct Latest {
    interrupter: Option<Arc<Interrupter>>,
    is_exiting: bool,
}

/// Ends the import that is running, and keeps any other from starting.
pub(super) fn interrupt_for_good() {
    let mut latest = latest();
    latest.is_exiting = true;
    latest.interrupter.iter().for_each(|it| it.interrupt());
}

fn latest() -> MutexGuard<'static, Latest> {
    LATEST.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs one import at a time, and does not repeat one for as long as the project goes on asking for the same.
pub(super) struct Importer {
    events: Sender<Event>,
    outbox: Outbox,
    tried: Vec<Import>,
    /// That of the import which is running.
    progress_token: Option<ProgressToken>,
    runs_build_steps: bool,
    failures: Vec<Problem>,
}

impl Importer {
    pub(super) fn new(events: Sender<Event>, outbox: Outbox) -> Self {
        Self { events, outbox, tried: Vec::new(), progress_token: None, runs_build_steps: true, failures: Vec::new() }
    }

    pub(super) fn allow_build_steps(&mut self, is_allowed: bool, view: &View) {
        if std::mem::replace(&mut self.runs_build_steps, is_allowed) != is_allowed {
            self.start_next(view);
        }
    }

    pub(super) fn start_next(&mut self, view: &View) {
        let mut latest = latest();
        if self.progress_token.is_some() || latest.is_exiting {
            return;
        }
        if view.imports().next().is_none() {
            self.tried.clear();
            self.failures.clear();
        }
        let is_allowed = |import: &&Import| self.runs_build_steps || !import.runs_build_steps();
        let Some(import) = view.imports().filter(is_allowed).find(|import| !self.tried.contains(import)).cloned()
        else {
            return;
        };
        self.tried.retain(|tried| view.imports().any(|import| import == tried));
        if self.tried.is_empty() {
            self.failures.clear();
        }
        self.tried.push(import.clone());
        let interrupter = Arc::clone(latest.interrupter.insert(Arc::default()));
        let progress = self.outbox.activity(import.title());
        self.progress_token = Some(progress.token.clone());
        let events = self.events.clone();
        thread::spawn(move || {
            let result = import.run(Some(&interrupter), &|news| progress.report(news));
            drop(progress);
            let _exiting = events.send(Event::Imported(result));
        });
    }

    pub(super) fn cancel(&self, token: &ProgressToken) {
        if self.progress_token.as_ref() == Some(token) {
            latest().interrupter.iter().for_each(|it| it.interrupt());
        }
    }

    pub(super) fn finished(&mut self, result: Result<(), Problem>) {
        self.progress_token = None;
        self.failures.extend(result.err());
    }

    /// That of the import which is running.
    pub(super) fn title(&self) -> Option<&'static str> {
        self.tried.last().filter(|_| self.progress_token.is_some()).map(Import::title)
    }

    /// Whether an import is running that can change diagnostics.
    pub(super) fn is_completing_projects(&self) -> bool {
        self.progress_token.is_some() && self.tried.last().is_some_and(|it| !it.is_for_reading_only())
    }

    pub(super) fn failures(&self) -> &[Problem] {
        &self.failures
    }
}

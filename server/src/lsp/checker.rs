//! Checking the outdated files: the open ones at once, and the closed ones once the typing pauses.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use bromo_driver::batch::FILES_IN_WAVE;
use bromo_driver::{CheckedFile, Invalidation, View, Workspace, guarded};
use bromo_ide::Cancellation;
use rayon::ThreadPool;
use rayon::prelude::*;

use super::Event;
use super::client::{Outbox, Progress};
use super::documents::Documents;

const PAUSE: Duration = Duration::from_millis(150);
/// Work that ends sooner shows no progress.
const NOTICEABLE: Duration = Duration::from_millis(500);

pub(super) struct Checker {
    foreground: Arc<ThreadPool>,
    background: ThreadPool,
    events: Sender<Event>,
    round: Round,
    /// The search for the closed files that a change affects, while it runs.
    invalidation: Option<(Arc<Invalidation>, Cancellation)>,
}

/// The checking of one view.
#[derive(Default)]
struct Round {
    number: u64,
    cancellation: Cancellation,
    /// When the closed files are due, until they have been started.
    due: Option<Instant>,
    closed: Option<(Instant, usize)>,
    unchecked_in_wave: usize,
    progress: Option<Progress>,
}

pub(super) struct Checked {
    round: u64,
    pub(super) file: Arc<Path>,
    pub(super) result: CheckedFile,
}

/// What a thread needs to check files for one round.
struct Task {
    view: View,
    round: u64,
    cancellation: Cancellation,
    events: Sender<Event>,
}

impl Checker {
    pub(super) fn new(foreground: Arc<ThreadPool>, background: ThreadPool, events: Sender<Event>) -> Self {
        Self { foreground, background, events, round: Round::default(), invalidation: None }
    }

    /// Drops whatever is under way, since the view has changed.
    pub(super) fn restart(&mut self, workspace: &Workspace, documents: &Documents) {
        self.round.cancellation.cancel();
        self.round = Round { number: self.round.number + 1, due: Some(Instant::now() + PAUSE), ..Round::default() };
        // One that has begun on a large change goes on while the user types in a body.
        if let Some((_, cancellation)) = self.invalidation.take_if(|(it, _)| !it.is_for(workspace.view())) {
            cancellation.cancel();
        }
        let open = documents.files().filter_map(|file| workspace.outdated().get(file.as_path()));
        for file in open {
            let (task, file) = (self.task(workspace.view()), Arc::clone(file));
            self.foreground.spawn_fifo(move || task.check(file));
        }
    }

    pub(super) fn due(&self) -> Option<Instant> {
        self.round.due
    }

    /// Has the closed files checked with no pause, since someone waits for them.
    pub(super) fn hurry(&mut self, workspace: &Workspace) {
        if self.round.due.is_some() || self.invalidation.is_none() && workspace.invalidation().is_some() {
            self.round.due = Some(Instant::now());
        }
    }

    /// Starts a wave of them. After a change to declarations, the first step is to find the files that it affects.
    pub(super) fn start_closed_files(&mut self, workspace: &Workspace, documents: &Documents) {
        self.round.due = None;
        if let Some(invalidation) = workspace.invalidation() {
            return self.start_invalidation(invalidation);
        }
        let closed = workspace.outdated().iter().filter(|file| documents.get(file).is_none());
        let (task, files) = (self.task(workspace.view()), closed.take(FILES_IN_WAVE).cloned().collect::<Vec<_>>());
        self.round.closed.get_or_insert((Instant::now(), workspace.outdated().len()));
        self.round.unchecked_in_wave = files.len();
        // In order, so that the threads work in the same source set, and each takes one file at a time.
        self.background.spawn(move || {
            let files = files.into_iter().take_while(|_| task.cancellation.check().is_ok());
            files.par_bridge().for_each(|file| task.check(file));
        });
    }

    /// The workspace has been given the result of an invalidation.
    pub(super) fn has_invalidated(&mut self, workspace: &Workspace) {
        if workspace.invalidation().is_none() && self.invalidation.take().is_some() {
            self.round.due.get_or_insert_with(Instant::now);
        }
    }

    /// A closed file's result has been recorded. Returns whether that ends a wave and another is due.
    pub(super) fn has_checked_closed_file(&mut self, workspace: &Workspace) -> bool {
        let was_last = self.round.unchecked_in_wave == 1;
        self.round.unchecked_in_wave = self.round.unchecked_in_wave.saturating_sub(1);
        let is_next_due = was_last && !workspace.outdated().is_empty();
        if is_next_due {
            self.round.due = Some(Instant::now());
        }
        is_next_due
    }

    pub(super) fn is_current(&self, checked: &Checked) -> bool {
        checked.round == self.round.number
    }

    pub(super) fn show_progress(&mut self, remaining: usize, outbox: &Outbox) {
        match self.round.closed.filter(|(start, _)| remaining > 0 && start.elapsed() > NOTICEABLE) {
            Some((_, total)) => {
                let progress = self.round.progress.get_or_insert_with(|| outbox.progress("Checking"));
                progress.report(total.saturating_sub(remaining), total);
            }
            None => self.round.progress = None,
        }
    }

    /// Has each thread of both pools run `work` when it next has nothing else to do.
    pub(super) fn on_every_thread(&self, work: fn()) {
        [&*self.foreground, &self.background].into_iter().for_each(|pool| pool.spawn_broadcast(move |_| work()));
    }

    fn start_invalidation(&mut self, invalidation: Invalidation) {
        if self.invalidation.is_some() {
            return;
        }
        let (invalidation, cancellation) =
            self.invalidation.insert((Arc::new(invalidation), Cancellation::default())).clone();
        let events = self.events.clone();
        self.background.spawn(move || {
            let run = || invalidation.run(&cancellation);
            if let Ok(affected) = guarded(run).unwrap_or_else(|_| Ok(invalidation.everything())) {
                let _exiting = events.send(Event::Invalidated(affected));
            }
        });
    }

    fn task(&self, view: &View) -> Task {
        let (round, cancellation) = (self.round.number, self.round.cancellation.clone());
        Task { view: view.clone(), round, cancellation, events: self.events.clone() }
    }
}

impl Task {
    fn check(&self, file: Arc<Path>) {
        if let Ok(result) = self.cancellation.check().and_then(|()| self.view.check(&file, &self.cancellation)) {
            let _exiting = self.events.send(Event::Checked(Checked { round: self.round, file, result }));
        }
    }
}

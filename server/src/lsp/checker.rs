//! Checking the outdated files: the open ones at once, and the closed ones once the typing pauses.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use bromo_driver::{Diagnostic, View, Workspace};
use bromo_ide::Cancellation;
use rayon::ThreadPool;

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
}

/// The checking of one view.
#[derive(Default)]
struct Round {
    number: u64,
    cancellation: Cancellation,
    /// When the closed files are due, until they have been started.
    due: Option<Instant>,
    closed: Option<(Instant, usize)>,
    progress: Option<Progress>,
}

pub(super) struct Checked {
    round: u64,
    pub(super) file: PathBuf,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Checker {
    pub(super) fn new(foreground: Arc<ThreadPool>, background: ThreadPool, events: Sender<Event>) -> Self {
        Self { foreground, background, events, round: Round::default() }
    }

    /// Drops whatever is under way, since the view has changed.
    pub(super) fn restart(&mut self, workspace: &Workspace, documents: &Documents) {
        self.round.cancellation.cancel();
        self.round = Round { number: self.round.number + 1, due: Some(Instant::now() + PAUSE), ..Round::default() };
        let open = documents.files().filter(|&file| workspace.outdated().contains(file));
        self.spawn(&self.foreground, workspace.view(), open);
    }

    pub(super) fn due(&self) -> Option<Instant> {
        self.round.due
    }

    pub(super) fn start_closed_files(&mut self, workspace: &Workspace, documents: &Documents) {
        let closed = workspace.outdated().iter().filter(|file| documents.get(file).is_none());
        (self.round.due, self.round.closed) = (None, Some((Instant::now(), workspace.outdated().len())));
        self.spawn(&self.background, workspace.view(), closed);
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

    fn spawn<'a>(&self, pool: &ThreadPool, view: &View, files: impl Iterator<Item = &'a PathBuf>) {
        for file in files.cloned() {
            let (view, events) = (view.clone(), self.events.clone());
            let (round, cancellation) = (self.round.number, self.round.cancellation.clone());
            pool.spawn_fifo(move || {
                if let Ok(diagnostics) = cancellation.check().and_then(|()| view.diagnostics(&file, &cancellation)) {
                    let _exiting = events.send(Event::Checked(Checked { round, file, diagnostics }));
                }
            });
        }
    }
}

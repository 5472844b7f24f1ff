//! What the server sends the client unasked.

use std::sync::atomic::{AtomicI32, Ordering};

use bromo_project::Problem;
use serde_json::json;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower_lsp_server::Client;
use tower_lsp_server::ls_types::notification::PublishDiagnostics;
use tower_lsp_server::ls_types::{MessageType, ProgressToken, PublishDiagnosticsParams, Registration};

use super::abilities::{Abilities, Refreshes};
use super::status::Status;

/// Any thread may use a clone. Messages leave in the order in which they are put in.
#[derive(Clone)]
pub(super) struct Outbox {
    pub(super) abilities: Abilities,
    queue: UnboundedSender<Outgoing>,
}

/// A progress indicator in the editor, which ends when this is dropped.
pub(super) struct Progress {
    updates: UnboundedSender<(usize, usize)>,
    percentage: Option<usize>,
}

/// A progress indicator with a button that cancels it, for work that cannot be counted. It ends when this is dropped.
pub(super) struct Activity {
    pub(super) token: ProgressToken,
    updates: UnboundedSender<String>,
}

enum Outgoing {
    Diagnostics(PublishDiagnosticsParams),
    Show(MessageType, String),
    Log(MessageType, String),
    Progress(&'static str, UnboundedReceiver<(usize, usize)>),
    Activity(&'static str, ProgressToken, UnboundedReceiver<String>),
    Status(Status),
    WatchFiles,
    Refresh,
    Pull,
}

impl Outbox {
    /// Must be called on tokio's thread.
    pub(super) fn open(client: Client, abilities: Abilities) -> Self {
        let (queue, mut queued) = unbounded_channel();
        tokio::spawn(async move {
            while let Some(message) = queued.recv().await {
                // What waits for the client's answer goes to a task of its own.
                match message {
                    Outgoing::Diagnostics(params) => client.send_notification::<PublishDiagnostics>(params).await,
                    Outgoing::Show(kind, text) => client.show_message(kind, text).await,
                    Outgoing::Log(kind, text) => client.log_message(kind, text).await,
                    Outgoing::Progress(title, updates) => {
                        drop(tokio::spawn(show_progress(client.clone(), title, updates)))
                    }
                    Outgoing::Activity(title, token, updates) => {
                        drop(tokio::spawn(show_activity(client.clone(), title, token, updates)))
                    }
                    Outgoing::Status(status) => client.send_notification::<Status>(status).await,
                    Outgoing::WatchFiles => drop(tokio::spawn(register_watchers(client.clone()))),
                    Outgoing::Refresh => drop(tokio::spawn(refresh(client.clone(), abilities.refreshes))),
                    Outgoing::Pull => {
                        let client = client.clone();
                        tokio::spawn(async move { client.workspace_diagnostic_refresh().await });
                    }
                }
            }
        });
        Self { abilities, queue }
    }

    pub(super) fn publish(&self, mut params: PublishDiagnosticsParams) {
        if self.abilities.diagnostics.are_pushed {
            params.diagnostics.iter_mut().for_each(|it| self.abilities.diagnostics.restrict(it));
            self.send(Outgoing::Diagnostics(params));
        }
    }

    /// Says that diagnostics have changed, to a client that is not sent them.
    pub(super) fn ask_to_pull(&self) {
        if !self.abilities.diagnostics.are_pushed && self.abilities.diagnostics.takes_refresh {
            self.send(Outgoing::Pull);
        }
    }

    pub(super) fn show(&self, problem: &Problem) {
        let kind = if problem.is_error() { MessageType::ERROR } else { MessageType::WARNING };
        // What javac would say of the options on every build is no reason to interrupt anyone.
        let message = if problem.lint().is_some() { Outgoing::Log } else { Outgoing::Show };
        // An editor may show only the start, which a long path would fill.
        let place = problem.place.as_ref().map(|it| format!(" ({}:{})", it.file.display(), it.line));
        self.send(message(kind, format!("bromo: {}{}", problem.message, place.unwrap_or_default())));
    }

    pub(super) fn inform(&self, news: String) {
        self.send(Outgoing::Show(MessageType::INFO, format!("bromo: {news}")));
    }

    pub(super) fn status(&self, status: Status) {
        if self.abilities.shows_status {
            self.send(Outgoing::Status(status));
        }
    }

    pub(super) fn progress(&self, title: &'static str) -> Progress {
        let (updates, updated) = unbounded_channel();
        if self.abilities.shows_progress {
            self.send(Outgoing::Progress(title, updated));
        }
        Progress { updates, percentage: None }
    }

    pub(super) fn activity(&self, title: &'static str) -> Activity {
        let (updates, updated) = unbounded_channel();
        let token = new_token();
        if self.abilities.shows_progress {
            self.send(Outgoing::Activity(title, token.clone(), updated));
        }
        Activity { token, updates }
    }

    /// Asks the client to report changes on disk. Returns whether it can.
    pub(super) fn ask_to_watch_files(&self) -> bool {
        if self.abilities.watches_files {
            self.send(Outgoing::WatchFiles);
        }
        self.abilities.watches_files
    }

    /// Says that names may mean something else now, as when a library has arrived and made a method a test.
    pub(super) fn ask_to_refresh(&self) {
        self.send(Outgoing::Refresh);
    }

    fn send(&self, message: Outgoing) {
        let _exiting = self.queue.send(message);
    }
}

impl Progress {
    /// Counts files.
    pub(super) fn report(&mut self, done: usize, total: usize) {
        let percentage = (100 * done).checked_div(total);
        if std::mem::replace(&mut self.percentage, percentage) != percentage {
            let _not_shown = self.updates.send((done, total));
        }
    }
}

impl Activity {
    pub(super) fn report(&self, news: &str) {
        let _not_shown = self.updates.send(news.to_owned());
    }
}

fn new_token() -> ProgressToken {
    static NEXT: AtomicI32 = AtomicI32::new(0);
    ProgressToken::Number(NEXT.fetch_add(1, Ordering::Relaxed))
}

async fn show_activity(
    client: Client,
    title: &'static str,
    token: ProgressToken,
    mut updates: UnboundedReceiver<String>,
) {
    if client.create_work_done_progress(token.clone()).await.is_err() {
        return;
    }
    let progress = client.progress(token, title).with_cancel_button().begin().await;
    while let Some(news) = updates.recv().await {
        progress.report_with_message(news, None).await;
    }
    progress.finish().await;
}

async fn show_progress(client: Client, title: &'static str, mut updates: UnboundedReceiver<(usize, usize)>) {
    let token = new_token();
    if client.create_work_done_progress(token.clone()).await.is_err() {
        return;
    }
    let progress = client.progress(token, title).with_percentage(0).begin().await;
    while let Some((done, total)) = updates.recv().await {
        progress.report_with_message(format!("{done}/{total} files"), (100 * done / total.max(1)) as u32).await;
    }
    progress.finish().await;
}

async fn refresh(client: Client, Refreshes { lenses, tokens, hints }: Refreshes) {
    if lenses {
        let _stays_stale = client.code_lens_refresh().await;
    }
    if tokens {
        let _stays_stale = client.semantic_tokens_refresh().await;
    }
    if hints {
        let _stays_stale = client.inlay_hint_refresh().await;
    }
}

async fn register_watchers(client: Client) {
    let method = "workspace/didChangeWatchedFiles".to_owned();
    let register_options = Some(json!({ "watchers": [{ "globPattern": "**/*" }] }));
    let _nothing_else_to_try =
        client.register_capability(vec![Registration { id: method.clone(), method, register_options }]).await;
}

//! The one loop that owns the workspace.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{fs, mem, thread};

use bromo_driver::{Change, Fault, Workspace, awaits_processors, guarded, is_unresolved_name};
use bromo_project::{Problem, trust};
use bromo_syntax::stack;
use rayon::{ThreadPool, ThreadPoolBuilder};
use serde_json::Value;
use tokio::sync::oneshot;
use tower_lsp_server::ls_types::{InitializeParams, PublishDiagnosticsParams, WorkspaceFolder};

use super::builder::Builder;
use super::checker::{Checked, Checker};
use super::client::Outbox;
use super::disk::DiskChanges;
use super::documents::Documents;
use super::importer::Importer;
use super::publisher::Publisher;
use super::requests::Context;
use super::settings::Settings;
use super::status::Status;
use super::styles::Styles;
use super::watcher::{Changes, Watcher};
use super::{Event, convert};
use crate::allocator;
use crate::commands::{cannot_start_thread, thread_pool};

/// For this long after an edit, the user counts as typing.
const TYPING: Duration = Duration::from_secs(1);
/// After this long without an event, free memory goes back to the system.
const IDLE: Duration = Duration::from_millis(400);

struct State {
    workspace: Workspace,
    documents: Documents,
    /// Those of `initializationOptions`, which the configuration overrides.
    initial_settings: Settings,
    settings: Settings,
    on_disk: DiskChanges,
    last_edit: Option<Instant>,
    /// The requests for all diagnostics that wait for the checks.
    awaiting_checks: Vec<oneshot::Sender<Vec<PublishDiagnosticsParams>>>,
    /// Whether everything is to be loaded again: after an import, a change of settings, or missed changes on disk.
    needs_full_reload: bool,
    /// The files whose projects are to be built after the next refresh.
    to_build: BTreeSet<PathBuf>,
    /// By the projects' roots.
    looked_for_processors: BTreeSet<PathBuf>,
    /// The open files that are to be published after the next refresh, even if nothing has changed for them.
    touched: BTreeSet<PathBuf>,
    /// As the client last heard it.
    status: Option<Status>,
    styles: Styles,
    foreground: Arc<ThreadPool>,
    checker: Checker,
    publisher: Publisher,
    builder: Builder,
    importer: Importer,
    watcher: Watcher,
    events: Sender<Event>,
    outbox: Outbox,
}

pub(super) fn start(
    greeting: &InitializeParams,
    outbox: Outbox,
    events: Sender<Event>,
    inbox: Receiver<Event>,
) -> Result<(), Problem> {
    // Projects load on the global pool, and so never wait for a check.
    ThreadPoolBuilder::new().stack_size(stack::THREAD_SIZE).build_global().map_err(cannot_start_thread)?;
    // Only a folder that exists can be watched for `bromo trust`.
    let _read_only_home = trust::file().as_deref().and_then(Path::parent).map(fs::create_dir_all);
    let foreground = Arc::new(thread_pool(None)?);
    let mut state = State {
        workspace: Workspace::default(),
        documents: Documents::new(outbox.abilities.encoding),
        initial_settings: Settings::default(),
        settings: Settings::default(),
        on_disk: DiskChanges::default(),
        last_edit: None,
        awaiting_checks: Vec::new(),
        needs_full_reload: false,
        to_build: BTreeSet::new(),
        styles: Styles::new(outbox.clone()),
        looked_for_processors: BTreeSet::new(),
        touched: BTreeSet::new(),
        status: None,
        checker: Checker::new(Arc::clone(&foreground), thread_pool(None)?, events.clone()),
        foreground,
        publisher: Publisher::new(outbox.clone()),
        builder: Builder::start(events.clone(), outbox.clone()),
        importer: Importer::new(events.clone(), outbox.clone()),
        watcher: Watcher::new(events.clone(), outbox.clone()),
        events,
        outbox,
    };
    state.configure(greeting.initialization_options.as_ref().unwrap_or(&Value::Null));
    state.initial_settings = state.settings.clone();
    #[expect(deprecated, reason = "clients without workspace folders send nothing else")]
    let root = greeting.root_uri.as_ref().and_then(convert::path);
    let folders = greeting.workspace_folders.as_deref().map(paths);
    state.workspace.set_folders(folders.unwrap_or_else(|| root.into_iter().collect()));
    thread::Builder::new()
        .stack_size(stack::THREAD_SIZE)
        .spawn(move || state.run(&inbox))
        .map(drop)
        .map_err(cannot_start_thread)
}

impl State {
    fn run(mut self, inbox: &Receiver<Event>) {
        let mut next = None;
        loop {
            let turn = guarded(|| {
                next.take().into_iter().chain(inbox.try_iter()).for_each(|event| self.handle(event));
                self.do_what_is_due();
            });
            if let Err(fault) = turn {
                self.outbox.show(&Problem::error(Fault::CODE, fault.to_string()));
            }
            let due = self.closed_files_due().into_iter().chain(self.reload_due()).min();
            let received = match due {
                Some(due) => inbox.recv_timeout(due.saturating_duration_since(Instant::now())),
                None => inbox.recv_timeout(IDLE).or_else(|_| {
                    // What is released now can go back to the system after the next pause.
                    if self.workspace.outdated().is_empty() && self.workspace.release_symbols_and_outlines() {
                        self.checker.restart(&self.workspace, &self.documents);
                        return Err(RecvTimeoutError::Timeout);
                    }
                    self.release_free_memory();
                    Ok(inbox.recv()?)
                }),
            };
            match received {
                Ok(event) => next = Some(event),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }

    fn release_free_memory(&self) {
        self.checker.on_every_thread(allocator::release_free_memory);
        rayon::spawn_broadcast(|_| allocator::release_free_memory());
        allocator::release_free_memory();
        self.workspace.view().release_pages();
    }

    fn handle(&mut self, event: Event) {
        if matches!(event, Event::Saved(_) | Event::Configured(_)) {
            self.styles.forget_modules();
        }
        match event {
            Event::Opened(params) => {
                let opened = self.documents.open(params.text_document);
                if let Some((file, _)) = &opened {
                    self.styles.prepare(file.clone(), self.settings.for_workspace().jdk);
                }
                self.take_text(opened);
            }
            Event::Changed(params) => {
                let changed = self.documents.change(params);
                self.last_edit = Some(Instant::now());
                self.take_text(changed);
            }
            Event::Saved(uri) => {
                let file = convert::path(&uri);
                file.iter().for_each(|file| self.workspace.changed_on_disk(file));
                self.to_build.extend(file);
            }
            Event::Closed(uri) => self.documents.close(&uri).iter().for_each(|file| self.workspace.close(file)),
            Event::FoldersChanged(change) => {
                let mut folders = [self.workspace.folders(), &paths(&change.added)].concat();
                folders.retain(|folder| !paths(&change.removed).contains(folder));
                self.workspace.set_folders(folders);
            }
            Event::Configured(section) => self.configure(&section),
            Event::ChangedOnDisk(paths) => self.note_on_disk(Changes { paths, is_incomplete: false }),
            Event::Watched => self.note_on_disk(self.watcher.take_changes()),
            Event::Reloaded(reloaded) => {
                let reloaded =
                    reloaded.inspect_err(|it| self.outbox.show(&Problem::error(Fault::CODE, it.to_string())));
                let change = self.workspace.finish_reload(reloaded.ok());
                self.on_disk.finish_reload();
                self.take_change_on_disk(change);
            }
            Event::Invalidated(affected) => {
                self.refresh();
                self.workspace.apply(affected);
                self.checker.has_invalidated(&self.workspace);
                // An open file's diagnostics may point into a file that has changed.
                if self.has_outdated_open_file() {
                    self.checker.restart(&self.workspace, &self.documents);
                }
            }
            Event::AllDiagnostics(answer) => {
                self.catch_up();
                self.awaiting_checks.push(answer);
            }
            Event::Request(answer) => {
                self.catch_up();
                let (view, documents) = (bromo_ide::View::from(self.workspace.view().clone()), self.documents.clone());
                let jdk = self.settings.for_workspace().jdk;
                let context = Context {
                    view,
                    documents,
                    abilities: self.outbox.abilities,
                    outbox: self.outbox.clone(),
                    jdk,
                    styles: self.styles.clone(),
                    extras: self.publisher.extras(),
                };
                self.foreground.spawn(move || answer(context));
            }
            Event::Checked(checked) => {
                // The result may be for a text that an event just before this one has replaced.
                self.refresh();
                if self.checker.is_current(&checked) {
                    self.generate_if_needed(&checked);
                    self.workspace.record(&checked.file, checked.result);
                    self.publish([checked.file.to_path_buf()]);
                    if self.documents.get(&checked.file).is_none()
                        && self.checker.has_checked_closed_file(&self.workspace)
                    {
                        self.workspace.release_symbols();
                    }
                    self.checker.show_progress(self.workspace.outdated().len(), &self.outbox);
                }
            }
            Event::Imported(result) => {
                self.importer.finished(result);
                self.workspace.distrust_disk();
            }
            Event::ProgressCancelled(token) => self.importer.cancel(&token),
            Event::Built(built) => {
                if built.result.as_ref().is_ok_and(|report| report.has_run_processors) {
                    self.workspace.distrust_disk();
                }
                self.refresh();
                let files = self.publisher.take_build(&built.project, built.result);
                self.publish(files);
            }
        }
    }

    /// A name may be unresolved only because annotation processors have never run. That is tried once for a project.
    fn generate_if_needed(&mut self, Checked { file, result, .. }: &Checked) {
        if result.diagnostics.iter().any(|it| is_unresolved_name(&it.code))
            && let Some(project) = self
                .workspace
                .view()
                .project_of(file)
                .filter(|it| it.source_sets.iter().any(|set| set.may_run_processors))
            && self.looked_for_processors.insert(project.root.clone())
            && project.source_sets.iter().any(awaits_processors)
        {
            self.to_build.insert(file.to_path_buf());
        }
    }

    fn take_text(&mut self, edit: Option<(PathBuf, Arc<str>)>) {
        if let Some((file, text)) = edit {
            self.workspace.set_text(&file, text);
            self.touched.insert(file);
        }
    }

    fn configure(&mut self, section: &Value) {
        match Settings::read(section) {
            Ok(settings) => self.settings = settings.over(&self.initial_settings),
            Err(problem) => self.outbox.show(&problem),
        }
        self.workspace.configure(self.settings.for_workspace());
        self.importer.allow_build_steps(self.settings.runs_build_steps(), self.workspace.view());
    }

    fn note_on_disk(&mut self, Changes { mut paths, is_incomplete }: Changes) {
        if is_incomplete {
            self.needs_full_reload = true;
            paths.extend_from_slice(self.workspace.folders());
        }
        if !paths.is_empty() {
            self.styles.forget_modules();
        }
        paths.iter().for_each(|path| self.watcher.changed(path));
        self.on_disk.add(paths);
    }

    /// Brings the view up to date with all earlier messages, and with the disk as it is now.
    fn catch_up(&mut self) {
        self.refresh();
        let is_typing = self.last_edit.is_some_and(|it| it.elapsed() < TYPING);
        let changes = self.watcher.take_all_changes(self.workspace.view(), !is_typing);
        self.note_on_disk(changes);
        self.on_disk.take_for_request().iter().for_each(|path| self.workspace.changed_on_disk(path));
        if self.workspace.has_changes() {
            let change = self.workspace.refresh();
            self.take_change_on_disk(change);
        }
    }

    fn take_change_on_disk(&mut self, change: Change) {
        self.take_change(change);
        if change.is_in_sources {
            // What a build rejected may have been mended from outside the editor.
            self.to_build.extend(self.publisher.rejected_by_builds().map(PathBuf::from));
        }
    }

    /// While a build tool fetches what a project lacks, errors are held back, so the answers wait for that too.
    fn answer_when_checked(&mut self) {
        self.awaiting_checks.retain(|it| !it.is_closed());
        if !self.workspace.outdated().is_empty() || self.workspace.invalidation().is_some() {
            if !self.awaiting_checks.is_empty() {
                self.checker.hurry(&self.workspace);
            }
            return;
        }
        self.publisher.announce_changes();
        let is_importing =
            || self.importer.is_completing_projects() || self.needs_full_reload || self.workspace.is_reloading();
        if !self.awaiting_checks.is_empty() && !is_importing() {
            for answer in mem::take(&mut self.awaiting_checks) {
                let _cancelled = answer.send(self.publisher.all(&self.documents));
            }
        }
    }

    fn do_what_is_due(&mut self) {
        self.refresh();
        if self.reload_due().is_some_and(|due| due <= Instant::now()) {
            self.start_reload();
        }
        // A build needs the files that a reload is about to find.
        let to_build = if self.workspace.is_reloading() { BTreeSet::new() } else { mem::take(&mut self.to_build) };
        for file in to_build.iter().filter(|_| self.settings.compiles_on_save()) {
            self.workspace.view().project_of(file).inspect(|project| self.builder.build(project));
        }
        self.answer_when_checked();
        if self.closed_files_due().is_some_and(|due| due <= Instant::now()) {
            self.checker.start_closed_files(&self.workspace, &self.documents);
        }
        let status = Status::of(self.workspace.view(), &self.importer);
        // What an import has just mended would still show as a problem.
        if self.status.as_ref() != Some(&status) && !self.workspace.is_reloading() {
            self.outbox.status(self.status.insert(status).clone());
        }
    }

    /// The closed files wait for the open ones, which would otherwise have to share the cores with them.
    fn closed_files_due(&self) -> Option<Instant> {
        if self.has_outdated_open_file() { None } else { self.checker.due() }
    }

    fn has_outdated_open_file(&self) -> bool {
        self.documents.files().any(|file| self.workspace.outdated().contains(file.as_path()))
    }

    /// When the changes on disk are to be taken in, if there are any. One reload runs at a time.
    fn reload_due(&self) -> Option<Instant> {
        if self.workspace.is_reloading() {
            return None;
        }
        self.on_disk.due().or_else(|| self.needs_full_reload.then(Instant::now))
    }

    fn start_reload(&mut self) {
        let changed = self.on_disk.start_reload();
        let reload = self.workspace.start_reload((!mem::take(&mut self.needs_full_reload)).then_some(changed));
        let events = self.events.clone();
        rayon::spawn(move || _ = events.send(Event::Reloaded(guarded(|| reload.run()))));
    }

    fn refresh(&mut self) {
        self.needs_full_reload |= self.workspace.put_off_loading_again();
        if !self.workspace.has_changes() {
            return;
        }
        let _progress = self.workspace.is_about_to_load().then(|| self.outbox.progress("Loading"));
        let change = self.workspace.refresh();
        self.take_change(change);
    }

    fn take_change(&mut self, change: Change) {
        let touched = mem::take(&mut self.touched);
        // A file that is opened or closed moves to the other pool.
        if change.is_in_sources || !self.workspace.outdated().is_empty() {
            self.checker.restart(&self.workspace, &self.documents);
        }
        self.publish(touched);
        if change.is_in_projects {
            self.importer.start_next(self.workspace.view());
            let files = self.publisher.take_problems(&self.workspace, self.importer.failures());
            self.publish(files);
            self.outbox.ask_to_refresh();
            self.watch();
        }
    }

    fn watch(&mut self) {
        self.on_disk.add_newly_watched(self.watcher.watch(&self.workspace.view().folders_to_watch()));
    }

    /// An outdated file is left until it has been checked.
    fn publish(&mut self, files: impl IntoIterator<Item = PathBuf>) {
        for file in files.into_iter().filter(|file| !self.workspace.outdated().contains(file.as_path())) {
            self.publisher.publish(&file, &self.workspace, &self.documents);
        }
    }
}

fn paths(folders: &[WorkspaceFolder]) -> Vec<PathBuf> {
    folders.iter().filter_map(|folder| convert::path(&folder.uri)).collect()
}

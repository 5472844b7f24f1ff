//! A progress bar that shows only in a terminal, and only once the work has taken long enough to notice.

use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use bromo_driver::batch::{Stage, Watcher};

const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// Dropping this clears the bar.
pub(crate) struct Bar {
    bar: ProgressBar,
    drawer: Mutex<Option<(Sender<()>, JoinHandle<()>)>>,
}

impl Bar {
    pub(crate) fn new() -> Self {
        let bar = ProgressBar::hidden();
        let drawer = stderr().is_terminal().then(|| {
            let (bar, (stop, stopped)) = (bar.clone(), mpsc::channel());
            (stop, thread::spawn(move || draw(&bar, &stopped)))
        });
        Self { bar, drawer: Mutex::new(drawer) }
    }

    /// Starts a stage of the work, which counts files.
    pub(crate) fn begin(&self, stage: &'static str, total: usize) {
        self.bar.set_prefix(stage);
        self.bar.set_position(0);
        self.bar.set_length(total as u64);
    }

    pub(crate) fn advance(&self) {
        self.bar.inc(1);
    }

    pub(crate) fn clear(&self) {
        if let Some((stop, drawer)) = self.drawer.lock().ok().and_then(|mut it| it.take()) {
            drop(stop);
            let _only_a_bar = drawer.join();
        }
    }
}

/// One line that says what a build tool is doing. Dropping this clears it.
pub(crate) struct Activity(ProgressBar);

impl Activity {
    pub(crate) fn new() -> Self {
        let line = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
        if let Ok(style) = ProgressStyle::with_template("{wide_msg:.dim}") {
            line.set_style(style);
        }
        Self(line)
    }

    pub(crate) fn show(&self, news: &str) {
        self.0.set_message(news.to_owned());
    }
}

impl Watcher for Bar {
    fn begin(&self, stage: Stage, files: usize) {
        self.begin(if stage == Stage::Reading { "Reading" } else { "Checking" }, files);
    }

    fn advance(&self, _: Stage) {
        self.advance();
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.clear();
    }
}

fn draw(bar: &ProgressBar, stopped: &mpsc::Receiver<()>) {
    let is_running_after = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !is_running_after(DELAY) {
        return;
    }
    if let Ok(style) = ProgressStyle::with_template("{prefix:>10.cyan.bold} [{bar:30}] {pos}/{len} files, {elapsed}") {
        bar.set_style(style.progress_chars("=> "));
    }
    bar.set_draw_target(ProgressDrawTarget::stderr());
    while is_running_after(TICK) {
        bar.tick();
    }
    bar.finish_and_clear();
}

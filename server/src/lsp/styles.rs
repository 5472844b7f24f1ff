//! The style of each file, and the JVMs of the external styles.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use bromo_format::{ExternalFormatter, Settings};
use bromo_project::{Formatting, Import, Problem, RunImport};
use rustc_hash::FxHashMap;

use super::client::Outbox;
use crate::formatters::{Formatters, warm_up};

/// A fetch that has failed is not tried again for this long, so that saving stays quick without a network.
const RETRY_DELAY: Duration = Duration::from_secs(2 * 60);

/// Clones share their content.
#[derive(Clone)]
pub(super) struct Styles {
    /// By their folders. Reading one takes longer than most requests do, so it is kept until a file changes on disk.
    modules: Arc<Mutex<FxHashMap<PathBuf, Option<Arc<Module>>>>>,
    shared: Arc<Shared>,
}

struct Shared {
    formatters: Formatters,
    /// Held while a formatter is looked for, so that it is fetched once.
    fetching: Mutex<()>,
    last_failure: Mutex<Option<(Import, Problem, Instant)>>,
    shown: Mutex<Vec<Problem>>,
    outbox: Outbox,
}

struct Module {
    formatting: Formatting,
    external: Option<Arc<dyn ExternalFormatter>>,
}

impl Styles {
    pub(super) fn new(outbox: Outbox) -> Self {
        let shared = Shared {
            formatters: Formatters::default(),
            fetching: Mutex::default(),
            last_failure: Mutex::default(),
            shown: Mutex::default(),
            outbox,
        };
        Self { modules: Arc::default(), shared: Arc::new(shared) }
    }

    pub(super) fn forget_modules(&mut self) {
        self.modules = Arc::default();
    }

    /// Fetches and starts a file's external formatter in the background, since editors wait only briefly when they save.
    /// A failure is shown when the user formats.
    pub(super) fn prepare(&self, file: PathBuf, jdk: Option<PathBuf>) {
        let styles = self.clone();
        thread::spawn(move || {
            let known = locked(&styles.modules).get(Formatting::module_of(&file)).cloned().flatten();
            let module = known.or_else(|| {
                let formatting = Formatting::of_module(Formatting::module_of(&file), jdk.as_deref()).ok()?;
                if formatting.style().is_external() { styles.read(&file, jdk.as_deref()).ok() } else { None }
            });
            warm_up(module?.external.as_deref()?).ok()
        });
    }

    /// For when the user asks to format. It reads the build's files again, and waits for a formatter to be fetched. Gives
    /// nothing for a file that the project excludes.
    pub(super) fn current(&self, file: &Path, jdk: Option<&Path>) -> Result<Option<Settings>, Problem> {
        let module = self.read(file, jdk)?;
        let settings = module.settings_for(file)?;
        let mut shown = locked(&self.shared.shown);
        for warning in module.formatting.warnings() {
            if settings.is_some() && !shown.contains(&warning) {
                self.shared.outbox.show(&warning);
                shown.push(warning);
            }
        }
        Ok(settings)
    }

    /// For what the user has not asked for. It never waits for a build tool, and gives nothing in place of an error.
    pub(super) fn at_hand(&self, file: &Path, jdk: Option<&Path>) -> Option<Settings> {
        let folder = Formatting::module_of(file);
        let known = locked(&self.modules).get(folder).cloned();
        let module = known.unwrap_or_else(|| {
            let no_fetch = |_: &Import| Err(Problem::error("bromo.format", "the formatter has not been fetched"));
            let read = Formatting::of_module(folder, jdk).and_then(|it| self.shared.module(it, &no_fetch)).ok();
            locked(&self.modules).entry(folder.to_owned()).or_insert(read).clone()
        })?;
        module.settings_for(file).ok()?
    }

    fn read(&self, file: &Path, jdk: Option<&Path>) -> Result<Arc<Module>, Problem> {
        let folder = Formatting::module_of(file);
        let mut formatting = Formatting::of_module(folder, jdk)?;
        let _alone = locked(&self.shared.fetching);
        let fetch = &|import: &Import| self.shared.fetch(import);
        while formatting.fetch_absent(fetch)? {
            formatting = Formatting::of_module(folder, jdk)?;
        }
        let module = self.shared.module(formatting, fetch);
        locked(&self.modules).insert(folder.to_owned(), module.clone().ok());
        module
    }
}

impl Shared {
    fn module(&self, formatting: Formatting, run: RunImport) -> Result<Arc<Module>, Problem> {
        Ok(Arc::new(Module { external: self.formatters.of(&formatting, run)?, formatting }))
    }

    fn fetch(&self, import: &Import) -> Result<(), Problem> {
        let mut last_failure = locked(&self.last_failure);
        if let Some((failed, problem, time)) = &*last_failure
            && failed == import
            && time.elapsed() < RETRY_DELAY
        {
            return Err(problem.clone());
        }
        let _progress = self.outbox.progress("Fetching the formatter");
        import
            .run(None, &|_| ())
            .inspect_err(|problem| *last_failure = Some((import.clone(), problem.clone(), Instant::now())))
    }
}

impl Module {
    fn settings_for(&self, file: &Path) -> Result<Option<Settings>, Problem> {
        if self.formatting.excludes(file) {
            return Ok(None);
        }
        Ok(Some(Settings { external: self.external.clone(), ..self.formatting.settings_for(file)? }))
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

//! Source for a class that has none, from Vineflower in a resident JVM. The result is a read-only file in the cache.

mod lines;
mod vineflower;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use bromo_classfile::Container;
use bromo_project::{Import, Jdk, Problem, cache, library_sources};
pub use lines::Decompiled;

use crate::Service;

/// Within a library's folder. No package has such a name, and the number changes with Vineflower's version and options.
const FOLDER: &str = "decompiled-1";

/// After Vineflower could not be fetched, the build tool is not run for it again this soon.
const PATIENCE: Duration = Duration::from_secs(10 * 60);

/// One for the process, so that there is one JVM.
static SERVICE: Mutex<State> = Mutex::new(State::Untried);

enum State {
    Untried,
    Ready(Arc<Service>),
    NotFetched(Instant, Problem),
}

pub struct Decompiler<'a> {
    /// The folder whose build tool has fetched Vineflower or, if the folder is trusted, can do so.
    pub root: &'a Path,
    pub jdk: &'a Jdk,
    pub run_import: &'a (dyn Fn(&Import) -> Result<(), Problem> + Sync),
}

impl Decompiler<'_> {
    /// A top-level class, by its binary name in internal form. `module` is empty for the unnamed one.
    pub fn decompile(&self, library: &Container, module: &str, class: &str) -> Result<Decompiled, Problem> {
        if let Some(known) = Decompiled::earlier(library, module, class) {
            return Ok(known);
        }
        let refusal = |reason: &str| Problem::warning("bromo.decompiler", reason);
        if library.path().ends_with("ct.sym") {
            return Err(refusal("the JDK has only declarations, and no code, for an earlier release"));
        }
        let file = place_for(library, module, class).ok_or_else(|| refusal("no file can have this class's name"))?;
        let (service, scratch) = (self.service()?, cache::folder());
        let classes = tempfile::tempdir_in(&scratch).map_err(|cause| Problem::unwritable(&scratch, cause))?;
        let original = copy_with_nested(library, class, classes.path())?;
        let answer = service.ask(&[class, &classes.path().to_string_lossy(), &library.path().to_string_lossy()])?;
        let (pairs, text) = answer.split_once('\n').unwrap_or_default();
        let heading = format!(
            "// Decompiled by Vineflower from {}, which has no sources with it.",
            library.path().display().to_string().replace(['\\', '\n'], "/")
        );
        library_sources::write_read_only(&file, format!("{heading}\n{text}").as_bytes())?;
        Decompiled::record(file, &original, pairs)
    }

    fn service(&self) -> Result<Arc<Service>, Problem> {
        let mut state = SERVICE.lock().unwrap_or_else(PoisonError::into_inner);
        match &*state {
            State::Ready(service) => return Ok(Arc::clone(service)),
            State::NotFetched(when, problem) if when.elapsed() < PATIENCE => return Err(problem.clone()),
            State::NotFetched(..) | State::Untried => {}
        }
        let has_failed = std::cell::Cell::new(false);
        let run = |import: &Import| (self.run_import)(import).inspect_err(|_| has_failed.set(true));
        let service = vineflower::service(self.root, self.jdk, &run).map(Arc::new);
        match &service {
            Ok(service) => *state = State::Ready(Arc::clone(service)),
            Err(problem) if has_failed.get() => *state = State::NotFetched(Instant::now(), problem.clone()),
            Err(_) => {}
        }
        service
    }
}

fn place_for(library: &Container, module: &str, class: &str) -> Option<PathBuf> {
    library_sources::place_for(library, module, &format!("{FOLDER}/{class}.java"))
}

/// Vineflower reads files, and a class may be in the JDK's image. Returns the source file that the class names, if any.
fn copy_with_nested(library: &Container, class: &str, folder: &Path) -> Result<String, Problem> {
    let (package, name) = class.rsplit_once('/').unwrap_or(("", class));
    let mut original = String::new();
    for (index, other) in library.classes(package).iter().enumerate() {
        let Some(suffix) = other.strip_prefix(name).filter(|it| it.is_empty() || it.starts_with('$')) else { continue };
        let Some(file) = library.class(&format!("{class}{suffix}"))? else { continue };
        if suffix.is_empty() {
            original.extend(file.attributes().source_file().ok().flatten());
        }
        let copy = folder.join(format!("{index}.class"));
        fs::write(&copy, file.bytes()).map_err(|cause| Problem::unwritable(&copy, cause))?;
    }
    Ok(original)
}

//! Finding the class files that have been written since a session began, and giving them to the program.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::SystemTime;

use bromo_project::Project;
use serde_json::{Value, json};

use super::plan::{self, Plan};
use super::session::{Session, present};
use super::{Failure, Result};
use crate::engine::{self, Replacement};

/// The editors offer a restart when a refusal ends in this.
const ADVICE: &str = "Restart the program to run the new code.";

/// The length and the time of each class file. Times are only ever compared with each other, and never with a clock.
type Stamps = HashMap<PathBuf, (u64, Option<SystemTime>)>;

#[derive(Clone)]
pub(super) struct HotReplace {
    /// The root of the project to build, and its source set unless it is all of them.
    project: Option<(PathBuf, Option<usize>)>,
    /// Taken on another thread, as the session begins.
    baseline: Arc<OnceLock<Baseline>>,
    /// Of the files whose code the JVM has, once it has been given any.
    stamps: Option<Arc<Stamps>>,
}

/// The class files as they were at the start.
struct Baseline {
    folders: Vec<PathBuf>,
    stamps: Arc<Stamps>,
    /// All their contents, one after another, since a build overwrites them before we hear of it.
    copies: Option<Mutex<File>>,
    places: HashMap<PathBuf, Range<u64>>,
}

pub(super) struct Changes {
    replacements: Vec<Replacement>,
    stamps: Arc<Stamps>,
}

impl HotReplace {
    pub(super) fn of_launch(plan: &Plan) -> Self {
        let folders = [&*plan.program.class_path, &plan.program.module_path].concat();
        Self::new(plan.project.clone().map(|(root, set)| (root, Some(set))), || folders)
    }

    /// For a program that was built elsewhere. Our own build of its sources stands in for its class files.
    pub(super) fn of_project(root: PathBuf) -> Self {
        Self::new(Some((root.clone(), None)), move || {
            let Ok(project) = Project::containing(&root, None) else { return Vec::new() };
            // An error is reported if it is still there when the user saves.
            let _ = plan::compile(&project, None, &drop);
            project.source_sets.iter().flat_map(|set| set.classes_to_run()).collect()
        })
    }

    /// Builds, which takes no time if the language server has done so on save.
    pub(super) fn changes(&self) -> Result<Changes> {
        let baseline = self.baseline.wait();
        if let Some((root, source_set)) = &self.project {
            let project = Project::containing(root, None)?;
            plan::compile(&project, source_set.filter(|&set| set < project.source_sets.len()), &drop)?;
        }
        let (known, stamps) = (self.stamps.as_ref().unwrap_or(&baseline.stamps), stamps_in(&baseline.folders));
        let written = stamps.keys().filter(|&file| known.get(file) != stamps.get(file));
        let nests: HashSet<_> = written.map(|file| top_level_file(file)).collect();
        let mut files: Vec<_> = stamps.keys().filter(|file| nests.contains(&top_level_file(file))).collect();
        files.sort();
        let replacement = |file: &PathBuf| {
            let new = fs::read(file).map_err(|it| Failure(format!("Cannot read {}: {it}.", file.display())))?;
            Ok(Replacement { new, original: baseline.content_of(file) })
        };
        Ok(Changes { replacements: files.into_iter().map(replacement).collect::<Result<_>>()?, stamps })
    }

    fn new(project: Option<(PathBuf, Option<usize>)>, folders: impl FnOnce() -> Vec<PathBuf> + Send + 'static) -> Self {
        let baseline = Arc::new(OnceLock::new());
        let shared = Arc::clone(&baseline);
        std::thread::spawn(move || {
            let folders = std::panic::catch_unwind(std::panic::AssertUnwindSafe(folders)).unwrap_or_default();
            shared.get_or_init(|| Baseline::take(folders));
        });
        Self { project, baseline, stamps: None }
    }
}

impl Baseline {
    /// A file that cannot be copied costs only the old code of the methods that are later removed from it.
    fn take(folders: Vec<PathBuf>) -> Self {
        let (stamps, mut copies, mut places) = (stamps_in(&folders), tempfile::tempfile().ok(), HashMap::new());
        let mut copy = |file: &Path| {
            let (copies, bytes) = (copies.as_mut()?, fs::read(file).ok()?);
            let start = copies.stream_position().ok()?;
            copies.write_all(&bytes).ok().map(|()| start..start + bytes.len() as u64)
        };
        places.extend(stamps.keys().filter_map(|file| Some((file.clone(), copy(file)?))));
        Self { folders, stamps, copies: copies.map(Mutex::new), places }
    }

    fn content_of(&self, file: &Path) -> Option<Vec<u8>> {
        let (place, mut copies) = (self.places.get(file)?, self.copies.as_ref()?.lock().ok()?);
        let mut bytes = vec![0; (place.end - place.start) as usize];
        copies.seek(SeekFrom::Start(place.start)).and_then(|_| copies.read_exact(&mut bytes)).ok().map(|()| bytes)
    }
}

impl Session {
    pub(super) fn replace_code(&mut self, Changes { replacements, stamps }: Changes) -> Result<Value> {
        let names = present(self.debugger.as_mut())?.redefine(replacements).map_err(|error| match error {
            engine::Error::CannotRedefine(_) => Failure(format!("{} {ADVICE}", error.sentence())),
            _ => error.into(),
        })?;
        self.hot_replace.iter_mut().for_each(|hot_replace| hot_replace.stamps = Some(Arc::clone(&stamps)));
        if !names.is_empty() {
            self.client.note(&format!("Replaced the code of {}.", names.join(", ")));
            if present(self.debugger.as_mut())?.stands_in_old_code()? {
                self.client.note("The current frame still has the old code. Restart the frame to run the new code.");
            }
        }
        Ok(json!({ "changedClasses": names }))
    }
}

/// The folder of a class file, and the name of its top-level class.
fn top_level_file(file: &Path) -> (Option<&Path>, Option<&[u8]>) {
    let stem = file.file_stem().map(|stem| stem.as_encoded_bytes());
    (file.parent(), stem.and_then(|stem| stem.split(|&byte| byte == b'$').next()))
}

fn stamps_in(entries: &[PathBuf]) -> Arc<Stamps> {
    let mut stamps = Stamps::new();
    entries.iter().for_each(|entry| add_stamps(entry, &mut stamps));
    Arc::new(stamps)
}

/// Hidden folders are no packages, and under a class path of `.` they may be huge.
fn add_stamps(folder: &Path, stamps: &mut Stamps) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        if path.extension().is_some_and(|it| it == "class") {
            stamps.extend(entry.metadata().ok().map(|it| (path, (it.len(), it.modified().ok()))));
        } else if entry.file_type().is_ok_and(|it| it.is_dir()) && !is_hidden(&entry) {
            add_stamps(&path, stamps);
        }
    }
}

fn is_hidden(entry: &fs::DirEntry) -> bool {
    entry.file_name().as_encoded_bytes().starts_with(b".")
}

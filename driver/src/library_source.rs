//! Snapshots of the library sources that have been copied to the cache for an editor to show.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use bromo_analysis::{FileInput, Library};
use bromo_project::{Level, library_sources};
use bromo_syntax::LanguageLevel;

use crate::source::Reading;
use crate::{Environment, Snapshot, Source};

const MOST_RECENT: usize = 3;

/// The library sources that were last opened, the latest first. People go back to the same few.
#[derive(Clone, Default)]
pub(crate) struct RecentSources(Arc<Mutex<Vec<Snapshot>>>);

impl Snapshot {
    pub fn is_of_library_source(&self) -> bool {
        let files = self.project.files(self.program.set());
        files.written == 1 && files.written().all(|slot| library_sources::contains(slot.path()))
    }
}

impl Environment {
    pub fn is_library_source(file: &Path) -> bool {
        library_sources::contains(file)
    }

    /// A snapshot of a file that was copied from one of these libraries, as a part of its own module.
    pub fn open_library_source(&self, file: &Path) -> Option<Snapshot> {
        let recent = || self.recent_sources.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent().extract_if(.., |it| it.owns(file)).next();
        let snapshot = known.or_else(|| self.read_library_source(file))?;
        let mut recent = recent();
        recent.insert(0, snapshot.clone());
        recent.truncate(MOST_RECENT);
        Some(snapshot)
    }

    fn read_library_source(&self, file: &Path) -> Option<Snapshot> {
        let Library { libraries, options, level, .. } = &*self.library;
        let modules = libraries.system_modules.iter().chain(&libraries.module_path);
        let modules = modules.map(|module| (&module.classes, module.descriptor.name.as_str()));
        let others = libraries.boot_class_path.iter().chain(&libraries.class_path).map(|classes| (classes, ""));
        let mut folders =
            modules.chain(others).map(|(classes, module)| (module, library_sources::folder_for(classes).join(module)));
        let (module, folder) = folders.find(|(_, folder)| file.starts_with(folder))?;

        let mut options = options.clone();
        options.patch_modules.extend((!module.is_empty()).then(|| (module.to_owned(), vec![folder])));
        // Under `--release`, the JDK's sources are in a later Java than the project.
        let level =
            if module.is_empty() { *level } else { Level { source: LanguageLevel::LATEST.release.into(), ..*level } };
        let library = Arc::new(Library::new(libraries.clone(), options, level));
        // With this environment's list, the snapshot would keep itself alive.
        let environment = Self { library, recent_sources: RecentSources::default(), ..self.clone() };
        Some(Snapshot::of_file(environment, Source::read(file, &Reading::at(level))))
    }
}

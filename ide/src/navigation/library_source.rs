//! The source of a library's class, as a read-only file in the cache that any editor can open.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use bromo_analysis::symbols::Origin;
use bromo_analysis::types::ClassId;
use bromo_analysis::{Context, Library};
use bromo_project::{Encoding, Level, Problem, library_sources};
use bromo_syntax::LanguageLevel;

use super::stub;
use crate::{Environment, Snapshot, Source};

const MOST_RECENT: usize = 3;

/// The library sources that were last opened, the latest first. People go back to the same few.
#[derive(Clone, Default)]
pub(crate) struct RecentSources(Arc<Mutex<Vec<Snapshot>>>);

/// The file for a top-level class: from the library's sources if it has them, or else made from the class file.
pub(super) fn file_for(cx: &Context<'_>, class: ClassId) -> Result<Option<PathBuf>, Problem> {
    let symbol = cx.class(class);
    let (Origin::Binary(binary), Some(container)) = (&symbol.origin, cx.program.container_of(class)) else {
        return Ok(None);
    };
    let in_package = |name: &str| format!("{}/{name}", symbol.package).trim_start_matches('/').to_owned();
    let own_name = in_package(&format!("{}.java", symbol.name));
    let source_name = binary.attributes().source_file().ok().flatten().filter(|name| name.ends_with(".java"));
    let source_name = source_name.map_or_else(|| own_name.clone(), in_package);
    let module = symbol.module.map_or("", |module| module.as_str());
    if let Some(copy) = library_sources::copy_of(container, module, &source_name)? {
        return Ok(Some(copy));
    }
    let Some(file) = library_sources::place_for(container, module, &own_name) else { return Ok(None) };
    if !file.is_file() {
        library_sources::write_read_only(&file, stub::text(cx, class, container.path()).as_bytes())?;
    }
    Ok(Some(file))
}

impl Environment {
    pub(crate) fn is_library_source(file: &Path) -> bool {
        library_sources::contains(file)
    }

    /// A snapshot of a file that was copied from one of these libraries, as a part of its own module.
    pub(crate) fn open_library_source(&self, file: &Path) -> Option<Snapshot> {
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
        Some(Snapshot::new(environment, &[Source::read(file, Encoding::default(), level)], std::iter::empty()))
    }
}

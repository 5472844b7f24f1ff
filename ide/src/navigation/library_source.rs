//! The source of a library's class, as a read-only file in the cache that any editor can open.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use bromo_analysis::symbols::Origin;
use bromo_analysis::types::ClassId;
use bromo_analysis::{Context, Library};
use bromo_classfile::{Archive, Container};
use bromo_project::{Encoding, Level, Problem, cache};
use bromo_syntax::LanguageLevel;

use super::stub;
use crate::{Environment, Snapshot, Source};

const CACHE_FOLDER: &str = "sources";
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
    // These names come from a class file, and must not lead out of the cache.
    let is_plain = |name: &str| Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
    let module = symbol.module.map_or("", |module| module.as_str());
    if ![&own_name, &source_name, module].into_iter().all(is_plain) {
        return Ok(None);
    }
    let folder = folder_for(container).join(module);
    let (file, stub_file) = (folder.join(&source_name), folder.join(&own_name));
    if let Some(there) = [&file, &stub_file].into_iter().find(|file| file.is_file()) {
        return Ok(Some(there.clone()));
    }
    let (file, content) = match container.sources().and_then(|archive| read_entry(archive, &source_name)) {
        Some(content) => (file, content),
        None => (stub_file, stub::text(cx, class, container.path()).into_bytes()),
    };
    write_read_only(&file, &content).map_err(|cause| Problem::unwritable(&file, cause))?;
    Ok(Some(file))
}

impl Environment {
    pub(crate) fn is_library_source(file: &Path) -> bool {
        file.starts_with(cache::folder().join(CACHE_FOLDER))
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
        let mut folders = modules.chain(others).map(|(classes, module)| (module, folder_for(classes).join(module)));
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

/// A library that is replaced, or that gains sources, gets a new folder.
fn folder_for(container: &Container) -> PathBuf {
    let origin = container.sources().unwrap_or(container.path());
    let mut stamp = DefaultHasher::new();
    fs::metadata(origin).ok().map(|it| (it.len(), it.modified().ok())).hash(&mut stamp);
    cache::folder_for(CACHE_FOLDER, origin).join(format!("{:08x}", stamp.finish() as u32))
}

/// `src.zip` has a folder for each module, and a jar of sources has none.
fn read_entry(archive: &Path, name: &str) -> Option<Vec<u8>> {
    let archive = Archive::open(archive).ok()?;
    let in_module = || archive.names().find(|entry| entry.split_once('/').is_some_and(|(_, rest)| rest == name));
    archive.read(name).ok()?.or_else(|| archive.read(in_module()?).ok()?)
}

fn write_read_only(file: &Path, content: &[u8]) -> std::io::Result<()> {
    cache::write_atomically(file, content)?;
    let mut permissions = fs::metadata(file)?.permissions();
    permissions.set_readonly(true);
    fs::set_permissions(file, permissions)
}

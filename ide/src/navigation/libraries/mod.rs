//! Searching the JDK and the libraries. Only their class files are read, and nothing of them stays in memory. A result is
//! a [`LibraryPlace`], whose source is not looked at until someone goes there.

mod place;
mod references;
mod subtypes;

use std::{panic, thread};

use bromo_classfile::{ClassFile, Container, ModuleDescriptor};
use bromo_project::LibraryModule;
pub(super) use place::parameters;
pub use place::{LibraryPlace, Target};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::{Cancelled, Snapshot, SymbolKind, View};

/// No list has more results from libraries. `Object` alone has tens of thousands of subtypes.
const MOST_RESULTS: usize = 1000;

/// A jar, a class folder or a module of the JDK.
#[derive(Clone, Copy)]
pub(crate) struct Library<'a> {
    /// A source set that uses it.
    snapshot: &'a Snapshot,
    pub(crate) classes: &'a Container,
    module: Option<&'a ModuleDescriptor>,
    pub(crate) is_platform: bool,
}

impl View {
    /// Each once, with only the latest of the platforms.
    pub(crate) fn libraries(&self) -> Vec<Library<'_>> {
        let snapshots: Vec<&Snapshot> = self.snapshots().filter(|it| !it.is_of_library_source()).collect();
        let latest = snapshots.iter().rev().max_by_key(|it| it.environment.library.level.source);
        let platform = latest.into_iter().flat_map(|snapshot| {
            let own = &snapshot.environment.library.libraries;
            Library::all(snapshot, &own.system_modules, &own.boot_class_path, true)
        });
        let others = snapshots.iter().flat_map(|snapshot| {
            let own = &snapshot.environment.library.libraries;
            Library::all(snapshot, &own.module_path, &own.class_path, false)
        });
        let mut seen = FxHashSet::default();
        platform.chain(others.filter(|it| seen.insert(it.classes.path()))).collect()
    }

    /// No library uses a class of the project, and the platform uses only its own.
    fn libraries_that_may_use(&self, classes: &[&str]) -> Vec<Library<'_>> {
        let mut libraries = self.libraries();
        let declaring = libraries.iter().find(|library| classes.iter().any(|name| library.class(name).is_some()));
        let Some(&Library { is_platform, .. }) = declaring else { return Vec::new() };
        libraries.retain(|it| is_platform || !it.is_platform);
        libraries
    }
}

impl<'a> Library<'a> {
    fn all(
        snapshot: &'a Snapshot,
        modules: &'a [LibraryModule],
        class_path: &'a [Container],
        is_platform: bool,
    ) -> impl Iterator<Item = Self> {
        let modules = modules.iter().map(|it| (&it.classes, Some(&*it.descriptor)));
        let all = modules.chain(class_path.iter().map(|it| (it, None)));
        all.map(move |(classes, module)| Self { snapshot, classes, module, is_platform })
    }

    /// Absent also if it cannot be read.
    pub(crate) fn class(self, binary_name: &str) -> Option<ClassFile> {
        self.classes.class(binary_name).ok()?.filter(|file| file.name() == binary_name)
    }

    /// The packages that it exports to every module. Absent if it is no module of the JDK.
    pub(crate) fn public_packages(self) -> Option<impl Iterator<Item = &'a str>> {
        let exports = self.module.filter(|_| self.is_platform)?.exports.iter();
        Some(exports.filter(|it| it.to.is_empty()).map(|it| it.package.as_str()))
    }

    fn class_files(self) -> impl ParallelIterator<Item = ClassFile> {
        let mut names = Vec::new();
        self.classes.for_each_class(&mut |package, name| names.push(binary_name(package, name)));
        names.into_par_iter().filter_map(move |name| self.class(&name))
    }
}

pub(crate) fn binary_name(package: &str, name: &str) -> String {
    if package.is_empty() { name.to_owned() } else { format!("{package}/{name}") }
}

/// Going by the last part of a binary name, in which a local or anonymous class has a number (JLS 13.1).
pub(crate) fn is_declared_in_code(name: &str) -> bool {
    name.split('$').skip(1).any(|part| part.starts_with(|letter: char| letter.is_ascii_digit()))
}

pub(crate) fn kind_of(file: &ClassFile) -> SymbolKind {
    match file.superclass() {
        _ if file.flags().contains(bromo_classfile::AccessFlags::INTERFACE) => SymbolKind::Interface,
        Some("java/lang/Enum") => SymbolKind::Enum,
        Some("java/lang/Record") => SymbolKind::Record,
        _ => SymbolKind::Class,
    }
}

/// Reading every class takes seconds. From a thread of its own, that work goes to rayon's global pool, and leaves the
/// caller's pool free for other requests.
fn on_global_pool<T: Send>(work: impl FnOnce() -> Result<T, Cancelled> + Send) -> Result<T, Cancelled> {
    thread::scope(|scope| scope.spawn(work).join()).unwrap_or_else(|cause| panic::resume_unwind(cause))
}

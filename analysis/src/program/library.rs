//! Everything that a program is compiled against. It outlives edits, and so do the symbols read from it.

use std::sync::Arc;

use bromo_project::{Level, Libraries, Options};
use bromo_syntax::LanguageLevel;

use super::root::{ClassCache, Root, RootKind};
use crate::name::Name;

pub struct Library {
    pub libraries: Libraries,
    pub options: Options,
    pub level: Level,
    /// Whether synthetic fields, and nested classes by their binary names, can be named. A debugger shows those.
    pub(crate) has_binary_names: bool,
    /// Patches, then modules, then the boot class path, then the class path.
    pub(super) roots: Vec<Arc<Root>>,
}

/// A class, of which nothing has been read.
#[derive(Clone, Copy, Debug)]
pub struct ClassName {
    pub name: Name,
    pub package: Name,
    pub module: Option<Name>,
}

/// A member class in a library, of which nothing has been read.
pub(super) struct MemberClassName {
    pub(super) name: ClassName,
    pub(super) binary_name: Box<str>,
}

impl Library {
    pub fn new(libraries: Libraries, options: Options, level: Level) -> Self {
        Self::sharing(&ClassCache::default(), libraries, options, level)
    }

    /// A library that shares the symbols of each container with all others that were made with this cache.
    pub fn sharing(cache: &ClassCache, libraries: Libraries, options: Options, level: Level) -> Self {
        let patches = libraries.patches.iter();
        let roots = (patches.flat_map(|patch| patch.classes.iter().map(|it| (it, RootKind::Patch(&patch.module)))))
            .chain(libraries.system_modules.iter().map(|it| (&it.classes, RootKind::SystemModule(it))))
            .chain(libraries.module_path.iter().map(|it| (&it.classes, RootKind::Module(it))))
            .chain(libraries.boot_class_path.iter().map(|it| (it, RootKind::BootClassPath)))
            .chain(libraries.class_path.iter().map(|it| (it, RootKind::ClassPath)));
        let roots = roots.map(|(classes, kind)| cache.root(classes, kind, libraries.jdk_version)).collect();
        Self { libraries, options, level, has_binary_names: false, roots }
    }

    pub fn language_level(&self) -> LanguageLevel {
        let release = self.level.source.min(LanguageLevel::LATEST.release.into()) as u8;
        LanguageLevel { release, preview: self.level.preview }
    }

    pub(crate) fn is_system_module(&self, module: Name) -> bool {
        self.roots.iter().any(|root| root.is_platform && root.module == Some(module))
    }

    /// Leaves out the packages that their module does not export.
    pub(super) fn class_names(&self) -> impl Iterator<Item = ClassName> {
        self.roots.iter().flat_map(|root| root.class_names()).copied()
    }

    /// The roots that have classes in a package, in order.
    pub(super) fn roots_with(&self, package: Name) -> Vec<usize> {
        (0..self.roots.len()).filter(|&root| self.roots[root].has_package(package)).collect()
    }
}

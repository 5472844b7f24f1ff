//! Everything that a program is compiled against. It outlives edits, and so do the symbols read from it.

use std::sync::{Arc, Mutex, PoisonError};

use bromo_classfile::Container;
use bromo_project::{Level, Libraries, Options};
use bromo_syntax::LanguageLevel;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::name::Name;
use crate::symbols::{self, ClassSymbol, Lazy};
use crate::types::ClassId;

pub struct Library {
    pub libraries: Libraries,
    pub options: Options,
    pub level: Level,
    /// Whether synthetic fields, and nested classes by their binary names, can be named. A debugger shows those.
    pub(crate) has_binary_names: bool,
    /// Patches, then modules, then the boot class path, then the class path.
    pub(super) roots: Vec<Root>,
    /// The roots that are modules, by their packages. The other roots have to be asked.
    modules_by_package: FxHashMap<Name, SmallVec<[usize; 1]>>,
    unindexed: Vec<usize>,
    class_names: Lazy<Vec<ClassName>>,
}

/// A top-level class, of which nothing has been read.
#[derive(Clone, Copy, Debug)]
pub struct ClassName {
    pub name: Name,
    pub package: Name,
    pub module: Option<Name>,
}

/// One container, and the classes that have been read from it.
pub(super) struct Root {
    pub(super) classes: Container,
    pub(super) module: Option<Name>,
    read: Mutex<FxHashMap<ClassId, Option<Arc<ClassSymbol>>>>,
}

impl Library {
    pub fn new(libraries: Libraries, options: Options, level: Level) -> Self {
        let (mut roots, mut unindexed) = (Vec::new(), Vec::new());
        let mut modules_by_package = FxHashMap::<Name, SmallVec<[usize; 1]>>::default();
        let mut add = |classes: &Container, module: Option<&str>| {
            roots.push(Root { classes: classes.clone(), module: module.map(Name::new), read: Mutex::default() });
            roots.len() - 1
        };
        for patch in &libraries.patches {
            unindexed.extend(patch.classes.iter().map(|classes| add(classes, Some(&patch.module))));
        }
        for module in libraries.system_modules.iter().chain(&libraries.module_path) {
            let root = add(&module.classes, Some(&module.descriptor.name));
            let mut index = |package: &String| modules_by_package.entry(Name::new(package)).or_default().push(root);
            match &module.descriptor.packages {
                Some(packages) => packages.iter().for_each(&mut index),
                None => module.classes.packages().iter().for_each(&mut index),
            }
        }
        unindexed
            .extend(libraries.boot_class_path.iter().chain(&libraries.class_path).map(|classes| add(classes, None)));
        Self {
            libraries,
            options,
            level,
            has_binary_names: false,
            roots,
            modules_by_package,
            unindexed,
            class_names: Lazy::default(),
        }
    }

    pub fn language_level(&self) -> LanguageLevel {
        let release = self.level.source.min(LanguageLevel::LATEST.release.into()) as u8;
        LanguageLevel { release, preview: self.level.preview }
    }

    /// Leaves out the packages that their module does not export.
    pub(super) fn class_names(&self) -> &[ClassName] {
        self.class_names.get_or(|| {
            let modules = self.libraries.system_modules.iter().chain(&self.libraries.module_path);
            let exported = modules.flat_map(|it| {
                it.descriptor
                    .exports
                    .iter()
                    .map(move |export| (&it.classes, Some(Name::new(&it.descriptor.name)), export.package.clone()))
            });
            let others = self.unindexed.iter().map(|&root| &self.roots[root]);
            let others = others.flat_map(|root| {
                root.classes.packages().into_iter().map(|package| (&root.classes, root.module, package))
            });
            let mut names = Vec::new();
            for (classes, module, package) in exported.chain(others) {
                let package = Name::new(&package);
                names.extend(top_level_names(classes, package).map(|name| ClassName { name, package, module }));
            }
            names
        })
    }

    /// The classes that have been read so far, other than from the system modules, in order of name.
    pub(crate) fn classes_read_from_paths(&self) -> Vec<ClassId> {
        let is_system = |module: Name| self.libraries.system_modules.iter().any(|it| module == &*it.descriptor.name);
        let mut classes = Vec::new();
        for root in self.roots.iter().filter(|root| !root.module.is_some_and(is_system)) {
            let read = root.read.lock().unwrap_or_else(PoisonError::into_inner);
            classes.extend(read.values().flatten().map(|class| class.id));
        }
        classes.sort_unstable_by_key(|class| class.binary_name().map(Name::as_str));
        classes
    }

    /// The roots that have classes in a package, in order.
    pub(super) fn roots_with(&self, package: Name) -> Vec<usize> {
        let asked = self.unindexed.iter().filter(|&&root| self.roots[root].classes.has_package(&package));
        let mut roots: Vec<usize> =
            asked.chain(self.modules_by_package.get(&package).into_iter().flatten()).copied().collect();
        roots.sort_unstable();
        roots
    }

    pub(super) fn class_in(&self, root: usize, id: ClassId, binary_name: Name) -> Option<Arc<ClassSymbol>> {
        let root = &self.roots[root];
        let cache = || root.read.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(&id) {
            return known.clone();
        }
        let path = root.classes.path().display();
        let symbol = match root.classes.class(&binary_name) {
            Ok(None) => None,
            // javac still reads those of the very next release.
            Ok(Some(file)) if let Some(jdk) = self.libraries.jdk_version.filter(|jdk| file.release() > jdk + 1) => {
                let release = file.release();
                Some(ClassSymbol::missing(
                    id,
                    Some(format!("its class file in {path} is for Java {release}, and the JDK is {jdk}")),
                ))
            }
            Ok(Some(file)) if binary_name == file.name() => Some(symbols::read_class(id, root.module, file)),
            Ok(Some(file)) => {
                let found = file.name();
                Some(ClassSymbol::missing(id, Some(format!("its class file in {path} holds the class {found}"))))
            }
            Err(error) => Some(ClassSymbol::missing(id, Some(error.to_string()))),
        };
        cache().entry(id).or_insert(symbol.map(Arc::new)).clone()
    }
}

pub(super) fn top_level_names(classes: &Container, package: Name) -> impl Iterator<Item = Name> {
    let simple = |class: String| class.rsplit('/').next().filter(|it| !it.contains(['$', '-'])).map(Name::new);
    classes.classes(&package).into_iter().filter_map(simple)
}

//! Which packages there are, and where a class of each is found (JLS 7.4.3).

use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::FxHashMap;

use super::index::SourcePackage;
use super::library::ClassName;
use super::{FileId, Program};
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{ClassSymbol, Lazy, Nesting, Origin};
use crate::types::ClassId;

/// The packages that one source set has looked for.
#[derive(Default)]
pub(super) struct Packages(RwLock<FxHashMap<Name, Arc<Package>>>);

/// The places that have classes in a package.
struct Package {
    /// The source sets, with the program's own first.
    sets: Vec<usize>,
    /// The library's roots. Those that the sources can see come first.
    roots: Vec<usize>,
    compiled_names: Lazy<Vec<Name>>,
}

impl Package {
    fn exists(&self) -> bool {
        !self.sets.is_empty() || !self.roots.is_empty()
    }
}

impl Program {
    /// A class that a name can refer to, whether or not it is accessible.
    pub fn top_level_class(&self, package: Name, name: Name) -> Option<&ClassSymbol> {
        let places = Some(self.package(package)).filter(|it| it.exists())?;
        // Most look-ups fail, and those of a name that is being typed would each leave an identity behind for good.
        let binary_name = if package.is_empty() { name.to_string() } else { [&*package, &name].join("/") };
        let is_in = |&root: &usize| !matches!(self.library().roots[root].classes.class(&binary_name), Ok(None));
        let compiled = || places.roots.iter().any(is_in).then(|| ClassId::named(&binary_name));
        let class = &*self.entry(ClassId::existing(&binary_name).or_else(compiled)?).symbol;
        class.file().into_iter().for_each(|file| self.note_named(file));
        let is_named = (class.nesting == Nesting::TopLevel || self.library().has_binary_names)
            && !class.flags.contains(Flags::IMPLICIT);
        (is_named && !matches!(class.origin, Origin::Missing(None))).then_some(class)
    }

    /// Whether any source or class file is in the package, visible or not.
    pub fn package_exists(&self, package: Name) -> bool {
        self.package(package).exists()
    }

    /// Whether some source file is in this package or in a subpackage of it.
    pub fn has_sources_in_or_below(&self, package: Name) -> bool {
        !self.package(package).sets.is_empty()
            || self.visible_sets().any(|set| self.sets.set(set).index().superpackages.contains(&package))
    }

    /// Whether one of the source set's own files is in this package.
    pub fn declares_package(&self, package: Name) -> bool {
        self.own().index().packages.contains_key(&package)
    }

    /// Whether one of the source set's own files is in a package below this one.
    pub fn declares_subpackage_of(&self, package: Name) -> bool {
        self.own().index().superpackages.contains(&package)
    }

    /// The modules that have the package, with the one whose classes are used first. `None` is the unnamed module.
    pub fn modules_with_package(&self, package: Name) -> Vec<Option<Name>> {
        let places = self.package(package);
        // Several modules may each have a package of one name, if no module sees two of them.
        let of_sources = places.sets.iter().flat_map(|&set| {
            let files = &self.source_package(set, package).files;
            let telling = if self.modules().has_several_in_source() { files } else { &files[..1] };
            telling.iter().map(move |&position| self.module_of(FileId::new(set, position as usize)))
        });
        let mut modules = Vec::new();
        for module in of_sources.chain(places.roots.iter().map(|&it| self.library().roots[it].module)) {
            if !modules.contains(&module) {
                modules.push(module);
            }
        }
        modules
    }

    /// The simple names of a package's classes, without reading any of them.
    pub fn top_level_names(&self, package: Name) -> Vec<Name> {
        let places = self.package(package);
        let compiled = places.compiled_names.get_or(|| {
            places.roots.iter().flat_map(|&root| self.library().roots[root].top_level_names(package)).collect()
        });
        let source = places.sets.iter().flat_map(|&set| &self.source_package(set, package).classes);
        source.chain(compiled).copied().collect()
    }

    /// Every top-level class whose package a module can see, whether or not the class is public.
    pub fn class_names(&self, reader: Option<Name>) -> impl Iterator<Item = ClassName> {
        let source = self.visible_sets().flat_map(move |set| {
            self.sets.set(set).index().packages.iter().flat_map(move |(&package, it)| {
                let module = self.module_of(FileId::new(set, it.files[0] as usize));
                it.classes.iter().map(move |&name| ClassName { name, package, module })
            })
        });
        // Classes come package by package.
        let mut last = None;
        source.chain(self.library().class_names()).filter(move |it| {
            let place = (it.package, it.module);
            let is_visible = last
                .filter(|&(seen, _)| seen == place)
                .map_or_else(|| self.modules().exports_to(it.module, it.package, reader), |(_, is_visible)| is_visible);
            last = Some((place, is_visible));
            is_visible
        })
    }

    /// The container that a compiled class comes from.
    pub fn container_of(&self, id: ClassId) -> Option<&bromo_classfile::Container> {
        let name = id.binary_name()?;
        let (root, _) = self.find_compiled(&self.package(package_in(name)), id, name)?;
        Some(&self.library().roots[root].classes)
    }

    /// The source set's own class hides the platform's, which hides that of another source set or a library.
    pub(super) fn load(&self, id: ClassId) -> Arc<ClassSymbol> {
        let found = id.binary_name().and_then(|name| {
            let places = self.package(package_in(name));
            let source = places.sets.iter().find_map(|&set| self.find_source(set, id));
            let Some((file, source)) = source else { return Some(self.find_compiled(&places, id, name)?.1) };
            if file.set() == self.set {
                return Some(Arc::clone(source));
            }
            let mut boot = places.roots.iter().map(|&root| &self.library().roots[root]).filter(|root| root.is_platform);
            let in_platform = boot.find_map(|root| root.module.is_none().then(|| root.class(id, name)).flatten());
            Some(in_platform.unwrap_or_else(|| source.in_module(self.module_of(file))))
        });
        found.unwrap_or_else(|| Arc::new(ClassSymbol::missing(id, None)))
    }

    fn find_source(&self, set: usize, id: ClassId) -> Option<(FileId, &Arc<ClassSymbol>)> {
        self.sets.set(set).index().files_for(id).into_iter().find_map(|position| {
            let file = FileId::new(set, position as usize);
            Some((file, self.symbols_of(file).iter().find(|symbol| symbol.id == id)?))
        })
    }

    fn find_compiled(&self, places: &Package, id: ClassId, name: Name) -> Option<(usize, Arc<ClassSymbol>)> {
        places.roots.iter().find_map(|&root| Some((root, self.library().roots[root].class(id, name)?)))
    }

    fn source_package(&self, set: usize, package: Name) -> &SourcePackage {
        &self.sets.set(set).index().packages[&package]
    }

    fn package(&self, package: Name) -> Arc<Package> {
        let cache = &self.symbols.packages.0;
        if let Some(known) = cache.read().unwrap_or_else(PoisonError::into_inner).get(&package) {
            return Arc::clone(known);
        }
        let found = Arc::new(self.find_package(package));
        Arc::clone(cache.write().unwrap_or_else(PoisonError::into_inner).entry(package).or_insert(found))
    }

    fn find_package(&self, package: Name) -> Package {
        let has_it = |&set: &usize| self.sets.set(set).index().packages.contains_key(&package);
        let mut sets: Vec<usize> = self.visible_sets().filter(has_it).collect();
        let mut roots = self.library().roots_with(package);
        let module = |root: usize| self.library().roots[root].module;
        let is_visible = |root: usize| self.modules().is_visible_to_sources(module(root), package);
        // A package that a module exports hides the package of that name on the class path.
        if roots.iter().any(|&root| module(root).is_some() && is_visible(root)) {
            roots.retain(|&root| module(root).is_some());
            sets.retain(|&set| {
                let file = FileId::new(set, self.source_package(set, package).files[0] as usize);
                set == self.set || self.module_of(file).is_some()
            });
        }
        roots.sort_by_key(|&root| !is_visible(root));
        Package { sets, roots, compiled_names: Lazy::default() }
    }
}

fn package_in(binary_name: Name) -> Name {
    Name::new(binary_name.rsplit_once('/').map_or("", |(package, _)| package))
}

//! Which packages there are, and where a class of each is found (JLS 7.4.3).

use std::sync::{Arc, PoisonError, RwLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::Program;
use super::library::{ClassName, top_level_names};
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{ClassSymbol, Lazy, Nesting, Origin};
use crate::tree::Unit;
use crate::types::ClassId;

#[derive(Default)]
pub(super) struct Packages {
    source: FxHashMap<Name, SourcePackage>,
    above_source: FxHashSet<Name>,
    compiled: RwLock<FxHashMap<Name, Arc<CompiledPackage>>>,
}

struct SourcePackage {
    /// Never empty. Several modules may each have a package of one name, if no module sees two of them.
    modules: Vec<Option<Name>>,
    classes: Vec<Name>,
}

struct CompiledPackage {
    /// Those that the sources can see come first.
    roots: Vec<usize>,
    top_level_names: Lazy<Vec<Name>>,
}

impl Packages {
    pub(super) fn add_source(&mut self, package: Name, module: Option<Name>, outline: &Unit) {
        if outline.classes.is_empty() && outline.package.is_none() {
            return;
        }
        let entry = self.source.entry(package).or_insert_with(|| {
            self.above_source.extend(package.match_indices('/').map(|(end, _)| Name::new(&package[..end])));
            SourcePackage { modules: Vec::new(), classes: Vec::new() }
        });
        if !entry.modules.contains(&module) {
            entry.modules.push(module);
        }
        entry.classes.extend(outline.classes.iter().map(|class| class.name.name));
    }
}

impl Program {
    /// A class that a name can refer to, whether or not it is accessible.
    pub fn top_level_class(&self, package: Name, name: Name) -> Option<&ClassSymbol> {
        if !self.package_exists(package) {
            return None;
        }
        // Most look-ups fail, and those of a name that is being typed would each leave an identity behind for good.
        let binary_name = if package.is_empty() { name.to_string() } else { [&*package, &name].join("/") };
        let is_in = |&root: &usize| !matches!(self.library().roots[root].classes.class(&binary_name), Ok(None));
        let compiled = || self.compiled_package(package).roots.iter().any(is_in).then(|| ClassId::named(&binary_name));
        let class = &*self.entry(ClassId::existing(&binary_name).or_else(compiled)?).symbol;
        class.file().into_iter().for_each(|file| self.note_named(file));
        let is_named = (class.nesting == Nesting::TopLevel || self.library().has_binary_names)
            && !class.flags.contains(Flags::IMPLICIT);
        (is_named && !matches!(class.origin, Origin::Missing(None))).then_some(class)
    }

    /// Whether any source or class file is in the package, visible or not.
    pub fn package_exists(&self, package: Name) -> bool {
        self.declared.packages.source.contains_key(&package) || !self.compiled_package(package).roots.is_empty()
    }

    /// Whether some source file is in this package or in a subpackage of it.
    pub fn has_sources_in_or_below(&self, package: Name) -> bool {
        self.declared.packages.source.contains_key(&package) || self.declared.packages.above_source.contains(&package)
    }

    /// The modules that have the package, with the one whose classes are used first. `None` is the unnamed module.
    pub fn modules_with_package(&self, package: Name) -> Vec<Option<Name>> {
        let source = self.declared.packages.source.get(&package).into_iter().flat_map(|it| it.modules.iter().copied());
        let compiled = self.compiled_package(package);
        let mut modules: Vec<_> =
            source.chain(compiled.roots.iter().map(|&it| self.library().roots[it].module)).collect();
        modules.dedup();
        modules
    }

    /// The simple names of a package's classes, without reading any of them.
    pub fn top_level_names(&self, package: Name) -> Vec<Name> {
        let compiled = self.compiled_package(package);
        let names = compiled.top_level_names.get_or(|| {
            compiled
                .roots
                .iter()
                .flat_map(|&root| top_level_names(&self.library().roots[root].classes, package))
                .collect()
        });
        let source = self.declared.packages.source.get(&package).into_iter().flat_map(|it| &it.classes);
        source.chain(names.iter()).copied().collect()
    }

    /// Every top-level class whose package a module can see, whether or not the class is public.
    pub fn class_names(&self, reader: Option<Name>) -> impl Iterator<Item = ClassName> {
        let source = self.declared.packages.source.iter().flat_map(|(&package, it)| {
            it.classes.iter().map(move |&name| ClassName { name, package, module: it.modules[0] })
        });
        // Classes come package by package.
        let mut last = None;
        source.chain(self.library().class_names().iter().copied()).filter(move |it| {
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
        self.find_compiled(id).map(|(root, _)| &self.library().roots[root].classes)
    }

    pub(super) fn load(&self, id: ClassId) -> Arc<ClassSymbol> {
        self.find_compiled(id).map_or_else(|| Arc::new(ClassSymbol::missing(id, None)), |(_, symbol)| symbol)
    }

    fn find_compiled(&self, id: ClassId) -> Option<(usize, Arc<ClassSymbol>)> {
        let name = id.binary_name()?;
        let package = Name::new(name.rsplit_once('/').map_or("", |(package, _)| package));
        let roots = &self.compiled_package(package).roots;
        roots.iter().find_map(|&root| Some((root, self.library().class_in(root, id, name)?)))
    }

    fn compiled_package(&self, package: Name) -> Arc<CompiledPackage> {
        let cache = &self.declared.packages.compiled;
        if let Some(known) = cache.read().unwrap_or_else(PoisonError::into_inner).get(&package) {
            return Arc::clone(known);
        }
        let mut roots = self.library().roots_with(package);
        let module = |root: usize| self.library().roots[root].module;
        let is_visible = |root: usize| self.modules().is_visible_to_sources(module(root), package);
        // A package that a module exports hides the package of that name on the class path.
        if roots.iter().any(|&root| module(root).is_some() && is_visible(root)) {
            roots.retain(|&root| module(root).is_some());
        }
        roots.sort_by_key(|&root| !is_visible(root));
        let compiled = Arc::new(CompiledPackage { roots, top_level_names: Lazy::default() });
        Arc::clone(cache.write().unwrap_or_else(PoisonError::into_inner).entry(package).or_insert(compiled))
    }
}

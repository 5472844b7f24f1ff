//! The module graph, and what each module can see (JLS 7.3, 7.7; `java.lang.module`'s rules of resolution).
//!
//! A module is named by its `Name`, and the unnamed module by `None`.

mod observable;
mod resolve;

use std::path::Path;

use observable::ModuleFolders;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::name::Name;
use crate::program::{FileId, Library, SourceFile};
use crate::symbols::Standing;

/// What a source set's files say about modules.
pub(crate) struct ModuleSources<'a> {
    /// The files that declare one, in the source set or in those that it depends on.
    pub(crate) declarations: Vec<(FileId, &'a SourceFile)>,
    pub(crate) own_files: Vec<&'a Path>,
}

#[derive(Default)]
pub struct ModuleGraph {
    folders: ModuleFolders,
    /// Every observable module, resolved or not. Empty for a release without modules.
    modules: FxHashMap<Name, Module>,
    /// What each module that has source files reads, itself included.
    reads: FxHashMap<Option<Name>, FxHashSet<Option<Name>>>,
}

pub struct Module {
    pub name: Name,
    pub origin: ModuleOrigin,
    pub is_automatic: bool,
    /// Whether it is in the graph, and not merely observable.
    pub is_resolved: bool,
    /// Of a compiled module. That of a module in source form needs its annotations to be resolved.
    pub standing: Standing,
    pub requires: Vec<Requires>,
    /// Each exported package in internal form, with those that may use it.
    pub exports: FxHashMap<Name, Audience>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleOrigin {
    System { is_default_root: bool },
    ModulePath,
    Source(FileId),
}

#[derive(Clone, Copy, Debug)]
pub struct Requires {
    pub module: Name,
    pub is_transitive: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Audience {
    Everyone,
    Only(Vec<Option<Name>>),
}

/// Why a module cannot use a package that exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    NotInGraph(Name),
    NotRead { owner: Option<Name>, reader: Option<Name> },
    NotExported { owner: Name, reader: Option<Name> },
}

impl ModuleGraph {
    pub(crate) fn new(library: &Library, sources: &ModuleSources<'_>) -> Self {
        let mut graph = Self::default();
        if library.level.source < 9 {
            return graph;
        }
        graph.modules = observable::modules(library, sources);
        graph.folders = ModuleFolders::new(library, sources);
        let of_files =
            sources.own_files.iter().copied().chain(sources.declarations.iter().map(|(_, file)| file.path()));
        let compiled: FxHashSet<Option<Name>> = of_files.map(|file| graph.module_of(file)).collect();
        graph.resolve(&library.options, &compiled);
        graph.reads =
            compiled.into_iter().map(|module| (module, graph.modules_read_by(module, &library.options))).collect();
        graph
    }

    /// The module that a source file is in.
    pub(crate) fn module_of(&self, file: &Path) -> Option<Name> {
        self.folders.module_of(file)
    }

    /// Whether two source files may be in different modules.
    pub(crate) fn has_several_in_source(&self) -> bool {
        self.folders.are_several()
    }

    /// An observable module.
    pub fn module(&self, name: Name) -> Option<&Module> {
        self.modules.get(&name)
    }

    /// The named modules that a module with source files reads, in no order.
    pub(crate) fn modules_read_from(&self, reader: Option<Name>) -> impl Iterator<Item = &Module> {
        self.reads.get(&reader).into_iter().flatten().filter_map(|&name| self.module(name?))
    }

    /// `reader` must be a module that has source files.
    pub fn reads(&self, reader: Option<Name>, other: Option<Name>) -> bool {
        self.reads.get(&reader).is_none_or(|read| read.contains(&other))
    }

    /// JLS 7.4.3: whether the package of module `owner` is visible to module `reader`.
    pub(crate) fn exports_to(&self, owner: Option<Name>, package: Name, reader: Option<Name>) -> bool {
        self.why_hidden(owner, package, reader).is_none()
    }

    pub(crate) fn why_hidden(&self, owner: Option<Name>, package: Name, reader: Option<Name>) -> Option<Hidden> {
        if owner == reader || self.modules.is_empty() {
            return None;
        }
        match owner.and_then(|owner| self.module(owner)) {
            Some(module) if !module.is_resolved && reader.is_none() => Some(Hidden::NotInGraph(module.name)),
            _ if !self.reads(reader, owner) => Some(Hidden::NotRead { owner, reader }),
            Some(module) if !module.exports_to(package, reader) => {
                Some(Hidden::NotExported { owner: module.name, reader })
            }
            _ => None,
        }
    }

    pub(crate) fn is_visible_to_sources(&self, owner: Option<Name>, package: Name) -> bool {
        self.modules.is_empty() || self.reads.keys().any(|&reader| self.exports_to(owner, package, reader))
    }

    /// JLS 7.5.5: the packages that `import module` brings in, in alphabetical order.
    pub(crate) fn imported_packages(&self, module: Name, importer: Option<Name>) -> Vec<Name> {
        let implied = self.implied_by([module]);
        let modules = implied.into_iter().filter_map(|name| self.module(name));
        let mut packages: Vec<Name> = modules
            .flat_map(|module| {
                module.exports.keys().copied().filter(move |&package| module.exports_to(package, importer))
            })
            .collect();
        packages.sort_unstable_by_key(|package| package.as_str());
        packages
    }
}

impl Module {
    pub(crate) fn exports_to(&self, package: Name, reader: Option<Name>) -> bool {
        match self.exports.get(&package) {
            Some(Audience::Everyone) => true,
            Some(Audience::Only(readers)) => readers.contains(&reader),
            None => false,
        }
    }
}

/// A module named in `--add-exports` or `--add-reads`.
fn named_in_option(text: &str) -> Option<Name> {
    (text != "ALL-UNNAMED").then(|| Name::new(text))
}

pub(crate) fn internal_form(package: &str) -> Name {
    Name::new(&package.replace('.', "/"))
}

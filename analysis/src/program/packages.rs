//! Which packages there are, and where a class of each is found (JLS 7.4.3).

use std::sync::Arc;

use super::index::SourcePackage;
use super::library::ClassName;
use super::once_table::OnceTable;
use super::{CLASSES_PER_FILE, FileId, Program, USUAL_CLASSES};
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{ClassSymbol, Lazy, Nesting, Origin};
use crate::types::ClassId;

const USUAL_PACKAGES: usize = 128;

/// What one source set has looked for, whether or not it was there.
pub(super) struct Packages {
    by_name: OnceTable<Name, Box<Package>>,
    /// By package and simple name.
    top_level_classes: OnceTable<(Name, Name), Option<ClassId>>,
}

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
        let known = &self.packages().top_level_classes;
        if let Some(&class) = known.get((package, name)) {
            return class.map(|class| &*self.entry(class).symbol);
        }
        let found = self.find_top_level_class(package, name);
        known.insert_if_there_is_room((package, name), found.map(|class| class.id));
        found
    }

    fn find_top_level_class(&self, package: Name, name: Name) -> Option<&ClassSymbol> {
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

    /// The class that a file declares under this name. A package that another module exports is an error, and a name in
    /// it goes on meaning that module's class, so the file's own class gets an identity that no name leads to.
    pub(crate) fn declared_class(&self, file: FileId, package: Name, name: Name) -> ClassId {
        let class = ClassId::top_level(package, name);
        let Some(binary_name) = class.binary_name() else { return class };
        let owner = self.other_owner_of(file);
        let program = owner.as_ref().unwrap_or(self);
        let own = program.module_of(file);
        let has_name = |&root: &usize| {
            let root = &program.library().roots[root];
            root.module.is_some_and(|module| Some(module) != own)
                && program.modules().exports_to(root.module, package, own)
                && root.class(class, binary_name).is_some()
        };
        if program.package(package).roots.iter().any(has_name) {
            ClassId::named(&format!("{binary_name}$"))
        } else {
            class
        }
    }

    /// Whether any source or class file is in the package, visible or not.
    pub fn package_exists(&self, package: Name) -> bool {
        self.package(package).exists()
    }

    /// Whether only the JDK has the package. A module that is being compiled replaces the JDK's of its name, unless it patches it.
    pub(crate) fn is_only_in_platform(&self, package: Name) -> bool {
        let (places, library) = (self.package(package), self.library());
        places.sets.is_empty()
            && library.options.patch_modules.is_empty()
            && places.roots.iter().all(|&root| library.roots[root].is_platform)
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

    /// The member classes whose simple names are wanted, whether or not they are accessible.
    pub fn member_classes_named(&self, is_wanted: impl Fn(Name) -> bool) -> Vec<(ClassName, ClassId)> {
        let mut found = Vec::new();
        for file in self.visible_file_ids() {
            let names = self.file(file).names();
            if names.classes.iter().any(|&name| is_wanted(name) && !names.top_level_classes.contains(&name)) {
                let members =
                    self.symbols_of(file).iter().filter(|it| it.nesting != Nesting::TopLevel && is_wanted(it.name));
                found.extend(
                    members.map(|it| (ClassName { name: it.name, package: it.package, module: it.module }, it.id)),
                );
            }
        }
        let compiled = self.library().roots.iter().flat_map(|root| root.member_class_names());
        found
            .extend(compiled.filter(|it| is_wanted(it.name.name)).map(|it| (it.name, ClassId::named(&it.binary_name))));
        found
    }

    /// The container that a compiled class comes from.
    pub fn container_of(&self, id: ClassId) -> Option<&bromo_classfile::Container> {
        let name = id.binary_name()?;
        let (root, _) = self.find_compiled(self.package(package_in(name)), id, name)?;
        Some(&self.library().roots[root].classes)
    }

    /// The source set's own class hides the platform's, which hides that of another source set or a library.
    pub(super) fn load(&self, id: ClassId) -> Arc<ClassSymbol> {
        let found = id.binary_name().and_then(|name| {
            let places = self.package(package_in(name));
            let source = places.sets.iter().find_map(|&set| self.find_source(set, id));
            let Some((file, source)) = source else { return Some(self.find_compiled(places, id, name)?.1) };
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

    fn packages(&self) -> &Packages {
        self.symbols.packages.get_or(|| {
            let files = self.own().files.len();
            Packages {
                by_name: OnceTable::with_capacity(USUAL_PACKAGES + files),
                // About as many look-ups fail as succeed.
                top_level_classes: OnceTable::with_capacity(2 * (USUAL_CLASSES + CLASSES_PER_FILE * files)),
            }
        })
    }

    fn package(&self, package: Name) -> &Package {
        let known = &self.packages().by_name;
        known.get(package).unwrap_or_else(|| known.insert(package, Box::new(self.find_package(package))))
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

//! The names that a file gets from its imports and its package (JLS 7.3, 7.5).

use std::sync::{PoisonError, RwLock};

use bromo_syntax::Feature;
use rustc_hash::FxHashMap;

use super::{Lookup, Meaning, Scope, Setting, TypeResolver};
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::program::FileId;
use crate::symbols::Lazy;
use crate::tree::{Import, ImportKind, TypeRef, TypeRefKind};
use crate::types::{ClassId, known};

/// What has been worked out about one file's imports.
pub(crate) struct FileImports {
    /// For each import, what its path names, less the member's name in a single static import.
    sources: Box<[Lazy<Meaning>]>,
    types: RwLock<FxHashMap<Name, Lookup<ClassId>>>,
}

impl FileImports {
    pub(crate) fn new(count: usize) -> Self {
        Self { sources: (0..count).map(|_| Lazy::default()).collect(), types: RwLock::default() }
    }
}

impl Import {
    /// The simple name that a single import brings in.
    pub fn simple_name(&self) -> Option<Name> {
        match (&self.path.kind, self.kind) {
            (TypeRefKind::Qualified(_, last), ImportKind::Single | ImportKind::Static) => Some(last.name),
            _ => None,
        }
    }

    /// The part of the path that names a package or a class.
    pub fn source(&self) -> &TypeRef {
        match (&self.path.kind, self.kind) {
            (TypeRefKind::Qualified(class, _), ImportKind::Static) => class,
            _ => &self.path,
        }
    }
}

impl Context<'_> {
    pub(super) fn lookup_in_file(&self, file: FileId, name: Name) -> Lookup<ClassId> {
        let cache = &self.program.imports_of(file).types;
        if let Some(&known) = cache.read().unwrap_or_else(PoisonError::into_inner).get(&name) {
            return known;
        }
        let (found, is_final) =
            self.in_progress.observe(0, || self.as_seen_from(file, |cx| cx.search_file(file, name)));
        if is_final {
            cache.write().unwrap_or_else(PoisonError::into_inner).insert(name, found);
        }
        found
    }

    /// JLS 6.4.1: single imports shadow the package, which shadows imports on demand, which shadow module imports.
    fn search_file(&self, file: FileId, name: Name) -> Lookup<ClassId> {
        let scope = Scope::of_file(file);
        let (access, outline) = (self.access(&scope), self.program.outline(file));
        let in_package = |package: Name| match self.program.top_level_class(package, name) {
            Some(class) if !self.program.modules().exports_to(class.module, package, access.module()) => Lookup::Absent,
            Some(class) if access.to_class(class.id) => Lookup::Found(class.id),
            Some(class) => Lookup::Inaccessible(class.id),
            None => Lookup::Absent,
        };
        let from_imports = |kinds: [ImportKind; 2]| {
            let chosen = outline.imports.iter().enumerate().filter(|(_, import)| {
                kinds.contains(&import.kind) && import.simple_name().is_none_or(|simple| simple == name)
            });
            let each = chosen.map(|(index, import)| match (import.kind, self.import_source(file, index)) {
                (ImportKind::Single, source) => match source.class() {
                    Some(class) if self.class(class).flags.contains(Flags::PUBLIC) || access.to_class(class) => {
                        Lookup::Found(class)
                    }
                    class => class.map_or(Lookup::Absent, Lookup::Inaccessible),
                },
                (ImportKind::OnDemand, Meaning::Package(package)) => in_package(package),
                (ImportKind::OnDemand, Meaning::Type(ty)) => {
                    let member =
                        ty.class_id().and_then(|class| access.declared_member_type(class, class, name).found());
                    member.map_or(Lookup::Absent, Lookup::Found)
                }
                (_, Meaning::Type(ty)) => {
                    ty.class_id().map_or(Lookup::Absent, |class| self.static_member_type(&scope, class, name))
                }
                (_, Meaning::Package(_)) => Lookup::Absent,
            });
            each.fold(Lookup::Absent, Lookup::join)
        };
        let in_file = outline.classes.iter().any(|class| class.name.name == name && !class.implicit);
        if in_file {
            return Lookup::Found(ClassId::top_level(access.package(), name));
        }
        from_imports([ImportKind::Single, ImportKind::Static])
            .or_else(|| in_package(access.package()))
            .or_else(|| {
                from_imports([ImportKind::OnDemand, ImportKind::StaticOnDemand]).join(in_package(known().java_lang))
            })
            .or_else(|| {
                // A module that is not read is an error at its import, and at no use.
                let classes = self
                    .packages_of_imported_modules(file)
                    .into_iter()
                    .filter_map(|it| self.program.top_level_class(it, name));
                classes
                    .filter(|it| it.flags.contains(Flags::PUBLIC))
                    .map(|it| Lookup::Found(it.id))
                    .fold(Lookup::Absent, Lookup::join)
            })
    }

    /// Whether an unknown name goes unreported since its import has been, as from javac 27 on.
    pub(crate) fn is_blamed_on_import(&self, file: FileId, name: Name) -> bool {
        let is_import = |it: &Import| it.kind == ImportKind::Single && it.simple_name() == Some(name);
        self.javac_version() >= 27 && self.program.outline(file).imports.iter().any(is_import)
    }

    /// The member class that a static import from `class` brings in under this name.
    pub(crate) fn static_member_type(&self, scope: &Scope, class: ClassId, name: Name) -> Lookup<ClassId> {
        match self.access(scope).member_type(class, name) {
            Lookup::Found(member) if !self.class(member).flags.contains(Flags::STATIC) => Lookup::Absent,
            Lookup::Inaccessible(_) => Lookup::Absent,
            other => other,
        }
    }

    /// JLS 7.5.5, and JLS 7.3 for a compact source file.
    fn packages_of_imported_modules(&self, file: FileId) -> Vec<Name> {
        let outline = self.program.outline(file);
        let written = outline.imports.iter().filter(|it| it.kind == ImportKind::Module).map(|it| it.path.dotted("."));
        let implies_base = outline.classes.iter().any(|class| class.implicit) && self.allows(Feature::ModuleImports);
        let implied = implies_base.then(|| Name::new("java.base"));
        let importer = self.program.module_of(file);
        written.chain(implied).flat_map(|module| self.program.modules().imported_packages(module, importer)).collect()
    }

    /// The classes from which a file statically imports this name: first by name, then on demand.
    pub(super) fn static_import_sources(&self, file: FileId, name: Name) -> [Vec<ClassId>; 2] {
        let imports = &self.program.outline(file).imports;
        [ImportKind::Static, ImportKind::StaticOnDemand].map(|kind| {
            (imports.iter().enumerate())
                .filter(|(_, import)| import.kind == kind && import.simple_name().is_none_or(|simple| simple == name))
                .filter_map(|(index, _)| self.import_source(file, index).class())
                .collect()
        })
    }

    pub(crate) fn import_source(&self, file: FileId, index: usize) -> Meaning {
        let compute = |cx: &Context<'_>| {
            let scope = Scope::of_file(file);
            let (resolver, import) = (TypeResolver::quiet(cx, &scope), &self.program.outline(file).imports[index]);
            // A class that may not be imported still has its name, so that no use of it says that it is unknown.
            if import.kind == ImportKind::Single { resolver.with(Setting::ANY_ACCESS) } else { resolver }
                .import_source(import)
        };
        let cell = &self.program.imports_of(file).sources[index];
        *self.in_progress.complete(cell, || self.as_seen_from(file, compute), || Meaning::ERROR)
    }
}

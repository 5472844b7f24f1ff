//! The modules that there are to choose from, and the module that each source file is in.

use std::path::{Path, PathBuf};

use bromo_classfile::{ModuleDescriptor, ModuleResolution};
use rustc_hash::FxHashMap;

use super::{Audience, Module, ModuleOrigin, ModuleSources, Requires, internal_form, named_in_option};
use crate::name::Name;
use crate::program::{FileId, Library};
use crate::symbols::Standing;
use crate::tree::{DirectiveKind, ModuleDecl};

/// A module in source form hides a system module of its name, which hides one on the module path.
pub(super) fn modules(library: &Library, sources: &ModuleSources<'_>) -> FxHashMap<Name, Module> {
    let source =
        sources.declarations.iter().filter_map(|&(id, file)| Some(declared(file.outline().module.as_ref()?, id)));
    let system = library.libraries.system_modules.iter().map(|it| {
        let is_default_root = it.descriptor.exports.iter().any(|export| export.to.is_empty())
            && !it.descriptor.resolution.contains(ModuleResolution::DO_NOT_RESOLVE_BY_DEFAULT);
        compiled(&it.descriptor, ModuleOrigin::System { is_default_root })
    });
    let on_path = library.libraries.module_path.iter().map(|it| compiled(&it.descriptor, ModuleOrigin::ModulePath));
    let mut modules = FxHashMap::<Name, Module>::default();
    for module in source.chain(system).chain(on_path) {
        modules.entry(module.name).or_insert(module);
    }
    for added in &library.options.add_exports {
        let exports = modules.get_mut(&Name::new(&added.module)).map(|module| &mut module.exports);
        let audience =
            exports.map(|exports| exports.entry(internal_form(&added.package)).or_insert(Audience::Only(Vec::new())));
        if let Some(Audience::Only(readers)) = audience {
            readers.extend(added.to.iter().map(|reader| named_in_option(reader)));
        }
    }
    modules
}

/// The folders whose source files are in named modules.
#[derive(Default)]
pub(super) struct ModuleFolders {
    patched: Vec<(PathBuf, Name)>,
    declared: Vec<(PathBuf, Name)>,
}

impl ModuleFolders {
    pub(super) fn new(library: &Library, sources: &ModuleSources<'_>) -> Self {
        let patched = (library.options.patch_modules.iter())
            .flat_map(|(module, folders)| folders.iter().map(|folder| (folder.clone(), Name::new(module))));
        let declared = sources.declarations.iter().filter_map(|(_, file)| {
            Some((file.path().parent()?.to_owned(), file.outline().module.as_ref()?.name.name))
        });
        Self { patched: patched.collect(), declared: declared.collect() }
    }

    /// A file is in the module that it patches, or else in the declared module: the nearest one, if there are several.
    pub(super) fn module_of(&self, file: &Path) -> Option<Name> {
        let holds = |(folder, _): &&(PathBuf, Name)| is_below(file, folder);
        let declared = || match &self.declared[..] {
            [only] => Some(only),
            all => all.iter().filter(holds).max_by_key(|(folder, _)| folder.as_os_str().len()).or(all.first()),
        };
        self.patched.iter().find(holds).or_else(declared).map(|&(_, module)| module)
    }

    pub(super) fn are_several(&self) -> bool {
        !self.patched.is_empty() || self.declared.len() > 1
    }
}

/// Both paths are normalized. This is asked for most class names, and comparing by components takes ten times as long.
fn is_below(file: &Path, folder: &Path) -> bool {
    let (file, folder) = (file.as_os_str().as_encoded_bytes(), folder.as_os_str().as_encoded_bytes());
    let is_separator = |byte: &u8| std::path::is_separator(char::from(*byte));
    file.strip_prefix(folder)
        .is_some_and(|rest| rest.first().is_some_and(is_separator) || folder.last().is_none_or(is_separator))
}

fn declared(decl: &ModuleDecl, file: FileId) -> Module {
    let mut module = empty(decl.name.name, ModuleOrigin::Source(file));
    if decl.name.name != "java.base" {
        module.requires.push(Requires { module: Name::new("java.base"), is_transitive: false });
    }
    for directive in &decl.directives {
        match &directive.kind {
            DirectiveKind::Requires { module: required, is_transitive, .. } => {
                module.requires.push(Requires { module: required.name, is_transitive: *is_transitive });
            }
            DirectiveKind::Exports { package, to } => {
                module.exports.insert(internal_form(&package.name), audience(to.iter().map(|reader| reader.name)));
            }
            DirectiveKind::Opens { .. } | DirectiveKind::Uses { .. } | DirectiveKind::Provides { .. } => {}
        }
    }
    module
}

fn compiled(descriptor: &ModuleDescriptor, origin: ModuleOrigin) -> Module {
    let needed = descriptor.requires.iter().filter(|it| it.is_transitive || !it.is_static);
    let exports = (descriptor.exports.iter())
        .map(|export| (Name::new(&export.package), audience(export.to.iter().map(|reader| Name::new(reader)))));
    let mut standing = Standing::empty();
    standing.set(Standing::DEPRECATED, descriptor.is_deprecated);
    standing.set(Standing::FOR_REMOVAL, descriptor.is_deprecated_for_removal);
    Module {
        standing,
        is_automatic: descriptor.is_automatic,
        requires: needed
            .map(|it| Requires { module: Name::new(&it.module), is_transitive: it.is_transitive })
            .collect(),
        exports: exports.collect(),
        ..empty(Name::new(&descriptor.name), origin)
    }
}

fn empty(name: Name, origin: ModuleOrigin) -> Module {
    Module {
        name,
        origin,
        is_automatic: false,
        is_resolved: false,
        standing: Standing::empty(),
        requires: Vec::new(),
        exports: FxHashMap::default(),
    }
}

fn audience(readers: impl ExactSizeIterator<Item = Name>) -> Audience {
    if readers.len() == 0 { Audience::Everyone } else { Audience::Only(readers.map(Some).collect()) }
}

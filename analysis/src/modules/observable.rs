//! The modules that there are to choose from, and the module that each source file is in.

use std::path::Path;
use std::sync::Arc;

use bromo_classfile::{ModuleDescriptor, ModuleResolution};
use rustc_hash::FxHashMap;

use super::{Audience, Module, ModuleOrigin, Requires, internal_form, named_in_option};
use crate::name::Name;
use crate::program::{FileId, Library, SourceFile};
use crate::symbols::Standing;
use crate::tree::{DirectiveKind, ModuleDecl};

/// A module in source form hides a system module of its name, which hides one on the module path.
pub(super) fn modules(library: &Library, files: &[Arc<SourceFile>]) -> FxHashMap<Name, Module> {
    let source = declarations(files).map(|(file, decl)| declared(decl, file));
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

/// A file is in the module that it patches, or else in the declared module: the nearest one, if there are several.
pub(super) fn module_of_each(library: &Library, files: &[Arc<SourceFile>]) -> Vec<Option<Name>> {
    let declared: Vec<(&Path, Name)> = declarations(files)
        .filter_map(|(id, decl)| Some((files[id.0 as usize].path().parent()?, decl.name.name)))
        .collect();
    let module_of = |file: &Arc<SourceFile>| {
        let holds = |folder: &Path| file.path().starts_with(folder);
        let patched = library.options.patch_modules.iter().find(|(_, folders)| folders.iter().any(|it| holds(it)));
        let nearest =
            declared.iter().filter(|(folder, _)| holds(folder)).max_by_key(|(folder, _)| folder.as_os_str().len());
        patched.map(|(module, _)| Name::new(module)).or_else(|| nearest.or(declared.first()).map(|&(_, module)| module))
    };
    files.iter().map(module_of).collect()
}

fn declarations(files: &[Arc<SourceFile>]) -> impl Iterator<Item = (FileId, &ModuleDecl)> {
    (files.iter().zip(0..)).filter_map(|(file, index)| Some((FileId(index), file.outline().module.as_ref()?)))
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

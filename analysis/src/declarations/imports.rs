//! Import declarations (JLS 7.5).

use bromo_syntax::Feature;
use rustc_hash::FxHashMap;

use crate::Reporter;
use crate::diagnostics::catalogue::names::{Package, PackageNotVisible, Qualified, RestrictedTypeName, UnknownPackage};
use crate::diagnostics::catalogue::units::*;
use crate::name::Name;
use crate::names::{Lookup, Meaning, Scope, TypeResolver, nearest};
use crate::tree::{Import, ImportKind, TypeRef, TypeRefKind, Unit};
use crate::types::ClassId;

pub(super) fn check(cx: &Reporter<'_>, scope: &Scope, unit: &Unit) {
    let mut named = SingleImports::default();
    for import in &unit.imports {
        if import.kind == ImportKind::Module {
            check_module_import(cx, scope, import);
            continue;
        }
        let source = TypeResolver::new(cx, scope).import_source(import);
        if let Some(class) = source.class() {
            check_canonical(cx, class, import.source());
        }
        if import.kind == ImportKind::Single
            && let Some(name) = import.simple_name().filter(|&it| it == "var" && cx.allows(Feature::LocalVar))
            && source.class().is_some()
        {
            cx.report(import.path.span, RestrictedTypeName { name });
        }
        let imported = match (import.kind, source) {
            (ImportKind::Single, _) => source.class(),
            (ImportKind::Static, _) => check_static_import(cx, scope, import, source.class()),
            (_, Meaning::Package(package)) => {
                check_imported_package(cx, scope, package, &import.path);
                None
            }
            _ => None,
        };
        if let Some(class) = imported {
            named.add(cx, unit, import, class, cx.program.package_of(scope.file()));
        }
    }
}

/// The classes that have been imported by name so far.
#[derive(Default)]
struct SingleImports {
    ordinary: FxHashMap<Name, ClassId>,
    statically: FxHashMap<Name, ClassId>,
}

impl SingleImports {
    /// JLS 7.5.1, 7.5.3: two classes of one name may come only from static imports, and then using the name is an error.
    fn add(&mut self, cx: &Reporter<'_>, unit: &Unit, import: &Import, class: ClassId, package: Name) {
        let (name, is_static) = (cx.class(class).name, import.kind == ImportKind::Static);
        let other = |imports: &FxHashMap<Name, ClassId>| {
            imports.get(&name).filter(|&&other| other != class).map(|other| Qualified(other.erased()))
        };
        if let Some(first) = other(&self.ordinary) {
            cx.report(import.span, ImportedTwice { first });
        } else if let Some(first) = other(&self.statically).filter(|_| !is_static) {
            cx.report(import.span, ImportedStaticallyToo { first });
        } else if unit.classes.iter().any(|it| it.name.name == name && !it.implicit)
            && class != ClassId::top_level(package, name)
        {
            cx.report(import.span, ImportOfDeclaredName { name });
        } else {
            if is_static { &mut self.statically } else { &mut self.ordinary }.insert(name, class);
        }
    }
}

/// JLS 6.7: a member class must be named through the class that declares it.
fn check_canonical(cx: &Reporter<'_>, class: ClassId, written: &TypeRef) {
    let declaring = cx.enclosing_classes(class).map(|it| cx.class(it).name.as_str());
    let package = cx.class(class).package.as_str().rsplit('/').filter(|part| !part.is_empty());
    let segments = written.prefixes().rev().filter_map(|prefix| match prefix.kind {
        TypeRefKind::Name(name) => Some(name.as_str()),
        TypeRefKind::Qualified(_, last) => Some(last.name.as_str()),
        _ => None,
    });
    if !declaring.chain(package).eq(segments) {
        cx.report(written.span, ImportNotCanonical { class: Qualified(class.erased()) });
    }
}

/// JLS 7.5.3. Gives the member class that is imported, if there is one.
fn check_static_import(cx: &Reporter<'_>, scope: &Scope, import: &Import, source: Option<ClassId>) -> Option<ClassId> {
    let (Some(class), TypeRefKind::Qualified(_, member)) = (source, &import.path.kind) else {
        cx.report(import.span, StaticImportFromNonClass {});
        return None;
    };
    let name = member.name;
    let member_class = cx.static_member_type(scope, class, name);
    if member_class == Lookup::Absent
        && cx.static_field(scope, class, name) == Lookup::Absent
        && cx.static_methods(scope, class, name).is_empty()
    {
        let site = class.erased();
        let suggestion = nearest(name, cx.field_names_of(site).into_iter().chain(cx.method_names_of(site)));
        cx.report(import.span, UnknownStaticImport { name, class, suggestion });
    }
    member_class.found()
}

/// JLS 7.5.2.
fn check_imported_package(cx: &Reporter<'_>, scope: &Scope, package: Name, written: &TypeRef) {
    let (program, reader) = (cx.program, cx.program.module_of(scope.file()));
    let reasons: Vec<_> = program
        .modules_with_package(package)
        .into_iter()
        .map(|it| program.modules().why_hidden(it, package, reader))
        .collect();
    match reasons.first() {
        None => cx.report(written.span, UnknownPackage { package: Package(package) }),
        Some(&Some(why)) if reasons.iter().all(Option::is_some) => {
            cx.report(written.span, PackageNotVisible { package: Package(package), why });
        }
        _ => {}
    }
}

/// JLS 7.5.5.
fn check_module_import(cx: &Reporter<'_>, scope: &Scope, import: &Import) {
    let (modules, module, reader) = (cx.program.modules(), import.path.dotted("."), cx.program.module_of(scope.file()));
    match reader {
        _ if modules.module(module).is_none() => cx.report(import.span, UnknownImportedModule { module }),
        _ if modules.reads(reader, Some(module)) => {}
        Some(reader) => cx.report(import.span, ImportedModuleNotRead { module, reader }),
        None => cx.report(import.span, ImportedModuleNotResolved { module }),
    }
}

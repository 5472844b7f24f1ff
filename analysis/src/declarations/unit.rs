//! What a compilation unit declares outside its classes (JLS 7.3, 7.4, 7.6).

use bromo_syntax::SyntaxKind;

use super::annotations::{self, Targets};
use super::{imports, module};
use crate::diagnostics::catalogue::names::{Package, Qualified};
use crate::diagnostics::catalogue::units::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::Scope;
use crate::program::FileId;
use crate::symbols::{Method, Symbol};
use crate::tree::{ClassDecl, PackageDecl, Unit};
use crate::types::ClassId;
use crate::{Reporter, lint};

pub(crate) fn check_unit(cx: &Reporter<'_>, file: FileId, unit: &Unit) {
    let scope = Scope::of_file(file);
    if let Some(package) = &unit.package {
        check_package_name(cx, file, package);
        check_package_annotations(cx, &scope, package);
    }
    imports::check(cx, &scope, unit);
    for (class, decl) in cx.top_level_classes(file, unit) {
        check_top_level(cx, file, class, decl);
    }
    if let Some(decl) = &unit.module {
        module::check(cx, &scope, decl);
    }
}

/// JLS 7.1, 7.3.
fn check_package_name(cx: &Reporter<'_>, file: FileId, decl: &PackageDecl) {
    let (program, package, own) = (cx.program, cx.program.package_of(file), cx.program.module_of(file));
    let mut others = program.modules_with_package(package).into_iter().flatten().filter(|&it| Some(it) != own);
    if let Some(module) = others.find(|&it| program.modules().exports_to(Some(it), package, own)) {
        cx.report(decl.span, PackageInOtherModule { package: Package(package), module });
    }
    let prefixes = package.match_indices('/').map(|(end, _)| &package[..end]).chain([package.as_str()]);
    let as_class = |(parent, name)| program.top_level_class(Name::new(parent), Name::new(name));
    if let Some(class) = prefixes.filter_map(|prefix| prefix.rsplit_once('/')).find_map(as_class) {
        cx.report(decl.span, PackageNamedAsClass { class: Qualified(class.id.erased()) });
    }
}

/// JLS 7.4.1.
fn check_package_annotations(cx: &Reporter<'_>, scope: &Scope, decl: &PackageDecl) {
    let (program, file) = (cx.program, scope.file());
    let is_package_info = |file: FileId| program.file(file).stem() == "package-info";
    if !is_package_info(file) {
        decl.annotations.iter().take(1).for_each(|it| cx.report(it.span, PackageAnnotationsMisplaced {}));
        annotations::check(cx, scope, &decl.annotations, Targets::PACKAGE, None);
        return;
    }
    let package = Package(program.package_of(file));
    let is_twin = |&other: &FileId| program.package_of(other) == package.0 && is_package_info(other);
    if let Some(earlier) = program.file_ids().take_while(|&other| other != file).find(is_twin) {
        cx.report(decl.name.span, SecondPackageInfo { package });
        let is_annotated = program.outline(earlier).package.as_ref().is_some_and(|it| !it.annotations.is_empty());
        if let Some(first) = decl.annotations.first().filter(|_| is_annotated) {
            cx.report(first.span, PackageAnnotatedTwice { package });
        }
    }
    let found = annotations::check(cx, scope, &decl.annotations, Targets::PACKAGE, None);
    lint::note_undeprecatable(cx, decl.span.with_caret(decl.name.span.caret), &found, "a package");
}

/// JLS 7.6.
fn check_top_level(cx: &Reporter<'_>, file: FileId, class: Option<ClassId>, decl: &ClassDecl) {
    let (program, name, span) = (cx.program, decl.name.name, decl.head());
    let id = program.declared_class(file, program.package_of(file), name);
    if decl.modifiers.flags.contains(Flags::PUBLIC) && program.file(file).stem() != name {
        cx.report(span, PublicClassInOtherFile { name });
    }
    if class.is_none() {
        return cx.report(span, DuplicateClass { first: Symbol::Class(id) });
    }
    let as_package = id.binary_name().filter(|_| !program.package_of(file).is_empty());
    if let Some(package) = as_package.filter(|&it| program.has_sources_in_or_below(it)) {
        cx.report(span, ClassNamedAsPackage { package: Package(package) });
    }
    if decl.implicit && !is_identifier(&name) {
        cx.report(span, CompactFileName { name });
    }
    if decl.implicit && !cx.declared_methods(id, Name::new("main")).any(Method::is_candidate_main) {
        cx.report(span, CompactFileWithoutMain {});
    }
}

fn is_identifier(text: &str) -> bool {
    let parse = bromo_syntax::parse_expression(text, bromo_syntax::LanguageLevel::LATEST);
    let name = parse.flat().child(SyntaxKind::NameExpr);
    parse.errors().is_empty() && name.is_some_and(|name| name.text() == text)
}

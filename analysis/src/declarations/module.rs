//! Module declarations, but for their services (JLS 7.7).

use bromo_project::options::Lint;
use bromo_syntax::Feature;
use rustc_hash::{FxHashMap, FxHashSet};

use super::annotations::{self, Targets};
use super::services;
use crate::diagnostics::catalogue::classes::ModifierNotAllowed;
use crate::diagnostics::catalogue::declaration_lints::{DeprecatedModule, ModuleDeprecatedForRemoval};
use crate::diagnostics::catalogue::names::Package;
use crate::diagnostics::catalogue::units::*;
use crate::flags::Flags;
use crate::modules::{Module, ModuleOrigin, internal_form};
use crate::name::Name;
use crate::names::Scope;
use crate::symbols::Standing;
use crate::tree::{DirectiveKind, Ident, ModuleDecl, Span};
use crate::{Context, Reporter, lint};

pub(super) fn check(cx: &Reporter<'_>, scope: &Scope, decl: &ModuleDecl) {
    if !check_placement(cx, scope, decl) {
        return;
    }
    let found = annotations::check(cx, scope, &decl.modifiers.annotations, Targets::MODULE, None);
    lint::note_declaration(cx, decl.span, decl.modifiers.flags, &found);
    check_name(cx, decl.name);
    let [mut required, mut exported, mut opened] = [(); 3].map(|()| FxHashSet::default());
    let has_package = |package: Ident| {
        let package = internal_form(&package.name);
        cx.program.modules_with_package(package).contains(&Some(decl.name.name))
            && !cx.program.is_only_in_platform(package)
    };
    for directive in &decl.directives {
        match directive.kind {
            DirectiveKind::Requires { module, .. } if !required.insert(module.name) => {
                cx.report(module.span, RequiredTwice { module: module.name });
            }
            DirectiveKind::Requires { module, is_transitive, is_static } => {
                if module.name == "java.base" {
                    check_requires_base(cx, is_transitive, is_static, directive.span);
                }
                check_requires(cx, decl.name.name, module, is_transitive);
            }
            DirectiveKind::Exports { package, ref to } => {
                if !exported.insert(package.name) {
                    cx.report(package.span, ExportedTwice { package: package.name });
                } else if !has_package(package) {
                    cx.report(package.span, ExportsNothing { package: package.name });
                }
                repeated_targets(cx, to).for_each(|it| cx.report(it.span, ExportedToTwice { module: it.name }));
            }
            DirectiveKind::Opens { package, ref to } => {
                if decl.is_open {
                    cx.report(directive.span, OpensInOpenModule {});
                }
                if !opened.insert(package.name) {
                    cx.report(package.span, OpenedTwice { package: package.name });
                } else if !has_package(package) {
                    cx.report(package.span, OpensNothing { package: package.name });
                }
                repeated_targets(cx, to).for_each(|it| cx.report(it.span, OpenedToTwice { module: it.name }));
            }
            DirectiveKind::Uses { .. } | DirectiveKind::Provides { .. } => {}
        }
    }
    check_split_packages(cx, decl);
    services::check(cx, scope, decl);
}

/// JLS 7.3: a package is visible from at most one of the modules that are read.
fn check_split_packages(cx: &Reporter<'_>, decl: &ModuleDecl) {
    let (modules, own) = (cx.program.modules(), Some(decl.name.name));
    let mut read: Vec<&Module> = modules.modules_read_from(own).filter(|it| Some(it.name) != own).collect();
    read.sort_unstable_by_key(|it| it.name.as_str());
    let mut exporters = FxHashMap::default();
    for module in read {
        for &package in module.exports.keys().filter(|&&package| module.exports_to(package, own)) {
            if let Some(first) = exporters.insert(package, module.name) {
                let span = Span { end: decl.name.span.end, ..decl.span };
                return cx.report(span, SplitPackage { package: Package(package), first, second: module.name });
            }
        }
    }
}

/// Whether this declaration is that of a module which is being compiled.
fn check_placement(cx: &Reporter<'_>, scope: &Scope, decl: &ModuleDecl) -> bool {
    let (program, file) = (cx.program, scope.file());
    let span = Span { end: decl.name.span.end, caret: decl.span.start, ..decl.span };
    if program.file(file).stem() != "module-info" {
        cx.report(span, ModuleInOtherFile {});
    }
    let earlier = program.file_ids().take_while(|&it| it != file).find_map(|it| program.outline(it).module.as_ref());
    match earlier.filter(|_| program.library().options.module_source_path.is_empty()) {
        Some(first) => cx.report(span, TooManyModules { first: first.name.name }),
        None => return true,
    }
    false
}

fn check_name(cx: &Reporter<'_>, name: Ident) {
    let mut start = name.span.start;
    for part in name.name.split('.') {
        if part.ends_with(|it: char| it.is_ascii_digit()) {
            // A later part of a name is reported at the dot before it.
            let caret = start.saturating_sub(1).max(name.span.start);
            cx.report(name.span.with_caret(caret), ModuleNameEndsInDigit { part: Name::new(part) });
        }
        start += part.len() as u32 + 1;
    }
}

/// JLS 7.7.1.
fn check_requires(cx: &Reporter<'_>, own: Name, required: Ident, is_transitive: bool) {
    let (modules, module, span) = (cx.program.modules(), required.name, required.span);
    // Without a module source path, a second module among the files is in error and cannot be required.
    let is_second = || {
        let declared = |file| cx.program.outline(file).module.as_ref().map(|it| it.name.name);
        cx.program.library().options.module_source_path.is_empty()
            && cx.program.file_ids().filter_map(declared).skip(1).any(|it| it == module && it != own)
    };
    let Some(found) = modules.module(module).filter(|_| !is_second()) else {
        return cx.report(span, UnknownModule { module });
    };
    if modules.depends_on(module, own) {
        cx.report(span, CyclicRequires { module });
    }
    if found.is_automatic && is_transitive && cx.wants(Lint::RequiresTransitiveAutomatic) {
        cx.report(span, RequiresTransitiveAutomatic { module });
    } else if found.is_automatic {
        cx.report(span, RequiresAutomatic { module });
    }
    match standing_of(cx, found) {
        standing if standing.contains(Standing::FOR_REMOVAL) => cx.report(span, ModuleDeprecatedForRemoval { module }),
        standing if standing.contains(Standing::DEPRECATED) => cx.report(span, DeprecatedModule { module }),
        _ => {}
    }
}

/// JLS 7.7.1. Java 9 allowed both modifiers, and Java 25 allows `transitive` again.
fn check_requires_base(cx: &Reporter<'_>, is_transitive: bool, is_static: bool, span: Span) {
    if is_transitive && cx.level().release > 9 {
        cx.require(Feature::TransitiveJavaBase, span);
    }
    if is_static && cx.level().release > 9 {
        cx.report(span, ModifierNotAllowed { modifiers: Flags::STATIC, what: "`requires java.base`" });
    }
}

fn standing_of(cx: &Context<'_>, module: &Module) -> Standing {
    let ModuleOrigin::Source(file) = module.origin else { return module.standing };
    let Some(decl) = &cx.program.outline(file).module else { return module.standing };
    Standing::of(decl.modifiers.flags, &cx.resolve_annotations(&decl.modifiers.annotations, &Scope::of_file(file)))
}

/// Warns of the modules in a `to` clause that do not exist, and gives those that repeat an earlier one.
fn repeated_targets<'t>(cx: &Reporter<'_>, targets: &'t [Ident]) -> impl Iterator<Item = &'t Ident> + use<'t> {
    for target in targets.iter().filter(|it| cx.program.modules().module(it.name).is_none()) {
        cx.report(target.span, UnknownTargetModule { module: target.name });
    }
    let mut seen = FxHashSet::default();
    targets.iter().filter(move |it| !seen.insert(it.name))
}

//! Imports that supply none of the simple names in a file's code and doc comments.

use rustc_hash::FxHashSet;

use super::{Spelling, Unused, UnusedKind};
use crate::name::Name;
use crate::names::{Meaning, Scope, TypeResolver};
use crate::program::FileId;
use crate::tree::{Import, ImportKind, Unit};
use crate::{Context, Reporter};

pub(super) fn unused(cx: &Reporter<'_>, file: FileId, unit: &Unit, spelling: &Spelling<'_>) -> Vec<Unused> {
    let scope = Scope::of_file(file);
    let named: FxHashSet<Name> =
        unit.imports.iter().filter(|it| it.kind == ImportKind::Single).filter_map(Import::simple_name).collect();
    let is_needed_for = |import: &Import, names: &FxHashSet<Name>| match import.simple_name() {
        Some(name) => names.contains(&name),
        None => supplies_any(cx, &scope, import, names.iter().copied(), &named),
    };
    let in_code = match unit.imports.iter().map(Import::simple_name).collect::<Option<Vec<Name>>>() {
        Some(imported) => spelling.simple_names_among(&imported),
        None => spelling.simple_names().collect::<FxHashSet<_>>().into_iter().map(Name::new).collect(),
    };
    let mut unused: Vec<&Import> = unit.imports.iter().filter(|it| !is_needed_for(it, &in_code)).collect();
    if !unused.is_empty() {
        let in_comments = names_in_doc_comments(cx, file, &unused);
        unused.retain(|it| !is_needed_for(it, &in_comments));
    }
    let name = |import: &Import| import.simple_name().unwrap_or_else(|| import.path.dotted("."));
    unused.into_iter().map(|it| Unused { kind: UnusedKind::Import, name: name(it), span: it.span }).collect()
}

/// For an import on demand, which the classes that are `named` by single imports shadow. One that cannot be resolved
/// might supply anything.
fn supplies_any(
    cx: &Context<'_>,
    scope: &Scope,
    import: &Import,
    mut names: impl Iterator<Item = Name>,
    named: &FxHashSet<Name>,
) -> bool {
    let is_in =
        |package: Name, name: Name| !named.contains(&name) && cx.program.top_level_class(package, name).is_some();
    if import.kind == ImportKind::Module {
        let packages =
            cx.program.modules().imported_packages(import.path.dotted("."), cx.program.module_of(scope.file()));
        return packages.is_empty() || names.any(|name| packages.iter().any(|&package| is_in(package, name)));
    }
    let source = TypeResolver::quiet(cx, scope).import_source(import);
    match (source, source.class()) {
        (Meaning::Package(package), _) => !cx.program.package_exists(package) || names.any(|name| is_in(package, name)),
        (_, Some(class)) => names.any(|name| {
            cx.access(scope).member_type(class, name).is_settled()
                || import.kind == ImportKind::StaticOnDemand
                    && (cx.static_field(scope, class, name).is_settled()
                        || !cx.static_methods(scope, class, name).is_empty())
        }),
        (_, None) => true,
    }
}

/// The names that references such as `{@link List}` begin with, in the comments that might need any of `imports`.
fn names_in_doc_comments(cx: &Reporter<'_>, file: FileId, imports: &[&Import]) -> FxHashSet<Name> {
    let source = cx.program.file(file);
    let text = source.text();
    let may_need =
        |comment: &str| imports.iter().any(|it| it.simple_name().is_none_or(|name| comment.contains(name.as_str())));
    if !source.parse().doc_comments().any(|it| may_need(it.text)) {
        return FxHashSet::default();
    }
    let unit = source.unit_with(&|_| false);
    crate::doclint::record_uses(cx, file, &unit, &|comment| {
        may_need(&text[comment.start as usize..comment.end as usize])
    });
    let uses = cx.take_findings().uses;
    let simple =
        uses.iter().filter(|it| !text.get(..it.span.start as usize).is_some_and(|before| before.ends_with('.')));
    simple.filter_map(|it| text.get(it.span.start as usize..it.span.end as usize)).map(Name::new).collect()
}

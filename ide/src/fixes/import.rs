//! Imports a class, or a static member, by the name that is written.

use bromo_analysis::flags::Flags;
use bromo_analysis::names::{Scope, TypeResolver};
use bromo_analysis::tree::{ClassKind, ImportKind, Member};
use bromo_analysis::types::ClassId;
use bromo_syntax::SyntaxKind::{Annotation, CallExpr, ImplementsClause, NameExpr};

use super::unresolved::Unresolved;
use crate::actions::spot::Spot;
use crate::imports::qualified_name;
use crate::{Action, static_sources};

const MOST_CHOICES: usize = 10;

pub(super) fn fixes(spot: &Spot<'_>, name: &Unresolved<'_>) -> Vec<Action> {
    let of_class = classes(spot, name).into_iter().filter_map(|class| {
        let name = qualified_name(spot.cx, class);
        spot.fix(format!("Import `{name}`"), |editor, _| editor.add_imports(&[name]))
    });
    let of_member = static_owners(spot, name).into_iter().filter_map(|class| {
        let name = format!("{}.{}", qualified_name(spot.cx, class), name.text());
        spot.fix(format!("Import `{name}`"), |editor, _| editor.add_static_import(name))
    });
    let fixes: Vec<_> = of_class.chain(of_member).take(MOST_CHOICES).collect();
    let is_only = fixes.len() == 1;
    fixes.into_iter().map(|it| it.preferred_if(is_only)).collect()
}

/// The accessible classes that suit the name's place, with the likeliest first.
pub(crate) fn classes(spot: &Spot<'_>, name: &Unresolved<'_>) -> Vec<ClassId> {
    let (cx, wanted) = (spot.cx, name.name());
    if !name.may_be_class() {
        return Vec::new();
    }
    let named = cx.program.class_names(cx.program.module_of(spot.file.id)).filter(|it| it.name == wanted);
    let top_level = named.filter_map(|it| Some(cx.program.top_level_class(it.package, it.name)?.id));
    let imported = imported_classes(spot);
    let members = cx.program.member_classes_named(|it| it == wanted).into_iter().map(|(_, id)| id);
    // A library has many member classes with such names as `Builder`, and few are ever imported.
    let is_near = |id: &ClassId| cx.class(*id).file().is_some() || imported.contains(&cx.outermost_class(*id));
    let (near, far): (Vec<ClassId>, Vec<ClassId>) = members.partition(is_near);
    let suits = |id: &ClassId| {
        let class = cx.class(*id);
        is_importable(spot, *id)
            && name
                .type_arguments()
                .is_none_or(|count| !class.type_params.is_empty() && [0, class.type_params.len()].contains(&count))
            && (name.parent.kind() != Annotation || class.kind == ClassKind::Annotation)
            && (name.parent.kind() != ImplementsClause || class.is_interface())
    };
    let classes = ranked(spot, top_level.chain(near).filter(suits).collect());
    if classes.is_empty() { ranked(spot, far.into_iter().filter(suits).collect()) } else { classes }
}

fn static_owners(spot: &Spot<'_>, name: &Unresolved<'_>) -> Vec<ClassId> {
    let (cx, wanted, is_call) = (spot.cx, name.name(), name.node.kind() == CallExpr);
    if !name.is_simple() || !is_call && name.node.kind() != NameExpr {
        return Vec::new();
    }
    // An outline answers without resolving anything.
    let mentions = |class: &ClassId| {
        cx.class(*class).decl().into_iter().flat_map(|decl| &decl.members).any(|member| match member {
            Member::Field(field) => field.name.name == wanted,
            Member::Method(method) => method.name.name == wanted,
            Member::Initializer(_) | Member::Class(_) => false,
        })
    };
    let (access, counts) = (cx.access(&Scope::of_file(spot.file.id)), spot.file.snapshot.name_counts(spot.file.path()));
    let known = static_sources::classes(cx, counts.static_sources());
    let has_member = |class: &ClassId| match is_call {
        true => access.methods(class.erased(), wanted, |it| it.is_static()).iter().any(|it| it.is_accessible),
        false => {
            access.field(class.erased(), wanted).found().is_some_and(|it| cx.field(it).flags.contains(Flags::STATIC))
        }
    };
    let candidates = source_classes(spot).filter(mentions).chain(imported_classes(spot)).chain(known);
    ranked(spot, candidates.filter(|&it| is_importable(spot, it)).filter(has_member).collect())
}

fn source_classes<'a>(spot: &Spot<'a>) -> impl Iterator<Item = ClassId> + 'a {
    let program = spot.cx.program;
    program.visible_file_ids().flat_map(move |file| program.classes_of(file)).copied()
}

/// Those that the file imports, or imports a member of.
fn imported_classes(spot: &Spot<'_>) -> Vec<ClassId> {
    let scope = Scope::of_file(spot.file.id);
    let imports = spot.inspection.unit.imports.iter().filter(|it| it.kind != ImportKind::Module);
    let named = imports.map(|it| if it.kind == ImportKind::Single { &it.path } else { it.source() });
    named.filter_map(|it| TypeResolver::quiet(spot.cx, &scope).erased(it).class_id()).collect()
}

/// JLS 7.5: nothing can be imported from the unnamed package.
fn is_importable(spot: &Spot<'_>, id: ClassId) -> bool {
    let (class, access) = (spot.cx.class(id), spot.cx.access(&Scope::of_file(spot.file.id)));
    !class.is_missing() && !class.package.is_empty() && spot.cx.enclosing_classes(id).all(|it| access.to_class(it))
}

/// The project's own classes, then the platform's core, then libraries, then the rest of the platform.
fn ranked(spot: &Spot<'_>, mut classes: Vec<ClassId>) -> Vec<ClassId> {
    classes.sort_by_cached_key(|&id| {
        let class = spot.cx.class(id);
        let tier = match class.module {
            _ if class.file().is_some() => 0,
            Some(module) if module == "java.base" => 1,
            Some(module) if module.starts_with("java.") || module.starts_with("jdk.") => 3,
            _ => 2,
        };
        (tier, qualified_name(spot.cx, id))
    });
    classes.dedup();
    classes
}

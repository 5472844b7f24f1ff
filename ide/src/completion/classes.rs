//! Classes and packages.

use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::names::Lookup;
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty, known};
use rustc_hash::FxHashSet;

use super::list::{List, Nearness, escaped};
use super::matching::fit;
use super::place::{Place, Wanted};
use super::{Completion, CompletionKind};
use crate::imports::qualified_name;

/// Each class that is offered has to be read.
const MOST_CLASSES: usize = 80;

/// Those in scope, and those that an import would bring in.
pub(super) fn by_simple_name(list: &mut List<'_>, place: &Place<'_>) {
    let (cx, file) = (list.cx, list.scope.file());
    if place.has_arguments() {
        return;
    }
    let imported =
        list.inspection.unit.imports.iter().filter_map(|import| import.simple_name()).filter(|name| list.wants(name));
    let mut classes: Vec<ClassId> =
        imported.filter_map(|name| cx.lookup_type(&list.scope, name).found()?.class_id()).collect();
    classes.extend(list.expected.and_then(Ty::class_id).filter(|&it| list.wants(&cx.class(it).name)));

    let own = cx.program.package_of(file);
    let distance = |package: Name| match package.as_str() {
        _ if package == own || package == known().java_lang => 0,
        "java/util" => 1,
        other if other.split('/').take(2).eq(own.split('/').take(2)) => 2,
        other => {
            3 + usize::from(!other.starts_with("java/"))
                + usize::from(other.contains("internal") || other.contains("sun/"))
        }
    };
    // In an expression, a word in lower case is rarely the start of a class.
    let is_eager = !place.takes_values() || list.typed.starts_with(char::is_uppercase);
    let named = cx
        .program
        .class_names(cx.program.module_of(file))
        .filter(|it| is_eager || it.package == own || it.package == known().java_lang);
    let mut named: Vec<_> =
        named.filter_map(|it| Some((fit(list.typed, &it.name)?, distance(it.package), it))).collect();
    named.sort_by_key(|(fit, distance, it)| (*fit, *distance, it.name.len()));
    classes.extend(named.iter().take(MOST_CLASSES).map(|(.., it)| ClassId::top_level(it.package, it.name)));

    let mut seen = FxHashSet::default();
    for class in classes.into_iter().filter(|&class| seen.insert(class)) {
        let is_visible = cx.lookup_type(&list.scope, cx.class(class).name) == Lookup::Found(class.erased());
        if !(is_visible && list.has(&cx.class(class).name, |_| true)) {
            add(list, class, if is_visible { Nearness::Visible } else { Nearness::Importable }, place);
        }
    }
}

/// Its classes, and the next part of the name of each package below it.
pub(super) fn in_package(list: &mut List<'_>, package: Name, place: &Place<'_>) {
    let cx = list.cx;
    let (prefix, mut seen) =
        (if package.is_empty() { String::new() } else { format!("{package}/") }, FxHashSet::default());
    for class in cx.program.class_names(cx.program.module_of(list.scope.file())) {
        if class.package == package && !package.is_empty() && list.wants(&class.name) {
            add_named(list, ClassId::top_level(package, class.name), Nearness::Member, place, true);
        } else if let Some(part) = class.package.as_str().strip_prefix(&prefix).and_then(|rest| rest.split('/').next())
            && !part.is_empty()
            && seen.insert(part)
        {
            list.add(Completion::new(part, CompletionKind::Package), Nearness::Inherited, None);
        }
    }
}

/// The member classes that a class declares or inherits.
pub(super) fn members_of(list: &mut List<'_>, class: ClassId, nearness: Nearness, place: &Place<'_>) {
    let cx = list.cx;
    for owner in cx.ancestors(class).iter().filter_map(|ty| ty.class_id()).filter(|_| !place.has_arguments()) {
        for &(name, member) in &cx.class(owner).member_classes {
            if list.wants(&name) && !list.has(&name, |_| true) {
                add_named(list, member, nearness, place, true);
            }
        }
    }
}

pub(super) fn add(list: &mut List<'_>, class: ClassId, nearness: Nearness, place: &Place<'_>) {
    add_named(list, class, nearness, place, false);
}

/// With `is_reachable`, its simple name is all that has to be written.
fn add_named(list: &mut List<'_>, id: ClassId, nearness: Nearness, place: &Place<'_>, is_reachable: bool) {
    let (cx, class) = (list.cx, list.cx.class(id));
    let wanted = if let Place::Type(wanted) = place { *wanted } else { Wanted::Any };
    let suits = match wanted {
        Wanted::Any => true,
        Wanted::Instantiable { .. } => class.kind != ClassKind::Annotation,
        Wanted::Superclass => class.kind == ClassKind::Class && !class.flags.contains(Flags::FINAL),
        Wanted::Interface => class.kind == ClassKind::Interface,
        Wanted::Exception => cx.is_subtype(id.erased(), known().throwable),
        Wanted::Annotation => class.kind == ClassKind::Annotation,
    };
    if !suits || class.is_missing() || class.flags.contains(Flags::IMPLICIT) || !cx.access(&list.scope).to_class(id) {
        return;
    }
    let mut importer = list.importer();
    let mut snippet = escaped(&if is_reachable { class.name.to_string() } else { importer.class(id) });
    let mut kind = match class.kind {
        ClassKind::Class => CompletionKind::Class,
        ClassKind::Interface | ClassKind::Annotation => CompletionKind::Interface,
        ClassKind::Enum => CompletionKind::Enum,
        ClassKind::Record => CompletionKind::Record,
    };
    let is_created = matches!(wanted, Wanted::Instantiable { .. })
        && class.kind != ClassKind::Enum
        && !class.flags.contains(Flags::ABSTRACT);
    if is_created && wanted == (Wanted::Instantiable { has_arguments: false }) {
        let takes_arguments = cx.constructors(id).any(|it| !it.ty.params.is_empty());
        snippet.extend([
            if class.type_params.is_empty() { "" } else { "<>" },
            if takes_arguments { "($0)" } else { "()" },
        ]);
        kind = CompletionKind::Constructor;
    }
    let detail = match class.nesting {
        Nesting::Member(outer) => qualified_name(cx, outer),
        _ => class.package.replace('/', "."),
    };
    let item = Completion { detail, snippet, edits: importer.edits(), ..Completion::new(&class.name, kind) };
    list.add(item.of(cx, Symbol::Class(id)), nearness, is_created.then(|| id.erased()));
}

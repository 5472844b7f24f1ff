//! Classes and packages.

use std::cmp::Reverse;

use bromo_analysis::ClassName;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::names::{Frame, Lookup};
use bromo_analysis::symbols::{ClassSymbol, Nesting, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty, known};
use rustc_hash::FxHashSet;

use super::list::{List, Nearness, escaped};
use super::matching::fit;
use super::place::{Place, Wanted};
use super::{Completion, CompletionKind, functions};
use crate::imports::qualified_name;

/// Each class that is offered has to be read, and so do those that turn out not to suit the place.
const MOST_CLASSES: usize = 100;
const MOST_READ: usize = 500;

/// How likely a file is to use the classes of a package. The likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    Implicit,
    Project,
    Core,
    Library,
    Remote,
}

/// Those in scope, and those that an import would bring in.
pub(super) fn by_simple_name(list: &mut List<'_>, place: &Place<'_>) {
    let cx = list.cx;
    if place.has_arguments() {
        return;
    }
    let imported =
        list.inspection.unit.imports.iter().filter_map(|import| import.simple_name()).filter(|name| list.wants(name));
    let mut classes: Vec<ClassId> =
        imported.filter_map(|name| cx.lookup_type(&list.scope, name).found()?.class_id()).collect();
    classes.extend(suggested_by_expected_types(list).into_iter().filter(|&it| list.wants(&cx.class(it).name)));
    let others = likeliest(list, place)
        .into_iter()
        .take(MOST_READ)
        .map(|(name, member)| member.unwrap_or_else(|| ClassId::top_level(name.package, name.name)));
    classes.extend(others.filter(|&class| can_stand(list, class, place)).take(MOST_CLASSES));

    let (own, mut seen) = (cx.program.package_of(list.scope.file()), FxHashSet::default());
    for id in classes.into_iter().filter(|&class| seen.insert(class)) {
        let class = cx.class(id);
        if cx.lookup_type(&list.scope, class.name) != Lookup::Found(id.erased()) {
            let is_remote = Distance::of(class.package, own) > Distance::Core
                || class.file().is_none() && class.nesting != Nesting::TopLevel;
            add(list, id, if is_remote { Nearness::Remote } else { Nearness::Importable }, place);
        } else if !list.has(&class.name, |kind| kind != CompletionKind::Method) {
            add(list, id, Nearness::Visible, place);
        }
    }
}

/// The expected classes, with their permitted subclasses and their usual implementations.
fn suggested_by_expected_types(list: &List<'_>) -> Vec<ClassId> {
    let mut classes: Vec<ClassId> = list.expected.iter().filter_map(|ty| ty.class_id()).collect();
    let permitted: Vec<ClassId> =
        classes.iter().flat_map(|&class| list.cx.permitted_subclasses(class)).copied().collect();
    let usual = ["ArrayList", "HashMap", "HashSet", "ArrayDeque", "TreeMap", "TreeSet"];
    let usual = usual.map(|name| ClassId::named(&format!("java/util/{name}")));
    classes.extend(permitted.into_iter().chain(usual.into_iter().filter(|class| list.suits(class.erased()))));
    classes
}

/// The classes whose names fit, as far as that can be told without reading them. A member class comes with its identity.
fn likeliest(list: &List<'_>, place: &Place<'_>) -> Vec<(ClassName, Option<ClassId>)> {
    let (program, file) = (list.cx.program, list.scope.file());
    let own = program.package_of(file);
    // In an expression, a word in lower case is rarely the start of a class.
    let is_eager = !place.takes_values() || list.typed.starts_with(char::is_uppercase);
    let is_near = |it: &ClassName| is_eager || Distance::of(it.package, own) == Distance::Implicit;
    let top_level = program.class_names(program.module_of(file)).filter(|it| list.wants(&it.name) && is_near(it));
    let mut named: Vec<_> = top_level.map(|name| (name, None)).collect();
    if is_eager && !list.typed.is_empty() {
        named.extend(
            program.member_classes_named(|name| list.wants(&name)).into_iter().map(|(name, id)| (name, Some(id))),
        );
    }
    let looks_right = |name: &str| match place {
        Place::Type(Wanted::Exception) => name.ends_with("Exception") || name.ends_with("Error") || name == "Throwable",
        _ => true,
    };
    named.sort_by_cached_key(|(it, member)| {
        let (distance, popularity) = (Distance::of(it.package, own), list.habits.popularity(&it.name));
        let is_unlikely = distance > Distance::Project && (popularity == 0 || member.is_some());
        (
            fit(list.typed, &it.name),
            !looks_right(&it.name),
            is_unlikely,
            popularity == 0,
            member.is_some(),
            distance,
            Reverse(popularity),
            it.name.len(),
            (it.package != "java/util", it.package.as_str()),
        )
    });
    named
}

/// The accessible top-level class that an unresolved simple name most likely stands for.
pub(super) fn likeliest_named(list: &List<'_>, name: &str) -> Option<ClassId> {
    let (program, file) = (list.cx.program, list.scope.file());
    let named = program
        .class_names(program.module_of(file))
        .filter(|it| it.name == name && name.starts_with(char::is_uppercase));
    let classes = named.filter_map(|it| program.top_level_class(it.package, it.name));
    let accessible = classes.filter(|it| !it.package.is_empty() && list.cx.access(&list.scope).to_class(it.id));
    let rank = |it: &&ClassSymbol| (Distance::of(it.package, program.package_of(file)), it.package != "java/util");
    Some(accessible.min_by_key(rank)?.id)
}

impl Distance {
    fn of(package: Name, own: Name) -> Self {
        match package.as_str() {
            _ if package == own || package == known().java_lang => Self::Implicit,
            other if other.split('/').take(2).eq(own.split('/').take(2)) => Self::Project,
            other if other.contains("internal") || other.contains("sun/") => Self::Remote,
            other if ["java/awt", "javax/", "jdk/", "org/w3c", "org/xml"].iter().any(|it| other.starts_with(it)) => {
                Self::Remote
            }
            other if other.starts_with("java/") => Self::Core,
            _ => Self::Library,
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

fn can_stand(list: &List<'_>, id: ClassId, place: &Place<'_>) -> bool {
    let (cx, class) = (list.cx, list.cx.class(id));
    let can_be_supertype = |class: &ClassSymbol| match place {
        Place::Type(Wanted::Interface) => class.kind == ClassKind::Interface,
        _ => class.kind == ClassKind::Class && !class.flags.contains(Flags::FINAL),
    };
    let suits = match place {
        Place::Type(Wanted::Instantiable { .. }) => class.kind != ClassKind::Annotation,
        Place::Type(Wanted::Superclass | Wanted::Interface) => {
            // A member class may be what is meant, and its own class is typed first.
            let members = class.member_classes.iter().map(|&(_, member)| cx.class(member));
            let is_own = list.scope.frames().next().is_some_and(|it| matches!(*it, Frame::Header(own) if own == id));
            !is_own && can_be_supertype(class)
                || members.filter(|it| cx.access(&list.scope).to_class(it.id)).any(can_be_supertype)
        }
        Place::Type(Wanted::Exception) => cx.is_subtype(id.erased(), known().throwable),
        Place::Type(Wanted::Annotation) => class.kind == ClassKind::Annotation,
        _ => true,
    };
    let access = cx.access(&list.scope);
    let is_named = || cx.lookup_type(&list.scope, class.name) == Lookup::Found(id.erased());
    suits
        && !class.is_missing()
        && !class.flags.contains(Flags::IMPLICIT)
        && access.to_class(id)
        && (cx.enclosing_classes(id).skip(1).all(|it| access.to_class(it)) || is_named())
}

/// With `is_reachable`, its simple name is all that has to be written.
fn add_named(list: &mut List<'_>, id: ClassId, nearness: Nearness, place: &Place<'_>, is_reachable: bool) {
    if !list.wants(&list.cx.class(id).name) || !can_stand(list, id, place) {
        return;
    }
    let (cx, class) = (list.cx, list.cx.class(id));
    let wanted = if let Place::Type(wanted) = place { *wanted } else { Wanted::Any };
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
    let opens_arguments = snippet.ends_with("($0)");
    let item =
        Completion { detail, snippet, opens_arguments, edits: importer.edits(), ..Completion::new(&class.name, kind) };
    let item = item.of(cx, Symbol::Class(id));
    let is_anonymous =
        wanted == (Wanted::Instantiable { has_arguments: false }) && class.flags.contains(Flags::ABSTRACT);
    let anonymous = is_anonymous.then(|| functions::anonymous_class(list, id, &item)).flatten();
    // Few interfaces with many methods are implemented on the spot.
    let (item, is_created) = anonymous.map_or((item, is_created), |(anonymous, methods)| (anonymous, methods <= 2));
    match wanted {
        Wanted::Instantiable { .. } if is_created && list.suits(id.erased()) => {
            list.add(item, Nearness::Member, Some(id.erased()))
        }
        Wanted::Instantiable { .. } if !is_created => {
            list.add(item, nearness.max(Nearness::Importable), Some(Ty::VOID))
        }
        _ => list.add(item, nearness, Some(id.erased())),
    }
}

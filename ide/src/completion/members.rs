//! Fields and methods. All the overloads of a method are one item; signature help then tells them apart.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Qualifier};
use bromo_analysis::name::Name;
use bromo_analysis::names::{Access, Candidates};
use bromo_analysis::symbols::{Field, Standing, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_syntax::SyntaxKind::{AnnotationArg, AnnotationArgList, Ident, QualifiedName, SwitchCase};
use bromo_syntax::flat::Element;
use rustc_hash::FxHashSet;

use super::list::{List, Nearness, escaped};
use super::place::Place;
use super::{Completion, CompletionKind, classes};
use crate::TextEdit;
use crate::entity::class_named_at;

/// Which members of a type are offered, and how.
#[derive(Clone, Copy)]
pub(super) struct Offer<'a> {
    pub(super) access: Access<'a>,
    pub(super) statics: bool,
    pub(super) instances: bool,
    /// For those that the type does not inherit.
    pub(super) nearness: Nearness,
    /// The edit that makes a member usable by its name alone.
    pub(super) import: Option<&'a dyn Fn(Name) -> Option<TextEdit>>,
}

/// After a dot or `::`.
pub(super) fn of(list: &mut List<'_>, qualifier: Qualifier, site: Ty, place: &Place<'_>) {
    let (is_type, is_reference) = (matches!(qualifier, Qualifier::Type(_)), matches!(place, Place::MethodReference));
    let access = list.cx.access(&list.scope).through_super(matches!(qualifier, Qualifier::Super(_)));
    if place.takes_values() || is_reference || matches!(place, Place::Import { is_static: true, .. }) {
        let statics = is_type || !is_reference && !list.cx.is_interface(site);
        add(
            list,
            site,
            place,
            Offer { access, statics, instances: !is_type || is_reference, nearness: Nearness::Member, import: None },
        );
    }
    let mut keyword =
        |word: &str, ty| list.add(Completion::new(word, CompletionKind::Keyword), Nearness::Inherited, ty);
    match (is_type, place) {
        (true, Place::MethodReference) => keyword("new", None),
        (true, Place::Member { .. }) => keyword("class", Some(Ty::class(known().class, &[site], None))),
        (false, Place::Member { .. }) if site.element().is_some() => keyword("length", Some(Ty::INT)),
        _ => {}
    }
    let (cx, scope) = (list.cx, list.scope.clone());
    if let Some(class) = site.class_id().filter(|_| is_type && !is_reference) {
        classes::members_of(list, class, Nearness::Inherited, place);
        if place.takes_values() && scope.class_levels(cx).any(|(it, level)| it == class && !level.is_static) {
            list.add(Completion::new("this", CompletionKind::Keyword), Nearness::Inherited, Some(site));
        }
    }
}

pub(super) fn add(list: &mut List<'_>, site: Ty, place: &Place<'_>, offer: Offer<'_>) {
    let cx = list.cx;
    let is_offered = |is_static: bool| if is_static { offer.statics } else { offer.instances };
    let nearness = |class: ClassId, is_static: bool| match offer.nearness {
        _ if class == known().object_class || is_static && offer.instances && matches!(place, Place::Member { .. }) => {
            Nearness::OfObject
        }
        Nearness::Member if site.class_id() != Some(class) => Nearness::Inherited,
        own => own,
    };
    let bounds = cx.concrete_bounds(site).into_iter().map(|it| it.class_id().unwrap_or(known().object_class));
    let classes: Vec<ClassId> =
        bounds.flat_map(|class| cx.ancestors(class).into_owned()).filter_map(Ty::class_id).collect();
    let (mut fields, mut methods) = (FxHashSet::default(), FxHashSet::default());
    for members in classes.into_iter().map(|class| cx.members(class)) {
        for field in
            members.fields.iter().filter(|_| !matches!(place, Place::MethodReference) && !place.has_arguments())
        {
            let is_hidden = |list: &List<'_>| list.has(&field.name, |kind| kind != CompletionKind::Method);
            if list.wants(&field.name)
                && fields.insert(field.name)
                && is_offered(field.is_static())
                && offer.access.to_member(site, field.id.class, field.flags)
                && !is_hidden(list)
            {
                let edits = offer.import.and_then(|import| import(field.name)).into_iter().collect();
                let ty = cx.field_type(site, field);
                list.add(
                    Completion { edits, ..field_item(list, field, ty) },
                    nearness(field.id.class, field.is_static()),
                    Some(ty),
                );
            }
        }
        for name in members.methods.iter().map(|method| method.name) {
            if list.wants(&name) && methods.insert(name) && !list.has(&name, |kind| kind == CompletionKind::Method) {
                let mut overloads = offer.access.methods(site, name, |it| is_offered(it.is_static()));
                overloads.retain(|it| it.is_accessible);
                let Some(nearness) =
                    overloads.iter().map(|it| nearness(it.method.id.class, it.method.is_static())).min()
                else {
                    continue;
                };
                add_method(list, overloads, place, nearness, offer.import.and_then(|import| import(name)));
            }
        }
    }
}

fn field_item(list: &List<'_>, field: &Field, ty: Ty) -> Completion {
    let kind = match field.flags {
        flags if flags.contains(Flags::ENUM) => CompletionKind::EnumConstant,
        flags if flags.contains(Flags::STATIC | Flags::FINAL) => CompletionKind::Constant,
        _ => CompletionKind::Field,
    };
    Completion { detail: ty.show(list.cx), ..Completion::new(&field.name, kind) }.of(list.cx, Symbol::Field(field.id))
}

fn add_method(
    list: &mut List<'_>,
    overloads: Candidates<'_>,
    place: &Place<'_>,
    nearness: Nearness,
    import: Option<TextEdit>,
) {
    let cx = list.cx;
    let is_deprecated = |id| cx.standing(Symbol::Method(id)).contains(Standing::DEPRECATED);
    let Some(shown) =
        overloads.iter().min_by_key(|it| (is_deprecated(it.method.id), !list.suits(it.ty.result), it.ty.params.len()))
    else {
        return;
    };
    let more = match overloads.len() - 1 {
        0 => String::new(),
        more => format!(" +{more}"),
    };
    let arguments = match place {
        _ if place.has_arguments() || !place.takes_values() => "",
        _ if overloads.iter().all(|it| it.ty.params.is_empty()) => "()",
        _ => "($0)",
    };
    let item = Completion {
        suffix: format!("({}){more}", shown.ty.params.show(cx)),
        detail: shown.ty.result.show(cx),
        snippet: escaped(&shown.method.name) + arguments,
        opens_arguments: arguments == "($0)",
        edits: import.into_iter().collect(),
        ..Completion::new(&shown.method.name, CompletionKind::Method)
    };
    list.add(
        item.of(cx, Symbol::Method(shown.method.id)),
        nearness,
        Some(shown.ty.result).filter(|_| place.takes_values()),
    );
}

/// The constants that the switch has no case for yet. Says whether it is a switch on an enum.
pub(super) fn enum_constants(list: &mut List<'_>, selector: Ty, place: &Place<'_>) -> bool {
    let cx = list.cx;
    let (Some(class), Place::Case { switch }) =
        (selector.class_id().filter(|&it| cx.class(it).kind == ClassKind::Enum), place)
    else {
        return false;
    };
    let has_case =
        |name: Name| switch.children_of(SwitchCase).flat_map(Element::children).any(|label| name == label.text());
    for field in cx.members(class).fields.iter().filter(|it| it.flags.contains(Flags::ENUM) && !has_case(it.name)) {
        list.add(field_item(list, field, selector), Nearness::Member, None);
    }
    true
}

/// The constants of the enum that is expected, which can be typed without the enum's name.
pub(super) fn expected_constants(list: &mut List<'_>) {
    let cx = list.cx;
    let classes: Vec<ClassId> = list.expected.iter().filter_map(|ty| ty.class_id()).collect();
    let enums = classes.into_iter().filter(|&it| cx.class(it).kind == ClassKind::Enum);
    for field in enums.flat_map(|it| &cx.members(it).fields).filter(|it| it.flags.contains(Flags::ENUM)) {
        if list.wants(&field.name) && !list.has(&field.name, |_| true) {
            let mut importer = list.importer();
            let snippet = escaped(&format!("{}.{}", importer.class(field.id.class), field.name));
            list.add(
                Completion { snippet, edits: importer.edits(), ..field_item(list, field, field.ty) },
                Nearness::Inherited,
                Some(field.ty),
            );
        }
    }
}

/// The elements that the annotation does not set yet.
pub(super) fn annotation_elements(list: &mut List<'_>, inspection: &Inspection<'_>, annotation: Element<'_>) {
    let (cx, class) = (list.cx, annotation.child(QualifiedName).and_then(|it| class_named_at(inspection, it.end())));
    let arguments = annotation.children_of(AnnotationArgList).flat_map(|it| it.children_of(AnnotationArg));
    let set: Vec<&str> = arguments.filter_map(|it| Some(it.child(Ident)?.text())).collect();
    for element in class
        .iter()
        .flat_map(|&class| &cx.members(class).methods)
        .filter(|it| it.is_abstract() && !set.contains(&it.name.as_str()))
    {
        let item = Completion {
            detail: element.ty.result.show(cx),
            snippet: escaped(&element.name) + " = ",
            ..Completion::new(&element.name, CompletionKind::Field)
        };
        list.add(item.of(cx, Symbol::Method(element.id)), Nearness::Local, None);
    }
}

/// The type of the annotation's element whose value holds the cursor. `path` leads there.
pub(super) fn element_type(inspection: &Inspection<'_>, path: &[Element<'_>]) -> Option<Ty> {
    let argument = path.iter().rposition(|it| it.kind() == AnnotationArg)?;
    let class = class_named_at(inspection, path[argument.checked_sub(2)?].child(QualifiedName)?.end())?;
    let name = Name::new(path[argument].child(Ident).map_or("value", Element::text));
    Some(inspection.cx.declared_methods(class, name).next()?.ty.result.without_dimensions().0)
}

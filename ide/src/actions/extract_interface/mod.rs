//! Declares some of a class's methods in a new interface, which the class then implements.

mod users;

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, Mentions, Ty, known};
use bromo_syntax::SyntaxKind::PublicKw;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::make;

use super::declared::Declared;
use super::fragment::element_at;
use super::offer::{Job, Offer};
use super::spot::Spot;
use super::trial::Trial;
use super::{ActionKind, Change, Stop, require};
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::Importer;
use crate::rename::check_identifier;
use crate::signature::parameter_names;
use crate::skeleton;

pub(super) fn offer<'s>(spot: &'s Spot<'s>) -> Option<Offer<'s>> {
    let class = spot.header()?;
    let Symbol::Class(id) = class.symbol else { return None };
    let defaults = format!("Extract the interface `{}`", default_name(&class.name));
    let offer = Offer::new(ActionKind::ExtractInterface, "Extract an interface", move |job| run(spot, &class, id, job));
    (!spot.cx.class(id).is_interface()).then(|| offer.asking(Some(defaults)))
}

fn candidates<'a>(spot: &Spot<'a>, class: ClassId) -> Vec<&'a Method> {
    let cx = spot.cx;
    let is_of_object = |it: &Method| cx.overridden_in(class, it).iter().any(|it| it.id.class == known().object_class);
    let is_api = |it: &&Method| {
        it.flags & (Flags::PUBLIC | Flags::STATIC) == Flags::PUBLIC && !it.is_constructor() && !is_of_object(it)
    };
    cx.members(class).methods.iter().filter(is_api).collect()
}

fn default_name(class: &str) -> String {
    let bare = class
        .strip_suffix("Impl")
        .or_else(|| ["Default", "Abstract"].into_iter().find_map(|it| class.strip_prefix(it)));
    bare.filter(|it| it.starts_with(char::is_uppercase)).map_or_else(|| format!("{class}Api"), str::to_owned)
}

fn run(spot: &Spot<'_>, class: &Declared<'_>, id: ClassId, job: &mut Job<'_>) -> Result<Change, Stop> {
    let (cx, symbol) = (spot.cx, spot.cx.class(id));
    let is_taken = |name: &str| cx.program.top_level_class(symbol.package, Name::new(name)).is_some();
    // Another file may import a class of that name from a package nearby.
    let root = symbol.package.as_str().split('/').next().unwrap_or_default();
    let is_known = |name: &str| {
        cx.program
            .class_names(cx.program.module_of(class.file.id))
            .any(|it| it.name == name && it.package.starts_with(root))
    };
    let suggested =
        Some(default_name(&class.name)).filter(|it| !is_known(it)).unwrap_or_else(|| format!("{}Api", class.name));
    let name = job.dialog.text("The name of the interface", suggested)?;
    check_identifier(&name)?;
    require(!is_taken(&name), "The package has a class of that name already")?;
    let choices =
        candidates(spot, id).into_iter().map(|it| (format!("{}({})", it.name, it.ty.params.show(cx)), true, it));
    let choices: Vec<_> = choices.collect();
    let methods =
        if choices.is_empty() { Vec::new() } else { job.dialog.many("Which methods does it declare?", choices)? };
    let choices =
        vec![("Use the interface wherever possible".to_owned(), true), ("Keep using the class".to_owned(), false)];
    let updates_users =
        job.dialog.one(&format!("Should variables of the type `{}` become `{name}`?", class.name), choices)?;

    let mentions_variable = |ty: Ty| ty.any(Mentions::VARIABLE, &mut |it| symbol.type_params.contains(&it));
    let is_generic = methods.iter().any(|it| {
        it.ty
            .params
            .iter()
            .chain([&it.ty.result])
            .chain(&it.ty.throws)
            .chain(&it.ty.bounds)
            .copied()
            .any(mentions_variable)
    });
    let variables = if is_generic { &symbol.type_params[..] } else { &[] };
    let mut importer = Importer::for_new_file(spot.inspection);
    let declare = |method: &&Method| {
        skeleton::header_with(&mut importer, method, &method.ty, &parameter_names(cx, method)).into()
    };
    let members = methods.iter().map(declare).collect();
    let interface = make::Class {
        modifiers: make::modifiers(symbol.flags.contains(Flags::PUBLIC).then_some(PublicKw)),
        kind: make::ClassKind::Interface,
        name: name.clone(),
        type_params: importer.type_param_nodes(variables, &cx.header(id).bounds),
        extends: None,
        members,
    };
    let mut draft = Draft::default();
    draft.create(class.file, &name, interface.into(), importer.into_imports())?;

    let mut editor = SyntaxEditor::new(&class.parse);
    let arguments = if is_generic {
        format!("<{}>", variables.iter().map(|it| it.show(cx)).collect::<Vec<_>>().join(", "))
    } else {
        String::new()
    };
    editor.add_implemented_type(class.element().cast().ok_or(OVERLAP)?, make::ty(&format!("{name}{arguments}")));
    let unmarked = methods.iter().filter(|it| cx.annotation(Symbol::Method(it.id), "java/lang/Override").is_none());
    for method in unmarked.filter_map(|it| spot.declared(Symbol::Method(it.id))) {
        editor.insert_before(element_at(&class.parse, method.element().range()), make::annotation("Override", None));
    }
    draft.add(Patch::new(class.file, editor)?);

    let new = ClassId::top_level(symbol.package, Name::new(&name));
    if updates_users && variables.len() == symbol.type_params.len() {
        users::retype(spot, class, &methods, new, &mut draft, job.cancellation)?;
    }
    let trial = Trial {
        words: vec![Name::new(&name)],
        free_overrides: methods.iter().map(|it| it.name).collect(),
        same_classes: vec![(new, id)],
        ..Trial::default()
    };
    Ok(trial.run(spot.file, draft, job.cancellation)?.into())
}

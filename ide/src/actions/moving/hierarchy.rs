//! Moves a member up to its superclass, or down to each direct subclass.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::Role;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::Modifiers;
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Element, ast};

use super::static_member::{flags_of, with_member};
use super::{has_computed_value, is_declared_alone, operations_of};
use crate::actions::access::{Access, Site, Widening};
use crate::actions::declared::{Declared, class_at};
use crate::actions::fragment::{Destination, Fragment, Meaning};
use crate::actions::offer::{Job, Offer};
use crate::actions::spot::{Spot, scope_within};
use crate::actions::trial::{Subject, Trial};
use crate::actions::{ActionKind, Change, Stop, require};
use crate::code::path_at;
use crate::draft::{Draft, OVERLAP, Patch};
use crate::imports::Importer;
use crate::navigation::class_search;
use crate::{File, Refusal};

const USES_SUPER: &str = "The code uses `super`, which would mean another class";

pub(super) fn pull_up<'s>(spot: &'s Spot<'s>, member: Declared<'s>) -> Option<Offer<'s>> {
    let (cx, class) = (spot.cx, member.symbol.class());
    let flags = flags_of(cx, member.symbol)?;
    let parent = spot.declared(Symbol::Class(cx.header(class).superclass?.class_id()?))?;
    let change =
        if has_computed_value(spot, &member) { ", which is then initialized earlier, for every subclass" } else { "" };
    let title = format!("Pull `{}` up to `{}`{change}", member.name, parent.name);
    let conditions = is_declared_alone(&member)
        .and(require(
            overridden(cx, member.symbol).iter().all(|it| it.is_abstract()),
            "The method overrides one that the superclass has, which would be lost",
        ))
        .and(require(
            !flags.contains(Flags::STATIC | Flags::SYNCHRONIZED) && !flags.contains(Flags::NATIVE),
            "A synchronized or native method is tied to its class",
        ));
    Some(Offer::new(ActionKind::Move, title, move |job| up(spot, &member, &parent, job)).provided(conditions))
}

pub(super) fn push_down<'s>(spot: &'s Spot<'s>, member: Declared<'s>) -> Option<Offer<'s>> {
    let (cx, class) = (spot.cx, spot.cx.class(member.symbol.class()));
    if flags_of(cx, member.symbol)?.contains(Flags::STATIC)
        || class.kind != ClassKind::Class
        || class.flags.contains(Flags::FINAL)
    {
        return None;
    }
    let change = if has_computed_value(spot, &member) { ", which is then initialized later" } else { "" };
    let title = format!("Push `{}` down to the subclasses{change}", member.name);
    let conditions = is_declared_alone(&member).and(require(
        overridden(cx, member.symbol).is_empty(),
        "The method overrides another, which would take its place",
    ));
    Some(Offer::new(ActionKind::Move, title, move |job| down(spot, &member, job)).provided(conditions))
}

fn overridden<'c>(cx: &'c Context<'_>, symbol: Symbol) -> Vec<&'c Method> {
    if let Symbol::Method(id) = symbol { cx.overridden_in(id.class, cx.method(id)) } else { Vec::new() }
}

fn up(spot: &Spot<'_>, member: &Declared<'_>, parent: &Declared<'_>, job: &Job<'_>) -> Result<Change, Stop> {
    let (cx, class, target, element) = (spot.cx, member.symbol.class(), parent.symbol.class(), member.element());
    let fragment = Fragment::of_declaration(member.file, element, job.cancellation)?;
    require(!fragment.has(|it| it == Meaning::Super), USES_SUPER)?;
    require(
        !displaces_default(spot, member, target, job)?,
        "Another subclass has a default method that it would take the place of",
    )?;
    let (site, search) = (Site::of(cx, target), spot.search_for(member)?);
    let needed = spot.file.view.scan(&search, job.cancellation, |file, part| {
        let uses = search
            .within(part)
            .into_iter()
            .filter(|it| matches!(it.role, Role::Read | Role::Write) && !member.holds(file, it.span.start));
        uses.filter_map(|it| Some(Access::needed(part.cx, site, Site::of(part.cx, class_at(part, it.span.start)?))))
            .collect()
    })?;
    let own = Access::of(flags_of(cx, member.symbol).unwrap_or_default());
    // A private member is not inherited, even within one file.
    let access = needed.into_iter().map(|it| it.max(Access::Package)).fold(own, Access::max);
    let given = cx.header(class).superclass.map_or(&[][..], Ty::args);
    let substitute =
        |ty: Ty| given.iter().position(|&it| it == ty).map_or(ty, |index| cx.class(target).type_params[index]);
    let target_cx = &Context::new(&parent.file.snapshot.program);
    let mut importer = Importer::new(target_cx, scope_within(target_cx, target).ok_or(OVERLAP)?);
    let mut editor = SyntaxEditor::new(&member.parse);
    fragment
        .adapt(&mut editor, &mut Destination { substitute: &substitute, ..Destination::new(target_cx, &mut importer) });
    editor.set_access(element, access.keyword());
    let above = overridden(cx, member.symbol);
    if !above.iter().any(|it| it.id.class != target && cx.is_subclass(target, it.id.class)) {
        override_annotation(element).into_iter().for_each(|it| editor.remove(it));
    }
    let moved = editor.cut_member(element).ok_or(OVERLAP)?;
    let mut draft = Draft::default();
    draft.add(Patch::new(member.file, editor)?);
    match above.iter().find(|it| it.id.class == target).and_then(|it| spot.declared(Symbol::Method(it.id))) {
        Some(old) => {
            let mut editor = SyntaxEditor::new(&old.parse);
            editor.replace(old.element(), moved);
            draft.add(Patch::new(old.file, editor)?.importing(importer));
        }
        None => draft.add(with_member(parent.file, target_cx, target, member, moved)?.importing(importer)),
    }
    let mut widening = Widening::default();
    widening.allow_all(cx, &fragment.symbols, site);
    let notice = widening.add_to(&mut draft, spot.file.view)?;
    Ok(Change { notice, ..trial(cx, member, vec![class, target]).run(spot.file, draft, job.cancellation)?.into() })
}

/// JLS 8.4.8: a method of a superclass wins over a default method.
fn displaces_default(spot: &Spot<'_>, member: &Declared<'_>, target: ClassId, job: &Job<'_>) -> Result<bool, Stop> {
    let (Symbol::Method(id), Some(search)) = (member.symbol, class_search(spot.cx, target)) else { return Ok(false) };
    let (name, params) = (member.name, spot.cx.erased_params(&spot.cx.method(id).ty));
    let found = spot.file.view.all_subtypes(&search, job.cancellation, |_, cx, class| {
        let is_default = |it: &&Method| it.flags.contains(Flags::DEFAULT) && cx.erased_params(&it.ty) == params;
        !cx.is_subclass(class, id.class) && cx.methods_named(cx.this_type(class), name).iter().any(is_default)
    })?;
    Ok(found.contains(&true))
}

fn override_annotation(member: Element<'_>) -> Option<Element<'_>> {
    member
        .child(Modifiers)?
        .children()
        .find(|it| it.cast::<ast::Annotation>().is_some_and(|it| it.is_named("Override")))
}

/// A virtual call counts as the same whichever class it names, so only another member needs to be followed.
fn trial(cx: &Context<'_>, member: &Declared<'_>, classes: Vec<ClassId>) -> Trial {
    let is_virtual = matches!(member.symbol, Symbol::Method(id) if !cx.method(id).is_static());
    Trial {
        words: vec![member.name],
        classes,
        subject: if is_virtual { Subject::default() } else { member.subject(cx) },
        free_overrides: vec![member.name],
        fixed_receiver: is_virtual.then_some(member.name),
        ..Trial::default()
    }
}

fn down(spot: &Spot<'_>, member: &Declared<'_>, job: &Job<'_>) -> Result<Change, Stop> {
    let (cx, class) = (spot.cx, member.symbol.class());
    let fragment = Fragment::of_declaration(member.file, member.element(), job.cancellation)?;
    require(!fragment.has(|it| it == Meaning::Super), USES_SUPER)?;
    let search = class_search(cx, class).ok_or(OVERLAP)?;
    let heirs = spot.file.view.all_subtypes(&search, job.cancellation, |file, cx, heir| {
        let is_direct = cx.header(heir).superclass.and_then(Ty::class_id) == Some(class);
        is_direct.then(|| into_subclass(file, cx, heir, member, &fragment))
    })?;
    let (mut draft, mut widening, mut copies) = (Draft::default(), Widening::default(), 0);
    require(heirs.iter().any(Option::is_some), "The class has no subclass")?;
    for heir in heirs.into_iter().flatten() {
        let (patch, needed) = heir?;
        draft.add(patch);
        copies += isize::from(needed.is_some());
        needed.into_iter().for_each(|it| widening.extend(it));
    }
    let mut editor = SyntaxEditor::new(&member.parse);
    editor.cut_member(member.element());
    draft.add(Patch::new(member.file, editor)?);
    let notice = widening.add_to(&mut draft, spot.file.view)?;
    let mut trial = trial(cx, member, vec![class]);
    let operations = operations_of(member, &trial.subject, job.cancellation)?;
    trial.added.add(&operations, copies - 1);
    Ok(Change { notice, ..trial.run(spot.file, draft, job.cancellation)?.into() })
}

/// A subclass that overrides the member keeps its own. One that gets a copy comes with the access that the copy needs.
fn into_subclass(
    file: File<'_>,
    cx: &Context<'_>,
    heir: ClassId,
    member: &Declared<'_>,
    fragment: &Fragment,
) -> Result<(Patch, Option<Widening>), Refusal> {
    let class = member.symbol.class();
    let overrides_it =
        |it: &&Method| cx.overridden_in(heir, it).iter().any(|it| Symbol::Method(it.id) == member.symbol);
    if let Some(own) = cx.declared_methods(heir, member.name).find(overrides_it) {
        let (parse, name) = (file.parse(), cx.locate(Symbol::Method(own.id)).ok_or(OVERLAP)?.span);
        let mut editor = SyntaxEditor::new(&parse);
        if cx.overridden_in(heir, own).len() == 1
            && let [.., declaration, _] = path_at(parse.root(), name.start + 1)[..]
        {
            override_annotation(declaration).into_iter().for_each(|it| editor.remove(it));
        }
        return Ok((Patch::new(file, editor)?, None));
    }
    let (variables, given) = (&cx.class(class).type_params, cx.header(heir).superclass.map_or(&[][..], Ty::args));
    let substitute =
        |ty: Ty| if given.len() == variables.len() { ty.substitute(variables, given) } else { cx.erasure(ty) };
    let mut importer = Importer::new(cx, scope_within(cx, heir).ok_or(OVERLAP)?);
    let mut editor = SyntaxEditor::new(&member.parse);
    fragment.adapt(&mut editor, &mut Destination { substitute: &substitute, ..Destination::new(cx, &mut importer) });
    let copy = editor.take_member(member.element()).ok_or(OVERLAP)?;
    let mut widening = Widening::default();
    // A private member is not inherited, even within one file.
    widening.allow_all(cx, &fragment.symbols, Site { top_level: heir, ..Site::of(cx, heir) });
    Ok((with_member(file, cx, heir, member, copy)?.importing(importer), Some(widening)))
}

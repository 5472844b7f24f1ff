//! Constructors that set the fields, and those that only pass their arguments to the superclass.

use bromo_analysis::flags::Flags;
use bromo_analysis::names::Candidate;
use bromo_analysis::symbols::Field;
use bromo_analysis::tree::{ClassKind, Member};
use bromo_analysis::types::{ClassId, Types};

use super::naming::{self, Names};
use super::placement::{Position, braced};
use super::spot::{Spot, scope_within};
use super::{Action, ActionKind};
use crate::imports::Importer;
use crate::reading::Declarations;
use crate::signature::Spelling;

pub(super) fn generate(spot: &Spot<'_>) -> Vec<Action> {
    let class = spot.class_to_fill(&[ClassKind::Class, ClassKind::Enum]);
    let Some(class) = class.filter(|&it| !spot.cx.class(it).is_anonymous()) else { return Vec::new() };
    let (fields, inherited) = (blank_fields(spot, class), inherited(spot, class));
    let finals: Vec<_> = fields.iter().copied().filter(|it| it.flags.contains(Flags::FINAL)).collect();
    let simplest = inherited.iter().min_by_key(|it| it.ty.params.len());
    let offer = |title: &str, fields: &[&Field], parents: &[Option<&Candidate<'_>>]| {
        let edits = spot.add_members(class, Position::AfterConstructors, |importer| {
            let each: Vec<_> =
                parents.iter().filter_map(|&it| constructor(spot, importer, class, it, fields)).collect();
            (!each.is_empty()).then(|| each.join("\n\n"))
        })?;
        Some(Action::new(ActionKind::GenerateConstructors, title, edits))
    };
    let mut actions = Vec::new();
    if !fields.is_empty() {
        actions.extend(offer("Generate a constructor for all fields", &fields, &[simplest]));
    }
    if finals.len() < fields.len() || fields.is_empty() {
        let title =
            if finals.is_empty() { "Generate a constructor" } else { "Generate a constructor for the final fields" };
        actions.extend(offer(title, &finals, &[simplest]));
    }
    if inherited.len() > 1 {
        actions.extend(offer(
            "Generate the superclass's constructors",
            &finals,
            &inherited.iter().map(Some).collect::<Vec<_>>(),
        ));
    }
    actions
}

/// The instance fields that have no initializer.
fn blank_fields<'a>(spot: &Spot<'a>, class: ClassId) -> Vec<&'a Field> {
    let member = |field: &Field| spot.cx.class(class).decl()?.members.get(field.member? as usize);
    let is_blank = |field: &&Field| matches!(member(field), Some(Member::Field(it)) if it.init.is_none());
    spot.instance_fields(class).into_iter().filter(is_blank).collect()
}

fn inherited<'a>(spot: &Spot<'a>, class: ClassId) -> Vec<Candidate<'a>> {
    let cx = spot.cx;
    let parent = cx.header(class).superclass.filter(|_| cx.class(class).kind == ClassKind::Class);
    let Some((parent, scope)) = parent.zip(scope_within(cx, class)) else { return Vec::new() };
    cx.access(&scope).through_super(true).constructors(parent).into_iter().filter(|it| it.is_accessible).collect()
}

/// Absent if the class has one with these parameters already.
fn constructor(
    spot: &Spot<'_>,
    importer: &mut Importer<'_>,
    class: ClassId,
    parent: Option<&Candidate<'_>>,
    fields: &[&Field],
) -> Option<String> {
    let (cx, mut taken) = (spot.cx, Names::default());
    let own: Vec<_> = fields.iter().map(|it| taken.fresh(&it.name)).collect();
    let mut declarations = Declarations::new(spot.file.snapshot);
    let passed =
        parent.map_or_else(Vec::new, |it| naming::for_parameters(cx, &mut declarations, it.method, &mut taken));
    let types: Types =
        parent.iter().flat_map(|it| it.ty.params.iter().copied()).chain(fields.iter().map(|it| it.ty)).collect();
    let erased: Types = types.iter().map(|&it| cx.erasure(it)).collect();
    if cx.constructors(class).any(|it| it.member.is_some() && cx.erased_params(&it.ty) == erased) {
        return None;
    }
    let call = (!passed.is_empty()).then(|| format!("super({});", passed.join(", ")));
    let assignments = fields.iter().zip(&own).map(|(field, name)| format!("this.{} = {name};", field.name));
    let code = braced(&call.into_iter().chain(assignments).collect::<Vec<_>>().join("\n"));
    let is_varargs = fields.is_empty() && parent.is_some_and(|it| it.method.is_varargs());
    let params = importer.parameters(&types, &[passed, own].concat(), is_varargs).join(", ");
    let generics = parent.map(|it| importer.generics(&it.ty)).unwrap_or_default();
    let throws = importer.clause("throws", parent.map_or(&[], |it| &it.ty.throws));
    let symbol = cx.class(class);
    let access = if symbol.kind == ClassKind::Class && symbol.flags.contains(Flags::PUBLIC) { "public " } else { "" };
    Some(format!("{access}{generics}{}({params}){throws} {code}", symbol.name))
}

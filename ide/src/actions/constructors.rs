//! Constructors that set the fields, and those that only pass their arguments to the superclass.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::names::Candidate;
use bromo_analysis::symbols::Field;
use bromo_analysis::tree::{ClassKind, Member};
use bromo_analysis::types::{ClassId, Types};
use bromo_syntax::SyntaxKind::PublicKw;
use bromo_syntax::edit::Position;
use bromo_syntax::make;

use super::naming::{self, Names};
use super::spot::{Spot, scope_within};
use super::{Action, ActionKind};
use crate::Edits;
use crate::imports::Importer;
use crate::reading::Declarations;

pub(super) fn generate(spot: &Spot<'_>) -> Vec<Action> {
    let class = spot.class_to_fill(&[ClassKind::Class, ClassKind::Enum]);
    let Some(class) = class.filter(|&it| !spot.cx.class(it).is_anonymous()) else { return Vec::new() };
    let (fields, inherited) = (blank_fields(spot, class), inherited(spot, class));
    let finals: Vec<_> = fields.iter().copied().filter(|it| it.flags.contains(Flags::FINAL)).collect();
    let simplest = inherited.iter().min_by_key(|it| it.ty.params.len());
    let offer = |title: &str, fields: &[&Field], parents: &[Option<&Candidate<'_>>]| {
        let edits = spot.add_members(class, Position::AfterConstructors, |importer| {
            parents.iter().filter_map(|&it| constructor(spot, importer, class, it, fields)).collect()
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

pub(super) fn for_fields(spot: &Spot<'_>, class: ClassId, fields: &[&Field]) -> Option<Edits> {
    let inherited = inherited(spot, class);
    let simplest = inherited.iter().min_by_key(|it| it.ty.params.len());
    spot.add_members(class, Position::AfterConstructors, |importer| {
        Vec::from_iter(constructor(spot, importer, class, simplest, fields))
    })
}

/// The instance fields that have no initializer.
pub(super) fn blank_fields<'a>(spot: &Spot<'a>, class: ClassId) -> Vec<&'a Field> {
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
) -> Option<make::Member> {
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
    let call = (!passed.is_empty())
        .then(|| make::expr_stmt(make::super_constructor_call(passed.iter().map(|it| make::name(it)))));
    let assignments = fields.iter().zip(&own).map(|(field, name)| field_assignment(&field.name, make::name(name)));
    let body = Some(call.into_iter().chain(assignments).collect());
    let is_varargs = fields.is_empty() && parent.is_some_and(|it| it.method.is_varargs());
    let constructor = make::Method {
        params: importer.param_nodes(&types, &[passed, own].concat(), is_varargs),
        type_params: parent.map(|it| importer.type_param_nodes(&it.ty.type_params, &it.ty.bounds)).unwrap_or_default(),
        throws: importer.type_nodes(parent.map_or(&[], |it| &it.ty.throws)),
        body,
        ..header(cx, class)
    };
    Some(constructor.into())
}

/// The name and the access of a new constructor.
pub(crate) fn header(cx: &Context<'_>, class: ClassId) -> make::Method {
    let class = cx.class(class);
    let is_public = class.kind == ClassKind::Class && class.flags.contains(Flags::PUBLIC);
    make::Method {
        modifiers: make::modifiers(is_public.then_some(PublicKw)),
        name: class.name.to_string(),
        ..make::Method::default()
    }
}

pub(crate) fn field_assignment(field: &str, value: make::Expr) -> make::Stmt {
    make::expr_stmt(make::assign(make::field(make::this(), field), value))
}

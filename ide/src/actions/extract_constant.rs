//! Gives a constant expression a static field.
//!
//! Any other expression would be evaluated at another time, and its value shared, which could change its meaning.

use bromo_analysis::body::{ExprKind, Node};
use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::names::Lookup;
use bromo_analysis::symbols::{Nesting, Symbol};

use super::placement::Position;
use super::rehearsal::{Intent, keeps_meaning};
use super::spot::{Spot, scope_within};
use super::{Action, ActionKind, naming, selection};
use crate::TextEdit;
use crate::code::{offsets_of, range};

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let selected = selection::expression(spot, body)?;
    let (expr, scope) = (&body[selected.id], scope_within(cx, spot.class()?)?);
    let class = cx.enclosing_classes(spot.class()?).find(|&it| {
        !matches!(cx.class(it).nesting, Nesting::Local { .. }) && cx.class(it).enclosing_instance().is_none()
    })?;
    let base = match expr.constant.as_ref().filter(|_| !matches!(expr.kind, ExprKind::Field(..)))? {
        text @ Constant::String(_) => naming::constant_case(&text.to_string()),
        _ => naming::constant_case(""),
    };
    let name = naming::unused(&base, |name| {
        !matches!(cx.lookup_variable(&scope, Name::new(name)), Lookup::Absent)
            || offsets_of(name, spot.text()).iter().any(|&at| !range(selected.element).contains(at.into()))
    });
    // JLS 8.3.3: it comes after the fields that it names.
    let (mut uses_local, mut after) = (false, None);
    body.for_each_within(selected.id.into(), &mut |node| match node {
        Node::Expr(it) => match body[it].kind {
            ExprKind::Local(_) => uses_local = true,
            ExprKind::Field(_, field) if field.class == class => {
                after = after.max(cx.locate(Symbol::Field(field)).map(|it| it.span.start));
            }
            _ => {}
        },
        Node::Stmt(_) => {}
    });
    let modifiers = if cx.class(class).is_interface() { "" } else { "private static final " };
    let value = spot.lifted(range(selected.element));
    let added = spot.add_members(class, after.map_or(Position::First, Position::After), |importer| {
        (!uses_local).then(|| format!("{modifiers}{} {name} = {value};", importer.ty(expr.ty)))
    })?;
    let mut edits = added.edited.into_iter().next()?.edits;
    edits.push(TextEdit::replace(range(selected.outer), &name));
    keeps_meaning(spot, &edits, Intent::Introduce(&name))
        .then(|| spot.action(ActionKind::ExtractConstant, "Extract constant", edits))
}

//! Gives a constant expression a static field.
//!
//! Any other expression would be evaluated at another time, and its value shared, which could change its meaning.

use bromo_analysis::body::{ExprKind, Node};
use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::names::Lookup;
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_syntax::SyntaxKind::{FinalKw, PrivateKw, StaticKw};
use bromo_syntax::edit::Position;
use bromo_syntax::make;

use super::rehearsal::{Intent, keeps_meaning};
use super::spot::{Spot, scope_within};
use super::{Action, ActionKind, naming, selection};
use crate::code::offsets_of;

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
            || offsets_of(name, spot.text()).iter().any(|&at| !selected.written.range().contains(at.into()))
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
    if uses_local {
        return None;
    }
    let keywords = if cx.class(class).is_interface() { Vec::new() } else { vec![PrivateKw, StaticKw, FinalKw] };
    let members = spot.body_of(spot.parse, class)?;
    let edits = spot.importer_for(class)?.edit(spot.parse, |editor, importer| {
        let field = make::field_decl(
            make::modifiers(keywords),
            importer.type_node(expr.ty),
            &name,
            Some(selected.written.into()),
        );
        editor.add_members(members, after.map_or(Position::First, Position::After), vec![field]);
        editor.replace_expr(selected.outer, make::name(&name));
    })?;
    keeps_meaning(spot, &edits, Intent::Introduce(&name))
        .then(|| spot.action(ActionKind::ExtractConstant, "Extract constant", edits))
}

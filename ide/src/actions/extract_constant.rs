//! Gives a constant expression a static field.
//!
//! Any other expression is then evaluated once and at another time, and its value is shared. The title says so.

use bromo_analysis::body::{Body, ExprKind, Node};
use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::names::{Lookup, Scope};
use bromo_analysis::symbols::{Nesting, Symbol};
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{FinalKw, PrivateKw, StaticKw};
use bromo_syntax::edit::Position;
use bromo_syntax::make;

use super::changes::body_of;
use super::rehearsal::{self, Intent};
use super::selection::{self, Expression};
use super::spot::{Spot, scope_within};
use super::{Action, ActionKind, Outcome, naming, require};
use crate::code::offsets_of;

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let selected = selection::expression(spot, body)?;
    let (expr, scope) = (&body[selected.id], scope_within(cx, spot.class()?)?);
    if matches!(expr.kind, ExprKind::Field(..)) || expr.ty == Ty::VOID || expr.ty == Ty::NULL {
        return None;
    }
    let class = cx.enclosing_classes(spot.class()?).find(|&it| {
        !matches!(cx.class(it).nesting, Nesting::Local { .. }) && cx.class(it).enclosing_instance().is_none()
    })?;
    let title = match expr.constant {
        Some(_) => "Extract constant",
        None => "Extract constant, which is evaluated once, when the class is initialized",
    };
    let name = name_for(spot, body, &selected, &scope);
    Some(
        spot.refactoring(ActionKind::ExtractConstant, title, extract(spot, body, &selected, &name, class))
            .naming(&name),
    )
}

fn name_for(spot: &Spot<'_>, body: &Body, selected: &Expression<'_>, scope: &Scope) -> String {
    let (cx, expr) = (spot.cx, &body[selected.id]);
    let base = match &expr.constant {
        Some(text @ Constant::String(_)) => naming::constant_case(&text.to_string()),
        Some(_) => naming::constant_case(""),
        None => naming::constant_case(&naming::for_type(cx, expr.ty)),
    };
    naming::unused(&base, |name| {
        !matches!(cx.lookup_variable(scope, Name::new(name)), Lookup::Absent)
            || offsets_of(name, spot.text()).iter().any(|&at| !selected.written.range().contains(at.into()))
    })
}

fn extract(spot: &Spot<'_>, body: &Body, selected: &Expression<'_>, name: &str, class: ClassId) -> Outcome {
    let (cx, expr) = (spot.cx, &body[selected.id]);
    require(!expr.ty.has_error(), "The expression has an error")?;
    // JLS 8.3.3: it comes after the fields that it names.
    let (mut uses_local, mut after) = (false, None);
    body.for_each_within(selected.id.into(), &mut |node| match node {
        Node::Expr(it) => match body[it].kind {
            ExprKind::Local(local) => {
                uses_local |= !selected.written.range().contains(body[local].name.span.start.into())
            }
            ExprKind::Field(_, field) if field.class == class => {
                after = after.max(cx.locate(Symbol::Field(field)).map(|it| it.span.start));
            }
            _ => {}
        },
        Node::Stmt(_) => {}
    });
    require(!uses_local, "The expression uses a local variable")?;
    let keywords = if cx.class(class).is_interface() { Vec::new() } else { vec![PrivateKw, StaticKw, FinalKw] };
    let (members, importer) =
        body_of(cx, spot.parse, class).zip(spot.importer_for(class)).ok_or("The class has no body")?;
    let edits = importer.edit(spot.parse, |editor, importer| {
        let field = make::field_decl(
            make::modifiers(keywords),
            importer.type_node(expr.ty),
            name,
            Some(selected.written.into()),
        );
        editor.add_members(members, after.map_or(Position::First, Position::After), vec![field]);
        editor.replace_expr(selected.outer, make::name(name));
    });
    rehearsal::check(spot, edits, Intent::Introduce(name))
}

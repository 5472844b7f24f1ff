//! Replaces a local variable that is never assigned again with its initializer.

use bromo_analysis::body::{Body, ExprId, ExprKind, LocalId, Node, StmtKind};
use bromo_syntax::SyntaxKind::*;

use super::effects::Effects;
use super::precedence::{PRIMARY, UNARY, cast_operand, precedence, required};
use super::rehearsal::{Intent, keeps_meaning};
use super::spot::{Spot, nodes_to, span_of};
use super::{Action, ActionKind};
use crate::TextEdit;
use crate::code::{range, range_of};

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let body = spot.inspection.body()?;
    let name = spot.path.last().filter(|it| it.kind() == Ident).map(|&it| range(it))?;
    let declared = || body.locals().filter(|(_, it)| range_of(it.name.span) == name).map(|(id, _)| id).last();
    let local = spot.expr_in(name).and_then(|it| body.as_local(it)).or_else(declared)?;
    let (init, uses) = definition_and_uses(body, local)?;
    let declaration = spot.at(range_of(body[local].name.span));
    let declarator = declaration.innermost(&[Declarator])?;
    let statement = declaration.parent(declaration.parent(declarator)?).filter(|it| it.kind() == LocalVarStmt)?;
    may_be_deferred(spot, body, init, &uses).then_some(())?;
    let (value, ty, own_type) = (declarator.after(Eq)?, body[local].ty, body[body.unconverted(init)].ty);
    // Between references a cast matters only to overloads and inference, and the rehearsal tells whether it does.
    let is_converted = ty != own_type && (ty.is_primitive() || own_type.is_primitive());
    [false, true].into_iter().filter(|&is_cast| is_cast || !is_converted).find_map(|is_cast| {
        let mut importer = spot.importer();
        let (text, level) = match (value.kind(), is_cast) {
            (ArrayInit, _) => (format!("new {} {}", importer.ty(ty), value.text()), PRIMARY - 1),
            (_, true) => (format!("({}) {}", importer.ty(ty), cast_operand(value, ty)), UNARY),
            (_, false) => (value.text().to_owned(), precedence(value)),
        };
        let mut edits = importer.edits();
        edits.push(declaration.remove_declarator(declarator, range(statement))?);
        for at in uses.iter().map(|&it| spot.at(range_of(body[it].span))) {
            let name = at.innermost(&[NameExpr])?;
            let code = if level < required(at.parent(name)?, name) { format!("({text})") } else { text.clone() };
            let code = spot.layout.fit(&spot.lift(&code, value.start()), spot.layout.margin_at(name.start()));
            edits.push(TextEdit::replace(range(name), code));
        }
        keeps_meaning(&declaration, &edits, Intent::Repeat(init, uses.len() - 1))
            .then(|| spot.action(ActionKind::Inline, format!("Inline `{}`", body[local].name.name), edits))
    })
}

fn definition_and_uses(body: &Body, local: LocalId) -> Option<(ExprId, Vec<ExprId>)> {
    let (mut init, mut uses, mut is_assigned) = (None, Vec::new(), false);
    body.for_each_node(&mut |node| match node {
        Node::Stmt(stmt) => match body[stmt].kind {
            StmtKind::Local(it, value) if it == local => init = value,
            _ => {}
        },
        Node::Expr(expr) => {
            is_assigned |= body.assigned_by(expr).and_then(|it| body.as_local(it)) == Some(local);
            uses.extend(matches!(body[expr].kind, ExprKind::Local(it) if it == local).then_some(expr));
        }
    });
    (!is_assigned && !uses.is_empty()).then_some((init?, uses))
}

/// Whether evaluating the initializer at each use instead goes unnoticed.
fn may_be_deferred(spot: &Spot<'_>, body: &Body, init: ExprId, uses: &[ExprId]) -> bool {
    let (own, end) = (Effects::of(spot.cx, body, init.into()), body[init].span.end);
    let commutes_up_to = |&usage: &ExprId| {
        Effects::before(spot.cx, body, &nodes_to(body, usage.into()), end).is_some_and(|it| own.commute_with(&it))
    };
    if uses.len() == 1 && commutes_up_to(&uses[0]) {
        return true;
    }
    // Once it has been seen not to fail, it will not fail later with the same operands.
    let is_repeatable = !own.writes && !own.allocates && own.locals_written.is_empty();
    let fails_alike = !own.may_fail || commutes_up_to(&uses[0]);
    let repeated = Effects { may_fail: false, ..own };
    let is_unchanged_at = |&usage: &ExprId| {
        let (path, mut between) = (nodes_to(body, usage.into()), Effects::default());
        let Some(first) = path.iter().position(|&it| span_of(body, it).start >= end) else { return false };
        let runs_later = |node: &Node| {
            body.class_declared_by(*node).is_some()
                || matches!(*node, Node::Expr(it) if matches!(body[it].kind, ExprKind::Lambda(_)))
        };
        // All of the statement that holds the use counts, since it may be a loop.
        for &holder in &path[..first] {
            body.for_each_child(holder, &mut |child| {
                if (end + 1..=span_of(body, path[first]).end).contains(&span_of(body, child).end)
                    && !path[..first].contains(&child)
                {
                    between.add(spot.cx, body, child);
                }
            });
        }
        repeated.commute_with(&between) && !(repeated.reads && path[first..].iter().any(runs_later))
    };
    is_repeatable && fails_alike && uses.iter().all(is_unchanged_at)
}

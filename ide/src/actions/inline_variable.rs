//! Replaces a local variable that is never assigned again with its initializer.

use bromo_analysis::body::{Body, Expr, ExprId, ExprKind, LocalId, Node, StmtKind};
use bromo_syntax::SyntaxKind::{ArrayInit, Dot, Ident, TypeArgList};
use bromo_syntax::{ast, make};

use super::effects::Effects;
use super::rehearsal::Intent;
use super::spot::{Spot, nodes_to, span_of};
use super::{Action, ActionKind, Outcome, first_success, require};
use crate::code::range_of;
use crate::imports::Importer;

const NO_INITIALIZER: &str = "The variable has no initializer";

/// How the initializer is written at each use.
enum Form {
    Plain,
    WithTypeArguments,
    Cast,
}

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let body = spot.inspection.body()?;
    let name = spot.path.last().filter(|it| it.kind() == Ident).map(|it| it.range())?;
    let declared = || body.locals().filter(|(_, it)| range_of(it.name.span) == name).map(|(id, _)| id).last();
    let local = spot.expr_in(name).and_then(|it| body.as_local(it)).or_else(declared)?;
    let declaration = spot.at(range_of(body[local].name.span));
    let declarator: ast::Declarator =
        declaration.innermost().filter(|it: &ast::Declarator| it.start() == declaration.start())?;
    declarator.parent()?.parent_as::<ast::LocalVarStmt>()?;
    let found = definition_and_uses(body, local);
    let change = match &found {
        Ok((init, uses)) if !may_be_deferred(&declaration, body, *init, uses) => {
            ", which is then evaluated at each use"
        }
        _ => "",
    };
    let outcome = found.and_then(|(init, uses)| inline(&declaration, body, (local, declarator), init, &uses));
    Some(spot.refactoring(ActionKind::Inline, format!("Inline `{}`{change}", body[local].name.name), outcome))
}

fn inline<'a>(
    spot: &Spot<'a>,
    body: &Body,
    (local, declarator): (LocalId, ast::Declarator<'a>),
    init: ExprId,
    uses: &[ExprId],
) -> Outcome {
    let names: Vec<ast::Expr> = uses.iter().filter_map(|&it| spot.at(range_of(body[it].span)).innermost()).collect();
    let value = declarator.initializer().ok_or(NO_INITIALIZER)?;
    let (ty, own_type) = (body[local].ty, body[body.unconverted(init)].ty);
    // Between references a cast matters only to overloads and inference, and the rehearsal tells whether it does.
    let is_converted = ty != own_type && (ty.is_primitive() || own_type.is_primitive());
    let forms = if is_converted { &[Form::Cast][..] } else { &[Form::Plain, Form::WithTypeArguments, Form::Cast] };
    first_success(forms.iter().map(|form| {
        spot.rehearsed(Intent::Repeat(init, uses.len() as isize - 1), |editor, importer| {
            let new = match form {
                Form::Cast if value.kind() != ArrayInit => Some(make::cast(importer.type_node(ty), value.into())),
                Form::WithTypeArguments => with_type_arguments(value, &body[body.unconverted(init)], importer),
                _ => Some(make::standing_alone(value.into(), || importer.type_node(ty))),
            };
            if let Some(new) = new {
                editor.remove_declarator(declarator);
                names.iter().for_each(|&name| editor.replace_expr(name, new.clone()));
            }
        })
    }))
}

/// Spells out what was inferred from the variable's type. Absent if nothing was.
fn with_type_arguments(written: ast::Expr<'_>, value: &Expr, importer: &mut Importer<'_>) -> Option<make::Expr> {
    match (written, &value.kind) {
        (ast::Expr::CallExpr(written), ExprKind::Call(call))
            if written.has(Dot) && !written.has(TypeArgList) && !call.invocation.type_args.is_empty() =>
        {
            Some(make::Expr::with_type_args(written, importer.type_nodes(&call.invocation.type_args)))
        }
        (ast::Expr::NewExpr(written), _) if written.ty()?.text().ends_with("<>") => {
            make::Expr::with_created_type(written, importer.type_node(value.ty))
        }
        _ => None,
    }
}

fn definition_and_uses(body: &Body, local: LocalId) -> Result<(ExprId, Vec<ExprId>), &'static str> {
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
    let init = init.ok_or(NO_INITIALIZER)?;
    require(!is_assigned, "The variable is assigned again")?;
    require(!uses.is_empty(), "The variable is never used")?;
    Ok((init, uses))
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

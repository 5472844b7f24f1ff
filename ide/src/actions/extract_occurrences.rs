//! Gives one variable to all the places in a method where the same expression is written.

use bromo_analysis::body::{Body, ExprId, Node};
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{Block, ClassBody, FinalKw};
use bromo_syntax::{Element, ast, make};

use super::effects::Effects;
use super::naming::{self, Names};
use super::rehearsal::Intent;
use super::selection::{self, Expression};
use super::spot::{MEMBERS, Spot, span_of};
use super::{Action, ActionKind, first_success};
use crate::code::{tokens_in, walk};

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let selected = selection::expression(spot, body)?;
    let (spot, expr) = (&spot.at(selected.written.range()), &body[selected.id]);
    let (all, own) = (occurrences(spot, body, &selected)?, Effects::of(cx, body, selected.id.into()));
    let [first, .., last] = &all[..] else { return None };
    let block = first.written.ancestors().find(|it| it.kind() == Block && it.end() >= last.written.end())?;
    let statement = block.children().find(|it| it.end() >= first.written.end())?;
    let end = block.children().find(|it| it.end() >= last.written.end())?.end();
    let around = effects_apart_from(spot, body, (statement.start(), end), &all);
    let is_declared_later = own.locals_read.iter().any(|&it| {
        body[it].name.span.start > statement.start()
            && !all.iter().any(|one| one.written.range().contains(body[it].name.span.start.into()))
    });
    if expr.ty == Ty::VOID
        || expr.ty == Ty::NULL
        || expr.ty.has_error()
        || is_declared_later
        || !own.locals_written.is_empty()
        || own.locals_read.iter().any(|it| around.locals_written.contains(it))
    {
        return None;
    }
    let is_first_in_place = !own.may_fail
        || Effects::before(cx, body, &first.nodes, statement.start()).is_some_and(|it| own.commute_with(&it));
    let may_differ = own.writes || own.allocates || own.reads && around.writes;
    let is_same = !may_differ && is_first_in_place;
    let title = format!(
        "Extract variable for all {} occurrences{}",
        all.len(),
        if is_same { "" } else { ", which are then evaluated once, beforehand" }
    );
    let name = Names::around(spot.outermost_member()?).fresh(&naming::for_extracted(spot, body, &selected));
    let outcome = first_success([None, Some(FinalKw)].into_iter().map(|modifier| {
        spot.rehearsed(Intent::Repeat(selected.id, 1 - all.len() as isize), |editor, importer| {
            editor.insert_before(
                statement,
                make::local(make::modifiers(modifier), importer.type_node(expr.ty), &name, Some(first.written.into())),
            );
            all.iter().for_each(|it| editor.replace_expr(it.outer, make::name(&name)));
        })
    }));
    Some(spot.refactoring(ActionKind::ExtractVariable, title, outcome).naming(&name))
}

/// Those with the same tokens, type and variables, in order.
fn occurrences<'a>(spot: &Spot<'a>, body: &Body, selected: &Expression<'a>) -> Option<Vec<Expression<'a>>> {
    let tokens =
        |it: Element<'a>| tokens_in(it, it.start(), it.end()).into_iter().map(Element::text).collect::<Vec<_>>();
    let variables = |expr: ExprId| Effects::of(spot.cx, body, expr.into()).locals_read;
    let (wanted, mut found) = (tokens(*selected.written), Vec::new());
    walk(spot.innermost_of(MEMBERS)?, |it| {
        let is_alike = it.kind() == selected.written.kind() && it.text().starts_with(wanted[0]) && tokens(it) == wanted;
        let is_statement = || it.parent_as::<ast::ExprStmt>().is_some();
        found
            .extend((is_alike && !is_statement()).then(|| selection::expression(&spot.at(it.range()), body)).flatten());
        !is_alike && it.kind() != ClassBody
    });
    found.retain(|it| body[it.id].ty == body[selected.id].ty && variables(it.id) == variables(selected.id));
    found.iter().any(|it| it.id == selected.id).then_some(found)
}

/// Of the statements in a range, without those of the occurrences.
fn effects_apart_from(spot: &Spot<'_>, body: &Body, (start, end): (u32, u32), all: &[Expression<'_>]) -> Effects {
    let mut effects = Effects::default();
    body.for_each_node(&mut |node| {
        let span = span_of(body, node);
        let is_occurrence = all.iter().any(|it| it.written.start() <= span.start && span.end <= it.written.end());
        if let Node::Expr(expr) = node
            && start <= span.start
            && span.end <= end
            && !is_occurrence
        {
            effects.add_operation(spot.cx, body, expr);
        }
    });
    effects
}

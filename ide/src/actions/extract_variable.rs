//! Gives an expression a local variable, just before its statement.

use bromo_analysis::body::{Body, ExprKind, Node, StmtKind};
use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use super::effects::Effects;
use super::naming::{self, Names};
use super::rehearsal::{Intent, keeps_meaning};
use super::selection::{self, Expression};
use super::spot::Spot;
use super::{Action, ActionKind};
use crate::TextEdit;
use crate::code::{between, is_word_part, range};

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let (cx, body) = (spot.cx, spot.inspection.body()?);
    let selected = selection::expression(spot, body)?;
    let (spot, expr) = (&spot.at(range(selected.element)), &body[selected.id]);
    let statement = statement_around(spot, selected.element)?;
    if expr.ty == Ty::VOID || expr.ty == Ty::NULL || expr.ty.has_error() {
        return None;
    }
    if expr.constant.is_none() {
        let earlier = Effects::before(cx, body, &selected.nodes, statement.start())?;
        Effects::of(cx, body, selected.id.into()).commute_with(&earlier).then_some(())?;
    }
    let name = Names::around(spot.outermost_member()?).fresh(&naming::for_expr(cx, body, selected.id));
    let mut importer = spot.importer();
    let ty = importer.ty(expr.ty);
    // A constant may have to stay one. A type that cannot be written can still be inferred.
    let heads = [Some(ty.clone()), expr.constant.as_ref().map(|_| format!("final {ty}")), Some("var".to_owned())];
    heads.into_iter().flatten().find_map(|head| {
        let mut edits = if head == "var" { Vec::new() } else { importer.edits() };
        edits.extend(declare(spot, body, &selected, statement, &head, &name));
        keeps_meaning(spot, &edits, Intent::Introduce(&name))
            .then(|| spot.action(ActionKind::ExtractVariable, "Extract variable", edits))
    })
}

/// With its labels. A lambda's expression counts as a statement.
fn statement_around<'a>(spot: &Spot<'a>, expr: Element<'a>) -> Option<Element<'a>> {
    let mut inner = expr;
    loop {
        let outer = spot.parent(inner).filter(|it| it.kind() != ClassBody)?;
        if outer.kind() == LambdaExpr || inner.kind().is_statement() && outer.kind() != LabeledStmt {
            return Some(inner);
        }
        inner = outer;
    }
}

fn declare(
    spot: &Spot<'_>,
    body: &Body,
    selected: &Expression<'_>,
    statement: Element<'_>,
    head: &str,
    name: &str,
) -> Vec<TextEdit> {
    let (text, outer) = (spot.text(), selected.outer);
    let before = &text[between(statement.start(), outer.start())];
    let name_here = if before.ends_with(is_word_part) { format!(" {name}") } else { name.to_owned() };
    let declaration = format!("{head} {name} = {};", selected.element.text());
    let keyword = value_keyword(spot, body, selected, statement);
    let is_alone = keyword.is_empty() && statement.start() == outer.start() && statement.end() <= outer.end() + 1;
    let code = match text[between(outer.end(), statement.end())].trim_end_matches(';') {
        "" if is_alone => declaration,
        _ if spot.is_in_list(statement) => {
            let margin = spot.layout.margin_at(statement.start());
            return vec![
                TextEdit::insert(statement.start(), format!("{declaration}{}{margin}", spot.layout.newline)),
                TextEdit::replace(range(outer), name_here),
            ];
        }
        _ => {
            let end = if statement.kind().is_statement() { "" } else { ";" };
            format!("{declaration}\n{keyword}{before}{name_here}{}{end}", &text[between(outer.end(), statement.end())])
        }
    };
    vec![spot.replace_statement(statement, &spot.lift(&code, statement.start()))]
}

/// What must stand before the expression after an arrow, once that is in a block.
fn value_keyword(spot: &Spot<'_>, body: &Body, selected: &Expression<'_>, statement: Element<'_>) -> &'static str {
    let mut outwards = selected.nodes.iter().rev().skip(1);
    let keyword = outwards.find_map(|&node| match node {
        Node::Stmt(stmt) if statement.kind() == ExprStmt && matches!(body[stmt].kind, StmtKind::Yield(..)) => {
            Some("yield ")
        }
        Node::Stmt(_) => Some(""),
        Node::Expr(expr) if matches!(body[expr].kind, ExprKind::Lambda(_)) => {
            Some(if spot.function_around(&selected.nodes)?.result == Ty::VOID { "" } else { "return " })
        }
        Node::Expr(_) => None,
    });
    keyword.unwrap_or_default()
}

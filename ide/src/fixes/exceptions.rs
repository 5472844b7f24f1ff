//! Declares or catches the checked exceptions that a statement leaves unhandled.

use bromo_analysis::body::{ExprKind, Node};
use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::Cause;
use bromo_analysis::types::{Ty, Types};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use crate::actions::naming;
use crate::actions::placement::braced;
use crate::actions::spot::{MEMBERS, Spot, nodes_to, span_of, written_type};
use crate::code::{between, offsets_of, range, range_of};
use crate::imports::Importer;
use crate::signature::Spelling;
use crate::{Action, TextEdit};

pub(super) fn fixes(spot: &Spot<'_>) -> Vec<Action> {
    let is_boundary = |it: Element<'_>| it.kind() == LambdaExpr || MEMBERS.contains(&it.kind());
    let Some(boundary) = spot.path.iter().rposition(|&it| is_boundary(it)) else { return Vec::new() };
    let (function, within) = (spot.path[boundary], &spot.path[boundary + 1..]);
    let statement = within.iter().copied().rfind(|it| it.kind().is_statement());
    let Some(code) = statement.or(within.first().copied()) else { return Vec::new() };
    let thrown = unhandled(spot, code);
    let surround = (statement.is_some() || function.kind() == LambdaExpr).then(|| surround(spot, code, &thrown));
    // One clause is for all that the method throws.
    [declare(spot, function, &unhandled(spot, function)), add_catch(spot, within, &thrown), surround.flatten()]
        .into_iter()
        .flatten()
        .collect()
}

/// Without those that another covers. What a nested lambda or class throws is its own affair.
fn unhandled(spot: &Spot<'_>, code: Element<'_>) -> Types {
    let owner = |spot: &Spot<'_>| spot.innermost(&[LambdaExpr, ClassBody]).map(range);
    let here = spot.mistakes.iter().filter(|it| range(code).contains_range(range_of(it.span)));
    let mut thrown = Types::new();
    for mistake in here.filter(|it| owner(&spot.at(range_of(it.span))) == owner(spot)) {
        if let Cause::Unhandled(ty) = mistake.cause
            && !thrown.iter().any(|&known| spot.cx.is_subtype(ty, known))
        {
            thrown.retain(|known| !spot.cx.is_subtype(*known, ty));
            thrown.push(ty);
        }
    }
    thrown
}

/// JLS 8.4.8.3: an override may throw only what the overridden method does.
fn declare(spot: &Spot<'_>, function: Element<'_>, thrown: &Types) -> Option<Action> {
    let (cx, block) =
        (spot.cx, function.child(Block).filter(|_| function.kind() != LambdaExpr && function.has(ParamList))?);
    let method = spot.function_around(&nodes_to(spot.inspection.body()?, innermost_node(spot)?))?.method?;
    let allows =
        |declared: &[Ty]| thrown.iter().all(|&ty| declared.iter().any(|&it| cx.is_subtype(ty, cx.erasure(it))));
    cx.overridden_in(method.id.class, method).iter().all(|it| allows(&it.ty.throws)).then_some(())?;
    let (mut importer, previous) = (spot.importer(), function.children().rfind(|it| it.end() <= block.start())?);
    let text =
        format!("{} {}", if previous.kind() == ThrowsClause { "," } else { " throws" }, importer.list(thrown, ", "));
    let edits = importer.edits().into_iter().chain([TextEdit::insert(previous.end(), text)]);
    Some(spot.fix(format!("Add `throws {}`", thrown.show(cx)), edits))
}

/// The clause goes last, since it may be for a superclass of what the others catch.
fn add_catch(spot: &Spot<'_>, within: &[Element<'_>], thrown: &[Ty]) -> Option<Action> {
    let guards = |pair: &&[Element<'_>]| pair[0].kind() == TryStmt && matches!(pair[1].kind(), Block | ResourceList);
    let statement = within.windows(2).rfind(guards)?[0];
    let (mut importer, last) =
        (spot.importer(), statement.children().rfind(|it| matches!(it.kind(), Block | CatchClause))?);
    let clause = spot.layout.fit(&catch_clause(spot, &mut importer, thrown)?, spot.layout.margin_at(statement.start()));
    Some(spot.fix("Add a `catch` clause", importer.edits().into_iter().chain([TextEdit::insert(last.end(), clause)])))
}

fn surround(spot: &Spot<'_>, code: Element<'_>, thrown: &[Ty]) -> Option<Action> {
    if code.has(ConstructorCall) || spot.parent(code).is_some_and(|it| MEMBERS.contains(&it.kind())) {
        return None;
    }
    let (body, mut importer, text) = (spot.inspection.body()?, spot.importer(), spot.lifted(range(code)));
    let (before, guarded) = match code.kind() {
        LocalVarStmt => split_declaration(spot, &mut importer, code).unwrap_or((String::new(), text)),
        ExprStmt if spot.parent(code).is_some_and(|it| it.has(Arrow)) => {
            let is_value = spot.innermost(&[SwitchStmt, SwitchExpr])?.kind() == SwitchExpr;
            (String::new(), if is_value { format!("yield {text}") } else { text })
        }
        kind if kind.is_statement() => (String::new(), text),
        _ => {
            let result = spot.function_around(&nodes_to(body, spot.expr_in(range(code))?.into()))?.result;
            (String::new(), format!("{}{text};", if result == Ty::VOID { "" } else { "return " }))
        }
    };
    let new = format!("{before}try {}{}", braced(&guarded), catch_clause(spot, &mut importer, thrown)?);
    Some(spot.fix(
        "Surround with `try` and `catch`",
        importer.edits().into_iter().chain([spot.replace_statement(code, &new)]),
    ))
}

/// Variables that are used later are declared before the `try` block, and assigned in it.
fn split_declaration(spot: &Spot<'_>, importer: &mut Importer<'_>, statement: Element<'_>) -> Option<(String, String)> {
    let (body, declaration) = (spot.inspection.body()?, statement.first()?);
    let later = &spot.text()[statement.end() as usize..spot.parent(statement)?.end() as usize];
    let names = || declaration.children_of(Declarator).filter_map(|it| Some((it.child(Ident)?, it.after(Eq))));
    names().any(|(name, _)| !offsets_of(name.text(), later).is_empty()).then_some(())?;
    let (mut declarations, mut assignments) = (String::new(), Vec::new());
    for (name, value) in names() {
        let ty = body.locals().filter(|(_, it)| it.name.span.start == name.start()).last()?.1.ty;
        let written = written_type(declaration).filter(|it| it.kind() != VarType && ty.element().is_none());
        let ty = written.map_or_else(|| importer.ty(ty), |it| it.text().to_owned());
        let modifiers = declaration.child(Modifiers).map(|it| spot.lifted(range(it)) + " ").unwrap_or_default();
        declarations += &format!("{modifiers}{ty} {};\n", name.text());
        assignments.extend(value.map(|value| {
            let creation = if value.kind() == ArrayInit { format!("new {ty} ") } else { String::new() };
            format!("{} = {creation}{};", name.text(), spot.lifted(range(value)))
        }));
    }
    Some((declarations, assignments.join("\n")))
}

/// It throws, so that no failure is hidden and whatever the `try` block assigns is assigned after it.
fn catch_clause(spot: &Spot<'_>, importer: &mut Importer<'_>, thrown: &[Ty]) -> Option<String> {
    let is_declared = |name: &str| {
        spot.inspection.body().is_some_and(|body| {
            body.locals().any(|(_, it)| it.name.name == name && is_in_scope(spot, it.name.span.start))
        })
    };
    let name = naming::unused("e", is_declared);
    let types: Vec<_> = thrown.iter().map(|&it| importer.ty(spot.cx.erasure(it))).collect();
    let handler = braced(&format!("throw new RuntimeException({name});"));
    (!types.is_empty()).then(|| format!(" catch ({} {name}) {handler}", types.join(" | ")))
}

/// Whether a variable that is declared at this offset could be in scope at the place.
fn is_in_scope(spot: &Spot<'_>, offset: u32) -> bool {
    let declared = spot.at(between(offset, offset + 1));
    let scope = declared.innermost(&[CatchClause, Block, LambdaExpr, MethodDecl, ConstructorDecl]);
    scope.is_some_and(|it| range(it).contains_range(spot.range))
}

fn innermost_node(spot: &Spot<'_>) -> Option<Node> {
    let (body, mut found) = (spot.inspection.body()?, None);
    body.for_each_node(&mut |node| {
        let is_implied = matches!(node, Node::Expr(it) if matches!(body[it].kind, ExprKind::This { .. }));
        if !is_implied && range_of(span_of(body, node)).contains_range(spot.range) {
            found = Some(node);
        }
    });
    found
}

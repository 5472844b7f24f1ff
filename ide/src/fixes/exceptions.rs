//! Declares or catches the checked exceptions that a statement leaves unhandled.

use bromo_analysis::body::{ExprKind, Node};
use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::Cause;
use bromo_analysis::types::{Ty, Types};
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{Element, ast, make};

use crate::Action;
use crate::actions::naming;
use crate::actions::spot::{MEMBERS, Spot, nodes_to, span_of};
use crate::code::{between, offsets_of, range_of};
use crate::imports::Importer;

pub(super) fn fixes(spot: &Spot<'_>) -> Vec<Action> {
    let is_boundary = |it: Element<'_>| it.kind() == LambdaExpr || MEMBERS.contains(&it.kind());
    let Some(boundary) = spot.path.iter().rposition(|&it| is_boundary(it)) else { return Vec::new() };
    let (function, within) = (spot.path[boundary], &spot.path[boundary + 1..]);
    let statement = within.iter().copied().rfind(|it| it.kind().is_statement());
    let Some(code) = statement.or(within.first().copied()) else { return Vec::new() };
    let thrown = unhandled(spot, code);
    if thrown.is_empty() {
        return Vec::from_iter(declare(spot, function, &unhandled(spot, function)));
    }
    let surround = (statement.is_some() || function.kind() == LambdaExpr).then(|| surround(spot, code, &thrown));
    // One clause is for all that the method throws.
    [declare(spot, function, &unhandled(spot, function)), add_catch(spot, within, &thrown), surround.flatten()]
        .into_iter()
        .flatten()
        .collect()
}

/// Without those that another covers. What a nested lambda or class throws is its own affair.
fn unhandled(spot: &Spot<'_>, code: Element<'_>) -> Types {
    let owner = |spot: &Spot<'_>| spot.innermost_of(&[LambdaExpr, ClassBody]).map(Element::range);
    let here = spot.mistakes.iter().filter(|it| code.range().contains_range(range_of(it.span)));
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
fn declare<'a>(spot: &Spot<'a>, function: Element<'a>, thrown: &Types) -> Option<Action> {
    let cx = spot.cx;
    let member = function.cast().filter(|it: &ast::Member| it.param_list().is_some())?;
    let method = spot.function_around(&nodes_to(spot.inspection.body()?, innermost_node(spot)?))?.method?;
    let allows =
        |declared: &[Ty]| thrown.iter().all(|&ty| declared.iter().any(|&it| cx.is_subtype(ty, cx.erasure(it))));
    cx.overridden_in(method.id.class, method).iter().all(|it| allows(&it.ty.throws)).then_some(())?;
    spot.fix(format!("Add `throws {}`", thrown.show(cx)), |editor, importer| {
        editor.add_thrown_types(member, importer.type_nodes(thrown))
    })
}

/// The clause goes last, since it may be for a superclass of what the others catch.
fn add_catch<'a>(spot: &Spot<'a>, within: &[Element<'a>], thrown: &[Ty]) -> Option<Action> {
    let guarded = within.windows(2).filter(|pair| matches!(pair[1].kind(), Block | ResourceList));
    let statement: ast::TryStmt = guarded.rev().find_map(|pair| pair[0].cast())?;
    spot.fix("Add a `catch` clause", |editor, importer| {
        editor.add_catch_clause(statement, catch_clause(spot, importer, thrown))
    })
}

/// `code` is a statement, or the expression that is a lambda's body.
fn surround<'a>(spot: &Spot<'a>, code: Element<'a>, thrown: &[Ty]) -> Option<Action> {
    if code.has(ConstructorCall) || code.parent().is_some_and(|it| MEMBERS.contains(&it.kind())) {
        return None;
    }
    let whole = as_statement(spot, code)?;
    spot.fix("Surround with `try` and `catch`", |editor, importer| {
        let split = code.cast().and_then(|it| split_declaration(spot, importer, it));
        let (mut statements, guarded) = split.unwrap_or((Vec::new(), vec![whole]));
        statements.push(make::try_stmt(guarded, catch_clause(spot, importer, thrown)));
        editor.replace_with_statements(code, statements);
    })
}

/// What does the same as `code` once it is in a block.
fn as_statement(spot: &Spot<'_>, code: Element<'_>) -> Option<make::Stmt> {
    if let Some(value) = code.cast::<ast::Expr>() {
        let nodes = nodes_to(spot.inspection.body()?, spot.expr_in(code.range())?.into());
        let is_void = spot.function_around(&nodes)?.result == Ty::VOID;
        return Some(if is_void { make::expr_stmt(value.into()) } else { make::return_stmt(Some(value.into())) });
    }
    let is_yielded = code.parent_as().is_some_and(ast::SwitchCase::is_rule)
        && spot.innermost_of(&[SwitchStmt, SwitchExpr])?.kind() == SwitchExpr;
    match code.cast()? {
        ast::Stmt::ExprStmt(statement) if is_yielded => Some(make::yield_stmt(statement.expr()?.into())),
        statement => Some(statement.into()),
    }
}

/// Variables that are used later are declared before the `try` block, and assigned in it.
fn split_declaration(
    spot: &Spot<'_>,
    importer: &mut Importer<'_>,
    statement: ast::LocalVarStmt<'_>,
) -> Option<(Vec<make::Stmt>, Vec<make::Stmt>)> {
    let (body, declaration) = (spot.inspection.body()?, statement.decl()?);
    let later = &spot.text()[between(statement.end(), statement.parent()?.end())];
    let variables = || declaration.declarators().filter_map(|it| Some((it.name_token()?, it.initializer())));
    variables().find(|(name, _)| !offsets_of(name.text(), later).is_empty())?;
    let (mut declarations, mut assignments) = (Vec::new(), Vec::new());
    for (name, value) in variables() {
        let ty = body.locals().filter(|(_, it)| it.name.span.start == name.start()).last()?.1.ty;
        let written = declaration.ty().filter(|it| it.kind() != VarType && ty.element().is_none());
        let ty = written.map_or_else(|| importer.type_node(ty), Into::into);
        let modifiers = declaration.modifiers().map(Into::into).unwrap_or_default();
        declarations.push(make::local(modifiers, ty.clone(), name.text(), None));
        let value = value.map(|it| make::standing_alone(it.into(), || ty));
        assignments.extend(value.map(|value| make::expr_stmt(make::assign(make::name(name.text()), value))));
    }
    Some((declarations, assignments))
}

/// It throws, so that no failure is hidden and whatever the `try` block assigns is assigned after it.
fn catch_clause(spot: &Spot<'_>, importer: &mut Importer<'_>, thrown: &[Ty]) -> make::CatchClause {
    let is_declared = |name: &str| {
        spot.inspection.body().is_some_and(|body| {
            body.locals().any(|(_, it)| it.name.name == name && is_in_scope(spot, it.name.span.start))
        })
    };
    let name = naming::unused("e", is_declared);
    let types = thrown.iter().map(|&it| importer.type_node(spot.cx.erasure(it))).collect();
    let wrapped = make::new_object(make::ty("RuntimeException"), [make::name(&name)]);
    make::catch_clause(types, &name, vec![make::throw_stmt(wrapped)])
}

/// Whether a variable that is declared at this offset could be in scope at the place.
fn is_in_scope(spot: &Spot<'_>, offset: u32) -> bool {
    let declared = spot.at(between(offset, offset + 1));
    let scope = declared.innermost_of(&[CatchClause, Block, LambdaExpr, MethodDecl, ConstructorDecl]);
    scope.is_some_and(|it| it.range().contains_range(spot.range))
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

//! Gives an expression a field, or makes a field of a local variable. The field is assigned where the value is computed now.

use bromo_analysis::body::{Body, LocalId, StmtKind};
use bromo_analysis::name::Name;
use bromo_analysis::names::Lookup;
use bromo_analysis::tree::ClassKind;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::SyntaxKind::{FinalKw, PrivateKw, StaticKw};
use bromo_syntax::edit::{Position, SyntaxEditor};
use bromo_syntax::{Element, ast, make};

use super::extract_variable::{Hoisting, declare, hoisting, statement_around, use_of_value};
use super::naming::{self, Names};
use super::rehearsal::Intent;
use super::spot::{MEMBERS, Spot, scope_within};
use super::{Action, ActionKind, Outcome, require, selection};
use crate::code::{offsets_of, range_of};
use crate::imports::Importer;

const SHARED: &str = "which all calls then share";

pub(super) fn offer(spot: &Spot<'_>) -> Option<Action> {
    let body = spot.inspection.body()?;
    of_variable(spot, body).or_else(|| of_expression(spot, body))
}

fn of_expression(spot: &Spot<'_>, body: &Body) -> Option<Action> {
    let (cx, selected) = (spot.cx, selection::expression(spot, body)?);
    let (spot, expr) = (&spot.at(selected.written.range()), &body[selected.id]);
    let (statement, class) = (statement_around(*selected.written)?, spot.class()?);
    if expr.ty == Ty::VOID || expr.ty == Ty::NULL {
        return None;
    }
    let scope = scope_within(cx, class)?;
    let name = naming::unused(
        &Names::around(spot.outermost_member()?).fresh(&naming::for_extracted(spot, body, &selected)),
        |name| {
            !matches!(cx.lookup_variable(&scope, Name::new(name)), Lookup::Absent)
                || body.locals().any(|(_, it)| it.name.name == name)
        },
    );
    let is_constant = expr.constant.is_some();
    let title = match hoisting(spot, body, &selected, statement) {
        _ if is_constant => "Extract field".to_owned(),
        Hoisting::Unnoticed => format!("Extract field, {SHARED}"),
        Hoisting::Earlier => format!("Extract field, {SHARED} and which is assigned before the rest of the statement"),
        Hoisting::Once => format!("Extract field, {SHARED} and which is always assigned once, before the statement"),
    };
    let outcome = require(!expr.ty.has_error(), "The expression has an error").and_then(|()| {
        with_field(spot, class, &name, (expr.ty, is_constant.then(|| selected.written.into())), |editor, _| {
            if is_constant {
                return editor.replace_expr(selected.outer, make::name(&name));
            }
            let value = make::standing_alone(selected.written.into(), || spot.importer().type_node(expr.ty));
            let assignment = make::expr_stmt(make::assign(make::name(&name), value));
            declare(
                editor,
                statement,
                use_of_value(spot, body, &selected, statement),
                selected.outer,
                assignment,
                make::name(&name),
            );
        })
    });
    Some(spot.refactoring(ActionKind::ExtractField, title, outcome).naming(&name))
}

/// With the cursor on the name of the only variable of a statement.
fn of_variable(spot: &Spot<'_>, body: &Body) -> Option<Action> {
    let declarator: ast::Declarator = spot.innermost()?;
    let name = declarator.name_token().filter(|it| it.range().contains_range(spot.range))?;
    let statement: ast::LocalVarStmt = declarator.parent()?.parent_as()?;
    let is_it = |local: LocalId| range_of(body[local].name.span) == name.range();
    let local = body.stmts().find_map(|(_, it)| {
        if let StmtKind::Local(local, _) = it.kind
            && is_it(local)
        {
            Some(local)
        } else {
            None
        }
    })?;
    let (class, ty, text) = (spot.class()?, body[local].ty, name.text());
    let is_free =
        matches!(spot.cx.lookup_variable(&scope_within(spot.cx, class)?, body[local].name.name), Lookup::Absent);
    let outcome = require(statement.decl()?.declarators().count() == 1, "The statement declares other variables too")
        .and(require(
            is_free && offsets_of(text, spot.text()).len() > 1,
            "A field has that name already, or the variable is never used",
        ))
        .and_then(|()| {
            with_field(spot, class, text, (ty, None), |editor, importer| match declarator.initializer() {
                Some(value) => {
                    let value = make::standing_alone(value.into(), || importer.type_node(ty));
                    editor.replace(*statement, make::expr_stmt(make::assign(make::name(text), value)));
                }
                None => editor.remove(*statement),
            })
        });
    Some(spot.refactoring(ActionKind::ExtractField, format!("Convert `{text}` to a field, {SHARED}"), outcome))
}

/// Declares the field, which is final if it has a value, and makes a change that uses it.
fn with_field<'a>(
    spot: &Spot<'a>,
    class: ClassId,
    name: &str,
    (ty, value): (Ty, Option<make::Expr>),
    change: impl FnOnce(&mut SyntaxEditor<'a>, &mut Importer<'a>),
) -> Outcome {
    let member = spot.innermost_of(MEMBERS).ok_or("The code is not inside a method, an initializer or a field")?;
    let (holder, is_static): (Element<'a>, _) = (member.parent().unwrap_or(member), spot.is_static_in(member));
    require(!spot.cx.class(class).is_interface(), "An interface can have only constants")?;
    require(
        is_static || spot.cx.class(class).kind != ClassKind::Record,
        "A record can have no further instance field",
    )?;
    let keywords = [Some(PrivateKw), is_static.then_some(StaticKw), value.is_some().then_some(FinalKw)];
    // JLS 8.3.3: an initializer can name only the fields before it.
    let is_initializer = member.cast::<ast::MethodDecl>().is_none() && member.cast::<ast::ConstructorDecl>().is_none();
    spot.rehearsed(Intent::Introduce(name), |editor, importer| {
        let field =
            make::field_decl(make::modifiers(keywords.into_iter().flatten()), importer.type_node(ty), name, value);
        editor.add_members(holder, if is_initializer { Position::First } else { Position::AfterFields }, vec![field]);
        change(editor, importer);
    })
}

//! Removes an import, a variable or a private member that nothing uses. What its initializer does is kept.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use crate::actions::spot::Spot;
use crate::code::{between, range, walk};
use crate::{Action, TextEdit};

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let unused = spot.innermost(&[ImportDecl, Declarator, MethodDecl, ClassDecl])?;
    let edit = match unused.kind() {
        ImportDecl => return Some(spot.fix("Remove the import", [spot.remove(range(unused))]).preferred_if(true)),
        Declarator => {
            let declaration = spot.innermost(&[LocalVarStmt, ForInit, FieldDecl])?;
            match unused.after(Eq).filter(|&value| does_something(value)) {
                None => spot.remove_declarator(unused, with_comment(declaration))?,
                Some(value) => {
                    let is_alone =
                        declaration.kind() == LocalVarStmt && spot.parent(unused)?.children_of(Declarator).count() == 1;
                    (is_alone && is_action(value))
                        .then(|| TextEdit::replace(between(declaration.start(), value.start()), ""))?
                }
            }
        }
        _ => spot.remove(with_comment(unused)),
    };
    Some(spot.fix(format!("Remove `{}`", unused.child(Ident)?.text()), [edit]))
}

fn with_comment(declaration: Element<'_>) -> TextRange {
    between(declaration.doc_comment().map_or(declaration.start(), |it| it.start), declaration.end())
}

/// JLS 14.8: an expression that can be a statement.
fn is_action(expr: Element<'_>) -> bool {
    matches!(expr.kind(), CallExpr | NewExpr | AssignExpr) || expr.has(PlusPlus) || expr.has(MinusMinus)
}

/// Creating an object that is then dropped is taken to do nothing but evaluate the arguments.
fn does_something(expr: Element<'_>) -> bool {
    let mut found = false;
    walk(expr, |it| {
        found |= is_action(it) && it.kind() != NewExpr;
        !matches!(it.kind(), LambdaExpr | ClassBody)
    });
    found
}

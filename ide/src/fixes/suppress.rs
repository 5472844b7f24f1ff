//! Puts `@SuppressWarnings` on the nearest declaration around a warning.

use bromo_project::options::Lint;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{Element, ast, make};

use crate::actions::spot::Spot;
use crate::{Action, Diagnostic, Severity};

pub(super) fn fix(spot: &Spot<'_>, warning: &Diagnostic) -> Option<Action> {
    let key = match warning.severity {
        Severity::Error | Severity::Note | Severity::HeldBack => return None,
        Severity::Unused => "unused",
        // The lexer gives its warnings before any annotation is read.
        Severity::Warning | Severity::Summarized => warning.lint.filter(|&it| it != Lint::TextBlocks)?.key(),
    };
    let declaration = spot.innermost_of(&[LocalVarStmt, FieldDecl, MethodDecl, ConstructorDecl, ClassDecl])?;
    let modifiers = declaration.child(LocalVarDecl).unwrap_or(declaration).children().find_map(Element::cast);
    let annotation =
        modifiers.into_iter().flat_map(ast::Modifiers::annotations).find(|it| it.is_named("SuppressWarnings"));
    let keys = match annotation {
        Some(annotation) => Some(annotation.annotation_arg_list()?.args().next()?.value()?),
        None => None,
    };
    spot.fix(format!("Suppress `{key}` warnings here"), |editor, _| match keys {
        Some(ast::Expr::ArrayInit(keys)) => editor.append_item(*keys, make::string(key)),
        Some(only) => editor.replace_expr(only, make::array_init([only.into(), make::string(key)])),
        None => editor.insert_before(declaration, make::annotation("SuppressWarnings", Some(make::string(key)))),
    })
}

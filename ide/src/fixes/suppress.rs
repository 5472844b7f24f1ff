//! Puts `@SuppressWarnings` on the nearest declaration around a warning.

use bromo_project::options::Lint;
use bromo_syntax::SyntaxKind::*;
use bromo_syntax::flat::Element;

use crate::actions::spot::Spot;
use crate::code::range;
use crate::{Action, Diagnostic, Severity, TextEdit};

pub(super) fn fix(spot: &Spot<'_>, warning: &Diagnostic) -> Option<Action> {
    let key = match warning.severity {
        Severity::Error | Severity::Note | Severity::HeldBack => return None,
        Severity::Unused => "unused",
        // The lexer gives its warnings before any annotation is read.
        Severity::Warning | Severity::Summarized => warning.lint.filter(|&it| it != Lint::TextBlocks)?.key(),
    };
    let declaration = spot.innermost(&[LocalVarStmt, FieldDecl, MethodDecl, ConstructorDecl, ClassDecl])?;
    let modifiers = declaration.child(LocalVarDecl).unwrap_or(declaration).child(Modifiers);
    let is_suppression =
        |it: &Element<'_>| it.child(QualifiedName).is_some_and(|it| it.text().ends_with("SuppressWarnings"));
    let edit = match modifiers.and_then(|it| it.children_of(Annotation).find(is_suppression)) {
        Some(annotation) => {
            let value = annotation.child(AnnotationArgList)?.child(AnnotationArg)?.children().next_back()?;
            match value.children().rfind(|it| !it.is_token()) {
                _ if value.kind() != ArrayInit => {
                    TextEdit::replace(range(value), format!("{{{}, \"{key}\"}}", value.text()))
                }
                Some(last) => TextEdit::insert(last.end(), format!(", \"{key}\"")),
                None => TextEdit::replace(range(value), format!("\"{key}\"")),
            }
        }
        None => spot.annotate(declaration, &format!("@SuppressWarnings(\"{key}\")")),
    };
    Some(spot.fix(format!("Suppress `{key}` warnings here"), [edit]))
}

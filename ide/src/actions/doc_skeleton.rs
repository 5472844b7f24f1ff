//! A doc comment with the tags that a declaration calls for.

use bromo_syntax::SyntaxKind::{ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, MethodDecl};

use super::spot::Spot;
use super::{Action, ActionKind};
use crate::fixes::doc_tags::expected_tags;

pub(super) fn generate(spot: &Spot<'_>) -> Option<Action> {
    let declaration = spot.header_of(&[ClassDecl, MethodDecl, ConstructorDecl, FieldDecl, EnumConstant]);
    let declaration = declaration.filter(|it| it.doc_comment().is_none())?;
    let edits = spot.edit(|editor, _| editor.add_doc_comment(declaration, &expected_tags(declaration)))?;
    Some(spot.action(ActionKind::GenerateDoc, "Generate a doc comment", edits))
}

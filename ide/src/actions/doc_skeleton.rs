//! A doc comment with the tags that a declaration calls for.

use bromo_syntax::SyntaxKind::{ClassDecl, ConstructorDecl, EnumConstant, FieldDecl, MethodDecl};

use super::spot::Spot;
use super::{Action, ActionKind};
use crate::TextEdit;
use crate::fixes::doc_tags::expected_tags;

pub(super) fn generate(spot: &Spot<'_>) -> Option<Action> {
    let declaration = spot.header_of(&[ClassDecl, MethodDecl, ConstructorDecl, FieldDecl, EnumConstant]);
    let declaration = declaration.filter(|it| it.doc_comment().is_none())?;
    let tags: String = expected_tags(declaration).iter().map(|tag| format!(" * {tag}\n")).collect();
    let margin = spot.layout.margin_at(declaration.start());
    let comment = spot.layout.fit(&format!("/**\n *\n{tags} */\n"), margin) + margin;
    Some(spot.action(
        ActionKind::GenerateDoc,
        "Generate a doc comment",
        [TextEdit::insert(declaration.start(), comment)],
    ))
}

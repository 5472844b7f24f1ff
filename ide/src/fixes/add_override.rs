//! Marks a method that overrides another with `@Override`.

use bromo_analysis::symbols::Symbol;
use bromo_syntax::SyntaxKind::{ClassBody, MethodDecl};
use bromo_syntax::{ast, make};

use crate::Action;
use crate::actions::spot::Spot;

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let (cx, class) = (spot.cx, spot.class()?);
    let declaration: ast::MethodDecl = spot.header_of(&[MethodDecl, ClassBody])?.cast()?;
    let name = declaration.name_token()?;
    let mut namesakes = cx.members(class).methods.iter().filter(|it| it.name == name.text());
    let method =
        namesakes.find(|it| cx.locate(Symbol::Method(it.id)).is_some_and(|it| it.span.start == name.start()))?;
    let is_marked = cx.annotation(Symbol::Method(method.id), "java/lang/Override").is_some();
    if is_marked || cx.overridden_in(class, method).is_empty() {
        return None;
    }
    spot.fix("Add `@Override`", |editor, _| editor.insert_before(*declaration, make::annotation("Override", None)))
}

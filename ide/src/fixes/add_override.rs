//! Marks a method that overrides another with `@Override`.

use bromo_analysis::symbols::Symbol;
use bromo_syntax::SyntaxKind::{ClassBody, Ident, MethodDecl};

use crate::Action;
use crate::actions::spot::Spot;

pub(super) fn fix(spot: &Spot<'_>) -> Option<Action> {
    let (cx, class) = (spot.cx, spot.class()?);
    let declaration = spot.header_of(&[MethodDecl, ClassBody]).filter(|it| it.kind() == MethodDecl)?;
    let name = declaration.child(Ident)?;
    let mut namesakes = cx.members(class).methods.iter().filter(|it| it.name == name.text());
    let method =
        namesakes.find(|it| cx.locate(Symbol::Method(it.id)).is_some_and(|it| it.span.start == name.start()))?;
    let is_marked = cx.annotation(Symbol::Method(method.id), "java/lang/Override").is_some();
    (!is_marked && !cx.overridden_in(class, method).is_empty())
        .then(|| spot.fix("Add `@Override`", [spot.annotate(declaration, "@Override")]))
}

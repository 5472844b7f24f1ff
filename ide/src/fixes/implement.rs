//! Implements the abstract methods that a class inherits.

use bromo_analysis::inspect::Mistake;
use bromo_analysis::symbols::Method;
use bromo_syntax::SyntaxKind::{ClassBody, ClassDecl, EnumConstant, NewExpr};

use crate::actions::placement::Position;
use crate::actions::spot::Spot;
use crate::code::between;
use crate::{Action, ActionKind, skeleton};

pub(super) fn fix(spot: &Spot<'_>, mistake: &Mistake) -> Option<Action> {
    let caret = spot.at(between(mistake.span.caret, mistake.span.caret + 1));
    let members = caret.innermost(&[ClassDecl, NewExpr, EnumConstant])?.child(ClassBody)?;
    let (cx, class) = (spot.cx, spot.at(between(members.start(), members.start() + 1)).class()?);
    let type_of = |method: &Method| cx.method_type(cx.this_type(class), method);
    // One method answers for all that have its signature, and must have the most specific result.
    let mut methods: Vec<&Method> = Vec::new();
    for method in cx.unimplemented_methods(class).into_iter().filter(|it| it.class != class).map(|it| cx.method(it)) {
        let is_alike =
            |it: &&mut &Method| it.name == method.name && cx.are_override_equivalent(&type_of(it), &type_of(method));
        match methods.iter_mut().find(is_alike) {
            Some(known) if cx.return_substitutable(&type_of(known), &type_of(method)).is_none() => *known = method,
            Some(_) => {}
            None => methods.push(method),
        }
    }
    let title = match methods[..] {
        [] => return None,
        [only] => format!("Implement `{}`", only.name),
        _ => format!("Implement {} methods", methods.len()),
    };
    let edits = spot.add_members(class, Position::Last, |importer| {
        Some(methods.iter().map(|it| skeleton::overriding(cx, importer, class, it)).collect::<Vec<_>>().join("\n\n"))
    })?;
    Some(Action::new(ActionKind::QuickFix, title, edits).preferred_if(true))
}

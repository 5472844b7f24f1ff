//! Implements the abstract methods that a class inherits.

use bromo_analysis::Context;
use bromo_analysis::inspect::Mistake;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::MethodType;
use bromo_syntax::SyntaxKind::{ClassBody, ClassDecl, EnumConstant, NewExpr};
use bromo_syntax::edit::Position;

use crate::actions::spot::Spot;
use crate::code::between;
use crate::reading::Declarations;
use crate::{Action, ActionKind, skeleton};

pub(super) fn fix(spot: &Spot<'_>, mistake: &Mistake) -> Option<Action> {
    let caret = spot.at(between(mistake.span.caret, mistake.span.caret + 1));
    let members = caret.innermost_of(&[ClassDecl, NewExpr, EnumConstant])?.child(ClassBody)?;
    let (cx, class) = (spot.cx, spot.at(between(members.start(), members.start() + 1)).class()?);
    let type_of = |method: &Method| cx.method_type(cx.this_type(class), method);
    // One method answers for all that have its signature, and must have the most specific result and exceptions.
    let mut methods: Vec<&Method> = Vec::new();
    for method in cx.unimplemented_methods(class).into_iter().filter(|it| it.class != class).map(|it| cx.method(it)) {
        let is_alike =
            |it: &&mut &Method| it.name == method.name && cx.are_override_equivalent(&type_of(it), &type_of(method));
        match methods.iter_mut().find(is_alike) {
            Some(known) if !can_answer_for(cx, &type_of(known), &type_of(method)) => *known = method,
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
        let mut declarations = Declarations::new(spot.file.snapshot);
        methods.iter().map(|it| skeleton::overriding(cx, importer, &mut declarations, class, it)).collect()
    })?;
    Some(Action::new(ActionKind::QuickFix, title, edits).preferred_if(true))
}

fn can_answer_for(cx: &Context<'_>, method: &MethodType, other: &MethodType) -> bool {
    cx.return_substitutable(method, other).is_some()
        && (cx.return_substitutable(other, method).is_none()
            || method.throws.iter().all(|&ty| other.throws.iter().any(|&it| cx.is_subtype(ty, it))))
}

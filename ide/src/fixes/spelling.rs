//! Corrects a name to a similar one that is in scope.

use bromo_analysis::inspect::{Cause, Focus, Mistake};

use super::unresolved::{self, Unresolved};
use crate::Action;
use crate::actions::spot::Spot;

pub(super) fn fixes<'a>(
    spot: &Spot<'a>,
    name: &Unresolved<'a>,
    mistake: &Mistake,
    focus: Option<&Focus>,
) -> Vec<Action> {
    let suggested = if let Cause::Misspelled(similar) = mistake.cause { Some(similar) } else { None };
    // Before a dot, the error speaks only of variables or packages.
    let class =
        focus.filter(|_| name.may_be_class()).and_then(|it| spot.inspection.similar_type_name(&it.scope, name.name()));
    // The same slip elsewhere in the same code has the same remedy.
    let others = spot.mistakes.iter().filter(|it| it.code == mistake.code).filter_map(|it| unresolved::name(spot, it));
    let tokens: Vec<_> = others.map(|it| it.token).filter(|it| it.text() == name.text()).chain([name.token]).collect();
    let fix = |similar: &str| {
        spot.fix(format!("Change to `{similar}`"), |editor, _| tokens.iter().for_each(|&it| editor.rename(it, similar)))
    };
    suggested.into_iter().chain(class).filter_map(fix).collect()
}

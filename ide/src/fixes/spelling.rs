//! Corrects a name to a similar one that is in scope.

use bromo_analysis::inspect::{Cause, Focus, Mistake};

use super::unresolved::Unresolved;
use crate::actions::spot::Spot;
use crate::code::range;
use crate::{Action, TextEdit};

pub(super) fn fixes(spot: &Spot<'_>, name: &Unresolved<'_>, mistake: &Mistake, focus: Option<&Focus>) -> Vec<Action> {
    let suggested = if let Cause::Misspelled(similar) = mistake.cause { Some(similar) } else { None };
    // Before a dot, the error speaks only of variables or packages.
    let class =
        focus.filter(|_| name.may_be_class()).and_then(|it| spot.inspection.similar_type_name(&it.scope, name.name()));
    let fix = |similar| spot.fix(format!("Change to `{similar}`"), [TextEdit::replace(range(name.token), similar)]);
    suggested.into_iter().chain(class).map(fix).collect()
}

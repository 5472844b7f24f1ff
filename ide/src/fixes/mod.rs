//! Quick fixes. Each works from an error's code, place and typed particulars, or from the declaration at the cursor.

mod add_override;
mod cast;
mod change_type;
mod create_class;
mod create_member;
mod create_variable;
pub(crate) mod doc_tags;
mod exceptions;
mod implement;
pub(crate) mod import;
mod initialize;
mod missing_cases;
mod remove_unused;
mod serial_version;
mod spelling;
mod suppress;
pub(crate) mod unresolved;

use bromo_analysis::inspect::{Cause, Mistake};
use bromo_project::DiagnosticKind as Kind;
use bromo_syntax::TextRange;

use crate::actions::spot::Spot;
use crate::code::range_of;
use crate::{Action, Diagnostic, Severity};

/// A selection can hold any number of problems, and a menu cannot.
const MOST_PROBLEMS: usize = 8;

pub(crate) fn all(spot: &Spot<'_>, warnings: &[Diagnostic]) -> Vec<Action> {
    let mut actions = Vec::new();
    let mut add = |code: &str, range, fixes: Vec<Action>| {
        actions.extend(fixes.into_iter().map(|fix| Action { mends: Some((code.to_owned(), range)), ..fix }));
    };
    for mistake in nearest(spot, spot.mistakes, |it| range_of(it.span)) {
        let range = range_of(mistake.span);
        add(mistake.code, range, of_error(&spot.at(range), mistake));
    }
    for warning in nearest(spot, warnings, |it| it.range) {
        add(&warning.code, warning.range, of_warning(&spot.at(warning.range), warning));
    }
    actions
        .extend(missing_cases::fix(spot).into_iter().chain(add_override::fix(spot)).chain(serial_version::fix(spot)));
    actions.extend(doc_tags::fixes(spot));
    actions
}

/// The problems that touch the place, or else those that begin on its line.
fn nearest<'a, T>(spot: &Spot<'_>, problems: &'a [T], range: impl Fn(&T) -> TextRange) -> Vec<&'a T> {
    let touches = |it: &&T| range(it).intersect(spot.range).is_some();
    let line = spot.layout.line_start(spot.start());
    let is_on_line = |it: &&T| spot.layout.line_start(range(it).start().into()) == line;
    match problems.iter().any(|it| touches(&it)) {
        true => problems.iter().filter(touches).take(MOST_PROBLEMS).collect(),
        false => problems.iter().filter(is_on_line).take(MOST_PROBLEMS).collect(),
    }
}

fn of_error(spot: &Spot<'_>, mistake: &Mistake) -> Vec<Action> {
    if let Some(name) = unresolved::name(spot, mistake) {
        return unresolved::fixes(spot, &name, mistake);
    }
    match (mistake.cause, Kind::of(mistake.code)) {
        (Cause::Unhandled(_), _) => exceptions::fixes(spot),
        (Cause::Unassigned(name), _) => Vec::from_iter(initialize::fix(spot, name)),
        (Cause::Mismatch { from, to }, _) => {
            cast::fix(spot, from, to).into_iter().chain(change_type::fix(spot)).collect()
        }
        (_, Kind::IncompatibleTypes) => Vec::from_iter(change_type::fix(spot)),
        (_, Kind::UnimplementedMethod) => Vec::from_iter(implement::fix(spot, mistake)),
        (_, Kind::InapplicableMethod) => Vec::from_iter(create_member::constructor(spot)),
        (_, Kind::MissingCases) => missing_cases::fix(spot)
            .map(|it| it.preferred_if(true))
            .into_iter()
            .chain(missing_cases::default(spot))
            .collect(),
        _ => Vec::new(),
    }
}

fn of_warning(spot: &Spot<'_>, warning: &Diagnostic) -> Vec<Action> {
    let fix = match warning.kind() {
        _ if warning.severity == Severity::Unused => remove_unused::fix(spot),
        Kind::MissingSerialVersion => serial_version::fix(spot),
        Kind::DocumentedButNotThrown => doc_tags::remove_at_cursor(spot),
        _ => None,
    };
    fix.into_iter().chain(suppress::fix(spot, warning)).collect()
}

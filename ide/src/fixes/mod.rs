//! Quick fixes. Each works from an error's code, place and typed particulars, or from the declaration at the cursor.

mod add_new;
mod add_override;
mod add_return;
mod arguments;
mod cast;
mod change_type;
mod create_class;
mod create_member;
mod create_variable;
pub(crate) mod declaration;
pub(crate) mod doc_tags;
mod exceptions;
mod file_name;
mod implement;
pub(crate) mod import;
mod initialize;
mod missing_cases;
mod modifiers;
mod overriding;
mod parameters;
mod remove_unused;
mod serial_version;
mod spelling;
mod suppress;
mod trial;
mod unattended;
pub(crate) mod unresolved;

use bromo_analysis::inspect::{Cause, Mistake};
use bromo_project::DiagnosticKind as Kind;
use bromo_syntax::TextRange;
use bromo_syntax::layout::{Layout, rest_of_line};
pub use unattended::{FixScope, Fixed};

use crate::actions::spot::Spot;
use crate::code::range_of;
use crate::{Action, Diagnostic, File, Severity};

/// A selection can hold any number of problems, and a menu cannot.
const MOST_PROBLEMS: usize = 8;

pub(crate) fn all(spot: &Spot<'_>, warnings: &[Diagnostic]) -> Vec<Action> {
    let mut actions = Vec::new();
    let mut add = |code: &str, range, fixes: Vec<Action>| {
        actions.extend(fixes.into_iter().map(|fix| Action { mends: Some((code.to_owned(), range)), ..fix }));
    };
    for mistake in nearest(spot, spot.mistakes, |it| range_of(it.span)) {
        let range = range_of(mistake.span);
        let fixes = of_error(&spot.at(range), mistake);
        add(mistake.code, range, trial::best(spot.file, (mistake.code, mistake.span.caret), fixes));
    }
    for warning in nearest(spot, warnings, |it| it.range) {
        add(&warning.code, warning.range, of_warning(&spot.at(warning.range), warning));
    }
    actions
        .extend(missing_cases::fix(spot).into_iter().chain(add_override::fix(spot)).chain(serial_version::fix(spot)));
    actions.extend(doc_tags::fixes(spot));
    actions.extend(harmless(spot, file_name::of_package(spot)));
    actions
}

/// For the first syntax error on the line.
pub(crate) fn of_syntax(file: File<'_>, offset: u32) -> Vec<Action> {
    let (parse, start) = (file.parse(), Layout::of(file.text()).line_start(offset));
    let end = start + rest_of_line(file.text(), start).len() as u32;
    let Some(error) = parse.errors().iter().find(|it| (start..=end).contains(&it.caret.into())) else {
        return Vec::new();
    };
    let fixes = trial::best(file, (error.code(), error.caret.into()), add_new::fixes(file, &parse, start, end));
    fixes.into_iter().map(|fix| Action { mends: Some((error.code().to_owned(), error.range)), ..fix }).collect()
}

fn harmless(spot: &Spot<'_>, fixes: Option<Vec<Action>>) -> Vec<Action> {
    fixes.into_iter().flatten().filter(|fix| trial::causes_no_error(spot.file, fix)).collect()
}

/// The problems that touch the place, or else those that begin on its line.
fn nearest<'a, T>(spot: &Spot<'_>, problems: &'a [T], range: impl Fn(&T) -> TextRange) -> Vec<&'a T> {
    let touches = |it: &&T| range(it).intersect(spot.range).is_some();
    let (layout, line) = (spot.layout(), spot.layout().line_start(spot.start()));
    let is_on_line = |it: &&T| layout.line_start(range(it).start().into()) == line;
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
        (Cause::Unassigned(name), _) => initialize::fixes(spot, name),
        (Cause::Mismatch { from, to }, _) => {
            let mut fixes = Vec::from_iter(cast::fix(spot, from, to).into_iter().chain(change_type::of_target(spot)));
            fixes.extend(change_type::of_sources(spot, spot.range, from, to));
            fixes.extend(arguments::of_argument(spot));
            fixes
        }
        (_, Kind::IncompatibleTypes) => {
            change_type::of_target(spot).into_iter().chain(arguments::of_argument(spot)).collect()
        }
        (_, Kind::UnimplementedMethod) => {
            implement::fix(spot, mistake).into_iter().chain(overriding::of_class(spot)).collect()
        }
        (_, Kind::InapplicableMethod | Kind::InapplicableDiamond) => {
            arguments::of_call(spot).into_iter().chain(create_member::constructor(spot)).collect()
        }
        (_, Kind::InvalidOverride) => overriding::of_method(spot),
        (_, Kind::OverridesNothing) => {
            overriding::of_method(spot).into_iter().chain(overriding::remove_annotation(spot)).collect()
        }
        (_, Kind::NonStaticReference | Kind::UsedBeforeSuper) => modifiers::for_static_context(spot),
        (_, Kind::AccessDenied | Kind::NotPublic) => modifiers::widen_access(spot),
        (_, Kind::FinalAssigned | Kind::FinalAssignedAgain) => Vec::from_iter(modifiers::remove_final(spot)),
        (_, Kind::ModifierNotAllowed) => modifiers::remove_each(spot),
        (_, Kind::MisplacedBody) => modifiers::allow_body(spot),
        (_, Kind::SealingUndecided) => modifiers::decide_sealing(spot),
        (_, Kind::NotPermitted) => Vec::from_iter(modifiers::add_to_permits(spot)),
        (_, Kind::MissingReturn) => add_return::fixes(spot).unwrap_or_default(),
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
        // It is found with the file's header, which is another part than the class.
        Kind::ClassInWrongFile => return harmless(spot, file_name::of_class(spot)),
        Kind::MissingSerialVersion => serial_version::fix(spot),
        Kind::DocumentedButNotThrown => doc_tags::remove_at_cursor(spot),
        _ => None,
    };
    fix.into_iter().chain(suppress::fix(spot, warning)).collect()
}

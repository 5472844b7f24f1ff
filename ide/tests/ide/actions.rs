//! How any action is tested.

use bromo_driver::Severity;
use bromo_ide::{Action, ActionKind, Answer, Cancellation, Edits, Stop};
use expect_test::Expect;

use crate::fixture::Fixture;

pub(crate) fn find(fixture: &Fixture, title: &str) -> Result<Action, Vec<String>> {
    let (file, cancellation) = (fixture.file(), Cancellation::default());
    let warnings = fixture.view().diagnostics(file.path(), &cancellation).unwrap();
    let actions = file.actions(fixture.selection, &ActionKind::ALL, &warnings, &cancellation).unwrap();
    let titles = actions.iter().map(|it| format!("{}: {}", it.title, it.refusal.unwrap_or("offered"))).collect();
    actions.into_iter().find(|it| it.title == title && it.refusal.is_none()).ok_or(titles)
}

fn errors(fixture: &Fixture) -> Vec<String> {
    let found = fixture.view().diagnostics(fixture.file().path(), &Cancellation::default()).unwrap();
    found.iter().filter(|it| it.severity == Severity::Error).map(|it| it.code.to_string()).collect()
}

/// The files that change, and the codes of the errors that are then left in the one with the cursor.
pub(crate) fn outcome(fixture: &mut Fixture, edits: &Edits) -> String {
    let after = fixture.after(edits);
    fixture.apply(edits);
    let errors: String = errors(fixture).iter().map(|code| format!("// {code}\n")).collect();
    after.strip_prefix("//- A.java\n").unwrap_or(&after).to_owned() + &errors
}

#[track_caller]
pub(crate) fn check(title: &str, before: &str, after: Expect) {
    let mut fixture = Fixture::new(before);
    let action = find(&fixture, title).unwrap();
    after.assert_eq(&outcome(&mut fixture, &action.edits));
}

#[track_caller]
pub(crate) fn refused(title: &str, text: &str) {
    let fixture = Fixture::new(text);
    assert_eq!(find(&fixture, title).ok().map(|it| fixture.after(&it.edits)), None);
}

#[track_caller]
pub(crate) fn refused_because(title: &str, reason: &str, text: &str) {
    let listed = find(&Fixture::new(text), title).map(|it| it.edits).unwrap_err();
    assert!(listed.iter().any(|it| it.starts_with(&format!("{title}: ")) && it.contains(reason)), "{listed:?}");
}

/// What the action whose title begins so does, or why it does not, or what it asks next. Each answer is a text, or
/// positions such as `#0,2`. With none, the questions take their defaults.
#[track_caller]
pub(crate) fn carry_out(title: &str, answers: &[&str], before: &str, expected: Expect) {
    carry_out_in(&Fixture::new(before), title, answers, expected);
}

pub(crate) fn carry_out_in(fixture: &Fixture, title: &str, answers: &[&str], expected: Expect) {
    let cancellation = Cancellation::default();
    let listed = fixture.file().actions(fixture.selection, &ActionKind::ALL, &[], &cancellation).unwrap();
    let titles: Vec<_> = listed.iter().map(|it| it.title.clone()).collect();
    let action = listed.into_iter().find(|it| it.title.starts_with(title)).unwrap_or_else(|| panic!("{titles:?}"));
    let answer = |text: &&str| match text.strip_prefix('#') {
        Some(positions) => Answer::Choices(positions.split_terminator(',').map(|it| it.parse().unwrap()).collect()),
        None => Answer::Text((*text).to_owned()),
    };
    let answers: Vec<Answer> = answers.iter().map(answer).collect();
    let answers = (!answers.is_empty()).then_some(&answers[..]);
    let result = match fixture.file().carry_out(fixture.selection, action.kind, &action.title, answers, &cancellation) {
        Ok(change) => change.notice.map(|it| format!("// {it}\n")).unwrap_or_default() + &fixture.after(&change.edits),
        Err(Stop::Refused(reason)) => format!("// Refused: {reason}\n"),
        Err(Stop::Asks(question)) => format!("// {question:?}\n"),
    };
    expected.assert_eq(&format!("// {}\n{}", action.title, result.replace("//- A.java\n", "")));
}

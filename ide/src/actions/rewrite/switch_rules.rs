//! Gives the cases of a switch statement arrows, if none falls through after doing something.

use bromo_analysis::body::Body;
use bromo_syntax::SyntaxKind::{Colon, DefaultKw, ExprStmt, SwitchStmt, ThrowStmt};
use bromo_syntax::edit::SyntaxEditor;
use bromo_syntax::{Feature, ast, make};

use super::{Rewrite, can_complete_normally};
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::require;
use crate::actions::spot::Spot;
use crate::code::between;

pub(super) fn rewrite(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let switch: ast::SwitchStmt = spot.header_of(&[SwitchStmt])?.cast()?;
    let cases: Vec<ast::SwitchCase> = switch.body()?.cases().collect();
    if !spot.cx.allows(Feature::SwitchExpressions) || cases.first()?.is_rule() {
        return None;
    }
    if cases.iter().flat_map(|it| it.labels()).any(|it| it.pattern().is_some() || it.text() == "null") {
        return None;
    }
    let falls_through = |case: &ast::SwitchCase<'_>| {
        case.stmts().next().is_some_and(|first| can_complete_normally(spot, body, between(first.start(), case.end())))
    };
    // `default` takes in the constants that share its statements.
    let intent = Intent::Change(&[Aspect::Literal, Aspect::Field]);
    let outcome = require(!cases[..cases.len() - 1].iter().any(falls_through), "A case falls through").and_then(|()| {
        let groups = cases.split_inclusive(|it| it.stmts().next().is_some());
        spot.rehearsed(intent, |editor, _| groups.for_each(|group| _ = replace(editor, group)))
    });
    Some(("Convert to a switch with arrows".to_owned(), outcome))
}

/// One label for the cases that share their statements.
pub(super) fn label_of(cases: &[ast::SwitchCase<'_>]) -> make::CaseLabel {
    if has_default(cases) { make::default_label() } else { make::joined_label(cases) }
}

pub(super) fn has_default(cases: &[ast::SwitchCase<'_>]) -> bool {
    cases.iter().flat_map(|it| it.labels()).any(|it| it.has(DefaultKw))
}

fn replace<'a>(editor: &mut SyntaxEditor<'a>, group: &[ast::SwitchCase<'a>]) -> Option<()> {
    let case = group.last()?;
    let (mut statements, start): (Vec<ast::Stmt>, _) = match case.stmts().collect::<Vec<_>>()[..] {
        [ast::Stmt::Block(block)] => (block.stmts().collect(), block.start() + 1),
        ref all => (all.to_vec(), case.child(Colon)?.end()),
    };
    statements.pop_if(|it| it.cast::<ast::BreakStmt>().is_some_and(|it| it.label_token().is_none()));
    let is_brief =
        matches!(statements[..], [only] if matches!(only.kind(), ExprStmt | ThrowStmt) && !case.has_comments());
    let new = match editor.take_statements_between(start, statements.last().map_or(start, |it| it.end())) {
        Some(only) if is_brief => only,
        Some(all) => make::block(vec![all]),
        None => make::empty_block(),
    };
    editor.replace_cases(group[0], *case, make::switch_rule(label_of(group), new));
    Some(())
}

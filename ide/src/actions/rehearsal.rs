//! A refactoring is tried out before it is offered: the edited member is checked again, and must mean the same.
//!
//! That covers all that depends on names and types, such as overloads, inference, definite assignment and constants.
//! The order of evaluation is left to [`super::effects`].

use std::ops::ControlFlow;

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, Node};
use bromo_analysis::inspect::{Extent, Inspection, Mistake};
use bromo_analysis::name::Name;
use bromo_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::operations::{self, Aspect, Operation};
use super::spot::{Spot, span_of};
use super::{Outcome, require};
use crate::code::between;
use crate::edit::offset_after;
use crate::{FileEdit, TextEdit};

/// The difference that is meant.
#[derive(Clone, Copy)]
pub(super) enum Intent<'a> {
    /// Uses of a new variable or member of this name.
    Introduce(&'a str),
    /// So many more copies of an expression, or fewer.
    Repeat(ExprId, isize),
    /// Any in these aspects, for which the refactoring itself answers.
    Change(&'a [Aspect]),
}

/// How much more often each thing occurs before the edits than after them.
#[derive(Default)]
struct Balance {
    operations: FxHashMap<Operation, isize>,
    errors: FxHashMap<&'static str, isize>,
}

const WOULD_NOT_COMPILE: &str = "The result would not compile";

/// Gives the edits back if they keep the meaning.
pub(super) fn check(spot: &Spot<'_>, edits: Option<Vec<TextEdit>>, intent: Intent<'_>) -> Outcome {
    let edits = edits.ok_or(crate::draft::OVERLAP)?;
    compare(spot, &edits, intent)?;
    Ok(edits)
}

fn compare(spot: &Spot<'_>, edits: &[TextEdit], intent: Intent<'_>) -> Result<(), &'static str> {
    let (member, body) = spot
        .outermost_member()
        .zip(spot.inspection.body())
        .ok_or("The code is not inside a method, an initializer or a field")?;
    let (file, source) = (spot.file, spot.file.snapshot.source_of(spot.file.id));
    let text = FileEdit { file: file.path().to_owned(), text: file.text().clone(), edits: edits.to_vec() }.apply();
    let edited = source.with_text(text.into());
    if edited.fault.is_some()
        || edited.has_syntax_errors() && edited.file.parse().errors().len() > file.parse().errors().len()
    {
        return Err(WOULD_NOT_COMPILE);
    }
    let mut balance = Balance::default();
    balance.add_part(spot.inspection, spot.mistakes, &[member.range()], intent, 1);
    if let Intent::Repeat(expr, copies) = intent {
        body.for_each_within(expr.into(), &mut |node| balance.add(spot.cx, body, node, intent, copies));
    }
    let new = new_ranges(edits);
    let whole = [&new[..], &[between(offset_after(edits, member.start()), offset_after(edits, member.end()))]].concat();
    let first_word = |it: &TextRange| u32::from(it.end()) - edited.text()[*it].trim_start().len() as u32;
    let mut offsets: Vec<u32> = new.iter().map(first_word).collect();
    offsets.sort_unstable();
    file.snapshot.program.with_file(file.id, edited.file.clone()).inspect(
        file.id,
        Extent::Touching(&offsets),
        |part| {
            // What was wrong with the member's header was not counted, since that is another part.
            balance.add_part(part, &part.mistakes(), if part.body().is_some() { &whole } else { &new }, intent, -1);
            ControlFlow::<()>::Continue(())
        },
    );
    require(balance.errors.values().all(|&count| count >= 0), WOULD_NOT_COMPILE)?;
    require(balance.operations.values().all(|&count| count == 0), "The result would use another method, field or type")
}

/// Where the text of each edit stands afterwards.
pub(super) fn new_ranges(edits: &[TextEdit]) -> Vec<TextRange> {
    let mut edits: Vec<&TextEdit> = edits.iter().collect();
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let (mut added, mut removed) = (0, 0);
    let place = |edit: &TextEdit| {
        let (start, length) = (u32::from(edit.range.start()) + added - removed, edit.text.len() as u32);
        (added, removed) = (added + length, removed + u32::from(edit.range.len()));
        between(start, start + length)
    };
    edits.into_iter().map(place).collect()
}

impl Balance {
    fn add_part(
        &mut self,
        part: &Inspection<'_>,
        mistakes: &[Mistake],
        within: &[TextRange],
        intent: Intent,
        sign: isize,
    ) {
        let is_within = |offset: u32| within.iter().any(|range| range.contains(offset.into()));
        for mistake in mistakes.iter().filter(|it| is_within(it.span.caret)) {
            *self.errors.entry(mistake.code).or_default() += sign;
        }
        let Some(body) = part.body() else { return };
        body.for_each_node(&mut |node| {
            if is_within(span_of(body, node).start) {
                self.add(part.cx, body, node, intent, sign);
            }
        });
    }

    fn add(&mut self, cx: &Context<'_>, body: &Body, node: Node, intent: Intent<'_>, count: isize) {
        let is_compared = |it: &Operation| match intent {
            Intent::Introduce(name) => it.aspect != Aspect::Variable && it.name != Some(Name::new(name)),
            Intent::Repeat(..) => it.aspect != Aspect::Variable,
            Intent::Change(aspects) => !aspects.contains(&it.aspect),
        };
        for operation in operations::of(cx, body, node).into_iter().filter(is_compared) {
            *self.operations.entry(operation).or_default() += count;
        }
    }
}

//! A refactoring is tried out before it is offered: the edited member is checked again, and must mean the same.
//!
//! That covers all that depends on names and types, such as overloads, inference, definite assignment and constants.
//! The order of evaluation is left to [`super::effects`].

use std::ops::ControlFlow;

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Invocation, Node, Receiver, RefTarget};
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection, Mistake};
use bromo_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::spot::{Spot, span_of};
use crate::code::between;
use crate::edit::offset_after;
use crate::{FileEdit, TextEdit};

/// The difference that is meant.
#[derive(Clone, Copy)]
pub(super) enum Intent<'a> {
    /// Uses of a new variable or member of this name.
    Introduce(&'a str),
    /// So many more copies of an expression.
    Repeat(ExprId, usize),
}

/// How much more often each thing occurs before the edits than after them.
#[derive(Default)]
struct Balance {
    operations: FxHashMap<String, isize>,
    errors: FxHashMap<&'static str, isize>,
}

pub(super) fn keeps_meaning(spot: &Spot<'_>, edits: &[TextEdit], intent: Intent<'_>) -> bool {
    let (Some(member), Some(body)) = (spot.outermost_member(), spot.inspection.body()) else { return false };
    let (file, source) = (spot.file, spot.file.snapshot.source_of(spot.file.id));
    let text = FileEdit { file: file.path().to_owned(), text: file.text().clone(), edits: edits.to_vec() }.apply();
    let edited = source.with_text(text.into());
    if edited.fault.is_some()
        || edited.has_syntax_errors() && edited.file.parse().errors().len() > file.parse().errors().len()
    {
        return false;
    }
    let mut balance = Balance::default();
    balance.add_part(spot.inspection, spot.mistakes, &[member.range()], intent, 1);
    if let Intent::Repeat(expr, copies) = intent {
        body.for_each_within(expr.into(), &mut |node| balance.add(spot.cx, body, node, intent, copies as isize));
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
    balance.operations.values().all(|&count| count == 0) && balance.errors.values().all(|&count| count >= 0)
}

/// Where the text of each edit stands afterwards.
fn new_ranges(edits: &[TextEdit]) -> Vec<TextRange> {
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
        if let Node::Expr(expr) = node
            && let Some(operation) = operation(cx, body, expr, intent)
        {
            *self.operations.entry(operation).or_default() += count;
        }
    }
}

/// What an expression does with its operands, in words that are the same in two snapshots.
fn operation(cx: &Context<'_>, body: &Body, expr: ExprId, intent: Intent<'_>) -> Option<String> {
    let is_new = |name: &str| matches!(intent, Intent::Introduce(new) if new == name);
    let (ty, constant) = (body[expr].ty, body[expr].constant.as_ref());
    Some(match &body[expr].kind {
        ExprKind::Call(call) if is_new(&cx.method(call.invocation.method).name) => return None,
        ExprKind::Field(_, field) if is_new(&cx.field(*field).name) => return None,
        ExprKind::Call(call) => owner(cx, call.receiver) + &invoked(cx, &call.invocation),
        ExprKind::Field(receiver, field) => owner(cx, *receiver) + &field.class.show(cx) + "." + &field.show(cx),
        ExprKind::New(new) => invoked(cx, &new.invocation),
        ExprKind::ConstructorCall(call) => invoked(cx, call.invocation.as_ref()?),
        ExprKind::MethodRef(reference) => match &reference.target {
            RefTarget::Method { invocation, .. } | RefTarget::Constructor(invocation) => invoked(cx, invocation),
            RefTarget::Array => return None,
        },
        ExprKind::Lambda(_) => format!("lambda {}", cx.erasure(ty).show(cx)),
        ExprKind::This { class, .. } => format!("this {}", class.show(cx)),
        ExprKind::Literal => format!("{constant:?}"),
        // JLS 15.29: a constant string is interned, and any other concatenation is not.
        ExprKind::Binary(op, ..) => format!("{op:?} {} {}", ty.show(cx), ty.is_reference() && constant.is_some()),
        ExprKind::Conditional(..) | ExprKind::Switch(_) => format!("choice {:?}", ty.as_primitive()),
        _ => return None,
    })
}

fn owner(cx: &Context<'_>, receiver: Receiver) -> String {
    if let Receiver::Implicit(class) = receiver { class.show(cx) + " " } else { String::new() }
}

/// A virtual call reaches the same code whichever class it names.
fn invoked(cx: &Context<'_>, invocation: &Invocation) -> String {
    let method = cx.method(invocation.method);
    let is_bound = method.is_constructor() || method.flags.intersects(Flags::STATIC | Flags::PRIVATE);
    let class = if is_bound { method.id.class.show(cx) } else { String::new() };
    let array = invocation.ty.params.last().filter(|_| invocation.is_variable_arity).map(|&it| cx.erasure(it).show(cx));
    format!("{class}.{}({}) {array:?}", method.name, cx.erased_params(&method.ty).show(cx))
}

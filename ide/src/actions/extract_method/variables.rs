//! The local variables that cross the border of the extracted code.

use bromo_analysis::body::{Body, ExprKind, LocalId, Node, StmtKind};

use super::Moved;
use crate::actions::spot::span_of;

pub(super) struct Variables {
    /// Declared outside, in order of first use.
    pub(super) inputs: Vec<LocalId>,
    /// The inputs that the code begins by assigning. Their earlier values may not be needed.
    pub(super) overwritten: Vec<LocalId>,
    /// Declared or assigned by the code, and perhaps read afterwards.
    pub(super) outputs: Vec<LocalId>,
}

/// Variables from before `class_start` are captured, and stay in reach.
/// Absent if an exception could leave a variable with another value than it would have had.
pub(super) fn crossing(body: &Body, moved: &Moved<'_>, class_start: u32) -> Option<Variables> {
    let (range, around, closing) =
        (moved.text, &moved.around, moved.nodes.last().and_then(|&it| assigned_by(body, it)));
    let declared_at = |local: LocalId| body[local].name.span.start;
    let is_inside = |offset: u32| range.contains(offset.into());
    let (mut uses, mut assigned, mut plainly_assigned) = (Vec::new(), Vec::new(), Vec::new());
    body.for_each_node(&mut |node| {
        let Node::Expr(expr) = node else { return };
        if let ExprKind::Local(local) = body[expr].kind {
            uses.push((local, body[expr].span.start));
        }
        if let Some(variable) = body.assigned_by(expr).filter(|&it| is_inside(body[it].span.start)) {
            assigned.extend(body.as_local(variable));
            plainly_assigned
                .extend(matches!(body[expr].kind, ExprKind::Assign(..)).then_some(body[variable].span.start));
        }
    });
    // The outermost statement of some kind that the variable outlives.
    let outlived = |local: LocalId, is_kind: fn(&StmtKind) -> bool| {
        let statements = around.iter().filter(|it| matches!(**it, Node::Stmt(it) if is_kind(&body[it].kind)));
        statements.copied().find(|&it| declared_at(local) < repeated_from(body, it)).map(|it| span_of(body, it).start)
    };
    let is_needed_later = |local: LocalId| {
        let again_from = outlived(local, is_loop).unwrap_or(range.end().into());
        uses.iter().any(|&(it, at)| it == local && at >= again_from && !plainly_assigned.contains(&at))
    };
    let mut variables = Variables { inputs: Vec::new(), overwritten: Vec::new(), outputs: Vec::new() };
    for &(local, at) in uses.iter().filter(|&&(it, _)| declared_at(it) >= class_start) {
        if is_inside(declared_at(local)) && !is_inside(at) && !variables.outputs.contains(&local) {
            variables.outputs.push(local);
        } else if !is_inside(declared_at(local)) && is_inside(at) && !variables.inputs.contains(&local) {
            variables.inputs.push(local);
            variables.overwritten.extend(plainly_assigned.contains(&at).then_some(local));
            if assigned.contains(&local) && is_needed_later(local) {
                let is_assigned_last =
                    closing == Some(local) && assigned.iter().filter(|&&it| it == local).count() == 1;
                (is_assigned_last || outlived(local, |kind| matches!(kind, StmtKind::Try(_))).is_none())
                    .then_some(())?;
                variables.outputs.push(local);
            }
        }
    }
    Some(variables)
}

/// The variable of a statement that is an assignment.
fn assigned_by(body: &Body, statement: Node) -> Option<LocalId> {
    let Node::Stmt(statement) = statement else { return None };
    let StmtKind::Expr(expr) = body[statement].kind else { return None };
    body.as_local(body.assigned_by(expr)?)
}

fn is_loop(kind: &StmtKind) -> bool {
    matches!(kind, StmtKind::While(..) | StmtKind::DoWhile(..) | StmtKind::For(_) | StmtKind::ForEach { .. })
}

/// The variables in the header of a `for` loop keep their values from one round to the next.
fn repeated_from(body: &Body, statement: Node) -> u32 {
    match statement {
        Node::Stmt(stmt) if let StmtKind::For(it) = &body[stmt].kind => body[it.body].span.start,
        _ => span_of(body, statement).start,
    }
}

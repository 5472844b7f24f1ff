//! The statements of the cases of a pattern switch.
//!
//! Control cannot fall into a case that starts by testing something, so the case before it gets a copy of the statements.

use bromo_analysis::body::{self, ExprId, ExprKind as Typed, LocalId, Node, PatternKind};
use rustc_hash::FxHashSet;

use super::CodeLowering;
use super::switches::Written;
use crate::native::plain::*;

pub(super) struct CaseBodies<'s> {
    written: Written<'s>,
    /// For each case, whether its statements can complete normally.
    completes: Vec<bool>,
    /// Those that have been lowered early, to be copied.
    lowered: Vec<Option<Vec<Stmt>>>,
    /// The variables that one case declares and a later one uses. They are declared before the switch, since the two
    /// cases may end up in different ones.
    shared: Vec<Var>,
}

impl<'s> CaseBodies<'s> {
    pub(super) fn case(&self, index: usize) -> &'s body::Case {
        &self.written.switch.cases[index]
    }

    pub(super) fn selector(&self) -> ExprId {
        self.written.switch.selector
    }

    pub(super) fn last_start(&self) -> Position {
        self.written.switch.cases.last().map_or(NOWHERE, |it| it.span.start)
    }

    /// Whether control can reach the end of a case, even once it has its copies.
    pub(super) fn runs_on(&self, index: usize) -> bool {
        self.completes[index] && !self.needs_copies(index)
    }

    /// Such a case has no guard and no variable, so the search is test enough.
    pub(super) fn is_fallen_into(&self, index: usize) -> bool {
        index.checked_sub(1).is_some_and(|earlier| self.falls_through(earlier) && !self.needs_copies(earlier))
    }

    pub(super) fn into_declarations(self) -> impl Iterator<Item = Stmt> {
        self.shared.into_iter().map(|variable| StmtKind::Declare(variable, None).at(NOWHERE))
    }

    fn falls_through(&self, index: usize) -> bool {
        self.completes[index] && !self.case(index).is_rule
    }

    fn needs_copies(&self, index: usize) -> bool {
        self.falls_through(index) && self.written.switch.cases.get(index + 1).is_some_and(starts_with_test)
    }
}

impl CodeLowering<'_, '_> {
    pub(super) fn case_bodies<'s>(&mut self, written: Written<'s>) -> CaseBodies<'s> {
        let cases = &written.switch.cases;
        let completes = |case: &body::Case| {
            case.body.last().is_none_or(|&it| bromo_analysis::can_complete_normally(self.cx, self.body, it))
        };
        let completes = cases.iter().map(completes).collect();
        let shared = self.used_by_later_cases(cases).into_iter().map(|it| self.nest.variable(self.body, it)).collect();
        CaseBodies { written, completes, lowered: vec![None; cases.len()], shared }
    }

    pub(super) fn statements_of(&mut self, bodies: &mut CaseBodies<'_>, index: usize) -> Vec<Stmt> {
        let mut stmts = bodies.lowered[index].take().unwrap_or_else(|| self.own_statements(bodies, index));
        let (mut last, final_case) = (index, bodies.lowered.len() - 1);
        while bodies.needs_copies(index) && bodies.falls_through(last) && last < final_case {
            last += 1;
            let copy = bodies.lowered[last].take().unwrap_or_else(|| self.own_statements(bodies, last));
            stmts.extend_from_slice(bodies.lowered[last].insert(copy));
        }
        if last == final_case && bodies.falls_through(last) {
            let end = stmts.last().map_or(bodies.case(last).span.start, Stmt::end);
            stmts.push(StmtKind::Break(bodies.written.label).at(end));
        }
        stmts
    }

    fn own_statements(&mut self, bodies: &CaseBodies<'_>, index: usize) -> Vec<Stmt> {
        let mut stmts = self.case_body(bodies.written, bodies.case(index));
        for stmt in &mut stmts {
            if let StmtKind::Declare(variable, value) = &mut stmt.kind
                && bodies.shared.contains(variable)
            {
                let target = self.nest.out.read(*variable);
                stmt.kind = value.take().map_or(StmtKind::Empty, |value| StmtKind::Expr(target.assigned(value)));
            }
        }
        stmts
    }

    /// Without a record pattern all the cases stay in one switch, and nothing need be moved.
    fn used_by_later_cases(&self, cases: &[body::Case]) -> Vec<LocalId> {
        let (body, mut used, mut found) = (self.body, FxHashSet::default(), Vec::new());
        if !cases.iter().any(|case| !case.is_rule && has_record_pattern(case)) {
            return found;
        }
        for case in cases.iter().rev() {
            for &stmt in &case.body {
                if let body::StmtKind::Local(local, _) = body[stmt].kind
                    && used.contains(&local)
                {
                    found.push(local);
                }
            }
            for &stmt in &case.body {
                body.for_each_within(stmt.into(), &mut |node| {
                    if let Node::Expr(expr) = node
                        && let Typed::Local(local) = body[expr].kind
                    {
                        used.insert(local);
                    }
                });
            }
        }
        found
    }
}

/// Whether the search leaves anything to be tested.
fn starts_with_test(case: &body::Case) -> bool {
    case.guard.is_some() || has_record_pattern(case)
}

fn has_record_pattern(case: &body::Case) -> bool {
    case.labels.iter().filter_map(body::Label::pattern).any(|it| matches!(it.kind, PatternKind::Record(_)))
}

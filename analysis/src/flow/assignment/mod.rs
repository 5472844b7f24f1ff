//! Definite assignment and definite unassignment (JLS chapter 16), which also decide what is effectively final.
//!
//! This file has the rules for using and assigning a variable. The others carry a [`State`] along each path.

mod classes;
mod expressions;
mod state;
mod statements;

use state::{Branches, Slot, State, VariableSet};

use crate::Reporter;
use crate::body::{Body, ExprId, ExprKind, LocalId, LocalKind, Node, Pattern, StmtId};
use crate::diagnostics::Problem;
use crate::diagnostics::catalogue::flow::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::FieldId;
use crate::tree::Span;

/// The locals that are neither final nor effectively final (JLS 4.12.4).
pub(super) struct Reassigned(VariableSet);

impl Reassigned {
    pub(super) fn contains(&self, local: LocalId) -> bool {
        self.0.contains(local.into())
    }
}

pub(super) fn check(cx: &Reporter<'_>, body: &Body) -> Reassigned {
    let mut pass = Assignment {
        cx,
        body,
        state: State::default(),
        declared: VariableSet::default(),
        has_initializer: VariableSet::default(),
        exits: Vec::new(),
        assigned_in_try: VariableSet::default(),
        blank_finals: Vec::new(),
        member: classes::MemberContext::default(),
        visit: Visit::First,
        errors: 0,
        reassigned: VariableSet::default(),
    };
    pass.class(&body.code);
    Reassigned(pass.reassigned)
}

struct Assignment<'a> {
    cx: &'a Reporter<'a>,
    body: &'a Body,
    state: State,
    /// Every variable whose declaration has been visited.
    declared: VariableSet,
    has_initializer: VariableSet,
    /// The jumps that have not yet met their targets.
    exits: Vec<Exit>,
    /// Whatever may have been assigned at some point of the innermost `try` statement.
    assigned_in_try: VariableSet,
    /// Those of the classes around this point, outermost first.
    blank_finals: Vec<FieldId>,
    member: classes::MemberContext<'a>,
    visit: Visit,
    errors: usize,
    reassigned: VariableSet,
}

/// A loop's body may be visited again, with what the first visit assigned.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    First,
    Second,
    /// To a loop within one that is having its second visit.
    WithinSecond,
}

struct Exit {
    target: Target,
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Break(StmtId),
    Continue(StmtId),
    /// Out of a switch expression, with the value's truth if that is a boolean.
    Yield(ExprId, Option<bool>),
    /// From this statement.
    Return(StmtId),
}

impl Assignment<'_> {
    fn report(&mut self, span: Span, problem: impl Problem) {
        self.errors += 1;
        self.cx.report(span, problem);
    }

    fn node(&mut self, node: Node) {
        match node {
            Node::Expr(expr) => self.expr(expr),
            Node::Stmt(stmt) => self.stmt(stmt),
        }
    }

    fn children(&mut self, node: Node) {
        let body = self.body;
        body.for_each_child(node, &mut |child| self.node(child));
    }

    fn declare(&mut self, slot: Slot) {
        self.declared.insert(slot);
        self.state.declare(slot);
    }

    /// Gives a local the value with which it is declared.
    fn initialize(&mut self, local: LocalId) {
        self.declared.insert(local.into());
        self.state.assign(local.into());
    }

    fn bind(&mut self, pattern: &Pattern) {
        pattern.for_each_variable(&mut |variable| self.initialize(variable));
    }

    fn slot_of_blank_final(&self, index: usize) -> Slot {
        Slot(self.body.locals().len() + index)
    }

    /// The slot of a blank final field that is being initialized here.
    fn field_slot(&self, field: FieldId) -> Option<Slot> {
        let first = self.member.first_blank_final;
        Some(self.slot_of_blank_final(first + self.blank_finals.get(first..)?.iter().position(|&it| it == field)?))
    }

    /// JLS 16: a variable is definitely assigned wherever its value is used. One report is enough for one path.
    fn require_assigned(&mut self, slot: Slot, span: Span, problem: impl Problem) {
        if self.state.maybe_empty.contains(slot) {
            self.report(span, problem);
            self.state.maybe_empty.remove(slot);
        }
    }

    /// An assignment to the variable that `target` names.
    fn assign(&mut self, target: ExprId) {
        let target = &self.body[self.body.unwrapped(target)];
        match target.kind {
            ExprKind::Local(local) => self.assign_local(local, target.span),
            // With the wrong receiver it has been reported, and is taken to be meant.
            ExprKind::Field(_, field) => {
                if let Some(slot) = self.field_slot(field) {
                    self.assign_blank_final(slot, self.cx.field(field).name, target.span);
                }
            }
            _ => {}
        }
    }

    fn assign_local(&mut self, id: LocalId, span: Span) {
        let (local, slot) = (&self.body[id], Slot::from(id));
        let name = local.name.name;
        match local.kind {
            LocalKind::MultiCatchParameter => self.report(span, MultiCatchParameterAssigned { name }),
            // The assignment is an error already, and javac lets it have no effect.
            _ if local.name.span.start < self.member.start => return,
            _ if !local.flags.contains(Flags::FINAL) => {
                if self.state.maybe_assigned.contains(slot) {
                    self.reassigned.insert(slot);
                }
            }
            LocalKind::Parameter | LocalKind::CatchParameter => self.report(span, FinalParameterAssigned { name }),
            LocalKind::Variable if !self.has_initializer.contains(slot) => self.require_unassigned(slot, name, span),
            // The checker has reported these.
            LocalKind::Variable | LocalKind::Resource | LocalKind::Binding => {}
        }
        self.record_assignment(slot);
    }

    fn assign_blank_final(&mut self, slot: Slot, name: Name, span: Span) {
        self.require_unassigned(slot, name, span);
        self.record_assignment(slot);
    }

    /// JLS 16: a final variable is definitely unassigned wherever it is assigned.
    fn require_unassigned(&mut self, slot: Slot, name: Name, span: Span) {
        match self.state.maybe_assigned.contains(slot) {
            true if self.visit == Visit::Second => self.report(span, MightBeAssignedInLoop { name }),
            true => self.report(span, MightAlreadyBeAssigned { name }),
            false => {}
        }
    }

    fn record_assignment(&mut self, slot: Slot) {
        // A variable that is definitely assigned already is either in `assigned_in_try`, or so only vacuously.
        if self.state.maybe_empty.contains(slot) {
            self.assigned_in_try.insert(slot);
        }
        self.state.assign(slot);
    }

    /// Visits a lambda's body or a class, which start with what is assigned here and have no effect on what follows.
    fn deferred(&mut self, visit: impl FnOnce(&mut Self)) {
        let (state, first_exit) = (self.state.clone(), self.exits.len());
        let assigned_in_try = std::mem::take(&mut self.assigned_in_try);
        visit(self);
        self.exits.truncate(first_exit);
        (self.state, self.assigned_in_try) = (state, assigned_in_try);
    }

    fn jump(&mut self, target: Option<Target>) {
        let state = std::mem::take(&mut self.state);
        self.exits.extend(target.map(|target| Exit { target, state }));
    }

    /// Removes the jumps to `target` among those from `first_exit` on, and gives the state in which they arrive.
    fn arrivals(&mut self, first_exit: usize, target: Target) -> State {
        let mut state = State::default();
        self.exits.extract_if(first_exit.., |exit| exit.target == target).for_each(|exit| state.join(&exit.state));
        state
    }

    /// Visits code at whose end the jumps to `target` land.
    fn landing(&mut self, target: Target, visit: impl FnOnce(&mut Self)) {
        let first_exit = self.exits.len();
        visit(self);
        let arrived = self.arrivals(first_exit, target);
        self.state.join(&arrived);
    }
}

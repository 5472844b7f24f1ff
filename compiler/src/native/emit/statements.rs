//! Blocks, loops and the statements that leave them.

use bromo_analysis::types::Ty;
use bromo_syntax::stack;

use super::Emitter;
use super::assembler::Jumps;
use super::opcode::{self, *};
use super::switches::Outcome;
use crate::native::plain::*;

/// A statement or a switch expression that is being emitted, and the jumps that name it.
pub(super) struct Destination {
    label: Label,
    /// How many regions that catch exceptions it is within.
    pub(super) depth: usize,
    /// For a switch that is a condition, those that are taken if it holds.
    pub(super) breaks: Jumps,
    pub(super) continues: Jumps,
    pub(super) outcome: Outcome,
}

impl<'e> Emitter<'e, '_, '_> {
    pub(super) fn statements(&mut self, stmts: &'e [Stmt]) {
        stmts.iter().for_each(|stmt| self.statement(stmt));
    }

    pub(super) fn statement(&mut self, stmt: &'e Stmt) {
        if stack::is_low() {
            return stack::grow(|| self.statement(stmt));
        }
        if !self.code.is_reachable() {
            return;
        }
        self.code.mark(stmt.at);
        match &stmt.kind {
            StmtKind::Empty => {}
            StmtKind::Block(block) => self.block(block),
            StmtKind::Declare(variable, value) => {
                let slot = self.declare(*variable);
                if let Some(value) = value {
                    self.value(value);
                    self.code.store(slot);
                }
            }
            StmtKind::Expr(expr) => self.effect(expr),
            StmtKind::If(condition, then, otherwise) => self.scoped(|this| {
                this.either(condition, |this, truth| {
                    if truth { Some(then) } else { otherwise.as_ref() }.into_iter().for_each(|it| this.statement(it))
                });
            }),
            StmtKind::Loop(it) => self.scoped(|this| this.repeat(it)),
            StmtKind::Labeled(label, body) => {
                let left = self.within(*label, Outcome::default(), |this| this.statement(body));
                self.code.land(left.breaks);
            }
            StmtKind::Switch(switch) => self.switch_statement(switch),
            &StmtKind::Break(label) => self.leave(label, |it| &mut it.breaks),
            &StmtKind::Continue(label) => self.leave(label, |it| &mut it.continues),
            StmtKind::Yield(label, value) => self.yield_value(self.destination(*label), value),
            StmtKind::Return(value) => self.scoped(|this| this.return_value(value.as_ref())),
            StmtKind::Throw(thrown) => {
                self.value(thrown);
                self.code.last(&[ATHROW], 1);
            }
            StmtKind::Synchronized(lock, block) => self.scoped(|this| this.synchronized(lock, block)),
            StmtKind::Try(it) => self.try_statement(it, stmt.end()),
            StmtKind::Initialize => self.statements(&self.around.class.instance_initializer),
        }
    }

    /// The closing brace has a line only if the range of a variable ends there.
    pub(super) fn block(&mut self, block: &'e Block) {
        self.guarded(block, |this| {
            this.scoped(|this| {
                this.statements(&block.stmts);
                this.code.mark(block.end);
            });
            this.code.position = NOWHERE;
        });
    }

    /// Emits code that jumps may leave by this label.
    pub(super) fn within(&mut self, label: Label, outcome: Outcome, emit: impl FnOnce(&mut Self)) -> Destination {
        let (index, depth) = (self.destinations.len(), self.exceptions.depth());
        self.destinations.push(Destination {
            label,
            depth,
            breaks: Jumps::default(),
            continues: Jumps::default(),
            outcome,
        });
        emit(self);
        self.destinations.swap_remove(index)
    }

    fn destination(&self, label: Label) -> usize {
        self.destinations.iter().rposition(|it| it.label == label).expect("a jump is within what it names")
    }

    fn leave(&mut self, label: Label, jumps: fn(&mut Destination) -> &mut Jumps) {
        let (index, at) = (self.destination(label), self.code.position);
        let jump = self.unwinding(self.destinations[index].depth, |this| {
            this.code.position = at;
            this.code.jump()
        });
        jumps(&mut self.destinations[index]).add(jump);
    }

    fn return_value(&mut self, value: Option<&'e Expr>) {
        let (at, ty) = (self.code.position, self.method.result);
        value.into_iter().for_each(|value| self.value(value));
        let kept = (ty != Ty::VOID && self.exceptions.has_finally()).then(|| self.code.store_temporary(ty.into()));
        self.unwinding(0, |this| {
            this.code.position = at;
            kept.into_iter().for_each(|slot| this.code.load(slot));
            match value {
                Some(_) => this.code.last(&[IRETURN + opcode::kind(ty)], 1),
                None => this.code.last(&[RETURN], 0),
            }
        });
    }

    fn repeat(&mut self, it: &'e Loop) {
        self.statements(&it.init);
        let (start, mut done) = (self.code.label(), Jumps::default());
        let test = |this: &mut Self, (at, condition): &'e (Position, Expr)| {
            this.code.mark(*at);
            this.condition(condition)
        };
        if let Some(condition) = it.condition.as_ref().filter(|_| it.tests_first) {
            let condition = test(self, condition);
            done = self.jump_unless(condition);
        }
        let left = self.within(it.label, Outcome::default(), |this| this.statement(&it.body));
        self.code.land(left.continues);
        self.statements(&it.update);
        let again = match it.condition.as_ref().filter(|_| !it.tests_first && self.code.is_reachable()) {
            Some(condition) => {
                let condition = test(self, condition);
                self.jump_unless(condition.negated())
            }
            None => self.code.jump(),
        };
        self.code.land_at(again, start);
        self.code.land(done.and(left.breaks));
    }
}

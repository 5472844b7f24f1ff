//! Blocks and statements (JLS chapter 14).

use bromo_analysis::body::{ExprId, ExprKind as TypedExpr, For, StmtId, StmtKind as Typed};
use bromo_analysis::types::Ty;
use bromo_syntax::stack;

use super::CodeLowering;
use crate::native::plain::*;

impl CodeLowering<'_, '_> {
    /// A block that has the handler for the record patterns within it: one that is all of a method, or part of a
    /// `try` statement.
    pub(super) fn guarded_block(&mut self, id: StmtId) -> Block {
        self.guarding(|this| this.block(id))
    }

    pub(super) fn block(&mut self, id: StmtId) -> Block {
        let stmts = if let Typed::Block(stmts) = &self.body[id].kind { &stmts[..] } else { std::slice::from_ref(&id) };
        let around = std::mem::take(&mut self.bindings.temporaries);
        let stmts = self.statements(stmts);
        self.bindings.temporaries = around;
        Block { end: self.body[id].span.last_byte().caret, ..Block::of(stmts) }
    }

    pub(super) fn statements(&mut self, ids: &[StmtId]) -> Vec<Stmt> {
        let around = self.bindings.enter_block();
        let mut stmts = Vec::with_capacity(ids.len());
        for &id in ids {
            let stmt = self.statement(id);
            stmts.extend(self.bindings.declare_lasting(stmt.at));
            stmts.push(stmt);
            if let Typed::Expr(expr) = self.body[id].kind
                && matches!(&self.body[expr].kind, TypedExpr::ConstructorCall(call) if call.is_super)
            {
                stmts.push(StmtKind::Initialize.at(NOWHERE));
            }
        }
        self.bindings.leave_block(around);
        stmts
    }

    pub(super) fn statement(&mut self, id: StmtId) -> Stmt {
        if stack::is_low() {
            return stack::grow(|| self.statement(id));
        }
        let (span, label) = (self.body[id].span, Label::Stmt(id));
        let target = |target: Option<StmtId>| Label::Stmt(target.unwrap_or(id));
        let kind = match &self.body[id].kind {
            Typed::Block(_) => StmtKind::Block(self.block(id)),
            &Typed::Local(local, init) => {
                let variable = self.nest.variable(self.body, local);
                let value = init.map(|init| self.value(init, self.nest.out[variable].ty));
                // A constant is read where it is used, so only a debugger looks at its variable.
                let is_constant = self.body[local].flags.contains(bromo_analysis::flags::Flags::FINAL)
                    && init.is_some_and(|init| {
                        self.body[init].constant.as_ref().is_some_and(|it| it.ty() == self.body[local].ty)
                    });
                match is_constant && !self.nest.target.debug.variables {
                    true => StmtKind::Empty,
                    false => StmtKind::Declare(variable, value),
                }
            }
            Typed::Class(class) => {
                self.nest.class(class.class);
                StmtKind::Block(Block::of(Vec::new()))
            }
            Typed::Empty => StmtKind::Empty,
            &Typed::Expr(expr) => {
                let is_implicit = matches!(&self.body[expr].kind, TypedExpr::ConstructorCall(call) if call.is_implicit);
                return self.effect(expr).at(if is_implicit { span.caret } else { span.start });
            }
            &Typed::If(condition, then, otherwise) => {
                return self
                    .hoisting_around(span.start, |this| this.if_statement(condition, then, otherwise, span.start));
            }
            &Typed::While(condition, body) => {
                return self.hoisting_around(span.start, |this| {
                    let (condition, body) = (Some(this.loop_condition(condition)), this.statement(body));
                    let it = Loop { label, init: Vec::new(), condition, tests_first: true, body, update: Vec::new() };
                    StmtKind::Loop(Box::new(it)).at(span.start)
                });
            }
            &Typed::DoWhile(body, condition) => {
                return self.hoisting_around(span.start, |this| {
                    let (body, condition) = (this.statement(body), Some(this.loop_condition(condition)));
                    let it = Loop { label, init: Vec::new(), condition, tests_first: false, body, update: Vec::new() };
                    StmtKind::Loop(Box::new(it)).at(span.start)
                });
            }
            Typed::For(it) => {
                return self.hoisting_around(span.start, |this| this.for_statement(label, it).at(span.start));
            }
            &Typed::ForEach { variable, iterable, element, body } => {
                self.for_each(label, variable, iterable, element, body)
            }
            &Typed::Labeled(body) => StmtKind::Labeled(label, Box::new(self.statement(body))),
            Typed::Switch(switch) => return self.switch_statement(id, switch),
            &Typed::Break(to) => StmtKind::Break(target(to)),
            &Typed::Continue(to) => StmtKind::Continue(target(to)),
            &Typed::Yield(value, to) => {
                let to = to.unwrap_or(value);
                let value = self.operand(value);
                StmtKind::Yield(Label::Expr(to), self.coerced(value, self.erased(to)))
            }
            &Typed::Return(value) => StmtKind::Return(value.map(|value| self.value(value, self.result))),
            &Typed::Throw(thrown) => StmtKind::Throw(self.operand(thrown)),
            // The handler that unlocks comes first, so javac lets an accessor's exception pass here, despite JLS 14.30.2.
            &Typed::Synchronized(lock, block) => StmtKind::Synchronized(self.operand(lock), self.block(block)),
            Typed::Try(it) => return self.try_statement(it, span.start),
            &Typed::Assert(condition, detail) => return self.assertion(condition, detail, span.start),
        };
        kind.at(if matches!(self.body[id].kind, Typed::Local(..)) { span.caret } else { span.start })
    }

    fn if_statement(&mut self, condition: ExprId, then: StmtId, otherwise: Option<StmtId>, at: Position) -> Stmt {
        let (condition, then) = (self.value(condition, Ty::BOOLEAN), self.statement(then));
        match (condition.truth(), otherwise.map(|it| self.statement(it))) {
            (Some(true), _) => then,
            (Some(false), otherwise) => otherwise.unwrap_or(StmtKind::Empty.at(at)),
            (None, otherwise) => StmtKind::If(condition, Box::new(then), otherwise.map(Box::new)).at(at),
        }
    }

    fn for_statement(&mut self, label: Label, it: &For) -> StmtKind {
        let init = it.init.iter().map(|&init| self.statement(init)).collect();
        let condition = it.condition.map(|condition| self.loop_condition(condition));
        let update = it.update.iter().map(|&update| self.effect(update).at(self.body[update].span.start)).collect();
        StmtKind::Loop(Box::new(Loop {
            label,
            init,
            condition,
            tests_first: true,
            body: self.statement(it.body),
            update,
        }))
    }

    fn loop_condition(&mut self, condition: ExprId) -> (Position, Expr) {
        (self.position_of(condition), self.expr(condition))
    }
}

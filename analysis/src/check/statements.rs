//! Blocks and statements (JLS chapter 14).

use bromo_syntax::stack;

use super::Checker;
use super::completion::Completion;
use super::jumps::Target;
use super::patterns::Bindings;
use crate::body::{ExprId, For, LocalKind, StmtId, StmtKind};
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason, UncheckedConversion};
use crate::diagnostics::catalogue::statements::*;
use crate::diagnostics::catalogue::types::{VoidNotAllowed, WrongKindOfType};
use crate::flow::can_complete_normally;
use crate::names::{LocalVariable, Scope};
use crate::tree::{self, Block, Span, StmtKind as Written, VariableDecl};
use crate::types::{Phase, Ty, known};

impl<'a> Checker<'a> {
    pub(super) fn block(&mut self, scope: &Scope, block: &'a Block) -> StmtId {
        let stmts = self.nested(|this| this.statements(&mut scope.clone(), &block.stmts));
        self.add_stmt(StmtKind::Block(stmts), block.span)
    }

    pub(super) fn statements(&mut self, scope: &mut Scope, stmts: &'a [tree::Stmt]) -> Vec<StmtId> {
        stmts.iter().map(|stmt| self.statement(scope, stmt)).collect()
    }

    /// Adds to `scope` what the statement declares for those that follow it.
    pub(super) fn statement(&mut self, scope: &mut Scope, stmt: &'a tree::Stmt) -> StmtId {
        if stack::is_low() {
            return stack::grow(|| self.statement(scope, stmt));
        }
        // Jumps within a statement refer to it before it is complete.
        let (id, span) = (self.add_stmt(StmtKind::Empty, stmt.span), stmt.span);
        self.body[id].kind = match &stmt.kind {
            Written::Block(block) => {
                StmtKind::Block(self.nested(|this| this.statements(&mut scope.clone(), &block.stmts)))
            }
            Written::Local(decl) => {
                let (local, init) = self.local_declaration(scope, decl, LocalKind::Variable);
                StmtKind::Local(local, init)
            }
            Written::Class(decl) => StmtKind::Class(Box::new(self.local_class(scope, decl))),
            Written::Empty => StmtKind::Empty,
            Written::Expr(expr) => StmtKind::Expr(self.value(scope, expr)),
            Written::If(condition, then, otherwise) => self.if_statement(scope, condition, then, otherwise.as_deref()),
            Written::While(condition, body) => {
                let (condition, bindings) = self.condition(scope, condition);
                let checked = self.loop_body(&scope.with_locals(&bindings.when_true), id, body);
                self.introduce_after_loop(scope, &bindings, body);
                StmtKind::While(condition, checked)
            }
            Written::DoWhile(body, condition) => {
                let checked = self.loop_body(scope, id, body);
                let (condition, bindings) = self.condition(scope, condition);
                self.introduce_after_loop(scope, &bindings, body);
                StmtKind::DoWhile(checked, condition)
            }
            Written::For(it) => self.for_statement(scope, id, it),
            Written::ForEach(it) => self.for_each(scope, id, it, span),
            Written::Labeled(label, body) => self.labeled(scope, id, *label, body),
            Written::Switch(switch) => self.switch_statement(scope, id, switch),
            Written::Break(label) => StmtKind::Break(self.break_target(*label, span)),
            Written::Continue(label) => StmtKind::Continue(self.continue_target(*label, span)),
            Written::Yield(value) => self.yield_statement(scope, value, span),
            Written::Return(value) => StmtKind::Return(self.return_statement(scope, value.as_ref(), span)),
            Written::Throw(thrown) => {
                let thrown = self.value(scope, thrown);
                self.expect_type(self.ty(thrown), known().throwable, span);
                StmtKind::Throw(thrown)
            }
            Written::Synchronized(lock, block) => {
                StmtKind::Synchronized(self.lock(scope, lock, span), self.block(scope, block))
            }
            Written::Try(it) => self.try_statement(scope, it),
            Written::Assert(condition, detail) => {
                let (condition, detail) =
                    (self.condition(scope, condition).0, detail.as_ref().map(|it| self.value(scope, it)));
                detail.map(|detail| self.non_void(detail));
                StmtKind::Assert(condition, detail)
            }
        };
        id
    }

    /// Checks that a type is assignable where there is no expression to convert.
    pub(super) fn expect_type(&self, from: Ty, to: Ty, span: Span) -> bool {
        let mut relation = self.cx.relation();
        let is_compatible = relation.compatible(from, to, Phase::Loose);
        if !is_compatible {
            self.cx.report(span, IncompatibleTypes { reason: Reason::Types { from, to } });
        } else if relation.unchecked {
            self.cx.report(span, UncheckedConversion { from, to });
        }
        is_compatible
    }

    fn if_statement(
        &mut self,
        scope: &mut Scope,
        condition: &'a tree::Expr,
        then: &'a tree::Stmt,
        otherwise: Option<&'a tree::Stmt>,
    ) -> StmtKind {
        let (condition, Bindings { when_true, when_false }) = self.condition(scope, condition);
        let first = self.statement(&mut scope.with_locals(&when_true), then);
        let second = otherwise.map(|stmt| self.statement(&mut scope.with_locals(&when_false), stmt));
        // JLS 6.3.2.2.
        if !when_true.is_empty() || !when_false.is_empty() {
            let completes = |stmt| can_complete_normally(self.cx, &self.body, stmt);
            match (completes(first), second.is_none_or(completes)) {
                (true, false) => self.introduce(scope, &when_true),
                (false, true) => self.introduce(scope, &when_false),
                _ => {}
            }
        }
        StmtKind::If(condition, first, second)
    }

    fn for_statement(&mut self, scope: &mut Scope, id: StmtId, written: &'a tree::For) -> StmtKind {
        let mut header = scope.clone();
        let init = self.statements(&mut header, &written.init);
        let (condition, bindings) = written.condition.as_ref().map(|it| self.condition(&header, it)).unzip();
        let bindings = bindings.unwrap_or_default();
        let within = header.with_locals(&bindings.when_true);
        let body = self.loop_body(&within, id, &written.body);
        let update = written.update.iter().map(|it| self.value(&within, it)).collect();
        self.introduce_after_loop(scope, &bindings, &written.body);
        StmtKind::For(Box::new(For { init, condition, update, body }))
    }

    /// JLS 14.14.2.
    fn for_each(&mut self, scope: &Scope, id: StmtId, written: &'a tree::ForEach, span: Span) -> StmtKind {
        let (cx, iterable) = (self.cx, self.value(scope, &written.iterable));
        let (ty, at) = (self.ty(iterable), self.body[iterable].span);
        let bound = cx.capture(cx.skip_variables(ty));
        let element = match (bound.element(), cx.as_super(bound, known().iterable)) {
            _ if bound.is_error() => Ty::ERROR,
            (Some(element), _) => element,
            (None, Some(iterable)) => iterable.args().first().map_or(known().object, |it| it.upper_of_wildcard()),
            (None, None) => {
                if ty == Ty::VOID {
                    cx.report(span, VoidNotAllowed {});
                }
                cx.report(at, NotIterable { ty });
                Ty::ERROR
            }
        };
        let VariableDecl { ty: written_type, span: place, .. } = &written.variable;
        let mut declared =
            written_type.as_ref().map_or_else(|| cx.upward_projection(element), |it| self.variable_type(scope, it));
        self.expect_type(element, declared, at);
        // From 27 on, javac minds only the class to which it casts what an iterator gives.
        let (named, blame) = match cx.javac_version() {
            ..27 => (Some(declared), place.with_caret(place.start)),
            _ => (
                declared.class_id().filter(|_| bound.element().is_none()).map(|it| it.erased()),
                at.with_caret(at.start),
            ),
        };
        if written_type.is_none() && !self.check_all_accessible(scope, named.into_iter().collect(), blame) {
            declared = Ty::ERROR;
        }
        let mut within = scope.clone();
        let variable = self.bind(&mut within, &written.variable, declared, LocalKind::Variable);
        StmtKind::ForEach { variable, iterable, element, body: self.loop_body(&within, id, &written.body) }
    }

    fn loop_body(&mut self, scope: &Scope, id: StmtId, body: &'a tree::Stmt) -> StmtId {
        self.within(Target::Loop(id), |this| this.statement(&mut scope.clone(), body)).0
    }

    /// JLS 6.3.2.3: a loop that only its condition can end leaves the variables of that condition's falsehood.
    fn introduce_after_loop(&mut self, scope: &mut Scope, bindings: &Bindings, body: &tree::Stmt) {
        if !bindings.when_false.is_empty() && !Completion::has_break(self.cx, scope, body, None) {
            self.introduce(scope, &bindings.when_false);
        }
    }

    fn introduce(&mut self, scope: &mut Scope, bindings: &[LocalVariable]) {
        self.body.hoisted.extend(bindings.iter().map(|it| it.id));
        *scope = scope.with_locals(bindings);
    }

    fn lock(&mut self, scope: &Scope, lock: &'a tree::Expr, span: Span) -> ExprId {
        let lock = self.value(scope, lock);
        let found = self.ty(lock);
        if !found.is_reference() || found == Ty::NULL {
            self.cx.report(span, WrongKindOfType { found, required: "a reference type" });
        }
        lock
    }
}

//! Expressions that wait for their target type (JLS 15.2).

use bromo_syntax::stack;

use super::Checker;
use super::invocation::PendingCall;
use super::lambda::PendingLambda;
use super::method_ref::PendingRef;
use crate::body::ExprId;
use crate::diagnostics::catalogue::calls::{UnexpectedLambda, UnexpectedMethodRef};
use crate::names::Scope;
use crate::tree;
use crate::types::{Phase, Ty};

/// An expression that has its place in the body, but may not have its type yet.
pub(super) enum Pending<'a> {
    /// A standalone expression.
    Done(ExprId),
    /// A call or a diamond whose method has been chosen, and whose type depends on inference.
    Call(Box<PendingCall<'a>>),
    Lambda(Box<PendingLambda<'a>>),
    MethodRef(Box<PendingRef<'a>>),
    /// Parentheses, a conditional or a switch, which passes its target on to each of its results.
    Choice(ExprId, Vec<Pending<'a>>),
}

impl Pending<'_> {
    pub(super) fn id(&self) -> ExprId {
        match self {
            Self::Done(id) | Self::Choice(id, _) => *id,
            Self::Call(call) => call.id,
            Self::Lambda(lambda) => lambda.id,
            Self::MethodRef(reference) => reference.id,
        }
    }

    /// Whether `test` holds for each expression that can give this one its value.
    pub(super) fn all_results(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.all_results(test));
        }
        if let Self::Choice(_, results) = self { results.iter().all(|it| it.all_results(test)) } else { test(self) }
    }
}

impl<'a> Checker<'a> {
    /// An expression in a context that gives it no target.
    pub(super) fn value(&mut self, scope: &Scope, expr: &'a tree::Expr) -> ExprId {
        self.with_own_variables(|this| {
            let pending = this.prepare(scope, expr);
            this.without_target(pending)
        })
    }

    /// An expression in an assignment context.
    pub(super) fn assigned_value(&mut self, scope: &Scope, expr: &'a tree::Expr, target: Ty) -> ExprId {
        self.with_own_variables(|this| {
            let pending = this.prepare(scope, expr);
            this.with_target(pending, target, Phase::Assignment)
        })
    }

    pub(super) fn without_target(&mut self, pending: Pending<'a>) -> ExprId {
        if stack::is_low() {
            return stack::grow(|| self.without_target(pending));
        }
        let id = pending.id();
        match pending {
            Pending::Done(_) => {}
            Pending::Call(call) => self.complete_standalone_call(*call),
            Pending::Choice(_, results) => self.complete_standalone_choice(id, results),
            Pending::Lambda(_) => {
                self.cx.report(self.body[id].span, UnexpectedLambda {});
                self.recover(pending, Ty::ERROR);
            }
            Pending::MethodRef(_) => self.cx.report(self.body[id].span, UnexpectedMethodRef {}),
        }
        id
    }

    /// Completes an expression whose context is in error, and so must cause no errors of its own. `likely_target` gives
    /// a lambda the types of its parameters.
    pub(super) fn recover(&mut self, pending: Pending<'a>, likely_target: Ty) -> ExprId {
        if stack::is_low() {
            return stack::grow(|| self.recover(pending, likely_target));
        }
        let id = pending.id();
        match pending {
            Pending::Done(_) | Pending::MethodRef(_) => {}
            Pending::Call(call) => self.complete_standalone_call(*call),
            Pending::Lambda(lambda) => self.recover_lambda(*lambda, likely_target),
            Pending::Choice(_, results) => results.into_iter().for_each(|it| _ = self.recover(it, likely_target)),
        }
        id
    }

    /// No inference variable outlives the whole expression that it was made for, so its number can be used again.
    fn with_own_variables(&mut self, check: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        let first = self.cx.next_infer.get();
        let value = check(self);
        self.cx.next_infer.set(first);
        value
    }
}

//! The type of an expression that has one of several results: a conditional (JLS 15.25) or a switch (JLS 15.28.1).

use super::Checker;
use super::binding_operands::WithoutBindings;
use super::patterns::Bindings;
use super::pending::Pending;
use crate::body::{ExprId, ExprKind};
use crate::names::Scope;
use crate::tree::{self, Span};
use crate::types::{Primitive, Ty, Types, known};

impl<'a> Checker<'a> {
    pub(super) fn conditional(
        &mut self,
        scope: &Scope,
        parts: &'a [tree::Expr; 3],
        span: Span,
    ) -> (Pending<'a>, Bindings) {
        let (condition, tested) = self.condition(scope, &parts[0]);
        let (then, first) =
            self.beside(scope, &tested.when_true, |this, scope| this.prepare_with_bindings(scope, &parts[1]));
        let (otherwise, second) =
            self.beside(scope, &tested.when_false, |this, scope| this.prepare_with_bindings(scope, &parts[2]));
        let bindings = self.conditional_bindings(&tested, &first, &second, span);
        let id = self.add(ExprKind::Conditional(condition, then.id(), otherwise.id()), Ty::ERROR, span);
        let results = vec![then, otherwise];
        let is_string_constant =
            |it: &Pending<'_>| self.body[it.id()].constant.is_some() && self.ty(it.id()) == known().string;
        let is_primitive = results.iter().zip([&tested.when_true, &tested.when_false]).all(|(result, bindings)| {
            self.is_boolean_or_numeric(result) && !WithoutBindings { checker: self, scope, bindings }.loses_kind(result)
        });
        if is_primitive || results.iter().all(is_string_constant) {
            self.complete_standalone_choice(id, results);
            return (Pending::Done(id), bindings);
        }
        (Pending::Choice(id, results), bindings)
    }

    /// JLS 15.25. javac counts `null` too, and goes by the declared result of a generic method.
    fn is_boolean_or_numeric(&self, pending: &Pending<'a>) -> bool {
        let id = match pending {
            Pending::Done(id) => *id,
            // A conditional that waits for its target has been classified as a reference conditional.
            Pending::Choice(id, _) if matches!(self.body[*id].kind, ExprKind::Conditional(..)) => return false,
            Pending::Choice(_, results) => return results.iter().all(|result| self.is_boolean_or_numeric(result)),
            _ => return false,
        };
        let is_generic_result = match &self.body[self.body.unwrapped(id)].kind {
            ExprKind::Call(call) => {
                let declared = &self.cx.method(call.invocation.method).ty;
                declared.type_params.contains(&declared.result)
            }
            _ => false,
        };
        let ty = self.ty(id);
        !is_generic_result && (ty == Ty::NULL || ty.is_primitive() || Primitive::of_box(ty).is_some())
    }

    /// Gives a choice the type of its target, which its results have been converted to.
    pub(super) fn complete_choice(&mut self, id: ExprId, target: Ty) {
        self.body[id].ty = if let ExprKind::Paren(inner) = self.body[id].kind { self.ty(inner) } else { target };
    }

    pub(super) fn complete_standalone_choice(&mut self, id: ExprId, results: Vec<Pending<'a>>) {
        let results: Vec<ExprId> = results.into_iter().map(|result| self.without_target(result)).collect();
        if let ExprKind::Paren(inner) = self.body[id].kind {
            self.body[id].ty = self.ty(inner);
            return;
        }
        let ty = self.common_type(&results);
        results.iter().for_each(|&result| self.convert(result, ty));
        self.body[id].ty = self.cx.capture(ty);
        if let ExprKind::Conditional(condition, then, otherwise) = self.body[id].kind
            && let [Some(condition), Some(then), Some(otherwise)] =
                [condition, then, otherwise].map(|it| self.body[it].constant.as_ref())
        {
            self.body[id].constant = condition.as_bool().map(|it| if it { then } else { otherwise }.clone());
        }
    }

    fn common_type(&mut self, results: &[ExprId]) -> Ty {
        let cx = self.cx;
        let types: Types = results.iter().map(|&result| self.non_void(result)).collect();
        let Some(&first) = types.first().filter(|_| types.iter().all(|ty| !ty.is_error())) else { return Ty::ERROR };
        if types.iter().all(|&ty| cx.is_same_type(ty, first)) {
            return first;
        }
        let primitives: Option<Vec<_>> =
            results.iter().map(|&it| Some((cx.primitive_of(self.ty(it))?, self.body[it].constant.as_ref()))).collect();
        if let Some(primitive) = primitives.and_then(|primitives| Primitive::of_choice(&primitives)) {
            return primitive.into();
        }
        let boxed: Types = types.iter().map(|ty| ty.boxed()).collect();
        let takes_all = |&candidate: &Ty| boxed.iter().all(|&ty| cx.is_assignable(ty, candidate));
        boxed.iter().copied().find(takes_all).unwrap_or_else(|| cx.lub(&boxed))
    }
}

//! Assignments (JLS 15.26), and which variables may be assigned where.

use bromo_syntax::stack;

use super::Checker;
use super::pending::Pending;
use super::variables::Usage;
use crate::body::{ExprId, ExprKind, Receiver};
use crate::diagnostics::catalogue::calls::UnexpectedMethodRef;
use crate::diagnostics::catalogue::expressions::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Finality, Frame, LocalVariable, Place, Scope};
use crate::symbols::Field;
use crate::tree::{self, BinaryOp, ExprKind as Written, Ident, Span};
use crate::types::{Cast, Ty};

impl<'a> Checker<'a> {
    pub(super) fn assignment(
        &mut self,
        scope: &Scope,
        variable: &'a tree::Expr,
        value: &'a tree::Expr,
        span: Span,
    ) -> ExprId {
        let variable = self.variable(scope, variable, Usage::Write);
        let value = self.assigned_value(scope, value, self.ty(variable));
        self.add(ExprKind::Assign(variable, value), self.cx.capture(self.ty(variable)), span)
    }

    pub(super) fn compound_assignment(
        &mut self,
        scope: &Scope,
        op: BinaryOp,
        variable: &'a tree::Expr,
        value: &'a tree::Expr,
        span: Span,
    ) -> ExprId {
        let (variable, value) = (self.variable(scope, variable, Usage::Update), self.value(scope, value));
        let (ty, operand) = (self.ty(variable), self.ty(value));
        let operation = match self.operator(op, ty, operand, span) {
            Some(operator) if self.require_castable(operator.result, ty, self.body[value].span) != Cast::Impossible => {
                self.convert(value, operator.right);
                operator.result
            }
            _ => Ty::ERROR,
        };
        self.add(ExprKind::CompoundAssign { op, variable, value, operation }, ty, span)
    }

    /// An expression that must denote a variable. Its type is not captured.
    pub(super) fn variable(&mut self, scope: &Scope, expr: &'a tree::Expr, usage: Usage) -> ExprId {
        if stack::is_low() {
            return stack::grow(|| self.variable(scope, expr, usage));
        }
        let span = expr.span;
        match &expr.kind {
            &Written::Name(name) => self.simple_variable(scope, Ident { name, span }, usage),
            Written::Select(qualifier, name) => self.selected_variable(scope, qualifier, *name, span, usage),
            Written::Index(array, index) => self.array_access(scope, array, index, span, usage),
            Written::MethodRef(_) => self.fail(span, UnexpectedMethodRef {}),
            Written::Paren(inner) => {
                let inner = self.variable(scope, inner, usage);
                self.parenthesized(Pending::Done(inner), span).id()
            }
            written => {
                let value = self.value(scope, expr);
                match written {
                    _ if self.ty(value).is_error() => {}
                    Written::This(_) => self.cx.report(span, ThisAssigned {}),
                    Written::ClassLiteral(_) => self.cx.report(span, FinalAssigned { name: Name::new("class") }),
                    _ => self.cx.report(span, NotAVariable {}),
                }
                self.add_error(vec![value], span)
            }
        }
    }

    pub(super) fn check_local_assignable(&self, scope: &Scope, local: &LocalVariable, span: Span) {
        let is_own = || scope.frames_of_member().any(|frame| matches!(frame, Frame::Local(it) if it.id == local.id));
        match local.finality {
            Finality::Mutable => {}
            Finality::Blank if is_own() => {}
            Finality::Blank | Finality::Initialized => self.cx.report(span, FinalAssigned { name: local.name }),
            Finality::Resource => self.cx.report(span, ResourceAssigned { name: local.name }),
        }
    }

    pub(super) fn check_field_assignable(
        &self,
        scope: &Scope,
        receiver: Receiver,
        site: Ty,
        field: &Field,
        span: Span,
    ) {
        let cx = self.cx;
        if field.flags.contains(Flags::FINAL) && !self.may_initialize(scope, receiver, field) {
            cx.report(span, FinalAssigned { name: field.name });
        }
        let owner = cx.as_enclosing_super(site, field.id.class).filter(|&owner| !field.is_static() && cx.is_raw(owner));
        if let Some(owner) = owner.filter(|_| cx.erasure(field.ty) != field.ty) {
            cx.report(span, UncheckedFieldAssignment { field: field.id, owner });
        }
    }

    /// JLS 8.3.1.2, 8.10.4.2: a blank final field is set by its own class as it initializes, by its name or by `this`.
    fn may_initialize(&self, scope: &Scope, receiver: Receiver, field: &Field) -> bool {
        let is_compact =
            matches!(scope.place(), Some(Place::Method(it)) if self.cx.method(it).flags.contains(Flags::COMPACT));
        self.body.is_own_receiver(receiver)
            && !is_compact
            && scope.class() == Some(field.id.class)
            && self.initializes(scope, field.is_static())
            && !self.has_initializer(field.id)
    }
}

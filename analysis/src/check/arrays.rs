//! Array initializers, creation and access (JLS 10.6, 15.10).

use bromo_syntax::stack;

use super::Checker;
use super::variables::Usage;
use crate::body::{ExprId, ExprKind, TypeUse};
use crate::diagnostics::catalogue::expressions::*;
use crate::names::Scope;
use crate::tree::{self, NewArray, Span};
use crate::types::Ty;

impl<'a> Checker<'a> {
    /// The initializer of a variable or of an array's component.
    pub(super) fn initializer(&mut self, scope: &Scope, expr: &'a tree::Expr, ty: Ty) -> ExprId {
        if stack::is_low() {
            return stack::grow(|| self.initializer(scope, expr, ty));
        }
        match &expr.kind {
            tree::ExprKind::ArrayInit(values) => self.array_initializer(scope, values, ty, expr.span),
            _ => self.assigned_value(scope, expr, ty),
        }
    }

    pub(super) fn array_creation(&mut self, scope: &Scope, new: &'a NewArray, span: Span) -> ExprId {
        let ty = self.cx.within_dimension_limit(self.types(scope).resolve(&new.ty), span);
        self.note_annotated(scope, TypeUse::Operand(span), &[], &new.ty);
        if let Some(values) = &new.init {
            return self.array_initializer(scope, values, ty, span);
        }
        self.check_can_be_created(ty, span);
        let lengths = new.lengths.iter().map(|length| self.assigned_value(scope, length, Ty::INT)).collect();
        self.add(ExprKind::NewArray(lengths), ty, span)
    }

    fn array_initializer(&mut self, scope: &Scope, values: &'a [tree::Expr], ty: Ty, span: Span) -> ExprId {
        let element = ty.element().unwrap_or(Ty::ERROR);
        if element.is_error() && !ty.is_error() {
            self.cx.report(span, NotAnArrayInitializer { ty });
        }
        let ty = Ty::array(element);
        self.check_can_be_created(ty, span);
        let values = values.iter().map(|value| self.initializer(scope, value, element)).collect();
        self.add(ExprKind::ArrayInit(values), ty, span)
    }

    pub(super) fn check_can_be_created(&self, array: Ty, span: Span) {
        if !array.has_error() && !self.cx.is_reifiable(array) {
            self.cx.report(span, GenericArrayCreation { ty: array });
        }
    }

    pub(super) fn array_access(
        &mut self,
        scope: &Scope,
        array: &'a tree::Expr,
        index: &'a tree::Expr,
        span: Span,
        usage: Usage,
    ) -> ExprId {
        let (array, index) = (self.value(scope, array), self.assigned_value(scope, index, Ty::INT));
        let ty = self.ty(array);
        let element = self.cx.skip_variables(ty).element().unwrap_or(Ty::ERROR);
        if element.is_error() && !ty.is_error() {
            self.cx.report(span, NotAnArray { ty });
        }
        self.add(
            ExprKind::Index(array, index),
            if usage == Usage::Read { self.cx.capture(element) } else { element },
            span,
        )
    }
}

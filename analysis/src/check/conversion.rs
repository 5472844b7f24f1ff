//! Makes implicit conversions explicit (JLS chapter 5), and checks casts (JLS 15.16).

use super::Checker;
use super::pending::Pending;
use crate::body::{Expr, ExprId, ExprKind, StmtId, StmtKind, TypeUse};
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason, UncheckedCast};
use crate::diagnostics::catalogue::types::VoidNotAllowed;
use crate::names::Scope;
use crate::tree::{self, Span, TypeRef};
use crate::types::{Cast, Phase, Primitive, Ty};

impl<'a> Checker<'a> {
    /// Wraps an expression in the boxing, unboxing or primitive conversion that takes it to `target`, if it needs one.
    /// The conversion takes over the expression's place, since its parent may already refer to that.
    pub(super) fn convert(&mut self, id: ExprId, target: Ty) {
        let Expr { ty, ref constant, span, .. } = self.body[id];
        if ty == target || ty.is_error() || target.is_error() || !ty.is_primitive() && !target.is_primitive() {
            return;
        }
        let is_narrowed_box = Primitive::of_box(target).is_some();
        let converted = if target.is_primitive() || is_narrowed_box { target } else { ty.boxed() };
        let constant = constant.as_ref().filter(|_| target.is_primitive()).and_then(|it| it.cast(target));
        let moved = self.add_error(Vec::new(), span);
        let conversion = Expr { kind: ExprKind::Convert(moved), ty: converted, constant, span };
        self.body[moved] = std::mem::replace(&mut self.body[id], conversion);
        if matches!(self.body[moved].kind, ExprKind::Switch(_)) {
            self.redirect_yields(id, moved);
        }
    }

    fn redirect_yields(&mut self, from: ExprId, to: ExprId) {
        let yields = self.body.stmts().filter_map(|(id, stmt)| match stmt.kind {
            StmtKind::Yield(value, target) if target == Some(from) => Some((id, value)),
            _ => None,
        });
        for (stmt, value) in yields.collect::<Vec<(StmtId, ExprId)>>() {
            self.body[stmt].kind = StmtKind::Yield(value, Some(to));
        }
    }

    /// Checks that an expression that has been completed by itself could be assigned to `target`, and converts it.
    pub(super) fn expect(&mut self, value: ExprId, target: Ty) {
        self.with_target(Pending::Done(value), target, Phase::Assignment);
    }

    /// The type of an expression that must have a value.
    pub(super) fn non_void(&mut self, value: ExprId) -> Ty {
        if self.ty(value) == Ty::VOID {
            self.cx.report(self.body[value].span, VoidNotAllowed {});
            self.body[value].ty = Ty::ERROR;
        }
        self.ty(value)
    }

    pub(super) fn cast(&mut self, scope: &Scope, written: &TypeRef, operand: &'a tree::Expr, span: Span) -> ExprId {
        let ty = self.types(scope).resolve_allowing_raw(written);
        self.note_annotated(scope, TypeUse::Operand(span), &[], written);
        if matches!(operand.without_parentheses().kind, tree::ExprKind::Lambda(_) | tree::ExprKind::MethodRef(_)) {
            let function = self.assigned_value(scope, operand, ty);
            return self.add(ExprKind::Cast(ty, function), self.cx.capture(ty), span);
        }
        let value = self.value(scope, operand);
        let (from, at) = (self.ty(value), self.body[value].span);
        let result = match self.require_castable(from, ty, at) {
            Cast::Checked => ty,
            Cast::Unchecked => {
                self.cx.report(at, UncheckedCast { from, to: ty });
                ty
            }
            Cast::Impossible => Ty::ERROR,
        };
        let constant = self.body[value].constant.as_ref().and_then(|it| it.cast(result));
        self.add_constant(ExprKind::Cast(ty, value), self.cx.capture(result), constant, span)
    }

    pub(super) fn require_castable(&self, from: Ty, to: Ty, span: Span) -> Cast {
        let cast = self.cx.cast(from, to);
        if cast == Cast::Impossible {
            self.cx.report(span, IncompatibleTypes { reason: Reason::NotCastable { from, to } });
        }
        cast
    }
}

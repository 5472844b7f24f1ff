//! Unary and binary operators (JLS 15.14 to 15.24).

use super::Checker;
use super::variables::Usage;
use crate::body::{ExprId, ExprKind};
use crate::constant::Constant;
use crate::diagnostics::catalogue::expressions::*;
use crate::names::Scope;
use crate::tree::{self, BinaryOp, Span, UnaryOp};
use crate::types::{Primitive, Ty, known};

/// The types that an operator converts its operands to, and the type of its result.
pub(super) struct Operator {
    left: Ty,
    pub(super) right: Ty,
    pub(super) result: Ty,
}

impl<'a> Checker<'a> {
    pub(super) fn unary(&mut self, scope: &Scope, op: UnaryOp, operand: &'a tree::Expr, span: Span) -> ExprId {
        let operand =
            if op.assigns() { self.variable(scope, operand, Usage::Update) } else { self.value(scope, operand) };
        self.apply_unary(op, operand, span)
    }

    pub(super) fn apply_unary(&mut self, op: UnaryOp, operand: ExprId, span: Span) -> ExprId {
        let ty = self.non_void(operand);
        let result = match (op, self.cx.primitive_of(ty)) {
            _ if ty.is_error() => ty,
            (UnaryOp::Not, Some(Primitive::Boolean)) => Ty::BOOLEAN,
            (UnaryOp::Plus | UnaryOp::Minus, Some(it)) if it.is_numeric() => it.promote(it).into(),
            (UnaryOp::Complement, Some(it)) if it.is_integral() => it.promote(it).into(),
            (_, Some(it)) if op.assigns() && it.is_numeric() => {
                return self.add(ExprKind::Unary(op, operand), ty, span);
            }
            _ => {
                self.cx.report(span, BadOperand { operator: op.symbol(), ty });
                Ty::ERROR
            }
        };
        self.convert(operand, result);
        let constant = self.body[operand].constant.as_ref().and_then(|it| it.unary(op));
        self.add_constant(ExprKind::Unary(op, operand), result, constant, span)
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId, span: Span) -> ExprId {
        let (a, b) = (self.non_void(left), self.non_void(right));
        let Some(operator) = self.operator(op, a, b, span) else {
            return self.add(ExprKind::Binary(op, left, right), Ty::ERROR, span);
        };
        self.convert(left, operator.left);
        self.convert(right, operator.right);
        let operands = self.body[left].constant.as_ref().zip(self.body[right].constant.as_ref());
        let constant = operands.and_then(|(a, b)| a.binary(op, b));
        if matches!((&constant, &self.body[left].kind), (Some(Constant::String(_)), ExprKind::Binary(..))) {
            // Keeping every prefix of a long concatenation would take quadratic space.
            self.body[left].constant = None;
        }
        self.add_constant(ExprKind::Binary(op, left, right), operator.result, constant, span)
    }

    /// Absent after an error.
    pub(super) fn operator(&self, op: BinaryOp, left: Ty, right: Ty, span: Span) -> Option<Operator> {
        use BinaryOp::*;
        if left.is_error() || right.is_error() {
            return None;
        }
        let (cx, string) = (self.cx, known().string);
        let both = |operands: Ty, result: Ty| Some(Operator { left: operands, right: operands, result });
        let is_equality = matches!(op, Equal | NotEqual);
        let primitives = cx.primitive_of(left).zip(cx.primitive_of(right));
        let is_string = |ty: Ty| ty == string || ty.is_type_variable() && cx.is_subtype(ty, string);
        match (op, primitives) {
            (Add, _) if (is_string(left) || is_string(right)) && right != Ty::VOID => {
                return Some(Operator { left, right, result: string });
            }
            _ if is_equality && left.is_reference() && right.is_reference() => {
                if !cx.is_castable(left, right) && !cx.is_castable(right, left) {
                    cx.report(span, IncomparableTypes { left, right });
                }
                return Some(Operator { left, right, result: Ty::BOOLEAN });
            }
            (Equal | NotEqual | BitAnd | BitOr | BitXor | And | Or, Some((Primitive::Boolean, Primitive::Boolean))) => {
                return both(Ty::BOOLEAN, Ty::BOOLEAN);
            }
            (_, Some((a, b))) if a.is_numeric() && b.is_numeric() => {
                let (promoted, are_integral) = (Ty::from(a.promote(b)), a.is_integral() && b.is_integral());
                match op {
                    Multiply | Divide | Remainder | Add | Subtract => return both(promoted, promoted),
                    Less | Greater | LessOrEqual | GreaterOrEqual | Equal | NotEqual => {
                        return both(promoted, Ty::BOOLEAN);
                    }
                    BitAnd | BitXor | BitOr if are_integral => return both(promoted, promoted),
                    ShiftLeft | ShiftRight | UnsignedShiftRight if are_integral => {
                        let left = a.promote(a).into();
                        return Some(Operator { left, right: b.promote(b).into(), result: left });
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        cx.report(span, BadOperands { operator: op.symbol(), left, right });
        None
    }
}

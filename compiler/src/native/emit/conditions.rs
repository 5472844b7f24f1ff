//! Boolean expressions as jumps.

use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::Ty;
use bromo_syntax::stack;

use super::Emitter;
use super::assembler::Jumps;
use super::expressions::arithmetic;
use super::opcode::{self, *};
use crate::native::plain::{Expr, ExprKind, Position};
use crate::native::pool::small_integer;

/// A condition whose last jump is still to be made, so that its user can choose which way that goes.
pub(super) struct Condition {
    last: Test,
    pub(super) if_true: Jumps,
    pub(super) if_false: Jumps,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Test {
    Known(bool),
    /// The instruction that jumps if the condition holds. Its operands are on the stack.
    Jump(u8),
}

impl Condition {
    /// One that has jumped already.
    pub(super) fn decided(if_true: Jumps, if_false: Jumps) -> Self {
        Self { last: Test::Known(true), if_true, if_false }
    }

    pub(super) fn negated(self) -> Self {
        let last = match self.last {
            Test::Known(truth) => Test::Known(!truth),
            Test::Jump(jump) => Test::Jump(opcode::opposite(jump)),
        };
        Self { last, if_true: self.if_false, if_false: self.if_true }
    }

    fn of(last: Test) -> Self {
        Self { last, if_true: Jumps::default(), if_false: Jumps::default() }
    }

    fn is_always(&self, truth: bool) -> bool {
        self.last == Test::Known(truth) && if truth { &self.if_false } else { &self.if_true }.is_empty()
    }
}

impl<'e> Emitter<'e, '_, '_> {
    /// Goes on where the condition holds, and gives the jumps that are taken where it does not.
    pub(super) fn jump_unless(&mut self, condition: Condition) -> Jumps {
        let last = match condition.last {
            Test::Known(true) => Jumps::default(),
            Test::Known(false) => self.code.jump(),
            Test::Jump(jump) => self.code.jump_if(opcode::opposite(jump)),
        };
        self.code.land(condition.if_true);
        condition.if_false.and(last)
    }

    /// The same for an expression.
    pub(super) fn require(&mut self, expr: &'e Expr) -> Jumps {
        let condition = self.condition(expr);
        self.jump_unless(condition)
    }

    pub(super) fn condition(&mut self, expr: &'e Expr) -> Condition {
        if stack::is_low() {
            return stack::grow(|| self.condition(expr));
        }
        match &expr.kind {
            // As after a switch that always yields false. The variables of patterns would have no slots here.
            _ if !self.code.is_reachable() => Condition::decided(Jumps::default(), Jumps::default()),
            ExprKind::Constant(..) => Condition::of(Test::Known(expr.truth() == Some(true))),
            ExprKind::Unary(UnaryOp::Not, operand) => self.condition(operand).negated(),
            ExprKind::Binary(BinaryOp::And, operands) => self.both(operands, std::convert::identity),
            ExprKind::Binary(BinaryOp::Or, operands) => self.both(operands, Condition::negated),
            ExprKind::Binary(op, operands) if arithmetic(*op).is_none() => self.comparison(*op, operands),
            ExprKind::Conditional(parts) => self.choice(parts),
            ExprKind::After(stmts, value) => self.after(stmts, |this| this.condition(value)),
            ExprKind::Switch(switch) => self.switch_condition(switch),
            _ => {
                self.value(expr);
                Condition::of(Test::Jump(IFNE))
            }
        }
    }

    /// Emits one of two things, and leaves out the one that is never chosen.
    pub(super) fn either(&mut self, condition: &'e Expr, mut emit: impl FnMut(&mut Self, bool)) {
        let if_false = self.require(condition);
        if self.code.is_reachable() {
            emit(self, true);
        }
        let done = self.code.jump();
        if !if_false.is_empty() {
            self.code.land(if_false);
            emit(self, false);
        }
        self.code.land(done);
    }

    pub(super) fn truth_value(&mut self, condition: &'e Expr) {
        self.either(condition, |this, truth| this.number(truth.into(), Ty::INT));
    }

    pub(super) fn conditional(&mut self, [(at, condition), then, otherwise]: &'e [(Position, Expr); 3], ty: Ty) {
        self.code.mark(*at);
        self.either(condition, |this, truth| {
            let (at, result) = if truth { then } else { otherwise };
            this.code.mark(*at);
            this.value(result);
            // The next link of a chain has done so for all its results.
            if !(matches!(result.kind, ExprKind::Conditional(_)) && result.ty == ty) {
                this.code.widen_top(ty);
            }
        });
    }

    /// `a && b`, or if `seen` negates, `a || b`.
    fn both(&mut self, [left, right]: &'e [Expr; 2], seen: fn(Condition) -> Condition) -> Condition {
        let left = seen(self.condition(left));
        if left.is_always(false) {
            return seen(left);
        }
        let fails = self.jump_unless(left);
        let mut right = seen(self.condition(right));
        right.if_false.add(fails);
        seen(right)
    }

    fn choice(&mut self, [(_, condition), (_, then), (_, otherwise)]: &'e [(Position, Expr); 3]) -> Condition {
        let condition = self.condition(condition);
        for (truth, only) in [(true, then), (false, otherwise)] {
            if condition.is_always(truth) {
                self.code.land(condition.if_true.and(condition.if_false));
                return self.condition(only);
            }
        }
        let to_second = self.jump_unless(condition);
        let (fails, holds) = (self.require(then), self.code.jump());
        self.code.land(to_second);
        let second = self.condition(otherwise);
        Condition { last: second.last, if_true: holds.and(second.if_true), if_false: fails.and(second.if_false) }
    }

    fn comparison(&mut self, op: BinaryOp, [left, right]: &'e [Expr; 2]) -> Condition {
        use BinaryOp::*;
        let relation = [Equal, NotEqual, Less, GreaterOrEqual, Greater, LessOrEqual].iter().position(|&it| it == op);
        // JLS 15.20.1: with a NaN, each of these is false.
        let with_nan_greater = u8::from(matches!(op, Less | LessOrEqual));
        self.value(left);
        let first = match (left.ty, &right.kind) {
            (_, ExprKind::Null) => IFNULL,
            (_, ExprKind::Constant(constant, _)) if small_integer(constant) == Some(0) => IFEQ,
            (ty, _) => {
                self.value(right);
                let compare =
                    [(Ty::LONG, LCMP), (Ty::FLOAT, FCMPL + with_nan_greater), (Ty::DOUBLE, DCMPL + with_nan_greater)];
                match compare.into_iter().find(|it| it.0 == ty) {
                    Some((_, compare)) => {
                        self.code.instruction(&[compare], 2, Ty::INT);
                        IFEQ
                    }
                    None if ty.is_primitive() => IF_ICMPEQ,
                    None => IF_ACMPEQ,
                }
            }
        };
        Condition::of(Test::Jump(first + relation.unwrap_or_default() as u8))
    }
}

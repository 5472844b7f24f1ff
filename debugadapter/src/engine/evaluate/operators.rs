//! JLS 15.14 to 15.25: operators.

use bromo_analysis::constant::Constant;
use bromo_analysis::tree::{BinaryOp, Expr, UnaryOp};
use bromo_analysis::types::Primitive;

use super::types::Type;
use super::{Evaluator, Operand, invalid, throws};
use crate::engine::Result;

impl Evaluator<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, expr: &Expr) -> Result<Operand> {
        let step = match op {
            UnaryOp::PreIncrement | UnaryOp::PostIncrement => BinaryOp::Add,
            UnaryOp::PreDecrement | UnaryOp::PostDecrement => BinaryOp::Subtract,
            _ => {
                let operand = self.evaluate(expr)?;
                let result = self.primitive(&operand)?.and_then(|value| value.unary(op));
                return match result.as_ref().and_then(Operand::of_primitive) {
                    Some(result) => Ok(Operand { is_constant: operand.is_constant, ..result }),
                    None => invalid(format!("bad operand type {} for the operator", operand.ty)),
                };
            }
        };
        let variable = self.target(expr)?;
        let old = self.read(&variable)?;
        if old.ty.unboxed().is_none() {
            return invalid(format!("bad operand type {} for the operator", old.ty));
        }
        let new = self.update(&variable, step, old.clone(), Operand::one(Primitive::Int))?;
        Ok(if matches!(op, UnaryOp::PreIncrement | UnaryOp::PreDecrement) { new } else { old })
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Result<Operand> {
        if let BinaryOp::And | BinaryOp::Or = op {
            let (first, decisive) = (self.condition(left)?, op == BinaryOp::Or);
            return if first == decisive { Ok(first.into()) } else { self.condition(right).map(Operand::from) };
        }
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        self.apply(op, left, right)
    }

    pub(super) fn apply(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Result<Operand> {
        let result = match op {
            BinaryOp::Add if left.ty.is_string() || right.ty.is_string() => {
                let text = self.string_of(&left)? + &self.string_of(&right)?;
                self.new_string(&text)?
            }
            BinaryOp::Equal | BinaryOp::NotEqual if left.ty.is_reference() && right.ty.is_reference() => {
                let is_same = self.interned(&left)?.object() == self.interned(&right)?.object();
                Operand::from(is_same == (op == BinaryOp::Equal))
            }
            _ => {
                let operands = self.primitive(&left)?.zip(self.primitive(&right)?);
                let compute = |a: &Constant, b| Operand::of_primitive(&a.binary(op, b)?);
                match operands.as_ref().map(|(a, b)| (compute(a, b), a.as_integer().and(b.as_integer()))) {
                    Some((Some(result), _)) => result,
                    Some((None, Some(0))) => return throws("ArithmeticException", "/ by zero"),
                    _ => return invalid(format!("bad operand types {} and {} for the operator", left.ty, right.ty)),
                }
            }
        };
        Ok(Operand { is_constant: left.is_constant && right.is_constant, ..result })
    }

    /// JLS 15.25: the operand that is not evaluated still has a say in the type.
    pub(super) fn conditional(&mut self, [condition, then, otherwise]: &[Expr; 3]) -> Result<Operand> {
        let (taken, other) = if self.condition(condition)? { (then, otherwise) } else { (otherwise, then) };
        let taken = self.evaluate(taken)?;
        let was_dry = std::mem::replace(&mut self.is_dry, true);
        let other = self.evaluate(other).ok().filter(|other| other.ty != taken.ty);
        self.is_dry = was_dry;
        let Some(other) = other else { return Ok(Operand { is_constant: false, ..taken }) };
        let promoted = taken.ty.unboxed().zip(other.ty.unboxed()).and_then(|(own, others)| {
            Primitive::of_choice(&[(own, taken.constant().as_ref()), (others, other.constant().as_ref())])
        });
        let ty = match promoted {
            Some(primitive) => Type::Primitive(primitive),
            None if self.is_convertible(&taken.ty, &other.ty, true)? => other.ty,
            None => taken.ty.unboxed().map_or_else(|| taken.ty.clone(), Type::box_of),
        };
        Ok(Operand { is_constant: false, ..self.cast(taken, &ty)? })
    }
}

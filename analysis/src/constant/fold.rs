//! Operators applied to constants, with the JVM's arithmetic.

use std::borrow::Cow;
use std::ops::{Add, Div, Mul, Rem, Sub};

use super::Constant;
use crate::tree::{BinaryOp, UnaryOp};
use crate::types::Primitive;

impl Constant {
    pub fn unary(&self, op: UnaryOp) -> Option<Self> {
        if op == UnaryOp::Not {
            return self.as_bool().map(|value| Self::Boolean(!value));
        }
        Some(match (op, self.cast(self.numeric_type()?.promote(Primitive::Int).into())?) {
            (UnaryOp::Plus, value) => value,
            (UnaryOp::Minus, Self::Int(value)) => Self::Int(value.wrapping_neg()),
            (UnaryOp::Minus, Self::Long(value)) => Self::Long(value.wrapping_neg()),
            (UnaryOp::Minus, Self::Float(value)) => Self::Float(-value),
            (UnaryOp::Minus, Self::Double(value)) => Self::Double(-value),
            (UnaryOp::Complement, Self::Int(value)) => Self::Int(!value),
            (UnaryOp::Complement, Self::Long(value)) => Self::Long(!value),
            _ => return None,
        })
    }

    /// Absent if the operator does not apply, or would throw.
    pub fn binary(&self, op: BinaryOp, right: &Self) -> Option<Self> {
        match (self, right) {
            (Self::String(_), _) | (_, Self::String(_)) if op == BinaryOp::Add => {
                Some(Self::String([self.units(), right.units()].concat().into()))
            }
            (Self::String(a), Self::String(b)) if matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) => {
                compare(op, a, b)
            }
            (&Self::Boolean(a), &Self::Boolean(b)) => match op {
                BinaryOp::And | BinaryOp::BitAnd => Some(Self::Boolean(a & b)),
                BinaryOp::Or | BinaryOp::BitOr => Some(Self::Boolean(a | b)),
                BinaryOp::BitXor | BinaryOp::NotEqual => Some(Self::Boolean(a != b)),
                BinaryOp::Equal => Some(Self::Boolean(a == b)),
                _ => None,
            },
            _ if op.is_shift() => self.shift(op, right.as_integer()? as u32),
            _ => {
                let promoted = self.numeric_type()?.promote(right.numeric_type()?);
                match (self.cast(promoted.into())?, right.cast(promoted.into())?) {
                    (Self::Float(a), Self::Float(b)) => floating(op, a, b).map(Self::Float).or(compare(op, a, b)),
                    (Self::Double(a), Self::Double(b)) => floating(op, a, b).map(Self::Double).or(compare(op, a, b)),
                    (a, b) => {
                        let (a, b) = (a.as_integer()?, b.as_integer()?);
                        compare(op, a, b).or_else(|| Self::from_integer(integral(op, a, b)?, promoted))
                    }
                }
            }
        }
    }

    fn shift(&self, op: BinaryOp, distance: u32) -> Option<Self> {
        let (value, is_long) = (self.as_integer()?, matches!(self, Self::Long(_)));
        let distance = distance & if is_long { 63 } else { 31 };
        let shifted = match op {
            BinaryOp::ShiftLeft => value << distance,
            BinaryOp::ShiftRight => value >> distance,
            _ if is_long => (value as u64 >> distance) as i64,
            _ => (value as u32 >> distance).into(),
        };
        Self::from_integer(shifted, if is_long { Primitive::Long } else { Primitive::Int })
    }

    fn numeric_type(&self) -> Option<Primitive> {
        self.ty().as_primitive().filter(|primitive| primitive.is_numeric())
    }

    fn units(&self) -> Cow<'_, [u16]> {
        match self {
            Self::String(units) => Cow::Borrowed(units),
            Self::Char(unit) => Cow::Borrowed(std::slice::from_ref(unit)),
            _ => self.to_string().encode_utf16().collect(),
        }
    }
}

impl BinaryOp {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight | Self::UnsignedShiftRight)
    }
}

fn compare<T: PartialOrd>(op: BinaryOp, a: T, b: T) -> Option<Constant> {
    Some(Constant::Boolean(match op {
        BinaryOp::Less => a < b,
        BinaryOp::Greater => a > b,
        BinaryOp::LessOrEqual => a <= b,
        BinaryOp::GreaterOrEqual => a >= b,
        BinaryOp::Equal => a == b,
        BinaryOp::NotEqual => a != b,
        _ => return None,
    }))
}

fn integral(op: BinaryOp, a: i64, b: i64) -> Option<i64> {
    Some(match op {
        BinaryOp::Multiply => a.wrapping_mul(b),
        BinaryOp::Divide if b != 0 => a.wrapping_div(b),
        BinaryOp::Remainder if b != 0 => a.wrapping_rem(b),
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Subtract => a.wrapping_sub(b),
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitXor => a ^ b,
        BinaryOp::BitOr => a | b,
        _ => return None,
    })
}

fn floating<F>(op: BinaryOp, a: F, b: F) -> Option<F>
where
    F: Add<Output = F> + Sub<Output = F> + Mul<Output = F> + Div<Output = F> + Rem<Output = F>,
{
    Some(match op {
        BinaryOp::Multiply => a * b,
        BinaryOp::Divide => a / b,
        BinaryOp::Remainder => a % b,
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        _ => return None,
    })
}

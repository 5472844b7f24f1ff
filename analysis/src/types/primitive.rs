//! The primitive types (JLS 4.2).

use super::{Ty, known};
use crate::constant::Constant;

/// The numeric types are in order of width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Self; 8] =
        [Self::Boolean, Self::Byte, Self::Short, Self::Char, Self::Int, Self::Long, Self::Float, Self::Double];

    pub fn keyword(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }

    pub fn is_numeric(self) -> bool {
        self != Self::Boolean
    }

    pub fn is_integral(self) -> bool {
        (Self::Byte..=Self::Long).contains(&self)
    }

    /// JLS 4.10.1, and the identity and widening conversions of JLS 5.1.
    pub fn widens_to(self, wider: Self) -> bool {
        self == wider || (self.is_numeric() && self < wider && wider != Self::Char)
    }

    /// JLS 5.7.1: whether every value survives the conversion.
    pub fn widens_exactly_to(self, wider: Self) -> bool {
        let loses_precision =
            matches!((self, wider), (Self::Int | Self::Long, Self::Float) | (Self::Long, Self::Double));
        self.widens_to(wider) && !loses_precision
    }

    /// JLS 5.6: the type in which arithmetic on the two is done.
    pub fn promote(self, other: Self) -> Self {
        self.max(other).max(Self::Int)
    }

    /// JLS 5.6: the type of a conditional or switch whose results have these types and values.
    pub fn of_choice(results: &[(Self, Option<&Constant>)]) -> Option<Self> {
        Self::ALL.into_iter().find(|&candidate| {
            let fits = |&(ty, value): &(Self, Option<&Constant>)| {
                ty.widens_to(candidate) || ty == Self::Int && value.is_some_and(|value| value.fits(candidate))
            };
            let is_possible = candidate >= Self::Int || results.iter().any(|&(ty, _)| ty == candidate);
            is_possible && results.iter().all(fits)
        })
    }

    pub fn boxed(self) -> Ty {
        known().boxes[self as usize]
    }

    /// The primitive type for which this class is the box.
    pub fn of_box(ty: Ty) -> Option<Self> {
        known().boxes.iter().position(|&boxed| boxed == ty).map(|index| Self::ALL[index])
    }

    pub(super) fn box_name(self) -> &'static str {
        match self {
            Self::Boolean => "java/lang/Boolean",
            Self::Byte => "java/lang/Byte",
            Self::Short => "java/lang/Short",
            Self::Char => "java/lang/Character",
            Self::Int => "java/lang/Integer",
            Self::Long => "java/lang/Long",
            Self::Float => "java/lang/Float",
            Self::Double => "java/lang/Double",
        }
    }
}

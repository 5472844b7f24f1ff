//! Constant expressions (JLS 15.29).

mod evaluate;
mod fold;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

pub(crate) use evaluate::{evaluate, type_or_package};

use crate::types::{Primitive, Ty, known};

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(u16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    /// UTF-16 units, since a Java string may hold a lone surrogate.
    String(Arc<[u16]>),
}

impl Constant {
    pub fn ty(&self) -> Ty {
        match self {
            Self::Boolean(_) => Ty::BOOLEAN,
            Self::Byte(_) => Ty::BYTE,
            Self::Short(_) => Ty::SHORT,
            Self::Char(_) => Ty::CHAR,
            Self::Int(_) => Ty::INT,
            Self::Long(_) => Ty::LONG,
            Self::Float(_) => Ty::FLOAT,
            Self::Double(_) => Ty::DOUBLE,
            Self::String(_) => known().string,
        }
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Boolean(value) = *self { Some(value) } else { None }
    }

    /// The value of a constant of an integral type.
    pub fn as_integer(&self) -> Option<i64> {
        match *self {
            Self::Byte(value) => Some(value.into()),
            Self::Short(value) => Some(value.into()),
            Self::Char(value) => Some(value.into()),
            Self::Int(value) => Some(value.into()),
            Self::Long(value) => Some(value),
            _ => None,
        }
    }

    /// JLS 5.2: whether an assignment may narrow this to `target`.
    pub fn fits(&self, target: Primitive) -> bool {
        matches!(self, Self::Byte(_) | Self::Short(_) | Self::Char(_) | Self::Int(_))
            && matches!(target, Primitive::Byte | Primitive::Short | Primitive::Char)
            && self.cast(target.into()).and_then(|narrowed| narrowed.as_integer()) == self.as_integer()
    }

    /// JLS 5.7.1: whether a cast to a numeric type loses nothing, not even the sign of a zero.
    pub(crate) fn converts_exactly_to(&self, to: Ty) -> bool {
        let floating = |it: &Self| match *it {
            Self::Float(value) => Some(f64::from(value)),
            Self::Double(value) => Some(value),
            _ => None,
        };
        let is_same = |a: f64, b: f64| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan();
        let Some(converted) = self.cast(to) else { return false };
        match (self.as_integer().or(converted.as_integer()), floating(self), floating(&converted)) {
            (_, Some(before), Some(after)) => is_same(before, after),
            (Some(integer), Some(real), None) | (Some(integer), None, Some(real)) => {
                is_same(integer as f64, real) && real as i128 == i128::from(integer)
            }
            _ => self.as_integer() == converted.as_integer(),
        }
    }

    /// The value after a cast, if that is still a constant expression. Rust's `as` agrees with JLS 5.1.3.
    pub fn cast(&self, to: Ty) -> Option<Self> {
        if self.ty() == to {
            return Some(self.clone());
        }
        let to = to.as_primitive()?;
        let floating = match *self {
            Self::Float(value) => f64::from(value),
            Self::Double(value) => value,
            _ => return Self::from_integer(self.as_integer()?, to),
        };
        match to {
            Primitive::Float => Some(Self::Float(floating as f32)),
            Primitive::Double => Some(Self::Double(floating)),
            Primitive::Long => Some(Self::Long(floating as i64)),
            _ => Self::from_integer((floating as i32).into(), to),
        }
    }

    fn from_integer(value: i64, to: Primitive) -> Option<Self> {
        Some(match to {
            Primitive::Boolean => return None,
            Primitive::Byte => Self::Byte(value as i8),
            Primitive::Short => Self::Short(value as i16),
            Primitive::Char => Self::Char(value as u16),
            Primitive::Int => Self::Int(value as i32),
            Primitive::Long => Self::Long(value),
            Primitive::Float => Self::Float(value as f32),
            Primitive::Double => Self::Double(value as f64),
        })
    }
}

/// String conversion (JLS 5.1.11), but for lone surrogates, which a Rust string cannot hold.
impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(value) => value.fmt(f),
            Self::Byte(value) => value.fmt(f),
            Self::Short(value) => value.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::Long(value) => value.fmt(f),
            Self::Char(unit) => String::from_utf16_lossy(&[*unit]).fmt(f),
            Self::String(units) => String::from_utf16_lossy(units).fmt(f),
            Self::Float(value) => write_floating(f, *value),
            Self::Double(value) => write_floating(f, *value),
        }
    }
}

/// As `Double.toString` specifies: the shortest digits that identify the value, and at least two of them.
fn write_floating<F>(f: &mut fmt::Formatter<'_>, value: F) -> fmt::Result
where
    F: Copy + PartialEq + Into<f64> + FromStr + fmt::Display + fmt::LowerExp,
{
    let wide: f64 = value.into();
    if wide.is_nan() {
        return f.write_str("NaN");
    }
    if wide.is_infinite() {
        return f.write_str(if wide < 0.0 { "-Infinity" } else { "Infinity" });
    }
    let is_plain = wide == 0.0 || (1e-3..1e7).contains(&wide.abs());
    let shortest = if is_plain { format!("{value}") } else { format!("{value:e}") };
    let places = shortest.split_once('.').map_or(1, |(_, rest)| rest.find('e').unwrap_or(rest.len()));
    // Of two decimals that are equally close, Java takes the even one. Rust does so only when it is given a precision.
    let closest = if is_plain { format!("{value:.places$}") } else { format!("{value:.places$e}") };
    let digits = if closest.parse::<F>().is_ok_and(|it| it == value) { closest } else { shortest };
    f.write_str(&digits.replace('e', "E"))
}

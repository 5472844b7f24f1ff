//! The values of constant expressions (JLS 15.29).

use std::sync::Arc;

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

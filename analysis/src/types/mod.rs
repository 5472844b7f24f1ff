//! Types (JLS chapter 4) and the relations between them.

mod primitive;

pub use primitive::Primitive;

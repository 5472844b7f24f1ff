//! Choosing among the instructions of a family, which differ in type alone (JVMS 2.11.1).

use bromo_analysis::types::{Primitive, Ty};
pub(super) use bromo_classfile::opcode::*;

/// JVMS 2.11.1: how far a type's instruction is from the first of its family.
pub(super) fn kind(ty: Ty) -> u8 {
    ty.as_primitive().map_or(4, |it| it.max(Primitive::Int) as u8 - Primitive::Int as u8)
}

/// The same for the families that know the small types: those that load and store components.
pub(super) fn component_kind(ty: Ty) -> u8 {
    match ty.as_primitive() {
        Some(Primitive::Boolean | Primitive::Byte) => 5,
        Some(Primitive::Char) => 6,
        Some(Primitive::Short) => 7,
        _ => kind(ty),
    }
}

/// The operand of `newarray`.
pub(super) fn array_type(component: Primitive) -> u8 {
    [4, 8, 9, 5, 10, 11, 6, 7][component as usize]
}

/// The conditional jump that is taken when this one is not.
pub(super) fn opposite(jump: u8) -> u8 {
    if jump >= IFNULL { jump ^ 1 } else { ((jump + 1) ^ 1) - 1 }
}

/// How many values a conditional jump takes.
pub(super) fn operands_of(jump: u8) -> usize {
    if (IF_ICMPEQ..GOTO).contains(&jump) { 2 } else { 1 }
}

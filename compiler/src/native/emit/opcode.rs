//! The instructions (JVMS chapter 6). Of a family that differs in type alone, only the first is named.

use bromo_analysis::types::{Primitive, Ty};

pub(super) const ACONST_NULL: u8 = 1;
pub(super) const ICONST_0: u8 = 3;
pub(super) const LCONST_0: u8 = 9;
pub(super) const FCONST_0: u8 = 11;
pub(super) const DCONST_0: u8 = 14;
pub(super) const BIPUSH: u8 = 16;
pub(super) const SIPUSH: u8 = 17;
pub(super) const LDC: u8 = 18;
pub(super) const LDC_W: u8 = 19;
pub(super) const LDC2_W: u8 = 20;
pub(super) const ILOAD: u8 = 21;
pub(super) const ILOAD_0: u8 = 26;
pub(super) const IALOAD: u8 = 46;
pub(super) const ISTORE: u8 = 54;
pub(super) const ISTORE_0: u8 = 59;
pub(super) const IASTORE: u8 = 79;
pub(super) const POP: u8 = 87;
pub(super) const DUP: u8 = 89;
pub(super) const IADD: u8 = 96;
pub(super) const ISUB: u8 = 100;
pub(super) const IMUL: u8 = 104;
pub(super) const IDIV: u8 = 108;
pub(super) const IREM: u8 = 112;
pub(super) const INEG: u8 = 116;
pub(super) const ISHL: u8 = 120;
pub(super) const ISHR: u8 = 122;
pub(super) const IUSHR: u8 = 124;
pub(super) const IAND: u8 = 126;
pub(super) const IOR: u8 = 128;
pub(super) const IXOR: u8 = 130;
pub(super) const IINC: u8 = 132;
pub(super) const I2L: u8 = 133;
pub(super) const I2B: u8 = 145;
pub(super) const LCMP: u8 = 148;
pub(super) const FCMPL: u8 = 149;
pub(super) const DCMPL: u8 = 151;
pub(super) const IFEQ: u8 = 153;
pub(super) const IFNE: u8 = 154;
pub(super) const IF_ICMPEQ: u8 = 159;
pub(super) const IF_ACMPEQ: u8 = 165;
pub(super) const GOTO: u8 = 167;
pub(super) const TABLESWITCH: u8 = 170;
pub(super) const LOOKUPSWITCH: u8 = 171;
pub(super) const IRETURN: u8 = 172;
pub(super) const RETURN: u8 = 177;
pub(super) const GETSTATIC: u8 = 178;
pub(super) const PUTSTATIC: u8 = 179;
pub(super) const GETFIELD: u8 = 180;
pub(super) const PUTFIELD: u8 = 181;
pub(super) const INVOKEVIRTUAL: u8 = 182;
pub(super) const INVOKESPECIAL: u8 = 183;
pub(super) const INVOKESTATIC: u8 = 184;
pub(super) const INVOKEINTERFACE: u8 = 185;
pub(super) const INVOKEDYNAMIC: u8 = 186;
pub(super) const NEW: u8 = 187;
pub(super) const NEWARRAY: u8 = 188;
pub(super) const ANEWARRAY: u8 = 189;
pub(super) const ARRAYLENGTH: u8 = 190;
pub(super) const ATHROW: u8 = 191;
pub(super) const CHECKCAST: u8 = 192;
pub(super) const INSTANCEOF: u8 = 193;
pub(super) const MONITORENTER: u8 = 194;
pub(super) const MONITOREXIT: u8 = 195;
pub(super) const WIDE: u8 = 196;
pub(super) const MULTIANEWARRAY: u8 = 197;
pub(super) const IFNULL: u8 = 198;
pub(super) const GOTO_W: u8 = 200;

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

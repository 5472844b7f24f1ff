//! The JVM's instructions (JVMS chapter 6), and as much of class files as a debugger must read around them.

mod text;

use std::ops::Range;

use bromo_classfile::{ConstantPool, Member};

pub(crate) const TABLESWITCH: u8 = 0xAA;
pub(crate) const LOOKUPSWITCH: u8 = 0xAB;
pub(crate) const IRETURN: u8 = 0xAC;
pub(crate) const ARETURN: u8 = 0xB0;
pub(crate) const INVOKEVIRTUAL: u8 = 0xB6;
pub(crate) const INVOKEINTERFACE: u8 = 0xB9;
pub(crate) const INVOKEDYNAMIC: u8 = 0xBA;
const IINC: u8 = 0x84;
const WIDE: u8 = 0xC4;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Instruction<'a> {
    pub(crate) index: usize,
    /// Never empty.
    pub(crate) bytes: &'a [u8],
}

/// The `Code` attribute of a method (JVMS 4.7.3).
pub(crate) struct Code<'a> {
    pub(crate) instructions: &'a [u8],
    /// From the count of its own attributes on.
    attributes: &'a [u8],
}

/// Ends early if the code is damaged.
pub(crate) fn instructions(code: &[u8]) -> impl Iterator<Item = Instruction<'_>> {
    let at = |index: usize| Some(Instruction { index, bytes: code.get(extent(code, index)?)? });
    std::iter::successors(at(0), move |last| at(last.index + last.bytes.len()))
}

fn extent(code: &[u8], index: usize) -> Option<Range<usize>> {
    // A switch is padded to a multiple of four bytes, and then has its default.
    let table = (index + 1).next_multiple_of(4) + 4;
    let count = |at: usize| int_at(code, at).map(i64::from);
    let length = match *code.get(index)? {
        TABLESWITCH => table - index + 8 + 4 * usize::try_from(count(table + 4)? - count(table)? + 1).ok()?,
        LOOKUPSWITCH => table - index + 4 + 8 * usize::try_from(count(table)?).ok()?,
        WIDE if *code.get(index + 1)? == IINC => 6,
        0xB9 | 0xBA | 0xC8 | 0xC9 => 5,
        WIDE | 0xC5 => 4,
        0x11 | 0x13 | 0x14 | IINC | 0x99..=0xA8 | 0xB2..=0xB8 | 0xBB | 0xBD | 0xC0 | 0xC1 | 0xC6 | 0xC7 => 3,
        0x10 | 0x12 | 0x15..=0x19 | 0x36..=0x3A | 0xA9 | 0xBC => 2,
        _ => 1,
    };
    Some(index..index + length)
}

impl Instruction<'_> {
    pub(crate) fn opcode(self) -> u8 {
        self.bytes[0]
    }

    /// The index of the constant that it refers to.
    pub(crate) fn constant(self) -> Option<u16> {
        match self.opcode() {
            0x12 => Some(self.bytes[1].into()),
            0x13 | 0x14 | 0xB2..=0xBB | 0xBD | 0xC0 | 0xC1 | 0xC5 => short_at(self.bytes, 1),
            _ => None,
        }
    }

    pub(crate) fn returns_value(self) -> bool {
        (IRETURN..=ARETURN).contains(&self.opcode())
    }

    pub(crate) fn calls_method(self) -> bool {
        (INVOKEVIRTUAL..=INVOKEINTERFACE).contains(&self.opcode())
    }
}

impl<'a> Code<'a> {
    pub(crate) fn of(method: &Member<'a>) -> Option<Self> {
        let attribute = method.attributes.raw("Code")?;
        let (instructions, rest) =
            attribute.get(8..)?.split_at_checked(usize::try_from(int_at(attribute, 4)?).ok()?)?;
        Some(Self { instructions, attributes: rest.get(2 + 8 * usize::from(short_at(rest, 0)?)..)? })
    }

    pub(crate) fn attribute(&self, pool: &ConstantPool, name: &str) -> Option<&'a [u8]> {
        let mut rest = self.attributes.get(2..)?;
        loop {
            let (content, after) = rest.get(6..)?.split_at_checked(usize::try_from(int_at(rest, 2)?).ok()?)?;
            if pool.text(short_at(rest, 0)?) == Some(name) {
                return Some(content);
            }
            rest = after;
        }
    }

    /// Each index at which a line begins, with that line.
    pub(crate) fn lines(&self, pool: &ConstantPool) -> Vec<(u16, u16)> {
        let table = self.attribute(pool, "LineNumberTable").and_then(|it| it.get(2..)).unwrap_or_default();
        table.chunks(4).filter_map(|entry| short_at(entry, 0).zip(short_at(entry, 2))).collect()
    }
}

fn short_at(bytes: &[u8], at: usize) -> Option<u16> {
    bytes.get(at..)?.first_chunk().copied().map(u16::from_be_bytes)
}

fn int_at(bytes: &[u8], at: usize) -> Option<i32> {
    bytes.get(at..)?.first_chunk().copied().map(i32::from_be_bytes)
}

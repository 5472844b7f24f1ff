//! Reading the instructions of a method (JVMS chapter 6).

mod stack_map;
mod text;

use std::ops::Range;

pub use stack_map::{OBJECT_TYPE, uninitialized_types};

use crate::opcode::{self, ARETURN, IINC, INVOKEINTERFACE, INVOKEVIRTUAL, IRETURN, Operands};
use crate::{ConstantPool, Member};

#[derive(Debug, Clone, Copy)]
pub struct Instruction<'a> {
    pub index: usize,
    /// Never empty.
    pub bytes: &'a [u8],
}

/// The `Code` attribute of a method (JVMS 4.7.3).
pub struct Code<'a> {
    pub instructions: &'a [u8],
    /// From the count of its own attributes on.
    attributes: &'a [u8],
}

/// Ends early if the code is damaged.
pub fn instructions(code: &[u8]) -> impl Iterator<Item = Instruction<'_>> {
    let at = |index: usize| Some(Instruction { index, bytes: code.get(extent(code, index)?)? });
    std::iter::successors(at(0), move |last| at(last.index + last.bytes.len()))
}

fn extent(code: &[u8], index: usize) -> Option<Range<usize>> {
    // A switch is padded to a multiple of four bytes, and then has its default.
    let table = (index + 1).next_multiple_of(4) + 4;
    let count = |at: usize| int_at(code, at).map(i64::from);
    let length = match opcode::describe(*code.get(index)?).1 {
        Operands::TableSwitch => table - index + 8 + 4 * usize::try_from(count(table + 4)? - count(table)? + 1).ok()?,
        Operands::LookupSwitch => table - index + 4 + 8 * usize::try_from(count(table)?).ok()?,
        Operands::Wide if *code.get(index + 1)? == IINC => 6,
        Operands::Call | Operands::FarJump => 5,
        Operands::Wide | Operands::Dimensions => 4,
        Operands::Short | Operands::Constant | Operands::Increment | Operands::Jump => 3,
        Operands::Byte | Operands::NearConstant | Operands::Variable | Operands::ArrayType => 2,
        Operands::None => 1,
    };
    Some(index..index + length)
}

impl Instruction<'_> {
    pub fn opcode(self) -> u8 {
        self.bytes[0]
    }

    fn operands(self) -> Operands {
        opcode::describe(self.opcode()).1
    }

    /// The index of the constant that it refers to.
    pub fn constant(self) -> Option<u16> {
        match self.operands() {
            Operands::NearConstant => Some(self.bytes[1].into()),
            Operands::Constant | Operands::Call | Operands::Dimensions => short_at(self.bytes, 1),
            _ => None,
        }
    }

    pub fn returns_value(self) -> bool {
        (IRETURN..=ARETURN).contains(&self.opcode())
    }

    pub fn calls_method(self) -> bool {
        (INVOKEVIRTUAL..=INVOKEINTERFACE).contains(&self.opcode())
    }
}

impl<'a> Code<'a> {
    pub fn of(method: &Member<'a>) -> Option<Self> {
        let attribute = method.attributes.raw("Code")?;
        let (instructions, rest) =
            attribute.get(8..)?.split_at_checked(usize::try_from(int_at(attribute, 4)?).ok()?)?;
        Some(Self { instructions, attributes: rest.get(2 + 8 * usize::from(short_at(rest, 0)?)..)? })
    }

    pub fn attribute(&self, pool: &ConstantPool, name: &str) -> Option<&'a [u8]> {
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
    pub fn lines(&self, pool: &ConstantPool) -> Vec<(u16, u16)> {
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

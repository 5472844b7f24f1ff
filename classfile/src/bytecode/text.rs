//! Instructions in words.

use super::{Instruction, int_at, short_at};
use crate::opcode::{self, Operands, TABLESWITCH};
use crate::{Constant, ConstantPool, MemberRef, Operand};

/// JVMS table 6.5.newarray-A, which begins at 4.
const ARRAY_TYPES: [&str; 8] = ["boolean", "char", "float", "double", "byte", "short", "int", "long"];

impl Instruction<'_> {
    /// As in `getfield shop/Till.sales:I` or `goto 12`.
    pub fn text(self, pool: Option<&ConstantPool>) -> String {
        let name = mnemonic(self.opcode());
        let operands = match self.constant() {
            Some(index) => Some(pool.and_then(|it| it.operand(index)).map_or(format!("#{index}"), operand_text)),
            None => self.immediates(),
        };
        operands.map_or_else(|| name.clone(), |operands| format!("{name} {operands}"))
    }

    fn immediates(self) -> Option<String> {
        let (bytes, short) = (self.bytes, |at| short_at(self.bytes, at).map(u16::cast_signed));
        Some(match self.operands() {
            Operands::Byte => bytes[1].cast_signed().to_string(),
            Operands::Short => short(1)?.to_string(),
            Operands::Increment => format!("{}, {}", bytes[1], bytes[2].cast_signed()),
            Operands::Jump => self.target(short(1)?.into()).to_string(),
            Operands::FarJump => self.target(int_at(bytes, 1)?).to_string(),
            Operands::ArrayType => (*ARRAY_TYPES.get(usize::from(bytes[1]).checked_sub(4)?)?).to_owned(),
            Operands::TableSwitch | Operands::LookupSwitch => self.cases()?,
            Operands::Wide => {
                let increment = short(4).map(|it| format!(", {it}")).unwrap_or_default();
                format!("{} {}{increment}", mnemonic(bytes[1]), short_at(bytes, 2)?)
            }
            _ => bytes.get(1)?.to_string(),
        })
    }

    fn cases(self) -> Option<String> {
        let table = &self.bytes[(self.index + 1).next_multiple_of(4) - self.index..];
        let numbers: Vec<i32> = table.chunks(4).filter_map(|it| int_at(it, 0)).collect();
        let cases: Vec<(i64, i32)> = match (self.opcode(), &numbers[..]) {
            (TABLESWITCH, [_, low, _, offsets @ ..]) => (i64::from(*low)..).zip(offsets.iter().copied()).collect(),
            (_, [_, _, pairs @ ..]) => pairs.chunks_exact(2).map(|pair| (pair[0].into(), pair[1])).collect(),
            _ => return None,
        };
        let cases: String = cases.iter().map(|&(key, offset)| format!("{key}: {}, ", self.target(offset))).collect();
        Some(format!("{{ {cases}default: {} }}", self.target(numbers[0])))
    }

    fn target(self, offset: i32) -> i64 {
        self.index as i64 + i64::from(offset)
    }
}

fn mnemonic(opcode: u8) -> String {
    opcode::describe(opcode).0.to_ascii_lowercase()
}

fn operand_text(operand: Operand<'_>) -> String {
    match operand {
        Operand::Constant(Constant::Int(value)) => value.to_string(),
        Operand::Constant(Constant::Long(value)) => format!("{value}L"),
        Operand::Constant(Constant::Float(value)) => format!("{value:?}f"),
        Operand::Constant(Constant::Double(value)) => format!("{value:?}"),
        Operand::Constant(Constant::String(units)) => format!("{:?}", String::from_utf16_lossy(&units)),
        Operand::Class(text) | Operand::MethodType(text) => text.to_owned(),
        Operand::Member(member) | Operand::MethodHandle(_, member) => {
            let MemberRef { class, name, descriptor } = member;
            format!("{class}.{name}:{descriptor}")
        }
        Operand::Dynamic { name, descriptor } => format!("{name}:{descriptor}"),
    }
}

#[cfg(test)]
mod tests {
    use crate::bytecode::instructions;

    #[test]
    fn instructions_of_every_length() {
        let table = [[0, 0, 0, 9], [0, 0, 0, 4], [0, 0, 0, 5], [0, 0, 0, 1], [0, 0, 0, 2]].concat();
        let lookup = [[0, 0, 0, 3], [0, 0, 0, 1], [0xFF; 4], [0, 0, 0, 7]].concat();
        let rest = [0xC4, 0x84, 1, 0, 0xFF, 0xFE, 0xBC, 10, 0xA7, 0xFF, 0xFC, 0xB9, 0, 7, 1, 0, 0xB1, 0x11];
        let code = [&[0x10, 0xFF, 0xAA, 0][..], &table, &[0xAB, 0, 0, 0], &lookup, &rest].concat();
        let expected = [
            "bipush -1",
            "tableswitch { 4: 3, 5: 4, default: 11 }",
            "lookupswitch { -1: 31, default: 27 }",
            "wide iinc 256, -2",
            "newarray int",
            "goto 48",
            "invokeinterface #7",
            "return",
        ];
        assert_eq!(instructions(&code).map(|it| it.text(None)).collect::<Vec<_>>(), expected);
    }
}

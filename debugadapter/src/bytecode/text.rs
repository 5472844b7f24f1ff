//! Instructions in words.

use bromo_classfile::{Constant, ConstantPool, MemberRef, Operand};

use super::{IINC, Instruction, LOOKUPSWITCH, TABLESWITCH, WIDE, int_at, short_at};

/// JVMS chapter 7, in order of opcode.
const MNEMONICS: &str = "\
    nop aconst_null iconst_m1 iconst_0 iconst_1 iconst_2 iconst_3 iconst_4 iconst_5 lconst_0 lconst_1 fconst_0 \
    fconst_1 fconst_2 dconst_0 dconst_1 bipush sipush ldc ldc_w ldc2_w iload lload fload dload aload iload_0 \
    iload_1 iload_2 iload_3 lload_0 lload_1 lload_2 lload_3 fload_0 fload_1 fload_2 fload_3 dload_0 dload_1 \
    dload_2 dload_3 aload_0 aload_1 aload_2 aload_3 iaload laload faload daload aaload baload caload saload istore \
    lstore fstore dstore astore istore_0 istore_1 istore_2 istore_3 lstore_0 lstore_1 lstore_2 lstore_3 fstore_0 \
    fstore_1 fstore_2 fstore_3 dstore_0 dstore_1 dstore_2 dstore_3 astore_0 astore_1 astore_2 astore_3 iastore \
    lastore fastore dastore aastore bastore castore sastore pop pop2 dup dup_x1 dup_x2 dup2 dup2_x1 dup2_x2 swap \
    iadd ladd fadd dadd isub lsub fsub dsub imul lmul fmul dmul idiv ldiv fdiv ddiv irem lrem frem drem ineg lneg \
    fneg dneg ishl lshl ishr lshr iushr lushr iand land ior lor ixor lxor iinc i2l i2f i2d l2i l2f l2d f2i f2l f2d \
    d2i d2l d2f i2b i2c i2s lcmp fcmpl fcmpg dcmpl dcmpg ifeq ifne iflt ifge ifgt ifle if_icmpeq if_icmpne \
    if_icmplt if_icmpge if_icmpgt if_icmple if_acmpeq if_acmpne goto jsr ret tableswitch lookupswitch ireturn \
    lreturn freturn dreturn areturn return getstatic putstatic getfield putfield invokevirtual invokespecial \
    invokestatic invokeinterface invokedynamic new newarray anewarray arraylength athrow checkcast instanceof \
    monitorenter monitorexit wide multianewarray ifnull ifnonnull goto_w jsr_w";
/// JVMS table 6.5.newarray-A, which begins at 4.
const ARRAY_TYPES: [&str; 8] = ["boolean", "char", "float", "double", "byte", "short", "int", "long"];

impl Instruction<'_> {
    /// As in `getfield shop/Till.sales:I` or `goto 12`.
    pub(crate) fn text(self, pool: Option<&ConstantPool>) -> String {
        let name = mnemonic(self.opcode());
        let operands = match self.constant() {
            Some(index) => Some(pool.and_then(|it| it.operand(index)).map_or(format!("#{index}"), operand_text)),
            None => self.immediates(),
        };
        operands.map_or_else(|| name.to_owned(), |operands| format!("{name} {operands}"))
    }

    fn immediates(self) -> Option<String> {
        let (bytes, short) = (self.bytes, |at| short_at(self.bytes, at).map(u16::cast_signed));
        Some(match self.opcode() {
            0x10 => bytes[1].cast_signed().to_string(),
            0x11 => short(1)?.to_string(),
            IINC => format!("{}, {}", bytes[1], bytes[2].cast_signed()),
            0x99..=0xA8 | 0xC6 | 0xC7 => self.target(short(1)?.into()).to_string(),
            0xC8 | 0xC9 => self.target(int_at(bytes, 1)?).to_string(),
            0xBC => (*ARRAY_TYPES.get(usize::from(bytes[1]).checked_sub(4)?)?).to_owned(),
            TABLESWITCH | LOOKUPSWITCH => self.cases()?,
            WIDE => {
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

fn mnemonic(opcode: u8) -> &'static str {
    MNEMONICS.split(' ').nth(opcode.into()).unwrap_or("?")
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

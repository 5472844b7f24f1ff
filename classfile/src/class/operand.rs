//! The constants that instructions refer to (JVMS 4.4), in a pool that may come without its class, as from a debugger.

use super::pool::{Constant, Pool, START};
use super::tag::{
    CLASS, DYNAMIC, FIELD_REF, INTERFACE_METHOD_REF, INVOKE_DYNAMIC, METHOD_HANDLE, METHOD_REF, METHOD_TYPE,
};
use crate::FormatError;
use crate::bytes::Bytes;

pub struct ConstantPool {
    pool: Pool,
    end: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Operand<'a> {
    Constant(Constant),
    /// A binary name, or the descriptor of an array.
    Class(&'a str),
    Member(MemberRef<'a>),
    MethodType(&'a str),
    /// The kind of reference (JVMS 5.4.3.5), and what it refers to.
    MethodHandle(u8, MemberRef<'a>),
    /// A call site or a constant that a bootstrap method gives.
    Dynamic {
        name: &'a str,
        descriptor: &'a str,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MemberRef<'a> {
    pub class: &'a str,
    pub name: &'a str,
    pub descriptor: &'a str,
}

impl ConstantPool {
    /// `count` is one more than the highest index, as in a class file.
    pub fn parse(count: u16, entries: &[u8]) -> Result<Self, FormatError> {
        Self::of_class([&[0; START][..], &count.to_be_bytes(), entries].concat())
    }

    pub fn of_class(class_file: Vec<u8>) -> Result<Self, FormatError> {
        Pool::scan(Bytes::Owned(class_file)).map(|(pool, end)| Self { pool, end })
    }

    /// One more than the highest index.
    pub fn count(&self) -> u16 {
        self.pool.at(START).u16().unwrap_or(0)
    }

    /// `None` for an entry that no instruction can refer to, or that is damaged.
    pub fn operand(&self, index: u16) -> Option<Operand<'_>> {
        let (pool, (tag, mut cursor)) = (&self.pool, self.pool.entry(index)?);
        Some(match tag {
            CLASS => Operand::Class(pool.class(index).ok()?),
            FIELD_REF | METHOD_REF | INTERFACE_METHOD_REF => Operand::Member(self.member(index)?),
            METHOD_TYPE => Operand::MethodType(pool.text(cursor.u16().ok()?).ok()?),
            METHOD_HANDLE => Operand::MethodHandle(cursor.u8().ok()?, self.member(cursor.u16().ok()?)?),
            DYNAMIC | INVOKE_DYNAMIC => {
                let _bootstrap_method = cursor.u16().ok()?;
                let (name, descriptor) = pool.name_and_type(cursor.u16().ok()?).ok()?;
                Operand::Dynamic { name, descriptor }
            }
            _ => Operand::Constant(pool.constant(index).ok()?),
        })
    }

    /// Of a call site: its index among the class's bootstrap methods.
    pub fn bootstrap_method(&self, index: u16) -> Option<u16> {
        self.pool.entry(index).filter(|(tag, _)| *tag == INVOKE_DYNAMIC)?.1.u16().ok()
    }

    pub fn text(&self, index: u16) -> Option<&str> {
        self.pool.text(index).ok()
    }

    /// The entries, as they are in the class file.
    pub fn bytes(&self) -> &[u8] {
        &self.pool.bytes()[START + 2..self.end]
    }

    pub fn operands(&self) -> impl Iterator<Item = (u16, Operand<'_>)> {
        (1..self.count()).filter_map(|index| Some((index, self.operand(index)?)))
    }

    fn member(&self, index: u16) -> Option<MemberRef<'_>> {
        let (_, mut cursor) = self.pool.entry(index)?;
        let class = self.pool.class(cursor.u16().ok()?).ok()?;
        let (name, descriptor) = self.pool.name_and_type(cursor.u16().ok()?).ok()?;
        Some(MemberRef { class, name, descriptor })
    }
}

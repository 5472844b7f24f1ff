//! The names of a method's parameters, which a class file has if it was compiled with `-parameters` or `-g`.

use super::{AccessFlags, Attributes, Member};
use crate::bytes::Cursor;
use crate::{FormatError, signature};

impl<'a> Member<'a> {
    /// One for each parameter of the descriptor. Absent unless all are known.
    pub fn parameter_names(&self) -> Option<Vec<&'a str>> {
        self.declared_names().or_else(|| self.names_of_variables())
    }

    /// JVMS 4.7.24.
    fn declared_names(&self) -> Option<Vec<&'a str>> {
        let pool = self.attributes.pool;
        let name = |cursor: &mut Cursor<'a>| {
            let (name, _flags) = (cursor.u16()?, cursor.u16()?);
            pool.text(name)
        };
        self.attributes.decode("MethodParameters", |cursor| (0..cursor.u8()?).map(|_| name(cursor)).collect()).ok()?
    }

    /// JVMS 4.7.13: the parameters are the variables in the first slots that are in scope from the start.
    fn names_of_variables(&self) -> Option<Vec<&'a str>> {
        let pool = self.attributes.pool;
        let variables = self.attributes_of_code().ok()??.decode("LocalVariableTable", |cursor| {
            cursor.table(|cursor| {
                let (start, _length, name) = (cursor.u16()?, cursor.u16()?, pool.text(cursor.u16()?)?);
                let (_descriptor, slot) = (cursor.u16()?, cursor.u16()?);
                Ok((start, usize::from(slot), name))
            })
        });
        let variables = variables.ok()??;
        let mut next_slot = usize::from(!self.flags.contains(AccessFlags::STATIC));
        let name = |descriptor: &str| {
            let slot = next_slot;
            next_slot += if matches!(descriptor, "J" | "D") { 2 } else { 1 };
            variables.iter().find(|it| (it.0, it.1) == (0, slot)).map(|it| it.2)
        };
        signature::parameters(self.descriptor).map(name).collect()
    }

    /// JVMS 4.7.3.
    fn attributes_of_code(&self) -> Result<Option<Attributes<'a>>, FormatError> {
        const HANDLER_SIZE: usize = 8;
        self.attributes.decode("Code", |cursor| {
            let (_max_stack, _max_locals, length) = (cursor.u16()?, cursor.u16()?, cursor.u32()?);
            cursor.take(length as usize)?;
            let handlers = cursor.u16()?;
            cursor.take(usize::from(handlers) * HANDLER_SIZE)?;
            Attributes::read(self.attributes.pool, cursor)
        })
    }
}

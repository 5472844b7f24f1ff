//! Writing class files (JVMS 4.1). The caller knows what the attributes mean; this module knows how they are laid out.

mod jar;
mod pool;

pub use jar::jar;
pub use pool::{Index, PoolWriter};

use crate::{AccessFlags, Version};

/// A limit of the format that a class has passed (JVMS 4.11).
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Overflow {
    Constants,
    /// A name or a string, of which this is the start.
    Text(String),
}

/// Appends numbers in the format's byte order.
pub trait Put {
    fn put_u16(&mut self, value: u16);
    fn put_u32(&mut self, value: u32);

    /// A count, and then that many indexes.
    fn put_list(&mut self, indexes: &[Index]) {
        self.put_u16(indexes.len() as u16);
        indexes.iter().for_each(|&index| self.put_u16(index));
    }
}

impl Put for Vec<u8> {
    fn put_u16(&mut self, value: u16) {
        self.extend(value.to_be_bytes());
    }

    fn put_u32(&mut self, value: u32) {
        self.extend(value.to_be_bytes());
    }
}

/// Entries that are preceded by their number: fields, methods, attributes, and the rows of most attributes.
#[derive(Default)]
pub struct Table {
    count: u16,
    bytes: Vec<u8>,
}

impl Table {
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Starts an entry, and gives the bytes to append it to.
    pub fn entry(&mut self) -> &mut Vec<u8> {
        // Each entry of a table that could get this long has a constant, so the pool overflows first.
        self.count = self.count.wrapping_add(1);
        &mut self.bytes
    }

    pub fn add_row(&mut self, row: &[u16]) {
        let entry = self.entry();
        row.iter().for_each(|&value| entry.put_u16(value));
    }

    pub fn add_attribute(&mut self, name: Index, content: &[u8]) {
        let entry = self.entry();
        entry.put_u16(name);
        entry.put_u32(content.len() as u32);
        entry.extend(content);
    }

    /// A field, a method or a record component.
    pub fn add_described(&mut self, row: &[u16], attributes: &Table) {
        self.add_row(row);
        attributes.append_to(&mut self.bytes);
    }

    pub fn append_to(&self, output: &mut Vec<u8>) {
        output.put_u16(self.count);
        output.extend(&self.bytes);
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.bytes.len() + 2);
        self.append_to(&mut bytes);
        bytes
    }
}

/// A class whose parts have all been entered in its pool.
pub struct ClassParts {
    pub version: Version,
    pub flags: AccessFlags,
    pub this_class: Index,
    /// Zero if there is none.
    pub superclass: Index,
    pub interfaces: Vec<Index>,
    pub fields: Table,
    pub methods: Table,
    pub attributes: Table,
}

impl ClassParts {
    /// Adds the `BootstrapMethods` attribute, if the pool calls for one.
    pub fn into_bytes(mut self, mut pool: PoolWriter) -> Result<Vec<u8>, Overflow> {
        if let Some(bootstraps) = pool.bootstrap_methods() {
            self.attributes.add_attribute(pool.text("BootstrapMethods"), &bootstraps);
        }
        let mut bytes = Vec::with_capacity(pool.size() + self.methods.bytes.len() + 1024);
        bytes.put_u32(0xCAFE_BABE);
        bytes.put_u16(self.version.minor);
        bytes.put_u16(self.version.major);
        pool.append_to(&mut bytes)?;
        [self.flags.bits(), self.this_class, self.superclass].into_iter().for_each(|it| bytes.put_u16(it));
        bytes.put_list(&self.interfaces);
        [self.fields, self.methods, self.attributes].iter().for_each(|table| table.append_to(&mut bytes));
        Ok(bytes)
    }
}

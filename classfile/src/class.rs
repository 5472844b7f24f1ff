//! The `ClassFile` structure (JVMS 4.1).

mod annotation;
mod attribute;
mod module;
mod operand;
mod parameter_names;
mod pool;
pub(crate) mod tag;

use std::fmt;

pub use annotation::{Annotation, ElementValue};
pub use attribute::{Attributes, EnclosingMethod, InnerClass, RecordComponent};
pub use module::{ModuleDescriptor, ModuleResolution, PackageGrant, Provides, Requires};
pub use operand::{ConstantPool, MemberRef, Operand};
pub use pool::Constant;
use pool::Pool;

use crate::FormatError;
use crate::bytes::{Bytes, Cursor};

/// One class file. Parsing finds where its parts lie; each is decoded when it is asked for.
pub struct ClassFile {
    pool: Pool,
    flags: AccessFlags,
    this_class: u16,
    super_class: u16,
    interfaces_at: usize,
    fields_at: usize,
    methods_at: usize,
    attributes_at: usize,
}

/// A field or a method.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub flags: AccessFlags,
    pub name: &'a str,
    pub descriptor: &'a str,
    pub attributes: Attributes<'a>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version {
    pub major: u16,
    pub minor: u16,
}

bitflags::bitflags! {
    /// The flags of classes, fields, methods and parameters. Some bits mean different things for each.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    pub struct AccessFlags: u16 {
        const PUBLIC = 0x0001;
        const PRIVATE = 0x0002;
        const PROTECTED = 0x0004;
        const STATIC = 0x0008;
        const FINAL = 0x0010;
        const SUPER = 0x0020;
        const SYNCHRONIZED = 0x0020;
        const VOLATILE = 0x0040;
        const BRIDGE = 0x0040;
        const TRANSIENT = 0x0080;
        const VARARGS = 0x0080;
        const NATIVE = 0x0100;
        const INTERFACE = 0x0200;
        const ABSTRACT = 0x0400;
        const STRICT = 0x0800;
        const SYNTHETIC = 0x1000;
        const ANNOTATION = 0x2000;
        const ENUM = 0x4000;
        const MODULE = 0x8000;
        const MANDATED = 0x8000;
    }
}

impl ClassFile {
    pub fn parse(bytes: Vec<u8>) -> Result<Self, FormatError> {
        Self::from_bytes(Bytes::Owned(bytes))
    }

    pub(crate) fn from_bytes(bytes: Bytes) -> Result<Self, FormatError> {
        if Cursor(&bytes).u32()? != 0xCAFE_BABE {
            return Err(FormatError::NotAClassFile);
        }
        let (pool, pool_end) = Pool::scan(bytes)?;

        let mut cursor = pool.at(pool_end);
        let position = |cursor: &Cursor<'_>| pool.bytes().len() - cursor.0.len();
        let flags = AccessFlags::from_bits_retain(cursor.u16()?);
        let (this_class, super_class) = (cursor.u16()?, cursor.u16()?);
        pool.class(this_class)?;
        pool.optional(super_class, Pool::class)?;
        let interfaces_at = position(&cursor);
        let interface_count = usize::from(cursor.u16()?);
        cursor.take(2 * interface_count)?;
        let fields_at = position(&cursor);
        skip_members(&pool, &mut cursor)?;
        let methods_at = position(&cursor);
        skip_members(&pool, &mut cursor)?;
        let attributes_at = position(&cursor);
        Attributes::read(&pool, &mut cursor)?;
        Ok(Self { pool, flags, this_class, super_class, interfaces_at, fields_at, methods_at, attributes_at })
    }

    pub fn bytes(&self) -> &[u8] {
        self.pool.bytes()
    }

    pub fn version(&self) -> Version {
        let number = |at: usize| u16::from_be_bytes([self.bytes()[at], self.bytes()[at + 1]]);
        Version { major: number(6), minor: number(4) }
    }

    /// The Java release that it was compiled for: 8 for version 52.
    pub fn release(&self) -> u16 {
        self.version().major.saturating_sub(44)
    }

    /// JVMS 4.1: whether it depends on the preview features of its release.
    pub fn uses_preview(&self) -> bool {
        self.release() >= 12 && self.bytes()[4..6] == [u8::MAX; 2]
    }

    /// The flags as the JVM sees them. Those that a nested class was declared with are in its [`InnerClass`] entry.
    pub fn flags(&self) -> AccessFlags {
        self.flags
    }

    pub fn name(&self) -> &str {
        // Parsing has checked this constant.
        self.pool.class(self.this_class).unwrap_or_default()
    }

    /// `None` for `java/lang/Object` and for a module.
    pub fn superclass(&self) -> Option<&str> {
        self.pool.class(self.super_class).ok()
    }

    pub fn interfaces(&self) -> Result<Vec<&str>, FormatError> {
        self.pool.at(self.interfaces_at).table(|cursor| self.pool.class(cursor.u16()?))
    }

    pub fn fields(&self) -> Result<Vec<Member<'_>>, FormatError> {
        self.members(self.fields_at)
    }

    pub fn methods(&self) -> Result<Vec<Member<'_>>, FormatError> {
        self.members(self.methods_at)
    }

    pub fn attributes(&self) -> Attributes<'_> {
        Attributes::at(&self.pool, self.pool.at(self.attributes_at))
    }

    /// Every text in the constant pool: names, descriptors, signatures and strings.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.pool.texts()
    }

    fn members(&self, at: usize) -> Result<Vec<Member<'_>>, FormatError> {
        self.pool.at(at).table(|cursor| {
            Ok(Member {
                flags: AccessFlags::from_bits_retain(cursor.u16()?),
                name: self.pool.text(cursor.u16()?)?,
                descriptor: self.pool.text(cursor.u16()?)?,
                attributes: Attributes::read(&self.pool, cursor)?,
            })
        })
    }
}

impl fmt::Debug for ClassFile {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("ClassFile").field(&self.name()).finish()
    }
}

fn skip_members<'a>(pool: &'a Pool, cursor: &mut Cursor<'a>) -> Result<(), FormatError> {
    for _ in 0..cursor.u16()? {
        cursor.take(6)?;
        Attributes::read(pool, cursor)?;
    }
    Ok(())
}

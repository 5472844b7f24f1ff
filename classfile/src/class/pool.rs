//! The constant pool (JVMS 4.4).

use std::sync::OnceLock;

use super::tag::*;
use crate::FormatError;
use crate::bytes::{Bytes, Cursor};

/// The pool follows the magic number and the version.
pub(super) const START: usize = 8;

/// The value of a constant field. `boolean`, `byte`, `char` and `short` are stored as `Int`.
#[derive(Debug, Clone, PartialEq)]
pub enum Constant {
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    /// UTF-16 units, since a Java string may hold a lone surrogate.
    String(Vec<u16>),
}

/// The bytes of a class file, and where each of its constants lies in them.
pub(super) struct Pool {
    bytes: Bytes,
    /// Zero for index 0 and for the second half of a `long` or `double`.
    offsets: Vec<u32>,
    /// The few texts whose modified UTF-8 is not also UTF-8, by index.
    recoded: OnceLock<Vec<(u16, String)>>,
}

impl Pool {
    /// Returns the pool and the offset just after it.
    pub(super) fn scan(bytes: Bytes) -> Result<(Self, usize), FormatError> {
        let length = bytes.len();
        let mut cursor = Cursor(&bytes);
        cursor.take(START)?;
        let count = usize::from(cursor.u16()?);
        let mut offsets = Vec::with_capacity(count + 1);
        offsets.push(0);
        while offsets.len() < count {
            let index = offsets.len() as u16;
            offsets.push((length - cursor.0.len()) as u32);
            let size = match cursor.u8()? {
                UTF8 => usize::from(cursor.u16()?),
                CLASS | STRING | METHOD_TYPE | MODULE | PACKAGE => 2,
                METHOD_HANDLE => 3,
                INTEGER | FLOAT | FIELD_REF | METHOD_REF | INTERFACE_METHOD_REF | NAME_AND_TYPE => 4,
                DYNAMIC | INVOKE_DYNAMIC => 4,
                LONG | DOUBLE => {
                    offsets.push(0);
                    8
                }
                tag => return Err(FormatError::UnknownConstantTag { index, tag }),
            };
            cursor.take(size)?;
        }
        let end = length - cursor.0.len();
        Ok((Self { bytes, offsets, recoded: OnceLock::new() }, end))
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn at(&self, offset: usize) -> Cursor<'_> {
        Cursor(self.bytes.get(offset..).unwrap_or_default())
    }

    /// Reads a constant whose index may be zero for "none".
    pub(super) fn optional<'a, T>(
        &'a self,
        index: u16,
        read: impl FnOnce(&'a Self, u16) -> Result<T, FormatError>,
    ) -> Result<Option<T>, FormatError> {
        (index != 0).then(|| read(self, index)).transpose()
    }

    pub(super) fn raw_text(&self, index: u16) -> Result<&[u8], FormatError> {
        let mut cursor = self.expect(index, UTF8, "text")?;
        let length = cursor.u16()?;
        cursor.take(length.into())
    }

    pub(super) fn text(&self, index: u16) -> Result<&str, FormatError> {
        str::from_utf8(self.raw_text(index)?).or_else(|_| self.recoded_text(index))
    }

    pub(super) fn utf16(&self, index: u16) -> Result<Vec<u16>, FormatError> {
        decode_modified_utf8(self.raw_text(index)?).ok_or(FormatError::MalformedText(index))
    }

    pub(super) fn class(&self, index: u16) -> Result<&str, FormatError> {
        self.text(self.expect(index, CLASS, "a class")?.u16()?)
    }

    pub(super) fn module(&self, index: u16) -> Result<&str, FormatError> {
        self.text(self.expect(index, MODULE, "a module")?.u16()?)
    }

    pub(super) fn package(&self, index: u16) -> Result<&str, FormatError> {
        self.text(self.expect(index, PACKAGE, "a package")?.u16()?)
    }

    pub(super) fn name_and_type(&self, index: u16) -> Result<(&str, &str), FormatError> {
        let mut cursor = self.expect(index, NAME_AND_TYPE, "a name and type")?;
        Ok((self.text(cursor.u16()?)?, self.text(cursor.u16()?)?))
    }

    pub(super) fn int(&self, index: u16) -> Result<i32, FormatError> {
        self.expect(index, INTEGER, "an int")?.array().map(i32::from_be_bytes)
    }

    pub(super) fn long(&self, index: u16) -> Result<i64, FormatError> {
        self.expect(index, LONG, "a long")?.array().map(i64::from_be_bytes)
    }

    pub(super) fn float(&self, index: u16) -> Result<f32, FormatError> {
        self.expect(index, FLOAT, "a float")?.array().map(f32::from_be_bytes)
    }

    pub(super) fn double(&self, index: u16) -> Result<f64, FormatError> {
        self.expect(index, DOUBLE, "a double")?.array().map(f64::from_be_bytes)
    }

    pub(super) fn constant(&self, index: u16) -> Result<Constant, FormatError> {
        match self.entry(index) {
            Some((INTEGER, _)) => self.int(index).map(Constant::Int),
            Some((LONG, _)) => self.long(index).map(Constant::Long),
            Some((FLOAT, _)) => self.float(index).map(Constant::Float),
            Some((DOUBLE, _)) => self.double(index).map(Constant::Double),
            Some((STRING, mut cursor)) => self.utf16(cursor.u16()?).map(Constant::String),
            _ => Err(FormatError::WrongConstant { index, expected: "a number or a string" }),
        }
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        self.indices_of(UTF8).filter_map(|index| self.text(index).ok())
    }

    fn indices_of(&self, wanted: u8) -> impl Iterator<Item = u16> {
        (1..self.offsets.len())
            .map(|index| index as u16)
            .filter(move |&index| self.entry(index).is_some_and(|(tag, _)| tag == wanted))
    }

    pub(super) fn entry(&self, index: u16) -> Option<(u8, Cursor<'_>)> {
        let offset = *self.offsets.get(usize::from(index)).filter(|&&offset| offset != 0)?;
        let mut cursor = self.at(offset as usize);
        Some((cursor.u8().ok()?, cursor))
    }

    fn expect(&self, index: u16, wanted: u8, expected: &'static str) -> Result<Cursor<'_>, FormatError> {
        match self.entry(index) {
            Some((tag, cursor)) if tag == wanted => Ok(cursor),
            _ => Err(FormatError::WrongConstant { index, expected }),
        }
    }

    #[cold]
    fn recoded_text(&self, index: u16) -> Result<&str, FormatError> {
        let recoded = self.recoded.get_or_init(|| {
            self.indices_of(UTF8)
                .filter(|&index| self.raw_text(index).is_ok_and(|raw| str::from_utf8(raw).is_err()))
                .filter_map(|index| Some((index, String::from_utf16_lossy(&self.utf16(index).ok()?))))
                .collect()
        });
        let found = recoded.binary_search_by_key(&index, |(index, _)| *index);
        found.map(|at| recoded[at].1.as_str()).map_err(|_| FormatError::MalformedText(index))
    }
}

/// JVMS 4.4.7: each UTF-16 unit takes one to three bytes.
fn decode_modified_utf8(bytes: &[u8]) -> Option<Vec<u16>> {
    let mut units = Vec::with_capacity(bytes.len());
    let mut bytes = bytes.iter().map(|&byte| u16::from(byte));
    while let Some(lead) = bytes.next() {
        let mut trail = || bytes.next().filter(|byte| byte & 0xC0 == 0x80).map(|byte| byte & 0x3F);
        units.push(match lead {
            0x00..=0x7F => lead,
            0xC0..=0xDF => (lead & 0x1F) << 6 | trail()?,
            0xE0..=0xEF => (lead & 0x0F) << 12 | trail()? << 6 | trail()?,
            _ => return None,
        });
    }
    Some(units)
}

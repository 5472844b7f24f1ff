//! Annotations and their values (JVMS 4.7.16).

use super::pool::Pool;
use crate::FormatError;
use crate::bytes::Cursor;

/// Far beyond any real annotation, and well within any thread's stack.
const MAX_DEPTH: u32 = 256;

#[derive(Debug, Clone, PartialEq)]
pub struct Annotation<'a> {
    /// The annotation interface, as `java/lang/Deprecated`.
    pub class: &'a str,
    /// The elements that were given a value; defaults are not repeated here.
    pub elements: Vec<(&'a str, ElementValue<'a>)>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum ElementValue<'a> {
    Boolean(bool),
    Byte(i8),
    Char(u16),
    Short(i16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Vec<u16>),
    Enum {
        class: &'a str,
        constant: &'a str,
    },
    /// A class literal, as a return descriptor: `Ljava/lang/String;`, `[I` or `V`.
    Class(&'a str),
    Annotation(Annotation<'a>),
    Array(Vec<ElementValue<'a>>),
}

impl<'a> Annotation<'a> {
    pub fn element(&self, name: &str) -> Option<&ElementValue<'a>> {
        self.elements.iter().find(|(element, _)| *element == name).map(|(_, value)| value)
    }
}

pub(super) fn read<'a>(pool: &'a Pool, cursor: &mut Cursor<'a>, depth: u32) -> Result<Annotation<'a>, FormatError> {
    Ok(Annotation {
        class: class_of(pool.text(cursor.u16()?)?)?,
        elements: cursor.table(|cursor| Ok((pool.text(cursor.u16()?)?, read_value(pool, cursor, depth)?)))?,
    })
}

pub(super) fn read_value<'a>(
    pool: &'a Pool,
    cursor: &mut Cursor<'a>,
    depth: u32,
) -> Result<ElementValue<'a>, FormatError> {
    if depth > MAX_DEPTH {
        return Err(FormatError::TooDeep);
    }
    Ok(match cursor.u8()? {
        b'Z' => ElementValue::Boolean(pool.int(cursor.u16()?)? != 0),
        b'B' => ElementValue::Byte(pool.int(cursor.u16()?)? as i8),
        b'C' => ElementValue::Char(pool.int(cursor.u16()?)? as u16),
        b'S' => ElementValue::Short(pool.int(cursor.u16()?)? as i16),
        b'I' => ElementValue::Int(pool.int(cursor.u16()?)?),
        b'J' => ElementValue::Long(pool.long(cursor.u16()?)?),
        b'F' => ElementValue::Float(pool.float(cursor.u16()?)?),
        b'D' => ElementValue::Double(pool.double(cursor.u16()?)?),
        b's' => ElementValue::String(pool.utf16(cursor.u16()?)?),
        b'e' => ElementValue::Enum { class: class_of(pool.text(cursor.u16()?)?)?, constant: pool.text(cursor.u16()?)? },
        b'c' => ElementValue::Class(pool.text(cursor.u16()?)?),
        b'@' => ElementValue::Annotation(read(pool, cursor, depth + 1)?),
        b'[' => ElementValue::Array(cursor.table(|cursor| read_value(pool, cursor, depth + 1))?),
        tag => return Err(FormatError::UnknownElementTag(tag)),
    })
}

fn class_of(descriptor: &str) -> Result<&str, FormatError> {
    crate::signature::class_name(descriptor).ok_or_else(|| FormatError::MalformedSignature(descriptor.to_owned()))
}

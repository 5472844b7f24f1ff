//! The protocol's common data types.

use super::codec::{Decode, Encode, Reader, Writer};
use super::{Error, Result};

/// Defines identifiers whose width on the wire is the named field of [`super::codec::IdSizes`].
macro_rules! identifiers {
    ($($name:ident: $size:ident),*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub u64);

        impl Encode for $name {
            fn encode(&self, writer: &mut Writer) {
                writer.unsigned(self.0, writer.sizes.$size);
            }
        }

        impl Decode for $name {
            fn decode(reader: &mut Reader<'_>) -> Result<Self> {
                reader.unsigned(reader.sizes.$size).map(Self)
            }
        }
    )*};
}

identifiers!(ObjectId: object, ThreadId: object, ClassId: class, MethodId: method, FieldId: field, FrameId: frame);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct RequestId(pub i32);

/// The `TypeTag` of a class that is neither an interface nor an array.
pub const CLASS_TAG: u8 = 1;

/// An instruction in a method.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Location {
    /// The `TypeTag` of the class: whether it is an interface.
    pub type_tag: u8,
    pub class: ClassId,
    pub method: MethodId,
    pub index: i64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value {
    Void,
    Null,
    Boolean(bool),
    Byte(i8),
    Char(u16),
    Short(i16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    Object(ObjectKind, ObjectId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ObjectKind {
    Array,
    String,
    Other,
}

impl Value {
    pub fn object(self) -> Option<ObjectId> {
        if let Self::Object(_, object) = self { Some(object) } else { None }
    }

    /// The `Tag` constant, which for a primitive is its type's signature.
    pub fn tag(self) -> u8 {
        match self {
            Self::Void => b'V',
            Self::Boolean(_) => b'Z',
            Self::Byte(_) => b'B',
            Self::Char(_) => b'C',
            Self::Short(_) => b'S',
            Self::Int(_) => b'I',
            Self::Long(_) => b'J',
            Self::Float(_) => b'F',
            Self::Double(_) => b'D',
            Self::Null | Self::Object(..) => b'L',
        }
    }

    /// Whether values with this `Tag` constant are references.
    pub(super) fn is_reference(tag: u8) -> bool {
        b"[Lstglc".contains(&tag)
    }

    pub(super) fn decode_untagged(tag: u8, reader: &mut Reader<'_>) -> Result<Self> {
        Ok(match tag {
            b'V' => Self::Void,
            b'Z' => Self::Boolean(reader.read::<u8>()? != 0),
            b'B' => Self::Byte(reader.read()?),
            b'C' => Self::Char(reader.read()?),
            b'S' => Self::Short(reader.read()?),
            b'I' => Self::Int(reader.read()?),
            b'J' => Self::Long(reader.read()?),
            b'F' => Self::Float(reader.read()?),
            b'D' => Self::Double(reader.read()?),
            _ if Self::is_reference(tag) => match (tag, reader.read()?) {
                (_, ObjectId(0)) => Self::Null,
                (b'[', id) => Self::Object(ObjectKind::Array, id),
                (b's', id) => Self::Object(ObjectKind::String, id),
                (_, id) => Self::Object(ObjectKind::Other, id),
            },
            _ => return Err(Error::Malformed),
        })
    }
}

/// A value without its tag, where the variable that receives it tells the type.
pub(super) struct Untagged(pub(super) Value);

impl Encode for Untagged {
    fn encode(&self, writer: &mut Writer) {
        match self.0 {
            Value::Void => {}
            Value::Null => writer.write(ObjectId(0)),
            Value::Boolean(value) => writer.write(u8::from(value)),
            Value::Byte(value) => writer.write(value),
            Value::Char(value) => writer.write(value),
            Value::Short(value) => writer.write(value),
            Value::Int(value) => writer.write(value),
            Value::Long(value) => writer.write(value),
            Value::Float(value) => writer.write(value),
            Value::Double(value) => writer.write(value),
            Value::Object(_, object) => writer.write(object),
        }
    }
}

impl Encode for Value {
    fn encode(&self, writer: &mut Writer) {
        writer.write((self.tag(), Untagged(*self)));
    }
}

impl Decode for Value {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        Self::decode_untagged(reader.read()?, reader)
    }
}

impl Encode for Location {
    fn encode(&self, writer: &mut Writer) {
        writer.write((self.type_tag, self.class, self.method, self.index));
    }
}

impl Decode for Location {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (type_tag, class, method, index) = reader.read()?;
        Ok(Self { type_tag, class, method, index })
    }
}

impl Decode for RequestId {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        reader.read().map(Self)
    }
}

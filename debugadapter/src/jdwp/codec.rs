//! The encoding of a packet's data: big-endian numbers, counted strings and lists, identifiers of negotiated width.

use super::{Error, Result};

/// The width in bytes of each kind of identifier, as `VirtualMachine.IDSizes` reports it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct IdSizes {
    pub(super) field: usize,
    pub(super) method: usize,
    pub(super) object: usize,
    pub(super) class: usize,
    pub(super) frame: usize,
}

pub(super) trait Encode {
    fn encode(&self, writer: &mut Writer);
}

pub(super) trait Decode: Sized {
    fn decode(reader: &mut Reader<'_>) -> Result<Self>;
}

pub(super) struct Writer {
    pub(super) bytes: Vec<u8>,
    pub(super) sizes: IdSizes,
}

pub(super) struct Reader<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) sizes: IdSizes,
}

impl Writer {
    pub(super) fn write(&mut self, value: impl Encode) {
        value.encode(self);
    }

    pub(super) fn unsigned(&mut self, value: u64, width: usize) {
        self.bytes.extend_from_slice(&value.to_be_bytes()[8 - width..]);
    }
}

impl<'a> Reader<'a> {
    pub(super) fn read<T: Decode>(&mut self) -> Result<T> {
        T::decode(self)
    }

    pub(super) fn unsigned(&mut self, width: usize) -> Result<u64> {
        Ok(self.take(width)?.iter().fold(0, |value, &byte| value << 8 | u64::from(byte)))
    }

    /// A count, then that many elements.
    pub(super) fn list<T>(&mut self, mut element: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count: u32 = self.read()?;
        if count as usize > self.bytes.len() {
            return Err(Error::Malformed);
        }
        (0..count).map(|_| element(self)).collect()
    }

    fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.bytes.split_off(..length).ok_or(Error::Malformed)
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Encode for $number {
            fn encode(&self, writer: &mut Writer) {
                writer.bytes.extend_from_slice(&self.to_be_bytes());
            }
        }

        impl Decode for $number {
            fn decode(reader: &mut Reader<'_>) -> Result<Self> {
                reader.take(size_of::<Self>())?.try_into().map(Self::from_be_bytes).map_err(|_| Error::Malformed)
            }
        }
    )*};
}

numbers!(u8, i8, u16, i16, u32, i32, i64, f32, f64);

/// A tuple is its members in order.
macro_rules! tuples {
    ($(($($member:ident: $index:tt),+)),*) => {$(
        impl<$($member: Encode),+> Encode for ($($member,)+) {
            fn encode(&self, writer: &mut Writer) {
                $(self.$index.encode(writer);)+
            }
        }

        impl<$($member: Decode),+> Decode for ($($member,)+) {
            fn decode(reader: &mut Reader<'_>) -> Result<Self> {
                Ok(($(reader.read::<$member>()?,)+))
            }
        }
    )*};
}

tuples!(
    (A: 0, B: 1),
    (A: 0, B: 1, C: 2),
    (A: 0, B: 1, C: 2, D: 3),
    (A: 0, B: 1, C: 2, D: 3, E: 4),
    (A: 0, B: 1, C: 2, D: 3, E: 4, F: 5)
);

impl Encode for () {
    fn encode(&self, _: &mut Writer) {}
}

impl Decode for () {
    fn decode(_: &mut Reader<'_>) -> Result<Self> {
        Ok(())
    }
}

impl Encode for &str {
    fn encode(&self, writer: &mut Writer) {
        writer.write(self.as_bytes());
    }
}

impl Decode for String {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let length: u32 = reader.read()?;
        Ok(String::from_utf8_lossy(reader.take(length as usize)?).into_owned())
    }
}

impl<T: Encode> Encode for &[T] {
    fn encode(&self, writer: &mut Writer) {
        writer.write(self.len() as u32);
        self.iter().for_each(|element| element.encode(writer));
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        reader.list(Reader::read)
    }
}

impl Decode for IdSizes {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let mut width = || match reader.read::<u32>()? {
            width @ 1..=8 => Ok(width as usize),
            _ => Err(Error::Malformed),
        };
        Ok(Self { field: width()?, method: width()?, object: width()?, class: width()?, frame: width()? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::jdwp::{MethodId, ObjectId};

    const SIZES: IdSizes = IdSizes { field: 4, method: 4, object: 8, class: 8, frame: 8 };

    #[test]
    fn identifiers_have_the_negotiated_width() {
        let mut writer = Writer { bytes: Vec::new(), sizes: SIZES };
        writer.write((MethodId(0x0102), ObjectId(3), "é"));
        assert_eq!(writer.bytes, [0, 0, 1, 2, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 2, 0xC3, 0xA9]);
        let read = Reader { bytes: &writer.bytes, sizes: SIZES }.read();
        assert_eq!(read, Ok((MethodId(0x0102), ObjectId(3), "é".to_owned())));
    }

    #[test]
    fn a_count_beyond_the_packet_is_malformed() {
        let bytes = [0x7F, 0xFF, 0xFF, 0xFF, 1];
        assert_eq!(Reader { bytes: &bytes, sizes: SIZES }.read::<Vec<u8>>(), Err(Error::Malformed));
        assert_eq!(Reader { bytes: &bytes, sizes: SIZES }.read::<String>(), Err(Error::Malformed));
    }
}

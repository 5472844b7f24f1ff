//! Reading the `StackMapTable` attribute (JVMS 4.7.4).

use crate::FormatError;
use crate::bytes::Cursor;

/// The tag of a verification type that is followed by the index of a class.
pub const OBJECT_TYPE: u8 = 7;
const UNINITIALIZED_TYPE: u8 = 8;

/// Where the attribute has the type of an object that is not yet initialized, each with the index of its `new`. It ends
/// early if the attribute is damaged.
pub fn uninitialized_types(attribute: &[u8]) -> Vec<(usize, u16)> {
    let mut found = Vec::new();
    let mut read_type = |cursor: &mut Cursor<'_>| {
        let at = attribute.len() - cursor.0.len();
        match cursor.u8()? {
            OBJECT_TYPE => _ = cursor.u16()?,
            UNINITIALIZED_TYPE => found.push((at, cursor.u16()?)),
            _ => {}
        }
        Ok::<(), FormatError>(())
    };
    let _ = Cursor(attribute).table(|cursor| {
        let frame_type = cursor.u8()?;
        if frame_type >= 247 {
            let _offset = cursor.u16()?;
        }
        match frame_type {
            64..=127 | 247 => read_type(cursor),
            252..=254 => (251..frame_type).try_for_each(|_| read_type(cursor)),
            255 => cursor.table(&mut read_type).and_then(|_| cursor.table(&mut read_type)).map(drop),
            _ => Ok(()),
        }
    });
    found
}

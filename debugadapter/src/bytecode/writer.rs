//! Class files that no source stands behind (JVMS 4.1).

use std::collections::HashMap;

/// A class file, from its constants on.
pub(crate) struct ClassWriter {
    constants: Vec<u8>,
    indices: HashMap<Vec<u8>, u16>,
    next_index: u16,
}

/// The fields of a structure, in order.
#[derive(Default, Clone)]
pub(crate) struct Fields(pub(crate) Vec<u8>);

impl ClassWriter {
    pub(crate) fn new() -> Self {
        Self { constants: Vec::new(), indices: HashMap::new(), next_index: 1 }
    }

    /// JVMS 4.4.7: a null and each half of a surrogate pair are encoded as if they were ordinary characters.
    pub(crate) fn text(&mut self, text: &str) -> u16 {
        let mut encoded = Vec::new();
        for unit in text.encode_utf16() {
            let trail = |shift: u16| 0x80 | (unit >> shift & 0x3F) as u8;
            match unit {
                1..0x80 => encoded.push(unit as u8),
                ..0x800 => encoded.extend([0xC0 | (unit >> 6) as u8, trail(0)]),
                _ => encoded.extend([0xE0 | (unit >> 12) as u8, trail(6), trail(0)]),
            }
        }
        self.constant(1, Fields::of(&[encoded.len() as u16]).bytes(&encoded))
    }

    pub(crate) fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.constant(7, Fields::of(&[name]))
    }

    pub(crate) fn attribute(&mut self, name: &str, content: Fields) -> Fields {
        Fields::of(&[self.text(name)]).bytes(&(content.0.len() as u32).to_be_bytes()).bytes(&content.0)
    }

    /// A field or a method.
    pub(crate) fn member(&mut self, flags: u16, name: &str, descriptor: &str, attributes: Vec<Fields>) -> Fields {
        Fields::of(&[flags, self.text(name), self.text(descriptor)]).table(attributes)
    }

    /// `rest` is all that follows the constants.
    pub(crate) fn finish(self, major_version: u16, rest: Fields) -> Vec<u8> {
        Fields::of(&[0xCAFE, 0xBABE, 0, major_version, self.next_index]).bytes(&self.constants).bytes(&rest.0).0
    }

    fn constant(&mut self, tag: u8, content: Fields) -> u16 {
        *self.indices.entry([&[tag][..], &content.0].concat()).or_insert_with_key(|entry| {
            self.constants.extend(entry);
            self.next_index = self.next_index.wrapping_add(1);
            self.next_index.wrapping_sub(1)
        })
    }
}

impl Fields {
    pub(crate) fn of(shorts: &[u16]) -> Self {
        Self(shorts.iter().flat_map(|it| it.to_be_bytes()).collect())
    }

    pub(crate) fn bytes(mut self, bytes: &[u8]) -> Self {
        self.0.extend(bytes);
        self
    }

    /// A count, and then the items.
    pub(crate) fn table(self, items: Vec<Self>) -> Self {
        items.iter().fold(self.bytes(&(items.len() as u16).to_be_bytes()), |all, item| all.bytes(&item.0))
    }
}

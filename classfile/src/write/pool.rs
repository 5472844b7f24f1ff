//! A constant pool under construction (JVMS 4.4).

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Overflow, Put, Table};
use crate::ConstantPool;
use crate::class::tag;

/// A place in the constant pool.
pub type Index = u16;

/// Enters each constant once. Passing a limit spoils the pool, and is reported when the class is finished.
pub struct PoolWriter {
    bytes: Vec<u8>,
    /// The number of places taken. A `long` or a `double` takes two.
    used: usize,
    texts: HashTable<Text>,
    /// By tag and content.
    others: FxHashMap<(u8, u64), Index>,
    bootstraps: Table,
    bootstrap_indexes: FxHashMap<(Index, Vec<Index>), u16>,
    too_long: Option<String>,
}

struct Text {
    hash: u64,
    /// Among the pool's bytes.
    place: Range<usize>,
    index: Index,
}

impl Default for PoolWriter {
    /// With room for a class of the usual size.
    fn default() -> Self {
        Self {
            bytes: Vec::with_capacity(4096),
            used: 0,
            texts: HashTable::with_capacity(100),
            others: FxHashMap::with_capacity_and_hasher(100, FxBuildHasher),
            bootstraps: Table::default(),
            bootstrap_indexes: FxHashMap::default(),
            too_long: None,
        }
    }
}

impl PoolWriter {
    /// Begins with the constants of an existing class, in their places. Its bootstrap methods must be added first, by
    /// [`Self::add_bootstrap`].
    pub fn continuing(constants: &ConstantPool) -> Self {
        Self {
            bytes: constants.bytes().to_vec(),
            used: usize::from(constants.count()).saturating_sub(1),
            ..Self::default()
        }
    }

    pub fn text(&mut self, text: &str) -> Index {
        // Modified UTF-8 differs only for the null character and for those beyond 16 bits.
        if text.bytes().fold(true, |is_same, byte| is_same & (1..0xF0).contains(&byte)) {
            self.encoded_text(text.as_bytes())
        } else {
            self.utf16_text(&text.encode_utf16().collect::<Vec<_>>())
        }
    }

    /// JVMS 4.4.7.
    pub fn utf16_text(&mut self, units: &[u16]) -> Index {
        let mut bytes = Vec::with_capacity(units.len());
        for &unit in units {
            let low = 0x80 | (unit & 0x3F) as u8;
            match unit {
                1..0x80 => bytes.push(unit as u8),
                0 | 0x80..0x800 => bytes.extend([0xC0 | (unit >> 6) as u8, low]),
                _ => bytes.extend([0xE0 | (unit >> 12) as u8, 0x80 | (unit >> 6 & 0x3F) as u8, low]),
            }
        }
        self.encoded_text(&bytes)
    }

    pub fn int(&mut self, value: i32) -> Index {
        self.entry(tag::INTEGER, (value as u32).into(), 4)
    }

    /// Every NaN is entered as the one that Java calls canonical.
    pub fn float(&mut self, value: f32) -> Index {
        self.entry(tag::FLOAT, if value.is_nan() { 0x7FC0_0000 } else { value.to_bits().into() }, 4)
    }

    pub fn long(&mut self, value: i64) -> Index {
        self.entry(tag::LONG, value as u64, 8)
    }

    pub fn double(&mut self, value: f64) -> Index {
        self.entry(tag::DOUBLE, if value.is_nan() { 0x7FF8 << 48 } else { value.to_bits() }, 8)
    }

    /// By its name in internal form, or for an array by its descriptor.
    pub fn class(&mut self, name: &str) -> Index {
        let name = self.text(name);
        self.entry(tag::CLASS, name.into(), 2)
    }

    pub fn string(&mut self, units: &[u16]) -> Index {
        let text = self.utf16_text(units);
        self.entry(tag::STRING, text.into(), 2)
    }

    pub fn field(&mut self, class: Index, name_and_type: Index) -> Index {
        self.pair(tag::FIELD_REF, class, name_and_type)
    }

    pub fn method(&mut self, class: Index, name_and_type: Index, in_interface: bool) -> Index {
        self.pair(if in_interface { tag::INTERFACE_METHOD_REF } else { tag::METHOD_REF }, class, name_and_type)
    }

    pub fn name_and_type(&mut self, name: &str, descriptor: Index) -> Index {
        let name = self.text(name);
        self.pair(tag::NAME_AND_TYPE, name, descriptor)
    }

    /// `kind` is a reference kind of JVMS 5.4.3.5.
    pub fn method_handle(&mut self, kind: u8, member: Index) -> Index {
        self.entry(tag::METHOD_HANDLE, u64::from(kind) << 16 | u64::from(member), 3)
    }

    pub fn method_type(&mut self, descriptor: Index) -> Index {
        self.entry(tag::METHOD_TYPE, descriptor.into(), 2)
    }

    pub fn dynamic_constant(&mut self, bootstrap: Index, arguments: Vec<Index>, name_and_type: Index) -> Index {
        let bootstrap = self.bootstrap(bootstrap, arguments);
        self.pair(tag::DYNAMIC, bootstrap, name_and_type)
    }

    pub fn call_site(&mut self, bootstrap: Index, arguments: Vec<Index>, name_and_type: Index) -> Index {
        let bootstrap = self.bootstrap(bootstrap, arguments);
        self.pair(tag::INVOKE_DYNAMIC, bootstrap, name_and_type)
    }

    /// Gives its place, which is the next one even if an equal entry is there.
    pub fn add_bootstrap(&mut self, method: Index, arguments: &[Index]) -> u16 {
        let (index, entry) = (self.bootstraps.count, self.bootstraps.entry());
        entry.put_u16(method);
        entry.put_list(arguments);
        index
    }

    pub fn module(&mut self, name: &str) -> Index {
        let name = self.text(name);
        self.entry(tag::MODULE, name.into(), 2)
    }

    pub fn package(&mut self, name: &str) -> Index {
        let name = self.text(name);
        self.entry(tag::PACKAGE, name.into(), 2)
    }

    pub(super) fn bootstrap_methods(&self) -> Option<Vec<u8>> {
        (!self.bootstraps.is_empty()).then(|| self.bootstraps.to_bytes())
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn append_to(self, output: &mut Vec<u8>) -> Result<(), Overflow> {
        self.too_long.map_or(Ok(()), |text| Err(Overflow::Text(text)))?;
        output.put_u16(u16::try_from(self.used + 1).or(Err(Overflow::Constants))?);
        output.extend(self.bytes);
        Ok(())
    }

    fn bootstrap(&mut self, method: Index, arguments: Vec<Index>) -> u16 {
        let key = (method, arguments);
        if let Some(&known) = self.bootstrap_indexes.get(&key) {
            return known;
        }
        let index = self.add_bootstrap(method, &key.1);
        self.bootstrap_indexes.insert(key, index);
        index
    }

    fn encoded_text(&mut self, bytes: &[u8]) -> Index {
        let hash = FxBuildHasher.hash_one(bytes);
        if let Some(known) = self.texts.find(hash, |it| it.hash == hash && self.bytes[it.place.clone()] == *bytes) {
            return known.index;
        }
        if bytes.len() > usize::from(u16::MAX) {
            self.too_long.get_or_insert_with(|| String::from_utf8_lossy(&bytes[..20]).into_owned());
        }
        self.used += 1;
        self.bytes.push(tag::UTF8);
        self.bytes.put_u16(bytes.len() as u16);
        self.bytes.extend(bytes);
        let place = self.bytes.len() - bytes.len()..self.bytes.len();
        self.texts.insert_unique(hash, Text { hash, place, index: self.used as Index }, |it| it.hash);
        self.used as Index
    }

    fn pair(&mut self, tag: u8, first: Index, second: Index) -> Index {
        self.entry(tag, u64::from(first) << 16 | u64::from(second), 4)
    }

    /// A constant whose content is the last `length` bytes of a number.
    fn entry(&mut self, tag: u8, content: u64, length: usize) -> Index {
        *self.others.entry((tag, content)).or_insert_with(|| {
            let index = self.used + 1;
            self.used += if length == 8 { 2 } else { 1 };
            self.bytes.push(tag);
            self.bytes.extend(&content.to_be_bytes()[8 - length..]);
            index as Index
        })
    }
}

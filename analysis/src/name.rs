//! Interned identifiers.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;

use rustc_hash::FxBuildHasher;

use crate::intern::{Interner, Recent, identity_by_address};

/// An identifier, a module's name, or a package or class in internal form (`java/util/Map$Entry`).
#[derive(Clone, Copy)]
pub struct Name(&'static Text);

struct Text(Box<str>);

identity_by_address!(Name);

thread_local!(static RECENT: Recent<Digest, Text> = const { Recent::new() });
static NAMES: Interner<Digest, Text> = Interner::new(&RECENT);

impl Name {
    pub fn new(text: &str) -> Self {
        Self(NAMES.intern(Digest::of(text), |known| known.is_same_given_digest(text), || Text(text.into())))
    }

    /// Absent unless something has had this name before.
    pub(crate) fn existing(text: &str) -> Option<Self> {
        NAMES.get(Digest::of(text), |known| known.is_same_given_digest(text)).map(Self)
    }

    pub fn as_str(self) -> &'static str {
        &self.0.0
    }
}

impl Text {
    #[inline]
    fn is_same_given_digest(&self, text: &str) -> bool {
        text.len() <= Digest::LONGEST_EXACT || *self.0 == *text
    }
}

/// All the bytes of a short text, or the hash of a longer one. The highest byte has the length of a short one.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Digest(u64, u64);

impl Digest {
    const LONGEST_EXACT: usize = 15;

    /// The first and the last bytes may overlap, which spares a loop.
    #[inline]
    fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let (first, last) = if bytes.len() > Self::LONGEST_EXACT {
            return Self(FxBuildHasher.hash_one(text), u64::MAX);
        } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
            (u64::from_le_bytes(first), u64::from_le_bytes(last) >> u8::BITS)
        } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
            (u32::from_le_bytes(first).into(), u32::from_le_bytes(last).into())
        } else if let Some((&first, &last)) = bytes.first().zip(bytes.last()) {
            (u16::from_le_bytes([first, last]).into(), bytes[bytes.len() / 2].into())
        } else {
            (0, 0)
        };
        Self(first, last | (bytes.len() as u64) << (u64::BITS - u8::BITS))
    }
}

impl Hash for Digest {
    /// The table's hasher only multiplies, so that by itself it would not let the high bits affect the low ones.
    fn hash<H: Hasher>(&self, state: &mut H) {
        let product = u128::from(self.0 ^ 0x243f_6a88_85a3_08d3) * u128::from(self.1 ^ 0x1319_8a2e_0370_7344);
        state.write_u64(product as u64 ^ (product >> u64::BITS) as u64);
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq<&str> for Name {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_that_differ_in_one_byte_or_in_length_are_different_names() {
        for length in 0..40 {
            for filler in ["a", "\0"] {
                let plain = filler.repeat(length);
                let changed = (0..length).map(|at| [&plain[..at], "b", &plain[at + 1..]].concat());
                for text in changed.chain([plain.clone()]) {
                    assert_eq!(Name::new(&text).as_str(), text);
                    assert_eq!(Name::existing(&text), Some(Name::new(&text)));
                }
            }
        }
    }
}

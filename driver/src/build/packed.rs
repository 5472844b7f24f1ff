//! A part of the ledger that is decoded only if it is needed. A build with nothing to do needs none of them.

use std::ops::Deref;
use std::sync::OnceLock;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Debug, Clone)]
pub(super) struct Packed<T> {
    bytes: Box<[u8]>,
    value: OnceLock<T>,
}

impl<T: Serialize> Packed<T> {
    pub(super) fn new(value: &T) -> Self {
        let bytes = postcard::to_stdvec(value).expect("plain data can be encoded");
        Self { bytes: bytes.into(), value: OnceLock::new() }
    }
}

impl<T> Packed<T> {
    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

impl<T: Serialize + Default> Default for Packed<T> {
    fn default() -> Self {
        Self::new(&T::default())
    }
}

impl<T: DeserializeOwned> Packed<T> {
    /// A copy that is not kept.
    pub(super) fn unpack(&self) -> T {
        postcard::from_bytes(&self.bytes).expect("the ledger has its version and its checksum")
    }
}

impl<T: DeserializeOwned> Deref for Packed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.value.get_or_init(|| self.unpack())
    }
}

impl<T> Serialize for Packed<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.bytes)
    }
}

impl<'de, T> Deserialize<'de> for Packed<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self { bytes: <&[u8]>::deserialize(deserializer)?.into(), value: OnceLock::new() })
    }
}

//! Interned identifiers.

use std::fmt;
use std::ops::Deref;

use crate::intern::{Interner, Recent, identity_by_address};

/// An identifier, a module's name, or a package or class in internal form (`java/util/Map$Entry`).
#[derive(Clone, Copy)]
pub struct Name(&'static Text);

struct Text(Box<str>);

identity_by_address!(Name);

thread_local!(static RECENT: Recent<Text> = const { Recent::new() });
static NAMES: Interner<Text> = Interner::new(&RECENT);

impl Name {
    pub fn new(text: &str) -> Self {
        Self(NAMES.intern(text, |known| *known.0 == *text, || Text(text.into())))
    }

    /// Absent unless something has had this name before.
    pub(crate) fn existing(text: &str) -> Option<Self> {
        NAMES.get(text, |known| *known.0 == *text).map(Self)
    }

    pub fn as_str(self) -> &'static str {
        &self.0.0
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

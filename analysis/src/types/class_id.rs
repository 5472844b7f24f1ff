//! The identity of a class.

use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

use super::{ClassTy, Ty, TyKind};
use crate::intern::{Interner, Recent, identity_by_address};
use crate::name::Name;

/// A class, by its binary name. The class need not exist, and each snapshot decides for itself what the name means.
///
/// A class declared within a body is numbered instead, and the number means something only to that body's context.
#[derive(Clone, Copy)]
pub struct ClassId(&'static Key);

identity_by_address!(ClassId);

struct Key {
    identity: Identity,
    slot: u32,
    erased: OnceLock<Ty>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Named(Name),
    Local(u32),
}

thread_local!(static RECENT: Recent<Identity, Key> = const { Recent::new() });
static CLASSES: Interner<Identity, Key> = Interner::new(&RECENT);

impl ClassId {
    /// The class with this binary name in internal form, such as `java/util/Map$Entry`.
    pub fn named(binary_name: &str) -> Self {
        Self::intern(Identity::Named(Name::new(binary_name)))
    }

    /// Absent unless some source or class file has spoken of that class.
    pub(crate) fn existing(binary_name: &str) -> Option<Self> {
        let identity = Identity::Named(Name::existing(binary_name)?);
        CLASSES.get(identity, |_| true).map(Self)
    }

    /// The top-level class of this name in this package.
    pub fn top_level(package: Name, name: Name) -> Self {
        if package.is_empty() {
            Self::intern(Identity::Named(name))
        } else {
            Self::named(&[&*package, &name].join("/"))
        }
    }

    pub(crate) fn local(index: usize) -> Self {
        Self::intern(Identity::Local(index as u32))
    }

    fn intern(identity: Identity) -> Self {
        static NEXT_SLOT: AtomicU32 = AtomicU32::new(0);
        let make = || Key { identity, slot: NEXT_SLOT.fetch_add(1, Ordering::Relaxed), erased: OnceLock::new() };
        Self(CLASSES.intern(identity, |_| true, make))
    }

    /// Absent for a class declared within a body.
    pub fn binary_name(self) -> Option<Name> {
        if let Identity::Named(name) = self.0.identity { Some(name) } else { None }
    }

    pub(crate) fn local_index(self) -> Option<usize> {
        if let Identity::Local(index) = self.0.identity { Some(index as usize) } else { None }
    }

    /// Whether this is the class with that binary name.
    pub fn is(self, binary_name: &str) -> bool {
        self.binary_name().is_some_and(|name| name == binary_name)
    }

    /// A small number that no other class has, for tables indexed by class.
    pub(crate) fn slot(self) -> usize {
        self.0.slot as usize
    }

    /// The type with no arguments, which is a raw type if the class is generic.
    pub fn erased(self) -> Ty {
        *self.0.erased.get_or_init(|| Ty::intern(TyKind::Class(ClassTy { class: self, args: &[], outer: None })))
    }
}

impl fmt::Debug for ClassId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.identity {
            Identity::Named(name) => f.write_str(&name),
            Identity::Local(index) => write!(f, "local class {index}"),
        }
    }
}

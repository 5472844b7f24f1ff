//! What is known of a value while a constructor is followed.

use crate::types::ClassId;

bitflags::bitflags! {
    /// The ways in which a value may lead to the object under construction.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub(super) struct Paths: u8 {
        /// It is that object.
        const IS = 1;
        /// It is an array or a lambda that holds that object.
        const HOLDS = 2;
        /// That object is its enclosing instance.
        const OUTER = 4;
        /// Its class has methods that other modules can override, and that see its enclosing instance.
        const EXTENDABLE = 8;
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Value {
    pub(super) paths: Paths,
    /// The class of which it was created, if that is known.
    pub(super) class: Option<ClassId>,
}

impl Value {
    pub(super) const NONE: Self = Self::with(Paths::empty());
    pub(super) const THIS: Self = Self::with(Paths::IS);

    const fn with(paths: Paths) -> Self {
        Self { paths, class: None }
    }

    pub(super) fn is_unrelated(self) -> bool {
        self.paths.is_empty()
    }

    /// Whether unknown code could get at the object through this value. An enclosing instance is otherwise private.
    pub(super) fn exposes_this(self) -> bool {
        self.paths.intersects(Paths::IS | Paths::HOLDS | Paths::EXTENDABLE)
    }

    pub(super) fn or(self, other: Self) -> Self {
        match (self.is_unrelated(), other.is_unrelated()) {
            (_, true) => self,
            (true, _) => other,
            _ => Self { paths: self.paths | other.paths, class: self.class.filter(|_| self.class == other.class) },
        }
    }

    /// An array that holds this value.
    pub(super) fn array(self) -> Self {
        if self.exposes_this() { self.holder() } else { Self::NONE }
    }

    /// A function that holds this value.
    pub(super) fn holder(self) -> Self {
        Self::with(if self.is_unrelated() { Paths::empty() } else { Paths::HOLDS })
    }

    /// An element of this array.
    pub(super) fn element(self) -> Self {
        Self::with(if self.paths.contains(Paths::HOLDS) { Paths::IS | Paths::HOLDS } else { Paths::empty() })
    }

    /// A new instance of `class` that this value encloses.
    pub(super) fn inner(self, class: ClassId, is_extendable: bool) -> Self {
        let paths = if is_extendable { Paths::OUTER | Paths::EXTENDABLE } else { Paths::OUTER };
        if self.is_unrelated() { Self::NONE } else { Self { paths, class: Some(class) } }
    }

    /// An enclosing instance of this value, at any remove.
    pub(super) fn outer(self) -> Self {
        Self::with(if self.paths.contains(Paths::OUTER) { Paths::IS | Paths::HOLDS } else { Paths::empty() })
    }
}

//! Modifiers and other properties of a declaration.

bitflags::bitflags! {
    /// The same for source and class files. On a symbol it includes the modifiers that the JLS implies.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Flags: u32 {
        const PUBLIC = 1 << 0;
        const PRIVATE = 1 << 1;
        const PROTECTED = 1 << 2;
        const STATIC = 1 << 3;
        const FINAL = 1 << 4;
        const SYNCHRONIZED = 1 << 5;
        const VOLATILE = 1 << 6;
        const TRANSIENT = 1 << 7;
        const NATIVE = 1 << 8;
        const ABSTRACT = 1 << 9;
        const STRICTFP = 1 << 10;
        const DEFAULT = 1 << 11;
        const SEALED = 1 << 12;
        const NON_SEALED = 1 << 13;

        /// An enum constant.
        const ENUM = 1 << 16;
        const VARARGS = 1 << 17;
        /// A compact canonical constructor.
        const COMPACT = 1 << 18;
        /// Has a `@deprecated` tag, or in a class file the `Deprecated` attribute.
        const DEPRECATED_BY_DOC = 1 << 19;
        /// Declared by the language and not in the text, like a default constructor or a record's accessor.
        const IMPLICIT = 1 << 20;
        /// A member that repeats an earlier one's name, and for a method its erasure. Look-ups do not find it.
        const DUPLICATE = 1 << 21;
        /// Declared by Lombok and not in the text.
        const GENERATED = 1 << 22;
        /// A field that constructors may assign, as if it did not have the initializer that is written.
        const BLANK = 1 << 23;
        /// A field whose initializer runs as a method does, after the object has been made.
        const LAZY = 1 << 24;
        /// A method that `@Delegate` adds. Only a tree that is spelled out declares it.
        const DELEGATED = 1 << 25;

        /// Those that are written as keywords.
        const KEYWORDS = (1 << 14) - 1;
        const ACCESS = Self::PUBLIC.bits() | Self::PROTECTED.bits() | Self::PRIVATE.bits();
    }
}

/// JLS 6.6, from the narrowest to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    Private,
    Package,
    Protected,
    Public,
}

impl Flags {
    pub fn visibility(self) -> Visibility {
        match self {
            _ if self.contains(Self::PUBLIC) => Visibility::Public,
            _ if self.contains(Self::PROTECTED) => Visibility::Protected,
            _ if self.contains(Self::PRIVATE) => Visibility::Private,
            _ => Visibility::Package,
        }
    }
}

//! What names mean (JLS chapter 6).

mod access;
mod imports;
mod inaccessible;
mod member_types;
mod methods;
mod scope;
mod spelling;
mod type_names;
mod type_resolver;
mod variables;
mod well_formed;

pub use access::Access;
pub(crate) use imports::FileImports;
pub use methods::{Candidate, Candidates};
pub use scope::{Finality, Frame, Level, LocalVariable, Place, Scope};
pub(crate) use spelling::nearest;
pub(crate) use type_resolver::Setting;
pub use type_resolver::{Meaning, TypeResolver};
pub use variables::Variable;

/// The outcome of looking up a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup<T> {
    Found(T),
    Absent,
    Inaccessible(T),
    Ambiguous(T, T),
    /// It needs an instance, and the name is in a static context.
    NonStatic(T),
}

impl<T> Lookup<T> {
    pub fn found(self) -> Option<T> {
        if let Self::Found(it) = self { Some(it) } else { None }
    }

    pub fn map<U>(self, change: impl Fn(T) -> U) -> Lookup<U> {
        match self {
            Self::Found(it) => Lookup::Found(change(it)),
            Self::Absent => Lookup::Absent,
            Self::Inaccessible(it) => Lookup::Inaccessible(change(it)),
            Self::Ambiguous(a, b) => Lookup::Ambiguous(change(a), change(b)),
            Self::NonStatic(it) => Lookup::NonStatic(change(it)),
        }
    }

    /// Whether the search stops here, and does not go on to an outer scope.
    pub fn is_settled(&self) -> bool {
        !matches!(self, Self::Absent | Self::Inaccessible(_))
    }

    /// Goes on to an outer scope. An inaccessible declaration is remembered only to explain a failure.
    fn or_else(self, outer: impl FnOnce() -> Self) -> Self {
        if self.is_settled() {
            return self;
        }
        match outer() {
            outer if outer.is_settled() || matches!(self, Self::Absent) => outer,
            _ => self,
        }
    }

    /// Joins two sources of equal standing, such as two supertypes or two imports.
    fn join(self, other: Self) -> Self
    where
        T: PartialEq,
    {
        match (self, other) {
            (Self::Found(a), Self::Found(b)) if a != b => Self::Ambiguous(a, b),
            (Self::Found(_), ambiguous @ Self::Ambiguous(..)) => ambiguous,
            (first, second) => first.or_else(|| second),
        }
    }
}

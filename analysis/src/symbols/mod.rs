//! Classes and their members, with one view for source and class files.
//!
//! A class completes lazily and in phases, each of which asks only for earlier phases of other classes:
//!
//! 1. its name, flags, type parameters and member classes, in [`ClassSymbol`];
//! 2. the classes that it extends and implements, which is all that looking up a type's name needs;
//! 3. its [`Header`]: supertypes with their arguments, and bounds;
//! 4. its [`Members`];
//! 5. constants and annotations.
//!
//! Completion reports nothing. The checks of a file resolve its declarations again, with their positions.

mod annotations;
mod binary;
mod declare;
mod hierarchy;
mod lazy;
mod members;
mod modifiers;
mod pairing;
mod source_members;
mod standing;
mod type_annotations;

use std::sync::Arc;

use bromo_classfile::ClassFile;

pub use annotations::{Annotation, ElementValue, Retention};
pub(crate) use binary::{read_class, read_type};
pub(crate) use declare::declare_top_level;
pub use hierarchy::Header;
pub(crate) use lazy::{InProgress, Lazy};
pub use members::{Field, FieldId, Members, Method, MethodId};
pub(crate) use modifiers::ModifierRules;
pub use pairing::DeclaredMember;
pub use standing::Standing;
pub use type_annotations::{Step, TypeAnnotation};

pub use crate::declarations::{Bridge, Targets};

use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::Scope;
use crate::program::FileId;
use crate::tree::{ClassDecl, ClassKind};
use crate::types::{ClassId, FunctionType, NotFunctional, Ty, Types};

/// Anything with a name that other files can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Class(ClassId),
    TypeVariable(crate::types::TypeVariable),
    Field(FieldId),
    Method(MethodId),
}

impl Symbol {
    /// The class itself, or the one that declares the member or type variable.
    pub fn class(self) -> ClassId {
        match self {
            Self::Class(class) => class,
            Self::TypeVariable(variable) => variable.class,
            Self::Field(field) => field.class,
            Self::Method(method) => method.class,
        }
    }
}

#[derive(Clone)]
pub struct ClassSymbol {
    pub id: ClassId,
    /// The simple name, which is empty for an anonymous class.
    pub name: Name,
    /// In internal form, such as `java/util`.
    pub package: Name,
    /// Absent for the unnamed module.
    pub module: Option<Name>,
    pub kind: ClassKind,
    pub flags: Flags,
    pub nesting: Nesting,
    pub type_params: Types,
    pub member_classes: Box<[(Name, ClassId)]>,
    pub origin: Origin,
    phases: Arc<Phases>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nesting {
    TopLevel,
    Member(ClassId),
    /// A local or anonymous class.
    Local {
        enclosing: ClassId,
        in_static_context: bool,
    },
}

#[derive(Clone)]
pub enum Origin {
    /// `scope` is the one around the declaration. Unless the class is within a body, `decl` is from an outline.
    Source {
        file: FileId,
        decl: Arc<ClassDecl>,
        scope: Scope,
    },
    Binary(Arc<ClassFile>),
    /// Named by a class file, but absent or unreadable. The text says why, if it is unreadable.
    Missing(Option<String>),
}

#[derive(Default)]
struct Phases {
    parents: Lazy<Types>,
    dependencies: Lazy<Types>,
    header: Lazy<Header>,
    members: Lazy<Members>,
    permitted: Lazy<Vec<ClassId>>,
    annotations: Lazy<Vec<Annotation>>,
}

/// A class in one snapshot. A library's symbol outlives the snapshot; what depends on other classes does not.
pub(crate) struct Entry {
    pub(crate) symbol: Arc<ClassSymbol>,
    this_type: Lazy<Ty>,
    ancestors: Lazy<Types>,
    has_missing_ancestor: Lazy<bool>,
    /// The simple names of the member classes that its supertypes declare.
    inherited_class_names: Lazy<Box<[Name]>>,
    pub(crate) function: Lazy<Result<FunctionType, NotFunctional>>,
}

impl Entry {
    pub(crate) fn new(symbol: Arc<ClassSymbol>) -> Self {
        Self {
            symbol,
            this_type: Lazy::default(),
            ancestors: Lazy::default(),
            has_missing_ancestor: Lazy::default(),
            inherited_class_names: Lazy::default(),
            function: Lazy::default(),
        }
    }
}

impl ClassSymbol {
    pub(crate) fn missing(id: ClassId, cause: Option<String>) -> Self {
        let binary_name = id.binary_name().map_or("", Name::as_str);
        let (package, name) = binary_name.rsplit_once('/').unwrap_or(("", binary_name));
        Self {
            id,
            name: Name::new(name),
            package: Name::new(package),
            module: None,
            kind: ClassKind::Class,
            flags: Flags::PUBLIC,
            nesting: Nesting::TopLevel,
            type_params: Types::new(),
            member_classes: Box::default(),
            origin: Origin::Missing(cause),
            phases: Arc::default(),
        }
    }

    /// The class as another source set sees it: one that is in a module is in none on the class path.
    pub(crate) fn in_module(self: &Arc<Self>, module: Option<Name>) -> Arc<Self> {
        if self.module == module { Arc::clone(self) } else { Arc::new(Self { module, ..Self::clone(self) }) }
    }

    pub fn is_interface(&self) -> bool {
        matches!(self.kind, ClassKind::Interface | ClassKind::Annotation)
    }

    pub fn is_anonymous(&self) -> bool {
        self.name.is_empty()
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.origin, Origin::Missing(_))
    }

    /// The class within whose body this one is declared.
    pub fn enclosing(&self) -> Option<ClassId> {
        match self.nesting {
            Nesting::TopLevel => None,
            Nesting::Member(enclosing) | Nesting::Local { enclosing, .. } => Some(enclosing),
        }
    }

    /// JLS 8.1.3: the class of the immediately enclosing instance, if there is one.
    pub fn enclosing_instance(&self) -> Option<ClassId> {
        let in_static_context = matches!(self.nesting, Nesting::Local { in_static_context: true, .. });
        self.enclosing().filter(|_| !in_static_context && !self.flags.contains(Flags::STATIC))
    }

    pub fn decl(&self) -> Option<&Arc<ClassDecl>> {
        if let Origin::Source { decl, .. } = &self.origin { Some(decl) } else { None }
    }

    pub fn file(&self) -> Option<FileId> {
        if let Origin::Source { file, .. } = self.origin { Some(file) } else { None }
    }
}

impl Context<'_> {
    pub fn class(&self, id: ClassId) -> &ClassSymbol {
        &self.entry(id).symbol
    }

    /// A type variable has none.
    pub(crate) fn flags_of(&self, symbol: Symbol) -> Flags {
        match symbol {
            Symbol::Class(id) => self.class(id).flags,
            Symbol::Field(id) => self.field(id).flags,
            Symbol::Method(id) => self.method(id).flags,
            Symbol::TypeVariable(_) => Flags::empty(),
        }
    }

    pub(crate) fn entry(&self, id: ClassId) -> &Entry {
        match id.local_index() {
            Some(index) => &self.local_classes[index],
            None => {
                self.record(|recorder| recorder.class(id));
                self.program.entry(id)
            }
        }
    }

    /// Computes a phase of a class, which every source set that sees the class then shares.
    pub(crate) fn completing<T>(&self, class: &ClassSymbol, compute: impl FnOnce(&Context<'_>) -> T) -> T {
        match class.file() {
            _ if class.id.local_index().is_some() => compute(self),
            Some(file) => self.as_seen_from(file, compute),
            None => self.unrecorded(compute),
        }
    }

    /// The type of `this` within the class: its own type parameters are its arguments.
    pub fn this_type(&self, id: ClassId) -> Ty {
        let entry = self.entry(id);
        let compute = || {
            let outer = entry.symbol.enclosing_instance().map(|outer| self.unrecorded(|cx| cx.this_type(outer)));
            Ty::class(id, &entry.symbol.type_params, outer)
        };
        *self.in_progress.complete(&entry.this_type, compute, || id.erased())
    }

    /// The class with `?` for each of its type parameters.
    pub fn wildcard_type(&self, id: ClassId) -> Ty {
        Ty::class(id, &vec![Ty::UNBOUNDED; self.class(id).type_params.len()], None)
    }

    /// The class, then each class that lexically encloses it.
    pub fn enclosing_classes(&self, id: ClassId) -> impl Iterator<Item = ClassId> {
        // Class files can claim to enclose each other.
        std::iter::successors(Some(id), |&id| self.class(id).enclosing()).take(usize::from(u16::MAX))
    }

    pub fn outermost_class(&self, id: ClassId) -> ClassId {
        self.enclosing_classes(id).last().unwrap_or(id)
    }
}

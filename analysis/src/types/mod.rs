//! Types (JLS chapter 4), and the relations and conversions between them (chapter 5).
//!
//! A [`Ty`] names classes and variables but holds none of their facts, so it means the same in every snapshot.
//! Whatever needs those facts is a method of [`crate::Context`].

mod capture;
mod castability;
mod class_id;
mod class_set;
mod conversion;
mod erasure;
mod functional;
mod known;
mod lub;
mod method_type;
mod primitive;
mod projection;
mod substitute;
pub(crate) mod subtyping;
mod supertypes;

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

pub use capture::Capture;
pub use castability::Cast;
pub use class_id::ClassId;
pub(crate) use class_set::ClassSet;
pub use conversion::Phase;
pub use functional::{FunctionType, NotFunctional};
pub use known::{Known, known};
pub use method_type::MethodType;
pub use primitive::Primitive;
pub use subtyping::Relation;

use crate::intern::{Interner, Recent, identity_by_address};
use crate::name::Name;
use crate::tree::BoundKind;

/// An interned type. Equality is by structure, which is stricter than [`crate::Context::is_same_type`].
#[derive(Clone, Copy)]
pub struct Ty(&'static Data);

identity_by_address!(Ty);

pub type Types = SmallVec<[Ty; 4]>;

const _: () = assert!(size_of::<Ty>() == size_of::<usize>() && size_of::<Option<Ty>>() == size_of::<usize>());

struct Data {
    kind: TyKind<'static>,
    mentions: Mentions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TyKind<'a> {
    Primitive(Primitive),
    Void,
    Null,
    /// Stands for a mistake that has been reported. It passes every check, so that one mistake gives one message.
    Error,
    Class(ClassTy<'a>),
    Array(Ty),
    Variable(TypeVariable),
    /// A fresh type variable, from capture conversion or from inference. Its bounds are kept with its body.
    Capture(CaptureId),
    /// An inference variable. Its bounds are kept in a bound set, and it never appears in a typed body.
    Infer(InferId),
    /// Only ever a type argument.
    Wildcard(Option<(BoundKind, Ty)>),
    /// The class, if there is one, comes first.
    Intersection(&'a [Ty]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassTy<'a> {
    pub class: ClassId,
    pub args: &'a [Ty],
    /// The enclosing type of an inner class, if that type has arguments at any level.
    pub outer: Option<Ty>,
}

/// A type parameter of a class, or of one of its methods.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeVariable {
    pub class: ClassId,
    pub method: Option<u32>,
    pub index: u32,
    pub name: Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CaptureId(pub(crate) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InferId(pub(crate) u32);

bitflags::bitflags! {
    /// What occurs anywhere within a type, so that a walk can skip a type that has nothing for it.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Mentions: u8 {
        const VARIABLE = 1;
        const CAPTURE = 2;
        const INFER = 4;
        const ERROR = 8;
        const INTERSECTION = 16;
    }
}

macro_rules! leaf {
    ($kind:expr) => {
        leaf!($kind, Mentions::empty())
    };
    ($kind:expr, $mentions:expr) => {{
        static DATA: Data = Data { kind: $kind, mentions: $mentions };
        Ty(&DATA)
    }};
}

impl Ty {
    pub const BOOLEAN: Self = leaf!(TyKind::Primitive(Primitive::Boolean));
    pub const BYTE: Self = leaf!(TyKind::Primitive(Primitive::Byte));
    pub const SHORT: Self = leaf!(TyKind::Primitive(Primitive::Short));
    pub const CHAR: Self = leaf!(TyKind::Primitive(Primitive::Char));
    pub const INT: Self = leaf!(TyKind::Primitive(Primitive::Int));
    pub const LONG: Self = leaf!(TyKind::Primitive(Primitive::Long));
    pub const FLOAT: Self = leaf!(TyKind::Primitive(Primitive::Float));
    pub const DOUBLE: Self = leaf!(TyKind::Primitive(Primitive::Double));
    pub const VOID: Self = leaf!(TyKind::Void);
    pub const NULL: Self = leaf!(TyKind::Null);
    pub const ERROR: Self = leaf!(TyKind::Error, Mentions::ERROR);
    /// `?`
    pub const UNBOUNDED: Self = leaf!(TyKind::Wildcard(None));

    pub fn class(class: ClassId, args: &[Ty], outer: Option<Ty>) -> Self {
        match outer.filter(|outer| outer.is_parameterized()) {
            None if args.is_empty() => class.erased(),
            outer => Self::intern(TyKind::Class(ClassTy { class, args, outer })),
        }
    }

    pub fn array(element: Ty) -> Self {
        if element.is_error() { element } else { Self::intern(TyKind::Array(element)) }
    }

    pub fn variable(variable: TypeVariable) -> Self {
        Self::intern(TyKind::Variable(variable))
    }

    pub fn wildcard(kind: BoundKind, bound: Ty) -> Self {
        Self::intern(TyKind::Wildcard(Some((kind, bound))))
    }

    /// The intersection of exactly these parts, or the only part.
    pub fn intersection(parts: &[Ty]) -> Self {
        match parts {
            [] => known().object,
            [only] => *only,
            _ => Self::intern(TyKind::Intersection(parts)),
        }
    }

    pub(crate) fn infer(id: InferId) -> Self {
        Self::intern(TyKind::Infer(id))
    }

    fn intern(kind: TyKind<'_>) -> Self {
        thread_local!(static RECENT: Recent<u64, Data> = const { Recent::new() });
        static TYPES: Interner<u64, Data> = Interner::new(&RECENT);
        Self(TYPES.intern(FxBuildHasher.hash_one(kind), |known| known.kind == kind, || Data::new(kind)))
    }

    pub fn kind(self) -> &'static TyKind<'static> {
        &self.0.kind
    }

    pub fn mentions(self, any_of: Mentions) -> bool {
        self.0.mentions.intersects(any_of)
    }

    pub fn is_error(self) -> bool {
        self == Self::ERROR
    }

    pub fn has_error(self) -> bool {
        self.mentions(Mentions::ERROR)
    }

    /// JLS 18.1.1: whether the type mentions no inference variable.
    pub fn is_proper(self) -> bool {
        !self.mentions(Mentions::INFER)
    }

    pub fn is_primitive(self) -> bool {
        self.as_primitive().is_some()
    }

    /// Whether values of this type are references. That includes the null type and the error type.
    pub fn is_reference(self) -> bool {
        !matches!(self.kind(), TyKind::Primitive(_) | TyKind::Void)
    }

    /// Whether this is a declared or a fresh type variable.
    pub fn is_type_variable(self) -> bool {
        matches!(self.kind(), TyKind::Variable(_) | TyKind::Capture(_))
    }

    pub fn is_wildcard(self) -> bool {
        matches!(self.kind(), TyKind::Wildcard(_))
    }

    /// Whether this is a class type with arguments of its own, or with an enclosing type that has some.
    pub fn is_parameterized(self) -> bool {
        self.as_class().is_some_and(|it| !it.args.is_empty() || it.outer.is_some())
    }

    /// Whether capture conversion would change this type.
    pub fn has_wildcard_args(self) -> bool {
        self.all_args().any(Ty::is_wildcard)
    }

    pub fn as_primitive(self) -> Option<Primitive> {
        if let TyKind::Primitive(primitive) = self.kind() { Some(*primitive) } else { None }
    }

    pub fn as_class(self) -> Option<&'static ClassTy<'static>> {
        if let TyKind::Class(class) = self.kind() { Some(class) } else { None }
    }

    pub fn class_id(self) -> Option<ClassId> {
        self.as_class().map(|it| it.class)
    }

    pub(crate) fn as_infer(self) -> Option<InferId> {
        if let TyKind::Infer(id) = self.kind() { Some(*id) } else { None }
    }

    /// An array's component type.
    pub fn element(self) -> Option<Ty> {
        if let TyKind::Array(element) = self.kind() { Some(*element) } else { None }
    }

    /// The type with all array dimensions removed, and their number.
    pub fn without_dimensions(self) -> (Ty, usize) {
        let (mut ty, mut dimensions) = (self, 0);
        while let Some(element) = ty.element() {
            (ty, dimensions) = (element, dimensions + 1);
        }
        (ty, dimensions)
    }

    /// A class type's own arguments.
    pub fn args(self) -> &'static [Ty] {
        self.as_class().map_or(&[], |it| it.args)
    }

    /// A class type's arguments, then those of its enclosing types.
    pub fn all_args(self) -> impl Iterator<Item = Ty> {
        std::iter::successors(self.as_class(), |it| it.outer?.as_class()).flat_map(|it| it.args.iter().copied())
    }

    /// The parts of an intersection, or else the type alone.
    pub fn parts(&self) -> &[Ty] {
        if let TyKind::Intersection(parts) = self.kind() { parts } else { std::slice::from_ref(self) }
    }
}

impl From<Primitive> for Ty {
    fn from(primitive: Primitive) -> Self {
        match primitive {
            Primitive::Boolean => Self::BOOLEAN,
            Primitive::Byte => Self::BYTE,
            Primitive::Short => Self::SHORT,
            Primitive::Char => Self::CHAR,
            Primitive::Int => Self::INT,
            Primitive::Long => Self::LONG,
            Primitive::Float => Self::FLOAT,
            Primitive::Double => Self::DOUBLE,
        }
    }
}

impl std::fmt::Debug for Ty {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.kind().fmt(f)
    }
}

impl Data {
    fn new(kind: TyKind<'_>) -> Self {
        let keep = |types: &[Ty]| &*Box::leak(Box::<[Ty]>::from(types));
        let within = |types: &[Ty]| types.iter().fold(Mentions::empty(), |all, ty| all | ty.0.mentions);
        let (kind, mentions) = match kind {
            TyKind::Primitive(primitive) => (TyKind::Primitive(primitive), Mentions::empty()),
            TyKind::Void => (TyKind::Void, Mentions::empty()),
            TyKind::Null => (TyKind::Null, Mentions::empty()),
            TyKind::Error => (TyKind::Error, Mentions::ERROR),
            TyKind::Class(ClassTy { class, args, outer }) => {
                (TyKind::Class(ClassTy { class, args: keep(args), outer }), within(args) | within(outer.as_slice()))
            }
            TyKind::Array(element) => (TyKind::Array(element), element.0.mentions),
            TyKind::Variable(variable) => (TyKind::Variable(variable), Mentions::VARIABLE),
            TyKind::Capture(id) => (TyKind::Capture(id), Mentions::CAPTURE),
            TyKind::Infer(id) => (TyKind::Infer(id), Mentions::INFER),
            TyKind::Wildcard(bound) => (TyKind::Wildcard(bound), within(bound.map(|(_, ty)| ty).as_slice())),
            TyKind::Intersection(parts) => (TyKind::Intersection(keep(parts)), within(parts) | Mentions::INTERSECTION),
        };
        Self { kind, mentions }
    }
}

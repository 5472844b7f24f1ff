//! Symbolic references to members, and the constants that bootstrap methods take (JVMS 5.1).

use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::types::{ClassId, Ty, Types, known};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct FieldRef {
    pub(crate) owner: Ty,
    pub(crate) name: Name,
    pub(crate) ty: Ty,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct MethodRef {
    pub(crate) dispatch: Dispatch,
    pub(crate) owner: Ty,
    pub(crate) name: Name,
    pub(crate) descriptor: Descriptor,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Descriptor {
    pub(crate) params: Types,
    pub(crate) result: Ty,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Dispatch {
    Static,
    /// Through an interface, if the owner is one.
    Virtual,
    Special,
}

/// A dynamic call site or constant.
#[derive(Clone)]
pub(crate) struct Dynamic {
    pub(crate) bootstrap: MethodRef,
    pub(crate) arguments: Vec<Loadable>,
    pub(crate) name: Name,
}

#[derive(Clone)]
pub(crate) enum Loadable {
    Constant(Constant),
    Class(Ty),
    MethodType(Descriptor),
    Method(MethodRef),
    Getter(FieldRef),
    Dynamic(Dynamic, Ty),
}

/// The erased type of the class with this binary name.
pub(crate) fn class(name: &str) -> Ty {
    ClassId::named(name).erased()
}

/// The parameter of the overload that takes a primitive value, among those of `String.valueOf` and its like.
pub(crate) fn widened_for_text(ty: Ty) -> Ty {
    if ty == Ty::BYTE || ty == Ty::SHORT { Ty::INT } else { ty }
}

pub(crate) fn require_non_null() -> MethodRef {
    MethodRef::new(Dispatch::Static, class("java/util/Objects"), "requireNonNull", &[known().object], known().object)
}

pub(crate) fn match_exception() -> MethodRef {
    MethodRef::constructor(class("java/lang/MatchException"), &[known().string, known().throwable])
}

impl MethodRef {
    pub(crate) fn new(dispatch: Dispatch, owner: Ty, name: &str, params: &[Ty], result: Ty) -> Self {
        Self { dispatch, owner, name: Name::new(name), descriptor: Descriptor { params: params.into(), result } }
    }

    pub(crate) fn constructor(owner: Ty, params: &[Ty]) -> Self {
        Self::new(Dispatch::Special, owner, "<init>", params, Ty::VOID)
    }

    /// A method that links a call site, with the parameters that follow the three that all of them have.
    pub(crate) fn bootstrap(owner: &str, name: &str, params: &[Ty]) -> Self {
        let usual =
            ["java/lang/invoke/MethodHandles$Lookup", "java/lang/String", "java/lang/invoke/MethodType"].map(class);
        Self::new(Dispatch::Static, class(owner), name, &[&usual, params].concat(), class("java/lang/invoke/CallSite"))
    }

    /// JVMS 5.4.3.5.
    pub(crate) fn reference_kind(&self, in_interface: bool) -> u8 {
        match self.dispatch {
            Dispatch::Virtual if in_interface => 9,
            Dispatch::Virtual => 5,
            Dispatch::Static => 6,
            Dispatch::Special if self.name == "<init>" => 8,
            Dispatch::Special => 7,
        }
    }
}

impl Loadable {
    pub(crate) fn string(text: &str) -> Self {
        Self::Constant(Constant::String(text.encode_utf16().collect()))
    }
}

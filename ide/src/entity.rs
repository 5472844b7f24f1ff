//! What a name refers to, in a form that can be compared across files, bodies and source sets.

use std::path::PathBuf;

use bromo_analysis::Context;
use bromo_analysis::inspect::{Inspection, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::{ClassId, Types};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Entity {
    Class(ClassId),
    Field(ClassId, Name),
    /// With its erased parameters, which are the same in a class file and in its source.
    Method(ClassId, Name, Types),
    /// What only one file can name, by the offset of its name there: a variable, a type parameter, or a class within
    /// a body and its members.
    Local(PathBuf, u32, Kind),
}

/// Tells apart what is declared by one name: a class and its implicit constructor, or a component and its accessor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Type,
    Variable,
    Method,
}

impl Entity {
    pub(crate) fn of(inspection: &Inspection<'_>, referent: Referent) -> Option<Self> {
        match referent {
            Referent::Symbol(symbol) => Self::of_symbol(inspection.cx, symbol),
            Referent::Local(local) => {
                let path = inspection.cx.program.file(inspection.file).path();
                Some(Self::Local(path.to_owned(), inspection.body()?[local].name.span.start, Kind::Variable))
            }
        }
    }

    pub(crate) fn of_symbol(cx: &Context<'_>, symbol: Symbol) -> Option<Self> {
        let local = |kind| {
            cx.locate(symbol).map(|it| Self::Local(cx.program.file(it.file).path().to_owned(), it.span.start, kind))
        };
        match (symbol, symbol.class().binary_name()) {
            (Symbol::TypeVariable(_), _) | (Symbol::Class(_), None) => local(Kind::Type),
            (Symbol::Field(_), None) => local(Kind::Variable),
            (Symbol::Method(_), None) => local(Kind::Method),
            (Symbol::Class(class), _) => Some(Self::Class(class)),
            (Symbol::Field(id), _) => Some(Self::Field(id.class, cx.field(id).name)),
            (Symbol::Method(id), _) => {
                Some(Self::Method(id.class, cx.method(id).name, cx.erased_params(&cx.method(id).ty)))
            }
        }
    }

    /// The class itself, or the one that declares the member.
    pub(crate) fn class(&self) -> Option<ClassId> {
        match *self {
            Self::Class(class) | Self::Field(class, _) | Self::Method(class, ..) => Some(class),
            Self::Local(..) => None,
        }
    }

    pub(crate) fn of_method(cx: &Context<'_>, method: &Method) -> Option<Self> {
        Self::of_symbol(cx, Symbol::Method(method.id))
    }
}

/// The name that is written for a referent. A constructor has that of its class.
pub(crate) fn name_of(inspection: &Inspection<'_>, referent: Referent) -> Name {
    match referent {
        Referent::Local(local) => inspection.body().map_or_else(|| Name::new(""), |body| body[local].name.name),
        Referent::Symbol(symbol) => name_of_symbol(inspection.cx, symbol),
    }
}

pub(crate) fn name_of_symbol(cx: &Context<'_>, symbol: Symbol) -> Name {
    match symbol {
        Symbol::Field(id) => cx.field(id).name,
        Symbol::Method(id) if !cx.method(id).is_constructor() => cx.method(id).name,
        Symbol::TypeVariable(variable) => variable.name,
        _ => cx.class(symbol.class()).name,
    }
}

/// The class that is meant by the name which ends at an offset.
pub(crate) fn class_named_at(inspection: &Inspection<'_>, end: u32) -> Option<ClassId> {
    inspection.occurrences().into_iter().find_map(|it| match it.referent {
        Referent::Symbol(Symbol::Class(class)) if it.span.end == end => Some(class),
        _ => None,
    })
}

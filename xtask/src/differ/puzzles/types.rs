//! Types as they are written, and small changes to them.

use std::fmt;

use crate::differ::Random;

#[derive(Clone, PartialEq)]
pub(super) enum Ty {
    /// A class with its arguments, a raw type, a type variable or a primitive.
    Named(&'static str, Vec<Ty>),
    Array(Box<Ty>),
    /// `extends` or `super`, and the bound.
    Wildcard(Option<(&'static str, Box<Ty>)>),
}

/// Each family has classes that are related, so that a question about them often has the answer yes.
const PLAIN: [&[&str]; 4] = [
    &["A", "B", "C", "I"],
    &["Number", "Integer", "Long"],
    &["String", "CharSequence", "Serializable", "Integer"],
    &["A", "I", "J", "E"],
];

/// With the number of each one's type parameters.
const GENERIC: [&[(&str, usize)]; 6] = [
    &[("G", 1), ("H", 1), ("K", 1)],
    &[("List", 1), ("ArrayList", 1), ("Collection", 1)],
    &[("G", 1), ("N", 1), ("Comparable", 1)],
    &[("G", 1), ("F", 1), ("H", 1)],
    &[("G", 1), ("P", 2), ("Map", 2)],
    &[("Supplier", 1), ("List", 1), ("Function", 2)],
];

/// The few classes and variables that one puzzle is about.
#[derive(Clone)]
pub(super) struct Palette<'r> {
    pub(super) random: &'r Random,
    plain: &'static [&'static str],
    generic: &'static [(&'static str, usize)],
    pub(super) variables: Vec<&'static str>,
}

pub(super) fn named(name: &'static str) -> Ty {
    Ty::Named(name, Vec::new())
}

impl<'r> Palette<'r> {
    pub(super) fn new(random: &'r Random) -> Self {
        Self { random, plain: random.pick(&PLAIN), generic: random.pick(&GENERIC), variables: Vec::new() }
    }

    /// With the same classes, and no variables.
    pub(super) fn new_like(other: &Self) -> Self {
        Self { variables: Vec::new(), ..other.clone() }
    }

    pub(super) fn simple(&self) -> Ty {
        named(match self.random.any(&self.variables) {
            Some(variable) if !self.random.one_in(3) => variable,
            _ if self.random.one_in(6) => "Object",
            _ => self.random.pick(self.plain),
        })
    }

    pub(super) fn reference(&self, depth: usize) -> Ty {
        match self.random.below(if depth == 0 { 1 } else { 10 }) {
            0..=2 => self.simple(),
            3 if self.random.one_in(2) => Ty::Array(self.reference(depth - 1).into()),
            _ => self.parameterized(depth),
        }
    }

    /// Or a raw type.
    pub(super) fn parameterized(&self, depth: usize) -> Ty {
        let (class, count) = self.random.pick(self.generic);
        let count = if self.random.one_in(12) { 0 } else { count };
        Ty::Named(
            class,
            (0..count).map(|_| self.argument(self.reference(depth.saturating_sub(1 + self.random.below(2))))).collect(),
        )
    }

    fn argument(&self, ty: Ty) -> Ty {
        match self.random.below(10) {
            0 => Ty::Wildcard(None),
            1 | 2 => Ty::Wildcard(Some(("extends", ty.into()))),
            3 => Ty::Wildcard(Some(("super", ty.into()))),
            _ => ty,
        }
    }

    /// The same type, or one that differs in one place.
    pub(super) fn similar(&self, ty: &Ty) -> Ty {
        let random = self.random;
        match ty {
            _ if random.one_in(4) => ty.clone(),
            Ty::Array(element) => Ty::Array(self.similar(element).into()),
            Ty::Wildcard(Some((kind, bound))) if random.one_in(2) => {
                Ty::Wildcard(Some((kind, self.similar(bound).into())))
            }
            Ty::Wildcard(bound) => self.argument(bound.as_ref().map_or_else(|| self.simple(), |it| (*it.1).clone())),
            Ty::Named(_, args) if args.is_empty() => self.reference(usize::from(random.one_in(4))),
            Ty::Named(class, _) if random.one_in(8) => named(class),
            Ty::Named(class, args) if random.one_in(3) => {
                let other = random.any(self.generic.iter().filter(|it| it.1 == args.len()));
                Ty::Named(other.map_or(class, |it| it.0), args.clone())
            }
            Ty::Named(class, args) => {
                let (mut args, index) = (args.clone(), random.below(args.len()));
                let is_wrapped = !matches!(args[index], Ty::Wildcard(_)) && random.one_in(2);
                args[index] = if is_wrapped { self.argument(args[index].clone()) } else { self.similar(&args[index]) };
                Ty::Named(class, args)
            }
        }
    }

    /// Declares type parameters, which the palette then has. The text is empty if there are none.
    pub(super) fn declare(&mut self, names: &[&'static str]) -> String {
        let mut declared = Vec::new();
        for &name in names {
            let earlier = self.simple();
            self.variables.push(name);
            let bound = match self.random.below(12) {
                0 | 1 => earlier,
                2 => self.parameterized(1),
                3 => Ty::Named("Comparable", vec![self.argument(named(name))]),
                _ => named("Object"),
            };
            let is_class = matches!(bound, Ty::Named(class, _) if !self.variables.contains(&class));
            let more =
                if is_class && self.random.one_in(8) { self.random.pick(&[" & J", " & Serializable"]) } else { "" };
            declared.push(if bound == named("Object") && more.is_empty() {
                name.to_owned()
            } else {
                format!("{name} extends {bound}{more}")
            });
        }
        if declared.is_empty() { String::new() } else { format!("<{}> ", declared.join(", ")) }
    }
}

impl Ty {
    pub(super) fn substitute(&self, choices: &[(&str, Ty)]) -> Self {
        match self {
            Self::Named(name, _) if let Some(choice) = choices.iter().find(|it| it.0 == *name) => choice.1.clone(),
            Self::Named(name, args) => Self::Named(name, args.iter().map(|it| it.substitute(choices)).collect()),
            Self::Array(element) => Self::Array(element.substitute(choices).into()),
            Self::Wildcard(bound) => {
                Self::Wildcard(bound.as_ref().map(|(kind, it)| (*kind, it.substitute(choices).into())))
            }
        }
    }

    /// As a supertype or a lambda's parameter must be written.
    pub(super) fn without_wildcard(&self) -> Self {
        match self {
            Self::Wildcard(bound) => bound.as_ref().map_or(named("Object"), |it| (*it.1).clone()),
            _ => self.clone(),
        }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(name, args) if args.is_empty() => f.write_str(name),
            Self::Named(name, args) => {
                write!(f, "{name}<{}>", args.iter().map(Self::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::Array(element) => write!(f, "{element}[]"),
            Self::Wildcard(None) => f.write_str("?"),
            Self::Wildcard(Some((kind, bound))) => write!(f, "? {kind} {bound}"),
        }
    }
}

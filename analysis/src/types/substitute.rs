//! Walks over the structure of a type, and substitution (JLS 1.3).

use bromo_syntax::stack;

use super::{Mentions, Ty, TyKind, Types};
use crate::tree::BoundKind;

impl Ty {
    /// Replaces each variable of the kinds in `which` by what `replace` gives for it.
    pub fn map(self, which: Mentions, replace: &mut impl FnMut(Ty) -> Ty) -> Ty {
        if stack::is_low() {
            return stack::grow(|| self.map(which, replace));
        }
        if !self.mentions(which) {
            return self;
        }
        match *self.kind() {
            TyKind::Class(it) => {
                let args: Types = it.args.iter().map(|arg| arg.map(which, replace)).collect();
                let outer = it.outer.map(|outer| outer.map(which, replace));
                if *args == *it.args && outer == it.outer { self } else { Ty::class(it.class, &args, outer) }
            }
            TyKind::Array(element) => Ty::array(element.map(which, replace).upper_of_wildcard()),
            TyKind::Wildcard(Some((kind, bound))) => {
                let bound = bound.map(which, replace);
                match *bound.kind() {
                    TyKind::Wildcard(Some((inner, _))) if inner == kind => bound,
                    TyKind::Wildcard(_) => Ty::UNBOUNDED,
                    _ => Ty::wildcard(kind, bound),
                }
            }
            TyKind::Intersection(parts) => {
                let mut flat = Types::new();
                for part in parts {
                    flat.extend_from_slice(part.map(which, replace).upper_of_wildcard().parts());
                }
                Ty::intersection(&flat)
            }
            _ => replace(self),
        }
    }

    /// Replaces each of the type variables `from` by the type at the same place in `to`.
    pub fn substitute(self, from: &[Ty], to: &[Ty]) -> Ty {
        if from.is_empty() {
            return self;
        }
        self.map(Mentions::VARIABLE, &mut |variable| {
            from.iter().zip(to).find(|(from, _)| **from == variable).map_or(variable, |(_, to)| *to)
        })
    }

    /// Replaces the type parameters of `owner`'s class, and of the classes around it, by `owner`'s arguments.
    pub fn as_seen_from(self, owner: Ty) -> Ty {
        if !owner.is_parameterized() {
            return self;
        }
        self.map(Mentions::VARIABLE, &mut |ty| {
            let TyKind::Variable(variable @ super::TypeVariable { method: None, .. }) = *ty.kind() else { return ty };
            std::iter::successors(owner.as_class(), |it| it.outer?.as_class())
                .find(|it| it.class == variable.class)
                .and_then(|it| it.args.get(variable.index as usize).copied())
                .unwrap_or(ty)
        })
    }

    /// Whether `test` holds for any variable of the kinds in `which` within this type. Bounds are not entered.
    pub fn any(self, which: Mentions, test: &mut impl FnMut(Ty) -> bool) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.any(which, test));
        }
        self.mentions(which)
            && match *self.kind() {
                TyKind::Class(_) => self.all_args().any(|arg| arg.any(which, test)),
                TyKind::Array(inner) | TyKind::Wildcard(Some((_, inner))) => inner.any(which, test),
                TyKind::Intersection(parts) => parts.iter().any(|part| part.any(which, test)),
                _ => test(self),
            }
    }

    pub fn mentions_any(self, variables: &[Ty]) -> bool {
        self.any(Mentions::VARIABLE | Mentions::CAPTURE | Mentions::INFER, &mut |it| variables.contains(&it))
    }

    /// A wildcard's explicit upper bound or `Object`; any other type as it is.
    pub fn upper_of_wildcard(self) -> Ty {
        match *self.kind() {
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => bound,
            TyKind::Wildcard(_) => super::known().object,
            _ => self,
        }
    }

    /// A wildcard's lower bound, if it has one; any other type as it is.
    pub fn lower_of_wildcard(self) -> Option<Ty> {
        match *self.kind() {
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => Some(bound),
            TyKind::Wildcard(_) => None,
            _ => Some(self),
        }
    }
}

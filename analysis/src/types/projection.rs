//! Type projections (JLS 4.10.5), which rid a type of its fresh type variables.

use super::{Mentions, Ty, TyKind, Types, known};
use crate::Context;
use crate::tree::BoundKind;

impl Context<'_> {
    /// The nearest supertype that mentions no fresh type variable.
    pub fn upward_projection(&self, ty: Ty) -> Ty {
        Projection { cx: self, entered: Vec::new() }.upward(ty)
    }

    /// Whether the type can be written in source code.
    pub fn is_denotable(&self, ty: Ty) -> bool {
        !ty.mentions(Mentions::CAPTURE | Mentions::INTERSECTION)
    }
}

struct Projection<'a> {
    cx: &'a Context<'a>,
    /// The variables whose bounds are being projected, since a bound may mention its own variable.
    entered: Vec<Ty>,
}

impl Projection<'_> {
    fn upward(&mut self, ty: Ty) -> Ty {
        if !ty.mentions(Mentions::CAPTURE) {
            return ty;
        }
        match *ty.kind() {
            TyKind::Capture(_) => {
                self.within(ty, |this| Some(this.upward(this.cx.upper_bound(ty)))).unwrap_or(known().object)
            }
            TyKind::Array(element) => Ty::array(self.upward(element)),
            TyKind::Intersection(parts) => {
                let parts: Types = parts.iter().map(|&part| self.upward(part)).collect();
                self.cx.glb(&parts).unwrap_or(parts[0])
            }
            TyKind::Class(it) => {
                let params = &self.cx.class(it.class).type_params;
                let args: Types =
                    it.args.iter().zip(params).map(|(&arg, &param)| self.upward_argument(arg, param, params)).collect();
                Ty::class(it.class, &args, it.outer.map(|outer| self.upward(outer)))
            }
            _ => ty,
        }
    }

    fn upward_argument(&mut self, arg: Ty, param: Ty, params: &[Ty]) -> Ty {
        let above = |lower: Option<Ty>| lower.map_or(Ty::UNBOUNDED, |lower| Ty::wildcard(BoundKind::Super, lower));
        match *arg.kind() {
            _ if !arg.mentions(Mentions::CAPTURE) => arg,
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => Ty::wildcard(BoundKind::Extends, self.upward(bound)),
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => above(self.downward(bound)),
            _ => {
                let (upper, declared) = (self.upward(arg), self.cx.upper_bound(param));
                let says_more = declared.mentions_any(params) || !self.cx.is_subtype(declared, upper);
                if upper != known().object && says_more {
                    Ty::wildcard(BoundKind::Extends, upper)
                } else {
                    above(self.downward(arg))
                }
            }
        }
    }

    fn downward(&mut self, ty: Ty) -> Option<Ty> {
        if !ty.mentions(Mentions::CAPTURE) {
            return Some(ty);
        }
        match *ty.kind() {
            TyKind::Capture(_) => self.within(ty, |this| this.downward(this.cx.lower_bound(ty)?)),
            TyKind::Array(element) => self.downward(element).map(Ty::array),
            TyKind::Intersection(parts) => {
                Some(Ty::intersection(&parts.iter().map(|&part| self.downward(part)).collect::<Option<Types>>()?))
            }
            TyKind::Class(it) => {
                let args = it.args.iter().map(|&arg| match *arg.kind() {
                    _ if !arg.mentions(Mentions::CAPTURE) => Some(arg),
                    TyKind::Wildcard(Some((kind @ BoundKind::Extends, bound))) => {
                        Some(Ty::wildcard(kind, self.downward(bound)?))
                    }
                    TyKind::Wildcard(Some((kind @ BoundKind::Super, bound))) => {
                        Some(Ty::wildcard(kind, self.upward(bound)))
                    }
                    _ => None,
                });
                Some(Ty::class(it.class, &args.collect::<Option<Types>>()?, it.outer))
            }
            _ => None,
        }
    }

    fn within(&mut self, variable: Ty, project: impl FnOnce(&mut Self) -> Option<Ty>) -> Option<Ty> {
        if self.entered.contains(&variable) {
            return None;
        }
        self.entered.push(variable);
        let projected = project(self);
        self.entered.pop();
        projected
    }
}

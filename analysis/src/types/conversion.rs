//! Compatibility in assignment and invocation contexts (JLS 5.2, 5.3).

use super::{Primitive, Relation, Ty, TyKind};
use crate::Context;
use crate::constant::Constant;

/// Which conversions a context allows. Each allows those of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    /// Widening, and unchecked conversion.
    Strict,
    /// Boxing and unboxing too.
    Loose,
    /// The narrowing of constants too.
    Assignment,
}

impl Relation<'_> {
    /// JLS 18.2.2, which for proper types is compatibility in an invocation context.
    pub fn compatible(&mut self, from: Ty, to: Ty, phase: Phase) -> bool {
        match (from.as_primitive(), to.as_primitive()) {
            _ if from.is_error() || to.is_error() => true,
            (Some(primitive), None) => phase != Phase::Strict && self.subtype(primitive.boxed(), to),
            (None, Some(primitive)) if phase != Phase::Strict => match from.kind() {
                TyKind::Infer(_) => self.subtype(from, primitive.boxed()),
                _ => self.cx.unboxed(from).is_some_and(|unboxed| unboxed.widens_to(primitive)),
            },
            _ => from != Ty::VOID && self.subtype_unchecked(from, to),
        }
    }

    /// Subtyping, or an unchecked conversion from a raw type (JLS 5.1.9).
    pub fn subtype_unchecked(&mut self, from: Ty, to: Ty) -> bool {
        if self.attempt(|this| this.subtype(from, to)) {
            return true;
        }
        match (*from.kind(), *to.kind()) {
            // For inference, neither the bound of a type variable nor the element of an array is captured.
            (TyKind::Array(_) | TyKind::Variable(_), _) if !to.is_proper() && !self.has_raw_supertype(from, to) => {
                false
            }
            (TyKind::Array(from), TyKind::Array(to)) => !from.is_primitive() && self.subtype_unchecked(from, to),
            (TyKind::Variable(_) | TyKind::Capture(_), _) => self.subtype_unchecked(self.cx.upper_bound(from), to),
            (_, TyKind::Class(target)) if to.is_parameterized() => {
                let is_raw = self.cx.as_super(from, target.class).is_some_and(|found| self.cx.is_raw(found));
                self.unchecked |= is_raw && !self.cx.is_reifiable(to);
                is_raw
            }
            (_, TyKind::Intersection(parts)) => parts.iter().all(|&part| self.subtype_unchecked(from, part)),
            _ => false,
        }
    }

    /// Whether `from` is below the raw form of `to`, or the two are arrays of such types.
    fn has_raw_supertype(&self, from: Ty, to: Ty) -> bool {
        let (from, to) = (self.cx.skip_variables(from).without_dimensions().0, to.without_dimensions().0);
        to.class_id().and_then(|class| self.cx.as_super(from, class)).is_some_and(|found| self.cx.is_raw(found))
    }

    /// Like [`Relation::compatible`], for an expression that may be a constant.
    pub fn compatible_value(&mut self, from: Ty, constant: Option<&Constant>, to: Ty, phase: Phase) -> bool {
        let narrows = || {
            let target = to.as_primitive().or_else(|| Primitive::of_box(to));
            constant.zip(target).is_some_and(|(constant, target)| constant.fits(target))
        };
        phase == Phase::Assignment && narrows() || self.compatible(from, to, phase)
    }
}

impl Context<'_> {
    pub fn is_assignable(&self, from: Ty, to: Ty) -> bool {
        self.relation().compatible(from, to, Phase::Loose)
    }

    /// The primitive type that a reference of this type unboxes to (JLS 5.1.8).
    pub fn unboxed(&self, ty: Ty) -> Option<Primitive> {
        match *ty.kind() {
            TyKind::Class(_) => Primitive::of_box(ty),
            TyKind::Variable(_) | TyKind::Capture(_) => self.unboxed(self.upper_bound(ty)),
            TyKind::Intersection(parts) => parts.iter().find_map(|&part| self.unboxed(part)),
            _ => None,
        }
    }

    /// The type itself if it is primitive, or else what it unboxes to.
    pub fn primitive_of(&self, ty: Ty) -> Option<Primitive> {
        ty.as_primitive().or_else(|| self.unboxed(ty))
    }
}

impl Ty {
    /// The box of a primitive type; any other type as it is.
    pub fn boxed(self) -> Ty {
        self.as_primitive().map_or(self, Primitive::boxed)
    }
}

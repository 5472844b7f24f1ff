//! Capture conversion (JLS 5.1.10), and fresh type variables in general.

use super::{CaptureId, Ty, TyKind, Types, known};
use crate::Context;
use crate::tree::BoundKind;

/// The bounds of a fresh type variable.
#[derive(Clone, Copy, Debug)]
pub struct Capture {
    pub upper: Ty,
    pub lower: Option<Ty>,
    /// The wildcard that was captured, or the type parameter that this stands for.
    pub origin: Ty,
}

impl Context<'_> {
    pub fn capture(&self, ty: Ty) -> Ty {
        if !ty.has_wildcard_args() {
            return ty;
        }
        let captured = self.replace_wildcards(ty, &mut |wildcard| self.fresh_variable(wildcard));
        for (wildcard, variable, declared) in self.captured_wildcards(ty, captured) {
            let upper = match wildcard.upper_of_wildcard() {
                written if written == known().object => declared,
                written if written.element().is_some() && declared.element().is_some() => {
                    self.glb(&[written, declared]).unwrap_or(written)
                }
                // Contradictory bounds are reported where the type is written.
                written => self.glb(&[written, declared]).unwrap_or(Ty::ERROR),
            };
            self.set_bounds(variable, upper, wildcard.lower_of_wildcard());
        }
        // javac takes a variable that lies between a type and that same type to be that type.
        let pinned = |arg: Ty| self.lower_bound(arg).filter(|&lower| lower == self.upper_bound(arg));
        match captured.as_class() {
            Some(it) if it.args.iter().any(|&arg| pinned(arg).is_some()) => {
                let args: Types = it.args.iter().map(|&arg| pinned(arg).unwrap_or(arg)).collect();
                Ty::class(it.class, &args, it.outer)
            }
            _ => captured,
        }
    }

    /// Whether each comparison of the type with a supertype captures a wildcard, and so need not give the same answer.
    pub(crate) fn is_captured_anew(&self, ty: Ty) -> bool {
        self.concrete_bounds(ty.without_dimensions().0).iter().any(|it| it.has_wildcard_args())
    }

    /// The type in which the members of `ty` are looked up: the intersection of its concrete bounds, each captured.
    pub(crate) fn captured_bounds(&self, ty: Ty) -> Ty {
        Ty::intersection(&self.concrete_bounds(ty).into_iter().map(|it| self.capture(it)).collect::<Types>())
    }

    /// For a comparison with `sup` that does not capture: each `?` is given the bound of its type parameter, which would
    /// be lost on the way up to a supertype.
    pub(super) fn with_implied_bounds(&self, ty: Ty, sup: Ty) -> Ty {
        let Some(it) = ty.as_class().filter(|it| it.args.contains(&Ty::UNBOUNDED) && sup.has_wildcard_args()) else {
            return ty;
        };
        let bounded = |(&arg, &param): (&Ty, &Ty)| match self.upper_bound(param).as_seen_from(ty) {
            bound if arg == Ty::UNBOUNDED && bound != known().object && !bound.is_wildcard() => {
                Ty::wildcard(BoundKind::Extends, bound)
            }
            _ => arg,
        };
        Ty::class(
            it.class,
            &it.args.iter().zip(&self.class(it.class).type_params).map(bounded).collect::<Types>(),
            it.outer,
        )
    }

    /// The type with `B` for each `? super B` whose type parameter has the bound `B`, since nothing else lies between.
    pub(super) fn with_pinned_arguments(&self, ty: Ty) -> Ty {
        let Some(it) = ty.as_class().filter(|_| ty.has_wildcard_args()) else { return ty };
        let pinned = |(&arg, &param): (&Ty, &Ty)| {
            let lower = arg.lower_of_wildcard().filter(|_| arg.is_wildcard());
            lower.filter(|&lower| self.upper_bound(param).as_seen_from(ty) == lower).unwrap_or(arg)
        };
        Ty::class(
            it.class,
            &it.args.iter().zip(&self.class(it.class).type_params).map(pinned).collect::<Types>(),
            it.outer,
        )
    }

    /// `ty` with something else in place of each wildcard among its arguments and those of its enclosing types.
    pub(crate) fn replace_wildcards(&self, ty: Ty, replace: &mut impl FnMut(Ty) -> Ty) -> Ty {
        let Some(it) = ty.as_class() else { return ty };
        let outer = it.outer.map(|outer| self.replace_wildcards(outer, replace));
        let args: Types = it.args.iter().map(|&arg| if arg.is_wildcard() { replace(arg) } else { arg }).collect();
        Ty::class(it.class, &args, outer)
    }

    /// Each wildcard of `ty`, what stands for it in `captured`, and its type parameter's bound in terms of `captured`.
    pub(crate) fn captured_wildcards(&self, ty: Ty, captured: Ty) -> Vec<(Ty, Ty, Ty)> {
        let Some(class) = ty.class_id() else { return Vec::new() };
        (ty.all_args().zip(captured.all_args()).zip(self.type_params_for(ty, class)))
            .filter(|((arg, _), _)| arg.is_wildcard())
            .map(|((wildcard, variable), param)| (wildcard, variable, self.upper_bound(param).as_seen_from(captured)))
            .collect()
    }

    /// The type parameters that match [`Ty::all_args`].
    fn type_params_for(&self, ty: Ty, class: super::ClassId) -> Types {
        let mut params = Types::from_slice(if ty.args().is_empty() { &[] } else { &self.class(class).type_params });
        if let Some(outer) = ty.as_class().and_then(|it| it.outer)
            && let Some(class) = outer.class_id()
        {
            params.extend(self.type_params_for(outer, class));
        }
        params
    }

    /// A new type variable, bounded by `Object` until [`Context::set_bounds`] says otherwise.
    pub(crate) fn fresh_variable(&self, origin: Ty) -> Ty {
        let mut captures = self.captures.borrow_mut();
        captures.push(Capture { upper: known().object, lower: None, origin });
        Ty::intern(TyKind::Capture(CaptureId(captures.len() as u32 - 1)))
    }

    pub(crate) fn set_bounds(&self, variable: Ty, upper: Ty, lower: Option<Ty>) {
        let TyKind::Capture(id) = *variable.kind() else { return };
        // A variable that bounded itself would make every walk up from it endless.
        let parts: Types = upper.parts().iter().copied().filter(|&part| !self.is_bounded_by(part, variable)).collect();
        let capture = &mut self.captures.borrow_mut()[id.0 as usize];
        (capture.upper, capture.lower) = (Ty::intersection(&parts), lower);
    }

    fn is_bounded_by(&self, ty: Ty, variable: Ty) -> bool {
        ty == variable
            || matches!(ty.kind(), TyKind::Capture(_))
                && self.upper_bound(ty).parts().iter().any(|&part| self.is_bounded_by(part, variable))
    }

    pub fn capture_of(&self, id: CaptureId) -> Capture {
        self.captures.borrow()[id.0 as usize]
    }

    /// The lower bound of a fresh type variable, if it has one.
    pub fn lower_bound(&self, ty: Ty) -> Option<Ty> {
        if let TyKind::Capture(id) = *ty.kind() { self.capture_of(id).lower } else { None }
    }
}

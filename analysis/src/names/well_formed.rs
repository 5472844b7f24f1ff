//! What a type must satisfy once its names are resolved (JLS 4.5, 4.8).

use bromo_syntax::stack;

use super::type_resolver::{Setting, TypeResolver};
use crate::diagnostics::catalogue::classes::BoundAfterTypeVariable;
use crate::diagnostics::catalogue::types::*;
use crate::tree::{BoundKind, Span, TypeRef, TypeRefKind};
use crate::types::{ClassId, Mentions, Ty, TyKind, known};
use crate::{Context, Reporter};

impl TypeResolver<'_> {
    pub(super) fn check_arguments(&self, ty: Ty, written: &[TypeRef], span: Span) {
        let (Some(it), Some(cx)) = (ty.as_class().filter(|_| self.checks_form()), self.reporter) else { return };
        if let Some(index) = cx.first_argument_out_of_bounds(ty) {
            let param = cx.class(it.class).type_params[index];
            cx.report(
                written[index].span,
                NotWithinBounds { arg: it.args[index], param, bound: cx.upper_bound(param) },
            );
        }
        if let Some(outer) = cx.enclosing_type(ty).filter(|&outer| cx.is_raw(outer)) {
            cx.report(span, ArgumentsOnRawType { class: it.class, outer });
        }
        crate::lint::check_identity_argument(cx, ty, span);
        // `Class<List>` is the only way to write the type of `List.class`.
        let may_be_raw = it.class == known().class && !self.setting.contains(Setting::TYPE_ARGUMENT);
        for (written, &arg) in written.iter().zip(it.args).filter(|(_, arg)| !may_be_raw || arg.is_wildcard()) {
            self.check_not_raw(written, arg);
        }
    }

    pub(super) fn checks_form(&self) -> bool {
        self.reporter.is_some() && !self.setting.contains(Setting::ANY_FORM)
    }

    /// A generic inner class without arguments may not be selected from a type that has some.
    pub(super) fn check_not_rare(&self, class: ClassId, span: Span) {
        let is_qualified = span.caret != span.start;
        if is_qualified {
            self.fail(span, MissingTypeArguments { class });
        }
    }

    pub(crate) fn check_not_raw(&self, written: &TypeRef, ty: Ty) {
        let Some(cx) = self.reporter else { return };
        match (&written.kind, *ty.kind()) {
            (TypeRefKind::Array(written), TyKind::Array(ty))
            | (TypeRefKind::Wildcard(Some((_, written))), TyKind::Wildcard(Some((_, ty)))) => {
                self.check_not_raw(written, ty)
            }
            (TypeRefKind::Annotated(_, written), TyKind::Array(_) | TyKind::Wildcard(_)) => {
                self.check_not_raw(written, ty)
            }
            (_, TyKind::Class(it)) if self.cx.is_raw(ty) => {
                cx.report(written.span, RawType { ty, generic: self.cx.this_type(it.class) });
            }
            _ => {}
        }
    }
}

impl Context<'_> {
    /// JLS 4.5, as javac has it: a wildcard is within bounds unless it cannot possibly be.
    pub(crate) fn first_argument_out_of_bounds(&self, ty: Ty) -> Option<usize> {
        let it = ty.as_class()?;
        let params = &self.class(it.class).type_params;
        let is_within = |arg: Ty, param: Ty| {
            let bound = self.upper_bound(param).as_seen_from(ty);
            match *arg.kind() {
                _ if bound == known().object || arg.has_error() || bound.has_error() => true,
                TyKind::Wildcard(None) => true,
                TyKind::Wildcard(Some((BoundKind::Extends, upper))) => {
                    self.is_castable(bound.upper_of_wildcard(), upper)
                }
                TyKind::Wildcard(Some((BoundKind::Super, lower))) if bound.is_wildcard() => {
                    !lower.is_type_variable() && self.is_subtype(lower, bound)
                }
                TyKind::Wildcard(Some((BoundKind::Super, lower))) => self.may_be_subtype(lower, bound),
                _ => self.is_subtype(arg, bound),
            }
        };
        let out_of_bounds = it.args.iter().zip(params).position(|(&arg, &param)| !is_within(arg, param));
        out_of_bounds.or_else(|| self.first_uncapturable_argument(ty))
    }

    /// JLS 5.1.10: a wildcard whose bound is a class unrelated to that of its type parameter.
    fn first_uncapturable_argument(&self, ty: Ty) -> Option<usize> {
        let params = &self.class(ty.class_id()?).type_params;
        let has_two_bounds = |(arg, &param): (&Ty, &Ty)| {
            arg.is_wildcard() && arg.upper_of_wildcard() != known().object && self.upper_bound(param) != known().object
        };
        if ty.has_error() || !ty.args().iter().zip(params).any(has_two_bounds) {
            return None;
        }
        let captured = self.capture(ty);
        ty.args().iter().zip(params).position(|pair @ (arg, &param)| {
            let (written, declared) = (arg.upper_of_wildcard(), self.upper_bound(param).as_seen_from(captured));
            // To javac, so is a superclass of it that has other type arguments.
            let is_other_superclass = || {
                let above = written
                    .class_id()
                    .filter(|&it| !self.is_interface(written) && declared.class_id().is_some_and(|own| own != it));
                above.is_some_and(|it| self.as_super(declared, it).is_some()) && !self.is_subtype(declared, written)
            };
            let are_arrays = written.element().is_some() && declared.element().is_some();
            has_two_bounds(pair) && !are_arrays && (self.glb(&[written, declared]).is_none() || is_other_superclass())
        })
    }
}

impl Reporter<'_> {
    /// Against the JLS, javac after 8 wants the inferred type of a lambda's parameter to be one that could have been written.
    /// False if it has a type variable among other bounds, which makes the lambda incompatible too.
    pub(crate) fn check_as_if_written(&self, ty: Ty, span: Span) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.check_as_if_written(ty, span));
        }
        match *ty.kind() {
            TyKind::Intersection(&[variable, ..]) if matches!(variable.kind(), TyKind::Variable(_)) => {
                if self.javac_version() > 21 {
                    self.report(span, BoundAfterTypeVariable { variable });
                }
                false
            }
            TyKind::Array(part) | TyKind::Wildcard(Some((_, part))) => self.check_as_if_written(part, span),
            TyKind::Class(it) => {
                if ty.has_wildcard_args()
                    && !ty.mentions(Mentions::CAPTURE | Mentions::INFER)
                    && let Some(index) =
                        self.first_argument_out_of_bounds(ty).filter(|&index| it.args[index].is_wildcard())
                {
                    let param = self.class(it.class).type_params[index];
                    self.report(span, NotWithinBounds { arg: it.args[index], param, bound: self.upper_bound(param) });
                }
                it.args.iter().all(|&arg| self.check_as_if_written(arg, span))
            }
            _ => true,
        }
    }

    /// JVMS 4.3.2. Gives the type back.
    pub(crate) fn within_dimension_limit(&self, ty: Ty, span: Span) -> Ty {
        if ty.without_dimensions().1 > usize::from(u8::MAX) {
            self.report(span, TooManyDimensions {});
        }
        ty
    }
}

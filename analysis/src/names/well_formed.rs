//! What a type must satisfy once its names are resolved (JLS 4.5, 4.8).

use super::type_resolver::{Depth, TypeResolver};
use crate::Context;
use crate::diagnostics::catalogue::types::*;
use crate::tree::{BoundKind, Span, TypeRef, TypeRefKind};
use crate::types::{ClassId, Ty, TyKind, known};

impl TypeResolver<'_> {
    pub(super) fn check_arguments(&self, ty: Ty, written: &[TypeRef], span: Span) {
        let (Depth::Checked, Some(it)) = (self.depth, ty.as_class()) else { return };
        let cx = self.cx;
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
        if it.class != known().class {
            written.iter().zip(it.args).for_each(|(written, &arg)| self.check_not_raw(written, arg));
        }
    }

    /// A generic inner class without arguments may not be selected from a type that has some.
    pub(super) fn check_not_rare(&self, class: ClassId, span: Span) {
        let is_qualified = span.caret != span.start;
        if is_qualified {
            self.fail(span, MissingTypeArguments { class });
        }
    }

    pub(crate) fn check_not_raw(&self, written: &TypeRef, ty: Ty) {
        match (&written.kind, *ty.kind()) {
            _ if self.depth != Depth::Checked => {}
            (TypeRefKind::Array(written), TyKind::Array(ty))
            | (TypeRefKind::Wildcard(Some((_, written))), TyKind::Wildcard(Some((_, ty)))) => {
                self.check_not_raw(written, ty)
            }
            (TypeRefKind::Annotated(_, written), _) => self.check_not_raw(written, ty),
            (_, TyKind::Class(it)) if self.cx.is_raw(ty) => {
                self.cx.report(written.span, RawType { ty, generic: self.cx.this_type(it.class) });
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
                    let bound = bound.upper_of_wildcard();
                    self.is_castable(bound, upper) && self.glb(&[upper, bound]).is_some()
                }
                TyKind::Wildcard(Some((BoundKind::Super, lower))) => {
                    self.may_be_subtype(lower, bound.upper_of_wildcard())
                }
                _ => self.is_subtype(arg, bound),
            }
        };
        it.args.iter().zip(params).position(|(&arg, &param)| !is_within(arg, param))
    }
}

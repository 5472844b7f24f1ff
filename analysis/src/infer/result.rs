//! Compatibility of a generic method's result with its target (JLS 18.5.2.1).

use super::{BoundSet, Failure, Marks, Unchecked, Variable};
use crate::Context;
use crate::tree::BoundKind;
use crate::types::subtyping::Side;
use crate::types::{Phase, Primitive, Ty, TyKind, Types, known};

impl BoundSet {
    /// Whether the result has to be resolved by itself before it meets the target, since it may need a conversion
    /// that bounds cannot express: unboxing, capture or an unchecked conversion.
    pub(crate) fn must_resolve_first(&self, cx: &Context<'_>, result: Ty, target: Ty) -> bool {
        let Some(variable) = self.variable(result) else { return false };
        if target.is_primitive() {
            return variable.bounds.iter().any(|&(_, bound)| Primitive::of_box(bound).is_some());
        }
        let mut below = variable.bounds.iter().filter(|bound| bound.0 != Side::Upper).map(|bound| bound.1);
        let is_raw_target = |bound: Ty| {
            let class = target.class_id().filter(|_| target.is_parameterized());
            class.and_then(|class| cx.as_super(bound, class)).is_some_and(|found| cx.is_raw(found))
        };
        !target.has_wildcard_args()
            && (below.clone().any(Ty::has_wildcard_args) || has_rival_lower_bounds(cx, variable))
            || below.any(is_raw_target)
    }

    /// The result as the expression's type: each wildcard is replaced by a variable that will become its capture.
    pub(crate) fn capture_result(&mut self, cx: &Context<'_>, result: Ty) -> Ty {
        if result.is_proper() {
            return cx.capture(result);
        }
        if !result.has_wildcard_args() {
            return result;
        }
        let captured = cx.replace_wildcards(result, &mut |wildcard| self.add_variable(cx, wildcard));
        for (wildcard, variable, declared) in cx.captured_wildcards(result, captured) {
            let Some(index) = variable.as_infer().and_then(|id| self.position(id)) else { continue };
            let upper = [wildcard.upper_of_wildcard(), declared];
            let upper = upper.iter().flat_map(Ty::parts).filter(|&&ty| ty != known().object);
            let lower = wildcard.lower_of_wildcard().map(|ty| (Side::Lower, ty));
            self.variables[index].bounds = upper.map(|&ty| (Side::Upper, ty)).chain(lower).collect();
        }
        captured
    }

    /// As javac captures the result of a call that is inferred by itself, it compares the bound of each `? extends` with
    /// that of its type parameter. Against the JLS, the variables in either get the bounds that put one below the other.
    pub(crate) fn require_capturable(&mut self, cx: &Context<'_>, result: Ty) -> Result<(), Failure> {
        if result.is_proper() || !result.has_wildcard_args() {
            return Ok(());
        }
        // A type is below the capture of `? super` it, and below no other.
        let mut stand_in = |wildcard: Ty| wildcard.lower_of_wildcard().unwrap_or_else(|| cx.fresh_variable(wildcard));
        let captured = cx.replace_wildcards(result, &mut stand_in);
        let fresh: Types =
            captured.all_args().filter(|&it| !result.mentions_any(&[it]) && it.is_type_variable()).collect();
        for (wildcard, _, declared) in cx.captured_wildcards(result, captured) {
            let TyKind::Wildcard(Some((BoundKind::Extends, written))) = *wildcard.kind() else { continue };
            let has_value = |it: &Variable| it.bounds.iter().any(|&(side, ty)| side != Side::Upper && ty.is_proper());
            let is_comparable = !declared.mentions_any(&fresh) || self.variable(written).is_some_and(has_value);
            if !is_comparable && matches!(*declared.kind(), TyKind::Capture(id) if cx.capture_of(id).origin == wildcard)
            {
                self.mark(written, Marks::CIRCULAR);
            }
            if declared == known().object || written.is_proper() && declared.is_proper() || !is_comparable {
                continue;
            }
            for (sub, sup) in [(written, declared), (declared, written)] {
                match self.require(cx, |it| it.subtype_without_capture(sub, sup)) {
                    Ok(_) => break,
                    Err(Failure::False) => {}
                    Err(conflict) => return Err(conflict),
                }
            }
        }
        Ok(())
    }

    /// Whether the variables of a nested call join these, as opposed to being inferred by themselves. Against a proper
    /// target that changes only what becomes of the wildcards in the result.
    pub(crate) fn takes_in(&self, result: Ty, target: Ty) -> bool {
        !target.is_proper() || result.has_wildcard_args() && !self.variables.is_empty()
    }

    /// Makes the result of a call that is inferred by itself compatible with its target.
    pub(crate) fn require_result(
        &mut self,
        cx: &Context<'_>,
        result: Ty,
        target: Ty,
        phase: Phase,
    ) -> Result<Unchecked, Failure> {
        let result = self.resolved_if_need_be(cx, result, target)?;
        self.require_capturable(cx, result)?;
        let result = if result.is_proper() { cx.capture(result) } else { result };
        self.require(cx, |relation| relation.compatible(result, target, phase))
    }

    /// The same for a call whose variables have joined those of another. Gives the type that the expression will have.
    pub(crate) fn require_nested_result(
        &mut self,
        cx: &Context<'_>,
        result: Ty,
        target: Ty,
        phase: Phase,
    ) -> Result<(Ty, Unchecked), Failure> {
        let result = self.resolved_if_need_be(cx, result, target)?;
        self.mark(result, Marks::NESTED_RESULT);
        let result = self.capture_result(cx, result);
        Ok((result, self.require(cx, |relation| relation.compatible(result, target, phase))?))
    }

    fn resolved_if_need_be(&mut self, cx: &Context<'_>, result: Ty, target: Ty) -> Result<Ty, Failure> {
        self.mark(result, Marks::HAS_TARGET);
        if self.must_resolve_first(cx, result, target) {
            self.resolve(cx, &[result])?;
        }
        Ok(self.apply(result))
    }
}

/// Whether two lower bounds have different parameterizations of one class as supertypes, so that their least upper
/// bound has a wildcard.
fn has_rival_lower_bounds(cx: &Context<'_>, variable: &Variable) -> bool {
    let lower = variable.proper_bounds_on(Side::Lower);
    lower.len() > 1 && cx.lub(&lower).parts().iter().any(|part| part.has_wildcard_args())
}

//! Compatibility of a generic method's result with its target (JLS 18.5.2.1).

use super::{BoundSet, Failure, Unchecked, Variable};
use crate::Context;
use crate::types::subtyping::Side;
use crate::types::{Phase, Primitive, Ty, known};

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

    /// Makes a result compatible with its target. Gives the type that the expression will have.
    pub(crate) fn require_result(
        &mut self,
        cx: &Context<'_>,
        result: Ty,
        target: Ty,
        phase: Phase,
    ) -> Result<(Ty, Unchecked), Failure> {
        if self.must_resolve_first(cx, result, target) {
            self.resolve(cx, &[result])?;
        }
        let result = self.apply(result);
        let result = if target.is_proper() && !result.is_proper() { result } else { self.capture_result(cx, result) };
        Ok((result, self.require(cx, |relation| relation.compatible(result, target, phase))?))
    }
}

/// Whether two lower bounds have different parameterizations of one class as supertypes, so that their least upper
/// bound has a wildcard.
fn has_rival_lower_bounds(cx: &Context<'_>, variable: &Variable) -> bool {
    let lower = variable.proper_bounds_on(Side::Lower);
    lower.len() > 1 && cx.lub(&lower).parts().iter().any(|part| part.has_wildcard_args())
}

//! Says why no method could be chosen.

use super::{Arguments, Chosen, Mode, Overloads, Values};
use crate::check::pending::Pending;
use crate::diagnostics::catalogue::calls::*;
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason};
use crate::name::Name;
use crate::names::{Candidate, Candidates, Scope, nearest};
use crate::program::Location;
use crate::symbols::{Method, MethodId, Symbol};
use crate::tree::Span;
use crate::types::Ty;

pub(in crate::check) enum Unresolved<'a> {
    Absent,
    Inapplicable(Candidates<'a>),
    Inaccessible(&'a Method),
    /// The call is still checked, against the first of the two.
    Ambiguous(Box<Chosen<'a>>, &'a Method),
}

/// What a call asked for.
#[derive(Clone, Copy)]
pub(in crate::check) struct Attempt<'r> {
    pub(in crate::check) scope: &'r Scope,
    pub(in crate::check) site: Ty,
    pub(in crate::check) name: Name,
    pub(in crate::check) span: Span,
    pub(in crate::check) is_diamond: bool,
}

impl Unresolved<'_> {
    /// The type that an argument was probably meant for.
    pub(in crate::check) fn likely_parameter(&self, index: usize) -> Ty {
        match self {
            Self::Inapplicable(candidates) if let [only] = &candidates[..] => {
                let unknown = vec![Ty::ERROR; only.ty.type_params.len()];
                only.ty.params.get(index).map_or(Ty::ERROR, |param| param.substitute(&only.ty.type_params, &unknown))
            }
            _ => Ty::ERROR,
        }
    }
}

impl<'a> Overloads<'_, 'a> {
    /// Reports a call that is ambiguous or that may not access its method, and goes on with that method as javac does.
    pub(in crate::check) fn despite_error(
        self,
        outcome: Result<Chosen<'a>, Unresolved<'a>>,
        attempt: Attempt<'_>,
        args: Arguments<'_, 'a>,
    ) -> Result<Chosen<'a>, Unresolved<'a>> {
        let alone = |method: &'a Method| {
            self.choose(
                vec![Candidate { method, ty: self.cx.method_type(attempt.site, method), is_accessible: true }],
                args,
            )
        };
        match outcome {
            Err(Unresolved::Ambiguous(first, second)) if self.has_clashed(first.method, second, attempt) => {
                alone(second)
            }
            Err(Unresolved::Ambiguous(first, second)) if self.has_clashed(second, first.method, attempt) => Ok(*first),
            Err(Unresolved::Ambiguous(first, second))
                if !self.involves_error(attempt, args)
                    && ![first.method, second].iter().flat_map(|it| &it.ty.params).any(|it| it.has_error()) =>
            {
                self.cx.report(attempt.span, AmbiguousCall { first: first.method.id, second: second.id });
                Ok(*first)
            }
            Err(Unresolved::Inaccessible(method))
                if !method.is_constructor() && !self.involves_error(attempt, args) =>
            {
                self.cx.report_inaccessible(attempt.scope, Symbol::Method(method.id), Some(attempt.site), attempt.span);
                alone(method)
            }
            outcome => outcome,
        }
    }

    /// Whether a method has the erasure of an inherited one, and has been reported for that earlier in this file.
    fn has_clashed(self, own: &Method, inherited: &Method, attempt: Attempt<'_>) -> bool {
        let cx = self.cx;
        let is_earlier = |it: Location| it.file == attempt.scope.file() && it.span.start < attempt.span.start;
        own.id.class != inherited.id.class
            && cx.is_subclass(own.id.class, inherited.id.class)
            && cx.erased_params(&own.ty) == cx.erased_params(&inherited.ty)
            && cx.locate(Symbol::Method(own.id)).is_some_and(is_earlier)
    }

    fn involves_error(self, attempt: Attempt<'_>, args: Arguments<'_, 'a>) -> bool {
        let has_error = |value: &Pending<'a>| match value {
            Pending::Done(id) => self.body[*id].ty.has_error(),
            Pending::Call(call) => call.chosen.declared.params.iter().any(|it| it.has_error()),
            _ => false,
        };
        attempt.site.is_error()
            || matches!(args.values, Values::Written(values) if values.iter().any(has_error))
            || args.type_args.iter().any(|it| it.has_error())
    }

    /// Says nothing if an argument has an error of its own, since that may be the cause.
    pub(in crate::check) fn report(self, unresolved: &Unresolved<'a>, attempt: Attempt<'_>, args: Arguments<'_, 'a>) {
        let (cx, Attempt { scope, site, name, span, .. }) = (self.cx, attempt);
        let (Values::Written(values), false) = (args.values, self.involves_error(attempt, args)) else { return };
        match *unresolved {
            Unresolved::Absent if cx.report_missing_ancestor(site, span) => {}
            Unresolved::Absent => {
                let (args, suggestion) = (self.describe(values), nearest(name, cx.method_names_of(site)));
                cx.report(span, UnknownMethod { name, args, site, suggestion });
            }
            Unresolved::Inaccessible(method) => {
                cx.report_inaccessible(scope, Symbol::Method(method.id), Some(site), span)
            }
            Unresolved::Ambiguous(..) => {}
            Unresolved::Inapplicable(ref candidates) => self.report_inapplicable(candidates, attempt, args, values),
        }
    }

    fn report_inapplicable(
        self,
        candidates: &Candidates<'a>,
        attempt: Attempt<'_>,
        args: Arguments<'_, 'a>,
        values: &[Pending<'a>],
    ) {
        let (cx, span, shown) = (self.cx, attempt.span, self.describe(values));
        let mut rejected = self.rejections(candidates, args);
        // A method of another arity is left out, unless it is generic or all are.
        let is_generic = |id: MethodId| candidates.iter().any(|it| it.method.id == id && it.ty.is_generic());
        let is_relevant = |(id, why): &(MethodId, Rejection)| !matches!(why, Rejection::Arity) || is_generic(*id);
        if rejected.iter().any(is_relevant) {
            rejected.retain(is_relevant);
        }
        let class = attempt.site;
        // Where one argument is all that is wrong, and inference plays no part, javac points at that argument.
        if let [(method, Rejection::Argument { index, mismatch })] = &rejected[..]
            && let Some(only) = candidates.iter().find(|it| it.method.id == *method)
            && !(only.method.is_varargs() && index + 1 >= only.ty.params.len())
            && (is_about_capture(&values[*index], &mismatch.reason)
                || !(only.ty.is_generic()
                    && args.type_args.is_empty()
                    && mismatch.reason.is_about(&only.ty.type_params)))
        {
            let at = mismatch.span.filter(|_| !matches!(mismatch.reason, Reason::NotFunctional(..)));
            return cx.report(at.unwrap_or(span), IncompatibleTypes { reason: mismatch.reason.clone() });
        }
        match &rejected[..] {
            [(_, why)] if attempt.is_diamond => cx.report(span, CannotInferDiamondBecause { class, why: why.clone() }),
            _ if attempt.is_diamond => cx.report(span, CannotInferDiamond { class, rejected: Rejected(rejected) }),
            [(method, why @ (Rejection::TypeArgumentCount(_) | Rejection::TypeArgumentBound { .. }))] => {
                cx.report(span, WrongTypeArguments { method: *method, why: why.clone() });
            }
            [(method, why)] => cx.report(span, NotApplicable { method: *method, args: shown, why: why.clone() }),
            _ => cx.report(span, NoneApplicable { args: shown, rejected: Rejected(rejected) }),
        }
    }

    /// Why each candidate fails in the last phase that it takes part in.
    pub(super) fn rejections(self, candidates: &Candidates<'a>, args: Arguments<'_, 'a>) -> Vec<(MethodId, Rejection)> {
        let each = candidates.iter().map(|candidate| {
            let mode = if candidate.method.is_varargs() { Mode::VariableArity } else { Mode::Loose };
            (candidate.method.id, self.applicability(candidate, args, mode).err().unwrap_or(Rejection::Inaccessible))
        });
        each.collect()
    }

    fn describe(self, values: &[Pending<'a>]) -> ArgumentTypes {
        ArgumentTypes(values.iter().map(|value| self.type_of(value)).collect())
    }

    fn type_of(self, value: &Pending<'a>) -> Option<Ty> {
        match value {
            Pending::Done(id) => Some(self.body[*id].ty),
            Pending::Call(call) => Some(call.chosen.declared.result),
            Pending::Choice(_, results) => self.type_of(results.first()?),
            Pending::Lambda(_) | Pending::MethodRef(_) => None,
        }
    }
}

/// The wildcards in the parameters of a method reference are captured before inference, which so plays no part.
fn is_about_capture(value: &Pending<'_>, reason: &Reason) -> bool {
    matches!((value, reason), (Pending::MethodRef(_), Reason::Types { from, .. }) if from.has_wildcard_args())
}

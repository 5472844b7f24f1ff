//! Whether a method is applicable (JLS 15.12.2.1 to 15.12.2.4, 18.5.1).

use bromo_syntax::stack;

use super::{Arguments, Instance, Mode, Overloads, Values};
use crate::check::lambda::{PendingLambda, Stage};
use crate::check::pending::Pending;
use crate::diagnostics::catalogue::calls::{LambdaNeitherValueNorVoid, Rejection};
use crate::diagnostics::catalogue::mismatch::{Mismatch, Reason};
use crate::infer::{BoundSet, Unchecked};
use crate::names::Candidate;
use crate::tree::LambdaBody;
use crate::types::{FunctionType, Phase, Ty};

impl<'a> Overloads<'_, 'a> {
    pub(super) fn applicability(
        self,
        candidate: &Candidate<'a>,
        args: Arguments<'_, 'a>,
        mode: Mode,
    ) -> Result<(Option<Box<Instance>>, Unchecked), Rejection> {
        let (mut instance, mut is_unchecked) = self.instantiate(candidate, args.type_args)?;
        if !mode.allows_arity(candidate, args.values.len()) {
            return Err(Rejection::Arity);
        }
        let mut own = BoundSet::default();
        let (params, bounds) = match instance.as_deref_mut() {
            Some(Instance { ty, bounds, .. }) => (&ty.params, bounds),
            None => (&candidate.ty.params, &mut own),
        };
        let mut conflict = None;
        for index in 0..args.values.len() {
            let target = mode.parameter(params, index);
            let outcome = match args.values {
                Values::Types(types) => {
                    self.types_compatible(bounds, types[index], target, mode.phase()).map_err(Mismatch::from)
                }
                Values::Written(values) if self.is_pertinent(&values[index], target) => {
                    self.compatible(bounds, &values[index], target, mode.phase())
                }
                Values::Written(values) => self.potentially_compatible(&values[index], target).map(|()| false),
            };
            match outcome {
                Ok(needs_conversion) => is_unchecked |= needs_conversion,
                // javac compares bounds only after every argument, so a later mismatch is the one that it reports.
                Err(mismatch @ Mismatch { reason: Reason::Conflict(_), .. }) => {
                    conflict = conflict.or(Some(Rejection::Argument { index, mismatch }))
                }
                Err(mismatch) => return Err(Rejection::Argument { index, mismatch }),
            }
        }
        conflict.map_or(Ok(()), Err)?;
        let solved = bounds.check_solvable(self.cx).map_err(|it| Rejection::Other(Reason::of_resolution(it)))?;
        if let (Some(solved), Values::Written(values)) = (solved, args.values) {
            self.check_again(&solved, values, params, mode)?;
        }
        Ok((instance, is_unchecked))
    }

    /// Each standalone argument must suit what has been inferred.
    fn check_again(
        self,
        solved: &BoundSet,
        values: &[Pending<'a>],
        params: &[Ty],
        mode: Mode,
    ) -> Result<(), Rejection> {
        for (index, value) in values.iter().enumerate() {
            let (to, mut from) = (solved.apply(mode.parameter(params, index)), Ty::ERROR);
            let suits = value.all_results(&mut |result| {
                let Pending::Done(id) = *result else { return true };
                from = self.body[id].ty;
                self.cx.relation().compatible(from, to, Phase::Loose) || self.cx.is_captured_anew(from)
            });
            if !suits {
                let span = self.body[self.body.unwrapped(value.id())].span;
                return Err(Rejection::Argument { index, mismatch: Mismatch::at(span, Reason::Types { from, to }) });
            }
        }
        Ok(())
    }

    /// Type arguments for a method that is not generic are ignored.
    fn instantiate(
        self,
        candidate: &Candidate<'a>,
        written: &[Ty],
    ) -> Result<(Option<Box<Instance>>, Unchecked), Rejection> {
        let declared = &candidate.ty;
        if !declared.is_generic() || written.is_empty() {
            return Ok((declared.is_generic().then(|| Box::new(Instance::inferred(self.cx, declared))), false));
        }
        if written.len() != declared.type_params.len() {
            return Err(Rejection::TypeArgumentCount(declared.type_params.len()));
        }
        let mut relation = self.cx.relation();
        for (&arg, bound) in written.iter().zip(&declared.bounds) {
            let bound = bound.substitute(&declared.type_params, written);
            if !relation.subtype_unchecked(arg, bound) {
                return Err(Rejection::TypeArgumentBound { arg, bound });
            }
        }
        let instance =
            Instance { type_args: written.into(), ty: declared.instantiate(written), bounds: BoundSet::default() };
        Ok((Some(Box::new(instance)), relation.unchecked))
    }

    /// JLS 15.12.2.2.
    pub(super) fn is_pertinent(self, pending: &Pending<'a>, target: Ty) -> bool {
        pending.all_results(&mut |result| match result {
            Pending::Lambda(_) | Pending::MethodRef(_) if target.as_infer().is_some() => false,
            Pending::MethodRef(reference) => reference.is_exact(),
            Pending::Lambda(lambda) => lambda.results().is_some_and(|results| {
                let is_pertinent = |result: &Pending<'a>| match self.cx.function_type(self.cx.without_wildcards(target))
                {
                    Ok(function) => self.is_pertinent(result, function.ty.result),
                    // javac does not look into a lambda whose target is no function at all.
                    Err(_) => !target.is_error() || self.is_pertinent(result, Ty::ERROR),
                };
                results.iter().all(|result| matches!(result, Pending::Done(_)) || is_pertinent(result))
            }),
            _ => true,
        })
    }

    /// ‹Expression → T›, for an expression that is pertinent to applicability.
    fn compatible(
        self,
        bounds: &mut BoundSet,
        pending: &Pending<'a>,
        target: Ty,
        phase: Phase,
    ) -> Result<Unchecked, Mismatch> {
        if stack::is_low() {
            return stack::grow(|| self.compatible(bounds, pending, target, phase));
        }
        let (cx, expr) = (self.cx, &self.body[pending.id()]);
        let span = self.body[self.body.unwrapped(pending.id())].span;
        let here = |reason| Mismatch::at(span, reason);
        match pending {
            _ if target.is_error() => Ok(false),
            Pending::Done(_) => {
                let from = cx.as_argument(expr.ty, target, phase);
                let outcome = bounds.require(cx, |it| it.compatible_value(from, expr.constant.as_ref(), target, phase));
                outcome.map_err(|failure| here(Reason::of_types(failure, expr.ty, target, bounds)))
            }
            Pending::Call(call) => {
                let result = call.chosen.ty().result;
                let mut own = call.chosen.instance.as_ref().map(|instance| instance.bounds.clone()).unwrap_or_default();
                if !bounds.takes_in(result, target) {
                    let outcome = own.require_result(cx, result, target, phase);
                    let outcome = outcome.and_then(|is_unchecked| own.check_solvable(cx).map(|_| is_unchecked));
                    return Ok(outcome.map_err(|failure| Reason::of_types(failure, result, target, &own))?);
                }
                bounds.absorb(own);
                let outcome =
                    bounds.require_nested_result(cx, result, target, phase).map(|(_, is_unchecked)| is_unchecked);
                Ok(outcome.map_err(|failure| Reason::of_types(failure, result, target, bounds))?)
            }
            Pending::Choice(_, results) => self.all_compatible(bounds, results, target, phase),
            Pending::Lambda(lambda) => {
                let (_, FunctionType { ty, .. }) =
                    lambda.function_for(cx, self.body, bounds, target, Stage::Choosing).map_err(here)?;
                lambda
                    .check_shape(self.body, ty.result)
                    .map_err(|it| if ty.result == Ty::VOID { it } else { here(it.reason) })?;
                match lambda.results() {
                    Some(results) if ty.result != Ty::VOID => {
                        self.all_compatible(bounds, results, ty.result, Phase::Assignment)
                    }
                    _ => Ok(false),
                }
            }
            Pending::MethodRef(reference) => {
                let function = cx.ground_function(target).map_err(here)?.1;
                let mut referenced =
                    self.reference(bounds, reference, &function.ty.params).map_err(|it| here(it.reason(reference)))?;
                referenced.require_result(cx, bounds, function.ty.result, false).map_err(here)
            }
        }
    }

    fn all_compatible(
        self,
        bounds: &mut BoundSet,
        values: &[Pending<'a>],
        target: Ty,
        phase: Phase,
    ) -> Result<Unchecked, Mismatch> {
        values
            .iter()
            .try_fold(false, |is_unchecked, value| Ok(self.compatible(bounds, value, target, phase)? | is_unchecked))
    }

    pub(super) fn types_compatible(
        self,
        bounds: &mut BoundSet,
        from: Ty,
        to: Ty,
        phase: Phase,
    ) -> Result<Unchecked, Reason> {
        let from = self.cx.as_argument(from, to, phase);
        bounds
            .require(self.cx, |it| it.compatible(from, to, phase))
            .map_err(|failure| Reason::of_types(failure, from, to, bounds))
    }

    /// JLS 15.12.2.1.
    fn potentially_compatible(self, pending: &Pending<'a>, target: Ty) -> Result<(), Mismatch> {
        if stack::is_low() {
            return stack::grow(|| self.potentially_compatible(pending, target));
        }
        let here = |reason| Mismatch::at(self.body[pending.id()].span, reason);
        match pending {
            _ if target.as_infer().is_some() || target.is_error() => Ok(()),
            Pending::Done(_) | Pending::Call(_) => Ok(()),
            Pending::Choice(_, results) => {
                results.iter().try_for_each(|result| self.potentially_compatible(result, target))
            }
            Pending::Lambda(lambda) => {
                let function = self.cx.ground_function(target).map_err(here)?.1;
                lambda.check_arity(&function.ty).map_err(here)?;
                self.check_has_a_shape(lambda, function.ty.result);
                lambda.check_potential_shape(self.body, function.ty.result)
            }
            Pending::MethodRef(reference) => {
                let arity = self.cx.ground_function(target).map_err(here)?.1.ty.params.len();
                if self.could_take(reference, arity) { Ok(()) } else { Err(here(Reason::ReferenceArity(arity))) }
            }
        }
    }

    /// JLS 15.27.2. javac notices this only here, and elsewhere just reports the mismatch.
    fn check_has_a_shape(self, lambda: &PendingLambda<'a>, result: Ty) {
        if let LambdaBody::Block(block) = &lambda.written.body
            && result != Ty::VOID
            && !lambda.shape.is_value_compatible
            && !lambda.shape.is_void_compatible
        {
            self.cx.report(block.span, LambdaNeitherValueNorVoid {});
        }
    }
}

//! Constraints between expressions and their targets (JLS 18.2.1), and the order in which they are solved (18.5.2.2).

use bromo_syntax::stack;
use smallvec::SmallVec;

use super::Checker;
use super::invocation::Finish;
use super::method_ref::PendingRef;
use super::pending::Pending;
use crate::body::ExprId;
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason, UncheckedConversion};
use crate::infer::{BoundSet, Failure, components};
use crate::names::Scope;
use crate::tree::{self, Span};
use crate::types::{Phase, Ty, Types};

/// One outermost call, with all the expressions whose types depend on its inference variables.
#[derive(Default)]
pub(super) struct Inference<'a> {
    pub(super) bounds: BoundSet,
    /// Lambdas and method references whose parameter types are not yet known.
    stuck: Vec<Stuck<'a>>,
    /// What is left to do once every variable is resolved, innermost first.
    pub(super) completions: Vec<Completion<'a>>,
    /// The calls that have needed an unchecked conversion.
    pub(super) unchecked_calls: SmallVec<[ExprId; 2]>,
    pub(super) has_failed: bool,
}

/// Where an expression meets its target.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) phase: Phase,
    /// The innermost call of which the expression is, or is a result of, an argument.
    pub(super) call: Option<ExprId>,
    /// The outermost such call that is generic. javac points at it for a mismatch anywhere within.
    pub(super) blame: Option<Span>,
    /// Whether the expression is the result of a lambda, where an unchecked conversion is charged to the call alone.
    pub(super) is_result: bool,
}

struct Stuck<'a> {
    pending: Pending<'a>,
    target: Ty,
    site: Site,
}

pub(super) enum Completion<'a> {
    Convert(ExprId, Ty, Site),
    /// The same for a call whose result has wildcards. Their captures take no bounds, so it may yet prove incompatible.
    Verify(ExprId, Ty, Site),
    Choice(ExprId, Ty),
    Call(Finish<'a>),
    Lambda(ExprId, Scope),
    MethodRef(Box<PendingRef<'a>>, Ty),
}

impl Site {
    pub(super) fn outside_any_call(phase: Phase) -> Self {
        Self { phase, call: None, blame: None, is_result: false }
    }

    pub(super) fn of_result(self) -> Self {
        Self { phase: Phase::Assignment, is_result: true, ..self }
    }
}

impl<'a> Inference<'a> {
    pub(super) fn absorb(&mut self, nested: Self) {
        self.bounds.absorb(nested.bounds);
        self.stuck.extend(nested.stuck);
        self.completions.extend(nested.completions);
        self.unchecked_calls.extend(nested.unchecked_calls);
        if nested.has_failed {
            self.abandon();
        }
    }

    pub(super) fn note_unchecked(&mut self, site: Site, is_unchecked: bool) {
        self.unchecked_calls.extend(site.call.filter(|_| is_unchecked));
    }

    pub(super) fn abandon(&mut self) {
        self.has_failed = true;
        self.bounds.abandon();
    }
}

impl<'a> Checker<'a> {
    /// Completes an expression whose target is a proper type.
    pub(super) fn with_target(&mut self, pending: Pending<'a>, target: Ty, phase: Phase) -> ExprId {
        let (id, site, mut inference) = (pending.id(), Site::outside_any_call(phase), Inference::default());
        self.constrain(&mut inference, pending, target, site);
        self.solve(&mut inference, site, self.body[id].span);
        id
    }

    /// ‹Expression → T›
    pub(super) fn constrain(&mut self, inference: &mut Inference<'a>, pending: Pending<'a>, target: Ty, site: Site) {
        if stack::is_low() {
            return stack::grow(|| self.constrain(inference, pending, target, site));
        }
        let target = inference.bounds.apply(target);
        match pending {
            _ if target.is_error() => _ = self.recover(pending, target),
            Pending::Done(value) => self.constrain_value(inference, value, target, site),
            Pending::Call(call) => self.constrain_call(inference, *call, target, site),
            _ if !self.input_variables(&pending, target).is_empty() => {
                inference.stuck.push(Stuck { pending, target, site })
            }
            Pending::Choice(id, results) => self.constrain_choice(inference, id, results, target, site),
            Pending::Lambda(lambda) => self.constrain_lambda(inference, *lambda, target, site),
            Pending::MethodRef(reference) => self.constrain_method_ref(inference, reference, target, site),
        }
    }

    /// For a choice that is not stuck. Neither is any within it, so a long chain is looked through only once.
    fn constrain_choice(
        &mut self,
        inference: &mut Inference<'a>,
        id: ExprId,
        results: Vec<Pending<'a>>,
        target: Ty,
        site: Site,
    ) {
        if stack::is_low() {
            return stack::grow(|| self.constrain_choice(inference, id, results, target, site));
        }
        for result in results {
            match result {
                Pending::Choice(id, results) => self.constrain_choice(inference, id, results, target, site),
                result => self.constrain(inference, result, target, site),
            }
        }
        inference.completions.push(Completion::Choice(id, target));
    }

    pub(super) fn constrain_value(&mut self, inference: &mut Inference<'a>, value: ExprId, target: Ty, site: Site) {
        let expr = &self.body[value];
        if expr.ty == target {
            return;
        }
        let (from, constant) = (self.cx.as_argument(expr.ty, target, site.phase), expr.constant.as_ref());
        match inference.bounds.require(self.cx, |it| it.compatible_value(from, constant, target, site.phase)) {
            Err(failure) => {
                let reason = Reason::of_types(failure, from, target, &inference.bounds);
                self.mismatch(inference, site, self.span_of_value(value), reason);
            }
            Ok(is_unchecked) => {
                inference.note_unchecked(site, is_unchecked);
                if target.is_proper() {
                    self.convert_at(site, value, target, is_unchecked);
                } else {
                    inference.completions.push(Completion::Convert(value, target, site));
                }
            }
        }
    }

    /// Parentheses pass their target on, so it is what they hold that does not suit it.
    fn span_of_value(&self, value: ExprId) -> Span {
        self.body[self.body.unwrapped(value)].span
    }

    fn convert_at(&mut self, site: Site, value: ExprId, target: Ty, is_unchecked: bool) {
        if is_unchecked && !(site.is_result && site.call.is_some()) {
            self.cx.report(self.span_of_value(value), UncheckedConversion { from: self.ty(value), to: target });
        }
        self.convert(value, target);
    }

    /// Reports that an expression does not suit its target. Within a call only the first mismatch is reported.
    pub(super) fn mismatch(&self, inference: &mut Inference<'a>, site: Site, span: Span, reason: Reason) {
        if !(inference.has_failed && site.call.is_some()) {
            self.cx.report(site.blame.unwrap_or(span), IncompatibleTypes { reason });
        }
        inference.abandon();
    }

    /// Checks what was stuck, resolves every variable and completes the expressions. `span` is the outermost of them.
    pub(super) fn solve(&mut self, inference: &mut Inference<'a>, site: Site, span: Span) {
        while !inference.stuck.is_empty() {
            let (index, inputs) = self.next_stuck(inference);
            let resolved = inference.bounds.resolve(self.cx, &inputs);
            self.expect_resolved(inference, resolved, site, span);
            let Stuck { pending, target, site } = inference.stuck.remove(index);
            if inputs.iter().all(|&input| inference.bounds.apply(input).is_proper()) {
                self.constrain(inference, pending, target, site);
            } else {
                self.recover(pending, Ty::ERROR);
            }
        }
        let resolved = inference.bounds.resolve_all(self.cx);
        self.expect_resolved(inference, resolved, site, span);
        for completion in std::mem::take(&mut inference.completions) {
            self.complete(inference, completion);
        }
    }

    pub(super) fn expect_resolved(
        &self,
        inference: &mut Inference<'a>,
        outcome: Result<(), Failure>,
        site: Site,
        span: Span,
    ) {
        if let Err(failure) = outcome {
            self.mismatch(inference, site, span, Reason::of_resolution(failure));
        }
    }

    fn complete(&mut self, inference: &mut Inference<'a>, completion: Completion<'a>) {
        match completion {
            Completion::Convert(value, target, site) => {
                // A bound may have been met only by an unchecked conversion, so the value may not suit what was inferred.
                let (from, target, mut relation) = (self.ty(value), inference.bounds.apply(target), self.cx.relation());
                let suits =
                    relation.compatible_value(from, self.body[value].constant.as_ref(), target, Phase::Assignment);
                if !suits && !self.cx.is_captured_anew(from) {
                    self.mismatch(inference, site, self.span_of_value(value), Reason::Types { from, to: target });
                }
                self.convert_at(site, value, target, relation.unchecked);
            }
            Completion::Verify(value, target, site) => {
                self.constrain_value(inference, value, inference.bounds.apply(target), site)
            }
            Completion::Choice(id, target) => self.complete_choice(id, inference.bounds.apply(target)),
            Completion::Call(finish) => self.finish_call(inference, finish),
            Completion::Lambda(id, scope) => self.finish_lambda(inference, id, &scope),
            Completion::MethodRef(reference, interface) => self.finish_method_ref(inference, *reference, interface),
        }
    }

    /// The first constraint that no other can inform, and the variables that it needs.
    fn next_stuck(&self, inference: &Inference<'a>) -> (usize, Types) {
        let bounds = &inference.bounds;
        let mut inputs: Vec<Types> =
            inference.stuck.iter().map(|it| self.input_variables(&it.pending, bounds.apply(it.target))).collect();
        let index =
            inputs.iter().position(|it| it.is_empty()).or((inputs.len() == 1).then_some(0)).unwrap_or_else(|| {
                let outputs: Vec<Types> =
                    inference.stuck.iter().map(|it| self.output_variables(bounds.apply(it.target))).collect();
                let informed_by = |index: usize| {
                    let needed = bounds.dependencies_of(&inputs[index]);
                    let informs = |other: &usize| {
                        outputs[*other].iter().any(|it| needed.contains(it) && !inputs[*other].contains(it))
                    };
                    (0..outputs.len()).filter(informs).collect::<Vec<_>>()
                };
                components(inputs.len(), [0], informed_by)[0][0]
            });
        (index, inputs.swap_remove(index))
    }

    /// The variables that must be resolved before the lambdas and method references in an expression can be checked.
    fn input_variables(&self, pending: &Pending<'a>, target: Ty) -> Types {
        let mut variables = Types::new();
        self.collect_inputs(pending, target, &mut variables);
        variables
    }

    fn collect_inputs(&self, pending: &Pending<'a>, target: Ty, variables: &mut Types) {
        if stack::is_low() {
            return stack::grow(|| self.collect_inputs(pending, target, variables));
        }
        let function = || self.cx.function_type(self.cx.without_wildcards(target)).ok().map(|it| it.ty);
        match pending {
            _ if target.is_proper() => {}
            Pending::Done(_) | Pending::Call(_) => {}
            Pending::Choice(_, results) => {
                results.iter().for_each(|result| self.collect_inputs(result, target, variables))
            }
            _ if target.as_infer().is_some() => target.collect_variables(variables),
            Pending::MethodRef(reference) if reference.is_exact() => {}
            Pending::Lambda(lambda) if let Some(results) = lambda.results() => {
                let result = function().map_or(Ty::VOID, |it| it.result);
                results.iter().for_each(|it| self.collect_inputs(it, result, variables));
            }
            Pending::Lambda(lambda) => self.collect_written_inputs(Some(lambda.written), target, variables),
            Pending::MethodRef(_) => self.collect_written_inputs(None, target, variables),
        }
    }

    /// For a lambda that has not been checked, or else a method reference. One that such a lambda returns counts as
    /// inexact, since its names cannot be looked up yet.
    fn collect_written_inputs(&self, lambda: Option<&tree::Lambda>, target: Ty, variables: &mut Types) {
        if stack::is_low() {
            return stack::grow(|| self.collect_written_inputs(lambda, target, variables));
        }
        if target.as_infer().is_some() {
            return target.collect_variables(variables);
        }
        let Ok(function) = self.cx.function_type(self.cx.without_wildcards(target)) else { return };
        if lambda.is_none_or(|it| it.params.iter().any(|param| param.ty.is_none())) {
            function.ty.params.iter().for_each(|param| param.collect_variables(variables));
        }
        for result in lambda.filter(|_| !function.ty.result.is_proper()).into_iter().flat_map(tree::Lambda::results) {
            match &result.kind {
                tree::ExprKind::Lambda(inner) => {
                    self.collect_written_inputs(Some(inner), function.ty.result, variables)
                }
                tree::ExprKind::MethodRef(_) => self.collect_written_inputs(None, function.ty.result, variables),
                _ => {}
            }
        }
    }

    fn output_variables(&self, target: Ty) -> Types {
        let mut variables = Types::new();
        if let Ok(function) = self.cx.function_type(self.cx.without_wildcards(target)) {
            function.ty.throws.iter().chain([&function.ty.result]).for_each(|ty| ty.collect_variables(&mut variables));
        }
        variables
    }
}

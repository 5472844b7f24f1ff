//! Lambda expressions (JLS 15.27).

use super::Checker;
use super::completion::Completion as Ending;
use super::inference::{Completion, Inference, Site};
use super::jumps::{Exits, Results, Returns};
use super::pending::Pending;
use crate::Context;
use crate::body::{Body, ExprId, ExprKind, Lambda, LambdaBody, LocalId, LocalKind};
use crate::diagnostics::catalogue::inheritance::{Overriding, WeakerAccess};
use crate::diagnostics::catalogue::mismatch::{Mismatch, Reason};
use crate::flags::Flags;
use crate::flow::{can_complete_normally, thrown_by_lambda};
use crate::infer::{BoundSet, Failure};
use crate::name::Name;
use crate::names::{Frame, Scope};
use crate::symbols::Method;
use crate::tree::{self, Span};
use crate::types::{ClassId, FunctionType, MethodType, Ty, Types, known};

pub(super) struct PendingLambda<'a> {
    pub(super) id: ExprId,
    pub(super) written: &'a tree::Lambda,
    pub(super) shape: Shape,
    scope: Scope,
    /// A lambda that gives the types of its parameters is checked at once. Only its results wait.
    checked: Option<Checked<'a>>,
}

/// JLS 15.27.2.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) is_void_compatible: bool,
    pub(super) is_value_compatible: bool,
}

/// Whether a method is still being chosen for the call that a lambda is passed to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    Choosing,
    Chosen,
}

struct Checked<'a> {
    params: Vec<LocalId>,
    body: LambdaBody,
    results: Results<'a>,
}

impl Context<'_> {
    /// JLS 9.9: a target without its wildcards, and its function type.
    pub(super) fn ground_function(&self, target: Ty) -> Result<(Ty, FunctionType), Reason> {
        let interface = self.without_wildcards(target);
        let function = self.function_type(interface).map_err(|why| Reason::NotFunctional(target, why))?;
        let is_ill_formed = |part: &Ty| part.is_proper() && self.first_argument_out_of_bounds(*part).is_some();
        if interface != target && interface.parts().iter().any(is_ill_formed) {
            return Err(Reason::NoGroundType(target));
        }
        Ok((interface, function))
    }
}

impl<'a> PendingLambda<'a> {
    pub(super) fn is_explicit(&self) -> bool {
        self.written.params.iter().all(|param| param.ty.is_some())
    }

    /// The result expressions, if the body has been checked.
    pub(super) fn results(&self) -> Option<&[Pending<'a>]> {
        self.checked.as_ref().map(|checked| &checked.results.values[..])
    }

    /// JLS 15.27.3: the ground target type and its function type, with which the lambda's parameters agree.
    pub(super) fn function_for(
        &self,
        cx: &Context<'_>,
        body: &Body,
        bounds: &mut BoundSet,
        target: Ty,
        stage: Stage,
    ) -> Result<(Ty, FunctionType), Reason> {
        let written: Types = self
            .checked
            .iter()
            .flat_map(|it| &it.params)
            .filter(|_| self.is_explicit())
            .map(|&param| body[param].ty)
            .collect();
        let differ = |expected: &Types, bounds: &BoundSet| Reason::LambdaParameters {
            written: written.clone(),
            expected: expected.iter().map(|&it| bounds.describe(it)).collect(),
        };
        let mut chosen = target;
        if !written.is_empty() && target.parts().iter().any(|part| part.has_wildcard_args()) {
            let function =
                cx.function_type(cx.without_wildcards(target)).map_err(|why| Reason::NotFunctional(target, why))?;
            self.check_arity(&function.ty)?;
            let inferred = cx.interface_for_parameters(target, &written);
            // Against JLS 15.27.3, javac takes a method to be applicable even if this interface is not within its target.
            // A conflict between the bounds of a variable does count.
            let is_within = |&it: &Ty| match bounds.require(cx, |relation| relation.subtype(it, target)) {
                Ok(_) => true,
                Err(failure) => stage == Stage::Choosing && matches!(failure, Failure::False),
            };
            let suits = inferred.filter(is_within);
            chosen = suits.ok_or_else(|| differ(&function.ty.params, bounds))?;
        }
        let (interface, function) = cx.ground_function(chosen)?;
        if function.ty.is_generic() {
            return Err(Reason::GenericFunction(function.method));
        }
        self.check_arity(&function.ty)?;
        match bounds.require(cx, |it| written.iter().zip(&function.ty.params).all(|(&a, &b)| it.same(a, b))) {
            Ok(_) => Ok((interface, function)),
            Err(_) => Err(differ(&function.ty.params, bounds)),
        }
    }

    pub(super) fn check_arity(&self, function: &MethodType) -> Result<(), Reason> {
        let (written, expected) = (self.written.params.len(), function.params.len());
        if written == expected { Ok(()) } else { Err(Reason::LambdaArity { written, expected }) }
    }

    /// Whether the body suits a function that returns `result`, apart from the types of its results.
    pub(super) fn check_shape(&self, body: &Body, result: Ty) -> Result<(), Mismatch> {
        let results = self.checked.as_ref().map(|checked| &checked.results);
        let precise = match result == Ty::VOID {
            true => results.and_then(|it| Some(body[body.unwrapped(it.values.first()?.id())].span)),
            false => results.and_then(|it| it.bare),
        };
        self.check_potential_shape(body, result)
            .map_err(|mismatch| Mismatch { span: precise.or(mismatch.span), ..mismatch })
    }

    pub(super) fn check_potential_shape(&self, body: &Body, result: Ty) -> Result<(), Mismatch> {
        match result == Ty::VOID {
            _ if result.is_error() => Ok(()),
            true if !self.shape.is_void_compatible => Err(Mismatch::at(body[self.id].span, Reason::UnexpectedResult)),
            false if !self.shape.is_value_compatible => {
                Err(Mismatch::at(body[self.id].span, Reason::MissingResult(result)))
            }
            _ => Ok(()),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn lambda(&mut self, scope: &Scope, written: &'a tree::Lambda, span: Span) -> Pending<'a> {
        let shape = match &written.body {
            tree::LambdaBody::Expr(expr) => {
                Shape { is_void_compatible: expr.is_statement(), is_value_compatible: true }
            }
            tree::LambdaBody::Block(block) => {
                let ending = Ending::of(self.cx, scope, &block.stmts);
                Shape {
                    is_void_compatible: !ending.returns_value,
                    is_value_compatible: !ending.returns_nothing && !ending.can_complete_normally,
                }
            }
        };
        let mut lambda =
            PendingLambda { id: self.add_error(Vec::new(), span), written, shape, scope: scope.clone(), checked: None };
        if lambda.is_explicit() {
            self.check_lambda(&mut lambda, &[]);
        }
        Pending::Lambda(Box::new(lambda))
    }

    /// Checks the body, and corrects its shape: it may take a selector's type to tell that a switch is exhaustive.
    fn check_lambda(&mut self, lambda: &mut PendingLambda<'a>, inferred: &[Ty]) {
        let checked = self.lambda_body(lambda, inferred);
        if let (LambdaBody::Block(block), None) = (checked.body, checked.results.bare)
            && !lambda.shape.is_value_compatible
            && !lambda.shape.is_void_compatible
        {
            lambda.shape.is_value_compatible = !can_complete_normally(self.cx, &self.body, block);
        }
        lambda.checked = Some(checked);
    }

    /// `inferred` has the types of the parameters that are written without one.
    fn lambda_body(&mut self, lambda: &PendingLambda<'a>, inferred: &[Ty]) -> Checked<'a> {
        let mut scope = lambda.scope.with(Frame::Lambda);
        let mut params = Vec::new();
        for (index, param) in lambda.written.params.iter().enumerate() {
            let ty =
                param.ty.as_ref().map(|written| self.variable_type(&scope, written)).or(inferred.get(index).copied());
            params.push(self.bind(&mut scope, param, ty.unwrap_or(Ty::ERROR), LocalKind::Parameter));
        }
        let around = std::mem::replace(&mut self.exits, Exits::of(Returns::Collected(Results::default())));
        let (body, only) = match &lambda.written.body {
            tree::LambdaBody::Block(block) => (LambdaBody::Block(self.block(&scope, block)), None),
            tree::LambdaBody::Expr(expr) => {
                let result = self.prepare(&scope, expr);
                (LambdaBody::Expr(result.id()), Some(result))
            }
        };
        let mut results = match std::mem::replace(&mut self.exits, around).returns {
            Returns::Collected(results) => results,
            _ => Results::default(),
        };
        results.values.extend(only);
        Checked { params, body, results }
    }

    pub(super) fn constrain_lambda(
        &mut self,
        inference: &mut Inference<'a>,
        mut lambda: PendingLambda<'a>,
        target: Ty,
        site: Site,
    ) {
        let (id, span) = (lambda.id, self.body[lambda.id].span);
        let (interface, FunctionType { method, ty }) =
            match lambda.function_for(self.cx, &self.body, &mut inference.bounds, target, Stage::Chosen) {
                Ok(function) => function,
                Err(reason) => {
                    self.mismatch(inference, site, span, reason);
                    return self.recover_lambda(lambda, Ty::ERROR);
                }
            };
        if lambda.checked.is_none() {
            for (param, &inferred) in lambda.written.params.iter().zip(&ty.params) {
                if self.cx.javac_version() > 8 && !self.cx.check_as_if_written(inferred, param.span) {
                    self.mismatch(inference, site, span, Reason::UnwritableParameter(inferred));
                }
            }
            self.check_lambda(&mut lambda, &ty.params);
        }
        let shape = lambda.check_shape(&self.body, ty.result);
        let Some(Checked { params, body, results }) = lambda.checked else { return };
        for result in results.values {
            match ty.result == Ty::VOID {
                true if shape.is_ok() => _ = self.without_target(result),
                true => _ = self.recover(result, Ty::ERROR),
                false => self.constrain(inference, result, ty.result, site.of_result()),
            }
        }
        if let Err(Mismatch { span: at, reason }) = shape {
            self.mismatch(inference, site, at.unwrap_or(span), reason);
        }
        self.constrain_thrown(inference, &ty.throws, |it| thrown_by_lambda(it.cx, &it.body, body), site, span);
        self.body[id].kind = ExprKind::Lambda(Box::new(Lambda { params, body, function: Some((method, ty)) }));
        self.body[id].ty = interface;
        inference.completions.push(Completion::Lambda(id, lambda.scope));
    }

    /// JLS 18.2.5: the variables in a function's `throws` clause must cover what its proper types do not.
    pub(super) fn constrain_thrown(
        &self,
        inference: &mut Inference<'a>,
        allowed: &[Ty],
        thrown: impl FnOnce(&Self) -> Types,
        site: Site,
        span: Span,
    ) {
        let cx = self.cx;
        let (proper, open): (Types, Types) =
            allowed.iter().map(|&ty| inference.bounds.apply(ty)).partition(|ty| ty.is_proper());
        if open.is_empty() {
            return;
        }
        inference.bounds.mark_thrown(&open);
        let is_uncovered = |ty: Ty| cx.is_checked_exception(ty) && !proper.iter().any(|&it| cx.is_subtype(ty, it));
        for thrown in thrown(self).into_iter().filter(|&ty| !ty.is_proper() || is_uncovered(ty)) {
            let outcome = inference.bounds.require(cx, |it| open.iter().all(|&variable| it.subtype(thrown, variable)));
            self.expect_resolved(inference, outcome.map(drop), site, span);
        }
    }

    pub(super) fn finish_lambda(&mut self, inference: &Inference<'a>, id: ExprId, scope: &Scope) {
        let apply = |ty: Ty| inference.bounds.apply(ty);
        let expr = &mut self.body[id];
        let ExprKind::Lambda(lambda) = &mut expr.kind else { return };
        let Some((_, function)) = &mut lambda.function else { return };
        (expr.ty, *function) = (apply(expr.ty), function.map(apply));
        let (interface, function, span) = (expr.ty, function.clone(), expr.span);
        self.check_function_accessible(scope, interface, &function, span);
    }

    /// JLS 15.27.3, 15.13.2: the class that implements a function must be able to name its types.
    pub(super) fn check_function_accessible(&self, scope: &Scope, interface: Ty, function: &MethodType, span: Span) {
        let types = function.params.iter().chain(&function.throws).copied().chain([function.result, interface]);
        self.check_all_accessible(scope, types.collect(), span);
        self.check_protected_methods(interface, span);
    }

    /// The class that implements a function inherits `clone` and `finalize` from `Object`, where they are not public.
    fn check_protected_methods(&self, interface: Ty, span: Span) {
        let cx = self.cx;
        let is_own = |class: ClassId| !cx.class(class).package.starts_with("java/");
        for class in interface.parts().iter().filter_map(|it| it.class_id()).filter(|&it| is_own(it)) {
            for inherited in ["clone", "finalize"]
                .into_iter()
                .flat_map(|it| cx.declared_methods(known().object_class, Name::new(it)))
            {
                let is_hidden = |it: &&Method| it.flags.contains(Flags::DEFAULT) && it.ty.params.is_empty();
                if let Some(default) = cx.methods_named(class.erased(), inherited.name).into_iter().find(is_hidden) {
                    let pair = Overriding { method: inherited.id, overridden: default.id };
                    cx.report(span, WeakerAccess { pair, required: "public" });
                }
            }
        }
    }

    pub(super) fn recover_lambda(&mut self, mut lambda: PendingLambda<'a>, likely_target: Ty) {
        let function = self.cx.function_type(self.cx.without_wildcards(likely_target)).ok();
        let function = function.filter(|it| lambda.check_arity(&it.ty).is_ok()).map(|it| (it.method, it.ty));
        let inferred = function.as_ref().map(|it| it.1.params.clone()).unwrap_or_default();
        let Checked { params, body, results } =
            lambda.checked.take().unwrap_or_else(|| self.lambda_body(&lambda, &inferred));
        results.values.into_iter().for_each(|result| _ = self.recover(result, Ty::ERROR));
        self.body[lambda.id].kind = ExprKind::Lambda(Box::new(Lambda { params, body, function }));
    }
}

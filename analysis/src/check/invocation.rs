//! From a chosen method or constructor to its invocation type (JLS 15.12.2.6, 18.5.2).

use super::Checker;
use super::inference::{Completion, Inference, Site};
use super::overload::{Arguments, Attempt, Chosen, Instance, Mode, Unresolved, Values};
use super::pending::Pending;
use crate::Context;
use crate::body::{ExprId, Invocation};
use crate::diagnostics::catalogue::calls::*;
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason};
use crate::diagnostics::catalogue::types::WrongKindOfType;
use crate::flags::Flags;
use crate::names::Scope;
use crate::names::Setting;
use crate::symbols::{Method, Symbol};
use crate::tree::{self, BoundKind, Span, TypeRef};
use crate::types::{Phase, Ty, TyKind, Types, known};

pub(super) struct PendingCall<'a> {
    pub(super) id: ExprId,
    pub(super) chosen: Chosen<'a>,
    args: Vec<Pending<'a>>,
    finish: Finish<'a>,
}

/// What is needed to complete a call once its type arguments are known.
pub(super) struct Finish<'a> {
    pub(super) id: ExprId,
    pub(super) scope: Scope,
    /// The type that was searched.
    pub(super) site: Ty,
    /// Where a failure of inference is reported.
    pub(super) blame: Span,
    /// An anonymous class with a diamond, which cannot be declared before its supertype is inferred.
    pub(super) anonymous: Option<&'a tree::New>,
    /// The expression's type, if its capture has taken part in inference.
    pub(super) captured: Option<Ty>,
}

impl Chosen<'_> {
    /// Its types may still mention inference variables.
    pub(super) fn invocation(&self, args: &[Pending<'_>]) -> Invocation {
        Invocation {
            method: self.method.id,
            type_args: self.instance.as_ref().map(|it| it.type_args.clone()).unwrap_or_default(),
            ty: self.ty().clone(),
            args: args.iter().map(Pending::id).collect(),
            is_variable_arity: self.mode == Mode::VariableArity,
        }
    }
}

impl Context<'_> {
    /// javac passes a captured wildcard to a method as its upper bound, which the JLS does not.
    pub(super) fn as_argument(&self, mut ty: Ty, parameter: Ty, phase: Phase) -> Ty {
        let is_captured =
            |ty: Ty| matches!(*ty.kind(), TyKind::Capture(id) if self.capture_of(id).origin.is_wildcard());
        while is_captured(ty) && ty != parameter && phase != Phase::Assignment {
            ty = self.upper_bound(ty);
        }
        ty
    }

    /// The type of an invocation whose method returns `result`, and is a member of `site`.
    pub(super) fn result_of(&self, method: &Method, result: Ty, site: Ty) -> Ty {
        if method.is_constructor() && result == Ty::VOID {
            site
        } else if method.id.class == known().object_class && method.name == "getClass" {
            Ty::class(known().class, &[Ty::wildcard(BoundKind::Extends, self.erasure(site))], None)
        } else {
            result
        }
    }

    /// JLS 15.12.3.
    pub fn is_signature_polymorphic(&self, method: &Method) -> bool {
        let class = method.id.class;
        method.flags.contains(Flags::NATIVE | Flags::VARARGS)
            && (class.is("java/lang/invoke/MethodHandle") || class.is("java/lang/invoke/VarHandle"))
    }
}

impl<'a> Checker<'a> {
    pub(super) fn arguments(&mut self, scope: &Scope, args: &'a [tree::Expr]) -> Vec<Pending<'a>> {
        let prepare = |arg| {
            let pending = self.prepare(scope, arg);
            pending.all_results(&mut |result| {
                if let Pending::Done(value) = *result {
                    self.non_void(value);
                }
                true
            });
            pending
        };
        args.iter().map(prepare).collect()
    }

    pub(super) fn type_arguments(&self, scope: &Scope, written: &[TypeRef]) -> Types {
        let resolve =
            |written: &TypeRef| match self.types(scope).with(Setting::ANY_ANNOTATED_QUALIFIER).reference(written) {
                found if found.is_wildcard() => {
                    self.cx.report(written.span, WrongKindOfType { found, required: "a type without wildcards" });
                    Ty::ERROR
                }
                ty => {
                    self.types(scope).check_not_raw(written, ty);
                    ty
                }
            };
        written.iter().map(resolve).collect()
    }

    /// Gives back the arguments with the method, or else reports the failure and completes them all the same.
    pub(super) fn settle(
        &mut self,
        outcome: Result<Chosen<'a>, Unresolved<'a>>,
        attempt: Attempt<'_>,
        type_args: &[Ty],
        args: Vec<Pending<'a>>,
    ) -> Result<(Chosen<'a>, Vec<Pending<'a>>), Vec<ExprId>> {
        let arguments = Arguments { access: self.cx.access(attempt.scope), type_args, values: Values::Written(&args) };
        let why = match self.overloads().despite_error(outcome, attempt, arguments) {
            Ok(chosen) => return Ok((chosen, args)),
            Err(why) => why,
        };
        self.overloads().report(&why, attempt, arguments);
        Err(args.into_iter().enumerate().map(|(index, arg)| self.recover(arg, why.likely_parameter(index))).collect())
    }

    /// Completes the call, whose node has been added, unless its type may depend on its target.
    pub(super) fn invoke(&mut self, chosen: Chosen<'a>, args: Vec<Pending<'a>>, finish: Finish<'a>) -> Pending<'a> {
        let call = PendingCall { id: finish.id, chosen, args, finish };
        if !call.chosen.ty().result.is_proper() && !call.chosen.is_unchecked {
            return Pending::Call(Box::new(call));
        }
        let id = call.id;
        self.complete_standalone_call(call);
        Pending::Done(id)
    }

    pub(super) fn complete_standalone_call(&mut self, call: PendingCall<'a>) {
        let span = self.body[call.id].span;
        let (mut own, site, result, finish) = self.constrain_arguments(call, Site::outside_any_call(Phase::Assignment));
        if !own.unchecked_calls.contains(&finish.id) {
            let outcome = own.bounds.require_capturable(self.cx, result);
            self.expect_resolved(&mut own, outcome, site, span);
        }
        own.completions.push(Completion::Call(finish));
        self.solve(&mut own, site, span);
    }

    /// JLS 18.5.2.1. The call's variables join those of `inference` only if that can change the outcome.
    pub(super) fn constrain_call(
        &mut self,
        inference: &mut Inference<'a>,
        call: PendingCall<'a>,
        target: Ty,
        site: Site,
    ) {
        let (cx, id, span) = (self.cx, call.id, self.body[call.id].span);
        let (mut own, own_site, result, mut finish) = self.constrain_arguments(call, site);
        let is_erased = own.unchecked_calls.contains(&id);
        if !is_erased && inference.bounds.takes_in(result, target) && !own.bounds.must_resolve_first(cx, result, target)
        {
            inference.absorb(own);
            self.body[id].ty = result;
            match inference.bounds.require_nested_result(cx, result, target, site.phase) {
                Ok((captured, is_unchecked)) => {
                    finish.captured = Some(captured);
                    inference.note_unchecked(site, is_unchecked);
                }
                Err(failure) => self.mismatch(
                    inference,
                    own_site,
                    span,
                    Reason::of_types(failure, result, target, &inference.bounds),
                ),
            }
            let conversion = if result.has_wildcard_args() { Completion::Verify } else { Completion::Convert };
            return inference.completions.extend([Completion::Call(finish), conversion(id, target, site)]);
        }
        let outcome = match target.is_proper() {
            _ if is_erased => Ok(()),
            true => {
                // javac lets a raw lower bound meet a bound from the target by an unchecked conversion, and then erases the
                // result as it would for an argument. It does not where the call is itself an argument.
                let may_erase = site.call.is_none() && !own.bounds.must_resolve_first(cx, result, target);
                let outcome = own.bounds.require_result(cx, result, target, site.phase);
                outcome.map(|is_unchecked| own.note_unchecked(own_site, is_unchecked && may_erase))
            }
            false => own.bounds.resolve(cx, &[result]),
        };
        if let Err(failure) = outcome {
            let reason = Reason::of_types(failure, result, target, &own.bounds);
            self.mismatch(&mut own, own_site, span, reason);
        }
        own.completions.push(Completion::Call(finish));
        self.solve(&mut own, own_site, span);
        if own.has_failed {
            inference.abandon();
        }
        self.constrain_value(inference, id, target, site);
    }

    /// Starts the call's own inference. Gives that, the site of its arguments, and its result in terms of its variables.
    fn constrain_arguments(&mut self, call: PendingCall<'a>, around: Site) -> (Inference<'a>, Site, Ty, Finish<'a>) {
        let PendingCall { id, mut chosen, args, finish } = call;
        let blame = around.blame.or(chosen.is_inferred().then_some(finish.blame));
        let site = Site { phase: chosen.mode.phase(), call: Some(id), blame, is_result: false };
        let mut own = Inference::default();
        own.note_unchecked(site, chosen.is_unchecked);
        // Standalone arguments have had their say in the bounds that showed the method to be applicable.
        let is_settled = chosen.is_inferred() && args.iter().all(|arg| matches!(arg, Pending::Done(_)));
        if chosen.is_inferred() && !is_settled {
            chosen.instance = Some(Box::new(Instance::inferred(self.cx, &chosen.declared)));
            self.body[id].kind.invocation_mut().into_iter().for_each(|it| *it = chosen.invocation(&args));
        }
        chosen.instance.iter_mut().for_each(|instance| own.bounds = std::mem::take(&mut instance.bounds));
        for (index, arg) in args.into_iter().enumerate() {
            let target = chosen.mode.parameter(&chosen.ty().params, index);
            if is_settled {
                own.completions.push(Completion::Convert(arg.id(), target, site));
            } else {
                self.constrain(&mut own, arg, target, site);
            }
        }
        (own, site, chosen.ty().result, finish)
    }

    pub(super) fn finish_call(&mut self, inference: &Inference<'a>, finish: Finish<'a>) {
        let (cx, id, apply) = (self.cx, finish.id, |ty: Ty| inference.bounds.apply(ty));
        let span = self.body[id].span;
        let mut kind = std::mem::replace(&mut self.body[id].kind, crate::body::ExprKind::Null);
        let (mut result, mut declared) = (Ty::ERROR, Ty::ERROR);
        if let Some(invocation) = kind.invocation_mut() {
            if invocation.type_args.first().is_some_and(|arg| !arg.is_proper()) {
                invocation.type_args.iter_mut().for_each(|arg| *arg = apply(*arg));
                invocation.ty = invocation.ty.map(apply);
            }
            let is_unchecked = inference.unchecked_calls.contains(&id);
            if inference.has_failed {
                invocation.ty.throws.clear();
            } else {
                self.check_invocation(&finish.scope, finish.site, invocation, is_unchecked, span);
                declared = cx.method(invocation.method).ty.result;
                let plain = cx.result_of(cx.method(invocation.method), invocation.ty.result, finish.site);
                result = cx.capture(finish.captured.filter(|_| !is_unchecked).map_or(plain, apply));
            }
        }
        self.body[id].kind = kind;
        self.body[id].ty = result;
        self.note_if_hidden(&finish.scope, id, declared);
        if let Some(new) = finish.anonymous {
            self.finish_anonymous_diamond(&finish.scope, id, new);
        }
    }

    /// The checks that need the invocation type. An unchecked conversion erases what the method returns and throws.
    pub(super) fn check_invocation(
        &self,
        scope: &Scope,
        site: Ty,
        invocation: &mut Invocation,
        is_unchecked: bool,
        span: Span,
    ) {
        let (cx, method) = (self.cx, self.cx.method(invocation.method));
        let owner = cx
            .as_enclosing_super(site, method.id.class)
            .filter(|_| !method.is_static() && invocation.type_args.is_empty());
        if let Some(owner) =
            owner.filter(|&it| cx.is_raw(it) && method.ty.params.iter().any(|&param| cx.erasure(param) != param))
        {
            cx.report(span, UncheckedCallOnRawType { method: method.id, owner });
        }
        if is_unchecked {
            cx.report(span, UncheckedInvocation { method: method.id });
            invocation.ty.result = cx.erasure(invocation.ty.result);
            invocation.ty.throws.iter_mut().for_each(|thrown| *thrown = cx.erasure(*thrown));
        }
        if method.is_varargs() && !cx.is_signature_polymorphic(method) {
            self.check_variable_arity(scope, method, invocation, span);
        }
    }

    fn check_variable_arity(&self, scope: &Scope, method: &Method, invocation: &Invocation, span: Span) {
        let cx = self.cx;
        let Some((array, element)) = invocation.ty.params.last().and_then(|&it| Some((it, it.element()?))) else {
            return;
        };
        if !invocation.is_variable_arity {
            let Some(last) = invocation.args.last().map(|&last| &self.body[last]).filter(|it| !it.ty.has_error())
            else {
                return;
            };
            if cx.relation().subtype_unchecked(last.ty, element) && cx.erasure(last.ty) != cx.erasure(array) {
                cx.report(last.span, InexactVariableArityArgument { element, array });
            }
        } else if !cx.access(scope).to_type(cx.erasure(element)) {
            let reason = Reason::InaccessibleElement(element);
            if invocation.type_args.is_empty() {
                cx.report(span, NotApplicableAfterAll { method: method.id, reason });
            } else {
                cx.report(span, IncompatibleTypes { reason });
            }
        } else if !element.has_error() && !cx.is_reifiable(element) {
            let can_be_trusted =
                method.is_constructor() || method.flags.intersects(Flags::STATIC | Flags::FINAL | Flags::PRIVATE);
            if !can_be_trusted || cx.annotation(Symbol::Method(method.id), "java/lang/SafeVarargs").is_none() {
                cx.report(span, UncheckedArrayCreation { array });
            }
        }
    }
}

//! Method references (JLS 15.13).

use super::Checker;
use super::inference::{Completion, Inference, Site};
use super::overload::{Mode, Referenced};
use super::pending::Pending;
use crate::Context;
use crate::body::{ExprId, ExprKind, Invocation, MethodRef, Receiver, RefTarget, TypeUse};
use crate::diagnostics::catalogue::calls::*;
use crate::diagnostics::catalogue::expressions::ValueBeforeNew;
use crate::diagnostics::catalogue::mismatch::UncheckedConversion;
use crate::names::{Access, Candidate, Candidates, Scope, nearest};
use crate::symbols::Symbol;
use crate::tree::{self, Span};
use crate::types::{FunctionType, Ty, Types};

pub(super) struct PendingRef<'a> {
    pub(super) id: ExprId,
    pub(super) written: &'a tree::MethodRef,
    pub(super) kind: RefKind,
    pub(super) qualifier: Receiver,
    /// The type to search.
    pub(super) site: Ty,
    pub(super) type_args: Types,
    /// The one method or constructor that it can mean, whatever its target.
    pub(super) exact: Option<Candidate<'a>>,
    scope: Scope,
    /// Once its target is known.
    resolved: Option<(FunctionType, Referenced<'a>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RefKind {
    Method,
    Constructor,
    /// The constructor of a generic class that is named without arguments.
    Diamond,
    Array,
}

impl<'a> PendingRef<'a> {
    pub(super) fn is_exact(&self) -> bool {
        self.exact.is_some() || self.kind == RefKind::Array
    }

    pub(super) fn exact_result(&self) -> Option<Ty> {
        self.exact.as_ref().map(|exact| exact.method.ty.result)
    }

    pub(super) fn access(&self, cx: &'a Context<'a>) -> Access<'a> {
        cx.access(&self.scope).through_super(matches!(self.qualifier, Receiver::Super { .. }))
    }

    /// All that it could mean.
    pub(super) fn members(&self, cx: &'a Context<'a>) -> Candidates<'a> {
        match self.kind {
            RefKind::Method => self.access(cx).methods(self.site, self.written.name.name, |_| true),
            RefKind::Constructor => self.access(cx).constructors(self.site),
            RefKind::Diamond => self.access(cx).diamond_constructors(self.site),
            RefKind::Array => Candidates::new(),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn method_ref(&mut self, scope: &Scope, written: &'a tree::MethodRef, span: Span) -> Pending<'a> {
        let (cx, named) = (self.cx, written.qualifier.as_type_name().filter(|_| written.name.name == "new"));
        let qualifier = match named {
            Some(name) => Receiver::Type(self.types(scope).resolve_allowing_raw(&name)),
            None => self.receiver(scope, &written.qualifier),
        };
        let type_args = self.type_arguments(scope, &written.type_args);
        self.note_type_arguments(scope, span, &written.type_args);
        if let tree::ExprKind::Type(ty) = &written.qualifier.kind {
            self.note_annotated(scope, TypeUse::Operand(span), &[], ty);
        }
        let id = self.add_error(qualifier.value().into_iter().collect(), span);
        let (kind, site) = match qualifier {
            _ if written.name.name != "new" => {
                (RefKind::Method, cx.capture(self.site_of(qualifier, written.qualifier.span)))
            }
            Receiver::Type(ty) => self.constructed_by_reference(scope, ty, written),
            _ => {
                cx.report(written.qualifier.span, ValueBeforeNew {});
                return Pending::Done(id);
            }
        };
        self.note_lookup(scope, Some(qualifier), site, written.name);
        if site.is_error() || type_args.iter().any(|it| it.is_error()) {
            return Pending::Done(id);
        }
        let mut reference = PendingRef {
            id,
            written,
            kind,
            qualifier,
            site,
            type_args,
            exact: None,
            scope: scope.clone(),
            resolved: None,
        };
        let mut members = reference.members(cx);
        if members.is_empty() && kind == RefKind::Method {
            let name = written.name.name;
            cx.report(span, UnknownReference { name, site, suggestion: nearest(name, cx.method_names_of(site)) });
            return Pending::Done(id);
        }
        // Unlike the JLS, javac takes a reference through a raw type, or to a generic method, to be inexact.
        let is_raw = matches!(qualifier, Receiver::Type(ty) if ty.element().is_none() && cx.is_raw(ty));
        members.retain(|it| it.is_accessible);
        let is_one_method = members.iter().all(|it| {
            it.method.id == members[0].method.id
                || it.method.is_abstract() && cx.are_override_equivalent(&it.ty, &members[0].ty)
        });
        if is_one_method && !is_raw && members.iter().all(|it| !it.ty.is_generic() && !it.method.is_varargs()) {
            let types: Vec<_> = members.iter().map(|it| it.ty.clone()).collect();
            reference.exact =
                cx.merge_abstract(&types).map(|(index, ty)| Candidate { ty, ..members.swap_remove(index) });
        }
        Pending::MethodRef(Box::new(reference))
    }

    fn constructed_by_reference(&self, scope: &Scope, ty: Ty, written: &tree::MethodRef) -> (RefKind, Ty) {
        let (cx, at) = (self.cx, written.qualifier.span);
        if ty.element().is_some() {
            self.check_can_be_created(ty, at);
            return (RefKind::Array, if cx.is_reifiable(ty) { ty } else { Ty::ERROR });
        }
        let Some(class) = self.instantiable_class(ty, at).filter(|&class| self.check_concrete(class, at)) else {
            return (RefKind::Constructor, Ty::ERROR);
        };

        if cx.class(class).type_params.is_empty() || !cx.is_raw(ty) {
            return (RefKind::Constructor, ty);
        }
        if !written.type_args.is_empty() {
            cx.report(at, TypeArgumentsOnRawReference { class });
            return (RefKind::Diamond, Ty::ERROR);
        }
        (
            RefKind::Diamond,
            self.types(scope).within(class, scope.class_levels(cx).map(|(outer, _)| cx.this_type(outer))),
        )
    }

    pub(super) fn constrain_method_ref(
        &mut self,
        inference: &mut Inference<'a>,
        mut reference: Box<PendingRef<'a>>,
        target: Ty,
        site: Site,
    ) {
        let (cx, span) = (self.cx, self.body[reference.id].span);
        let outcome = cx.ground_function(target).and_then(|(interface, function)| {
            let bounds = &mut inference.bounds;
            let mut referenced = self
                .overloads()
                .reference(bounds, &reference, &function.ty.params)
                .map_err(|it| it.reason(&reference))?;
            let is_unchecked = referenced.require_result(cx, bounds, function.ty.result, site.blame.is_some())?;
            Ok((interface, function, referenced, is_unchecked))
        });
        let (interface, function, referenced, is_unchecked) = match outcome {
            Ok(resolved) => resolved,
            Err(reason) => return self.mismatch(inference, site, span, reason),
        };
        inference.note_unchecked(site, is_unchecked);
        if let Some(chosen) = &referenced.chosen {
            if is_unchecked && site.call.is_none() {
                cx.report(span, UncheckedConversion { from: chosen.declared.result, to: function.ty.result });
            }
            self.constrain_thrown(inference, &function.ty.throws, |_| chosen.ty().throws.clone(), site, span);
        }
        reference.resolved = Some((function, referenced));
        inference.completions.push(Completion::MethodRef(reference, interface));
    }

    pub(super) fn finish_method_ref(&mut self, inference: &Inference<'a>, reference: PendingRef<'a>, interface: Ty) {
        let PendingRef { id, qualifier, written, ref scope, resolved, .. } = reference;
        let (cx, Some((function, Referenced { chosen, takes_receiver, site }))) = (self.cx, resolved) else { return };
        let (span, apply) = (self.body[id].span, |ty: Ty| inference.bounds.apply(ty));
        let (interface, function_ty) = (apply(interface), function.ty.map(apply));
        self.check_function_accessible(scope, interface, &function_ty, span);
        let target = chosen.map_or(RefTarget::Array, |chosen| {
            let (method, is_variable_arity) = (chosen.method, chosen.mode == Mode::VariableArity);
            let type_args = chosen.instance.iter().flat_map(|it| &it.type_args).map(|&it| apply(it)).collect();
            let mut invocation = Invocation {
                method: method.id,
                type_args,
                ty: chosen.ty().map(apply),
                args: Vec::new(),
                is_variable_arity,
            };
            cx.record_use(written.name.span.with_caret(span.caret), Symbol::Method(method.id));
            self.check_invocation(scope, site, &mut invocation, chosen.is_unchecked, span);
            self.check_through_super(qualifier, method, span);
            if method.is_constructor() {
                self.implicit_outer(scope, method.id.class, None, span);
            }
            if method.is_static() && matches!(qualifier, Receiver::Type(ty) if ty.is_parameterized()) {
                cx.report(written.qualifier.span, StaticReferenceThroughParameterizedType { method: method.id });
            }
            let is_handled = |thrown: Ty| function_ty.throws.iter().any(|&allowed| cx.is_subtype(thrown, allowed));
            let unhandled = invocation.ty.throws.iter().find(|&&it| cx.is_checked_exception(it) && !is_handled(it));
            unhandled.inspect(|&&thrown| cx.report(span, ReferenceThrows { thrown, interface }));
            if method.is_constructor() {
                RefTarget::Constructor(invocation)
            } else {
                RefTarget::Method { invocation, takes_receiver }
            }
        });
        self.body[id].kind =
            ExprKind::MethodRef(Box::new(MethodRef { qualifier, function: (function.method, function_ty), target }));
        self.body[id].ty = interface;
    }
}

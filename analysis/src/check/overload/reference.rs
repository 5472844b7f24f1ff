//! The compile-time declaration of a method reference (JLS 15.13.1).

use super::{Arguments, Chosen, Mode, Overloads, Unresolved, Values, takes};
use crate::Context;
use crate::body::Receiver;
use crate::check::method_ref::{PendingRef, RefKind};
use crate::diagnostics::catalogue::calls::Rejected;
use crate::diagnostics::catalogue::mismatch::Reason;
use crate::infer::{BoundSet, Unchecked};
use crate::names::Candidate;
use crate::symbols::{Method, MethodId};
use crate::types::{Phase, Ty};

pub(in crate::check) struct Referenced<'a> {
    /// Absent for an array's constructor.
    pub(in crate::check) chosen: Option<Chosen<'a>>,
    pub(in crate::check) takes_receiver: bool,
    /// The type that was searched.
    pub(in crate::check) site: Ty,
}

pub(in crate::check) enum ReferenceFailure {
    Inapplicable(Rejected),
    Inaccessible(MethodId),
    Ambiguous(MethodId, MethodId),
    /// The method is static and should not be, or the reverse.
    Staticness(MethodId),
    Parameter(Reason),
}

impl ReferenceFailure {
    pub(in crate::check) fn reason(self, reference: &PendingRef<'_>) -> Reason {
        match self {
            Self::Inapplicable(rejected) => Reason::NoReferencedMethod(reference.written.name.name, Box::new(rejected)),
            Self::Inaccessible(method) => Reason::InaccessibleReference(method),
            Self::Ambiguous(first, second) => Reason::AmbiguousReference(first, second),
            Self::Staticness(method) => Reason::ReferenceStaticness(method),
            Self::Parameter(reason) => reason,
        }
    }
}

impl Referenced<'_> {
    /// Moves the method's own inference variables into `bounds`, and makes its result compatible with `target`.
    /// `is_argument` tells whether the reference is passed to a generic method.
    pub(in crate::check) fn require_result(
        &mut self,
        cx: &Context<'_>,
        bounds: &mut BoundSet,
        target: Ty,
        is_argument: bool,
    ) -> Result<Unchecked, Reason> {
        let mut result = self.site;
        if let Some(chosen) = &mut self.chosen {
            chosen
                .instance
                .iter_mut()
                .for_each(|instance| bounds.absorb_reference(std::mem::take(&mut instance.bounds)));
            result = cx.result_of(chosen.method, chosen.ty().result, self.site);
            if cx.is_signature_polymorphic(chosen.method) && result.is_reference() {
                result = target;
            } else if chosen.is_unchecked {
                let variables = chosen.instance.as_ref().map_or(&[][..], |instance| &instance.type_args);
                bounds.resolve(cx, variables).map_err(|failure| Reason::of_types(failure, result, target, bounds))?;
                result = cx.erasure(bounds.apply(result));
            }
        }
        if target == Ty::VOID {
            return Ok(false);
        }
        // The JLS captures the result. javac does so only if it is still being inferred.
        let outcome = match result.is_proper() {
            true => bounds.require(cx, |it| it.compatible(result, target, Phase::Loose)),
            false if is_argument && result.has_wildcard_args() => {
                let captured = bounds.capture_result(cx, result);
                bounds.require(cx, |it| it.compatible(captured, target, Phase::Loose))
            }
            false if target.is_proper() => bounds.require_result(cx, result, target, Phase::Loose),
            false => {
                bounds.require_nested_result(cx, result, target, Phase::Loose).map(|(_, is_unchecked)| is_unchecked)
            }
        };
        outcome.map_err(|failure| Reason::of_types(failure, result, target, bounds))
    }
}

impl<'a> Overloads<'_, 'a> {
    /// `params` may mention variables of `bounds` only if the reference is exact.
    pub(in crate::check) fn reference(
        self,
        bounds: &mut BoundSet,
        reference: &PendingRef<'a>,
        params: &[Ty],
    ) -> Result<Referenced<'a>, ReferenceFailure> {
        let site = reference.site;
        match (&reference.exact, reference.kind, params) {
            (_, RefKind::Array, &[length]) => {
                self.types_compatible(bounds, length, Ty::INT, Phase::Loose).map_err(ReferenceFailure::Parameter)?;
                Ok(Referenced { chosen: None, takes_receiver: false, site })
            }
            (_, RefKind::Array, _) => Err(ReferenceFailure::Parameter(Reason::ReferenceArity(params.len()))),
            (Some(exact), ..) if params.iter().any(|param| !param.is_proper()) => {
                self.exact_reference(bounds, reference, exact, params)
            }
            (_, RefKind::Method, _) if matches!(reference.qualifier, Receiver::Type(_)) => {
                self.reference_through_type(reference, params)
            }
            _ => match self.search(reference, site, params)? {
                chosen if chosen.method.is_static() => Err(ReferenceFailure::Staticness(chosen.method.id)),
                chosen => Ok(Referenced { chosen: Some(chosen), takes_receiver: false, site }),
            },
        }
    }

    /// JLS 18.2.1.
    fn exact_reference(
        self,
        bounds: &mut BoundSet,
        reference: &PendingRef<'a>,
        exact: &Candidate<'a>,
        params: &[Ty],
    ) -> Result<Referenced<'a>, ReferenceFailure> {
        let (method, site) = (exact.method, reference.site);
        let through_type = reference.kind == RefKind::Method && matches!(reference.qualifier, Receiver::Type(_));
        let takes_receiver = through_type && !method.is_static();
        if method.is_static() && !through_type {
            return Err(ReferenceFailure::Staticness(method.id));
        }
        if params.len() != exact.ty.params.len() + usize::from(takes_receiver) {
            return Err(ReferenceFailure::Parameter(Reason::ReferenceArity(params.len())));
        }
        let (receiver, rest) = params.split_at(usize::from(takes_receiver));
        if let (&[receiver], Receiver::Type(written)) = (receiver, reference.qualifier) {
            self.types_compatible(bounds, receiver, written, Phase::Strict).map_err(ReferenceFailure::Parameter)?;
        }
        let mut is_unchecked = false;
        for (&from, &to) in rest.iter().zip(&exact.ty.params) {
            // javac captures a wildcard with the type parameters that it mentions, and not with their inference variables.
            let from = self.cx.replace_wildcards(from, &mut |wildcard| bounds.describe(wildcard));
            is_unchecked |=
                self.types_compatible(bounds, from, to, Phase::Loose).map_err(ReferenceFailure::Parameter)?;
        }
        let chosen = Chosen {
            method,
            declared: exact.ty.clone(),
            instance: None,
            mode: Mode::Loose,
            is_unchecked,
            is_among_mixed: false,
        };
        Ok(Referenced { chosen: Some(chosen), takes_receiver, site })
    }

    /// `T::m` is searched for twice: as a static method, and as a method of the first parameter.
    fn reference_through_type(
        self,
        reference: &PendingRef<'a>,
        params: &[Ty],
    ) -> Result<Referenced<'a>, ReferenceFailure> {
        let unbound = params.split_first().and_then(|(&receiver, rest)| {
            let site = self.site_for_receiver(reference, receiver)?;
            Some((site, self.search(reference, site, rest)))
        });
        let (site, second) = unbound.unzip();
        let only =
            |chosen: &Chosen<'_>, is_static: bool| chosen.method.is_static() == is_static && !chosen.is_among_mixed;
        let found = |chosen, takes_receiver, site| Ok(Referenced { chosen: Some(chosen), takes_receiver, site });
        match (self.search(reference, reference.site, params), second) {
            (Ok(first), second) if first.method.is_static() && second.iter().flatten().all(|it| only(it, true)) => {
                found(first, false, reference.site)
            }
            (first, Some(Ok(second))) if !second.method.is_static() && first.iter().all(|it| only(it, false)) => {
                found(second, true, site.unwrap_or(reference.site))
            }
            (Ok(first), Some(Ok(second))) => Err(ReferenceFailure::Ambiguous(first.method.id, second.method.id)),
            (Ok(only), _) | (_, Some(Ok(only))) => Err(ReferenceFailure::Staticness(only.method.id)),
            (Err(ReferenceFailure::Inapplicable(_)), Some(Err(failure))) | (Err(failure), _) => Err(failure),
        }
    }

    /// The type to search when the first parameter is the receiver. A raw type takes its arguments from that.
    fn site_for_receiver(self, reference: &PendingRef<'a>, receiver: Ty) -> Option<Ty> {
        let (cx, Receiver::Type(written)) = (self.cx, reference.qualifier) else { return None };
        if !receiver.is_reference() || !cx.relation().subtype_unchecked(receiver, written) {
            return None;
        }
        let raw = written.class_id().filter(|_| cx.is_raw(written));
        Some(raw.and_then(|class| cx.as_super(cx.capture(receiver), class)).map_or(reference.site, |it| cx.capture(it)))
    }

    fn search(self, reference: &PendingRef<'a>, site: Ty, params: &[Ty]) -> Result<Chosen<'a>, ReferenceFailure> {
        let args = Arguments {
            access: reference.access(self.cx),
            type_args: &reference.type_args,
            values: Values::Types(params),
        };
        let outcome = match reference.kind {
            RefKind::Method => self.method(site, reference.written.name.name, args),
            _ => self.choose(reference.members(self.cx), args),
        };
        outcome.map_err(|unresolved| match unresolved {
            Unresolved::Absent => ReferenceFailure::Inapplicable(Rejected(Vec::new())),
            Unresolved::Inapplicable(candidates) => {
                ReferenceFailure::Inapplicable(Rejected(self.rejections(&candidates, args)))
            }
            Unresolved::Inaccessible(method) => ReferenceFailure::Inaccessible(method.id),
            Unresolved::Ambiguous(first, second) => ReferenceFailure::Ambiguous(first.method.id, second.id),
        })
    }

    /// JLS 15.12.2.1: whether the reference could mean anything for a function with this many parameters.
    pub(super) fn could_take(self, reference: &PendingRef<'a>, arity: usize) -> bool {
        let fits = |method: &Method| match reference.qualifier {
            _ if method.is_constructor() => takes(method, arity),
            Receiver::Type(_) if method.is_static() => takes(method, arity),
            Receiver::Type(_) => arity > 0 && takes(method, arity - 1),
            _ => !method.is_static() && takes(method, arity),
        };
        match reference.kind {
            RefKind::Array => arity == 1,
            RefKind::Method => self.cx.methods_named(reference.site, reference.written.name.name).into_iter().any(fits),
            _ => reference.members(self.cx).iter().any(|it| fits(it.method)),
        }
    }
}

//! `-Xlint:overloads`: methods between which a lambda without parameter types cannot choose.

use bromo_project::options::Lint;

use crate::Context;
use crate::declarations::{Declared, Heir, MethodView};
use crate::diagnostics::catalogue::declaration_lints::AmbiguousOverloads;
use crate::diagnostics::catalogue::inheritance::WithClass;
use crate::lint::suppresses;
use crate::symbols::Symbol;
use crate::types::{ClassId, MethodType, Ty, TyKind, known};

/// A method is named in at most one warning. javac pairs them off from the last that is declared.
pub(super) fn check<'a>(class: &Declared<'_>, heir: &Heir<'a>) {
    let cx = class.cx;
    let takes_function = |it: &&MethodView<'a>| {
        heir.type_of(it).params.iter().any(|&ty| lambda_arity(cx, ty.element().unwrap_or(ty)).is_some())
    };
    let unchanged: Vec<ClassId> = heir
        .direct_supertypes
        .iter()
        .filter(|&&it| only_renames_variables(cx, it))
        .filter_map(|it| it.class_id())
        .collect();
    for family in heir.overloaded() {
        // A family that comes whole and unchanged from one supertype has had its warnings there.
        if unchanged.iter().any(|&supertype| family.iter().all(|it| cx.is_subclass(supertype, it.id.class))) {
            continue;
        }

        let by_class = family.chunk_by(|a, b| a.id.class == b.id.class);
        let mut left: Vec<_> = by_class.flat_map(|declared| declared.iter().rev()).filter(takes_function).collect();
        if left.len() < 2 {
            continue;
        }
        left.retain(|it| {
            heir.may_inherit(it)
                && !family.iter().any(|other| other.id != it.id && heir.overrides(other, it))
                && !suppresses(cx, Symbol::Method(it.id), Lint::Overloads)
        });
        while !left.is_empty() {
            let first = left.remove(0);
            let is_rival = |it: &&MethodView<'a>| {
                are_ambiguous(cx, (heir.type_of(first), first.is_varargs()), (heir.type_of(it), it.is_varargs()))
                    && !is_inherited_as_a_pair(cx, heir, family, [first, it])
            };
            if let Some(second) = left.iter().position(is_rival).map(|index| left.remove(index)) {
                cx.report(
                    class.place_of(first.id),
                    AmbiguousOverloads { first: WithClass(first.id), second: WithClass(second.id) },
                );
            }
        }
    }
}

/// Whether the two, or methods that they override, are ambiguous in a direct supertype, which has had the warning.
fn is_inherited_as_a_pair<'a>(
    cx: &Context<'_>,
    heir: &Heir<'a>,
    family: &[MethodView<'a>],
    pair: [&MethodView<'a>; 2],
) -> bool {
    heir.direct_supertypes.iter().filter_map(|it| it.class_id()).any(|supertype| {
        let counterpart = |method: &MethodView<'a>| {
            let mut in_supertype = family.iter().filter(|it| cx.is_subclass(supertype, it.id.class));
            let found =
                in_supertype.find(|it| it.id == method.id || heir.declares(method) && heir.overrides(method, it))?;
            Some((cx.method_type(cx.this_type(supertype), found), found.is_varargs()))
        };
        counterpart(pair[0]).zip(counterpart(pair[1])).is_some_and(|(a, b)| are_ambiguous(cx, (&a.0, a.1), (&b.0, b.1)))
    })
}

/// A method's type, and whether its arity is variable.
type Shape<'a> = (&'a MethodType, bool);

/// At each position the types are related, or else are functional interfaces whose lambdas look alike.
fn are_ambiguous(cx: &Context<'_>, a: Shape<'_>, b: Shape<'_>) -> bool {
    let (mine, theirs) = (a.0, b.0);
    let count = mine.params.len().max(theirs.params.len());
    let mut has_lookalikes = false;
    for index in 0..count {
        let (Some(first), Some(second)) = (parameter(a, index), parameter(b, index)) else {
            return false;
        };
        let second = if have_same_bounds(cx, mine, theirs) {
            second.substitute(&theirs.type_params, &mine.type_params)
        } else {
            second
        };
        if !cx.is_subtype(first, second) && !cx.is_subtype(second, first) {
            if lambda_arity(cx, first).is_none_or(|arity| Some(arity) != lambda_arity(cx, second)) {
                return false;
            }
            has_lookalikes = true;
        }
    }
    has_lookalikes
}

/// Whether its members are related to each other just as they are in its declaration.
fn only_renames_variables(cx: &Context<'_>, supertype: Ty) -> bool {
    let is_free = |ty: Ty| matches!(ty.kind(), TyKind::Variable(_)) && cx.upper_bound(ty) == known().object;
    !cx.is_raw(supertype)
        && supertype.all_args().all(|arg| is_free(arg) && supertype.all_args().filter(|&it| it == arg).count() == 1)
}

fn have_same_bounds(cx: &Context<'_>, a: &MethodType, b: &MethodType) -> bool {
    a.bounds.len() == b.bounds.len()
        && a.bounds
            .iter()
            .zip(&b.bounds)
            .all(|(&mine, theirs)| cx.is_same_type(mine, theirs.substitute(&b.type_params, &a.type_params)))
}

fn parameter((method, is_varargs): Shape<'_>, index: usize) -> Option<Ty> {
    match method.params.last() {
        Some(last) if is_varargs && index + 1 >= method.params.len() => last.element(),
        _ => method.params.get(index).copied(),
    }
}

/// The number of parameters of a functional interface that has any.
fn lambda_arity(cx: &Context<'_>, ty: Ty) -> Option<usize> {
    let interface = ty.class_id().filter(|&class| cx.class(class).is_interface())?;
    let function = cx.declared_function(interface).as_ref().ok()?;
    Some(function.ty.params.len()).filter(|&arity| arity > 0)
}

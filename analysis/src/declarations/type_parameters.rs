//! Type parameters, their bounds, and intersection types (JLS 4.4, 4.9, 8.1.2).

use super::{Heir, annotations, supertypes};
use crate::diagnostics::catalogue::classes::*;
use crate::names::{Frame, Scope, Setting, TypeResolver};
use crate::tree::{Span, TypeParam, TypeRef};
use crate::types::{Ty, Types};
use crate::{Reporter, lint};

/// `scope` has the parameters in its innermost frame.
pub(super) fn check(cx: &Reporter<'_>, scope: &Scope, params: &[TypeParam]) {
    let variables = match scope.frames().next() {
        Some(&Frame::Header(class)) => &cx.class(class).type_params,
        Some(Frame::Member { type_params, .. }) => type_params,
        _ => return,
    };
    let resolver = TypeResolver::new(cx, scope).with(Setting::ANY_ANNOTATED_QUALIFIER | Setting::BOUND);
    let (mut bounding_variable, mut followed) = (Vec::new(), Vec::new());
    for (index, param) in params.iter().enumerate() {
        if params[..index].iter().any(|earlier| earlier.name.name == param.name.name) {
            cx.report(param.span, TypeParameterRedefined { name: param.name.name });
        }
        annotations::check_on_type_parameter(cx, scope, &param.annotations);
        let bounds: Types = param.bounds.iter().map(|written| resolver.resolve(written)).collect();
        bounding_variable.push(bounds.first().and_then(|first| variables.iter().position(|it| it == first)));
        match (&bounds[..], param.bounds.get(1)) {
            (&[variable, ..], Some(second)) if variable.is_type_variable() => {
                followed.push((index, variable, second.span));
            }
            ([first, ..], _) if first.is_type_variable() || first.is_error() => {}
            _ => _ = check_intersection(cx, scope, &param.bounds, &bounds, param.span),
        }
    }
    for (_, variable, span) in followed.into_iter().filter(|it| first_repeated(&bounding_variable, it.0).is_none()) {
        cx.report(span, BoundAfterTypeVariable { variable });
    }
    for (index, param) in params.iter().enumerate() {
        if let Some(repeated) = first_repeated(&bounding_variable, index) {
            cx.report(param.span, CyclicInheritance { ty: variables[repeated] });
            bounding_variable[repeated] = None;
        }
    }
}

/// JLS 4.9: an intersection is checked as a class would be that had its parts as supertypes, and no members.
/// Says whether each part is of the right kind.
pub(crate) fn check_intersection(
    cx: &Reporter<'_>,
    scope: &Scope,
    written: &[TypeRef],
    parts: &[Ty],
    span: Span,
) -> bool {
    let (mut interfaces, mut usable) = (Vec::new(), Types::new());
    for (index, (written, &part)) in written.iter().zip(parts).enumerate() {
        if let Some(class) = supertypes::require_class(cx, part, written)
            && (index == 0 && !cx.is_interface(part)
                || supertypes::check_interface(cx, class, written, &mut interfaces))
        {
            usable.push(part);
        }
    }
    let is_whole = usable.len() == parts.len();
    if usable.len() > 1 && is_whole {
        lint::check_intersection_close(cx, scope, Ty::intersection(&usable), span);
        Heir::of_intersection(cx, usable, cx.program.package_of(scope.file()), span).check(cx);
    }
    is_whole
}

/// Follows bounds from one variable, to the first that it meets a second time.
fn first_repeated(bounding_variable: &[Option<usize>], start: usize) -> Option<usize> {
    let mut seen = smallvec::SmallVec::<[usize; 8]>::new();
    std::iter::successors(Some(start), |&index| bounding_variable[index]).find(|index| {
        let is_repeated = seen.contains(index);
        seen.push(*index);
        is_repeated
    })
}

//! Subtyping, containment and type equality (JLS 4.10, 4.5.1).
//!
//! The same rules reduce constraints on inference variables (JLS 18.2.3, 18.2.4): where a variable meets a type, the
//! relation is assumed to hold and is recorded as a bound.

use bromo_syntax::stack;

use super::erasure::is_unbounded;
use super::{Capture, ClassTy, InferId, Ty, TyKind, known};
use crate::Context;
use crate::tree::BoundKind;

/// Below this depth no ordinary type needs to look for a cycle.
const PLAIN_DEPTH: usize = 12;
/// Subtyping is undecidable for expansive inheritance, where each step makes a larger question.
const GREATEST_DEPTH: usize = 80;

/// How an inference variable stands to a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Lower,
    Equal,
    Upper,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Lower => Self::Upper,
            Self::Equal => Self::Equal,
            Self::Upper => Self::Lower,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bound {
    pub(crate) variable: InferId,
    pub(crate) side: Side,
    pub(crate) ty: Ty,
}

/// One question about types, and what answering it assumed.
pub struct Relation<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(crate) bounds: Vec<Bound>,
    /// Whether the answer needed an unchecked conversion (JLS 5.1.9) that deserves a warning.
    pub unchecked: bool,
    depth: usize,
    open_questions: Vec<(Ty, Ty)>,
}

impl<'a> Context<'a> {
    pub fn relation(&'a self) -> Relation<'a> {
        Relation { cx: self, bounds: Vec::new(), unchecked: false, depth: 0, open_questions: Vec::new() }
    }

    pub fn is_subtype(&self, sub: Ty, sup: Ty) -> bool {
        sub == sup || self.relation().subtype(sub, sup)
    }

    /// Equality up to the order of an intersection's parts, `? extends Object`, and error types.
    pub fn is_same_type(&self, a: Ty, b: Ty) -> bool {
        a == b || self.relation().same(a, b)
    }

    pub fn are_same_types(&self, a: &[Ty], b: &[Ty]) -> bool {
        a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| self.is_same_type(a, b))
    }
}

impl Relation<'_> {
    pub fn subtype(&mut self, sub: Ty, sup: Ty) -> bool {
        self.subtype_capturing(sub, sup, true)
    }

    /// javac captures the subtype only at the top of a question, and not again within type arguments.
    pub fn subtype_without_capture(&mut self, sub: Ty, sup: Ty) -> bool {
        self.subtype_capturing(sub, sup, false)
    }

    fn subtype_capturing(&mut self, sub: Ty, sup: Ty, capture: bool) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.subtype_capturing(sub, sup, capture));
        }
        if sub == sup || sub.is_error() || sup.is_error() {
            return true;
        }
        match (*sub.kind(), *sup.kind()) {
            (TyKind::Primitive(narrow), TyKind::Primitive(wide)) => narrow.widens_to(wide),
            (TyKind::Primitive(_) | TyKind::Void, _) | (_, TyKind::Primitive(_) | TyKind::Void | TyKind::Null) => false,
            (TyKind::Null, _) => true,
            (TyKind::Wildcard(_), _) => self.subtype_capturing(sub.upper_of_wildcard(), sup, capture),
            (_, TyKind::Wildcard(_)) => {
                sup.lower_of_wildcard().is_some_and(|it| self.subtype_capturing(sub, it, capture))
            }
            (_, TyKind::Infer(variable)) => self.assume(variable, Side::Lower, sub),
            (_, TyKind::Intersection(parts)) => parts.iter().all(|&part| self.subtype_capturing(sub, part, capture)),
            // The JLS would compare an inference variable with the lower bound too. javac keeps the capture as its bound.
            (_, TyKind::Capture(_))
                if let Some(lower) = self.cx.lower_bound(sup)
                    && sub.as_infer().is_none() =>
            {
                self.attempt(|this| this.nested(sub, sup, |this| this.subtype_capturing(sub, lower, false)))
                    || self.subtype_by_structure(sub, sup, capture)
            }
            _ => self.subtype_by_structure(sub, sup, capture),
        }
    }

    fn subtype_by_structure(&mut self, sub: Ty, sup: Ty, capture: bool) -> bool {
        match (*sub.kind(), *sup.kind()) {
            (TyKind::Infer(variable), _) => self.assume(variable, Side::Upper, sup),
            _ if sup == known().object => true,
            (TyKind::Variable(_) | TyKind::Capture(_), _) => {
                self.subtype_capturing(self.cx.upper_bound(sub), sup, false)
            }
            (TyKind::Intersection(parts), _) => {
                parts.iter().any(|&part| self.attempt(|this| this.subtype_capturing(part, sup, capture)))
            }
            (TyKind::Array(a), TyKind::Array(b)) if a.is_primitive() || b.is_primitive() => a == b,
            (TyKind::Array(a), TyKind::Array(b)) => self.subtype_capturing(a, b, false),
            (TyKind::Array(_), TyKind::Class(class)) => self.cx.as_super(sub, class.class).is_some(),
            (TyKind::Class(it), TyKind::Class(class)) if !sup.is_parameterized() => {
                self.cx.is_subclass(it.class, class.class)
            }
            (TyKind::Class(it), TyKind::Class(class)) if self.cx.is_subclass(it.class, class.class) => {
                let sub = if capture { self.cx.capture(sub) } else { self.cx.with_implied_bounds(sub, sup) };
                let found = self.cx.as_super(sub, class.class).and_then(Ty::as_class);
                found.is_some_and(|found| self.nested(sub, sup, |this| this.arguments_contained(found, &class)))
            }
            _ => false,
        }
    }

    fn arguments_contained(&mut self, sub: &ClassTy<'_>, sup: &ClassTy<'_>) -> bool {
        let params = &self.cx.class(sup.class).type_params;
        let own = sup.args.is_empty()
            || sub.args.len() == sup.args.len()
                && (sub.args.iter().zip(sup.args).zip(params))
                    .all(|((&arg, &container), &param)| self.contained(arg, container, Some(param)));
        own && sup.outer.is_none_or(|outer| sub.outer.is_some_and(|it| self.subtype_without_capture(it, outer)))
    }

    /// JLS 4.5.1: whether type argument `arg`, given for `param`, is contained by `container`.
    pub fn contained(&mut self, arg: Ty, container: Ty, param: Option<Ty>) -> bool {
        if arg == container || arg.is_error() {
            return true;
        }
        match *container.kind() {
            TyKind::Wildcard(None) => true,
            TyKind::Wildcard(Some((BoundKind::Extends, bound))) => {
                let upper = match (arg.kind(), param) {
                    (TyKind::Wildcard(None | Some((BoundKind::Super, _))), Some(param)) => self.cx.upper_bound(param),
                    _ => arg.upper_of_wildcard(),
                };
                self.subtype_without_capture(upper, bound)
            }
            TyKind::Wildcard(Some((BoundKind::Super, bound))) => arg
                .lower_of_wildcard()
                .is_some_and(|lower| !self.is_detached(bound, lower) && self.subtype_without_capture(bound, lower)),
            _ if arg.is_wildcard() => container.is_error() || self.is_pinned_to(arg, container, param),
            _ => self.same(arg, container),
        }
    }

    /// javac does not find the capture of `? super T` in `? super` an intersection or a fresh variable that inference has
    /// made in its place.
    fn is_detached(&self, bound: Ty, argument: Ty) -> bool {
        let is_made = || match *bound.kind() {
            TyKind::Intersection(parts) => !parts.contains(&argument),
            TyKind::Capture(id) => {
                let Capture { origin, upper, .. } = self.cx.capture_of(id);
                !origin.is_wildcard() && upper.parts().contains(&argument)
            }
            _ => false,
        };
        self.cx.lower_bound(argument).is_some_and(|lower| lower != bound && bound != argument && is_made())
    }

    /// To javac, `? super` the very bound of its type parameter is that bound, since nothing else lies between.
    fn is_pinned_to(&mut self, wildcard: Ty, ty: Ty, param: Option<Ty>) -> bool {
        let pinned =
            wildcard.lower_of_wildcard().filter(|&it| param.is_some_and(|param| self.cx.upper_bound(param) == it));
        pinned.is_some_and(|bound| self.same(bound, ty))
    }

    pub fn same(&mut self, a: Ty, b: Ty) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.same(a, b));
        }
        if a == b || a.is_error() || b.is_error() {
            return true;
        }
        match (*a.kind(), *b.kind()) {
            (TyKind::Wildcard(Some((kind, a))), TyKind::Wildcard(Some((other, b)))) => kind == other && self.same(a, b),
            (TyKind::Wildcard(None), TyKind::Wildcard(Some((BoundKind::Extends, bound))))
            | (TyKind::Wildcard(Some((BoundKind::Extends, bound))), TyKind::Wildcard(None)) => {
                self.same(bound, known().object)
            }
            (TyKind::Wildcard(_), _) | (_, TyKind::Wildcard(_)) => is_unbounded(a) && is_unbounded(b),
            (TyKind::Infer(variable), _) => b.is_reference() && self.assume(variable, Side::Equal, b),
            (_, TyKind::Infer(variable)) => a.is_reference() && self.assume(variable, Side::Equal, a),
            (TyKind::Array(a), TyKind::Array(b)) => self.same(a, b),
            (TyKind::Class(first), TyKind::Class(second)) if first.class == second.class => {
                self.attempt(|this| this.same_arguments(&first, &second)) || {
                    let (x, y) = (self.cx.with_pinned_arguments(a), self.cx.with_pinned_arguments(b));
                    let (x, y) = (self.cx.with_implied_bounds(x, y), self.cx.with_implied_bounds(y, x));
                    (x, y) != (a, b) && self.same(x, y)
                }
            }
            (TyKind::Intersection(a), TyKind::Intersection(b)) => {
                a.len() == b.len() && a.iter().all(|&a| b.iter().any(|&b| self.attempt(|this| this.same(a, b))))
            }
            _ => false,
        }
    }

    fn same_arguments(&mut self, a: &ClassTy<'_>, b: &ClassTy<'_>) -> bool {
        let params = &self.cx.class(a.class).type_params;
        let is_same = |((&x, &y), &param)| {
            self.same_argument(x, y, param)
                || self.says_only_its_bound(a, x, y, param)
                || self.says_only_its_bound(b, y, x, param)
        };
        a.args.len() == b.args.len()
            && a.args.iter().zip(b.args).zip(params).all(is_same)
            && match (a.outer, b.outer) {
                (Some(a), Some(b)) => self.same(a, b),
                (a, b) => a == b,
            }
    }

    /// javac takes two wildcards to be the same when each contains the other, as `?` and `? extends` its bound do.
    fn same_argument(&mut self, a: Ty, b: Ty, param: Ty) -> bool {
        self.attempt(|this| this.same(a, b))
            || (a.is_wildcard() || b.is_wildcard())
                && self.contained(a, b, Some(param))
                && self.contained(b, a, Some(param))
    }

    /// Whether `arg` of `owner` is `?`, and `other` says no more than the bound that `param` has in `owner`.
    fn says_only_its_bound(&self, owner: &ClassTy<'_>, arg: Ty, other: Ty, param: Ty) -> bool {
        let (TyKind::Wildcard(None), &TyKind::Wildcard(Some((BoundKind::Extends, written)))) =
            (arg.kind(), other.kind())
        else {
            return false;
        };
        // A parameterized bound could lead back here.
        let bound = self.cx.upper_bound(param).as_seen_from(Ty::class(owner.class, owner.args, owner.outer));
        bound.is_proper() && !written.is_parameterized() && written.is_proper() && self.cx.is_subtype(bound, written)
    }

    fn assume(&mut self, variable: InferId, side: Side, ty: Ty) -> bool {
        self.bounds.push(Bound { variable, side, ty });
        true
    }

    /// Tries one of several alternatives, and forgets what it assumed if it fails.
    pub(super) fn attempt(&mut self, question: impl FnOnce(&mut Self) -> bool) -> bool {
        let assumed = self.bounds.len();
        let holds = question(self);
        if !holds {
            self.bounds.truncate(assumed);
        }
        holds
    }

    /// Asks a question that may lead back to itself, in which case it holds. To javac it does not, if it is about `? super`.
    fn nested(&mut self, sub: Ty, sup: Ty, question: impl FnOnce(&mut Self) -> bool) -> bool {
        let watched = self.depth >= PLAIN_DEPTH;
        if watched {
            if self.open_questions.contains(&(sub, sup)) {
                let has_lower_bound = |arg: Ty| arg.is_wildcard() && arg.lower_of_wildcard().is_some();
                return !sup.all_args().any(has_lower_bound);
            }
            if self.depth >= GREATEST_DEPTH {
                return false;
            }
            self.open_questions.push((sub, sup));
        }
        self.depth += 1;
        let holds = question(self);
        self.depth -= 1;
        if watched {
            self.open_questions.pop();
        }
        holds
    }
}

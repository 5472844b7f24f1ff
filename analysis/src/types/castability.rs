//! Casting contexts (JLS 5.5), and narrowing reference conversions (JLS 5.1.6).

use super::erasure::is_unbounded;
use super::{ClassId, Mentions, Primitive, Ty, TyKind, Types};
use crate::Context;
use crate::flags::Flags;
use crate::tree::BoundKind;

/// How many bounds of type arguments may lie within each other before they are compared by their erasures.
const DEEPEST_BOUND: u8 = 3;

/// Ordered from the best answer to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cast {
    Checked,
    /// Allowed, but the JVM cannot check all of it.
    Unchecked,
    Impossible,
}

impl Cast {
    fn checked_if(possible: bool) -> Self {
        if possible { Self::Checked } else { Self::Impossible }
    }
}

impl Context<'_> {
    pub fn is_castable(&self, from: Ty, to: Ty) -> bool {
        self.cast(from, to) != Cast::Impossible
    }

    pub fn cast(&self, from: Ty, to: Ty) -> Cast {
        match (from.as_primitive(), to.as_primitive()) {
            _ if from.has_error() || to.has_error() => Cast::Checked,
            _ if from == Ty::VOID || to == Ty::VOID => Cast::Impossible,
            (Some(from), Some(to)) => Cast::checked_if(from.is_numeric() == to.is_numeric()),
            (Some(from), None) => Cast::checked_if(self.is_subtype(from.boxed(), to)),
            (None, Some(to)) => Cast::checked_if(self.casts_to_primitive(from, to)),
            (None, None) => self.reference_cast(from, to),
        }
    }

    fn casts_to_primitive(&self, from: Ty, to: Primitive) -> bool {
        self.unboxed(from).is_some_and(|unboxed| unboxed.widens_to(to))
            || self.is_subtype(to.boxed(), self.skip_variables(from))
    }

    fn reference_cast(&self, from: Ty, to: Ty) -> Cast {
        // javac wants each part of an intersection to be castable, even where the whole is a subtype.
        let is_by_parts = || to.class_id().is_some() && self.skip_variables(from).parts().len() > 1;
        if to == Ty::NULL || self.is_subtype(from, to) && !is_by_parts() {
            return Cast::Checked;
        }
        let worst = |casts: &mut dyn Iterator<Item = Cast>| casts.max().unwrap_or(Cast::Checked);
        match (*from.kind(), *to.kind()) {
            (_, TyKind::Intersection(parts)) => worst(&mut parts.iter().map(|&part| self.reference_cast(from, part))),
            (TyKind::Variable(_) | TyKind::Capture(_), TyKind::Variable(_) | TyKind::Capture(_)) => {
                self.reference_cast(self.upper_bound(from), to).max(Cast::Unchecked)
            }
            (_, TyKind::Variable(_) | TyKind::Capture(_)) => {
                self.reference_cast(from, self.upper_bound(to)).max(Cast::Unchecked)
            }
            (TyKind::Variable(_) | TyKind::Capture(_), _) => self.reference_cast(self.upper_bound(from), to),
            (TyKind::Intersection(parts), _) => {
                let casts = || parts.iter().map(|&part| self.reference_cast(part, to));
                // One part that pins down the type arguments is enough to make the cast a checked one.
                if worst(&mut casts()) == Cast::Impossible {
                    Cast::Impossible
                } else {
                    casts().min().unwrap_or(Cast::Checked)
                }
            }
            (TyKind::Array(from), TyKind::Array(to)) if from.is_reference() && to.is_reference() => {
                self.reference_cast(from, to)
            }
            (TyKind::Class(class), TyKind::Array(_)) if self.as_super(to, class.class).is_some() => {
                self.unless_reifiable(to)
            }
            (TyKind::Class(source), TyKind::Class(target)) => self.class_cast(from, source.class, to, target.class),
            _ => Cast::Impossible,
        }
    }

    fn unless_reifiable(&self, to: Ty) -> Cast {
        if self.is_reifiable(to) { Cast::Checked } else { Cast::Unchecked }
    }

    fn class_cast(&self, from: Ty, source: ClassId, to: Ty, target: ClassId) -> Cast {
        if self.are_disjoint(source, target, &mut Vec::new()) || self.have_distinct_arguments(from, source, to, target)
        {
            Cast::Impossible
        } else if self.is_reifiable(to) || self.arguments_follow(from, source, to, target) {
            Cast::Checked
        } else {
            Cast::Unchecked
        }
    }

    /// JLS 5.1.6.1: whether no class can be a subclass of both.
    fn are_disjoint(&self, a: ClassId, b: ClassId, open: &mut Vec<(ClassId, ClassId)>) -> bool {
        if self.is_subclass(a, b) || self.is_subclass(b, a) || open.contains(&(a, b)) {
            return false;
        }
        let (first, second) = (self.class(a), self.class(b));
        if !first.is_interface() && !second.is_interface() || (first.flags | second.flags).contains(Flags::FINAL) {
            return true;
        }
        open.push((a, b));
        let mut all_subclasses_disjoint = |sealed: ClassId, other: ClassId| {
            self.class(sealed).flags.contains(Flags::SEALED)
                && self.permitted_subclasses(sealed).iter().all(|&subclass| self.are_disjoint(subclass, other, open))
        };
        let disjoint = all_subclasses_disjoint(a, b) || all_subclasses_disjoint(b, a);
        open.pop();
        disjoint
    }

    /// JLS 4.5 has two types distinct if any of their supertypes are. javac looks only at the lowest class that they
    /// share, and much code relies on that.
    fn have_distinct_arguments(&self, from: Ty, source: ClassId, to: Ty, target: ClassId) -> bool {
        let differ = |a: Ty, b: Ty| a.all_args().zip(b.all_args()).any(|(x, y)| self.are_distinct(x, y));
        let (sub, sup) = match (self.is_subclass(source, target), self.is_subclass(target, source)) {
            (true, _) => ((from, source), to),
            (_, true) => ((to, target), from),
            _ => {
                let shared = |ty: &Ty| ty.class_id().and_then(|class| self.as_super(to, class));
                let mine: Vec<Ty> = self.all_supertypes(from).into_iter().filter(|it| shared(it).is_some()).collect();
                let is_above = |ty: Ty, other: Ty| {
                    ty != other && ty.class_id().is_some_and(|it| self.as_super(other, it).is_some())
                };
                let mut lowest = mine.iter().filter(|&&ty| !mine.iter().any(|&other| is_above(ty, other)));
                return lowest.any(|ty| shared(ty).is_some_and(|theirs| differ(*ty, theirs)));
            }
        };
        if self.is_raw(from) || self.is_raw(to) || !sup.is_parameterized() {
            return false;
        }
        let lowered = [Mentions::CAPTURE, Mentions::CAPTURE | Mentions::VARIABLE]
            .into_iter()
            .find_map(|open| Some((self.reopen(sub.0, open), self.as_subtype(self.reopen(sup, open), sub.1)?)));
        lowered.is_none_or(|(sub, lowered)| differ(sub, lowered)) && !self.relation().subtype_unchecked(sub.0, sup)
    }

    /// The most general parameterization of `class` that is a subtype of `ty`, if one can be read off from `ty`.
    fn as_subtype(&self, ty: Ty, class: ClassId) -> Option<Ty> {
        let generic = self.this_type(class);
        let params: Types = generic.all_args().collect();
        let mut args = params.clone();
        match_arguments(self.as_super(generic, ty.class_id()?)?, ty, &params, &mut args);
        // A parameter that meets two wildcards gets only one of them, so the result need not be a subtype exactly.
        let above = self.as_super(generic.substitute(&params, &args), ty.class_id()?)?;
        let fits = |(arg, wanted): (Ty, Ty)| {
            self.relation().contained(arg, wanted, None) || arg.is_wildcard() && !self.are_distinct(arg, wanted)
        };
        if !above.all_args().zip(ty.all_args()).all(fits) {
            return None;
        }
        let mentioned = |param: Ty| self.as_super(generic, ty.class_id()?).filter(|it| it.mentions_any(&[param]));
        args.iter_mut()
            .zip(&params)
            .filter(|(_, param)| mentioned(**param).is_none())
            .for_each(|(arg, _)| *arg = Ty::UNBOUNDED);
        Some(generic.substitute(&params, &args))
    }

    /// The type with a wildcard in place of each variable of the kinds in `open`.
    fn reopen(&self, ty: Ty, open: Mentions) -> Ty {
        ty.map(open, &mut |variable| match *variable.kind() {
            TyKind::Capture(id) if self.capture_of(id).origin.is_wildcard() => {
                self.reopen(self.capture_of(id).origin, open)
            }
            _ => Ty::wildcard(BoundKind::Extends, self.loosened_bound(variable)),
        })
    }

    /// A bound that mentions its own variable counts by its erasure.
    fn loosened_bound(&self, variable: Ty) -> Ty {
        let bound = self.upper_bound(variable);
        if bound.mentions_any(&[variable]) { self.erasure(bound) } else { self.loosen(bound) }
    }

    /// The type with `?` for each argument that depends on a type variable.
    fn loosen(&self, ty: Ty) -> Ty {
        let open = Mentions::VARIABLE | Mentions::CAPTURE;
        match *ty.kind() {
            _ if !ty.mentions(open) => ty,
            TyKind::Class(it) => {
                let args: Types =
                    it.args.iter().map(|&arg| if arg.mentions(open) { Ty::UNBOUNDED } else { arg }).collect();
                Ty::class(it.class, &args, it.outer.map(|outer| self.loosen(outer)))
            }
            TyKind::Array(element) => Ty::array(self.loosen(element)),
            TyKind::Intersection(parts) => {
                Ty::intersection(&parts.iter().map(|&it| self.loosen(it)).collect::<Types>())
            }
            _ => self.loosen(self.upper_bound(ty)),
        }
    }

    /// JLS 4.5.1, tightened as javac has it: bounds are compared in full and not by their erasures.
    fn are_distinct(&self, a: Ty, b: Ty) -> bool {
        let is_open = |ty: Ty| ty.is_wildcard() || ty.is_type_variable();
        if self.is_same_type(a, b) {
            return false;
        }
        match (is_open(a), is_open(b)) {
            (false, false) => !self.may_be_same(a, b),
            (true, false) => self.excludes(a, b),
            (false, true) => self.excludes(b, a),
            (true, true) => {
                let (lower_a, upper_a) = self.range_of(a);
                let (lower_b, upper_b) = self.range_of(b);
                !self.bounds_may_overlap(upper_a, upper_b)
                    || lower_a.is_some_and(|lower| !self.may_be_subtype(lower, upper_b))
                    || lower_b.is_some_and(|lower| !self.may_be_subtype(lower, upper_a))
            }
        }
    }

    /// Whether the wildcard or type variable `open` cannot stand for `exact`.
    fn excludes(&self, open: Ty, exact: Ty) -> bool {
        let (lower, upper) = self.range_of(open);
        !self.may_be_subtype(exact, upper) || lower.is_some_and(|lower| !self.may_be_subtype(lower, exact))
    }

    fn range_of(&self, open: Ty) -> (Option<Ty>, Ty) {
        match *open.kind() {
            TyKind::Wildcard(_) => (
                open.lower_of_wildcard().filter(|it| !matches!(it.kind(), TyKind::Capture(_))),
                open.upper_of_wildcard(),
            ),
            // The declared bound of a captured wildcard's parameter plays no part.
            TyKind::Capture(id) if self.capture_of(id).origin.is_wildcard() => {
                self.range_of(self.capture_of(id).origin)
            }
            _ => (self.lower_bound(open), open),
        }
    }

    /// Two types that differ only where one has a captured wildcard may be the same.
    fn may_be_same(&self, a: Ty, b: Ty) -> bool {
        let plain = |ty: Ty| self.replace_wildcards(ty, &mut |it| if is_unbounded(it) { Ty::UNBOUNDED } else { it });
        match (*a.kind(), *b.kind()) {
            _ if self.is_same_type(plain(a), plain(b)) => true,
            (TyKind::Capture(_), _) | (_, TyKind::Capture(_)) => !self.are_distinct(a, b),
            (TyKind::Array(a), TyKind::Array(b)) if a.is_reference() && b.is_reference() => self.may_be_same(a, b),
            (TyKind::Wildcard(Some((x, a))), TyKind::Wildcard(Some((y, b)))) => x == y && self.may_be_same(a, b),
            (TyKind::Class(x), TyKind::Class(y)) => {
                x.class == y.class
                    && x.args.len() == y.args.len()
                    && a.all_args().zip(b.all_args()).all(|(a, b)| self.may_be_same(a, b))
            }
            _ => false,
        }
    }

    pub(crate) fn may_be_subtype(&self, sub: Ty, sup: Ty) -> bool {
        if sub.is_type_variable() { self.bounds_may_overlap(sub, sup) } else { self.is_subtype(sub, self.relaxed(sup)) }
    }

    /// A bound can lead back to this question, so erasures are compared once it has been asked often enough.
    fn bounds_may_overlap(&self, a: Ty, b: Ty) -> bool {
        let depth = self.cast_depth.replace(self.cast_depth.get() + 1);
        let plain = |ty: Ty| if depth < DEEPEST_BOUND { ty } else { self.erasure(ty) };
        let may_overlap = self.is_castable(plain(self.skip_variables(a)), plain(self.relaxed(b)));
        self.cast_depth.set(depth);
        may_overlap
    }

    /// For a type variable, its bound with a wildcard in place of each variable. Any other type as it is.
    fn relaxed(&self, ty: Ty) -> Ty {
        let open = Mentions::VARIABLE | Mentions::CAPTURE;
        if ty.is_type_variable() { self.reopen(self.skip_variables(ty), open) } else { ty }
    }

    /// JLS 5.1.6.2: whether every instance of `target` that is a `from` must be a `to`.
    fn arguments_follow(&self, from: Ty, source: ClassId, to: Ty, target: ClassId) -> bool {
        let generic = self.this_type(target);
        let params: Types = generic.all_args().collect();
        // javac takes an enclosing class's parameter to be known if `from` so much as mentions it.
        let is_known = |param: Ty| !generic.args().contains(&param) && from.mentions_any(&[param]);
        let mut args: Types = params.iter().map(|&param| if is_known(param) { param } else { Ty::UNBOUNDED }).collect();
        for ancestor in self.ancestors(source).iter().filter_map(|it| it.class_id()) {
            if let Some((declared, actual)) = self.as_super(generic, ancestor).zip(self.as_super(from, ancestor)) {
                match_arguments(declared, actual, &params, &mut args);
            }
        }
        let mut relation = self.relation();
        (args.iter().zip(to.all_args()).zip(&params)).all(|((&known, wanted), &param)| {
            relation.contained(known, wanted, Some(param))
                || matches!(wanted.kind(), TyKind::Wildcard(Some((BoundKind::Extends, bound)))
                    if self.is_subtype(self.upper_bound(param), *bound))
        })
    }
}

/// Finds what each of `params` must be for `pattern` to be `actual`.
fn match_arguments(pattern: Ty, actual: Ty, params: &[Ty], args: &mut [Ty]) {
    if let Some(index) = params.iter().position(|&param| param == pattern) {
        if args[index].is_wildcard() || args[index] == pattern {
            args[index] = actual;
        }
        return;
    }
    match (*pattern.kind(), *actual.kind()) {
        (TyKind::Class(a), TyKind::Class(b)) if a.class == b.class => {
            pattern.all_args().zip(actual.all_args()).for_each(|(a, b)| match_arguments(a, b, params, args));
        }
        (TyKind::Array(a), TyKind::Array(b)) | (TyKind::Wildcard(Some((_, a))), TyKind::Wildcard(Some((_, b)))) => {
            match_arguments(a, b, params, args);
        }
        (TyKind::Wildcard(Some((BoundKind::Extends, bound))), TyKind::Wildcard(None)) => {
            match_arguments(bound, super::known().object, params, args);
        }
        _ => {}
    }
}

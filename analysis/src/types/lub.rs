//! Least upper bounds (JLS 4.10.4) and greatest lower bounds (JLS 5.1.10).

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::{ClassId, Ty, TyKind, Types, known};
use crate::Context;
use crate::tree::BoundKind;

impl Context<'_> {
    /// The least upper bound of reference types.
    pub fn lub(&self, types: &[Ty]) -> Ty {
        Lub { cx: self, merging: Vec::new(), bounds: FxHashMap::default() }.of(types)
    }

    /// The intersection of the types without its redundant parts, unless two of them are unrelated classes.
    pub fn glb(&self, types: &[Ty]) -> Option<Ty> {
        if types.iter().any(|ty| ty.is_error()) {
            return Some(Ty::ERROR);
        }
        let is_below = |a: Ty, b: Ty| self.relation().subtype_without_capture(a, b);
        let mut parts = Types::new();
        for &part in types.iter().flat_map(Ty::parts) {
            if !parts.iter().any(|&kept| is_below(kept, part)) {
                parts.retain(|kept| !is_below(part, *kept));
                parts.push(part);
            }
        }
        // Of two parameterizations, or a raw type and a parameterized supertype, javac keeps the lower class alone.
        let mut index = 0;
        while index < parts.len() {
            let hidden = parts.iter().enumerate().any(|(other_index, other)| {
                let Some(class) = parts[index].class_id() else { return false };
                if other.class_id() == Some(class) {
                    other_index < index
                } else {
                    self.as_super(*other, class).is_some()
                }
            });
            if hidden {
                parts.remove(index);
            } else {
                index += 1;
            }
        }
        parts.sort_by_key(|&part| self.is_interface(part));
        // The order decides the erasure, so it has to be javac's.
        let classes = parts.partition_point(|&part| !self.is_interface(part));
        parts[classes..].sort_by_cached_key(|part| part.class_id().map(|class| self.precedence(class)));
        if classes <= 1 {
            return Some(Ty::intersection(&parts));
        }
        // A fresh variable has the values of its lower bound at least, and those may be enough.
        let lowered: Types = parts.iter().map(|&part| self.lower_bound(part).unwrap_or(part)).collect();
        if lowered == parts { None } else { self.glb(&lowered) }
    }

    /// The order in which javac lists supertypes: classes first, then the lowest interfaces, and then by name.
    pub(crate) fn precedence(&self, class: ClassId) -> impl Ord + use<> {
        let name = class.binary_name().map(|it| it.replace(['/', '$'], "."));
        (self.class(class).is_interface(), Reverse(self.rank(class, &mut FxHashMap::default())), name)
    }

    /// The length of the longest path from a class up to `Object`.
    fn rank(&self, class: ClassId, ranks: &mut FxHashMap<ClassId, usize>) -> usize {
        if let Some(&rank) = ranks.get(&class) {
            return rank;
        }
        let header = self.header(class);
        let parents = header.supertypes().filter_map(Ty::class_id);
        let above = parents.map(|parent| self.rank(parent, ranks)).max();
        let rank = above.map_or(usize::from(class.erased() != known().object), |rank| rank + 1);
        ranks.insert(class, rank);
        rank
    }
}

struct Lub<'a> {
    cx: &'a Context<'a>,
    /// The pairs being merged. The bound of a pair that comes up again is infinite, and is cut off with `?`.
    merging: Vec<(Ty, Ty)>,
    /// Those of pairs of type arguments. Where several supertypes have one pair, finding it again for each would take
    /// exponential time.
    bounds: FxHashMap<[Ty; 2], Ty>,
}

impl Lub<'_> {
    fn of(&mut self, types: &[Ty]) -> Ty {
        let mut distinct = Types::new();
        for &ty in types {
            if ty.is_error() {
                return ty;
            }
            if ty != Ty::NULL && !distinct.contains(&ty) {
                distinct.push(ty);
            }
        }
        match distinct[..] {
            [] => return Ty::NULL,
            [only] => return only,
            _ => {}
        }
        if let Some(variable) = self.common_variable(&distinct) {
            return variable;
        }
        let elements: Option<Types> = distinct.iter().map(|&ty| self.cx.skip_variables(ty).element()).collect();
        match elements {
            Some(elements) if elements.iter().all(|it| it.is_reference()) => Ty::array(self.of(&elements)),
            Some(elements) if elements.iter().all(|&it| it == elements[0]) => Ty::array(elements[0]),
            _ => self.of_classes(&distinct),
        }
    }

    /// The nearest type variable that bounds all the types.
    fn common_variable(&self, types: &[Ty]) -> Option<Ty> {
        let chain = |ty: Ty| {
            std::iter::successors(Some(ty), |&it| Some(self.cx.upper_bound(it).parts()[0]))
                .take_while(|it| it.is_type_variable())
        };
        chain(types[0]).find(|&variable| types[1..].iter().all(|&ty| chain(ty).any(|it| it == variable)))
    }

    fn of_classes(&mut self, types: &[Ty]) -> Ty {
        let cx = self.cx;
        let mut candidates = self.erased_supertypes(types[0]);
        candidates.retain(|&class| types[1..].iter().all(|&ty| cx.as_super(ty, class).is_some()));
        let is_minimal =
            |class: ClassId| !candidates.iter().any(|&other| other != class && cx.is_subclass(other, class));
        let mut minimal: Vec<ClassId> = candidates.iter().copied().filter(|&class| is_minimal(class)).collect();
        // The order decides the erasure, so it has to be javac's.
        if minimal.len() > 1 {
            minimal.sort_by_cached_key(|&class| cx.precedence(class));
        }
        let parts: Types = (minimal.into_iter())
            .filter_map(|class| types.iter().filter_map(|&ty| cx.as_super(ty, class)).reduce(|a, b| self.merge(a, b)))
            .collect();
        Ty::intersection(&parts)
    }

    fn erased_supertypes(&self, ty: Ty) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for bound in self.cx.concrete_bounds(ty) {
            let above = match *bound.kind() {
                TyKind::Class(it) => self.cx.ancestors(it.class).into_owned().into_vec(),
                _ => vec![known().serializable, known().cloneable, known().object],
            };
            for class in above.into_iter().filter_map(Ty::class_id) {
                if !classes.contains(&class) {
                    classes.push(class);
                }
            }
        }
        classes
    }

    fn of_arguments(&mut self, pair: [Ty; 2], owners: (Ty, Ty)) -> Ty {
        if let Some(&known) = self.bounds.get(&pair) {
            return known;
        }
        self.merging.push(owners);
        let bound = self.of(&pair);
        self.merging.pop();
        self.bounds.insert(pair, bound);
        bound
    }

    /// The least containing parameterization of two types of one class.
    fn merge(&mut self, a: Ty, b: Ty) -> Ty {
        let (Some(first), Some(second)) = (a.as_class(), b.as_class()) else { return a };
        if a == b {
            return a;
        }
        if !a.is_parameterized() || !b.is_parameterized() {
            return first.class.erased();
        }
        let mut args = Types::new();
        for (&x, &y) in first.args.iter().zip(second.args) {
            args.push(if self.cx.relation().contained(y, x, None) {
                x
            } else if self.cx.relation().contained(x, y, None) {
                y
            } else if self.merging.contains(&(a, b)) || self.merging.len() > 8 {
                Ty::UNBOUNDED
            } else {
                let pair = [x.upper_of_wildcard(), y.upper_of_wildcard()];
                Ty::wildcard(BoundKind::Extends, self.of_arguments(pair, (a, b)))
            });
        }
        let outer = first.outer.zip(second.outer).map(|(a, b)| self.merge(a, b));
        Ty::class(first.class, &args, outer)
    }
}

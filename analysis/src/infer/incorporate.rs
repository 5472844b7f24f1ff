//! Incorporation (JLS 18.3): what follows from each pair of bounds.
//!
//! Bounds between two variables are not closed transitively. Every other bound flows along them instead, which finds
//! the same contradictions and keeps a call with hundreds of generic arguments linear.

use super::{BoundSet, Conflict, Failure, Marks, Unchecked};
use crate::Context;
use crate::types::subtyping::{Bound, Side};
use crate::types::{Relation, Ty, known};

/// Expansive inheritance can imply ever larger bounds. Those beyond this many are not followed.
const MOST_BOUNDS_OF_ONE_CONSTRAINT: usize = 20_000;

impl BoundSet {
    pub(super) fn incorporate(&mut self, cx: &Context<'_>, bounds: Vec<Bound>) -> Result<Unchecked, Failure> {
        let mut relation = cx.relation();
        relation.bounds = bounds;
        let mut next = 0;
        while let Some(&bound) = relation.bounds.get(next).filter(|_| next < MOST_BOUNDS_OF_ONE_CONSTRAINT) {
            self.add(cx, bound, &mut relation)?;
            next += 1;
        }
        Ok(relation.unchecked)
    }

    /// Records one bound, and leaves those that it implies in `relation`.
    fn add(&mut self, cx: &Context<'_>, bound: Bound, relation: &mut Relation<'_>) -> Result<(), Failure> {
        let new = (bound.side, self.apply(bound.ty));
        let Some(index) = self.position(bound.variable) else { return Ok(()) };
        let variable = &mut self.variables[index];
        if new.1.as_infer() == Some(bound.variable) || variable.bounds.contains(&new) {
            return Ok(());
        }
        let (earlier, is_capture) = (variable.bounds.len(), variable.is_capture());
        if !is_capture {
            variable.bounds.push(new);
        }
        self.mark(new.1, Marks::LINKED);
        if let Some(other) = self.variable(new.1) {
            // Between two captures neither end is recorded, so the one would bring up the other for ever.
            if !(is_capture && other.is_capture()) {
                let mirrored = Bound { variable: other.id, side: new.0.opposite(), ty: Ty::infer(bound.variable) };
                relation.bounds.push(mirrored);
            }
        }
        // Against the JLS, javac lets nothing flow through a capture to the variables in its wildcard.
        if is_capture {
            return Ok(());
        }
        for position in 0..earlier {
            let old = self.variables[index].bounds[position];
            let links_variables = old.1.as_infer().is_some() && new.1.as_infer().is_some();
            if !links_variables && !self.combine(cx, old, new, relation) {
                let bounds = [old, new].map(|(side, ty)| (side, self.describe(ty)));
                return Err(Failure::Conflict(Conflict { variable: self.variables[index].origin, bounds }));
            }
        }
        Ok(())
    }

    /// JLS 18.3.1.
    fn combine(&mut self, cx: &Context<'_>, a: (Side, Ty), b: (Side, Ty), relation: &mut Relation<'_>) -> bool {
        let (low, high) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        match (low.0, high.0) {
            (Side::Lower, Side::Lower) => true,
            (Side::Equal, Side::Equal) => relation.same(low.1, high.1),
            (Side::Upper, Side::Upper) => agree_on_supertypes(cx, low.1, high.1, relation),
            _ if low.1.has_wildcard_args() && !high.1.is_proper() && !self.is_first_capture(low.1, high.1) => true,
            // The JLS asks for a subtype here. javac lets a raw type pass, with a warning.
            _ => relation.subtype_unchecked(low.1, high.1),
        }
    }

    fn is_first_capture(&mut self, sub: Ty, sup: Ty) -> bool {
        let is_first = !self.captured_pairs.contains(&(sub, sup));
        if is_first {
            self.captured_pairs.push((sub, sup));
        }
        is_first
    }
}

/// Two upper bounds must give the same arguments to any generic class that is above both.
fn agree_on_supertypes(cx: &Context<'_>, a: Ty, b: Ty, relation: &mut Relation<'_>) -> bool {
    if [a, b].iter().any(|ty| ty.as_infer().is_some() || *ty == known().object) {
        return true;
    }
    let supertypes = cx.concrete_bounds(a).into_iter().flat_map(|bound| cx.all_supertypes(bound));
    let shared: Vec<(Ty, Ty)> = supertypes
        .filter(|mine| mine.is_parameterized())
        .filter_map(|mine| Some((mine, cx.as_super(b, mine.class_id()?)?)))
        .collect();
    // Those above another shared class follow from it.
    let is_implied = |ty: Ty| {
        let above =
            |other: Ty| other.class_id().zip(ty.class_id()).is_some_and(|(x, y)| x != y && cx.is_subclass(x, y));
        shared.iter().any(|&(other, _)| above(other))
    };
    shared.iter().filter(|(mine, _)| !is_implied(*mine)).all(|(mine, theirs)| {
        mine.all_args().zip(theirs.all_args()).all(|(x, y)| x.is_wildcard() || y.is_wildcard() || relation.same(x, y))
    })
}

//! Type inference (JLS chapter 18), as far as it is a matter of types alone.
//!
//! A constraint between types is reduced by [`Relation`], the same code that decides subtyping. Constraints on
//! expressions are reduced by [`crate::check`], which knows what an expression is.

mod components;
mod incorporate;
mod parameterization;
mod resolve;
mod result;

pub(crate) use components::components;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Context;
use crate::types::subtyping::{Bound, Side};
use crate::types::{InferId, Mentions, Relation, Ty, Types};

const FEW_VARIABLES: usize = 16;

/// Inference variables and what is known of them. It is always closed under incorporation.
#[derive(Clone, Default)]
pub(crate) struct BoundSet {
    variables: Vec<Variable>,
    /// The position of each variable after the first [`FEW_VARIABLES`], which are quicker to search.
    later_positions: FxHashMap<InferId, usize>,
    /// The subtypings that have captured a wildcard. Deriving one again would capture it as something else.
    captured_pairs: Vec<(Ty, Ty)>,
}

#[derive(Clone)]
struct Variable {
    id: InferId,
    /// The type parameter or the wildcard that it stands for.
    origin: Ty,
    bounds: SmallVec<[(Side, Ty); 4]>,
    instance: Option<Ty>,
    marks: Marks,
}

bitflags::bitflags! {
    /// What resolution must know of a variable beside its bounds.
    #[derive(Clone, Copy)]
    struct Marks: u8 {
        /// It appears in a `throws` clause.
        const THROWN = 1;
        /// It is a type argument of a method reference.
        const OF_REFERENCE = 1 << 1;
        /// It is the result of a call that is an argument of another.
        const NESTED_RESULT = 1 << 2;
        /// Another variable has been one of its bounds.
        const LINKED = 1 << 3;
        /// It must be below the capture of a wildcard that it bounds.
        const CIRCULAR = 1 << 4;
        /// It is the result of a call that has a target.
        const HAS_TARGET = 1 << 5;
    }
}

/// Why a constraint cannot hold.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    /// It is false whatever the variables are.
    False,
    Conflict(Conflict),
}

/// Two bounds of one variable that contradict each other, in terms of type parameters.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conflict {
    pub(crate) variable: Ty,
    pub(crate) bounds: [(Side, Ty); 2],
}

/// Whether a constraint that holds needed an unchecked conversion.
pub(crate) type Unchecked = bool;

impl BoundSet {
    /// JLS 18.1.3: a new variable for each type parameter, with its declared bound.
    pub(crate) fn add_variables(&mut self, cx: &Context<'_>, params: &[Ty], bounds: &[Ty]) -> Types {
        let variables: Types = params.iter().map(|&param| self.add_variable(cx, param)).collect();
        let mut declared = Vec::new();
        for (variable, bound) in variables.iter().filter_map(|it| it.as_infer()).zip(bounds) {
            let bound = bound.substitute(params, &variables);
            declared.extend(bound.parts().iter().map(|&ty| Bound { variable, side: Side::Upper, ty }));
        }
        // Contradictory bounds are reported where they are declared.
        let _ = self.incorporate(cx, declared);
        variables
    }

    fn add_variable(&mut self, cx: &Context<'_>, origin: Ty) -> Ty {
        let id = InferId(cx.next_infer.replace(cx.next_infer.get() + 1));
        self.push(Variable { id, origin, bounds: SmallVec::new(), instance: None, marks: Marks::empty() });
        Ty::infer(id)
    }

    fn push(&mut self, variable: Variable) {
        if self.variables.len() >= FEW_VARIABLES {
            self.later_positions.entry(variable.id).or_insert(self.variables.len());
        }
        self.variables.push(variable);
    }

    /// Adds the bounds under which a relation between types holds.
    pub(crate) fn require(
        &mut self,
        cx: &Context<'_>,
        constraint: impl FnOnce(&mut Relation<'_>) -> bool,
    ) -> Result<Unchecked, Failure> {
        let mut relation = cx.relation();
        if !constraint(&mut relation) {
            return Err(Failure::False);
        }
        Ok(self.incorporate(cx, relation.bounds)? | relation.unchecked)
    }

    /// Takes in the variables of a nested invocation, which so far have nothing to do with these.
    pub(crate) fn absorb(&mut self, nested: Self) {
        nested.variables.into_iter().for_each(|variable| self.push(variable));
        self.captured_pairs.extend(nested.captured_pairs);
    }

    pub(crate) fn absorb_reference(&mut self, mut referenced: Self) {
        referenced.variables.iter_mut().for_each(|it| it.marks |= Marks::OF_REFERENCE);
        self.absorb(referenced);
    }

    /// Does nothing unless the type is a variable.
    fn mark(&mut self, ty: Ty, marks: Marks) {
        if let Some(index) = ty.as_infer().and_then(|id| self.position(id)) {
            self.variables[index].marks |= marks;
        }
    }

    pub(crate) fn mark_thrown(&mut self, thrown: &[Ty]) {
        for id in thrown.iter().filter_map(|ty| ty.as_infer()) {
            self.variables.iter_mut().filter(|it| it.id == id).for_each(|it| it.marks |= Marks::THROWN);
        }
    }

    /// The type with each variable that has been resolved replaced by its instantiation.
    pub(crate) fn apply(&self, ty: Ty) -> Ty {
        ty.map(Mentions::INFER, &mut |variable| self.variable(variable).and_then(|it| it.instance).unwrap_or(variable))
    }

    /// The type as a message should show it, with type parameters in place of open variables.
    pub(crate) fn describe(&self, ty: Ty) -> Ty {
        self.apply(ty).map(Mentions::INFER, &mut |variable| self.variable(variable).map_or(variable, |it| it.origin))
    }

    /// Gives up after a failure: whatever is still open becomes the error type.
    pub(crate) fn abandon(&mut self) {
        for variable in self.variables.iter_mut().filter(|it| it.instance.is_none()) {
            variable.instance = Some(Ty::ERROR);
            variable.bounds.clear();
        }
    }

    fn variable(&self, ty: Ty) -> Option<&Variable> {
        Some(&self.variables[self.position(ty.as_infer()?)?])
    }

    fn position(&self, id: InferId) -> Option<usize> {
        let early = self.variables.iter().take(FEW_VARIABLES).position(|it| it.id == id);
        early.or_else(|| self.later_positions.get(&id).copied())
    }
}

impl Variable {
    /// Whether it stands for the capture of a wildcard. It then has the wildcard's bounds, and takes no others.
    fn is_capture(&self) -> bool {
        self.origin.is_wildcard()
    }

    fn bounds_on(&self, side: Side) -> impl Iterator<Item = Ty> {
        self.bounds.iter().filter(move |bound| bound.0 == side).map(|bound| bound.1)
    }

    fn proper_bounds_on(&self, side: Side) -> Types {
        self.bounds_on(side).filter(|ty| ty.is_proper()).collect()
    }
}

impl Ty {
    /// Adds the inference variables that this type mentions to a set.
    pub(crate) fn collect_variables(self, variables: &mut Types) {
        self.any(Mentions::INFER, &mut |variable| {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
            false
        });
    }
}

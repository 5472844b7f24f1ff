//! Resolution (JLS 18.4): choosing a type for each variable.

use smallvec::SmallVec;

use super::{BoundSet, Conflict, FEW_VARIABLES, Failure, Marks, Variable, components};
use crate::Context;
use crate::types::subtyping::{Bound, Side};
use crate::types::{Mentions, Ty, Types, known};

/// How far a round of resolution may go. Where the JLS picks for all variables at once, javac lets the better
/// informed go first, and their choices then inform the rest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Equal,
    Lower,
    Any,
}

/// What becomes of the variables that stand for captures.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Captures {
    Fresh,
    UpperBound,
}

type Choices = SmallVec<[(usize, Ty); 4]>;

impl BoundSet {
    pub(crate) fn resolve_all(&mut self, cx: &Context<'_>) -> Result<(), Failure> {
        self.resolve_from(cx, (0..self.variables.len()).collect())
    }

    /// JLS 18.5.1: a method is applicable only if its variables can be resolved. Most bound sets plainly can be. Any other
    /// is resolved on a copy, which this gives.
    pub(crate) fn check_solvable(&self, cx: &Context<'_>) -> Result<Option<Self>, Failure> {
        let is_in_doubt = |variable: &Variable| {
            let mut upper =
                variable.bounds_on(Side::Upper).filter(|&it| it != known().object && it.as_infer().is_none());
            let Some(first) = upper.next().filter(|_| variable.instance.is_none()) else { return false };
            let is_loose = |lower: Ty| cx.is_raw(lower) || self.variable(lower).is_some_and(Variable::is_capture);
            !first.is_proper() || upper.next().is_some() || variable.bounds_on(Side::Lower).any(is_loose)
        };
        if !self.variables.iter().any(is_in_doubt) {
            return Ok(None);
        }
        let mut copy = self.clone();
        copy.resolve_all(cx).map(|()| Some(copy))
    }

    /// Resolves these variables, and those that they depend on.
    pub(crate) fn resolve(&mut self, cx: &Context<'_>, variables: &[Ty]) -> Result<(), Failure> {
        self.resolve_from(cx, self.positions(variables))
    }

    /// The open variables on whose resolution that of these depends, themselves included.
    pub(crate) fn dependencies_of(&self, variables: &[Ty]) -> Types {
        let reached = self.components_from(self.positions(variables)).into_iter().flatten();
        reached.map(|index| Ty::infer(self.variables[index].id)).collect()
    }

    fn resolve_from(&mut self, cx: &Context<'_>, roots: Vec<usize>) -> Result<(), Failure> {
        let components = self.components_from(roots);
        if components.len() > FEW_VARIABLES {
            self.resolve_in_layers(cx, &components);
        }
        for component in components {
            if component.iter().any(|&index| self.variables[index].instance.is_none()) {
                self.resolve_component(cx, &component)?;
            }
        }
        Ok(())
    }

    /// Each instantiation goes over all bounds, which is slow for a call with thousands of generic arguments. So the
    /// components that do not depend on each other are instantiated together, for as long as that succeeds.
    fn resolve_in_layers(&mut self, cx: &Context<'_>, components: &[Vec<usize>]) {
        let edges = self.dependency_edges();
        let mut layer_of: Vec<Option<usize>> = vec![None; edges.len()];
        let mut layers: Vec<Vec<usize>> = Vec::new();
        for component in components {
            let needed = component.iter().flat_map(|&index| &edges[index]).filter_map(|&other| layer_of[other]);
            let layer = needed.max().map_or(0, |below| below + 1);
            component.iter().for_each(|&index| layer_of[index] = Some(layer));
            layers.resize_with(layers.len().max(layer + 1), Vec::new);
            layers[layer].extend(component);
        }
        for layer in layers {
            let before = self.clone();
            if self.resolve_by_bounds(cx, &layer, Captures::Fresh).is_err() {
                *self = before;
                return;
            }
        }
    }

    fn positions(&self, variables: &[Ty]) -> Vec<usize> {
        variables.iter().filter_map(|ty| self.position(ty.as_infer()?)).collect()
    }

    fn components_from(&self, mut roots: Vec<usize>) -> Vec<Vec<usize>> {
        roots.retain(|&root| self.variables[root].instance.is_none());
        if roots.is_empty() {
            return Vec::new();
        }
        let edges = self.dependency_edges();
        components(edges.len(), roots, |index| edges[index].iter().copied())
    }

    /// For each variable, the positions of those that it directly depends on.
    fn dependency_edges(&self) -> Vec<SmallVec<[usize; 4]>> {
        let mut edges = vec![SmallVec::<[usize; 4]>::new(); self.variables.len()];
        for (index, variable) in self.variables.iter().enumerate().filter(|(_, it)| it.instance.is_none()) {
            for (_, bound) in &variable.bounds {
                bound.any(Mentions::INFER, &mut |mentioned| {
                    if let Some(other) = mentioned.as_infer().and_then(|id| self.position(id)) {
                        edges[index].push(other);
                        // What mentions a capture decides whether it can be one.
                        if self.variables[other].is_capture() {
                            edges[other].push(index);
                        }
                    }
                    false
                });
            }
        }
        edges
    }

    fn resolve_component(&mut self, cx: &Context<'_>, component: &[usize]) -> Result<(), Failure> {
        // A lone variable that is equal to a type has been checked against all its bounds already.
        let is_certain = |&index: &usize| self.variables[index].bounds_on(Side::Equal).any(Ty::is_proper);
        let before = (!component.iter().all(is_certain)).then(|| self.clone());
        let Err(failure) = self.resolve_by_bounds(cx, component, Captures::Fresh) else { return Ok(()) };
        *self = before.ok_or(failure)?;
        // Against the JLS, javac lets a capture be its upper bound where a fresh variable will not do.
        let captures: Vec<usize> =
            component.iter().copied().filter(|&index| self.variables[index].is_capture()).collect();
        if !captures.is_empty() {
            let before = self.clone();
            let Err(failure) = self.resolve_by_bounds(cx, component, Captures::UpperBound) else { return Ok(()) };
            *self = before;
            let outcome = self.resolve_by_bounds(cx, &captures, Captures::UpperBound);
            return outcome.and_then(|()| self.resolve_by_fresh_variables(cx, component)).map_err(|_| failure);
        }
        self.resolve_by_fresh_variables(cx, component)
    }

    fn resolve_by_bounds(&mut self, cx: &Context<'_>, component: &[usize], captures: Captures) -> Result<(), Failure> {
        while component.iter().any(|&index| self.variables[index].instance.is_none()) {
            let mut choices = Choices::new();
            for evidence in [Evidence::Equal, Evidence::Lower, Evidence::Any] {
                for &index in component.iter().filter(|&&index| self.variables[index].instance.is_none()) {
                    choices.extend(self.variables[index].choose(cx, evidence, captures)?.map(|ty| (index, ty)));
                }
                if evidence != Evidence::Equal {
                    self.prefer_bounds_of_captures(component, &mut choices);
                }
                if !choices.is_empty() {
                    break;
                }
            }
            if choices.is_empty() {
                return self.resolve_by_fresh_variables(cx, component);
            }
            self.instantiate(cx, &choices)?;
        }
        Ok(())
    }

    /// A capture can be made once its wildcard is known, and the other variables must then allow for it.
    fn prefer_bounds_of_captures(&self, component: &[usize], choices: &mut Choices) {
        let mut needed = Types::new();
        for variable in component.iter().map(|&index| &self.variables[index]) {
            if variable.is_capture() && variable.instance.is_none() {
                variable.bounds.iter().for_each(|(_, bound)| bound.collect_variables(&mut needed));
            }
        }
        let needed = self.positions(&needed);
        if choices.iter().any(|(index, _)| needed.contains(index)) {
            choices.retain(|(index, _)| needed.contains(index));
        }
    }

    /// The second attempt: a variable whose bounds refer back to it becomes a fresh type variable with those bounds.
    fn resolve_by_fresh_variables(&mut self, cx: &Context<'_>, component: &[usize]) -> Result<(), Failure> {
        let mut choices = Choices::new();
        for &index in component.iter().filter(|&&index| self.variables[index].instance.is_none()) {
            let variable = &self.variables[index];
            let upper: Types = variable.bounds_on(Side::Upper).collect();
            variable.require_one_class(cx)?;
            let is_recursive = upper.iter().any(|bound| !bound.is_proper());
            choices.push((
                index,
                if is_recursive { cx.fresh_variable(variable.origin) } else { variable.glb_as_instance(cx, &upper)? },
            ));
        }
        let chosen = |variable: Ty| {
            let choice = choices.iter().find(|(index, _)| variable.as_infer() == Some(self.variables[*index].id));
            choice.map_or(known().object, |&(_, ty)| ty)
        };
        let order = self.in_order_of_completion(&choices);
        for &(index, fresh) in
            order.iter().filter(|it| self.variables[it.0].bounds_on(Side::Upper).any(|it| !it.is_proper()))
        {
            cx.set_bounds(
                fresh,
                self.variables[index].glb(cx, &self.variables[index].proper_bounds_on(Side::Upper))?,
                None,
            );
        }
        for &(index, fresh) in &order {
            let variable = &self.variables[index];
            if variable.bounds_on(Side::Upper).any(|bound| !bound.is_proper()) {
                let upper: Types =
                    variable.bounds_on(Side::Upper).map(|it| it.map(Mentions::INFER, &mut &chosen)).collect();
                let lower = variable.bounds_on(Side::Lower).next().filter(|_| variable.is_capture());
                cx.set_bounds(fresh, variable.glb(cx, &upper)?, lower.map(|it| it.map(Mentions::INFER, &mut &chosen)));
            }
        }
        self.instantiate(cx, &choices)
    }

    /// A variable that is bounded by another may need that one's bounds. javac starts with the proper ones, and then
    /// completes the last variable's first. Those of a method reference come after that, and so do the results of nested
    /// calls with what is below them, if they add no proper bound and the others
    /// are not bounded by each other.
    fn in_order_of_completion(&self, choices: &Choices) -> Choices {
        let variable = |choice: &(usize, Ty)| &self.variables[choice.0];
        let is_result = |it: &Variable| it.marks.contains(Marks::NESTED_RESULT);
        let is_below_result =
            |it: &Variable| it.bounds_on(Side::Upper).filter_map(|ty| self.variable(ty)).any(is_result);
        let (mut results, mut others): (Choices, Choices) =
            choices.iter().copied().partition(|it| is_result(variable(it)) || is_below_result(variable(it)));
        let known_bounds: Types = others.iter().flat_map(|it| variable(it).bounds_on(Side::Upper)).collect();
        let mut proper = results.iter().flat_map(|it| variable(it).proper_bounds_on(Side::Upper));
        let results_wait = proper.all(|it| it == known().object || known_bounds.contains(&it))
            && known_bounds.iter().all(|it| it.as_infer().is_none());
        if !results_wait {
            others.clone_from(choices);
        }
        others.reverse();
        others.sort_by_key(|it| variable(it).marks.contains(Marks::OF_REFERENCE));
        if results_wait {
            results.sort_by_key(|it| !is_result(variable(it)));
            others.extend(results);
        }
        others
    }

    /// Fixes the variables, and checks every bound that this makes more definite.
    fn instantiate(&mut self, cx: &Context<'_>, choices: &[(usize, Ty)]) -> Result<(), Failure> {
        let mut again = Vec::new();
        for &(index, ty) in choices {
            let variable = &mut self.variables[index];
            variable.instance = Some(ty);
            again.push(Bound { variable: variable.id, side: Side::Equal, ty });
        }
        for index in 0..self.variables.len() {
            let (variable, mut bounds) = (self.variables[index].id, std::mem::take(&mut self.variables[index].bounds));
            let is_capture = self.variables[index].is_capture();
            bounds.retain(|(side, bound)| {
                let ty = self.apply(*bound);
                let is_same = std::mem::replace(bound, ty) == ty;
                if !is_same && !is_capture {
                    again.push(Bound { variable, side: *side, ty });
                }
                is_same || is_capture
            });
            self.variables[index].bounds = bounds;
        }
        self.incorporate(cx, again).map(drop)
    }
}

impl Variable {
    fn choose(&self, cx: &Context<'_>, evidence: Evidence, captures: Captures) -> Result<Option<Ty>, Failure> {
        if self.is_capture() {
            let is_another = &mut |variable: Ty| variable.as_infer() != Some(self.id);
            let is_ready = !self.bounds.iter().any(|(_, bound)| bound.any(Mentions::INFER, is_another));
            let choice = || match captures {
                Captures::Fresh => Ok(self.capture(cx)),
                Captures::UpperBound => {
                    self.glb(cx, &[&[known().object], &self.proper_bounds_on(Side::Upper)[..]].concat())
                }
            };
            return is_ready.then(choice).transpose();
        }
        if let Some(equal) = self.bounds_on(Side::Equal).find(|ty| ty.is_proper()) {
            return Ok(Some(equal));
        }
        if evidence == Evidence::Equal {
            return Ok(None);
        }
        let lower = self.proper_bounds_on(Side::Lower);
        if !lower.is_empty() {
            return Ok(Some(cx.lub(&lower)));
        }
        let upper = self.proper_bounds_on(Side::Upper);
        if evidence == Evidence::Lower || upper.is_empty() {
            return Ok(None);
        }
        if self.marks.contains(Marks::THROWN)
            && upper.iter().all(|&bound| cx.is_subtype(known().runtime_exception, bound))
        {
            return Ok(Some(known().runtime_exception));
        }
        // A variable that is both above and below a capture is, to javac, below all its bounds whatever they are.
        if self.marks.contains(Marks::CIRCULAR) && cx.glb(&upper).is_none() {
            let fresh = cx.fresh_variable(self.origin);
            cx.set_bounds(fresh, Ty::intersection(&upper), None);
            return Ok(Some(fresh));
        }
        self.require_one_class(cx)?;
        self.glb_as_instance(cx, &upper).map(Some)
    }

    /// To javac, an intersection is not below the capture of `? super T` merely for being below `T`. In the plainest
    /// case it is left to the argument that has the capture to fail, since that is what javac reports.
    fn glb_as_instance(&self, cx: &Context<'_>, upper: &[Ty]) -> Result<Ty, Failure> {
        let glb = self.glb(cx, upper)?;
        let is_lost = |bound: &Ty| cx.lower_bound(*bound).is_some() && !glb.parts().contains(bound);
        let is_plain = !self.marks.contains(Marks::HAS_TARGET) && self.bounds_on(Side::Upper).all(Ty::is_proper);
        if glb.parts().len() > 1 && upper.iter().any(is_lost) && !is_plain {
            Err(self.conflict_of(cx, upper))
        } else {
            Ok(glb)
        }
    }

    /// javac does not mind if the wildcard contradicts the bound of its type parameter.
    fn capture(&self, cx: &Context<'_>) -> Ty {
        let fresh = cx.fresh_variable(self.origin);
        let bounds_on = |side| self.bounds_on(side).map(|bound| bound.map(Mentions::INFER, &mut |_| fresh));
        let upper: Types = bounds_on(Side::Upper).collect();
        cx.set_bounds(fresh, cx.glb(&upper).unwrap_or_else(|| Ty::intersection(&upper)), bounds_on(Side::Lower).next());
        fresh
    }

    fn glb(&self, cx: &Context<'_>, upper: &[Ty]) -> Result<Ty, Failure> {
        // An array type has no subtypes but arrays, so it cannot be a part of an intersection.
        let is_possible = |glb: &Ty| glb.parts().len() == 1 || glb.parts().iter().all(|it| it.element().is_none());
        cx.glb(upper).filter(is_possible).ok_or_else(|| self.conflict_of(cx, upper))
    }

    /// To javac, a parameterized class and a raw subclass of it are two classes, unless the parameterized one is proper
    /// and came first, or the bounds have also been passed to and from another variable.
    fn require_one_class(&self, cx: &Context<'_>) -> Result<(), Failure> {
        let upper: Types = self.bounds_on(Side::Upper).collect();
        let has_raw_subclass = |(index, &bound): (usize, &Ty)| {
            let rivals = if bound.is_proper() { &upper[..index] } else { &upper };
            rivals.iter().any(|&it| is_raw_subclass(cx, it, bound))
        };
        if !self.marks.contains(Marks::LINKED) && upper.iter().enumerate().any(has_raw_subclass) {
            return Err(self.conflict_of(cx, &upper));
        }
        Ok(())
    }

    fn conflict_of(&self, cx: &Context<'_>, upper: &[Ty]) -> Failure {
        let mut parts: Types = upper.iter().copied().filter(|&ty| ty != known().object).collect();
        parts.sort_by_key(|&ty| cx.is_interface(ty));
        let bounds =
            [parts.first().copied(), parts.get(1).copied()].map(|ty| (Side::Upper, ty.unwrap_or(known().object)));
        Failure::Conflict(Conflict { variable: self.origin, bounds })
    }
}

/// Whether `ty` is below the raw form of a parameterized type that is no interface.
fn is_raw_subclass(cx: &Context<'_>, ty: Ty, parameterized: Ty) -> bool {
    let Some(class) = parameterized.class_id().filter(|_| parameterized.is_parameterized()) else { return false };
    ty.class_id() != Some(class)
        && !cx.is_interface(parameterized)
        && cx.as_super(ty, class).is_some_and(|it| cx.is_raw(it))
}

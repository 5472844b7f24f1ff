//! Inferring the arguments of a functional interface (JLS 18.5.3) and of a record pattern (JLS 18.5.5).

use super::BoundSet;
use crate::Context;
use crate::types::subtyping::Side;
use crate::types::{ClassId, Mentions, Relation, Ty, TyKind, Types, known};

impl Context<'_> {
    /// The parameterization of `target` that a lambda with these parameter types implements, if there is one.
    pub(crate) fn interface_for_parameters(&self, target: Ty, params: &[Ty]) -> Option<Ty> {
        if let TyKind::Intersection(parts) = *target.kind() {
            let each = |&part: &Ty| {
                if self.function_type(part).is_ok() { self.interface_for_parameters(part, params) } else { Some(part) }
            };
            return Some(Ty::intersection(&parts.iter().map(each).collect::<Option<Types>>()?));
        }
        let Some(it) = target.as_class().filter(|_| target.has_wildcard_args()) else {
            return Some(self.without_wildcards(target));
        };
        let mut bounds = BoundSet::default();
        let variables = bounds.add_variables(self, &self.class(it.class).type_params, &[]);
        let function = self.function_type(Ty::class(it.class, &variables, None)).ok()?.ty;
        let agree = |relation: &mut Relation<'_>| {
            function.params.len() == params.len()
                && function.params.iter().zip(params).all(|(&a, &b)| relation.same(a, b))
        };
        bounds.require(self, agree).ok()?;
        let chosen = |variable: Ty| bounds.variable(variable)?.bounds_on(Side::Equal).next();
        let args: Types =
            variables.iter().zip(it.args).map(|(&variable, &arg)| chosen(variable).unwrap_or(arg)).collect();
        let interface = Ty::class(it.class, &args, None);
        let ground = self.without_wildcards(interface);
        let is_well_formed = |ty: Ty| !ty.is_proper() || self.first_argument_out_of_bounds(ty).is_none();
        (is_well_formed(interface) && is_well_formed(ground)).then_some(ground)
    }

    /// The type of a pattern that names a generic record without arguments, and is matched against `matched`.
    pub(crate) fn record_pattern_type(&self, record: ClassId, matched: Ty) -> Option<Ty> {
        let mut bounds = BoundSet::default();
        let variables = bounds.add_variables(self, &self.class(record).type_params, &self.header(record).bounds);
        let pattern = Ty::class(record, &variables, None);
        for known_type in self.concrete_bounds(matched) {
            let Some(class) = known_type.class_id().filter(|_| known_type.is_parameterized()) else { continue };
            let Some(supertype) = self.as_super(pattern, class).filter(|it| it.is_parameterized()) else { continue };
            let open = self.reopen_captures(known_type, &mut bounds)?;
            bounds.require(self, |relation| relation.same(open, supertype)).ok()?;
        }
        Some(self.upward_projection(bounds.resolve_generally(self, pattern)?))
    }

    /// The type with a variable for each wildcard, captured or not, since any type within its bounds may be met.
    fn reopen_captures(&self, ty: Ty, bounds: &mut BoundSet) -> Option<Ty> {
        let it = self.capture(ty).as_class()?;
        let params = &self.class(it.class).type_params;
        let is_captured = |arg: Ty| matches!(arg.kind(), TyKind::Capture(_));
        let args: Types = (it.args.iter().zip(params))
            .map(|(&arg, &param)| if is_captured(arg) { bounds.add_variable(self, param) } else { arg })
            .collect();
        for (&captured, &variable) in it.args.iter().zip(&args).filter(|(arg, _)| is_captured(**arg)) {
            let reopen = |bound: Ty| {
                bound
                    .map(Mentions::CAPTURE, &mut |ty| it.args.iter().position(|&it| it == ty).map_or(ty, |at| args[at]))
            };
            let (upper, lower) = (reopen(self.upper_bound(captured)), self.lower_bound(captured).map(reopen));
            let is_between = |relation: &mut Relation<'_>| {
                relation.subtype(variable, upper) && lower.is_none_or(|lower| relation.subtype(lower, variable))
            };
            bounds.require(self, is_between).ok()?;
        }
        Some(Ty::class(it.class, &args, it.outer))
    }
}

impl BoundSet {
    /// Resolves `ty` without narrowing: a variable that is not equal to a type becomes a fresh type variable.
    fn resolve_generally(&mut self, cx: &Context<'_>, ty: Ty) -> Option<Ty> {
        for index in 0..self.variables.len() {
            let variable = &self.variables[index];
            let equal = variable.bounds_on(Side::Equal).map(|ty| self.apply(ty)).find(|ty| ty.is_proper());
            self.variables[index].instance = equal;
        }
        let open: Vec<usize> =
            (0..self.variables.len()).filter(|&index| self.variables[index].instance.is_none()).collect();
        for &index in &open {
            self.variables[index].instance = Some(cx.fresh_variable(Ty::UNBOUNDED));
        }
        for variable in open.iter().map(|&index| &self.variables[index]) {
            let on = |side| variable.bounds_on(side).filter(|ty| ty.as_infer().is_none()).map(|ty| self.apply(ty));
            let upper: Types = on(Side::Upper).chain([known().object]).collect();
            let lower: Types = on(Side::Lower).collect();
            cx.set_bounds(variable.instance?, cx.glb(&upper)?, (!lower.is_empty()).then(|| cx.lub(&lower)));
        }
        Some(self.apply(ty))
    }
}

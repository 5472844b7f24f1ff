//! The most specific method (JLS 15.12.2.5, 18.5.4).

use super::{Arguments, Instance, Mode, Overloads, Values};
use crate::body::ExprKind;
use crate::check::pending::Pending;
use crate::flags::Flags;
use crate::infer::BoundSet;
use crate::names::Candidate;
use crate::types::{MethodType, Ty, Types};

impl<'a> Overloads<'_, 'a> {
    /// The winner's index and, if it stands for several abstract methods, the exceptions that they all allow. The
    /// error has two that are equally good.
    pub(super) fn most_specific(
        self,
        rivals: &[&Candidate<'a>],
        args: Arguments<'_, 'a>,
        mode: Mode,
    ) -> Result<(usize, Option<Types>), [usize; 2]> {
        let beats = |a: usize, b: usize| self.is_more_specific(&rivals[a].ty, &rivals[b].ty, args.values, mode);
        let mut maximal: Vec<usize> = Vec::new();
        for index in 0..rivals.len() {
            if !maximal.iter().any(|&other| beats(other, index) && !beats(index, other)) {
                maximal.retain(|&other| !beats(index, other) || beats(other, index));
                maximal.push(index);
            }
        }
        let &[first, _, ..] = &maximal[..] else { return Ok((maximal[0], None)) };
        // javac meets the methods of a class from last to first, and goes on with the second that it meets.
        let mut met = maximal.clone();
        met.chunk_by_mut(|&a, &b| rivals[a].method.id.class == rivals[b].method.id.class).for_each(<[usize]>::reverse);
        // It meets interfaces after classes, in an order of its own.
        let interface =
            |&index: &usize| Some(rivals[index].method.id.class).filter(|&it| self.cx.class(it).is_interface());
        met.sort_by_cached_key(|index| interface(index).map(|it| self.cx.precedence(it)));
        met.swap(0, 1);
        let ambiguous = [met[0], met[1]];
        let erasure = |index: usize| self.cx.erased_params(&rivals[index].method.ty);
        let are_equivalent = |a: usize, b: usize| self.cx.are_override_equivalent(&rivals[a].ty, &rivals[b].ty);
        if !maximal.iter().any(|&a| maximal.iter().all(|&b| are_equivalent(a, b))) {
            return Err(ambiguous);
        }
        let is_concrete = |index: &usize| !rivals[*index].method.flags.intersects(Flags::ABSTRACT | Flags::DEFAULT);
        match maximal.iter().copied().filter(is_concrete).collect::<Vec<_>>()[..] {
            [only] => Ok((only, None)),
            // Unlike the JLS, javac wants abstract methods to have been declared with the same erasure.
            [] if maximal.iter().all(|&index| erasure(index) == erasure(first)) => {
                let types: Vec<MethodType> = met.iter().map(|&index| rivals[index].ty.clone()).collect();
                self.cx.merge_abstract(&types).map(|(index, merged)| (met[index], Some(merged.throws))).ok_or(ambiguous)
            }
            _ => Err(ambiguous),
        }
    }

    fn is_more_specific(self, first: &MethodType, second: &MethodType, values: Values<'_, 'a>, mode: Mode) -> bool {
        let (params, mut bounds) = match second.is_generic().then(|| Instance::inferred(self.cx, second)) {
            Some(instance) => (instance.ty.params, instance.bounds),
            None => (second.params.clone(), BoundSet::default()),
        };
        let own = self.cx.params_with_true_bounds(first);
        (0..values.len().max(own.len()).max(params.len())).all(|index| {
            let (mine, theirs) = (mode.parameter(&own, index), mode.parameter(&params, index));
            match values {
                Values::Written(values)
                    if let Some(value) =
                        values.get(index).filter(|it| !matches!(it, Pending::Done(_) | Pending::Call(_)))
                        && self.are_unrelated_functions(mine, theirs)
                        && self.is_pertinent(value, theirs) =>
                {
                    self.is_better_function(&mut bounds, mine, theirs, value)
                }
                _ => self.is_below(&mut bounds, mine, theirs),
            }
        })
    }

    fn is_below(self, bounds: &mut BoundSet, mine: Ty, theirs: Ty) -> bool {
        bounds.require(self.cx, |it| it.subtype_without_capture(mine, theirs)).is_ok_and(|is_unchecked| !is_unchecked)
    }

    fn are_unrelated_functions(self, a: Ty, b: Ty) -> bool {
        let is_under = |x: Ty, y: Ty| y.class_id().is_some_and(|class| self.cx.as_super(x, class).is_some());
        self.cx.function_type(a).is_ok() && self.cx.function_type(b).is_ok() && !is_under(a, b) && !is_under(b, a)
    }

    /// Whether functional interface `mine` suits a lambda or method reference better than `theirs`.
    fn is_better_function(self, bounds: &mut BoundSet, mine: Ty, theirs: Ty, value: &Pending<'a>) -> bool {
        let cx = self.cx;
        let function = |ty: Ty| cx.function_type(cx.without_wildcards(ty)).ok().map(|it| it.ty);
        let (Some(captured), Some(plain), Some(other)) = (function(cx.capture(mine)), function(mine), function(theirs))
        else {
            return false;
        };
        if other.type_params.len() != plain.type_params.len() || other.params.len() != plain.params.len() {
            return false;
        }
        let their_bounds = other.map(|it| it.substitute(&other.type_params, &plain.type_params)).bounds;
        let other = other.instantiate(&plain.type_params);
        let pairs = plain.params.iter().zip(&other.params).chain([(&plain.result, &other.result)]);
        let is_entangled = |(mine, theirs): (&Ty, &Ty)| {
            !theirs.is_proper() && [mine, theirs].iter().any(|it| it.mentions_any(&plain.type_params))
        };
        if pairs.chain(plain.bounds.iter().zip(&their_bounds)).any(is_entangled) {
            return false;
        }
        if bounds.require(cx, |it| plain.bounds.iter().zip(&their_bounds).all(|(&a, &b)| it.same(a, b))).is_err() {
            return false;
        }
        let parameters_agree = bounds.require(cx, |it| {
            (other.params.iter().zip(&captured.params).zip(&plain.params))
                .all(|((&theirs, &captured), &plain)| it.subtype(theirs, captured) && it.same(plain, theirs))
        });
        // javac does not look into a switch.
        let is_switch = matches!(self.body[self.body.unwrapped(value.id())].kind, ExprKind::Switch(_));
        parameters_agree.is_ok()
            && !is_switch
            && value.all_results(&mut |value| self.is_better_result(bounds, captured.result, other.result, value))
    }

    fn is_better_result(self, bounds: &mut BoundSet, mine: Ty, theirs: Ty, function: &Pending<'a>) -> bool {
        let differ_in_kind = mine.is_primitive() != theirs.is_primitive();
        match function {
            Pending::Done(_) | Pending::Call(_) | Pending::Choice(..) => false,
            _ if theirs == Ty::VOID => true,
            _ if mine == Ty::VOID => false,
            Pending::MethodRef(reference) if differ_in_kind => {
                reference.exact_result().is_some_and(Ty::is_primitive) == mine.is_primitive()
            }
            Pending::Lambda(lambda) if let Some(results) = lambda.results().filter(|it| !it.is_empty()) => {
                let is_primitive =
                    |result: &Pending<'a>| matches!(*result, Pending::Done(id) if self.body[id].ty.is_primitive());
                if self.are_unrelated_functions(mine, theirs) {
                    results.iter().all(|result| self.is_better_function(bounds, mine, theirs, result))
                } else if differ_in_kind {
                    results.iter().all(|result| is_primitive(result) == mine.is_primitive())
                } else {
                    self.is_below(bounds, mine, theirs)
                }
            }
            _ => self.is_below(bounds, mine, theirs),
        }
    }
}

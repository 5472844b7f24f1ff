//! Choosing a method or a constructor (JLS 15.12.2). This only asks questions: the arguments stay pending.

mod applicability;
mod failure;
mod reference;
mod specificity;
mod unfinished;

use smallvec::SmallVec;

pub(super) use failure::{Attempt, Unresolved};
pub(super) use reference::Referenced;

use super::Checker;
use super::pending::Pending;
use crate::body::Body;
use crate::flags::Flags;
use crate::infer::BoundSet;
use crate::name::Name;
use crate::names::{Access, Candidate, Candidates};
use crate::symbols::Method;
use crate::types::{ClassId, MethodType, Phase, Ty, Types};
use crate::{Context, Reporter};

#[derive(Clone, Copy)]
pub(super) struct Overloads<'r, 'a> {
    cx: &'a Reporter<'a>,
    body: &'r Body,
}

#[derive(Clone, Copy)]
pub(super) struct Arguments<'r, 'a> {
    /// Where the call stands.
    pub(super) access: Access<'a>,
    pub(super) type_args: &'r [Ty],
    pub(super) values: Values<'r, 'a>,
}

#[derive(Clone, Copy)]
pub(super) enum Values<'r, 'a> {
    Written(&'r [Pending<'a>]),
    /// The parameter types of the function that a method reference implements.
    Types(&'r [Ty]),
}

/// The three phases of JLS 15.12.2.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Strict,
    Loose,
    VariableArity,
}

pub(super) struct Chosen<'a> {
    pub(super) method: &'a Method,
    /// Its type as a member, which may be generic.
    pub(super) declared: MethodType,
    /// Present if it is generic. Most methods are not, and a choice is moved several times.
    pub(super) instance: Option<Box<Instance>>,
    pub(super) mode: Mode,
    pub(super) is_unchecked: bool,
    /// Whether both static and instance methods were applicable.
    is_among_mixed: bool,
}

/// A generic method with its type arguments: those written, or else inference variables.
pub(super) struct Instance {
    pub(super) type_args: Types,
    pub(super) ty: MethodType,
    pub(super) bounds: BoundSet,
}

impl Values<'_, '_> {
    pub(super) fn len(self) -> usize {
        match self {
            Self::Written(values) => values.len(),
            Self::Types(types) => types.len(),
        }
    }
}

impl Mode {
    pub(super) fn phase(self) -> Phase {
        if self == Self::Strict { Phase::Strict } else { Phase::Loose }
    }

    /// The type that the argument at `index` is passed as.
    pub(super) fn parameter(self, params: &[Ty], index: usize) -> Ty {
        match params.split_last() {
            Some((last, fixed)) if self == Self::VariableArity && index >= fixed.len() => {
                last.element().unwrap_or(Ty::ERROR)
            }
            _ => params[index],
        }
    }

    /// For a call that is being typed, a candidate may have been cut down to its first parameters.
    fn allows_arity(self, candidate: &Candidate<'_>, count: usize) -> bool {
        let params = candidate.ty.params.len();
        match self {
            Self::VariableArity => {
                takes_as_variable_arity(candidate.method, count) && params == candidate.method.ty.params.len()
            }
            Self::Strict | Self::Loose => count == params,
        }
    }
}

/// Whether some phase allows the method that many arguments.
fn takes(method: &Method, count: usize) -> bool {
    method.ty.params.len() == count || takes_as_variable_arity(method, count)
}

fn takes_as_variable_arity(method: &Method, count: usize) -> bool {
    method.is_varargs() && count + 1 >= method.ty.params.len()
}

impl Instance {
    pub(super) fn inferred(cx: &Context<'_>, declared: &MethodType) -> Self {
        let mut bounds = BoundSet::default();
        let type_args = bounds.add_variables(cx, &declared.type_params, &declared.bounds);
        let ty = declared.instantiate(&type_args);
        bounds.mark_thrown(&ty.throws);
        for (&param, &variable) in declared.type_params.iter().zip(&type_args) {
            if declared.result.class_id().is_some_and(|class| is_thrown_by_compiled_class(cx, class, param)) {
                bounds.mark_thrown(&[variable]);
            }
        }
        Self { type_args, ty, bounds }
    }
}

/// For a diamond, javac takes a class's type parameter as thrown if one of its methods throws it, but only if it has
/// read the class from a class file.
fn is_thrown_by_compiled_class(cx: &Context<'_>, class: ClassId, param: Ty) -> bool {
    let symbol = cx.class(class);
    symbol.type_params.contains(&param)
        && symbol.decl().is_none()
        && cx.members(class).methods.iter().any(|method| method.ty.throws.contains(&param))
}

impl Chosen<'_> {
    pub(super) fn ty(&self) -> &MethodType {
        self.instance.as_ref().map_or(&self.declared, |instance| &instance.ty)
    }

    pub(super) fn is_inferred(&self) -> bool {
        self.instance.as_ref().is_some_and(|instance| !instance.type_args[0].is_proper())
    }
}

impl<'a> Checker<'a> {
    pub(super) fn overloads(&self) -> Overloads<'_, 'a> {
        Overloads { cx: self.cx, body: &self.body }
    }
}

impl<'a> Overloads<'_, 'a> {
    /// Among the member methods of `site`.
    pub(super) fn method(self, site: Ty, name: Name, args: Arguments<'_, 'a>) -> Result<Chosen<'a>, Unresolved<'a>> {
        let (access, count) = (args.access, args.values.len());
        let could_fit = |method: &Method| self.cx.is_completing || takes(method, count);
        // Methods of another arity matter only to explain a failure.
        match self.choose(access.methods(site, name, could_fit), args) {
            Err(Unresolved::Absent | Unresolved::Inapplicable(_) | Unresolved::Inaccessible(_)) => {
                let outcome = self.choose(access.methods(site, name, |_| true), args);
                outcome.or_else(|why| self.choose(self.duplicates(site, name), args).or(Err(why)))
            }
            outcome => outcome,
        }
    }

    /// A method that has the erasure of an earlier one is in error, but a call may still mean it.
    fn duplicates(self, site: Ty, name: Name) -> Candidates<'a> {
        let cx = self.cx;
        let mut owners: Vec<ClassId> = cx.methods_named(site, name).iter().map(|it| it.id.class).collect();
        owners.dedup();
        let declared = owners.into_iter().flat_map(|owner| &cx.members(owner).methods);
        let duplicates = declared.filter(|it| it.name == name && it.flags.contains(Flags::DUPLICATE));
        duplicates.map(|method| Candidate { method, ty: cx.method_type(site, method), is_accessible: true }).collect()
    }

    pub(super) fn choose(
        self,
        candidates: Candidates<'a>,
        args: Arguments<'_, 'a>,
    ) -> Result<Chosen<'a>, Unresolved<'a>> {
        match self.argument_being_typed(args) {
            Some(typed) => self.choose_for_unfinished(candidates, args, typed),
            None => self.choose_most_specific(candidates, args),
        }
    }

    fn choose_most_specific(
        self,
        mut candidates: Candidates<'a>,
        args: Arguments<'_, 'a>,
    ) -> Result<Chosen<'a>, Unresolved<'a>> {
        let (mut inaccessible, mut rival) = (None, None);
        for mode in [Mode::Strict, Mode::Loose, Mode::VariableArity] {
            let mut applicable = SmallVec::<[(usize, Option<Box<Instance>>, bool); 4]>::new();
            for (index, candidate) in
                candidates.iter().enumerate().filter(|(_, it)| mode.allows_arity(it, args.values.len()))
            {
                match self.applicability(candidate, args, mode) {
                    Ok((instance, is_unchecked)) if candidate.is_accessible => {
                        applicable.push((index, instance, is_unchecked))
                    }
                    Ok(_) => inaccessible = inaccessible.or(Some(candidate.method)),
                    Err(_) => {}
                }
            }
            let (winner, merged, is_among_mixed) = match applicable.len() {
                0 => continue,
                1 => (0, None, false),
                _ => {
                    let rivals: Vec<&Candidate<'a>> = applicable.iter().map(|it| &candidates[it.0]).collect();
                    let (winner, merged) = match self.most_specific(&rivals, args, mode) {
                        Ok(found) => found,
                        Err([first, second]) => {
                            rival = Some(rivals[second].method);
                            (first, None)
                        }
                    };
                    (winner, merged, rivals.iter().any(|it| it.method.is_static() != rivals[0].method.is_static()))
                }
            };
            let (index, mut instance, is_unchecked) = applicable.swap_remove(winner);
            let Candidate { method, ty: mut declared, .. } = candidates.swap_remove(index);
            if let Some(throws) = merged {
                declared.throws = throws;
                instance.iter_mut().for_each(|it| it.ty = declared.instantiate(&it.type_args));
            }
            let chosen = Chosen { method, declared, instance, mode, is_unchecked, is_among_mixed };
            return match rival {
                None => Ok(chosen),
                Some(rival) => Err(Unresolved::Ambiguous(Box::new(chosen), rival)),
            };
        }
        Err(match inaccessible {
            Some(method) if candidates.len() == 1 => Unresolved::Inaccessible(method),
            _ if candidates.is_empty() => Unresolved::Absent,
            _ => Unresolved::Inapplicable(candidates),
        })
    }
}

//! The types of members as seen from a type that has them (JLS 4.5.2), and signatures (JLS 8.4.2).

use super::{ClassId, Mentions, Ty, TyKind, TypeVariable, Types};
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{Field, Method};

#[derive(Debug, PartialEq)]
pub struct MethodType {
    pub type_params: Types,
    /// One for each type parameter.
    pub bounds: Types,
    pub params: Types,
    pub result: Ty,
    pub throws: Types,
}

/// Each candidate of each call is cloned, and `SmallVec::clone` goes item by item.
impl Clone for MethodType {
    #[inline]
    fn clone(&self) -> Self {
        let copy = |types: &Types| match types[..] {
            [] => Types::new(),
            [only] => Types::from_buf_and_len([only; _], 1),
            _ => Types::from_slice(types),
        };
        let Self { type_params, bounds, params, result, throws } = self;
        Self {
            type_params: copy(type_params),
            bounds: copy(bounds),
            params: copy(params),
            result: *result,
            throws: copy(throws),
        }
    }
}

impl MethodType {
    pub fn is_generic(&self) -> bool {
        !self.type_params.is_empty()
    }

    pub fn map(&self, mut change: impl FnMut(Ty) -> Ty) -> Self {
        let mut each = |types: &Types| types.iter().map(|&ty| change(ty)).collect();
        let (bounds, params, throws) = (each(&self.bounds), each(&self.params), each(&self.throws));
        Self { type_params: self.type_params.clone(), bounds, params, result: change(self.result), throws }
    }

    /// The same type with other type parameters, for a method that is called on a type that mentions its own.
    fn renamed(&self) -> Self {
        let rename = |ty: Ty| match *ty.kind() {
            TyKind::Variable(it) => Ty::variable(TypeVariable { name: Name::new(&format!("{}'", it.name)), ..it }),
            _ => ty,
        };
        let type_params: Types = self.type_params.iter().copied().map(rename).collect();
        Self { type_params: type_params.clone(), ..self.map(|ty| ty.substitute(&self.type_params, &type_params)) }
    }

    /// The type with these arguments for its type parameters, which is then no longer generic.
    pub fn instantiate(&self, args: &[Ty]) -> Self {
        let instance = self.map(|ty| ty.substitute(&self.type_params, args));
        Self { type_params: Types::new(), bounds: Types::new(), ..instance }
    }
}

impl Context<'_> {
    pub fn field_type(&self, site: Ty, field: &Field) -> Ty {
        match self.owner_in(site, field.id.class, field.flags) {
            Some(owner) if self.is_raw(owner) => self.erasure(field.ty),
            Some(owner) => field.ty.as_seen_from(owner),
            None => field.ty,
        }
    }

    pub fn method_type(&self, site: Ty, method: &Method) -> MethodType {
        match self.owner_in(site, method.id.class, method.flags) {
            Some(owner) if self.is_raw(owner) => self.erase_method_type(&method.ty),
            Some(owner) if method.ty.is_generic() && owner.mentions_any(&method.ty.type_params) => {
                method.ty.renamed().map(|ty| ty.as_seen_from(owner))
            }
            Some(owner) => method.ty.map(|ty| ty.as_seen_from(owner)),
            None => method.ty.clone(),
        }
    }

    /// The supertype of `site` that declares a member, if the member's type can depend on it.
    fn owner_in(&self, site: Ty, class: ClassId, flags: Flags) -> Option<Ty> {
        let generic = self.this_type(class);
        if flags.contains(Flags::STATIC) || !generic.is_parameterized() {
            return None;
        }
        self.as_enclosing_super(site, class).filter(|&owner| owner != generic)
    }

    pub fn erase_method_type(&self, ty: &MethodType) -> MethodType {
        MethodType { type_params: Types::new(), bounds: Types::new(), ..ty.map(|it| self.erasure(it)) }
    }

    /// The parameter types, in which each type parameter has the bound that the method type gives it. A type variable
    /// itself knows only its declared bound, and that of a member of a parameterized type is another.
    pub(crate) fn params_with_true_bounds(&self, ty: &MethodType) -> Types {
        if ty.type_params.iter().zip(&ty.bounds).all(|(&param, &bound)| self.upper_bound(param) == bound) {
            return ty.params.clone();
        }
        let fresh: Types = ty.type_params.iter().map(|&param| self.fresh_variable(param)).collect();
        for (&variable, bound) in fresh.iter().zip(&ty.bounds) {
            self.set_bounds(variable, bound.substitute(&ty.type_params, &fresh), None);
        }
        ty.instantiate(&fresh).params
    }

    /// JLS 8.4.2: the same type parameters, and the same parameter types once those are renamed.
    pub fn have_same_signature(&self, a: &MethodType, b: &MethodType) -> bool {
        let same = |mine: &Types, theirs: &Types| {
            mine.len() == theirs.len()
                && (mine.iter().zip(theirs))
                    .all(|(&mine, theirs)| self.is_same_type(mine, theirs.substitute(&b.type_params, &a.type_params)))
        };
        same(&a.params, &b.params) && same(&a.bounds, &b.bounds)
    }

    pub fn is_subsignature(&self, a: &MethodType, b: &MethodType) -> bool {
        let is_erasure = || !a.is_generic() && self.are_same_types(&a.params, &self.erased_params(b));
        a.params.len() == b.params.len() && (self.have_same_signature(a, b) || is_erasure())
    }

    pub fn are_override_equivalent(&self, a: &MethodType, b: &MethodType) -> bool {
        self.is_subsignature(a, b) || self.is_subsignature(b, a)
    }

    /// Erases with the bounds that the method type has, which differ from the declared ones in an inherited method.
    pub fn erased_params(&self, ty: &MethodType) -> Types {
        let erase = |mut param: Ty| {
            for _ in &ty.type_params {
                if !param.without_dimensions().0.mentions(Mentions::VARIABLE) {
                    break;
                }
                param = param.substitute(&ty.type_params, &ty.bounds);
            }
            self.erasure(param)
        };
        ty.params.iter().map(|&param| erase(param)).collect()
    }

    /// `ty`, a part of method type `from`, in terms of the type parameters of `to` (JLS 8.4.4), or erased if it has none.
    pub fn adapt(&self, ty: Ty, from: &MethodType, to: &MethodType) -> Ty {
        if from.type_params.len() == to.type_params.len() {
            ty.substitute(&from.type_params, &to.type_params)
        } else {
            self.erasure(ty)
        }
    }

    /// JLS 8.4.5. `Some(true)` if it holds only by an unchecked conversion, and `None` if it does not hold.
    pub fn return_substitutable(&self, overriding: &MethodType, overridden: &MethodType) -> Option<bool> {
        let mine = overriding.result;
        let theirs = overridden.result.substitute(&overridden.type_params, &overriding.type_params);
        if !mine.is_reference() || !theirs.is_reference() {
            return self.is_same_type(mine, theirs).then_some(false);
        }
        let mut relation = self.relation();
        if relation.subtype_unchecked(mine, theirs) {
            return Some(relation.unchecked);
        }
        (!self.have_same_signature(overriding, overridden) && self.is_subtype(mine, self.erasure(theirs)))
            .then_some(true)
    }

    /// Of override-equivalent abstract methods, the preferred one, and its type with only the exceptions that all of
    /// them allow (JLS 9.9, 15.12.2.5).
    pub fn merge_abstract(&self, types: &[MethodType]) -> Option<(usize, MethodType)> {
        let preferred = |allow_unchecked: bool| {
            types.iter().position(|mine| {
                types.iter().all(|other| {
                    self.is_subsignature(mine, other)
                        && self.return_substitutable(mine, other).is_some_and(|unchecked| allow_unchecked || !unchecked)
                        && (allow_unchecked || self.is_subtype(mine.result, self.adapt(other.result, other, mine)))
                })
            })
        };
        let index = preferred(false).or_else(|| preferred(true))?;
        let mut merged = types[index].clone();
        let clauses: Vec<Types> =
            types.iter().map(|it| it.throws.iter().map(|&ty| self.adapt(ty, it, &merged)).collect()).collect();
        merged.throws.clear();
        for &thrown in clauses.iter().flatten() {
            let allowed = clauses.iter().all(|clause| clause.iter().any(|&ty| self.is_subtype(thrown, ty)));
            if allowed && !merged.throws.contains(&thrown) {
                merged.throws.push(thrown);
            }
        }
        Some((index, merged))
    }
}

//! Walking up from a type (JLS 4.10.2).

use bromo_syntax::stack;

use super::{ClassId, Ty, TyKind, Types, known};
use crate::Context;

impl Context<'_> {
    /// The declared bound of a type variable, or the upper bound of a fresh one. Any other type as it is.
    pub fn upper_bound(&self, ty: Ty) -> Ty {
        match *ty.kind() {
            TyKind::Variable(variable) => self.declared_bound(variable),
            TyKind::Capture(id) => self.capture_of(id).upper,
            _ => ty,
        }
    }

    /// Follows upper bounds to the first type that is not a type variable.
    pub fn skip_variables(&self, mut ty: Ty) -> Ty {
        while ty.is_type_variable() {
            ty = self.upper_bound(ty);
        }
        ty
    }

    /// The class and array types that bound `ty`, looking through type variables and intersections.
    pub fn concrete_bounds(&self, ty: Ty) -> Types {
        let ty = self.skip_variables(ty);
        match *ty.kind() {
            TyKind::Intersection(parts) => parts.iter().flat_map(|&part| self.concrete_bounds(part)).collect(),
            _ => smallvec::smallvec![ty],
        }
    }

    /// The class, then its superclasses from the nearest. An interface has none.
    pub fn superclasses(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&it| self.header(it).superclass?.class_id())
    }

    /// The direct superclass of a class type, then its direct superinterfaces.
    pub fn direct_supertypes(&self, ty: Ty) -> Types {
        let Some(class) = ty.class_id() else { return Types::new() };
        self.header(class).supertypes().map(|declared| self.inherit(declared, ty)).collect()
    }

    /// A class type and all its supertypes, in the order of [`Context::ancestors`].
    pub fn all_supertypes(&self, ty: Ty) -> Vec<Ty> {
        let Some(class) = ty.class_id() else { return Vec::new() };
        self.ancestors(class).iter().map(|&declared| self.inherit(declared, ty)).collect()
    }

    /// The supertype of `ty` whose class is `class`.
    pub fn as_super(&self, ty: Ty, class: ClassId) -> Option<Ty> {
        if stack::is_low() {
            return stack::grow(|| self.as_super(ty, class));
        }
        match *ty.kind() {
            TyKind::Class(it) if it.class == class => Some(ty),
            TyKind::Class(it) => {
                let declared = *self.ancestors(it.class).iter().find(|ancestor| ancestor.class_id() == Some(class))?;
                Some(self.inherit(declared, ty))
            }
            TyKind::Array(_) => {
                let known = known();
                Some(class.erased()).filter(|it| [known.object, known.cloneable, known.serializable].contains(it))
            }
            TyKind::Variable(_) | TyKind::Capture(_) => self.as_super(self.upper_bound(ty), class),
            TyKind::Wildcard(_) => self.as_super(ty.upper_of_wildcard(), class),
            TyKind::Intersection(parts) => parts.iter().find_map(|&part| self.as_super(part, class)),
            _ => None,
        }
    }

    /// Like [`Context::as_super`], but failing that tries each enclosing type in turn.
    pub fn as_enclosing_super(&self, ty: Ty, class: ClassId) -> Option<Ty> {
        self.as_super(ty, class).or_else(|| self.as_enclosing_super(self.enclosing_type(ty)?, class))
    }

    /// The type of the enclosing instance of an inner class type.
    pub fn enclosing_type(&self, ty: Ty) -> Option<Ty> {
        let it = ty.as_class()?;
        it.outer.or_else(|| Some(self.class(it.class).enclosing_instance()?.erased()))
    }

    /// Whether `class` is `ancestor`, or extends or implements it. Every interface counts as a subclass of `Object`.
    pub fn is_subclass(&self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || self.ancestors(class).iter().any(|it| it.class_id() == Some(ancestor))
    }

    pub fn is_interface(&self, ty: Ty) -> bool {
        ty.class_id().is_some_and(|class| self.class(class).is_interface())
    }

    /// JLS 11.1.1. An inference variable may turn out to be one.
    pub fn is_checked_exception(&self, ty: Ty) -> bool {
        !ty.is_proper() || !self.is_subtype(ty, known().runtime_exception) && !self.is_subtype(ty, known().error)
    }

    /// A supertype as `subtype`'s class declares it, made a supertype of `subtype` itself.
    fn inherit(&self, declared: Ty, subtype: Ty) -> Ty {
        if !declared.is_parameterized() {
            declared
        } else if self.is_raw(subtype) {
            self.erasure(declared)
        } else {
            declared.as_seen_from(subtype)
        }
    }
}

//! Simple type names (JLS 6.5.5.1).

use super::{Frame, Lookup, Scope, TypeResolver};
use crate::Context;
use crate::name::Name;
use crate::tree::{ClassKind, Member};
use crate::types::{ClassId, Ty, TyKind, TypeVariable, known};

impl Context<'_> {
    /// A type variable, or the erased type of a class.
    pub fn lookup_type(&self, scope: &Scope, name: Name) -> Lookup<Ty> {
        let mut so_far = Lookup::Absent;
        for level in scope.levels(self) {
            let variable = |params: &[Ty]| match params.iter().find(|param| is_variable_named(param, name)) {
                Some(&variable) if level.is_static => Lookup::NonStatic(variable),
                Some(&variable) => Lookup::Found(variable),
                None => Lookup::Absent,
            };
            // An inner class of a generic class stands for `Outer<T>.Inner`, which needs `T`.
            let member = |class: ClassId, lookup: Lookup<ClassId>| match lookup {
                Lookup::Found(member) if level.is_static && self.needs_type_variables(class, member) => {
                    Lookup::NonStatic(member.erased())
                }
                other => other.map(ClassId::erased),
            };
            let here = match *level.frame {
                Frame::LocalClass(local, class) if local == name => Lookup::Found(class.erased()),
                Frame::Member { ref type_params, .. } if !type_params.is_empty() => variable(type_params),
                Frame::Header(class) => variable(&self.class(class).type_params),
                Frame::Class(class) if self.may_have_type_named(class, name) => {
                    let access = self.access(scope);
                    member(class, access.declared_member_type(class, class, name))
                        .or_else(|| variable(&self.class(class).type_params))
                        .or_else(|| member(class, access.member_type(class, name)))
                }
                Frame::File => self.lookup_in_file(scope.file(), name).map(ClassId::erased),
                _ => continue,
            };
            if let Lookup::Found(ty) = here {
                return Lookup::Found(ty);
            }
            so_far = so_far.or_else(|| here);
            if so_far.is_settled() {
                break;
            }
        }
        so_far
    }

    /// A quick test, which most names fail.
    fn may_have_type_named(&self, class: ClassId, name: Name) -> bool {
        let symbol = self.class(class);
        symbol.type_params.iter().any(|param| is_variable_named(param, name))
            || symbol.member_classes.iter().any(|&(member, _)| member == name)
            || self.may_inherit_class_named(class, name)
    }

    /// The class that is written as the first bound of a type variable in `scope`, or else `Object`. Unlike
    /// [`Context::upper_bound`], this can be asked while the variable's own declaration is being completed.
    pub(super) fn written_bound(&self, variable: TypeVariable, scope: &Scope) -> Ty {
        let class = self.class(variable.class);
        let params = class.decl().and_then(|decl| match variable.method {
            None => Some(&decl.type_params),
            Some(index) => {
                let implicit = if decl.kind == ClassKind::Enum { 2 } else { 0 };
                let mut methods =
                    decl.members.iter().filter_map(|it| if let Member::Method(it) = it { Some(it) } else { None });
                Some(&methods.nth((index as usize).checked_sub(implicit)?)?.type_params)
            }
        });
        let bound = params.and_then(|params| params.get(variable.index as usize)?.bounds.first());
        // A bound that is itself selected from a type variable could lead back here.
        let resolver = TypeResolver::quiet(self, scope);
        let bound = bound.filter(|it| it.prefixes().all(|name| !resolver.erased(name).is_type_variable()));
        bound.map(|it| resolver.erased(it)).filter(|it| it.class_id().is_some()).unwrap_or(known().object)
    }

    fn needs_type_variables(&self, class: ClassId, member: ClassId) -> bool {
        let is_generic = |class: ClassId| self.this_type(class).is_parameterized();
        self.class(member).enclosing_instance().is_some_and(is_generic) && is_generic(class)
    }
}

fn is_variable_named(ty: &Ty, name: Name) -> bool {
    matches!(ty.kind(), TyKind::Variable(it) if it.name == name)
}

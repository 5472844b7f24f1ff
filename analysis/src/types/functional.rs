//! Functional interfaces and their function types (JLS 9.8, 9.9).

use super::{ClassId, MethodType, Ty, TyKind, Types, known};
use crate::Context;
use crate::flags::Flags;
use crate::symbols::{Method, MethodId};
use crate::tree::{BoundKind, ClassKind};

#[derive(Clone, Debug)]
pub struct FunctionType {
    pub method: MethodId,
    pub ty: MethodType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NotFunctional {
    NotAnInterface,
    Sealed,
    NoAbstractMethod,
    SeveralAbstractMethods,
    /// Its abstract methods agree in signature, but none can stand for the others.
    IncompatibleMethods,
}

impl Context<'_> {
    /// The function type of an interface type without wildcards, or of an intersection of interfaces.
    pub fn function_type(&self, ty: Ty) -> Result<FunctionType, NotFunctional> {
        match *ty.kind() {
            TyKind::Class(it) => {
                let declared = self.declared_function(it.class);
                let FunctionType { method, ty: generic } = declared.as_ref().map_err(|reason| *reason)?;
                if self.is_raw(ty) {
                    // Erasure can keep one of its methods from overriding another.
                    return self.find_function(&[ty]);
                }
                Ok(FunctionType { method: *method, ty: generic.map(|it| it.as_seen_from(ty)) })
            }
            TyKind::Intersection(parts) => {
                self.find_function(&parts.iter().copied().filter(|&part| part != known().object).collect::<Types>())
            }
            _ => Err(NotFunctional::NotAnInterface),
        }
    }

    /// In terms of the interface's own type parameters.
    pub(crate) fn declared_function(&self, interface: ClassId) -> &Result<FunctionType, NotFunctional> {
        let find = |cx: &Context<'_>| cx.find_function(&[cx.this_type(interface)]);
        // The answer is kept, but each file has to read what it follows from. The JDK's interfaces never change.
        let is_in_jdk = || self.class(interface).package.starts_with("java/") && self.class(interface).file().is_none();
        if self.record(|recorder| recorder.function(interface)) == Some(true) && !is_in_jdk() {
            let _only_read = find(self);
        }
        self.entry(interface).function.get_or(|| find(self))
    }

    /// JLS 9.9: the parameterization without wildcards that a lambda with this target implements.
    pub fn without_wildcards(&self, ty: Ty) -> Ty {
        match *ty.kind() {
            TyKind::Intersection(parts) => {
                Ty::intersection(&parts.iter().map(|&part| self.without_wildcards(part)).collect::<Types>())
            }
            TyKind::Class(it) if ty.has_wildcard_args() => {
                let params = &self.class(it.class).type_params;
                let args = it.args.iter().zip(params).map(|(&arg, &param)| {
                    let TyKind::Wildcard(written) = *arg.kind() else { return arg };
                    let declared = self.upper_bound(param);
                    match written {
                        // The JLS has no function type here, but javac takes the wildcard's own bound.
                        _ if declared.mentions_any(params) => written.map_or(known().object, |(_, bound)| bound),
                        None => declared,
                        Some((BoundKind::Extends, bound)) if !bound.is_proper() => bound,
                        Some((BoundKind::Extends, bound)) => self.glb(&[bound, declared]).unwrap_or(bound),
                        Some((BoundKind::Super, bound)) => bound,
                    }
                });
                Ty::class(it.class, &args.collect::<Types>(), it.outer)
            }
            _ => ty,
        }
    }

    fn find_function(&self, interfaces: &[Ty]) -> Result<FunctionType, NotFunctional> {
        let classes: Vec<ClassId> = interfaces.iter().filter_map(|it| it.class_id()).collect();
        if classes.len() < interfaces.len() || classes.iter().any(|&it| self.class(it).kind != ClassKind::Interface) {
            return Err(NotFunctional::NotAnInterface);
        }
        if classes.iter().any(|&it| self.class(it).flags.contains(Flags::SEALED)) {
            return Err(NotFunctional::Sealed);
        }
        let site = Ty::intersection(interfaces);
        let methods = self.abstract_members(site, &classes);
        let first = methods.first().ok_or(NotFunctional::NoAbstractMethod)?;
        let types: Vec<MethodType> = methods.iter().map(|method| self.method_type(site, method)).collect();
        let one_signature = types.iter().any(|it| types.iter().all(|other| self.is_subsignature(it, other)));
        if !one_signature || methods.iter().any(|method| method.name != first.name) {
            return Err(NotFunctional::SeveralAbstractMethods);
        }
        let (index, ty) = self.merge_abstract(&types).ok_or(NotFunctional::IncompatibleMethods)?;
        Ok(FunctionType { method: methods[index].id, ty })
    }

    /// The abstract methods that are members of the interfaces, other than the public methods of `Object`.
    fn abstract_members(&self, site: Ty, interfaces: &[ClassId]) -> Vec<&Method> {
        let mut ancestors: Vec<ClassId> = Vec::new();
        for &interface in interfaces {
            for class in self.ancestors(interface).iter().filter_map(|it| it.class_id()) {
                if !ancestors.contains(&class) {
                    ancestors.push(class);
                }
            }
        }
        let is_replaced = |method: &Method| {
            ancestors.iter().any(|&class| {
                let is_object = class.erased() == known().object;
                (is_object || class != method.id.class && self.is_subclass(class, method.id.class))
                    && self.declared_methods(class, method.name).any(|other| {
                        other.flags.contains(Flags::PUBLIC)
                            && self.is_subsignature(&self.method_type(site, other), &self.method_type(site, method))
                    })
            })
        };
        let declared = ancestors.iter().flat_map(|&class| &self.members(class).methods);
        declared.filter(|method| method.flags.contains(Flags::ABSTRACT) && !is_replaced(method)).collect()
    }
}

//! The members of a source class, with those that the language declares for it.

use super::declare::type_variables;
use super::{Annotation, ClassSymbol, Field, Lazy, Members, Method, ModifierRules};
use crate::Context;
use crate::flags::Flags;
use crate::lombok::{self, Delegated};
use crate::name::Name;
use crate::names::{Place, Scope, TypeResolver};
use crate::tree::{ClassDecl, ClassKind, Member, MethodDecl, Modifiers, VariableDecl};
use crate::types::{ClassId, MethodType, Ty, TyKind, TypeVariable, Types, known};

pub(super) fn complete(cx: &Context<'_>, class: &ClassSymbol, decl: &ClassDecl, scope: &Scope) -> Members {
    let mut builder = Builder { cx, class, decl, scope, members: Members::default() };
    // One more is for the default constructor.
    builder.members.methods.reserve_exact(decl.members.iter().filter(|it| matches!(it, Member::Method(_))).count() + 1);
    for component in &decl.components {
        let ty = builder.add_field(component, Flags::PRIVATE | Flags::FINAL | Flags::IMPLICIT, None);
        builder.members.components.push((component.name.name, ty));
    }
    if decl.kind == ClassKind::Enum {
        builder.add_enum_methods();
    }
    for (member, index) in decl.members.iter().zip(0..) {
        match member {
            Member::Field(field) => {
                builder.add_field(field, ModifierRules::of_field(class, field).effective(), Some(index));
            }
            Member::Method(method) => builder.add_method(method, index),
            Member::Initializer(_) | Member::Class(_) => {}
        }
    }
    lombok::delegated_methods(cx, class.id).into_iter().for_each(|method| builder.add_delegated(method));
    if decl.kind == ClassKind::Record {
        builder.add_record_members();
    } else if !class.is_interface() && !class.is_anonymous() && builder.members.constructors().next().is_none() {
        let access = if decl.kind == ClassKind::Enum { Flags::PRIVATE } else { class.flags & Flags::ACCESS };
        builder.add_implicit(known().init, access, &[], Ty::VOID);
    }
    builder.members
}

struct Builder<'a> {
    cx: &'a Context<'a>,
    class: &'a ClassSymbol,
    decl: &'a ClassDecl,
    scope: &'a Scope,
    members: Members,
}

impl Builder<'_> {
    fn add_field(&mut self, decl: &VariableDecl, flags: Flags, member: Option<u32>) -> Ty {
        let id = self.members.next_field(self.class.id);
        let scope = self.scope.in_member(Place::Field(id), flags.contains(Flags::STATIC), &[]);
        let ty = match flags {
            _ if flags.contains(Flags::ENUM) => self.class.id.erased(),
            _ if flags.contains(Flags::LAZY) => {
                Ty::class(ClassId::named("java/util/concurrent/atomic/AtomicReference"), &[known().object], None)
            }
            _ => self.variable_type(decl, &scope),
        };
        let (constant, annotations) = (Lazy::default(), annotations_of(&decl.modifiers));
        self.members.add_field(Field { id, name: decl.name.name, flags, ty, member, constant, annotations });
        ty
    }

    fn variable_type(&self, decl: &VariableDecl, scope: &Scope) -> Ty {
        let ty = decl.ty.as_ref().map(|written| TypeResolver::quiet(self.cx, scope).resolve(written));
        ty.filter(|&ty| ty != Ty::VOID).unwrap_or(Ty::ERROR)
    }

    fn add_method(&mut self, decl: &MethodDecl, member: u32) {
        let id = self.members.next_method(self.class.id);
        let mut flags = ModifierRules::of_method(self.class, decl).effective();
        let type_params = type_variables(&decl.type_params, self.class.id, Some(id.index));
        let scope = self.scope.in_member(Place::Method(id), flags.contains(Flags::STATIC), &type_params);
        let resolver = TypeResolver::quiet(self.cx, &scope);
        let params = if flags.contains(Flags::COMPACT) { &self.decl.components } else { &decl.params };
        let ty = MethodType {
            bounds: self.cx.source_bounds(&decl.type_params, &type_params, &resolver),
            type_params,
            params: params.iter().map(|param| self.variable_type(param, &scope)).collect(),
            result: decl.result.as_ref().map_or(Ty::VOID, |written| resolver.resolve(written)),
            throws: decl.throws.iter().map(|written| resolver.resolve(written)).collect(),
        };
        let name = if decl.result.is_some() { decl.name.name } else { known().init };
        flags |= varargs_flag(params);
        flags.set(Flags::DUPLICATE, self.declares(name, &ty));
        let has_default_value = decl.default_value.is_some();
        let annotations = annotations_of(&decl.modifiers);
        self.members.add_method(Method { id, name, flags, ty, has_default_value, member: Some(member), annotations });
    }

    fn add_delegated(&mut self, Delegated { name, flags, ty, member, .. }: Delegated) {
        let id = self.members.next_method(self.class.id);
        let own = |&variable: &Ty| match *variable.kind() {
            TyKind::Variable(it) => Ty::variable(TypeVariable { class: id.class, method: Some(id.index), ..it }),
            _ => variable,
        };
        let type_params: Types = ty.type_params.iter().map(own).collect();
        let ty = MethodType {
            type_params: type_params.clone(),
            ..ty.map(|it| it.substitute(&ty.type_params, &type_params))
        };
        if !self.declares(name, &ty) {
            let (member, annotations) = (Some(member), Vec::new().into());
            self.members.add_method(Method { id, name, flags, ty, has_default_value: false, member, annotations });
        }
    }

    /// Whether a method of this name and erasure has been added.
    fn declares(&self, name: Name, ty: &MethodType) -> bool {
        let mut namesakes =
            self.members.methods_named(name).filter(|it| it.ty.params.len() == ty.params.len()).peekable();
        if namesakes.peek().is_none() || ty.params.iter().any(|param| param.is_error()) {
            return false;
        }
        let erased = self.erased_params(ty);
        namesakes.any(|other| self.erased_params(&other.ty) == erased || differ_only_in_order_of_bounds(ty, &other.ty))
    }

    /// Asking the context for the bound of a method's variable would ask for these very members.
    fn erased_params(&self, ty: &MethodType) -> Types {
        ty.params.iter().map(|&param| self.erasure(param, ty)).collect()
    }

    fn erasure(&self, ty: Ty, within: &MethodType) -> Ty {
        match (*ty.kind(), within.type_params.iter().position(|&variable| variable == ty)) {
            (_, Some(index)) => self.erasure(within.bounds[index].parts()[0], within),
            (TyKind::Array(element), _) => Ty::array(self.erasure(element, within)),
            _ => self.cx.erasure(ty),
        }
    }

    /// JLS 8.9.3.
    fn add_enum_methods(&mut self) {
        let (flags, ty) = (Flags::PUBLIC | Flags::STATIC, self.class.id.erased());
        self.add_implicit(Name::new("values"), flags, &[], Ty::array(ty));
        self.add_implicit(Name::new("valueOf"), flags, &[known().string], ty);
    }

    /// JLS 8.10.3, 8.10.4.
    fn add_record_members(&mut self) {
        let components = self.members.components.clone();
        let types: Types = components.iter().map(|&(_, ty)| ty).collect();
        let flags = (self.class.flags & Flags::ACCESS) | varargs_flag(&self.decl.components);
        self.add_implicit(known().init, flags, &types, Ty::VOID);
        let flags = Flags::PUBLIC | Flags::FINAL;
        self.add_implicit(Name::new("toString"), flags, &[], known().string);
        self.add_implicit(Name::new("hashCode"), flags, &[], Ty::INT);
        self.add_implicit(Name::new("equals"), flags, &[known().object], Ty::BOOLEAN);
        for (name, ty) in components {
            if self.cx.members_of_object().methods_named(name).all(|it| !it.ty.params.is_empty()) {
                self.add_implicit(name, Flags::PUBLIC, &[], ty);
            }
        }
    }

    /// Adds a method unless the class declares it.
    fn add_implicit(&mut self, name: Name, flags: Flags, params: &[Ty], result: Ty) {
        let ty = MethodType {
            type_params: Types::new(),
            bounds: Types::new(),
            params: params.into(),
            result,
            throws: Types::new(),
        };
        // A parameter that names no class still matches its component.
        let is_written = |it: &Method| it.ty.params == ty.params || it.flags.contains(Flags::COMPACT);
        if !self.declares(name, &ty) && !self.members.methods_named(name).any(is_written) {
            let (id, flags) = (self.members.next_method(self.class.id), flags | Flags::IMPLICIT);
            let annotations = Lazy::default();
            self.members.add_method(Method {
                id,
                name,
                flags,
                ty,
                has_default_value: false,
                member: None,
                annotations,
            });
        }
    }
}

impl Context<'_> {
    pub fn members_of_object(&self) -> &Members {
        self.members(known().object_class)
    }
}

/// `<T extends A & B> m(T)` and `<T extends B & A> m(T)` have one signature, though not one erasure.
fn differ_only_in_order_of_bounds(a: &MethodType, b: &MethodType) -> bool {
    if !a.bounds.iter().any(|bound| bound.parts().len() > 1) || a.bounds.len() != b.bounds.len() {
        return false;
    }
    let b = b.map(|ty| ty.substitute(&b.type_params, &a.type_params));
    let within = |a: &Ty, b: &Ty| a.parts().iter().all(|part| b.parts().contains(part));
    a.params == b.params && a.bounds.iter().zip(&b.bounds).all(|(a, b)| within(a, b) && within(b, a))
}

/// Every use of a member asks for its annotations, and most members have none.
fn annotations_of(modifiers: &Modifiers) -> Lazy<Vec<Annotation>> {
    if modifiers.annotations.is_empty() { Vec::new().into() } else { Lazy::default() }
}

fn varargs_flag(params: &[VariableDecl]) -> Flags {
    params.last().map_or(Flags::empty(), |last| last.modifiers.flags & Flags::VARARGS)
}

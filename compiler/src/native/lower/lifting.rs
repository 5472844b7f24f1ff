//! Makes a method of each lambda, and a call site of `LambdaMetafactory` of each function.

use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{FieldId, MethodId};
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_classfile::AccessFlags;
use rustc_hash::{FxHashMap, FxHashSet};

use super::serialization::Serializable;
use super::{CodeLowering, NestLowering};
use crate::native::plain::*;

/// The flags of `LambdaMetafactory.altMetafactory`.
const SERIALIZABLE: i32 = 1;
const MARKERS: i32 = 2;
const BRIDGES: i32 = 4;

/// What the functions of one class leave behind.
#[derive(Default)]
pub(super) struct Lambdas {
    /// A lambda takes its place before those within it do, and fills it after them.
    pub(super) methods: Vec<Option<Method>>,
    pub(super) serializable: Vec<Serializable>,
    /// How many names there are with each prefix.
    counts: FxHashMap<String, u32>,
}

/// The member that some code is in.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Method(MethodId),
    Field(FieldId),
    Initializer { is_static: bool },
}

impl CodeLowering<'_, '_> {
    pub(super) fn lift(self, stmts: &mut [Stmt], owner: Owner) {
        if self.has_functions {
            let assigned = if let Owner::Field(field) = owner { Some(self.cx.field(field).name) } else { None };
            Lifting { nest: self.nest, class: self.class.id, owner, assigned, copies: self.copies }.stmts(stmts);
        }
    }
}

struct Lifting<'n, 'a> {
    nest: &'n mut NestLowering<'a>,
    class: ClassId,
    owner: Owner,
    /// The variable whose initializer is being visited.
    assigned: Option<Name>,
    /// Only an outermost lambda's creator reads these: within one, such variables are its parameters.
    copies: FxHashMap<Var, Expr>,
}

impl Visitor for Lifting<'_, '_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        let StmtKind::Declare(variable, _) = stmt.kind else { return stmt.walk(self) };
        let around = self.assigned;
        self.assigned = self.nest.out[variable].name.or(around);
        stmt.walk(self);
        self.assigned = around;
    }

    fn expr(&mut self, expr: &mut Expr) {
        let ExprKind::Function(function) = &mut expr.kind else { return expr.walk(self) };
        let placeholder = Implementation::Method(MethodRef::constructor(expr.ty, &[]), None);
        let (handle, captured) = match std::mem::replace(&mut function.implementation, placeholder) {
            Implementation::Method(handle, mut receiver) => {
                self.exprs(&mut receiver);
                (handle, Vec::from_iter(receiver))
            }
            Implementation::Lambda { params, body, throws, span } => {
                let method = Method::generated(
                    AccessFlags::empty(),
                    function.name,
                    params,
                    function.instantiated.result,
                    body,
                    span,
                );
                self.add_method(function, Method { throws, ..method })
            }
        };
        let site = call_site(function, handle.clone());
        if function.is_serializable {
            let captured = captured.iter().map(|it| it.ty).collect();
            let entry = Serializable {
                interface: expr.ty,
                erased: function.erased.clone(),
                instantiated: function.instantiated.clone(),
                handle,
                captured,
                site: site.clone(),
            };
            self.lambdas().serializable.push(entry);
        }
        *expr = Expr::dynamic(site, captured, expr.ty);
    }
}

impl Lifting<'_, '_> {
    /// Gives the handle to the method, and the values that it captures.
    fn add_method(&mut self, function: &Function, mut method: Method) -> (MethodRef, Vec<Expr>) {
        let mut free =
            FreeVariables { declared: method.params.iter().copied().collect(), found: Vec::new(), uses_this: false };
        let stmts = method.body.as_mut().map_or(&mut [][..], |it| &mut it.stmts);
        free.stmts(stmts);
        let is_outermost = self.lambdas().methods.iter().all(Option::is_some);
        method.name = self.next_name(function, &free.found, is_outermost);
        let place = self.lambdas().methods.len();
        self.lambdas().methods.push(None);
        self.stmts(stmts);

        method.params.splice(0..0, free.found.iter().copied());
        method.origin = Origin::Lambda(free.found.len());
        method.flags = AccessFlags::PRIVATE | AccessFlags::SYNTHETIC;
        method.flags.set(AccessFlags::STATIC, !free.uses_this);
        let owner = if let Owner::Method(owner) = self.owner { Some(owner) } else { None };
        method.flags.set(AccessFlags::STRICT, self.nest.is_strict(self.class, owner));
        let dispatch = match free.uses_this {
            false => Dispatch::Static,
            true if self.nest.target.has_virtual_private_handles() => Dispatch::Virtual,
            true => Dispatch::Special,
        };
        let handle = MethodRef {
            dispatch,
            owner: self.class.erased(),
            name: method.name,
            descriptor: self.nest.out.descriptor_of(&method),
        };
        self.lambdas().methods[place] = Some(method);
        let this = free.uses_this.then(|| Expr::this(self.class));
        let value = |it: &Var| match self.copies.get(it) {
            Some(copy) if is_outermost => copy.clone(),
            _ => self.nest.out.read(*it),
        };
        (handle, this.into_iter().chain(free.found.iter().map(value)).collect())
    }

    /// A serializable lambda's name is stored with it, so it must not depend on how many others come before it.
    fn next_name(&mut self, function: &Function, captured: &[Var], is_outermost: bool) -> Name {
        let cx = self.nest.cx;
        // In the initializer of a field, a method reference belongs to the field, and a lambda to no member.
        let owner = match self.owner {
            Owner::Field(field) if !(function.is_reference && is_outermost) => {
                Owner::Initializer { is_static: cx.field(field).is_static() }
            }
            owner => owner,
        };
        let member = match owner {
            Owner::Method(method) if !cx.method(method).is_constructor() => cx.method(method).name.as_str(),
            Owner::Field(field) => cx.field(field).name.as_str(),
            Owner::Initializer { is_static: true } => "static",
            _ => "new",
        };
        let mut prefix = format!("lambda${member}$");
        if function.is_serializable {
            let captured: Vec<_> = captured.iter().map(|&it| self.as_captured(it)).collect();
            prefix += &format!("{:x}$", self.nest.fingerprint(owner, function, self.assigned, &captured));
        }
        let count = self.lambdas().counts.entry(prefix.clone()).or_insert(function.is_serializable.into());
        *count += 1;
        Name::new(&format!("{prefix}{}", *count - 1))
    }

    /// A variable that the class has captured goes by the name and the type of its field.
    fn as_captured(&self, id: Var) -> (String, Ty) {
        let variable = &self.nest.out[id];
        let name = variable.name.map_or("", Name::as_str);
        match self.copies.contains_key(&id) {
            true => (format!("val${name}"), variable.ty),
            false => (name.to_owned(), variable.declared),
        }
    }

    fn lambdas(&mut self) -> &mut Lambdas {
        self.nest.lambdas.entry(self.class).or_default()
    }
}

/// What a lambda uses and does not declare, in order.
struct FreeVariables {
    declared: FxHashSet<Var>,
    found: Vec<Var>,
    uses_this: bool,
}

impl Visitor for FreeVariables {
    fn expr(&mut self, expr: &mut Expr) {
        match expr.kind {
            ExprKind::This => self.uses_this = true,
            ExprKind::Variable(variable) if self.declared.insert(variable) => self.found.push(variable),
            _ => expr.walk(self),
        }
    }

    fn declaration(&mut self, variable: Var) {
        self.declared.insert(variable);
    }
}

fn call_site(function: &Function, handle: MethodRef) -> Dynamic {
    const FACTORY: &str = "java/lang/invoke/LambdaMetafactory";
    let mut arguments = vec![
        Loadable::MethodType(function.erased.clone()),
        Loadable::Method(handle),
        Loadable::MethodType(function.instantiated.clone()),
    ];
    if !function.is_serializable && function.markers.is_empty() && function.bridges.is_empty() {
        let params = ["MethodType", "MethodHandle", "MethodType"].map(|it| class(&format!("java/lang/invoke/{it}")));
        return Dynamic {
            bootstrap: MethodRef::bootstrap(FACTORY, "metafactory", &params),
            arguments,
            name: function.name,
        };
    }
    let int = |value: usize| Loadable::Constant(Constant::Int(value as i32));
    let flags = BRIDGES
        | if function.is_serializable { SERIALIZABLE } else { 0 }
        | if function.markers.is_empty() { 0 } else { MARKERS };
    arguments.push(Loadable::Constant(Constant::Int(flags)));
    if !function.markers.is_empty() {
        arguments.push(int(function.markers.len()));
        arguments.extend(function.markers.iter().copied().map(Loadable::Class));
    }
    arguments.push(int(function.bridges.len()));
    arguments.extend(function.bridges.iter().cloned().map(Loadable::MethodType));
    Dynamic {
        bootstrap: MethodRef::bootstrap(FACTORY, "altMetafactory", &[Ty::array(known().object)]),
        arguments,
        name: function.name,
    }
}

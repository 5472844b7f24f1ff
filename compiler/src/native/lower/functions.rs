//! Lambdas (JLS 15.27.4) and method references (JLS 15.13.3).

use bromo_analysis::body::{
    self, ExprId, ExprKind as Typed, Invocation, Lambda, LambdaBody, Receiver, RefTarget, TypeUse,
};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{self, MethodId, Nesting};
use bromo_analysis::types::{ClassId, MethodType, Ty, TyKind, Types, known};
use bromo_classfile::AccessFlags;

use super::CodeLowering;
use crate::native::plain::*;
use crate::native::unresolved;

impl CodeLowering<'_, '_> {
    pub(super) fn lambda(&mut self, id: ExprId, lambda: &Lambda) -> Expr {
        let Some((method, ty)) = &lambda.function else { unresolved::give_up() };
        let params = lambda.params.iter().map(|&param| self.nest.variable(self.body, param)).collect();
        let around = (self.result, self.is_in_lambda, self.bindings.temporaries);
        (self.result, self.is_in_lambda, self.bindings.temporaries) = (self.cx.erasure(ty.result), true, 0);
        let body = self.guarding(|this| match lambda.body {
            LambdaBody::Block(block) => this.block(block),
            LambdaBody::Expr(expr) => Block::of(this.expression_body(expr)),
        });
        (self.result, self.is_in_lambda, self.bindings.temporaries) = around;
        self.function(id, *method, ty, self.as_lambda(id, ty, params, body))
    }

    fn expression_body(&mut self, expr: ExprId) -> Vec<Stmt> {
        if self.result == Ty::VOID {
            let at = self.start_of(expr);
            return vec![self.effect(expr).at(at), StmtKind::Return(None).at(at)];
        }
        let value = self.value(expr, self.result);
        // What is wrapped in a cast, or in the declarations of its pattern variables, starts at its caret.
        let at = match (&self.body[expr].kind, &value.kind) {
            (Typed::Call(_) | Typed::Field(..), ExprKind::Cast(_))
            | (Typed::Conditional(..) | Typed::Binary(..) | Typed::InstanceOfPattern(..), ExprKind::After(..)) => {
                self.body[expr].span.caret
            }
            _ => self.start_of(expr),
        };
        vec![value.returned_at(at)]
    }

    pub(super) fn method_ref(&mut self, id: ExprId, reference: &body::MethodRef) -> Expr {
        let ((method, ty), span) = (&reference.function, self.body[id].span);
        let (stmts, implementation) = match self.direct_reference(reference) {
            Some(implementation) => (Vec::new(), implementation),
            None => self.reference_as_lambda(id, reference),
        };
        let (operand, argument) = match reference.target {
            RefTarget::Method { .. } => (target_type::METHOD_REFERENCE, target_type::METHOD_REFERENCE_ARGUMENT),
            _ => (target_type::CONSTRUCTOR_REFERENCE, target_type::CONSTRUCTOR_REFERENCE_ARGUMENT),
        };
        let function = Expr::after(stmts, self.function(id, *method, ty, implementation));
        self.annotated(self.annotated(function, TypeUse::Operand(span), operand), TypeUse::Argument(span), argument)
    }

    fn function(&mut self, id: ExprId, method: MethodId, ty: &MethodType, implementation: Implementation) -> Expr {
        let (cx, method, target) = (self.cx, self.cx.method(method), self.body[id].ty);
        let mut interfaces: Types =
            target.parts().iter().map(|&it| cx.erasure(it)).filter(|&it| it != known().object).collect();
        let bridges = self.other_descriptors(target, method);
        let is_serializable = interfaces.iter().any(|&it| cx.is_subtype(it, known().serializable));
        let main = interfaces.iter().position(|&it| cx.is_subtype(it, method.id.class.erased()));
        let interface = interfaces.remove(main.unwrap_or_default());
        interfaces.retain(|it| *it != known().serializable);
        self.has_functions = true;
        let function = Function {
            name: method.name,
            declarer: method.id.class,
            erased: self.nest.descriptor(method),
            instantiated: Descriptor { params: cx.erased_params(ty), result: cx.erasure(ty.result) },
            markers: interfaces,
            bridges,
            is_serializable,
            is_reference: matches!(self.body[id].kind, Typed::MethodRef(_)),
            implementation,
        };
        Expr { kind: ExprKind::Function(Box::new(function)), ty: interface }
    }

    /// The erasures of the other abstract methods that the function implements, where no interface bridges them.
    fn other_descriptors(&self, target: Ty, method: &symbols::Method) -> Vec<Descriptor> {
        let (cx, mut descriptors) = (self.cx, Vec::new());
        let site = target.class_id().map_or(target, |interface| cx.this_type(interface));
        let own = cx.method_type(site, method);
        let alike =
            |it: &&symbols::Method| it.is_abstract() && cx.are_override_equivalent(&own, &cx.method_type(site, it));
        let methods: Vec<_> = cx.methods_named(target, method.name).into_iter().filter(alike).collect();
        for other in methods.iter().filter(|it| it.id != method.id) {
            let is_bridged =
                methods.iter().any(|it| it.id.class != other.id.class && cx.is_subclass(it.id.class, other.id.class));
            let descriptor = self.nest.descriptor(other);
            if !is_bridged && descriptor != self.nest.descriptor(method) && !descriptors.contains(&descriptor) {
                descriptors.push(descriptor);
            }
        }
        descriptors
    }

    fn as_lambda(&self, id: ExprId, ty: &MethodType, params: Vec<Var>, body: Block) -> Implementation {
        let throws = ty.throws.iter().map(|&it| self.cx.erasure(it)).collect();
        Implementation::Lambda { params, body, throws, span: self.body[id].span }
    }

    /// Absent where a method handle could not do what the reference means.
    fn direct_reference(&mut self, reference: &body::MethodRef) -> Option<Implementation> {
        let (cx, qualifier) = (self.cx, reference.qualifier);
        let (RefTarget::Method { invocation, .. } | RefTarget::Constructor(invocation)) = &reference.target else {
            return None;
        };
        let (method, owner) = (cx.method(invocation.method), invocation.method.class);
        let is_intersection = |&ty: &Ty| matches!(cx.skip_variables(ty).kind(), TyKind::Intersection(_));
        let is_public = method.flags.contains(Flags::PUBLIC) && self.can_name(owner);
        if invocation.is_variable_arity
            || !is_public && cx.class(owner).package != cx.class(self.class.id).package
            || self.is_out_of_reach(owner, method.flags)
            || cx.is_signature_polymorphic(method)
            || reference.function.1.params.iter().any(is_intersection)
        {
            return None;
        }
        if method.is_constructor() {
            let is_plain = self.nest.layout.outer_of(owner).is_none() && !self.is_within_code(owner);
            return is_plain.then(|| {
                Implementation::Method(self.nest.constructor_ref(owner, &self.nest.descriptor(method).params), None)
            });
        }
        let site = match qualifier {
            Receiver::Type(ty) => self.qualifying_type(ty, owner),
            Receiver::Value(object) => self.qualifying_type(self.body[object].ty, owner),
            Receiver::Super { .. } | Receiver::Implicit(_) => return None,
        };
        if site.element().is_some() && method.name == "clone" {
            return None;
        }
        let through = if owner == known().object_class { site } else { owner.erased() };
        let mut handle = self.nest.reference_to(method, through, false);
        if method.flags.contains(Flags::PRIVATE)
            && !method.is_static()
            && !self.nest.target.has_virtual_private_handles()
            && owner == self.class.id
        {
            handle.dispatch = Dispatch::Special;
        }
        Some(Implementation::Method(handle, qualifier.value().map(|object| self.bound_receiver(object, site))))
    }

    fn is_within_code(&self, class: ClassId) -> bool {
        self.cx.enclosing_classes(class).any(|it| matches!(self.cx.class(it).nesting, Nesting::Local { .. }))
    }

    fn bound_receiver(&mut self, object: ExprId, site: Ty) -> Expr {
        let receiver = self.operand(object);
        let receiver = self.coerced(receiver, site);
        if self.needs_null_check(object) { receiver.non_null(self.start_of_operand(object)) } else { receiver }
    }

    /// A lambda that makes the call, after the statement that evaluates a bound receiver.
    fn reference_as_lambda(&mut self, id: ExprId, reference: &body::MethodRef) -> (Vec<Stmt>, Implementation) {
        let (cx, ty, at) = (self.cx, &reference.function.1, self.body[id].span.start);
        let (invocation, takes_receiver) = match &reference.target {
            RefTarget::Method { invocation, takes_receiver } => (Some(invocation), *takes_receiver),
            RefTarget::Constructor(invocation) => (Some(invocation), false),
            RefTarget::Array => (None, false),
        };
        let fixed = invocation.filter(|it| it.is_variable_arity).map_or(usize::MAX, |it| it.ty.params.len() - 1);
        let parameter = |(index, erased): (usize, Ty)| {
            let (name, ty) = match (index.checked_sub(takes_receiver.into()), invocation) {
                (None, _) => ("rec$".to_owned(), erased),
                (Some(index), Some(invocation)) if index >= fixed => {
                    (format!("xva${index}"), self.parameter_type(invocation, index))
                }
                (Some(index), _) => (format!("x${index}"), erased),
            };
            self.nest.out.named(&name, ty, AccessFlags::empty(), Role::Ordinary)
        };
        let params: Vec<Var> = cx.erased_params(ty).into_iter().enumerate().map(parameter).collect();
        let mut args: Vec<(Expr, Ty)> =
            params.iter().zip(&ty.params).map(|(&param, &ty)| (self.nest.out.read(param), ty)).collect();
        let mut stmts = Vec::new();
        let (value, produced) = match (invocation, reference.qualifier) {
            (Some(invocation), _) => {
                let receiver = takes_receiver.then(|| args.remove(0).0);
                (
                    self.referenced_call(reference.qualifier, invocation, receiver, args, &mut stmts, at),
                    invocation.ty.result,
                )
            }
            (None, qualifier) => {
                let array = if let Receiver::Type(array) = qualifier { cx.erasure(array) } else { known().object };
                let lengths = args.into_iter().map(|(length, ty)| self.adapted_from(length, ty, Ty::INT, at)).collect();
                (Expr { kind: ExprKind::NewArray(lengths), ty: array }, array)
            }
        };
        let stmt = match cx.erasure(ty.result) {
            result if result == Ty::VOID => value.at(at),
            result => self.adapted_from(value, produced, result, at).returned_at(at),
        };
        (stmts, self.as_lambda(id, ty, params, Block::of(vec![stmt])))
    }

    fn referenced_call(
        &mut self,
        qualifier: Receiver,
        invocation: &Invocation,
        unbound: Option<Expr>,
        args: Vec<(Expr, Ty)>,
        before: &mut Vec<Stmt>,
        at: Position,
    ) -> Expr {
        let (method, owner) = (self.cx.method(invocation.method), invocation.method.class);
        let mut descriptor = self.nest.descriptor(method);
        let args = if self.cx.is_signature_polymorphic(method) {
            descriptor.params = args.iter().map(|(arg, _)| arg.ty).collect();
            args.into_iter().map(|(arg, _)| arg).collect()
        } else {
            let adapt = |(index, (arg, ty))| self.adapted_from(arg, ty, self.parameter_type(invocation, index), at);
            self.packed(invocation, args.into_iter().enumerate().map(adapt).collect())
        };
        if method.is_constructor() {
            let has_member =
                |&it: &ClassId| self.nest.layout.outer_of(owner).is_some_and(|outer| self.cx.is_subclass(it, outer));
            let is_member = matches!(self.cx.class(owner).nesting, Nesting::Member(_));
            let outer = self.cx.enclosing_classes(self.class.id).find(has_member).filter(|_| is_member);
            let outer = outer.map(|outer| self.enclosing_instance(outer));
            let around = std::mem::replace(&mut self.is_in_lambda, true);
            let (constructor, args) = self.construction(method, outer, Vec::new(), args);
            self.is_in_lambda = around;
            return Expr::create(constructor, args);
        }
        let selected = match (qualifier, unbound) {
            (Receiver::Value(object), _) => {
                let site = self.qualifying_type(self.body[object].ty, owner);
                let receiver = self.nest.out.add(Variable {
                    name: Some(Name::new("rec$")),
                    ty: site,
                    declared: self.cx.upward_projection(self.body[object].ty),
                    flags: AccessFlags::SYNTHETIC,
                    role: Role::Ordinary,
                    annotations: Vec::new(),
                });
                before.push(Stmt::declare(receiver, self.bound_receiver(object, site), at));
                self.selected(qualifier, Some(self.nest.out.read(receiver)), site, owner, method.flags)
            }
            (Receiver::Type(ty), Some(receiver)) => {
                let named = self.qualifying_type(ty, owner);
                let receiver = self.coerced(receiver, named);
                let site = if owner == known().object_class && named == known().object { named } else { receiver.ty };
                self.selected(qualifier, Some(receiver), site, owner, method.flags)
            }
            _ => self.select(qualifier, method.name, owner, method.flags),
        };
        self.invoke(method, descriptor, selected, args, at)
    }
}

//! Method invocations (JLS 15.12.4), and the class through which a member is named (JLS 13.1).

use bromo_analysis::body::{Call, ExprId, Invocation, Receiver, TypeUse};
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Ty, TyKind, known};

use super::CodeLowering;
use crate::native::plain::*;

/// What a member is selected from.
pub(super) struct Selected {
    /// The expression before a static member's name.
    pub(super) discarded: Vec<Stmt>,
    pub(super) object: Option<Expr>,
    /// JLS 13.1: the qualifying class.
    pub(super) site: Ty,
    pub(super) is_super: bool,
    /// The class that must access the member on behalf of this one.
    pub(super) accessor_host: Option<ClassId>,
}

impl CodeLowering<'_, '_> {
    /// `context` is the type that the call is cast to, or `void` if it is a statement.
    pub(super) fn call(&mut self, id: ExprId, call: &Call, context: Option<Ty>) -> Expr {
        let (cx, method, span) = (self.cx, self.cx.method(call.invocation.method), self.body[id].span);
        let is_polymorphic = cx.is_signature_polymorphic(method);
        let args = match is_polymorphic {
            true => call.invocation.args.iter().map(|&arg| self.operand(self.body.unconverted(arg))).collect(),
            false => self.arguments(&call.invocation),
        };
        let selected = self.select(call.receiver, method.name, method.id.class, method.flags);
        let mut descriptor = self.nest.descriptor(method);
        if is_polymorphic {
            descriptor.params = args.iter().map(|arg| if arg.ty == Ty::NULL { known().void } else { arg.ty }).collect();
            descriptor.result = context.filter(|_| descriptor.result == known().object).unwrap_or(descriptor.result);
        }
        let call = self.invoke(method, descriptor, selected, args, span.caret);
        self.annotated(call, TypeUse::Argument(span), target_type::METHOD_ARGUMENT)
    }

    pub(super) fn invoke(
        &mut self,
        method: &Method,
        descriptor: Descriptor,
        selected: Selected,
        args: Vec<Expr>,
        at: Position,
    ) -> Expr {
        let written = args.into_iter().zip(&descriptor.params).map(|(arg, &ty)| self.coerced(arg, ty));
        let args = selected.object.into_iter().chain(written).collect();
        let reference = match selected.accessor_host {
            Some(host) => self.nest.method_accessor(host, method, selected.is_super),
            None => MethodRef { descriptor, ..self.nest.reference_to(method, selected.site, selected.is_super) },
        };
        Expr::after(selected.discarded, Expr::call(reference, args, at))
    }

    /// The arguments as the method takes them, with the trailing ones of a variable-arity call in an array.
    pub(super) fn arguments(&mut self, invocation: &Invocation) -> Vec<Expr> {
        let args = invocation
            .args
            .iter()
            .enumerate()
            .map(|(index, &arg)| self.value(arg, self.parameter_type(invocation, index)));
        let args = args.collect();
        self.packed(invocation, args)
    }

    /// The erased type that an invocation wants of the argument at `index`.
    pub(super) fn parameter_type(&self, invocation: &Invocation, index: usize) -> Ty {
        let params = &invocation.ty.params;
        match params.split_last().filter(|(_, fixed)| invocation.is_variable_arity && index >= fixed.len()) {
            Some((&array, _)) => self.cx.erasure(array).element().unwrap_or(known().object),
            None => self.cx.erasure(params[index]),
        }
    }

    pub(super) fn packed(&self, invocation: &Invocation, mut args: Vec<Expr>) -> Vec<Expr> {
        if let Some((&array, fixed)) = invocation.ty.params.split_last().filter(|_| invocation.is_variable_arity) {
            let trailing = args.split_off(fixed.len());
            args.push(Expr { kind: ExprKind::Array(trailing), ty: self.cx.erasure(array) });
        }
        args
    }

    /// Evaluates the receiver of a member of `owner` that has these flags.
    pub(super) fn select(&mut self, receiver: Receiver, name: Name, owner: ClassId, flags: Flags) -> Selected {
        let is_static = flags.contains(Flags::STATIC);
        let (object, site) = match receiver {
            Receiver::Implicit(class) if !self.encloses(class) => {
                (None, self.cx.imported_through(self.nest.layout.file, name, owner).erased())
            }
            Receiver::Implicit(class) if is_static && class != self.class.id => (None, owner.erased()),
            Receiver::Implicit(class) => ((!is_static).then(|| self.enclosing_instance(class)), class.erased()),
            Receiver::Type(ty) => (None, self.qualifying_type(ty, owner)),
            Receiver::Super { this, site } => {
                ((!is_static || this != self.class.id).then(|| self.enclosing_instance(this)), self.cx.erasure(site))
            }
            Receiver::Value(object) => {
                let site = self.qualifying_type(self.body[object].ty, owner);
                let object = self.operand(object);
                let object = self.coerced(object, site);
                return self.selected(receiver, Some(object), site, owner, flags);
            }
        };
        self.selected(receiver, object, site, owner, flags)
    }

    pub(super) fn selected(
        &self,
        receiver: Receiver,
        object: Option<Expr>,
        site: Ty,
        owner: ClassId,
        flags: Flags,
    ) -> Selected {
        let (discarded, object) = match object {
            Some(object) if flags.contains(Flags::STATIC) => (vec![object.at(NOWHERE)], None),
            object => (Vec::new(), object),
        };
        let is_super = matches!(receiver, Receiver::Super { .. });
        Selected { discarded, object, site, is_super, accessor_host: self.accessor_host(receiver, site, owner, flags) }
    }

    /// A member of an intersection is named through the class that declares it, unless that is the first part's.
    pub(super) fn qualifying_type(&self, ty: Ty, owner: ClassId) -> Ty {
        let erased = self.cx.erasure(ty);
        match self.cx.skip_variables(ty).kind() {
            TyKind::Intersection(_) if owner == known().object_class => known().object,
            TyKind::Intersection(_) if !self.cx.is_subtype(erased, owner.erased()) => owner.erased(),
            _ => erased,
        }
    }

    pub(super) fn encloses(&self, class: ClassId) -> bool {
        self.cx.enclosing_classes(self.class.id).any(|it| it == class)
    }
}

impl super::NestLowering<'_> {
    /// A method as it is called through `site`, by a class that has access to it.
    pub(super) fn reference_to(&self, method: &Method, site: Ty, is_super: bool) -> MethodRef {
        let cx = self.cx;
        let dispatch = match method.flags {
            flags if flags.contains(Flags::STATIC) => Dispatch::Static,
            flags if is_super || self.is_private_without_nestmates(method.id.class, flags) => Dispatch::Special,
            _ => Dispatch::Virtual,
        };
        let owner = match method.id.class {
            owner if owner != known().object_class || site.element().is_some() && method.name == "clone" => site,
            _ if cx.is_interface(site) && !is_super => site,
            _ => known().object,
        };
        MethodRef { dispatch, owner, name: method.name, descriptor: self.descriptor(method) }
    }

    /// Only a debugger's code uses a private member of another nest, and it has a way of its own to reach that.
    pub(super) fn is_private_without_nestmates(&self, owner: ClassId, flags: Flags) -> bool {
        flags.contains(Flags::PRIVATE) && !self.target.has_nestmates() && self.layout.get(owner).is_some()
    }

    pub(super) fn descriptor(&self, method: &Method) -> Descriptor {
        Descriptor { params: self.cx.erased_params(&method.ty), result: self.cx.erasure(method.ty.result) }
    }
}

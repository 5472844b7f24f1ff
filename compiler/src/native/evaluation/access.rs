//! A debugger's code may use any member, but the JVM will not have its classes join a nest that is loaded. So each use of
//! a member that it would refuse becomes a call of an accessor, which finds a method handle through a lookup that may do
//! anything.

use bromo_analysis::flags::Flags;
use bromo_analysis::frame::Forwarded;
use bromo_analysis::name::Name;
use bromo_analysis::tree::{Span, UnaryOp};
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_classfile::AccessFlags;

use super::LOOKUP_FIELD;
use super::reflection::{call_on, class_object, method_type, visible_type};
use crate::native::layout::Layout;
use crate::native::plain::*;

const LOOKUP: &str = "java/lang/invoke/MethodHandles$Lookup";
const METHOD_HANDLE: &str = "java/lang/invoke/MethodHandle";

pub(super) fn rewrite(layout: &Layout<'_>, nest: Nest, forwarded: &[(Name, Forwarded)]) -> Nest {
    AccessRewriter { layout, nest, forwarded, accessors: Vec::new() }.finish()
}

struct AccessRewriter<'a> {
    layout: &'a Layout<'a>,
    nest: Nest,
    forwarded: &'a [(Name, Forwarded)],
    accessors: Vec<Method>,
}

impl Visitor for AccessRewriter<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let Some(rerouted) = self.change_of_field(expr) {
            *expr = rerouted;
        }
        expr.walk(self);
        match &mut expr.kind {
            ExprKind::Field(object, field) if self.is_hidden_field(field) => {
                *expr = self.access_field(*field, object.take().map(|it| *it), None);
            }
            ExprKind::Call(call) if let Some(target) = self.target_of(&call.method) => {
                call.method = self.forwarder(target, call.method.descriptor.clone());
            }
            ExprKind::Call(call) if call.method.dispatch != Dispatch::Special => _ = self.reroute(&mut call.method),
            ExprKind::New(constructor, args) if self.is_hidden_method(constructor) => {
                self.reroute(constructor);
                *expr = Expr::call((**constructor).clone(), std::mem::take(args), NOWHERE);
            }
            // A bound receiver must have the very type of the static method's parameter.
            ExprKind::Dynamic(site, bound) => {
                if let Some(Loadable::Method(referred)) = site.arguments.get_mut(1)
                    && self.reroute(referred)
                {
                    bound.iter_mut().zip(&referred.descriptor.params).for_each(|(value, &ty)| value.ty = ty);
                }
            }
            _ => {}
        }
    }
}

impl AccessRewriter<'_> {
    fn finish(mut self) -> Nest {
        let mut classes = std::mem::take(&mut self.nest.classes);
        for class in &mut classes {
            self.stmts(&mut class.instance_initializer);
            class.methods.iter_mut().flat_map(|method| &mut method.body).for_each(|body| self.stmts(&mut body.stmts));
        }
        let (FieldRef { name, ty, .. }, flags) = (self.lookup_field(), AccessFlags::STATIC | AccessFlags::SYNTHETIC);
        classes[0].fields.push(Field { flags, name, ty, declared: None });
        classes[0].methods.retain(|method| self.forwarded.iter().all(|(name, _)| *name != method.name));
        classes[0].methods.extend(self.accessors);
        self.nest.classes = classes;
        self.nest
    }

    /// An assignment, an increment or a decrement of a hidden field, done on a copy of it that is then written back.
    fn change_of_field(&mut self, expr: &Expr) -> Option<Expr> {
        let ExprKind::Field(object, field) = &changed_by(expr)?.kind else { return None };
        if !self.is_hidden_field(field) {
            return None;
        }
        let mut stmts = Vec::new();
        let object = object.as_deref().map(|object| self.saved(object.clone(), &mut stmts));
        let copy = self.saved(Expr::field(object.clone(), *field), &mut stmts);
        let mut change = expr.clone();
        match &mut change.kind {
            ExprKind::Assign(pair) | ExprKind::Update(_, _, pair) => pair[0] = copy.clone(),
            ExprKind::Unary(_, variable) => **variable = copy.clone(),
            _ => {}
        }
        let result = self.saved(change, &mut stmts);
        stmts.push(self.access_field(*field, object, Some(copy)).at(NOWHERE));
        Some(Expr::after(stmts, result))
    }

    fn saved(&mut self, value: Expr, stmts: &mut Vec<Stmt>) -> Expr {
        let variable = self.nest.temporary(value.ty);
        stmts.push(Stmt::declare(variable, value, NOWHERE));
        self.nest.read(variable)
    }

    /// Reads the field, or writes `value` to it.
    fn access_field(&mut self, field: FieldRef, object: Option<Expr>, value: Option<Expr>) -> Expr {
        let (kind, result) = if value.is_some() { ("Setter", Ty::VOID) } else { ("Getter", field.ty) };
        let finder = format!("find{}{kind}", if object.is_some() { "" } else { "Static" });
        let params = object.iter().map(|_| field.owner).chain(value.iter().map(|_| field.ty)).collect();
        let keys = vec![
            class_object(self.layout, field.owner),
            Expr::string(&field.name),
            class_object(self.layout, field.ty),
        ];
        let accessor = self.accessor(&finder, keys, Descriptor { params, result });
        Expr::call(accessor, object.into_iter().chain(value).collect(), NOWHERE)
    }

    /// Replaces a hidden method or constructor by its accessor. Gives whether it has.
    fn reroute(&mut self, method: &mut MethodRef) -> bool {
        if !self.is_hidden_method(method) {
            return false;
        }
        let (owner, mut descriptor) = (method.owner, method.descriptor.clone());
        let mut keys =
            vec![class_object(self.layout, owner), Expr::string(&method.name), method_type(self.layout, &descriptor)];
        let finder = if method.name == known().init {
            keys.remove(1);
            descriptor.result = owner;
            "findConstructor"
        } else if method.dispatch == Dispatch::Static {
            "findStatic"
        } else {
            descriptor.params.insert(0, owner);
            "findVirtual"
        };
        *method = self.accessor(finder, keys, descriptor);
        true
    }

    fn target_of(&self, method: &MethodRef) -> Option<Forwarded> {
        let mut forwarded = self.forwarded.iter().filter(|_| method.owner == self.host());
        forwarded.find(|(name, _)| *name == method.name).map(|&(_, target)| target)
    }

    fn forwarder(&mut self, target: Forwarded, descriptor: Descriptor) -> MethodRef {
        let (layout, Descriptor { params, result }) = (self.layout, &descriptor);
        match target {
            Forwarded::Super { site, name } => {
                let ty = method_type(layout, &Descriptor { params: params[1..].into(), result: *result });
                let site = class_object(layout, layout.cx.erasure(site));
                self.accessor(
                    "findSpecial",
                    vec![site, Expr::string(&name), ty, class_object(layout, params[0])],
                    descriptor,
                )
            }
            Forwarded::Constructor => {
                let ty = method_type(layout, &Descriptor { params: params.clone(), result: Ty::VOID });
                self.accessor("findConstructor", vec![class_object(layout, *result), ty], descriptor)
            }
        }
    }

    /// A static method that passes its arguments on to `lookup.finder(keys)`.
    fn accessor(&mut self, finder: &str, keys: Vec<Expr>, descriptor: Descriptor) -> MethodRef {
        let (handle, result) = (class(METHOD_HANDLE), descriptor.result);
        let found = call_on(Expr::field(None, self.lookup_field()), finder, keys, handle);
        let params: Vec<Var> = descriptor.params.iter().map(|&ty| self.nest.temporary(ty)).collect();
        // The JVM checks access to each class in the type of a signature-polymorphic call.
        let vague = |ty: Ty| if ty.is_reference() { known().object } else { ty };
        let args =
            params.iter().map(|&param| Expr { ty: vague(self.nest[param].ty), ..self.nest.read(param) }).collect();
        let value = call_on(call_on(found, "asFixedArity", Vec::new(), handle), "invoke", args, vague(result));
        let body = Block::of(vec![if value.ty == result { value } else { value.cast(result) }.returned_at(NOWHERE)]);
        let (name, flags) = (format!("reach${}", self.accessors.len()), AccessFlags::STATIC | AccessFlags::SYNTHETIC);
        self.accessors.push(Method::generated(flags, Name::new(&name), params, result, body, Span::default()));
        MethodRef::new(Dispatch::Static, self.host(), &name, &descriptor.params, result)
    }

    fn is_hidden_field(&self, field: &FieldRef) -> bool {
        let flags_in = |class| Some(self.layout.cx.declared_field(class, field.name)?.flags);
        self.is_hidden(field.owner, &[field.ty], flags_in)
    }

    /// A constructor may take an enclosing instance before the parameters that it declares.
    fn is_hidden_method(&self, method: &MethodRef) -> bool {
        let (cx, params) = (self.layout.cx, &method.descriptor.params);
        self.is_hidden(method.owner, params, |class| {
            let takes_outer = method.name == known().init && self.layout.outer_of(class).is_some();
            let (mut namesakes, declared) =
                (cx.declared_methods(class, method.name), params.get(takes_outer.into()..)?);
            Some(namesakes.find(|it| cx.erased_params(&it.ty)[..] == *declared)?.flags)
        })
    }

    /// JVMS 5.4.4, for a member that is named through `owner`. `flags_in` gives its flags if a class declares it.
    /// One that `takes` a class which our code cannot name is hidden too, since the verifier would want a cast to that.
    fn is_hidden(&self, owner: Ty, takes: &[Ty], flags_in: impl Fn(ClassId) -> Option<Flags>) -> bool {
        let (cx, Some(owner)) = (self.layout.cx, owner.class_id()) else { return false };
        // A synthetic class has no symbol.
        if self.layout.get(owner).is_none() && self.layout.name_of(owner).starts_with(&*self.layout.host().name) {
            return false;
        }
        if self.layout.get(owner).is_none() && takes.iter().any(|&ty| visible_type(self.layout, ty) != ty) {
            return true;
        }
        let is_open = |class: ClassId, flags: Flags| {
            let is_neighbour = cx.class(class).package == cx.class(self.layout.host().id).package;
            flags.contains(Flags::PUBLIC)
                || self.layout.get(class).is_some()
                || is_neighbour && !flags.contains(Flags::PRIVATE)
        };
        let member = cx.superclasses(owner).find_map(|class| Some((class, flags_in(class)?)));
        !is_open(owner, cx.class(owner).flags - Flags::PRIVATE)
            || member.is_some_and(|(class, flags)| !is_open(class, flags))
    }

    fn host(&self) -> Ty {
        self.layout.host().id.erased()
    }

    fn lookup_field(&self) -> FieldRef {
        FieldRef { owner: self.host(), name: Name::new(LOOKUP_FIELD), ty: class(LOOKUP) }
    }
}

fn changed_by(expr: &Expr) -> Option<&Expr> {
    use UnaryOp::*;
    match &expr.kind {
        ExprKind::Assign(pair) | ExprKind::Update(_, _, pair) => Some(&pair[0]),
        ExprKind::Unary(PreIncrement | PreDecrement | PostIncrement | PostDecrement, variable) => Some(variable),
        _ => None,
    }
}

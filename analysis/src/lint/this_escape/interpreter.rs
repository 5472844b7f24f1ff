//! Follows `this` through code, to the places where it escapes.
//!
//! Like javac, it does not follow a value into a field or an array element, and a variable never forgets a value.

use std::mem::replace;

use bromo_syntax::stack;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::value::Value;
use super::{Checked, Code, Routine, is_exposed, is_extendable, is_suppressed};
use crate::body::{
    Body, ExprId, ExprKind, Invocation, LocalId, MethodRef, New, Node, Receiver, RefTarget, StmtId, StmtKind,
};
use crate::flags::Flags;
use crate::name::Name;
use crate::symbols::{Method, MethodId};
use crate::tree::Span;
use crate::types::{ClassId, known};

/// The place where `this` escapes, then each call that leads there.
#[derive(Clone)]
pub(super) struct Leak {
    pub(super) calls: Vec<Span>,
}

/// A routine, by its body and its root, with the values of its receiver and arguments.
type Activation = (*const Body, Node, SmallVec<[Value; 4]>);

pub(super) struct Interpreter<'a> {
    code: &'a Code<'a>,
    top_level: ClassId,
    frame: Frame<'a>,
    /// A call that is under way has given nothing as yet, which ends recursion.
    outcomes: FxHashMap<Activation, (Value, Option<Leak>)>,
}

struct Frame<'a> {
    checked: Checked<'a>,
    class: ClassId,
    this: Value,
    variables: FxHashMap<LocalId, Value>,
    returned: Value,
    yielded: Value,
    leak: Option<Leak>,
}

impl<'a> Frame<'a> {
    fn new(checked: Checked<'a>, class: ClassId, this: Value) -> Self {
        Self {
            checked,
            class,
            this,
            variables: FxHashMap::default(),
            returned: Value::NONE,
            yielded: Value::NONE,
            leak: None,
        }
    }

    /// The instance of this class or of an enclosing one.
    fn instance_of(&self, class: ClassId) -> Value {
        if class == self.class { self.this } else { self.this.outer() }
    }

    /// Of several leaks, javac reports the one that is earliest in the file.
    fn record(&mut self, leak: Leak) {
        let carets = |leak: &Leak| leak.calls.iter().map(|span| span.caret).collect::<SmallVec<[u32; 8]>>();
        if self.leak.as_ref().is_none_or(|known| carets(&leak) < carets(known)) {
            self.leak = Some(leak);
        }
    }

    /// Hands a value to code that is out of sight.
    fn give_away(&mut self, value: Value, span: Span) {
        if value.exposes_this() {
            self.record(Leak { calls: vec![span] });
        }
    }

    fn store(&mut self, local: LocalId, value: Value) {
        if !value.is_unrelated() {
            let known = self.variables.entry(local).or_default();
            *known = known.or(value);
        }
    }
}

impl<'a> Interpreter<'a> {
    pub(super) fn new(code: &'a Code<'a>, checked: Checked<'a>) -> Self {
        let class = checked.body.code.class;
        let (top_level, frame) = (checked.cx.outermost_class(class), Frame::new(checked, class, Value::THIS));
        Self { code, top_level, frame, outcomes: FxHashMap::default() }
    }

    /// A leak in an initializer, or in a constructor's block.
    pub(super) fn leak_in(&mut self, root: Node) -> Option<Leak> {
        self.node(root);
        self.frame.leak.take()
    }

    fn node(&mut self, node: Node) -> Value {
        match node {
            Node::Expr(expr) => self.expr(expr),
            Node::Stmt(stmt) => {
                self.stmt(stmt);
                Value::NONE
            }
        }
    }

    /// Gives any of their values.
    fn children(&mut self, node: Node) -> Value {
        let mut any = Value::NONE;
        self.frame.checked.body.for_each_child(node, &mut |child| any = self.node(child).or(any));
        any
    }

    /// For a node whose own value has nothing to do with those of its children.
    fn effects_of_children(&mut self, node: Node) -> Value {
        self.children(node);
        Value::NONE
    }

    fn stmt(&mut self, id: StmtId) {
        if stack::is_low() {
            return stack::grow(|| self.stmt(id));
        }
        let stmt = &self.frame.checked.body[id];
        match stmt.kind {
            StmtKind::Class(_) => {}
            StmtKind::Local(local, Some(init)) => {
                let value = self.expr(init);
                self.frame.store(local, value);
            }
            StmtKind::Return(Some(value)) => self.frame.returned = self.expr(value).or(self.frame.returned),
            StmtKind::Yield(value, _) => self.frame.yielded = self.expr(value).or(self.frame.yielded),
            StmtKind::Throw(exception) => {
                let exception = self.expr(exception);
                self.frame.give_away(exception, stmt.span);
            }
            StmtKind::ForEach { variable, iterable, body, .. } => {
                let element = self.iterate(iterable);
                self.frame.store(variable, element);
                self.repeat(|this| this.stmt(body));
            }
            StmtKind::While(..) | StmtKind::DoWhile(..) | StmtKind::For(_) => {
                self.repeat(|this| _ = this.children(id.into()))
            }
            _ => _ = self.children(id.into()),
        }
    }

    /// Goes around a loop until its variables learn nothing new.
    fn repeat(&mut self, iteration: impl Fn(&mut Self)) {
        let mut before = None;
        while before.as_ref() != Some(&self.frame.variables) {
            before = Some(self.frame.variables.clone());
            iteration(self);
        }
    }

    /// The element of an array, or else whatever comes of calling `iterator()`.
    fn iterate(&mut self, iterable: ExprId) -> Value {
        let Checked { cx, body } = self.frame.checked;
        let (value, ty) = (self.expr(iterable), body[iterable].ty);
        if value.is_unrelated() || ty.element().is_some() {
            return value.element();
        }
        let methods = cx.methods_named(ty, Name::new("iterator"));
        let Some(iterator) = methods.iter().find(|it| it.ty.params.is_empty()) else { return Value::NONE };
        self.call(iterator.id, value, &[], body[iterable].span).element()
    }

    fn expr(&mut self, id: ExprId) -> Value {
        if stack::is_low() {
            return stack::grow(|| self.expr(id));
        }
        let Checked { cx, body } = self.frame.checked;
        let span = body[id].span;
        match &body[id].kind {
            &ExprKind::This { class, .. } => self.frame.instance_of(class),
            ExprKind::Local(local) => self.frame.variables.get(local).copied().unwrap_or_default(),
            &ExprKind::Paren(operand) | &ExprKind::Convert(operand) => self.expr(operand),
            &ExprKind::Cast(ty, operand) if ty.is_reference() => self.expr(operand),
            ExprKind::Conditional(..) => self.children(id.into()),
            ExprKind::ArrayInit(_) => self.children(id.into()).array(),
            ExprKind::Index(..) => self.children(id.into()).element(),
            &ExprKind::Assign(variable, value) => {
                self.expr(variable);
                let value = self.expr(value);
                let Some(local) = body.as_local(variable) else { return Value::NONE };
                self.frame.store(local, value);
                value
            }
            ExprKind::Switch(_) => {
                let around = replace(&mut self.frame.yielded, Value::NONE);
                self.children(id.into());
                replace(&mut self.frame.yielded, around)
            }
            ExprKind::Call(call) => {
                let receiver = self.receiver(call.receiver);
                let is_followed = self.is_receiver_followed(call.receiver, cx.method(call.invocation.method));
                self.invoke(&call.invocation, if is_followed { receiver } else { Value::NONE }, span)
            }
            ExprKind::ConstructorCall(call) => match &call.invocation {
                Some(invocation) if !call.is_super => self.invoke(invocation, self.frame.this, span),
                _ => self.effects_of_children(id.into()),
            },
            ExprKind::New(new) => self.create(new, span),
            ExprKind::Lambda(lambda) => self.deferred(|this| this.node(lambda.body.into())),
            ExprKind::MethodRef(reference) => self.method_reference(reference, span),
            _ => self.effects_of_children(id.into()),
        }
    }

    fn receiver(&mut self, receiver: Receiver) -> Value {
        match receiver {
            Receiver::Implicit(class) | Receiver::Super { this: class, .. } => self.frame.instance_of(class),
            Receiver::Value(value) => self.expr(value),
            Receiver::Type(_) => Value::NONE,
        }
    }

    /// javac loses track of an enclosing instance that is the implicit receiver of a method that it inherits.
    fn is_receiver_followed(&self, receiver: Receiver, method: &Method) -> bool {
        let is_lost =
            matches!(receiver, Receiver::Implicit(class) if class != self.frame.class && class != method.id.class);
        !is_lost && !method.is_static()
    }

    /// A function holds `this` if running it would leak or return it. It leaks nothing until it is passed on or called.
    fn deferred(&mut self, run: impl FnOnce(&mut Self) -> Value) -> Value {
        let around = (replace(&mut self.frame.returned, Value::NONE), self.frame.leak.take());
        let result = run(self).or(replace(&mut self.frame.returned, around.0));
        replace(&mut self.frame.leak, around.1).map_or(result, |_| Value::THIS).holder()
    }

    fn method_reference(&mut self, reference: &MethodRef, span: Span) -> Value {
        let receiver = self.receiver(reference.qualifier);
        match &reference.target {
            RefTarget::Method { invocation, .. } => {
                self.deferred(|this| this.call(invocation.method, receiver, &[], span))
            }
            RefTarget::Constructor(invocation) => self.enclosing_instance_for(invocation.method.class).holder(),
            RefTarget::Array => Value::NONE,
        }
    }

    /// What a new instance of an inner class gets as its enclosing instance, where none is written.
    fn enclosing_instance_for(&self, class: ClassId) -> Value {
        let cx = self.frame.checked.cx;
        match cx.class(class).enclosing_instance() {
            Some(outer) if cx.is_subclass(self.frame.class, outer) => self.frame.this,
            Some(_) => self.frame.this.outer(),
            None => Value::NONE,
        }
    }

    /// javac does not follow an anonymous class into its superclass's constructor, and reports a leak in an initializer
    /// where it stands.
    fn create(&mut self, new: &New, span: Span) -> Value {
        let class = new.anonymous.as_ref().map_or(new.invocation.method.class, |it| it.class);
        let written = new.outer.map(|outer| self.expr(outer)).filter(|_| new.anonymous.is_none());
        let outer = written.unwrap_or_else(|| self.enclosing_instance_for(class));
        let instance = outer.inner(class, is_extendable(self.frame.checked.cx, class));
        if new.anonymous.is_some() {
            new.invocation.args.iter().for_each(|&arg| _ = self.expr(arg));
        } else {
            self.invoke(&new.invocation, instance, span);
        }
        if !instance.is_unrelated() {
            self.code
                .initializers(self.frame.checked, class)
                .for_each(|it| _ = self.run(it, smallvec![instance], None));
        }
        instance
    }

    fn invoke(&mut self, invocation: &Invocation, receiver: Value, span: Span) -> Value {
        let body = self.frame.checked.body;
        let args: SmallVec<[_; 4]> = invocation.args.iter().map(|&arg| (self.expr(arg), body[arg].span)).collect();
        self.call(invocation.method, receiver, &args, span)
    }

    fn call(&mut self, method: MethodId, receiver: Value, args: &[(Value, Span)], span: Span) -> Value {
        if receiver.is_unrelated() && args.iter().all(|(value, _)| value.is_unrelated()) {
            return Value::NONE;
        }
        let cx = self.frame.checked.cx;
        let method = self.dispatch(cx.method(method), receiver);
        if self.is_harmless(method, receiver) {
            return Value::NONE;
        }
        if !self.is_known(method) {
            [(receiver, span)].iter().chain(args).for_each(|&(value, at)| self.frame.give_away(value, at));
            return Value::NONE;
        }
        let Some(code) = self.code.method(self.frame.checked, method.id) else { return Value::NONE };
        let values = [receiver].into_iter().chain(args.iter().map(|&(value, _)| value)).collect();
        self.run(code, values, Some(span))
    }

    /// The method that overrides `declared` in the class of which the receiver was created, or else itself.
    fn dispatch(&self, declared: &'a Method, receiver: Value) -> &'a Method {
        let cx = self.frame.checked.cx;
        let Some(class) = receiver.class.filter(|_| !declared.is_constructor()) else { return declared };
        let wanted = cx.method_type(cx.this_type(class), declared);
        cx.declared_methods(class, declared.name).find(|it| cx.is_subsignature(&it.ty, &wanted)).unwrap_or(declared)
    }

    /// The final methods of `Object`; and a constructor that `this(...)` calls, if it has a warning of its own or none.
    fn is_harmless(&self, method: &Method, receiver: Value) -> bool {
        let cx = self.frame.checked.cx;
        if method.is_constructor() {
            is_suppressed(cx, method) || receiver == Value::THIS && is_exposed(cx, method)
        } else {
            method.id.class == known().object_class && method.flags.contains(Flags::FINAL)
        }
    }

    /// Whether the code that would run is in sight, and no subclass elsewhere can replace it.
    fn is_known(&self, method: &Method) -> bool {
        let cx = self.frame.checked.cx;
        cx.outermost_class(method.id.class) == self.top_level
            && (method.is_constructor()
                || method.flags.intersects(Flags::STATIC | Flags::PRIVATE | Flags::FINAL)
                || !is_extendable(cx, method.id.class))
    }

    /// `values` are the receiver and then the arguments.
    fn run(&mut self, code: Routine<'a>, mut values: SmallVec<[Value; 4]>, call: Option<Span>) -> Value {
        let changes_body = !std::ptr::eq(code.checked.body, self.frame.checked.body);
        // A local class means nothing to another body.
        let portable = |value: Value| Value {
            class: value.class.filter(|it| !changes_body || it.local_index().is_none()),
            ..value
        };
        values.iter_mut().for_each(|value| *value = portable(*value));
        let activation = (std::ptr::from_ref(code.checked.body), code.root, values.clone());
        let (result, leak) = self.outcomes.get(&activation).cloned().unwrap_or_else(|| {
            self.outcomes.insert(activation.clone(), (Value::NONE, None));
            let caller = replace(&mut self.frame, Frame::new(code.checked, code.class, values[0]));
            code.params.iter().zip(&values[1..]).for_each(|(&param, &value)| self.frame.store(param, value));
            self.node(code.root);
            let Frame { returned, leak, .. } = replace(&mut self.frame, caller);
            self.outcomes.insert(activation, (returned, leak.clone()));
            (returned, leak)
        });
        if let Some(mut leak) = leak {
            leak.calls.extend(call);
            self.frame.record(leak);
        }
        portable(result)
    }
}

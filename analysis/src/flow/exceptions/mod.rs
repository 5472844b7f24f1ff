//! Checked exceptions: each must be caught or declared (JLS 11.2).

use bromo_syntax::stack;

mod catches;
mod set;

use std::mem::replace;

use catches::Catches;
use set::{ExceptionSet, is_covered};

use super::reachability;
use crate::body::{
    Body, Catch, ClassCode, ExprId, ExprKind, Invocation, LambdaBody, LocalId, Member, Node, StmtId, StmtKind, Try,
};
use crate::diagnostics::catalogue::flow::*;
use crate::flags::Flags;
use crate::symbols::Method;
use crate::tree::Span;
use crate::types::{Ty, Types};
use crate::{Context, Reporter};

pub(super) fn check(cx: &Reporter<'_>, body: &Body) {
    Exceptions::new(cx, body, true).class(&body.code);
}

/// JLS 18.2.5: the checked exceptions that a lambda's body can throw. Looks at that body alone, and reports nothing.
pub(crate) fn thrown_by_lambda(cx: &Context<'_>, body: &Body, lambda_body: LambdaBody) -> Types {
    thrown_by(cx, body, &[lambda_body.into()])
}

pub fn thrown_by(cx: &Context<'_>, body: &Body, nodes: &[Node]) -> Types {
    let reporter = Reporter::new(cx);
    let mut pass = Exceptions::new(&reporter, body, false);
    nodes.iter().for_each(|&node| pass.node(node));
    ExceptionSet::of(cx, pass.thrown.iter().map(|it| it.ty).filter(|ty| !ty.is_error())).into_types()
}

struct Exceptions<'a> {
    cx: &'a Reporter<'a>,
    body: &'a Body,
    is_reporting: bool,
    /// The checked exceptions that nothing has yet handled, in order.
    thrown: Vec<Thrown>,
    /// Whether any `throws` or `catch` clause applies here.
    has_handler: bool,
    /// The `catch` clauses around this point, each with what it throws by throwing its parameter again.
    handlers: Vec<(&'a Catch, Types)>,
}

struct Thrown {
    ty: Ty,
    span: Span,
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    Code,
    /// The `close()` of a resource that the statement declares.
    Close(LocalId),
    DefaultConstructor,
}

impl<'a> Exceptions<'a> {
    fn new(cx: &'a Reporter<'a>, body: &'a Body, is_reporting: bool) -> Self {
        Self { cx, body, is_reporting, thrown: Vec::new(), has_handler: false, handlers: Vec::new() }
    }

    /// As in javac, a type that could not be resolved counts as checked, though any handler at all will do for it.
    fn throw(&mut self, types: &[Ty], span: Span, source: Source) {
        let checked = types.iter().filter(|&&ty| ty.is_error() || self.cx.is_checked_exception(ty));
        self.thrown.extend(checked.map(|&ty| Thrown { ty, span, source }));
    }

    /// Visits code that nothing around it can catch for, and reports what `is_declared` does not allow it to throw.
    fn confined(&mut self, is_declared: impl Fn(Ty) -> bool, visit: impl FnOnce(&mut Self)) {
        if !self.is_reporting {
            return;
        }
        let (first, had_handler) = (self.thrown.len(), replace(&mut self.has_handler, is_declared(Ty::ERROR)));
        visit(self);
        self.has_handler = had_handler;
        for Thrown { ty: exception, span, source } in self.thrown.drain(first..).filter(|it| !is_declared(it.ty)) {
            match source {
                Source::Code => self.cx.report(span, UnreportedException { exception }),
                Source::Close(resource) => {
                    self.cx.report(span, UnreportedExceptionOfClose { exception, name: self.body[resource].name.name });
                }
                Source::DefaultConstructor => {
                    self.cx.report(span, UnreportedExceptionOfDefaultConstructor { exception })
                }
            }
        }
    }

    fn class(&mut self, class: &'a ClassCode) {
        let cx = self.cx;
        let initializers = |this: &mut Self, of_class| class.initializers(cx, of_class).for_each(|it| this.node(it));
        if cx.class(class.class).is_anonymous() {
            // JLS 15.9.5.1: its constructor throws whatever they do.
            initializers(self, true);
            initializers(self, false);
        } else {
            self.confined(|_| false, |this| initializers(this, true));
            let body = self.body;
            self.confined(|ty| may_initializer_throw(cx, body, class, ty), |this| initializers(this, false));
        }
        for member in &class.members {
            match *member {
                Member::Method { method, block, span, .. } => self.method(cx.method(method), block, span),
                Member::Class(ref member) => self.class(member),
                Member::Field { .. } | Member::Initializer { .. } => {}
            }
        }
    }

    fn method(&mut self, method: &Method, block: StmtId, span: Span) {
        let (cx, body) = (self.cx, self.body);
        let visit = |this: &mut Self| {
            if method.is_constructor()
                && let Some((_, call)) = body.constructor_call_in(block).filter(|(_, call)| call.is_implicit)
                && let Some(invocation) = &call.invocation
            {
                match method.flags.contains(Flags::IMPLICIT) {
                    true => this.throw(&invocation.ty.throws, span, Source::DefaultConstructor),
                    false => this.throw(&invocation.ty.throws, body[block].span, Source::Code),
                }
            }
            this.node(block.into());
        };
        let sneaked = crate::lombok::sneaked_exceptions(cx, method);
        self.confined(|ty| is_covered(cx, ty, &method.ty.throws) || is_covered(cx, ty, &sneaked), visit);
    }

    fn node(&mut self, node: Node) {
        if stack::is_low() {
            return stack::grow(|| self.node(node));
        }
        match node {
            Node::Expr(expr) => self.expr(expr),
            Node::Stmt(stmt) => match self.body[stmt].kind {
                StmtKind::Class(ref class) => self.class(class),
                StmtKind::Throw(exception) => self.throw_statement(exception, self.body[stmt].span),
                StmtKind::Try(ref it) => self.try_statement(it),
                _ => self.children(node),
            },
        }
    }

    fn children(&mut self, node: Node) {
        let body = self.body;
        body.for_each_child(node, &mut |child| self.node(child));
    }

    /// JLS 11.2.1.
    fn expr(&mut self, id: ExprId) {
        if stack::is_low() {
            return stack::grow(|| self.expr(id));
        }
        let (cx, expr) = (self.cx, &self.body[id]);
        match &expr.kind {
            ExprKind::Call(call) => {
                self.children(id.into());
                self.invoke(&call.invocation, expr.span);
            }
            ExprKind::ConstructorCall(call) if !call.is_implicit => {
                self.children(id.into());
                call.invocation.iter().for_each(|invocation| self.invoke(invocation, expr.span));
            }
            ExprKind::New(new) => {
                new.outer.iter().chain(&new.invocation.args).for_each(|&operand| self.expr(operand));
                self.invoke(&new.invocation, expr.span);
                new.anonymous.iter().for_each(|class| self.class(class));
            }
            ExprKind::Lambda(lambda) => {
                let declared = lambda.function.as_ref().map_or(&[][..], |(_, function)| &function.throws);
                self.confined(|ty| is_covered(cx, ty, declared), |this| this.node(lambda.body.into()));
            }
            _ => self.children(id.into()),
        }
    }

    /// javac does not choose a method for arguments of unknown type, so such a call throws nothing. While a call is still
    /// being inferred, though, an argument has no type only because it waits for its target.
    fn invoke(&mut self, invocation: &Invocation, span: Span) {
        let is_chosen =
            || !invocation.ty.result.is_proper() || !invocation.args.iter().any(|&arg| self.body[arg].ty.is_error());
        if !invocation.ty.throws.is_empty() && is_chosen() {
            self.throw(&invocation.ty.throws, span, Source::Code);
        }
    }

    /// JLS 11.2.2: an effectively final `catch` parameter holds only what its clause can catch.
    fn throw_statement(&mut self, exception: ExprId, span: Span) {
        self.expr(exception);
        let local = self.body.as_local(exception);
        let handler = self.handlers.iter().find(|(catch, _)| Some(catch.param) == local);
        // The handler is that of `@SneakyThrows`.
        if handler.is_some_and(|(catch, _)| self.body[catch.param].flags.contains(Flags::GENERATED)) {
            return;
        }
        match handler.filter(|(catch, _)| !assigns_parameter(self.body, catch)) {
            Some((_, rethrown)) => self.throw(&rethrown.clone(), span, Source::Code),
            None => self.throw(&[self.body[exception].ty], span, Source::Code),
        }
    }

    fn try_statement(&mut self, it: &'a Try) {
        let (cx, first, had_handler) = (self.cx, self.thrown.len(), self.has_handler);
        self.has_handler |= !it.catches.is_empty();
        for resource in &it.resources {
            self.expr(resource.value);
            if let Some(close) = &resource.close {
                self.throw(&close.throws, resource.span, resource.variable.map_or(Source::Code, Source::Close));
            }
        }
        self.node(it.block.into());
        self.has_handler = had_handler;
        let mut catches = Catches::new(cx, self.thrown[first..].iter().map(|it| it.ty));
        // To javac, a type that could not be resolved catches everything if it is the first handler, and else nothing.
        let written = it.catches.iter().flat_map(|catch| &catch.types).map(|&(ty, _)| ty).enumerate();
        let caught: Types =
            written.filter(|&(index, ty)| !ty.is_error() || index == 0 && !had_handler).map(|(_, ty)| ty).collect();
        self.thrown.extract_if(first.., |thrown| is_covered(cx, thrown.ty, &caught)).for_each(drop);
        for catch in &it.catches {
            self.handlers.push((catch, catches.rethrown_by(catch)));
            catches.advance(catch, self.is_reporting);
            self.node(catch.block.into());
            self.handlers.pop();
        }
        if let Some(finally) = it.finally {
            if self.thrown.len() > first && !reachability::can_complete_normally(cx, self.body, finally) {
                self.thrown.truncate(first);
            }
            self.node(finally.into());
        }
    }
}

/// JLS 11.2.3: an instance initializer may throw what every constructor declares. javac leaves out those that begin
/// with `this(...)`, which are checked against the constructor that they call.
fn may_initializer_throw(cx: &Context<'_>, body: &Body, class: &ClassCode, exception: Ty) -> bool {
    let runs_initializers = |member: &Member| match *member {
        Member::Method { method, block, .. } => Some(cx.method(method))
            .filter(|it| it.is_constructor() && body.constructor_call_in(block).is_none_or(|(_, call)| call.is_super)),
        _ => None,
    };
    let mut constructors = class.members.iter().filter_map(runs_initializers).peekable();
    constructors.peek().is_some() && constructors.all(|it| is_covered(cx, exception, &it.ty.throws))
}

fn assigns_parameter(body: &Body, catch: &Catch) -> bool {
    let mut is_assigned = false;
    body.for_each_within(catch.block.into(), &mut |node| {
        if let Node::Expr(expr) = node {
            is_assigned |= body.assigned_by(expr).and_then(|variable| body.as_local(variable)) == Some(catch.param);
        }
    });
    is_assigned
}

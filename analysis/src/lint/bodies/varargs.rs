//! `-Xlint:varargs`: a `@SafeVarargs` method lets its array be seen under another type (JLS 9.6.4.7), through which the
//! wrong kind of element could be stored in it.

use bromo_syntax::stack;

use crate::Reporter;
use crate::body::{
    Body, ClassCode, ExprId, ExprKind, Invocation, LambdaBody, LocalId, Member, Node, Receiver, StmtKind,
};
use crate::diagnostics::catalogue::body_lints::UnsafeUseOfVarargs;
use crate::symbols::Symbol;

pub(super) fn check_class(cx: &Reporter<'_>, body: &Body, class: &ClassCode) {
    for member in &class.members {
        if let &Member::Method { method, ref params, block, .. } = member
            && let Some(&param) = params.last().filter(|_| cx.method(method).is_varargs())
            && !cx.is_reifiable(body[param].ty)
            && cx.annotation(Symbol::Method(method), "java/lang/SafeVarargs").is_some()
        {
            let mut uses = Uses { cx, body, param, aliases: vec![param] };
            body.for_each_within(block.into(), &mut |node| uses.node(node));
        }
    }
}

/// javac follows the parameter's type and not its value, so a clone counts too.
struct Uses<'a> {
    cx: &'a Reporter<'a>,
    body: &'a Body,
    param: LocalId,
    /// The variables that have the parameter's own type: itself, and those that `var` infers from it.
    aliases: Vec<LocalId>,
}

impl Uses<'_> {
    /// Looks at the operands that a node converts to some type.
    fn node(&mut self, node: Node) {
        let body = self.body;
        match node {
            Node::Stmt(stmt) => match body[stmt].kind {
                StmtKind::Local(local, Some(init)) if self.is_the_array(init) && body[local].is_inferred => {
                    self.aliases.push(local);
                }
                StmtKind::Local(_, Some(value)) | StmtKind::Return(Some(value)) | StmtKind::Yield(value, _) => {
                    self.converted(value)
                }
                _ => {}
            },
            Node::Expr(expr) => match &body[expr].kind {
                &ExprKind::Assign(variable, value) if !self.is_the_array(variable) => self.converted(value),
                &ExprKind::Cast(_, value)
                | &ExprKind::InstanceOf(value, _)
                | &ExprKind::InstanceOfPattern(value, _) => self.converted(value),
                &ExprKind::Conditional(_, then, otherwise) => {
                    [then, otherwise].into_iter().for_each(|it| self.converted(it))
                }
                ExprKind::ArrayInit(values) => values.iter().for_each(|&value| self.converted(value)),
                ExprKind::Lambda(lambda) if let LambdaBody::Expr(value) = lambda.body => self.converted(value),
                ExprKind::MethodRef(reference) if let Receiver::Value(value) = reference.qualifier => {
                    self.converted(value)
                }
                ExprKind::Call(call) => self.arguments(&call.invocation),
                ExprKind::New(new) => self.arguments(&new.invocation),
                ExprKind::ConstructorCall(call) => call.invocation.iter().for_each(|it| self.arguments(it)),
                _ => {}
            },
        }
    }

    fn arguments(&self, invocation: &Invocation) {
        for (index, &argument) in invocation.args.iter().enumerate() {
            if !self.keeps_its_type(invocation, index) {
                self.converted(argument);
            }
        }
    }

    /// Whether the array becomes the variable-arity parameter of a source method as it is declared, or what a type parameter is
    /// inferred from.
    fn keeps_its_type(&self, invocation: &Invocation, index: usize) -> bool {
        let method = self.cx.method(invocation.method);
        let last = method.ty.params.len().saturating_sub(1);
        let Some(&declared) = method.ty.params.get(index.min(last)) else { return false };
        if index < last || !method.is_varargs() {
            return method.ty.type_params.contains(&declared)
                && invocation.ty.params.get(index) == Some(&self.body[self.param].ty);
        }
        let is_inferred =
            declared.mentions_any(&method.ty.type_params) || invocation.type_args.len() > method.ty.type_params.len();
        match invocation.is_variable_arity {
            true => is_inferred,
            false => {
                !is_inferred
                    && self.cx.class(method.id.class).file().is_some()
                    && invocation.ty.params.last() == Some(&declared)
            }
        }
    }

    fn is_the_array(&self, expr: ExprId) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.is_the_array(expr));
        }
        let expr = &self.body[self.body.unwrapped(expr)];
        match &expr.kind {
            ExprKind::Local(local) => self.aliases.contains(local),
            ExprKind::Call(call) if expr.ty == self.body[self.param].ty => {
                let method = self.cx.method(call.invocation.method);
                let passes_through = |(&param, &arg): (_, &ExprId)| param == method.ty.result && self.is_the_array(arg);
                match call.receiver {
                    Receiver::Value(receiver) if method.name == "clone" => self.is_the_array(receiver),
                    _ => {
                        method.ty.result.is_type_variable()
                            && method.ty.params.iter().zip(&call.invocation.args).any(passes_through)
                    }
                }
            }
            _ => false,
        }
    }

    /// javac warns at each pair of parentheses as well.
    fn converted(&self, value: ExprId) {
        if stack::is_low() {
            return stack::grow(|| self.converted(value));
        }
        if self.is_the_array(value) {
            self.cx.report(self.body[value].span, UnsafeUseOfVarargs { name: self.body[self.param].name.name });
            if let ExprKind::Paren(inner) = self.body[value].kind {
                self.converted(inner);
            }
        }
    }
}

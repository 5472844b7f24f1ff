//! Whether an operand of a conditional takes its type from a pattern variable of the condition.
//!
//! javac departs from JLS 15.25 here. It classifies each operand as if those variables were not declared, so an operand
//! whose type depends on one is neither boolean nor numeric. The whole is then a reference conditional, which neither
//! promotes nor unboxes. The rules below say how far the lack of a variable reaches, as javac 17 and 25 show it.

use bromo_syntax::stack;

use super::Checker;
use super::pending::Pending;
use crate::body::{Call, ExprId, ExprKind, LambdaBody, Node, Receiver, StmtKind};
use crate::name::Name;
use crate::names::{LocalVariable, Scope, Variable};
use crate::types::Ty;

pub(super) struct WithoutBindings<'c, 'a> {
    pub(super) checker: &'c Checker<'a>,
    /// The scope of the conditional itself.
    pub(super) scope: &'c Scope,
    pub(super) bindings: &'c [LocalVariable],
}

impl WithoutBindings<'_, '_> {
    /// Whether an operand that is boolean or numeric would no longer count as such.
    pub(super) fn loses_kind(&self, operand: &Pending<'_>) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.loses_kind(operand));
        }
        match operand {
            _ if self.bindings.is_empty() => false,
            Pending::Choice(id, results) if matches!(self.kind(*id), ExprKind::Switch(_)) => {
                results.first().is_some_and(|first| self.loses_type(first.id()))
            }
            Pending::Choice(_, results) => results.iter().any(|result| self.loses_kind(result)),
            _ => self.expression_loses_kind(operand.id()),
        }
    }

    fn expression_loses_kind(&self, operand: ExprId) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.expression_loses_kind(operand));
        }
        match self.kind(operand) {
            ExprKind::Conditional(_, then, otherwise) => {
                self.expression_loses_kind(*then) || self.expression_loses_kind(*otherwise)
            }
            // The declared result counts, and an argument without a type does not keep the method from being found.
            ExprKind::Call(call) => {
                let is_reference = |argument: ExprId| matches!(self.kind(argument), ExprKind::MethodRef(_));
                self.loses_method(call)
                    || call.invocation.args.iter().any(|&it| is_reference(it) && self.loses_type(it))
            }
            _ => match self.field_in_place_of(operand) {
                Some(ty) => self.checker.cx.primitive_of(ty).is_none(),
                None => self.loses_type(operand),
            },
        }
    }

    fn loses_type(&self, expr: ExprId) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.loses_type(expr));
        }
        let cx = self.checker.cx;
        match self.kind(expr) {
            ExprKind::Local(_) => self.binding(expr).is_some() && self.field_in_place_of(expr).is_none(),
            ExprKind::Unary(_, operand) => self.loses_operator(*operand),
            ExprKind::Binary(_, left, right) => self.loses_operator(*left) || self.loses_operator(*right),
            ExprKind::ArrayLength(source)
            | ExprKind::Index(source, _)
            | ExprKind::Assign(source, _)
            | ExprKind::CompoundAssign { variable: source, .. }
            | ExprKind::Conditional(_, source, _) => self.loses_type(*source),
            ExprKind::Field(Receiver::Value(receiver), field) => match self.field_in_place_of(*receiver) {
                Some(ty) => cx.access(self.scope).field(ty, cx.field(*field).name).found().is_none(),
                None => self.loses_type(*receiver),
            },
            ExprKind::Call(call) => self.loses_method(call) || self.loses_an_argument(&call.invocation.args),
            ExprKind::New(new) => {
                let is_diamond = new.invocation.type_args.len() > cx.method(new.invocation.method).ty.type_params.len();
                is_diamond && self.loses_an_argument(&new.invocation.args)
            }
            ExprKind::MethodRef(reference) => reference.qualifier.value().is_some_and(|it| self.loses_type(it)),
            ExprKind::Switch(_) => self.first_result(expr).is_some_and(|result| self.loses_type(result)),
            _ => false,
        }
    }

    fn loses_operator(&self, operand: ExprId) -> bool {
        let (cx, own) = (self.checker.cx, self.checker.ty(self.checker.body.unwrapped(operand)));
        match self.field_in_place_of(operand) {
            Some(ty) => cx.primitive_of(ty).is_some() != cx.primitive_of(own).is_some(),
            None => self.loses_type(operand),
        }
    }

    fn loses_method(&self, call: &Call) -> bool {
        let Receiver::Value(receiver) = call.receiver else { return false };
        let method = self.checker.cx.method(call.invocation.method);
        match self.field_in_place_of(receiver) {
            Some(ty) => !self.has_method(ty, method.name),
            None => {
                self.loses_type(receiver) || method.ty.result.is_type_variable() && self.loses_type_argument(receiver)
            }
        }
    }

    fn loses_an_argument(&self, arguments: &[ExprId]) -> bool {
        let is_choice = |argument| matches!(self.kind(argument), ExprKind::Conditional(..) | ExprKind::Switch(_));
        arguments.iter().any(|&argument| !is_choice(argument) && self.loses_type(argument))
    }

    /// As `optional.map(it -> binding)` does, and the calls that are chained to it.
    fn loses_type_argument(&self, expr: ExprId) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.loses_type_argument(expr));
        }
        let ExprKind::Call(call) = self.kind(expr) else { return false };
        if call.invocation.type_args.is_empty() {
            return call.receiver.value().is_some_and(|receiver| self.loses_type_argument(receiver));
        }
        call.invocation.args.iter().any(|&argument| match self.kind(argument) {
            ExprKind::Lambda(lambda) => matches!(lambda.body, LambdaBody::Expr(result) if self.loses_type(result)),
            _ => false,
        })
    }

    fn first_result(&self, switch: ExprId) -> Option<ExprId> {
        let (body, mut first) = (&self.checker.body, None);
        let switch = body.unwrapped(switch);
        body.for_each_within(switch.into(), &mut |node| {
            if let Node::Stmt(stmt) = node
                && let StmtKind::Yield(result, target) = body[stmt].kind
                && target == Some(switch)
            {
                first.get_or_insert(result);
            }
        });
        first
    }

    /// The type of the field that the name of a pattern variable would otherwise mean.
    fn field_in_place_of(&self, expr: ExprId) -> Option<Ty> {
        let cx = self.checker.cx;
        match cx.lookup_variable(self.scope, self.binding(expr)?.name).found()? {
            Variable::Field { field, .. } => Some(cx.field(field).ty),
            Variable::Local(_) => None,
        }
    }

    fn has_method(&self, ty: Ty, name: Name) -> bool {
        ty.is_reference() && !self.checker.cx.methods_named(ty, name).is_empty()
    }

    fn binding(&self, expr: ExprId) -> Option<&LocalVariable> {
        let ExprKind::Local(local) = self.kind(expr) else { return None };
        self.bindings.iter().find(|binding| binding.id == *local)
    }

    fn kind(&self, expr: ExprId) -> &ExprKind {
        &self.checker.body[self.checker.body.unwrapped(expr)].kind
    }
}

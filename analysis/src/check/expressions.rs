//! The kinds of expression (JLS chapter 15), and the few that need no file of their own.

use bromo_syntax::stack;

use super::Checker;
use super::pending::Pending;
use super::variables::Usage;
use crate::body::{ExprId, ExprKind};
use crate::diagnostics::catalogue::expressions::*;
use crate::diagnostics::catalogue::types::SelectFromTypeVariable;
use crate::names::Scope;
use crate::tree::{self, BinaryOp, ExprKind as Written, Ident, Span, TypeRef, UnaryOp};
use crate::types::{Ty, known};

impl<'a> Checker<'a> {
    pub(super) fn prepare(&mut self, scope: &Scope, expr: &'a tree::Expr) -> Pending<'a> {
        if stack::is_low() {
            return stack::grow(|| self.prepare(scope, expr));
        }
        let span = expr.span;
        Pending::Done(match &expr.kind {
            Written::Literal(constant) => {
                self.add_constant(ExprKind::Literal, constant.ty(), Some(constant.clone()), span)
            }
            Written::Null => self.add(ExprKind::Null, Ty::NULL, span),
            &Written::Name(name) => self.simple_variable(scope, Ident { name, span }, Usage::Read),
            Written::Select(qualifier, name) => self.selected_variable(scope, qualifier, *name, span, Usage::Read),
            Written::This(class) => self.this(scope, class.as_deref(), span),
            Written::ClassLiteral(ty) => self.class_literal(scope, ty, span),
            Written::Call(call) => return self.call(scope, call, span),
            Written::ConstructorCall(call) => self.misplaced_constructor_call(scope, call, span),
            Written::New(new) => return self.creation(scope, new, span),
            Written::NewArray(new) => self.array_creation(scope, new, span),
            Written::ArrayInit(_) => self.initializer(scope, expr, Ty::ERROR),
            Written::Index(array, index) => self.array_access(scope, array, index, span, Usage::Read),
            Written::Paren(_)
            | Written::Unary(UnaryOp::Not, _)
            | Written::Binary(BinaryOp::And | BinaryOp::Or, ..)
            | Written::Conditional(_)
            | Written::InstanceOfPattern(..) => return self.prepare_with_bindings(scope, expr).0,
            Written::Unary(op, operand) => self.unary(scope, *op, operand, span),
            Written::Binary(op, left, right) => {
                let (left, right) = (self.value(scope, left), self.value(scope, right));
                self.binary(*op, left, right, span)
            }
            Written::Assign(None, variable, value) => self.assignment(scope, variable, value, span),
            Written::Assign(Some(op), variable, value) => self.compound_assignment(scope, *op, variable, value, span),

            Written::Cast(ty, operand) => self.cast(scope, ty, operand, span),
            Written::InstanceOf(operand, ty) => self.instance_of(scope, operand, ty, span),
            Written::Lambda(lambda) => return self.lambda(scope, lambda, span),
            Written::MethodRef(reference) => return self.method_ref(scope, reference, span),
            Written::Switch(switch) => return self.switch_expression(scope, switch, span),
            Written::Super(_) | Written::Type(_) | Written::Annotation(_) => self.fail(span, NotAValue {}),
            Written::Error(operands) => {
                let operands = operands.iter().map(|operand| self.value(scope, operand)).collect();
                self.add_error(operands, span)
            }
        })
    }

    pub(super) fn parenthesized(&mut self, inner: Pending<'a>, span: Span) -> Pending<'a> {
        let (value, kind) = (&self.body[inner.id()], ExprKind::Paren(inner.id()));
        match inner {
            Pending::Done(_) => Pending::Done(self.add_constant(kind, value.ty, value.constant.clone(), span)),
            _ => Pending::Choice(self.add(kind, Ty::ERROR, span), vec![inner]),
        }
    }

    /// JLS 15.8.2.
    fn class_literal(&mut self, scope: &Scope, written: &TypeRef, span: Span) -> ExprId {
        let ty = self.types(scope).resolve_allowing_raw(written);
        let argument = match ty.without_dimensions().0 {
            element if element.is_error() => return self.add_error(Vec::new(), span),
            element if element.is_type_variable() => return self.fail(span, SelectFromTypeVariable { site: element }),
            element if element == Ty::VOID => known().void,
            _ => self.cx.erasure(ty).boxed(),
        };
        self.add(ExprKind::ClassLiteral(self.cx.erasure(ty)), Ty::class(known().class, &[argument], None), span)
    }
}

//! From the code of a class to its typed [`Body`] (JLS chapters 14 and 15).
//!
//! Nothing is checked twice. An expression is first *prepared*, which does all that can be done without knowing its
//! target and leaves a [`pending::Pending`]. Overload resolution asks questions of pending arguments and changes nothing.
//! Once the target is known the expression is *constrained* by it, within an [`inference::Inference`] if the target is
//! not yet a proper type. So the time that nested generic calls and lambdas take grows with their size, and not
//! exponentially with their depth.

mod annotated;
mod arrays;
mod assignment;
mod binding_operands;
mod calls;
mod choice;
mod completion;
mod constructor_call;
mod conversion;
mod creation;
mod enclosing;
mod expressions;
mod hidden_types;
mod inference;
mod initialization;
mod invocation;
mod jumps;
mod lambda;
mod locals;
mod members;
mod method_ref;
mod operators;
mod overload;
mod patterns;
mod pending;
mod statements;
mod switch;
mod try_statement;
mod variables;

pub(crate) use members::{BodySource, bodies_of, check_body};

use crate::Reporter;
use crate::body::{Body, Expr, ExprId, ExprKind, LocalId, Stmt, StmtId, StmtKind};
use crate::constant::Constant;
use crate::diagnostics::Problem;
use crate::names::{Scope, TypeResolver};
use crate::symbols::FieldId;
use crate::tree::{self, Span};
use crate::types::{Ty, known};

struct Checker<'a> {
    cx: &'a Reporter<'a>,
    body: Body,
    /// Where the jumps of the innermost method or lambda can go.
    exits: jumps::Exits<'a>,

    /// The pattern variables that came into scope with no block or record pattern since. javac has an error of its own for
    /// declaring one of those again.
    beside: Vec<LocalId>,
    hidden_values: Vec<hidden_types::HiddenValue>,
}

/// What an annotation's element is set to.
pub(crate) struct Value {
    pub(crate) ty: Ty,
    pub(crate) constant: Option<Constant>,
    /// The field, if the expression is the name of one.
    pub(crate) field: Option<FieldId>,
}

/// Checks an expression that is the value of an element of type `target`.
pub(crate) fn element_value(cx: &Reporter<'_>, scope: &Scope, expr: &tree::Expr, target: Ty) -> Value {
    let mut checker = Checker::new(cx, Body::new(scope.class().unwrap_or(known().object_class), expr.span));
    let value = checker.assigned_value(scope, expr, target);
    crate::lint::check_element_value(cx, &checker.body);
    let Expr { ty, constant, kind, .. } = &checker.body[value];
    let field = if let ExprKind::Field(_, field) = kind { Some(*field) } else { None };
    Value { ty: *ty, constant: constant.clone(), field }
}

/// Checks an expression that stands alone, into a `body` that has the local variables of `scope`.
pub(crate) fn standalone(cx: &Reporter<'_>, scope: &Scope, expr: &tree::Expr, body: Body) -> (Body, ExprId) {
    let mut checker = Checker::new(cx, body);
    let value = checker.value(scope, expr);
    (checker.body, value)
}

impl<'a> Checker<'a> {
    fn new(cx: &'a Reporter<'a>, body: Body) -> Self {
        Self { cx, body, exits: jumps::Exits::default(), beside: Vec::new(), hidden_values: Vec::new() }
    }

    fn types<'s>(&self, scope: &'s Scope) -> TypeResolver<'s>
    where
        'a: 's,
    {
        TypeResolver::new(self.cx, scope)
    }

    fn ty(&self, expr: ExprId) -> Ty {
        self.body[expr].ty
    }

    fn add(&mut self, kind: ExprKind, ty: Ty, span: Span) -> ExprId {
        self.add_constant(kind, ty, None, span)
    }

    fn add_constant(&mut self, kind: ExprKind, ty: Ty, constant: Option<Constant>, span: Span) -> ExprId {
        self.body.add_expr(Expr { kind, ty, constant, span })
    }

    /// An expression whose mistake has been reported. It also holds the place of one that is not yet complete.
    fn add_error(&mut self, operands: Vec<ExprId>, span: Span) -> ExprId {
        self.add(ExprKind::Error(operands), Ty::ERROR, span)
    }

    fn fail(&mut self, span: Span, problem: impl Problem) -> ExprId {
        self.cx.report(span, problem);
        self.add_error(Vec::new(), span)
    }

    fn add_stmt(&mut self, kind: StmtKind, span: Span) -> StmtId {
        self.body.add_stmt(Stmt { kind, span })
    }
}

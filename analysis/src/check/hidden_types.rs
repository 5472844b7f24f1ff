//! Classes that code cannot name, and yet comes to use through a generic member or through inference.

use super::Checker;
use crate::body::{ExprId, ExprKind, Node, Receiver, StmtKind};
use crate::names::Scope;
use crate::symbols::Symbol;
use crate::tree::Span;
use crate::types::{ClassId, Ty, TyKind, Types};

/// A value that may have to be cast to a class which its place cannot access.
pub(super) struct HiddenValue {
    expr: ExprId,
    erased: Ty,
    /// Absent if it depends on where the value goes.
    wanted: Option<Ty>,
    scope: Scope,
}

impl Checker<'_> {
    /// Reports the first class within the types that cannot be accessed, and says whether there is none.
    pub(super) fn check_all_accessible(&self, scope: &Scope, mut types: Types, span: Span) -> bool {
        let access = self.cx.access(scope);
        while let Some(ty) = types.pop() {
            match *ty.kind() {
                TyKind::Class(it) if !access.to_class(it.class) => {
                    self.cx.report_inaccessible(scope, Symbol::Class(it.class), None, span);
                    return false;
                }
                TyKind::Class(it) => types.extend_from_slice(it.args),
                TyKind::Array(inner) | TyKind::Wildcard(Some((_, inner))) => types.push(inner),
                _ => {}
            }
        }
        true
    }

    /// A receiver whose type has several bounds is cast to the class of its member, unless that is above the first bound.
    pub(super) fn note_receiver_cast(&mut self, scope: &Scope, receiver: Receiver, site: Ty, owner: ClassId) {
        if let (Receiver::Value(value), [first, _, ..]) = (receiver, site.parts())
            && self.cx.as_super(*first, owner).is_none()
        {
            let (erased, wanted) = (self.cx.erasure(*first), Some(owner.erased()));
            self.hidden_values.push(HiddenValue { expr: value, erased, wanted, scope: scope.clone() });
        }
    }

    /// For a call or a field access, whose member is declared with that type.
    pub(super) fn note_if_hidden(&mut self, scope: &Scope, expr: ExprId, declared: Ty) {
        let cx = self.cx;
        if declared.without_dimensions().0.is_type_variable() && !cx.access(scope).to_type(cx.erasure(self.ty(expr))) {
            self.hidden_values.push(HiddenValue {
                expr,
                erased: cx.erasure(declared),
                wanted: None,
                scope: scope.clone(),
            });
        }
    }

    /// Such a value cannot be used where it would have to be cast to its class. javac looks only at code that has no
    /// other error.
    pub(super) fn check_hidden_values(&self) {
        if self.hidden_values.is_empty() || self.cx.has_errors() {
            return;
        }
        for HiddenValue { expr, erased, wanted, scope } in &self.hidden_values {
            let wanted = wanted.or_else(|| Some(self.cx.erasure(self.type_wanted_of(*expr)?)));
            if let Some(wanted) = wanted.filter(|&it| !self.cx.is_subtype(*erased, it)) {
                self.check_all_accessible(scope, Types::from_slice(&[wanted]), self.body[*expr].span);
            }
        }
    }

    /// The type of the variable or the parameter that takes the value.
    fn type_wanted_of(&self, value: ExprId) -> Option<Ty> {
        let (body, mut wanted) = (&self.body, None);
        let is_it = |expr: ExprId| body.unwrapped(expr) == value;
        body.for_each_node(&mut |node| match node {
            Node::Stmt(stmt) => match body[stmt].kind {
                StmtKind::Local(local, Some(init)) if is_it(init) => wanted = Some(body[local].ty),
                _ => {}
            },
            Node::Expr(expr) => match (&body[expr].kind, body[expr].kind.invocation()) {
                (&ExprKind::Assign(variable, assigned), _) if is_it(assigned) => wanted = Some(body[variable].ty),
                (_, Some(call)) if !call.is_variable_arity => {
                    wanted = wanted.or(call.args.iter().zip(&call.ty.params).find(|it| is_it(*it.0)).map(|it| *it.1))
                }
                _ => {}
            },
        });
        wanted
    }
}

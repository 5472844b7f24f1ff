//! Local variables (JLS 14.4) and local classes (JLS 14.3).

use std::sync::Arc;

use bromo_syntax::Feature;

use super::Checker;
use super::pending::Pending;
use crate::body::{ClassCode, ExprId, Local, LocalId, LocalKind, TypeUse};
use crate::diagnostics::catalogue::expressions::CannotInferLocal;
use crate::diagnostics::catalogue::statements::*;
use crate::diagnostics::catalogue::types::VoidNotAllowed;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Finality, Frame, LocalVariable, Place, Scope};
use crate::program::Location;
use crate::tree::walk::Part;
use crate::tree::{self, ClassDecl, ExprKind as Written, TypeRef, VariableDecl};
use crate::types::Ty;

impl<'a> Checker<'a> {
    /// A variable with its initializer. Adds it to `scope`.
    pub(super) fn local_declaration(
        &mut self,
        scope: &mut Scope,
        decl: &'a VariableDecl,
        kind: LocalKind,
    ) -> (LocalId, Option<ExprId>) {
        let declared = decl.ty.as_ref().map(|written| self.variable_type(scope, written));
        let mut local =
            LocalVariable { ty: declared, ..self.add_local(scope, decl, declared.unwrap_or(Ty::ERROR), kind) };
        let within = self.extended(scope, local.clone());
        let init = match (&decl.init, declared) {
            (Some(init), Some(ty)) => Some(self.initializer(&within, init, ty)),
            (None, Some(_)) => None,
            (init, None) => {
                let (init, ty) = self.infer_local(&within, decl, init.as_ref());
                (local.ty, self.body[local.id].ty) = (Some(ty), ty);
                init
            }
        };
        let ty = self.body[local.id].ty;
        if local.finality == Finality::Initialized {
            local.constant = init.and_then(|init| self.body[init].constant.as_ref()?.cast(ty));
        }
        let id = local.id;
        *scope = if declared.is_some() && local.constant.is_none() { within } else { self.extended(scope, local) };
        // A variable is in scope in its own annotations.
        crate::declarations::check_variable(self.cx, scope, decl, kind);
        self.cx.within_dimension_limit(ty, decl.span);
        (id, init)
    }

    /// JLS 14.4.1.
    fn infer_local(
        &mut self,
        scope: &Scope,
        decl: &VariableDecl,
        init: Option<&'a tree::Expr>,
    ) -> (Option<ExprId>, Ty) {
        let needs_target = "its initializer needs a target type";
        let (value, why) = match init {
            None => (None, "it has no initializer"),
            Some(init) if has_part_without_type(init) => {
                let value = match init.kind {
                    Written::ArrayInit(_) => self.initializer(scope, init, Ty::ERROR),
                    Written::MethodRef(_) => self.add_error(Vec::new(), init.span),
                    _ => self.assigned_value(scope, init, Ty::ERROR),
                };
                (Some(value), needs_target)
            }
            Some(init) => match self.prepare(scope, init) {
                pending if !pending.all_results(&mut |it| matches!(it, Pending::Done(_) | Pending::Call(_))) => {
                    (Some(self.recover(pending, Ty::ERROR)), needs_target)
                }
                pending => match self.without_target(pending) {
                    value if self.ty(value) == Ty::NULL => (Some(value), "its initializer is `null`"),
                    value if self.ty(value) == Ty::VOID => (Some(value), "its initializer is `void`"),
                    value => return (Some(value), self.cx.upward_projection(self.ty(value))),
                },
            },
        };
        self.cx.report(decl.span, CannotInferLocal { name: decl.name.name, why });
        (value, Ty::ERROR)
    }

    pub(super) fn variable_type(&self, scope: &Scope, written: &TypeRef) -> Ty {
        let ty = self.types(scope).resolve(written);
        if ty == Ty::VOID {
            self.cx.report(written.span, VoidNotAllowed {});
            return Ty::ERROR;
        }
        ty
    }

    /// Declares a variable that has no initializer of its own, and adds it to `scope`.
    pub(super) fn bind(&mut self, scope: &mut Scope, decl: &VariableDecl, ty: Ty, kind: LocalKind) -> LocalId {
        let local = self.declare(scope, decl, ty, kind);
        let id = local.id;
        *scope = self.extended(scope, local);
        id
    }

    pub(super) fn declare(&mut self, scope: &Scope, decl: &VariableDecl, ty: Ty, kind: LocalKind) -> LocalVariable {
        crate::declarations::check_variable(self.cx, scope, decl, kind);
        self.add_local(scope, decl, ty, kind)
    }

    /// Like [`Checker::declare`], for a variable whose modifiers are checked elsewhere.
    pub(super) fn add_local(&mut self, scope: &Scope, decl: &VariableDecl, ty: Ty, kind: LocalKind) -> LocalVariable {
        self.check_unique(scope, decl, kind);
        let flags = decl.modifiers.flags;
        let finality = match kind {
            LocalKind::Resource => Finality::Resource,
            _ if !flags.contains(Flags::FINAL) => Finality::Mutable,
            _ if decl.init.is_some() || kind == LocalKind::Binding => Finality::Initialized,
            _ => Finality::Blank,
        };
        let id = self.body.add_local(Local { name: decl.name, ty, flags, kind, is_inferred: decl.ty.is_none() });
        if let Some(written) = &decl.ty {
            self.note_annotated(scope, TypeUse::Variable(id), &decl.modifiers.annotations, written);
        }
        LocalVariable { name: decl.name.name, id, ty: Some(ty), finality, constant: None }
    }

    pub(super) fn extended(&self, scope: &Scope, local: LocalVariable) -> Scope {
        if self.is_unnamed(local.name) { scope.clone() } else { scope.with(Frame::Local(local)) }
    }

    pub(super) fn is_unnamed(&self, name: Name) -> bool {
        name == "_" && self.cx.allows(Feature::UnnamedVariables)
    }

    /// JLS 6.4: a local variable may not shadow another of the same method.
    fn check_unique(&self, scope: &Scope, decl: &VariableDecl, kind: LocalKind) {
        let name = decl.name.name;
        let earlier = scope.frames_of_member().find_map(|frame| match frame {
            Frame::Local(local) if local.name == name && local.ty != Some(Ty::ERROR) => {
                self.body.locals().nth(local.id.index())
            }
            _ => None,
        });
        let Some((id, earlier)) = earlier else { return };
        let first = Location { file: scope.file(), span: earlier.name.span };
        match scope.place() {
            _ if kind == LocalKind::Binding && self.beside.contains(&id) => {
                self.cx.report(decl.span, BindingExists { name });
            }
            Some(place)
                if matches!(place, Place::Initializer(_)) || matches!(place, Place::Field(_)) && scope.is_static() =>
            {
                self.cx.report(decl.span, RedeclaredInInitializer { kind: "variable", name, first })
            }
            _ => self.cx.report(decl.span, Redeclared { kind: "variable", name, first }),
        }
    }

    /// Adds the class to `scope`.
    pub(super) fn local_class(&mut self, scope: &mut Scope, decl: &'a Arc<ClassDecl>) -> ClassCode {
        let name = decl.name.name;
        let earlier = scope.frames_of_member().find_map(|frame| match *frame {
            Frame::LocalClass(other, class) if other == name => self.cx.class(class).decl(),
            _ => None,
        });
        if let Some(earlier) = earlier {
            let first = Location { file: scope.file(), span: earlier.name.span };
            match scope.place() {
                Some(Place::Initializer(_)) => {
                    self.cx.report(decl.span, RedeclaredInInitializer { kind: "class", name, first })
                }
                _ => self.cx.report(decl.span, Redeclared { kind: "class", name, first }),
            }
        }
        let class;
        (class, *scope) = self.cx.declare_local(decl, scope);
        self.class_in_body(class, decl)
    }
}

/// Whether the initializer of a `var` has a lambda, a method reference or an array initializer outside any call, creation
/// and cast. javac looks even among the statements of a switch expression, which the JLS does not.
fn has_part_without_type(init: &tree::Expr) -> bool {
    if matches!(init.kind, Written::Call(_) | Written::New(_)) {
        return false;
    }
    let mut parts = vec![Part::Expr(init)];
    while let Some(part) = parts.pop() {
        match part {
            Part::Stmt(stmt) => stmt.add_parts(&mut parts),
            Part::Expr(expr) => match &expr.kind {
                Written::Lambda(_) | Written::MethodRef(_) | Written::ArrayInit(_) => return true,
                Written::Switch(switch) => switch.add_parts(&mut parts),
                Written::Conditional(operands) => parts.extend(operands.iter().map(Part::Expr)),
                Written::Paren(operand) | Written::Unary(_, operand) | Written::Select(operand, _) => {
                    parts.push(Part::Expr(operand))
                }
                Written::Binary(_, left, right) | Written::Assign(_, left, right) | Written::Index(left, right) => {
                    parts.extend([Part::Expr(left), Part::Expr(right)])
                }
                _ => {}
            },
        }
    }
    false
}

//! Patterns (JLS 14.30), `instanceof` (JLS 15.20.2), and the scope of pattern variables (JLS 6.3.1).

use bromo_syntax::Feature;
use bromo_syntax::stack;

use super::Checker;
use super::pending::Pending;
use crate::body::{ExprId, ExprKind, LocalKind, Pattern, PatternKind, TypeUse};
use crate::diagnostics::catalogue::statements::*;
use crate::diagnostics::catalogue::types::WrongKindOfType;
use crate::names::{LocalVariable, Scope};
use crate::tree::{self, BinaryOp, ClassKind, ExprKind as Written, Span, TypeRef, UnaryOp};
use crate::types::{Cast, Phase, Ty, Types};

/// The pattern variables that a boolean expression introduces.
#[derive(Default)]
pub(super) struct Bindings {
    pub(super) when_true: Vec<LocalVariable>,
    pub(super) when_false: Vec<LocalVariable>,
}

impl Bindings {
    fn negated(self) -> Self {
        Self { when_true: self.when_false, when_false: self.when_true }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn condition(&mut self, scope: &Scope, expr: &'a tree::Expr) -> (ExprId, Bindings) {
        let (pending, bindings) = self.prepare_with_bindings(scope, expr);
        (self.with_target(pending, Ty::BOOLEAN, Phase::Assignment), bindings)
    }

    pub(super) fn prepare_with_bindings(&mut self, scope: &Scope, expr: &'a tree::Expr) -> (Pending<'a>, Bindings) {
        if stack::is_low() {
            return stack::grow(|| self.prepare_with_bindings(scope, expr));
        }
        let (value, bindings) = match &expr.kind {
            Written::Paren(inner) => {
                let (inner, bindings) = self.prepare_with_bindings(scope, inner);
                return (self.parenthesized(inner, expr.span), bindings);
            }
            Written::Unary(UnaryOp::Not, operand) => {
                let (operand, bindings) = self.operand(scope, operand);
                (self.apply_unary(UnaryOp::Not, operand, expr.span), bindings.negated())
            }
            Written::Binary(op @ (BinaryOp::And | BinaryOp::Or), left, right) => {
                self.logical(scope, *op, left, right, expr.span)
            }
            Written::InstanceOfPattern(operand, pattern) => {
                self.instance_of_pattern(scope, operand, pattern, expr.span)
            }
            Written::Conditional(parts) => return self.conditional(scope, parts, expr.span),
            _ => return (self.prepare(scope, expr), Bindings::default()),
        };
        (Pending::Done(value), bindings)
    }

    fn operand(&mut self, scope: &Scope, expr: &'a tree::Expr) -> (ExprId, Bindings) {
        let (pending, bindings) = self.prepare_with_bindings(scope, expr);
        (self.without_target(pending), bindings)
    }

    /// JLS 6.3.1.1. The rules for `||` are those for `&&` with true and false exchanged.
    fn logical(
        &mut self,
        scope: &Scope,
        op: BinaryOp,
        left: &'a tree::Expr,
        right: &'a tree::Expr,
        span: Span,
    ) -> (ExprId, Bindings) {
        let as_and = |(value, bindings): (ExprId, Bindings)| {
            (value, if op == BinaryOp::Or { bindings.negated() } else { bindings })
        };
        let (left, mut first) = as_and(self.operand(scope, left));
        let (right, second) = as_and(self.beside(scope, &first.when_true, |this, scope| this.operand(scope, right)));
        let when_false = self.clashes(&first.when_false, &second.when_false, span).collect();
        first.when_true.extend(second.when_true);
        as_and((self.binary(op, left, right, span), Bindings { when_true: first.when_true, when_false }))
    }

    /// Checks code in the scope of the variables that have just been introduced.
    pub(super) fn beside<T>(
        &mut self,
        scope: &Scope,
        earlier: &[LocalVariable],
        check: impl FnOnce(&mut Self, &Scope) -> T,
    ) -> T {
        let outer = self.beside.len();
        self.beside.extend(earlier.iter().map(|it| it.id));
        let checked = check(self, &scope.with_locals(earlier));
        self.beside.truncate(outer);
        checked
    }

    /// Checks code that javac gives a scope of its own.
    pub(super) fn nested<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.beside);
        let checked = check(self);
        self.beside = outer;
        checked
    }

    /// JLS 6.3.1.4: a conditional introduces no variables, but for those that are in error.
    pub(super) fn conditional_bindings(
        &self,
        condition: &Bindings,
        then: &Bindings,
        otherwise: &Bindings,
        span: Span,
    ) -> Bindings {
        let [when_true, when_false] =
            [(&then.when_true, &otherwise.when_true), (&then.when_false, &otherwise.when_false)].map(
                |(then, otherwise)| {
                    let pairs = [(otherwise, then), (then, &condition.when_false), (otherwise, &condition.when_true)];
                    pairs.into_iter().flat_map(|(first, second)| self.clashes(first, second, span)).collect()
                },
            );
        Bindings { when_true, when_false }
    }

    /// Reports the variables that both introduce, and gives them so that their uses cause no further errors.
    pub(super) fn clashes(
        &self,
        first: &[LocalVariable],
        second: &[LocalVariable],
        span: Span,
    ) -> impl Iterator<Item = LocalVariable> {
        let both = first.iter().filter(|a| second.iter().any(|b| a.name == b.name));
        both.inspect(move |it| self.cx.report(span, BindingExists { name: it.name })).cloned()
    }

    pub(super) fn instance_of(
        &mut self,
        scope: &Scope,
        operand: &'a tree::Expr,
        written: &TypeRef,
        span: Span,
    ) -> ExprId {
        let operand = self.value(scope, operand);
        let ty = self.types(scope).resolve_allowing_raw(written);
        self.note_annotated(scope, TypeUse::Operand(span), &[], written);
        self.check_type_test(operand, ty, span);
        self.add(ExprKind::InstanceOf(operand, ty), Ty::BOOLEAN, span)
    }

    fn instance_of_pattern(
        &mut self,
        scope: &Scope,
        operand: &'a tree::Expr,
        pattern: &'a tree::Pattern,
        span: Span,
    ) -> (ExprId, Bindings) {
        let (operand, mut when_true) = (self.value(scope, operand), Vec::new());
        let (from, pattern) = (self.ty(operand), self.pattern(scope, pattern, self.ty(operand), &mut when_true));
        let is_type_pattern = matches!(pattern.kind, PatternKind::Binding(_));
        if is_type_pattern && !from.is_error() && !pattern.ty.is_error() && self.cx.is_subtype(from, pattern.ty) {
            self.cx.require(Feature::UnconditionalInstanceof, span);
        }
        self.check_type_test(operand, pattern.ty, span);
        let test = self.add(ExprKind::InstanceOfPattern(operand, Box::new(pattern)), Ty::BOOLEAN, span);
        (test, Bindings { when_true, when_false: Vec::new() })
    }

    fn check_type_test(&self, operand: ExprId, ty: Ty, span: Span) {
        let (cx, from, at) = (self.cx, self.ty(operand), self.body[operand].span);
        if from == Ty::VOID {
            return cx.report(at, WrongKindOfType { found: from, required: "a reference type" });
        }
        if from.is_primitive() || ty.is_primitive() {
            cx.require(Feature::PrimitivePatterns, if from.is_primitive() { at } else { span });
        }
        if !ty.has_error() && !cx.is_reifiable(ty) && !cx.allows(Feature::ReifiableInstanceof) {
            return cx.require(Feature::ReifiableInstanceof, span);
        }
        self.check_testable(from, ty, at);
    }

    /// JLS 14.30.3: whether a pattern of type `ty` is applicable at type `from`.
    pub(super) fn check_applicable(&self, from: Ty, ty: Ty, span: Span) {
        let is_converted =
            from != ty && (from.is_primitive() || ty.is_primitive()) && !from.is_error() && !ty.is_error();
        if self.check_testable(from, ty, span) && is_converted {
            self.cx.require(Feature::PrimitivePatterns, span);
        }
    }

    fn check_testable(&self, from: Ty, to: Ty, span: Span) -> bool {
        let cast = self.require_castable(from, to, span);
        if cast == Cast::Unchecked {
            self.cx.report(span, UncheckedTypeTest { from, to });
        }
        cast == Cast::Checked
    }

    /// A pattern that is matched against a value of type `matched`. Adds its variables to `bindings`.
    pub(super) fn pattern(
        &mut self,
        scope: &Scope,
        written: &'a tree::Pattern,
        matched: Ty,
        bindings: &mut Vec<LocalVariable>,
    ) -> Pattern {
        if stack::is_low() {
            return stack::grow(|| self.pattern(scope, written, matched, bindings));
        }
        let (kind, ty) = match &written.kind {
            tree::PatternKind::Binding(decl) => {
                let ty = match &decl.ty {
                    Some(ty) => self.types(scope).resolve(ty),
                    None => matched,
                };
                let local = self.declare(&scope.with_locals(bindings), decl, ty, LocalKind::Binding);
                let kind = PatternKind::Binding(Some(local.id));
                bindings.extend(Some(local).filter(|it| !self.is_unnamed(it.name)));
                (kind, ty)
            }
            tree::PatternKind::MatchAll => (PatternKind::Binding(None), matched),
            tree::PatternKind::Record(record, nested) => {
                let ty = self.record_pattern_type(scope, record, matched, written.span);
                let components = self.components(ty, nested.len(), written.span);
                let mut patterns = Vec::new();
                for (index, written) in nested.iter().enumerate() {
                    let component = components.get(index).copied().unwrap_or(Ty::ERROR);
                    let pattern = self.nested(|this| this.pattern(scope, written, component, bindings));
                    self.check_applicable(component, pattern.ty, pattern.span);
                    patterns.push((component, pattern));
                }
                (PatternKind::Record(patterns), ty)
            }
            tree::PatternKind::Error => (PatternKind::Error, Ty::ERROR),
        };
        Pattern { kind, ty, span: written.span }
    }

    fn record_pattern_type(&self, scope: &Scope, written: &TypeRef, matched: Ty, span: Span) -> Ty {
        let (cx, ty) = (self.cx, self.types(scope).resolve_allowing_raw(written));
        let Some(record) = ty.class_id().filter(|&it| cx.is_raw(ty) && !cx.class(it).type_params.is_empty()) else {
            return ty;
        };
        if cx.is_raw(matched) {
            self.types(scope).check_not_raw(written, ty);
            return ty;
        }
        cx.record_pattern_type(record, matched).unwrap_or_else(|| {
            cx.report(span, CannotInferPatternType { record, matched });
            ty
        })
    }

    /// The types of a record's components, for a pattern that has `count` nested patterns.
    fn components(&self, ty: Ty, count: usize, span: Span) -> Types {
        let cx = self.cx;
        let Some(record) = ty.class_id().filter(|&it| cx.class(it).kind == ClassKind::Record) else {
            cx.report(span, NotARecord { ty });
            return Types::new();
        };
        let (declared, site) = (&cx.members(record).components, cx.capture(ty));
        if declared.len() != count {
            cx.report(span, WrongNumberOfPatterns { record, expected: declared.len(), found: count });
        }
        let seen = |component: Ty| {
            if cx.is_raw(ty) { cx.erasure(component) } else { cx.upward_projection(component.as_seen_from(site)) }
        };
        declared.iter().map(|&(_, component)| seen(component)).collect()
    }
}

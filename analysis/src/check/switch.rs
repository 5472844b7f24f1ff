//! Switch statements and expressions (JLS 14.11, 15.28): the selector, and the type of each label.
//!
//! How labels stand to each other is a matter for flow analysis.

use bromo_syntax::Feature;

use super::Checker;
use super::jumps::Target;
use super::pending::Pending;
use super::variables::Qualifier;
use crate::body::{Case, ExprId, ExprKind, Label, LabelKind, Receiver, StmtId, StmtKind, Switch};
use crate::diagnostics::catalogue::statements::*;
use crate::flags::Flags;
use crate::inspect;
use crate::names::{Frame, LocalVariable, Scope};
use crate::symbols::{FieldId, Symbol};
use crate::tree::{self, CaseBody, CaseLabel, ClassKind, ExprKind as Written, Span};
use crate::types::{ClassId, Phase, Primitive, Ty, TyKind, known};

/// Which constants a selector's type allows.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Constants {
    Int,
    String,
    Enum(ClassId),
    /// `long`, `float`, `double` or `boolean`, or their boxes.
    Exactly(Primitive),
    None,
    /// After an error.
    Any,
}

#[derive(Clone, Copy)]
struct Selector {
    value: ExprId,
    ty: Ty,
    constants: Constants,
}

impl<'a> Checker<'a> {
    pub(super) fn switch_statement(&mut self, scope: &Scope, id: StmtId, written: &'a tree::Switch) -> StmtKind {
        let selector = self.value(scope, &written.selector);
        StmtKind::Switch(self.within(Target::Switch(id), |this| this.switch(scope, selector, written, false)).0)
    }

    pub(super) fn switch_expression(&mut self, scope: &Scope, written: &'a tree::Switch, span: Span) -> Pending<'a> {
        let (selector, id) = (self.value(scope, &written.selector), self.add_error(Vec::new(), span));
        let (switch, target) =
            self.within(Target::SwitchExpression(id, Vec::new()), |this| this.switch(scope, selector, written, true));
        self.body[id].kind = ExprKind::Switch(switch);
        match target {
            Some(Target::SwitchExpression(_, results)) if !results.is_empty() => return Pending::Choice(id, results),
            _ if written.cases.is_empty() => {}
            _ => self.cx.report(span, NoResults {}),
        }
        Pending::Done(id)
    }

    fn switch(&mut self, scope: &Scope, value: ExprId, written: &'a tree::Switch, is_expression: bool) -> Box<Switch> {
        let selector = self.selector(value);
        // What a group of statements declares is in scope in the later ones, but its pattern variables are not.
        let mut shared = scope.clone();
        let mut cases = Vec::with_capacity(written.cases.len());
        for case in &written.cases {
            let mut bindings = Vec::new();
            let labels = case.labels.iter().map(|label| self.label(&shared, label, selector, &mut bindings)).collect();
            if case.labels.iter().filter(|label| matches!(label, CaseLabel::Pattern(_))).count() > 1 {
                bindings.clear();
            }
            let guard = case.guard.as_ref().map(|guard| {
                let (guard, tested) = self.beside(&shared, &bindings, |this, scope| this.condition(scope, guard));
                self.clashes(&bindings, &tested.when_true, case.span).for_each(drop);
                bindings.extend(tested.when_true);
                guard
            });
            let (body, declared) =
                self.beside(&shared, &bindings, |this, scope| this.case_body(scope, &case.body, is_expression));
            shared = shared.with_locals(&declared);
            cases.push(Case {
                labels,
                guard,
                is_rule: !matches!(case.body, CaseBody::Stmts(_)),
                body,
                span: case.span,
            });
        }
        Box::new(Switch { selector: value, cases })
    }

    /// Also gives the variables that it declares.
    fn case_body(
        &mut self,
        scope: &Scope,
        written: &'a CaseBody,
        is_expression: bool,
    ) -> (Vec<StmtId>, Vec<LocalVariable>) {
        let mut within = scope.clone();
        let body = match written {
            CaseBody::Stmts(stmts) => self.statements(&mut within, stmts),
            CaseBody::Stmt(stmt) => vec![self.statement(&mut within, stmt)],
            CaseBody::Expr(expr) => {
                let kind = if is_expression {
                    self.yield_statement(scope, expr, expr.span)
                } else {
                    StmtKind::Expr(self.value(scope, expr))
                };
                vec![self.add_stmt(kind, expr.span)]
            }
        };
        let declared = within.frames_since(scope).filter_map(|frame| match frame {
            Frame::Local(local) if !self.body.hoisted.contains(&local.id) => Some(local.clone()),
            _ => None,
        });
        (body, declared.collect())
    }

    fn selector(&mut self, value: ExprId) -> Selector {
        let (cx, span) = (self.cx, self.body[value].span);
        let mut ty = self.ty(value);
        while matches!(ty.kind(), TyKind::Capture(_)) {
            ty = cx.upper_bound(ty);
        }
        let constants = match (cx.primitive_of(ty), ty.class_id()) {
            _ if ty.is_error() => Constants::Any,
            (Some(primitive), _) if primitive.widens_to(Primitive::Int) => Constants::Int,
            (Some(primitive), _) => Constants::Exactly(primitive),
            _ if ty == known().string => Constants::String,
            (_, Some(class)) if cx.class(class).kind == ClassKind::Enum => Constants::Enum(class),
            _ => Constants::None,
        };
        if matches!(constants, Constants::Exactly(_) | Constants::None) {
            cx.require(Feature::SwitchPatterns, span);
            if ty.is_primitive() || matches!(constants, Constants::Exactly(_)) && cx.allows(Feature::PrimitivePatterns)
            {
                cx.require(Feature::PrimitivePatterns, span);
            }
        }
        Selector { value, ty, constants }
    }

    fn label(
        &mut self,
        scope: &Scope,
        written: &'a CaseLabel,
        selector: Selector,
        bindings: &mut Vec<LocalVariable>,
    ) -> Label {
        match written {
            CaseLabel::Default(span) => Label { kind: LabelKind::Default, span: *span },
            CaseLabel::Expr(expr) => Label { kind: self.constant_label(scope, expr, selector), span: expr.span },
            CaseLabel::Pattern(written) => {
                let mut own = Vec::new();
                let pattern = self.pattern(scope, written, selector.ty, &mut own);
                if pattern.ty.is_primitive() {
                    self.cx.require(Feature::PrimitivePatterns, written.span);
                }
                self.check_applicable(selector.ty, pattern.ty, written.span);
                bindings.append(&mut own);
                Label { kind: LabelKind::Pattern(pattern), span: written.span }
            }
        }
    }

    fn constant_label(&mut self, scope: &Scope, expr: &'a tree::Expr, selector: Selector) -> LabelKind {
        let (cx, span) = (self.cx, expr.span);
        if matches!(expr.kind, Written::Name(_)) {
            cx.note_lookup(span, scope, || inspect::Qualifier::Case(selector.ty));
        }
        let value = match (&expr.kind, selector.constants) {
            _ if expr.without_parentheses().kind == Written::Null => {
                cx.require(Feature::CaseNull, span);
                self.assigned_value(scope, expr, selector.ty);
                return LabelKind::Null;
            }
            (Written::Name(name), Constants::Enum(class))
                if let Some(field) = cx.declared_field(class, *name).filter(|it| it.flags.contains(Flags::ENUM)) =>
            {
                cx.record_use(span, Symbol::Field(field.id));
                return LabelKind::Enum(field.id);
            }
            // It may be a constant of the enum that the selector was meant to have.
            (Written::Name(_), Constants::Any) => return LabelKind::Error,
            (Written::Name(_) | Written::Select(..), _) => match self.qualifier(scope, expr, false) {
                Qualifier::Member(Receiver::Value(value)) => Pending::Done(value),
                Qualifier::Member(Receiver::Type(ty)) if !ty.is_error() => {
                    if self.expect_type(ty, selector.ty, span) {
                        cx.report(span, PatternExpected { ty });
                    }
                    return LabelKind::Error;
                }
                _ => return LabelKind::Error,
            },
            _ => self.prepare(scope, expr),
        };
        let is_switch = matches!(expr.without_parentheses().kind, Written::Switch(_));
        let value = self.without_target(value);
        if is_switch && self.ty(value) == selector.ty {
            // javac gives a switch expression its target's type, and with that the value of a selector that is a constant.
            self.body[value].constant = self.body[selector.value].constant.clone();
        }
        let (ty, field) = (self.ty(value), self.enum_constant_named_by(value));
        let is_constant = self.body[value].constant.is_some();
        let is_assignable =
            cx.relation().compatible_value(ty, self.body[value].constant.as_ref(), selector.ty, Phase::Assignment);
        match (selector.constants, field) {
            (Constants::Enum(class), _) if ty.is_error() && matches!(expr.kind, Written::Paren(_)) => {
                cx.report(span, EnumConstantRequired { class })
            }
            _ if ty.is_error() => {}
            _ if !is_assignable => _ = self.expect_type(ty, selector.ty, span),
            (Constants::Enum(_), Some(_)) if !cx.allows(Feature::SwitchPatterns) => {
                cx.report(span, QualifiedEnumLabel {})
            }
            (_, Some(field)) => return LabelKind::Enum(field),
            (Constants::Enum(class), None) => cx.report(span, EnumConstantRequired { class }),
            (Constants::String, _) if !is_constant => cx.report(span, StringConstantRequired {}),
            (Constants::Int | Constants::Exactly(_), _) if !is_constant => cx.report(span, ConstantRequired {}),
            (Constants::Any, _) if !is_constant => cx.report(span, StringConstantRequired {}),
            _ if !is_constant => cx.report(span, PatternOrEnumRequired {}),
            (Constants::Int | Constants::String | Constants::Any, _) => return LabelKind::Constant(value),
            (Constants::Exactly(primitive), _)
                if ty == primitive.into() && (selector.ty.is_primitive() || cx.allows(Feature::PrimitivePatterns)) =>
            {
                return LabelKind::Constant(value);
            }
            _ => cx.report(span, ConstantDoesNotSuitSelector { ty, selector: selector.ty }),
        }
        LabelKind::Error
    }

    fn enum_constant_named_by(&self, value: ExprId) -> Option<FieldId> {
        let ExprKind::Field(receiver, field) = self.body[self.body.unwrapped(value)].kind else { return None };
        // javac allows parentheses only around a qualified name.
        let is_bare_in_parentheses = self.body.unwrapped(value) != value && matches!(receiver, Receiver::Implicit(_));
        (self.cx.field(field).flags.contains(Flags::ENUM) && !is_bare_in_parentheses).then_some(field)
    }
}

//! Labels, and where `break`, `continue`, `yield` and `return` go (JLS 14.7, 14.15 to 14.17, 14.21).

use super::Checker;
use super::completion::Completion;
use super::pending::Pending;
use crate::body::{ExprId, StmtId, StmtKind};
use crate::diagnostics::catalogue::mismatch::{IncompatibleTypes, Reason};
use crate::diagnostics::catalogue::statements::*;
use crate::name::Name;
use crate::names::Scope;
use crate::tree::{self, ExprKind as WrittenExpr, Ident, Span, StmtKind as Written};
use crate::types::Ty;

#[derive(Default)]
pub(super) struct Exits<'a> {
    /// The innermost comes last.
    targets: Vec<Target<'a>>,
    pub(super) returns: Returns<'a>,
}

pub(super) enum Target<'a> {
    Loop(StmtId),
    Switch(StmtId),
    Label {
        name: Name,
        stmt: StmtId,
        is_on_loop: bool,
    },
    /// With the values that have been yielded to it so far.
    SwitchExpression(ExprId, Vec<Pending<'a>>),
}

#[derive(Default)]
pub(super) enum Returns<'a> {
    #[default]
    NotAllowed,
    /// With the place of its name.
    InCompactConstructor(Span),
    /// Before a constructor's `this(...)` or `super(...)`.
    InPrologue,
    To(Ty),
    /// A lambda's results are collected, since the type that they must have may not be known yet.
    Collected(Results<'a>),
}

#[derive(Default)]
pub(super) struct Results<'a> {
    pub(super) values: Vec<Pending<'a>>,
    /// The first `return` without a value.
    pub(super) bare: Option<Span>,
}

impl<'a> Exits<'a> {
    pub(super) fn of(returns: Returns<'a>) -> Self {
        Self { targets: Vec::new(), returns }
    }

    /// The innermost target that passes `test`, and whether a switch expression lies in between.
    fn find(&self, test: impl Fn(&Target<'_>) -> bool) -> (Option<usize>, bool) {
        let found = self.targets.iter().rposition(test);
        (found, self.targets[found.unwrap_or(0)..].iter().any(|it| matches!(it, Target::SwitchExpression(..))))
    }

    fn label(&self, label: Name) -> (Option<usize>, bool) {
        self.find(|it| matches!(it, Target::Label { name, .. } if *name == label))
    }
}

impl<'a> Checker<'a> {
    /// Checks code from which `target` can be jumped to, and gives the target back.
    pub(super) fn within<T>(
        &mut self,
        target: Target<'a>,
        check: impl FnOnce(&mut Self) -> T,
    ) -> (T, Option<Target<'a>>) {
        self.exits.targets.push(target);
        (check(self), self.exits.targets.pop())
    }

    pub(super) fn labeled(&mut self, scope: &mut Scope, stmt: StmtId, label: Ident, body: &'a tree::Stmt) -> StmtKind {
        if self.exits.label(label.name).0.is_some() {
            self.cx.report(label.span, LabelInUse { name: label.name });
        }
        // JLS 14.16: a label before another label is not a loop's.
        let is_on_loop =
            matches!(body.kind, Written::While(..) | Written::DoWhile(..) | Written::For(_) | Written::ForEach(_));
        let (mut after, hoisted) = (scope.clone(), self.body.hoisted.len());
        let (checked, _) =
            self.within(Target::Label { name: label.name, stmt, is_on_loop }, |this| this.statement(&mut after, body));
        // JLS 6.3.2.7.
        if self.body.hoisted.len() > hoisted && !Completion::has_break(self.cx, scope, body, Some(label.name)) {
            *scope = after;
        }
        StmtKind::Labeled(checked)
    }

    pub(super) fn break_target(&self, label: Option<Ident>, span: Span) -> Option<StmtId> {
        let (found, leaves_expression) = match label {
            Some(label) => self.exits.label(label.name),
            None => self.exits.find(|it| matches!(it, Target::Loop(_) | Target::Switch(_))),
        };
        match (found.map(|index| &self.exits.targets[index]), label) {
            (None, Some(label)) => self.cx.report(span, UndefinedLabel { name: label.name }),
            _ if leaves_expression => self.cx.report(span, BreakOutOfSwitchExpression {}),
            (Some(Target::Loop(stmt) | Target::Switch(stmt) | Target::Label { stmt, .. }), _) => return Some(*stmt),
            _ => self.cx.report(span, BreakOutsideLoop {}),
        }
        None
    }

    pub(super) fn continue_target(&self, label: Option<Ident>, span: Span) -> Option<StmtId> {
        let (found, leaves_expression) = match label {
            Some(label) => self.exits.label(label.name),
            None => self.exits.find(|it| matches!(it, Target::Loop(_))),
        };
        match (found.map(|index| &self.exits.targets[index..]), label) {
            (None, Some(label)) => self.cx.report(span, UndefinedLabel { name: label.name }),
            (Some([Target::Label { is_on_loop: false, name, .. }, ..]), _) => {
                self.cx.report(span, NotALoopLabel { name: *name })
            }
            _ if leaves_expression => self.cx.report(span, ContinueOutOfSwitchExpression {}),
            (Some(within), _) => {
                return within.iter().find_map(|it| if let Target::Loop(stmt) = it { Some(*stmt) } else { None });
            }
            (None, None) => self.cx.report(span, ContinueOutsideLoop {}),
        }
        None
    }

    pub(super) fn yield_statement(&mut self, scope: &Scope, value: &'a tree::Expr, span: Span) -> StmtKind {
        let pending = self.prepare(scope, value);
        let target = self.exits.targets.iter_mut().rfind(|it| matches!(it, Target::SwitchExpression(..)));
        if let Some(Target::SwitchExpression(switch, results)) = target {
            let stmt = StmtKind::Yield(pending.id(), Some(*switch));
            results.push(pending);
            return stmt;
        }
        match value.kind {
            WrittenExpr::Paren(_) => self.cx.report(span, YieldLooksLikeCall {}),
            _ => self.cx.report(span, YieldOutsideSwitchExpression {}),
        }
        StmtKind::Yield(self.without_target(pending), None)
    }

    pub(super) fn return_statement(
        &mut self,
        scope: &Scope,
        value: Option<&'a tree::Expr>,
        span: Span,
    ) -> Option<ExprId> {
        let cx = self.cx;
        let is_in_switch_expression = self.exits.find(|_| false).1;
        match (&mut self.exits.returns, value) {
            (Returns::NotAllowed, _) => cx.report(span, ReturnOutsideMethod {}),
            _ if is_in_switch_expression => cx.report(span, ReturnOutOfSwitchExpression {}),
            (&mut Returns::InCompactConstructor(name), _) => cx.report(name, ReturnInCompactConstructor {}),
            (Returns::InPrologue, _) => cx.report(span, ReturnBeforeSuper {}),
            (&mut Returns::To(ty), None) if ty == Ty::VOID || ty.is_error() => {}
            (&mut Returns::To(ty), None) => cx.report(span, IncompatibleTypes { reason: Reason::MissingResult(ty) }),
            (&mut Returns::To(ty), Some(value)) if ty == Ty::VOID => {
                cx.report(value.span, IncompatibleTypes { reason: Reason::UnexpectedResult });
            }
            (&mut Returns::To(ty), Some(value)) => return Some(self.assigned_value(scope, value, ty)),
            (Returns::Collected(results), None) => results.bare = results.bare.or(Some(span)),
            (Returns::Collected(_), Some(value)) => {
                let pending = self.prepare(scope, value);
                let id = pending.id();
                if let Returns::Collected(results) = &mut self.exits.returns {
                    results.values.push(pending);
                }
                return Some(id);
            }
        }
        value.map(|value| self.assigned_value(scope, value, Ty::ERROR))
    }
}

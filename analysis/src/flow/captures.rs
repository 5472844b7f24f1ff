//! The places where a local variable must be final or effectively final: within a lambda (JLS 15.27.2), an inner class
//! (8.1.3) or a guard (14.11.1) that it is declared outside of, and as a resource (14.20.3).

use bromo_syntax::{Feature, stack};

use super::assignment::Reassigned;
use crate::Reporter;
use crate::body::{Body, ClassCode, ExprId, ExprKind, LocalId, Node, Resource, StmtKind, Switch};
use crate::diagnostics::catalogue::flow::*;
use crate::flags::Flags;
use crate::tree::Span;

pub(super) fn check(cx: &Reporter<'_>, body: &Body, reassigned: &Reassigned) {
    let pass = Captures { cx, body, reassigned };
    body.code.for_each_root(&mut |root| pass.node(root, None));
}

/// The innermost construct that captures the locals declared before it.
#[derive(Clone, Copy)]
struct Captor {
    kind: CaptorKind,
    start: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CaptorKind {
    Lambda,
    Class,
    Guard,
}

struct Captures<'a> {
    cx: &'a Reporter<'a>,
    body: &'a Body,
    reassigned: &'a Reassigned,
}

impl Captures<'_> {
    fn node(&self, node: Node, captor: Option<Captor>) {
        if stack::is_low() {
            return stack::grow(|| self.node(node, captor));
        }
        match node {
            Node::Expr(expr) => self.expr(expr, captor),
            Node::Stmt(stmt) => match &self.body[stmt].kind {
                StmtKind::Class(class) => self.class(class),
                StmtKind::Switch(switch) => self.switch(switch, captor),
                StmtKind::Try(it) => {
                    it.resources.iter().for_each(|resource| self.resource(resource));
                    self.children(node, captor);
                }
                _ => self.children(node, captor),
            },
        }
    }

    fn children(&self, node: Node, captor: Option<Captor>) {
        self.body.for_each_child(node, &mut |child| self.node(child, captor));
    }

    fn expr(&self, id: ExprId, captor: Option<Captor>) {
        if stack::is_low() {
            return stack::grow(|| self.expr(id, captor));
        }
        let expr = &self.body[id];
        match &expr.kind {
            &ExprKind::Local(local) => {
                if let Some(captor) =
                    captor.filter(|&it| self.reassigned.contains(local) && self.is_captured(local, it))
                {
                    self.report_capture(local, expr.span, captor);
                }
            }
            ExprKind::Lambda(_) => {
                self.children(id.into(), Some(Captor { kind: CaptorKind::Lambda, start: expr.span.start }));
            }
            ExprKind::New(new) => {
                new.outer.iter().chain(&new.invocation.args).for_each(|&operand| self.expr(operand, captor));
                new.anonymous.iter().for_each(|class| self.class(class));
            }
            ExprKind::Switch(switch) => self.switch(switch, captor),
            // javac's first complaint is of the assignment for `v = 1`, and of the use for `v += 1`.
            ExprKind::Assign(..) => {
                self.assignment(id, captor);
                self.children(id.into(), captor);
            }
            _ => {
                self.children(id.into(), captor);
                self.assignment(id, captor);
            }
        }
    }

    fn class(&self, class: &ClassCode) {
        let captor = Captor { kind: CaptorKind::Class, start: class.span.start };
        class.for_each_root(&mut |root| self.node(root, Some(captor)));
    }

    fn switch(&self, switch: &Switch, captor: Option<Captor>) {
        self.expr(switch.selector, captor);
        for case in &switch.cases {
            if let Some(guard) = case.guard {
                // In the previews, a guard is a part of its pattern, whose variables it does not capture.
                let is_preview = self.cx.level().previews(Feature::SwitchPatterns);
                let start = if is_preview { case.span.start } else { self.body[guard].span.start };
                self.expr(guard, Some(Captor { kind: CaptorKind::Guard, start }));
            }
            case.body.iter().for_each(|&stmt| self.node(stmt.into(), captor));
        }
    }

    fn is_captured(&self, local: LocalId, captor: Captor) -> bool {
        self.body[local].name.span.start < captor.start
    }

    /// No captured local may be assigned. Within a guard, javac forbids assigning a field too.
    fn assignment(&self, expr: ExprId, captor: Option<Captor>) {
        let Some(captor) = captor else { return };
        let Some(variable) = self.body.assigned_by(expr).map(|it| &self.body[it]) else { return };
        match (&variable.kind, captor.kind) {
            (&ExprKind::Local(local), _) if !self.is_captured(local, captor) => {}
            (&ExprKind::Local(local), CaptorKind::Guard) => {
                self.cx.report(variable.span, AssignedInGuard { name: self.body[local].name.name });
            }
            (&ExprKind::Local(local), _) => self.report_capture(local, variable.span, captor),
            (&ExprKind::Field(_, field), CaptorKind::Guard) => {
                self.cx.report(variable.span, AssignedInGuard { name: self.cx.field(field).name });
            }
            _ => {}
        }
    }

    fn report_capture(&self, local: LocalId, span: Span, captor: Captor) {
        let captor = match captor.kind {
            CaptorKind::Lambda => "a lambda expression",
            CaptorKind::Class => "an inner class",
            CaptorKind::Guard => "a guard",
        };
        self.cx.report(span, NotEffectivelyFinal { name: self.body[local].name.name, captor });
    }

    fn resource(&self, resource: &Resource) {
        let value = &self.body[self.body.unconverted(resource.value)];
        let is_final = match value.kind {
            _ if resource.variable.is_some() => true,
            ExprKind::Local(local) => !self.reassigned.contains(local),
            ExprKind::Field(_, field) => self.cx.field(field).flags.contains(Flags::FINAL),
            ExprKind::Error(_) => false,
            _ => true,
        };
        if !is_final {
            self.cx.report(value.span, ResourceNotEffectivelyFinal {});
        }
    }
}

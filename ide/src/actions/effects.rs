//! What evaluating some code can do, which decides whether it may be evaluated earlier, later or more often.
//!
//! The answers err on the safe side. They take no account of class initialization or of running out of memory.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Invocation, LocalId, Node, Receiver, StmtKind};
use bromo_analysis::flags::Flags;
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{Primitive, Ty, known};

use super::spot::span_of;

#[derive(Default)]
pub(super) struct Effects {
    /// Of a field or an array element that can change.
    pub(super) reads: bool,
    /// Of anything that other code can observe.
    pub(super) writes: bool,
    /// Whether it may throw, jump away or never end.
    pub(super) may_fail: bool,
    /// Whether it makes an object whose identity matters.
    pub(super) allocates: bool,
    pub(super) locals_read: Vec<LocalId>,
    pub(super) locals_written: Vec<LocalId>,
}

impl Effects {
    pub(super) fn of(cx: &Context<'_>, body: &Body, node: Node) -> Self {
        let mut effects = Self::default();
        effects.add(cx, body, node);
        effects
    }

    /// What happens between an offset and the last node of a path. Absent unless that node is then evaluated exactly once.
    pub(super) fn before(cx: &Context<'_>, body: &Body, path: &[Node], offset: u32) -> Option<Self> {
        let mut effects = Self::default();
        for (&parent, &child) in path.iter().zip(&path[1..]) {
            if span_of(body, parent).start >= offset && !evaluates_once(body, parent, child) {
                return None;
            }
            let mut is_earlier = true;
            body.for_each_child(parent, &mut |sibling| {
                is_earlier &= sibling != child;
                if !is_earlier || !(offset + 1..=span_of(body, child).end).contains(&span_of(body, sibling).end) {
                    return;
                }
                match (parent, sibling) {
                    // JLS 15.26.1: the variable itself is not touched until the value is known.
                    (Node::Expr(parent), Node::Expr(variable)) if matches!(body[parent].kind, ExprKind::Assign(..)) => {
                        body.for_each_child(body.unwrapped(variable).into(), &mut |part| effects.add(cx, body, part));
                    }
                    _ => effects.add(cx, body, sibling),
                }
            });
        }
        Some(effects)
    }

    /// As another body sees them.
    pub(super) fn without_locals(self) -> Self {
        Self { locals_read: Vec::new(), locals_written: Vec::new(), ..self }
    }

    /// Whether it only computes a value from local variables and constants.
    pub(super) fn is_inert(&self) -> bool {
        !self.may_fail && self.can_only_fail()
    }

    /// The same, but it may fail, as a cast or a division can.
    pub(super) fn can_only_fail(&self) -> bool {
        !self.reads && !self.writes && !self.allocates && self.locals_written.is_empty()
    }

    /// Whether the two can change places unnoticed.
    pub(super) fn commute_with(&self, other: &Self) -> bool {
        !self.disturb(other) && !other.disturb(self)
    }

    fn disturb(&self, other: &Self) -> bool {
        let is_used = |local: &LocalId| other.locals_read.contains(local) || other.locals_written.contains(local);
        self.writes && (other.reads || other.writes)
            || self.may_fail && (other.may_fail || other.writes || !other.locals_written.is_empty())
            || self.locals_written.iter().any(is_used)
    }

    pub(super) fn add(&mut self, cx: &Context<'_>, body: &Body, node: Node) {
        match node {
            Node::Expr(expr) if body[expr].constant.is_some() => return,
            Node::Expr(expr) if matches!(body[expr].kind, ExprKind::Lambda(_)) => return self.allocates = true,
            Node::Expr(expr) => self.add_operation(cx, body, expr),
            Node::Stmt(stmt) => match body[stmt].kind {
                StmtKind::Class(_) => return,
                StmtKind::Block(_) | StmtKind::Local(..) | StmtKind::Empty | StmtKind::Expr(_) | StmtKind::If(..) => {}
                StmtKind::ForEach { .. } | StmtKind::Synchronized(..) | StmtKind::Try(_) | StmtKind::Switch(_) => {
                    self.add_unknown();
                }
                _ => self.may_fail = true,
            },
        }
        body.for_each_child(node, &mut |child| self.add(cx, body, child));
    }

    /// Without its operands.
    pub(super) fn add_operation(&mut self, cx: &Context<'_>, body: &Body, expr: ExprId) {
        if let Some(variable) = body.assigned_by(expr) {
            self.may_fail |= body[variable].ty.is_reference() && !matches!(body[expr].kind, ExprKind::Assign(..));
            match body.as_local(variable) {
                Some(local) => self.locals_written.push(local),
                None => self.writes = true,
            }
        }
        match body[expr].kind {
            ExprKind::Local(local) => self.locals_read.push(local),
            ExprKind::Field(receiver, field) => {
                let flags = cx.field(field).flags;
                self.reads |= !flags.contains(Flags::FINAL);
                self.writes |= flags.contains(Flags::VOLATILE);
                self.may_fail |= may_be_null(body, receiver);
            }
            ExprKind::Index(..) => (self.reads, self.may_fail) = (true, true),
            ExprKind::ArrayLength(_) => self.may_fail = true,
            ExprKind::Cast(_, operand) | ExprKind::Convert(operand) => {
                self.may_fail |= body[operand].ty.is_reference();
                self.allocates |= body[operand].ty.is_primitive() && body[expr].ty.is_reference();
            }
            ExprKind::Binary(op, left, right) | ExprKind::CompoundAssign { op, variable: left, value: right, .. } => {
                let divisor = body[right].constant.as_ref().and_then(|it| it.as_integer());
                let is_integral = body[right].ty.as_primitive().is_some_and(Primitive::is_integral);
                self.may_fail |=
                    matches!(op, BinaryOp::Divide | BinaryOp::Remainder) && is_integral && divisor.unwrap_or(0) == 0;
                // A concatenation calls `toString`.
                if op == BinaryOp::Add && !(is_value(body[left].ty) && is_value(body[right].ty)) {
                    self.add_unknown();
                }
            }
            ExprKind::Call(ref call) if is_pure(cx, &call.invocation) => self.may_fail = true,
            ExprKind::MethodRef(ref reference) => {
                self.allocates = true;
                self.may_fail |= may_be_null(body, reference.qualifier);
            }
            ExprKind::NewArray(_) => (self.allocates, self.may_fail) = (true, true),
            ExprKind::ArrayInit(_) => self.allocates = true,
            ExprKind::Call(_)
            | ExprKind::New(_)
            | ExprKind::ConstructorCall(_)
            | ExprKind::InstanceOfPattern(..)
            | ExprKind::Switch(_)
            | ExprKind::Error(_) => self.add_unknown(),
            _ => {}
        }
    }

    fn add_unknown(&mut self) {
        (self.reads, self.writes, self.may_fail, self.allocates) = (true, true, true, true);
    }
}

fn evaluates_once(body: &Body, parent: Node, child: Node) -> bool {
    match parent {
        Node::Expr(parent) => match body[parent].kind {
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, first, _) | ExprKind::Conditional(first, ..) => {
                child == first.into()
            }
            ExprKind::Switch(ref switch) => child == switch.selector.into(),
            ExprKind::New(ref new) => new.outer.iter().chain(&new.invocation.args).any(|&it| child == it.into()),
            ExprKind::Lambda(_) => false,
            _ => true,
        },
        Node::Stmt(parent) => match body[parent].kind {
            StmtKind::If(first, ..) | StmtKind::ForEach { iterable: first, .. } | StmtKind::Synchronized(first, _) => {
                child == first.into()
            }
            StmtKind::Switch(ref switch) => child == switch.selector.into(),
            StmtKind::For(ref it) => it.init.iter().any(|&it| child == it.into()),
            StmtKind::While(..) | StmtKind::DoWhile(..) | StmtKind::Try(_) => false,
            StmtKind::Assert(..) | StmtKind::Class(_) => false,
            _ => true,
        },
    }
}

fn may_be_null(body: &Body, receiver: Receiver) -> bool {
    receiver.value().is_some_and(|it| !matches!(body[body.unwrapped(it)].kind, ExprKind::This { .. }))
}

/// A primitive, its box or a string.
fn is_value(ty: Ty) -> bool {
    ty.is_primitive() || ty == known().string || Primitive::of_box(ty).is_some()
}

/// A method of the platform that computes one value from others.
fn is_pure(cx: &Context<'_>, invocation: &Invocation) -> bool {
    let (method, class) = (cx.method(invocation.method), invocation.method.class);
    let reads_environment = matches!(
        method.name.as_str(),
        "random" | "getBoolean" | "getInteger" | "getLong" | "toLowerCase" | "toUpperCase"
    );
    (is_value(class.erased()) || class.is("java/lang/Math"))
        && !reads_environment
        && method.ty.params.iter().chain([&method.ty.result]).all(|&ty| is_value(ty))
}

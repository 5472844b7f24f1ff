//! Questions about everything under a node.

use std::ops::Range;

use super::*;
use crate::Context;
use crate::tree::UnaryOp;

impl Body {
    /// Visits a node and then its descendants, in source order.
    pub fn for_each_within(&self, node: Node, visit: &mut dyn FnMut(Node)) {
        visit(node);
        self.for_each_child(node, &mut |child| self.for_each_within(child, visit));
    }

    /// Visits every node of the body, each before its descendants.
    pub fn for_each_node(&self, visit: &mut dyn FnMut(Node)) {
        self.code.for_each_root(&mut |root| self.for_each_within(root, visit));
    }

    /// Visits the body's own class, and every class that is declared within it.
    pub fn for_each_class<'a>(&'a self, visit: &mut dyn FnMut(&'a ClassCode)) {
        visit(&self.code);
        self.for_each_node(&mut |node| {
            self.class_declared_by(node).into_iter().for_each(|it| it.for_each_class(visit))
        });
    }

    /// Whether there is any local or anonymous class.
    pub fn declares_classes(&self) -> bool {
        let nodes = self.stmts().map(|(id, _)| Node::Stmt(id)).chain(self.exprs().map(|(id, _)| Node::Expr(id)));
        nodes.into_iter().any(|node| self.class_declared_by(node).is_some())
    }

    /// The local or anonymous class that a node declares.
    pub fn class_declared_by(&self, node: Node) -> Option<&ClassCode> {
        match node {
            Node::Expr(expr) => match &self[expr].kind {
                ExprKind::New(new) => new.anonymous.as_ref(),
                _ => None,
            },
            Node::Stmt(stmt) => match &self[stmt].kind {
                StmtKind::Class(class) => Some(class),
                _ => None,
            },
        }
    }

    /// The variable that an assignment, an increment or a decrement changes, without parentheses.
    pub fn assigned_by(&self, expr: ExprId) -> Option<ExprId> {
        use UnaryOp::*;
        match self[expr].kind {
            ExprKind::Assign(variable, _)
            | ExprKind::CompoundAssign { variable, .. }
            | ExprKind::Unary(PreIncrement | PreDecrement | PostIncrement | PostDecrement, variable) => {
                Some(self.unwrapped(variable))
            }
            _ => None,
        }
    }

    /// The local variable that an expression names, within any parentheses.
    pub fn as_local(&self, expr: ExprId) -> Option<LocalId> {
        if let ExprKind::Local(local) = self[self.unwrapped(expr)].kind { Some(local) } else { None }
    }

    /// JLS 16: whether a field is named as `f` or `this.f`, the only forms that count towards initializing it.
    pub(crate) fn is_own_receiver(&self, receiver: Receiver) -> bool {
        match receiver {
            Receiver::Implicit(_) => true,
            Receiver::Value(value) => {
                matches!(self[self.unwrapped(value)].kind, ExprKind::This { is_qualified: false, .. })
            }
            Receiver::Type(_) | Receiver::Super { .. } => false,
        }
    }

    /// The expression as it is written, before any implicit conversion.
    pub fn unconverted(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Convert(inner) = self[expr].kind {
            expr = inner;
        }
        expr
    }

    /// A stretch of the body's file.
    pub(crate) fn text<'a>(&self, cx: &'a Context<'_>, range: Range<u32>) -> &'a str {
        let file = cx.class(self.code.class).file().map(|file| cx.program.file(file));
        file.and_then(|file| file.text().get(range.start as usize..range.end as usize)).unwrap_or_default()
    }

    /// The value of a condition that is a constant expression.
    pub fn truth(&self, condition: ExprId) -> Option<bool> {
        self[condition].constant.as_ref()?.as_bool()
    }

    /// The `this(...)` or `super(...)` among the statements of a constructor's block.
    pub fn constructor_call_in(&self, block: StmtId) -> Option<(ExprId, &ConstructorCall)> {
        let StmtKind::Block(stmts) = &self[block].kind else { return None };
        stmts.iter().find_map(|&stmt| match self[stmt].kind {
            StmtKind::Expr(expr) => match &self[expr].kind {
                ExprKind::ConstructorCall(call) => Some((expr, &**call)),
                _ => None,
            },
            _ => None,
        })
    }
}

impl ClassCode {
    /// Visits this class, and the member classes whose code it holds.
    pub fn for_each_class<'a>(&'a self, visit: &mut dyn FnMut(&'a ClassCode)) {
        visit(self);
        for member in &self.members {
            if let Member::Class(class) = member {
                class.for_each_class(visit);
            }
        }
    }

    /// The field initializers and initializer blocks that run for the class, or else for each instance, in order.
    pub fn initializers<'a>(&'a self, cx: &'a Context<'_>, of_class: bool) -> impl Iterator<Item = Node> + 'a {
        self.members.iter().filter_map(move |member| match *member {
            Member::Field { field, init: Some(init), .. } if cx.field(field).is_static() == of_class => {
                Some(init.into())
            }
            Member::Initializer { is_static, block } if is_static == of_class => Some(block.into()),
            _ => None,
        })
    }
}

impl Pattern {
    /// Visits the variables that the pattern declares, unnamed ones included.
    pub fn for_each_variable(&self, visit: &mut dyn FnMut(LocalId)) {
        match &self.kind {
            PatternKind::Binding(variable) => variable.iter().copied().for_each(visit),
            PatternKind::Record(components) => components.iter().for_each(|(_, it)| it.for_each_variable(visit)),
            PatternKind::Error => {}
        }
    }
}

impl Label {
    /// For an error about the label, as opposed to its expression, javac points at its start.
    pub fn place(&self) -> Span {
        self.span.with_caret(self.span.start)
    }

    pub fn pattern(&self) -> Option<&Pattern> {
        if let LabelKind::Pattern(pattern) = &self.kind { Some(pattern) } else { None }
    }
}

impl Case {
    /// From the keyword to the end of the last label.
    pub fn labels_span(&self) -> Span {
        Span { end: self.labels.last().map_or(self.span.end, |label| label.span.end), ..self.span }
    }
}

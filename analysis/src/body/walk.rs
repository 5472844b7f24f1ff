//! The children of each node, for passes that care about only a few kinds.

use bromo_syntax::stack;

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Expr(ExprId),
    Stmt(StmtId),
}

impl From<ExprId> for Node {
    fn from(expr: ExprId) -> Self {
        Self::Expr(expr)
    }
}

impl From<StmtId> for Node {
    fn from(stmt: StmtId) -> Self {
        Self::Stmt(stmt)
    }
}

impl From<LambdaBody> for Node {
    fn from(body: LambdaBody) -> Self {
        match body {
            LambdaBody::Expr(expr) => expr.into(),
            LambdaBody::Block(block) => block.into(),
        }
    }
}

impl Body {
    /// Visits a node's children in source order, the bodies of lambdas and of classes included.
    pub fn for_each_child(&self, node: Node, visit: &mut dyn FnMut(Node)) {
        if stack::is_low() {
            return stack::grow(|| self.for_each_child(node, visit));
        }
        let mut children = Children(visit);
        match node {
            Node::Expr(expr) => children.of_expr(&self[expr].kind),
            Node::Stmt(stmt) => children.of_stmt(&self[stmt].kind),
        }
    }
}

impl ClassCode {
    /// Visits the initializers and blocks of the members, and of member classes.
    pub fn for_each_root(&self, visit: &mut dyn FnMut(Node)) {
        for member in &self.members {
            match member {
                Member::Field { init, .. } => Children(visit).all(init),
                Member::Initializer { block, .. } | Member::Method { block, .. } => visit((*block).into()),
                Member::Class(class) => class.for_each_root(visit),
            }
        }
    }
}

struct Children<'a>(&'a mut dyn FnMut(Node));

impl Children<'_> {
    fn all<'n, N: Into<Node> + Copy + 'n>(&mut self, nodes: impl IntoIterator<Item = &'n N>) {
        nodes.into_iter().for_each(|&node| (self.0)(node.into()));
    }

    fn of_expr(&mut self, kind: &ExprKind) {
        match kind {
            ExprKind::Literal
            | ExprKind::Null
            | ExprKind::Local(_)
            | ExprKind::This { .. }
            | ExprKind::ClassLiteral(_) => {}
            ExprKind::Field(receiver, _) => self.of_receiver(receiver),
            ExprKind::ArrayLength(operand)
            | ExprKind::Unary(_, operand)
            | ExprKind::Cast(_, operand)
            | ExprKind::Convert(operand)
            | ExprKind::InstanceOf(operand, _)
            | ExprKind::InstanceOfPattern(operand, _)
            | ExprKind::Paren(operand) => self.all([operand]),
            ExprKind::Call(call) => {
                self.of_receiver(&call.receiver);
                self.all(&call.invocation.args);
            }
            ExprKind::ConstructorCall(call) => {
                self.all(&call.outer);
                self.all(call.invocation.as_ref().map_or(&call.unresolved_args, |invocation| &invocation.args));
            }
            ExprKind::New(new) => {
                self.all(new.outer.iter().chain(&new.invocation.args));
                new.anonymous.iter().for_each(|class| class.for_each_root(self.0));
            }
            ExprKind::NewArray(operands) | ExprKind::ArrayInit(operands) | ExprKind::Error(operands) => {
                self.all(operands)
            }
            ExprKind::Index(left, right)
            | ExprKind::Binary(_, left, right)
            | ExprKind::Assign(left, right)
            | ExprKind::CompoundAssign { variable: left, value: right, .. } => self.all([left, right]),
            ExprKind::Conditional(condition, then, otherwise) => self.all([condition, then, otherwise]),
            ExprKind::Lambda(lambda) => self.all([&lambda.body]),
            ExprKind::MethodRef(reference) => self.of_receiver(&reference.qualifier),
            ExprKind::Switch(switch) => self.of_switch(switch),
        }
    }

    fn of_stmt(&mut self, kind: &StmtKind) {
        match kind {
            StmtKind::Empty | StmtKind::Break(_) | StmtKind::Continue(_) => {}
            StmtKind::Block(stmts) => self.all(stmts),
            StmtKind::Local(_, value) | StmtKind::Return(value) => self.all(value),
            StmtKind::Class(class) => class.for_each_root(self.0),
            StmtKind::Expr(value) | StmtKind::Yield(value, _) | StmtKind::Throw(value) => self.all([value]),
            StmtKind::If(condition, then, otherwise) => {
                self.all([condition]);
                self.all([then].into_iter().chain(otherwise));
            }
            StmtKind::While(head, body)
            | StmtKind::ForEach { iterable: head, body, .. }
            | StmtKind::Synchronized(head, body) => {
                self.all([head]);
                self.all([body]);
            }
            StmtKind::DoWhile(body, condition) => {
                self.all([body]);
                self.all([condition]);
            }
            StmtKind::For(it) => {
                self.all(&it.init);
                self.all(it.condition.iter().chain(&it.update));
                self.all([&it.body]);
            }
            StmtKind::Labeled(body) => self.all([body]),
            StmtKind::Switch(switch) => self.of_switch(switch),
            StmtKind::Try(it) => {
                self.all(it.resources.iter().map(|resource| &resource.value));
                self.all([&it.block].into_iter().chain(it.catches.iter().map(|catch| &catch.block)).chain(&it.finally));
            }
            StmtKind::Assert(condition, detail) => self.all([condition].into_iter().chain(detail)),
        }
    }

    fn of_receiver(&mut self, receiver: &Receiver) {
        if let Receiver::Value(value) = receiver {
            self.all([value]);
        }
    }

    fn of_switch(&mut self, switch: &Switch) {
        self.all([&switch.selector]);
        for case in &switch.cases {
            self.all(
                case.labels
                    .iter()
                    .filter_map(|label| if let LabelKind::Constant(it) = &label.kind { Some(it) } else { None }),
            );
            self.all(&case.guard);
            self.all(&case.body);
        }
    }
}

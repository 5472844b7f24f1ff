//! The numbers in the binary names of local and anonymous classes (JLS 13.1).
//!
//! The JLS asks only for "a non-empty sequence of digits". Serialized objects and stack traces depend on which, so
//! they are given out in javac's order, which is not quite that of the text.

use bromo_analysis::body::{Body, ClassCode, ExprId, ExprKind, Member, New, Node, StmtKind};
use bromo_analysis::name::Name;
use bromo_syntax::stack;

use super::Layout;

impl<'a> Layout<'a> {
    /// Adds the local and anonymous classes that a member of the class at `owner` declares.
    pub(super) fn add_classes_in(&mut self, owner: usize, body: &'a Body, member: &'a Member) {
        let root = match *member {
            Member::Field { init: Some(init), .. } => Node::Expr(init),
            Member::Initializer { block, .. } | Member::Method { block, .. } => Node::Stmt(block),
            Member::Field { .. } | Member::Class(_) => return,
        };
        Namer { layout: self, owner, body }.visit(root);
    }

    /// The first of `Owner$1Name`, `Owner$2Name` and so on that is neither a source class's nor among `others`.
    pub(in crate::native) fn free_name(&self, owner: Name, simple_name: &str, others: &[Name]) -> Name {
        let mut names = (1..).map(|number| Name::new(&format!("{owner}${number}{simple_name}")));
        names.find(|name| !self.taken.contains(name) && !others.contains(name)).unwrap_or(owner)
    }
}

struct Namer<'l, 'a> {
    layout: &'l mut Layout<'a>,
    owner: usize,
    body: &'a Body,
}

/// When an argument gets its numbers, relative to the rest of the invocation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    /// Before the receiver: its type cannot depend on the method.
    Standalone,
    /// Once the method is chosen.
    Poly,
    /// Once the others have given it the types of its parameters.
    ImplicitLambda,
}

impl<'a> Namer<'_, 'a> {
    fn visit(&mut self, node: Node) {
        if stack::is_low() {
            return stack::grow(|| self.visit(node));
        }
        let body = self.body;
        match node {
            Node::Stmt(stmt) => match &body[stmt].kind {
                StmtKind::Class(class) => return self.name(class, None),
                StmtKind::For(it) => {
                    it.init.iter().for_each(|&init| self.visit(init.into()));
                    it.condition.into_iter().for_each(|condition| self.visit(condition.into()));
                    self.visit(it.body.into());
                    return it.update.iter().for_each(|&update| self.visit(update.into()));
                }
                _ => {}
            },
            Node::Expr(expr) => match &body[expr].kind {
                ExprKind::Call(call) => return self.invocation(call.receiver.value(), &call.invocation.args),
                ExprKind::ConstructorCall(call) => {
                    return self.invocation(call.outer, call.invocation.as_ref().map_or(&[], |it| &it.args));
                }
                ExprKind::New(new) => return self.creation(new),
                _ => {}
            },
        }
        body.for_each_child(node, &mut |child| self.visit(child));
    }

    fn invocation(&mut self, receiver: Option<ExprId>, args: &[ExprId]) {
        self.arguments(args, &[Turn::Standalone]);
        receiver.into_iter().for_each(|receiver| self.visit(receiver.into()));
        self.arguments(args, &[Turn::Poly, Turn::ImplicitLambda]);
    }

    fn creation(&mut self, new: &'a New) {
        new.outer.into_iter().for_each(|outer| self.visit(outer.into()));
        let (args, late) = (&new.invocation.args, [Turn::Poly, Turn::ImplicitLambda]);
        self.arguments(args, &[Turn::Standalone]);
        let (before, after) = late.split_at(if self.is_diamond(new) { late.len() } else { 0 });
        self.arguments(args, before);
        new.anonymous.iter().for_each(|class| self.name(class, Some(new)));
        self.arguments(args, after);
    }

    fn arguments(&mut self, args: &[ExprId], turns: &[Turn]) {
        for &turn in turns {
            for &arg in args {
                if self.turn_of(arg) == turn {
                    self.visit(arg.into());
                }
            }
        }
    }

    fn turn_of(&self, arg: ExprId) -> Turn {
        match &self.body[self.body.unconverted(arg)].kind {
            ExprKind::Lambda(lambda) if lambda.params.iter().any(|&it| self.body[it].is_inferred) => {
                Turn::ImplicitLambda
            }
            ExprKind::New(new) if !self.is_diamond(new) => Turn::Standalone,
            ExprKind::Call(_)
            | ExprKind::New(_)
            | ExprKind::Lambda(_)
            | ExprKind::MethodRef(_)
            | ExprKind::Paren(_)
            | ExprKind::Conditional(..)
            | ExprKind::Switch(_) => Turn::Poly,
            _ => Turn::Standalone,
        }
    }

    fn is_diamond(&self, new: &New) -> bool {
        new.invocation.type_args.len() > self.layout.cx.method(new.invocation.method).ty.type_params.len()
    }

    fn name(&mut self, class: &'a ClassCode, creation: Option<&'a New>) {
        let simple_name = self.layout.cx.class(class.class).name;
        let name = self.layout.free_name(self.layout.classes[self.owner].name, &simple_name, &[]);
        self.layout.add_local(self.body, class, name, creation);
    }
}

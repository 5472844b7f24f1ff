//! Walks over plain code, in the order in which it is written.

use bromo_syntax::stack;

use super::{Expr, ExprKind, Implementation, Stmt, StmtKind, Switch, Var};

/// An override calls `walk` on its node to go on into it.
pub(crate) trait Visitor: Sized {
    fn expr(&mut self, expr: &mut Expr) {
        expr.walk(self);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        stmt.walk(self);
    }

    fn declaration(&mut self, _variable: Var) {}

    fn stmts(&mut self, stmts: &mut [Stmt]) {
        stmts.iter_mut().for_each(|stmt| self.stmt(stmt));
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e mut Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }
}

impl Expr {
    pub(crate) fn walk(&mut self, visitor: &mut impl Visitor) {
        if stack::is_low() {
            return stack::grow(|| self.walk(visitor));
        }
        use ExprKind::*;
        match &mut self.kind {
            Constant(..) | Null | Class(_) | This | Variable(_) | Field(None, _) => {}
            Field(Some(operand), _)
            | Length(operand)
            | Unary(_, operand)
            | Cast(operand)
            | Convert(operand)
            | InstanceOf(operand, _)
            | NonNull(_, operand) => visitor.expr(operand),
            Component(pair) | Binary(_, pair) | Assign(pair) | Update(_, _, pair) => visitor.exprs(&mut **pair),
            Dynamic(_, all) | New(_, all) | NewArray(all) | Array(all) | Concatenation(all) => visitor.exprs(all),
            Call(call) => visitor.exprs(&mut call.args),
            Conditional(parts) => visitor.exprs(parts.iter_mut().map(|(_, part)| part)),
            After(stmts, value) => {
                visitor.stmts(stmts);
                visitor.expr(value);
            }
            Switch(switch) => switch.walk(visitor),
            Function(function) => match &mut function.implementation {
                Implementation::Lambda { params, body, .. } => {
                    params.iter().for_each(|&param| visitor.declaration(param));
                    visitor.stmts(&mut body.stmts);
                }
                Implementation::Method(_, receiver) => visitor.exprs(receiver),
            },
            Annotated(annotated) => visitor.expr(&mut annotated.expr),
        }
    }
}

impl Stmt {
    pub(crate) fn walk(&mut self, visitor: &mut impl Visitor) {
        if stack::is_low() {
            return stack::grow(|| self.walk(visitor));
        }
        use StmtKind::*;
        match &mut self.kind {
            Empty | Break(_) | Continue(_) | Initialize => {}
            Block(block) => visitor.stmts(&mut block.stmts),
            Declare(variable, value) => {
                visitor.declaration(*variable);
                visitor.exprs(value);
            }
            Expr(value) | Yield(_, value) | Throw(value) => visitor.expr(value),
            Return(value) => visitor.exprs(value),
            If(condition, then, otherwise) => {
                visitor.expr(condition);
                visitor.stmt(then);
                otherwise.iter_mut().for_each(|otherwise| visitor.stmt(otherwise));
            }
            Loop(it) => {
                let (before, after) =
                    if it.tests_first { (it.condition.as_mut(), None) } else { (None, it.condition.as_mut()) };
                visitor.stmts(&mut it.init);
                visitor.exprs(before.map(|(_, condition)| condition));
                visitor.stmts(&mut it.update);
                visitor.stmt(&mut it.body);
                visitor.exprs(after.map(|(_, condition)| condition));
            }
            Labeled(_, body) => visitor.stmt(body),
            Switch(switch) => switch.walk(visitor),
            Synchronized(lock, block) => {
                visitor.expr(lock);
                visitor.stmts(&mut block.stmts);
            }
            Try(it) => {
                visitor.stmts(&mut it.block.stmts);
                for catch in &mut it.catches {
                    visitor.declaration(catch.variable);
                    visitor.stmts(&mut catch.block.stmts);
                }
                it.finally.iter_mut().for_each(|finally| visitor.stmts(&mut finally.stmts));
            }
        }
    }
}

impl Switch {
    pub(crate) fn walk(&mut self, visitor: &mut impl Visitor) {
        visitor.expr(&mut self.selector);
        self.cases.iter_mut().for_each(|case| visitor.stmts(&mut case.body));
    }
}

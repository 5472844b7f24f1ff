//! The parts of statements and expressions, as they are written.

use super::{CaseBody, Expr, ExprKind, Lambda, LambdaBody, Resource, Stmt, StmtKind, Switch};

/// A statement or an expression that is directly within another.
#[derive(Clone, Copy)]
pub(crate) enum Part<'t> {
    Stmt(&'t Stmt),
    Expr(&'t Expr),
}

impl Lambda {
    /// The expressions that give it its value, with parentheses and conditionals looked through.
    pub(crate) fn results(&self) -> Vec<&Expr> {
        let (mut stmts, mut open) = match &self.body {
            LambdaBody::Expr(expr) => (Vec::new(), vec![expr]),
            LambdaBody::Block(block) => (block.stmts.iter().map(Part::Stmt).collect(), Vec::new()),
        };
        while let Some(part) = stmts.pop() {
            match part {
                Part::Stmt(Stmt { kind: StmtKind::Return(value), .. }) => open.extend(value),
                Part::Stmt(stmt) => stmt.add_parts(&mut stmts),
                Part::Expr(_) => {}
            }
        }
        let mut results = Vec::new();
        while let Some(expr) = open.pop() {
            match &expr.kind {
                ExprKind::Paren(inner) => open.push(inner),
                ExprKind::Conditional(parts) => open.extend(&parts[1..]),
                _ => results.push(expr),
            }
        }
        results
    }
}

impl Stmt {
    /// Those of a local class are left out.
    pub(crate) fn add_parts<'t>(&'t self, parts: &mut Vec<Part<'t>>) {
        let all = |stmts: &'t [Stmt]| stmts.iter().map(Part::Stmt);
        match &self.kind {
            StmtKind::Class(_) | StmtKind::Empty | StmtKind::Break(_) | StmtKind::Continue(_) => {}
            StmtKind::Block(block) => parts.extend(all(&block.stmts)),
            StmtKind::Local(decl) => parts.extend(decl.init.iter().map(Part::Expr)),
            StmtKind::Expr(expr) | StmtKind::Yield(expr) | StmtKind::Throw(expr) => parts.push(Part::Expr(expr)),
            StmtKind::Return(value) => parts.extend(value.iter().map(Part::Expr)),
            StmtKind::Assert(condition, detail) => {
                parts.extend([condition].into_iter().chain(detail.as_deref()).map(Part::Expr))
            }
            StmtKind::If(condition, then, otherwise) => {
                parts.extend([Part::Expr(condition), Part::Stmt(then)]);
                parts.extend(otherwise.as_deref().map(Part::Stmt));
            }
            StmtKind::While(condition, body) | StmtKind::DoWhile(body, condition) => {
                parts.extend([Part::Expr(condition), Part::Stmt(body)])
            }
            StmtKind::For(it) => {
                parts.extend(it.init.iter().chain([&it.body]).map(Part::Stmt));
                parts.extend(it.condition.iter().chain(&it.update).map(Part::Expr));
            }
            StmtKind::ForEach(it) => parts.extend([Part::Expr(&it.iterable), Part::Stmt(&it.body)]),
            StmtKind::Labeled(_, body) => parts.push(Part::Stmt(body)),
            StmtKind::Switch(switch) => switch.add_parts(parts),
            StmtKind::Synchronized(lock, block) => parts.extend(all(&block.stmts).chain([Part::Expr(lock)])),
            StmtKind::Try(it) => {
                let blocks = [&it.body].into_iter().chain(it.catches.iter().map(|it| &it.body)).chain(&it.finally);
                parts.extend(blocks.flat_map(|block| all(&block.stmts)));
                parts.extend(it.resources.iter().filter_map(|resource| match resource {
                    Resource::Declared(decl) => decl.init.as_ref().map(Part::Expr),
                    Resource::Existing(expr) => Some(Part::Expr(expr)),
                }));
            }
        }
    }
}

impl Switch {
    pub(crate) fn add_parts<'t>(&'t self, parts: &mut Vec<Part<'t>>) {
        parts.push(Part::Expr(&self.selector));
        for case in &self.cases {
            parts.extend(case.guard.iter().map(Part::Expr));
            match &case.body {
                CaseBody::Stmts(stmts) => parts.extend(stmts.iter().map(Part::Stmt)),
                CaseBody::Expr(expr) => parts.push(Part::Expr(expr)),
                CaseBody::Stmt(stmt) => parts.push(Part::Stmt(stmt)),
            }
        }
    }
}

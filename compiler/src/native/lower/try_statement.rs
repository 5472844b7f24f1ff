//! `try`, and its resources (JLS 14.20).

use bromo_analysis::body::{self, ExprKind as Typed, Resource};
use bromo_analysis::tree::BinaryOp;
use bromo_analysis::types::{Ty, Types, known};

use super::CodeLowering;
use crate::native::plain::*;

impl CodeLowering<'_, '_> {
    pub(super) fn try_statement(&mut self, it: &body::Try, at: Position) -> Stmt {
        let block = self.with_resources(&it.resources, it.block, at);
        let catches: Vec<Catch> = it.catches.iter().map(|catch| self.catch_clause(catch)).collect();
        let finally = it.finally.map(|it| (self.body[it].span.start, self.block(it)));
        match finally {
            None if catches.is_empty() || does_nothing(&block) => StmtKind::Block(block).at(at),
            Some((_, finally)) if catches.is_empty() && does_nothing(&finally) => StmtKind::Block(block).at(at),
            Some((start, finally)) if does_nothing(&block) => StmtKind::Block(finally).at(start),
            finally => {
                let finally = finally.map(|(start, mut it)| {
                    // The handler has the line of the first statement, or else of the opening brace.
                    it.stmts.extend(it.stmts.is_empty().then(|| StmtKind::Empty.at(start)));
                    it
                });
                StmtKind::Try(Box::new(Try { block, catches, finally, is_finally_for_block: false })).at(at)
            }
        }
    }

    fn catch_clause(&mut self, catch: &body::Catch) -> Catch {
        Catch {
            variable: self.nest.variable(self.body, catch.param),
            types: catch.types.iter().map(|&(ty, _)| self.cx.erasure(ty)).collect(),
            block: self.block(catch.block),
            at: catch.span.start,
        }
    }

    /// JLS 14.20.3.1, with one path for closing after success and one for closing after an exception.
    fn with_resources(&mut self, resources: &[Resource], block: body::StmtId, at: Position) -> Block {
        let Some((resource, others)) = resources.split_first() else { return self.guarded_block(block) };
        let variable = match resource.variable {
            Some(local) => self.nest.variable(self.body, local),
            None => self.nest.out.synthetic("twrVar0$", self.erased(resource.value)),
        };
        let start = if resource.variable.is_some() { resource.span.caret } else { at };
        let open = Stmt::declare(variable, self.value(resource.value, self.nest.out[variable].ty), start);
        let may_be_null = !matches!(self.body[self.body.unwrapped(resource.value)].kind, Typed::New(_));
        let if_open = |this: &Self, stmt: Stmt| match may_be_null {
            true => stmt.only_if(this.nest.out.read(variable).test(BinaryOp::NotEqual, Expr::null())),
            false => stmt,
        };

        let (throwable, end) = (known().throwable, self.body[block].span.last_byte().caret);
        let (inner, close) = (self.with_resources(others, block, at), if_open(self, self.close(variable, end)));
        if does_nothing(&inner) {
            return Block::of(vec![open, close]);
        }
        let any = || Types::from_slice(&[throwable]);
        let [primary, secondary] = ["t$", "x2"].map(|name| self.nest.out.synthetic(name, throwable));
        let suppress = MethodRef::new(Dispatch::Virtual, throwable, "addSuppressed", &[throwable], Ty::VOID);
        let suppress = Expr::call(suppress, [primary, secondary].map(|it| self.nest.out.read(it)).into(), at).at(at);
        let close_quietly = Try::catching(vec![self.close(variable, at)], secondary, any(), vec![suppress], at);
        let handler = vec![
            if_open(self, StmtKind::Try(Box::new(close_quietly)).at(at)),
            StmtKind::Throw(self.nest.out.read(primary)).at(at),
        ];
        let guarded = Try {
            block: inner,
            finally: Some(Block::of(vec![close])),
            is_finally_for_block: true,
            ..Try::catching(Vec::new(), primary, any(), handler, at)
        };
        Block::of(vec![open, StmtKind::Try(Box::new(guarded)).at(at)])
    }

    fn close(&self, resource: Var, at: Position) -> Stmt {
        let resource = self.coerced(self.nest.out.read(resource), known().auto_closeable);
        Expr::call(MethodRef::new(Dispatch::Virtual, resource.ty, "close", &[], Ty::VOID), vec![resource], at).at(at)
    }
}

fn does_nothing(block: &Block) -> bool {
    block.stmts.iter().all(|stmt| matches!(stmt.kind, StmtKind::Empty))
}

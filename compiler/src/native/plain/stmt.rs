//! Plain statements.

use bromo_analysis::body::{ExprId, StmtId};
use bromo_analysis::types::Types;

use super::{Expr, NOWHERE, Position, Var};

#[derive(Clone)]
pub(crate) struct Stmt {
    pub(crate) kind: StmtKind,
    pub(crate) at: Position,
}

#[derive(Clone)]
pub(crate) enum StmtKind {
    Empty,
    Block(Block),
    Declare(Var, Option<Expr>),
    Expr(Expr),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    Loop(Box<Loop>),
    Labeled(Label, Box<Stmt>),
    Switch(Box<Switch>),
    Break(Label),
    /// For a switch, this evaluates its selector again.
    Continue(Label),
    Yield(Label, Expr),
    Return(Option<Expr>),
    Throw(Expr),
    Synchronized(Expr, Block),
    Try(Box<Try>),
    /// Runs the instance initializer of the class.
    Initialize,
}

/// Names what a jump goes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    Stmt(StmtId),
    Expr(ExprId),
    /// The innermost switch that no source has.
    Synthetic,
    /// A switch on the component of a record, named by its variable for the next label to try.
    Search(Var),
}

#[derive(Clone)]
pub(crate) struct Block {
    pub(crate) stmts: Vec<Stmt>,
    /// Its closing brace.
    pub(crate) end: Position,
    /// Where it has calls that deconstruct, the place of the handler for what those throw.
    pub(crate) match_failure: Option<Position>,
}

#[derive(Clone)]
pub(crate) struct Loop {
    pub(crate) label: Label,
    pub(crate) init: Vec<Stmt>,
    pub(crate) condition: Option<(Position, Expr)>,
    pub(crate) tests_first: bool,
    pub(crate) body: Stmt,
    pub(crate) update: Vec<Stmt>,
}

/// A statement or an expression, on an `int`.
#[derive(Clone)]
pub(crate) struct Switch {
    pub(crate) label: Label,
    pub(crate) selector: Expr,
    pub(crate) cases: Vec<Case>,
    /// Whether it can be the target of a [`StmtKind::Continue`].
    pub(crate) restarts: bool,
    /// Whether it is an expression with a `try` or a `synchronized` statement in it.
    pub(crate) has_handlers: bool,

    pub(crate) end: Position,
}

#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) keys: Vec<i32>,
    pub(crate) is_default: bool,
    pub(crate) body: Vec<Stmt>,
}

#[derive(Clone)]
pub(crate) struct Try {
    pub(crate) block: Block,
    pub(crate) catches: Vec<Catch>,
    pub(crate) finally: Option<Block>,
    /// Whether `finally` runs only where the block is left without an exception, as when it closes a resource.
    pub(crate) is_finally_for_block: bool,
}

#[derive(Clone)]
pub(crate) struct Catch {
    pub(crate) variable: Var,
    pub(crate) types: Types,
    pub(crate) block: Block,
    pub(crate) at: Position,
}

impl StmtKind {
    pub(crate) fn at(self, at: Position) -> Stmt {
        Stmt { kind: self, at }
    }
}

impl Stmt {
    pub(crate) fn declare(variable: Var, value: Expr, at: Position) -> Self {
        StmtKind::Declare(variable, Some(value)).at(at)
    }

    pub(crate) fn block(stmts: Vec<Self>, at: Position) -> Self {
        StmtKind::Block(Block::of(stmts)).at(at)
    }

    pub(crate) fn only_if(self, condition: Expr) -> Self {
        let at = self.at;
        StmtKind::If(condition, Box::new(self), None).at(at)
    }

    /// Its closing brace, if it ends in one, and otherwise its start.
    pub(crate) fn end(&self) -> Position {
        match &self.kind {
            StmtKind::Block(block) | StmtKind::Synchronized(_, block) => block.end,
            StmtKind::Switch(switch) => switch.end,
            StmtKind::Try(it) => it.finally.as_ref().or(it.catches.last().map(|it| &it.block)).unwrap_or(&it.block).end,
            _ => self.at,
        }
    }
}

impl Block {
    pub(crate) fn of(stmts: Vec<Stmt>) -> Self {
        Self { stmts, end: NOWHERE, match_failure: None }
    }

    pub(crate) fn first_statement(&self) -> Position {
        self.stmts.first().map_or(self.end, |it| it.at)
    }
}

impl Switch {
    /// A statement that no source has.
    pub(crate) fn synthetic(selector: Expr, cases: Vec<Case>, at: Position) -> Stmt {
        let switch =
            Self { label: Label::Synthetic, selector, cases, restarts: false, has_handlers: false, end: NOWHERE };
        StmtKind::Switch(Box::new(switch)).at(at)
    }
}

impl Try {
    /// With one clause, and no `finally`.
    pub(crate) fn catching(block: Vec<Stmt>, variable: Var, types: Types, handler: Vec<Stmt>, at: Position) -> Self {
        let catches = vec![Catch { variable, types, block: Block::of(handler), at }];
        Self { block: Block::of(block), catches, finally: None, is_finally_for_block: false }
    }
}

//! Statements, as written.

use std::sync::Arc;

use super::{ClassDecl, Expr, Ident, Pattern, Span, VariableDecl};

/// The caret is at the opening brace.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub span: Span,
}

/// The caret is at the start, except that a declaration or an expression statement has that of what it holds.
#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// The parentheses that belong to `if`, `while`, `do`, `switch` and `synchronized` are kept as an
/// [`super::ExprKind::Paren`], because javac points at them.
#[derive(Clone, Debug, PartialEq)]
pub enum StmtKind {
    Block(Block),
    /// One for each declarator.
    Local(Box<VariableDecl>),
    Class(Arc<ClassDecl>),
    Empty,
    Expr(Expr),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    While(Expr, Box<Stmt>),
    DoWhile(Box<Stmt>, Expr),
    For(Box<For>),
    ForEach(Box<ForEach>),
    Labeled(Ident, Box<Stmt>),
    Switch(Box<Switch>),
    Break(Option<Ident>),
    Continue(Option<Ident>),
    Yield(Expr),
    Return(Option<Expr>),
    Throw(Expr),
    Synchronized(Expr, Block),
    Try(Box<Try>),
    Assert(Expr, Option<Box<Expr>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct For {
    pub init: Vec<Stmt>,
    pub condition: Option<Expr>,
    pub update: Vec<Expr>,
    pub body: Stmt,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ForEach {
    pub variable: VariableDecl,
    pub iterable: Expr,
    pub body: Stmt,
}

/// A switch statement or expression.
#[derive(Clone, Debug, PartialEq)]
pub struct Switch {
    pub selector: Expr,
    pub cases: Vec<Case>,
}

/// One `case` or `default` keyword, with its labels and all that follows up to the next one.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub labels: Vec<CaseLabel>,
    pub guard: Option<Expr>,
    pub body: CaseBody,
    /// The caret is at the keyword.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CaseLabel {
    /// Also `null`.
    Expr(Expr),
    Pattern(Pattern),
    Default(Span),
}

#[derive(Clone, Debug, PartialEq)]
pub enum CaseBody {
    /// After a colon.
    Stmts(Vec<Stmt>),
    /// After an arrow.
    Expr(Expr),
    /// After an arrow: a block or a `throw`.
    Stmt(Box<Stmt>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Try {
    pub resources: Vec<Resource>,
    pub body: Block,
    pub catches: Vec<Catch>,
    pub finally: Option<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Resource {
    Declared(VariableDecl),
    Existing(Expr),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Catch {
    pub param: VariableDecl,
    pub body: Block,
    /// The caret is at `catch`.
    pub span: Span,
}

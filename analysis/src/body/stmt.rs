//! Typed statements.

use super::{ClassCode, ExprId, LocalId, Pattern, StmtId};
use crate::symbols::FieldId;
use crate::tree::Span;
use crate::types::{MethodType, Ty};

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// A jump has no target if it has been reported as an error.
#[derive(Debug)]
pub enum StmtKind {
    Block(Vec<StmtId>),
    Local(LocalId, Option<ExprId>),
    Class(Box<ClassCode>),
    Empty,
    Expr(ExprId),
    If(ExprId, StmtId, Option<StmtId>),
    While(ExprId, StmtId),
    DoWhile(StmtId, ExprId),
    For(Box<For>),
    /// `element` is the type of what the array or iterator gives, before it is assigned to the variable.
    ForEach {
        variable: LocalId,
        iterable: ExprId,
        element: Ty,
        body: StmtId,
    },
    Labeled(StmtId),
    Switch(Box<Switch>),
    /// Out of a loop, a switch statement or a [`StmtKind::Labeled`].
    Break(Option<StmtId>),
    /// Of a loop, whether or not a label names it.
    Continue(Option<StmtId>),
    /// A value, and the switch expression that it is for.
    Yield(ExprId, Option<ExprId>),
    Return(Option<ExprId>),
    Throw(ExprId),
    Synchronized(ExprId, StmtId),
    Try(Box<Try>),
    Assert(ExprId, Option<ExprId>),
}

#[derive(Debug)]
pub struct For {
    pub init: Vec<StmtId>,
    pub condition: Option<ExprId>,
    pub update: Vec<ExprId>,
    pub body: StmtId,
}

/// A switch statement or expression.
#[derive(Debug)]
pub struct Switch {
    /// Not unboxed.
    pub selector: ExprId,
    pub cases: Vec<Case>,
}

#[derive(Debug)]
pub struct Case {
    pub labels: Vec<Label>,
    pub guard: Option<ExprId>,
    /// Whether it has an arrow. Its body is then one statement, and it does not fall through. An expression after the
    /// arrow is a [`StmtKind::Yield`] in a switch expression, and a [`StmtKind::Expr`] in a switch statement.
    pub is_rule: bool,
    pub body: Vec<StmtId>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Label {
    pub kind: LabelKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum LabelKind {
    /// An expression that has a constant value, which suits the selector.
    Constant(ExprId),
    Enum(FieldId),
    Null,
    Default,
    Pattern(Pattern),
    Error,
}

#[derive(Debug)]
pub struct Try {
    pub resources: Vec<Resource>,
    pub block: StmtId,
    pub catches: Vec<Catch>,
    pub finally: Option<StmtId>,
}

#[derive(Debug)]
pub struct Resource {
    /// Absent where `value` is an existing variable.
    pub variable: Option<LocalId>,
    pub value: ExprId,
    /// The type of its `close()`. Absent after an error.
    pub close: Option<MethodType>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Catch {
    pub param: LocalId,
    /// The alternatives of a multi-catch, or else the one type, each with the place where it is written.
    pub types: Vec<(Ty, Span)>,
    pub block: StmtId,
    pub span: Span,
}

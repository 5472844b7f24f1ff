//! Expressions and patterns, as written.

use std::sync::Arc;

use bromo_syntax::stack;

use super::{Annotation, Block, ClassDecl, Ident, Span, Switch, TypeRef, TypeRefKind, VariableDecl};
use crate::constant::Constant;
use crate::name::Name;

/// The caret is at the operator, or at the start if there is none, except where a kind says otherwise.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    /// A minus sign before a decimal integer literal is part of it.
    Literal(Constant),
    Null,
    Name(Name),
    /// `a.b`, where `a` may turn out to be a value, a type or a package. The caret is at the dot.
    Select(Box<Expr>, Ident),
    /// `this` or `T.this`, whose caret is at the dot.
    This(Option<Box<TypeRef>>),
    /// `super` or `T.super`, before a dot or `::`.
    Super(Option<Box<TypeRef>>),
    /// The caret is at the dot.
    ClassLiteral(Box<TypeRef>),
    /// The caret is at the opening parenthesis.
    Call(Box<Call>),
    /// The caret is at the opening parenthesis.
    ConstructorCall(Box<ConstructorCall>),
    /// The caret is at `new`.
    New(Box<New>),
    NewArray(Box<NewArray>),
    /// `{a, b}` as an initializer, or as an annotation's value.
    ArrayInit(Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// `a = b`, or with an operator `a += b`.
    Assign(Option<BinaryOp>, Box<Expr>, Box<Expr>),
    Conditional(Box<[Expr; 3]>),
    Cast(Box<TypeRef>, Box<Expr>),
    InstanceOf(Box<Expr>, Box<TypeRef>),
    InstanceOfPattern(Box<Expr>, Box<Pattern>),
    Lambda(Box<Lambda>),
    MethodRef(Box<MethodRef>),
    Switch(Box<Switch>),
    Paren(Box<Expr>),
    /// What can only be a type (`int[]`, `List<T>`), where an expression could also stand, as before `::`.
    Type(Box<TypeRef>),
    /// An annotation as another annotation's value.
    Annotation(Box<Annotation>),
    /// Broken syntax, with whatever expressions were found inside it. `a.` with no name is an error that holds `a`.
    Error(Vec<Expr>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub receiver: Option<Expr>,
    pub type_args: Vec<TypeRef>,
    /// The caret is at the dot if there is a receiver.
    pub name: Ident,
    pub args: Vec<Expr>,
}

/// `this(...)`, `super(...)` or `outer.super(...)`.
#[derive(Clone, Debug, PartialEq)]
pub struct ConstructorCall {
    pub is_super: bool,
    pub qualifier: Option<Expr>,
    pub type_args: Vec<TypeRef>,
    /// The keyword. The caret is at the dot if there is a qualifier.
    pub keyword: Span,
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct New {
    pub outer: Option<Expr>,
    /// The constructor's own type arguments.
    pub type_args: Vec<TypeRef>,
    pub ty: TypeRef,
    pub args: Vec<Expr>,
    pub body: Option<Arc<ClassDecl>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NewArray {
    /// The type of the whole array, with every pair of brackets.
    pub ty: TypeRef,
    pub lengths: Vec<Expr>,
    pub init: Option<Vec<Expr>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lambda {
    pub params: Vec<VariableDecl>,
    pub body: LambdaBody,
}

#[derive(Clone, Debug, PartialEq)]
pub enum LambdaBody {
    Expr(Expr),
    Block(Block),
}

#[derive(Clone, Debug, PartialEq)]
pub struct MethodRef {
    pub qualifier: Expr,
    pub type_args: Vec<TypeRef>,
    /// Has the text `new` for a constructor reference.
    pub name: Ident,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PatternKind {
    Binding(Box<VariableDecl>),
    Record(TypeRef, Vec<Pattern>),
    /// `_`
    MatchAll,
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Complement,
    Not,
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    And,
    Or,
}

impl Expr {
    pub fn without_parentheses(&self) -> &Self {
        if let ExprKind::Paren(inner) = &self.kind { inner.without_parentheses() } else { self }
    }

    /// The same name, read as that of a type.
    pub fn as_type_name(&self) -> Option<TypeRef> {
        if stack::is_low() {
            return stack::grow(|| self.as_type_name());
        }
        let kind = match &self.kind {
            ExprKind::Name(name) => TypeRefKind::Name(*name),
            ExprKind::Select(qualifier, name) => TypeRefKind::Qualified(Box::new(qualifier.as_type_name()?), *name),
            _ => return None,
        };
        Some(TypeRef { kind, span: self.span })
    }

    /// JLS 14.8: whether it may stand alone as a statement.
    pub fn is_statement(&self) -> bool {
        match self.kind {
            ExprKind::Unary(op, _) => op.assigns(),
            ExprKind::Assign(..)
            | ExprKind::Call(_)
            | ExprKind::ConstructorCall(_)
            | ExprKind::New(_)
            | ExprKind::Error(_) => true,
            _ => false,
        }
    }
}

impl UnaryOp {
    /// Whether it is an increment or a decrement.
    pub fn assigns(self) -> bool {
        !matches!(self, Self::Plus | Self::Minus | Self::Complement | Self::Not)
    }

    pub fn symbol(self) -> &'static str {
        ["+", "-", "~", "!", "++", "--", "++", "--"][self as usize]
    }
}

impl BinaryOp {
    pub fn symbol(self) -> &'static str {
        ["*", "/", "%", "+", "-", "<<", ">>", ">>>", "<", ">", "<=", ">=", "==", "!=", "&", "^", "|", "&&", "||"]
            [self as usize]
    }
}

//! Typed expressions and patterns.

use super::{Body, ClassCode, ExprId, LocalId, StmtId, Switch};
use crate::constant::Constant;
use crate::symbols::{FieldId, MethodId};
use crate::tree::{BinaryOp, Span, UnaryOp};
use crate::types::{ClassId, MethodType, Ty, Types};

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// After capture, except for a variable that is assigned to.
    pub ty: Ty,
    /// The value, if this is a constant expression. In a constant `a + b + c` of strings, `a + b` keeps none.
    pub constant: Option<Constant>,
    pub span: Span,
}

const _: () = assert!(size_of::<Expr>() <= 88);

#[derive(Debug)]
pub enum ExprKind {
    /// Its value is its constant.
    Literal,
    Null,
    Local(LocalId),
    Field(Receiver, FieldId),
    ArrayLength(ExprId),
    /// `this`, or with `is_qualified` the `C.this` of this class or an enclosing one.
    This {
        class: ClassId,
        is_qualified: bool,
    },
    ClassLiteral(Ty),
    Call(Box<Call>),
    ConstructorCall(Box<ConstructorCall>),
    New(Box<New>),
    /// `new T[a][b][]`, with the lengths that are given.
    NewArray(Vec<ExprId>),
    /// `{a, b}`, with or without `new T[]` before it.
    ArrayInit(Vec<ExprId>),
    Index(ExprId, ExprId),
    /// The operand of an increment or decrement is the variable, unconverted.
    Unary(UnaryOp, ExprId),
    /// The operands have been promoted, except in a string concatenation.
    Binary(BinaryOp, ExprId, ExprId),
    Assign(ExprId, ExprId),
    /// `operation` is the type in which the operator works. The value has been promoted, and the variable has not.
    CompoundAssign {
        op: BinaryOp,
        variable: ExprId,
        value: ExprId,
        operation: Ty,
    },
    Conditional(ExprId, ExprId, ExprId),
    /// To the type as written, which the expression's type is the capture of.
    Cast(Ty, ExprId),
    /// An implicit boxing, unboxing or primitive conversion from the operand's type to this expression's.
    Convert(ExprId),
    InstanceOf(ExprId, Ty),
    InstanceOfPattern(ExprId, Box<Pattern>),
    Lambda(Box<Lambda>),
    MethodRef(Box<MethodRef>),
    Switch(Box<Switch>),
    Paren(ExprId),
    Error(Vec<ExprId>),
}

/// What a field or method is selected from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receiver {
    /// Nothing: a simple name that is a member of this enclosing class, or is imported from this class.
    Implicit(ClassId),
    Type(Ty),
    /// The member may still be static.
    Value(ExprId),
    /// The instance of the enclosing class `this`, seen as its direct supertype `site`.
    Super {
        this: ClassId,
        site: Ty,
    },
}

impl Receiver {
    pub fn value(self) -> Option<ExprId> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }
}

/// A method or constructor, applied.
#[derive(Clone, Debug)]
pub struct Invocation {
    pub method: MethodId,
    /// Written or inferred. For a diamond, those of the class come first.
    pub type_args: Types,
    /// The invocation type (JLS 15.12.2.6).
    pub ty: MethodType,
    pub args: Vec<ExprId>,
    /// Whether the trailing arguments are to be packed into an array.
    pub is_variable_arity: bool,
}

#[derive(Debug)]
pub struct Call {
    pub receiver: Receiver,
    /// The method's name, with its caret at the dot if there is one.
    pub name: Span,
    pub invocation: Invocation,
}

#[derive(Debug)]
pub struct ConstructorCall {
    pub is_super: bool,
    pub is_implicit: bool,
    /// The enclosing instance of the superclass, written or not, if that is an inner member class.
    pub outer: Option<ExprId>,
    pub is_outer_written: bool,
    /// Absent if no constructor could be chosen. The arguments are then in `unresolved_args`.
    pub invocation: Option<Invocation>,
    pub unresolved_args: Vec<ExprId>,
}

#[derive(Debug)]
pub struct New {
    /// The enclosing instance of the named class, written or not, if that is an inner member class.
    pub outer: Option<ExprId>,
    pub is_outer_written: bool,
    /// For an anonymous class, the constructor of its superclass.
    pub invocation: Invocation,
    pub anonymous: Option<ClassCode>,
}

/// The expression's type is the functional interface.
#[derive(Debug)]
pub struct Lambda {
    pub params: Vec<LocalId>,
    pub body: LambdaBody,
    /// The interface's method and its function type. Absent after an error.
    pub function: Option<(MethodId, MethodType)>,
}

#[derive(Clone, Copy, Debug)]
pub enum LambdaBody {
    Expr(ExprId),
    Block(StmtId),
}

/// The expression's type is the functional interface.
#[derive(Debug)]
pub struct MethodRef {
    pub qualifier: Receiver,
    /// The interface's method and its function type.
    pub function: (MethodId, MethodType),
    pub target: RefTarget,
}

#[derive(Debug)]
pub enum RefTarget {
    /// The invocation has no arguments of its own. With `takes_receiver`, the function's first one is the receiver.
    Method {
        invocation: Invocation,
        takes_receiver: bool,
    },
    Constructor(Invocation),
    /// `T[]::new`
    Array,
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    /// The type that is tested for. For `var` and `_` it is that of the record component.
    pub ty: Ty,
    pub span: Span,
}

#[derive(Debug)]
pub enum PatternKind {
    /// A type pattern. It has no variable if it is `_` alone.
    Binding(Option<LocalId>),
    /// Each nested pattern, with the type of the component that it is matched against.
    Record(Vec<(Ty, Pattern)>),
    Error,
}

impl ExprKind {
    pub fn invocation(&self) -> Option<&Invocation> {
        match self {
            Self::Call(call) => Some(&call.invocation),
            Self::New(new) => Some(&new.invocation),
            Self::ConstructorCall(call) => call.invocation.as_ref(),
            _ => None,
        }
    }

    pub(crate) fn invocation_mut(&mut self) -> Option<&mut Invocation> {
        match self {
            Self::Call(call) => Some(&mut call.invocation),
            Self::New(new) => Some(&mut new.invocation),
            Self::ConstructorCall(call) => call.invocation.as_mut(),
            _ => None,
        }
    }
}

impl Body {
    /// The expression within any parentheses and implicit conversions.
    pub fn unwrapped(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Paren(inner) | ExprKind::Convert(inner) = self[expr].kind {
            expr = inner;
        }
        expr
    }
}

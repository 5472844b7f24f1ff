//! Plain expressions.

use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::TypeAnnotation;
use bromo_analysis::tree::{BinaryOp, Span, UnaryOp};
use bromo_analysis::types::{ClassId, Primitive, Ty, Types, known};

use super::{Block, Descriptor, Dispatch, Dynamic, FieldRef, MethodRef, Position, Stmt, StmtKind, Switch, Var};

#[derive(Clone)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) ty: Ty,
}

#[derive(Clone)]
pub(crate) enum ExprKind {
    /// With the place to report, should it be too long.
    Constant(Constant, Position),
    Null,
    Class(Ty),
    This,
    Variable(Var),
    /// With no object if it is static.
    Field(Option<Box<Expr>>, FieldRef),
    Length(Box<Expr>),
    Component(Box<[Expr; 2]>),
    Call(Box<Call>),
    Dynamic(Box<Dynamic>, Vec<Expr>),
    New(Box<MethodRef>, Vec<Expr>),
    /// With the lengths that are given.
    NewArray(Vec<Expr>),
    Array(Vec<Expr>),
    /// The operand of an increment or a decrement is a variable of a primitive type.
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<[Expr; 2]>),
    Concatenation(Vec<Expr>),
    Assign(Box<[Expr; 2]>),
    /// A compound assignment, with the type in which its operator works.
    Update(BinaryOp, Ty, Box<[Expr; 2]>),
    Conditional(Box<[(Position, Expr); 3]>),
    /// A `checkcast` to this expression's type.
    Cast(Box<Expr>),
    /// From one primitive type to this expression's. A condition becomes a value.
    Convert(Box<Expr>),
    InstanceOf(Box<Expr>, Ty),
    /// The operand, which must not be null.
    NonNull(Position, Box<Expr>),
    /// Statements that run first, and whose variables end with the expression.
    After(Vec<Stmt>, Box<Expr>),
    Switch(Box<Switch>),
    /// Gone once the lambdas of its member have been made methods.
    Function(Box<Function>),
    Annotated(Box<Annotated>),
}

#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) method: MethodRef,
    /// A receiver comes first.
    pub(crate) args: Vec<Expr>,
    pub(crate) at: Position,
    /// Whether it reads a component for a record pattern, so that what it throws becomes a `MatchException`.
    pub(crate) deconstructs: bool,
}

/// An instance of the functional interface that is the expression's type.
#[derive(Clone)]
pub(crate) struct Function {
    pub(crate) name: Name,
    /// The interface that declares the method.
    pub(crate) declarer: ClassId,
    pub(crate) erased: Descriptor,
    pub(crate) instantiated: Descriptor,
    /// The other interfaces and the other descriptors that it must implement.
    pub(crate) markers: Types,
    pub(crate) bridges: Vec<Descriptor>,
    pub(crate) is_serializable: bool,
    /// Whether it is written as a method reference.
    pub(crate) is_reference: bool,
    pub(crate) implementation: Implementation,
}

#[derive(Clone)]
pub(crate) enum Implementation {
    Lambda {
        params: Vec<Var>,
        body: Block,
        throws: Types,
        span: Span,
    },
    /// With a bound receiver, if any.
    Method(MethodRef, Option<Expr>),
}

/// Type annotations on the instruction that starts an expression, or on the one that follows it.
#[derive(Clone)]
pub(crate) struct Annotated {
    pub(crate) expr: Expr,
    pub(crate) is_after: bool,
    /// A `target_type` of JVMS 4.7.20.
    pub(crate) target: u8,
    pub(crate) annotations: Vec<(u8, TypeAnnotation)>,
}

/// JVMS 4.7.20: the kinds of expression that type annotations can be in.
pub(crate) mod target_type {
    pub(crate) const INSTANCE_OF: u8 = 0x43;
    pub(crate) const NEW: u8 = 0x44;
    pub(crate) const CONSTRUCTOR_REFERENCE: u8 = 0x45;
    pub(crate) const METHOD_REFERENCE: u8 = 0x46;
    pub(crate) const CAST: u8 = 0x47;
    pub(crate) const CONSTRUCTOR_ARGUMENT: u8 = 0x48;
    pub(crate) const METHOD_ARGUMENT: u8 = 0x49;
    pub(crate) const CONSTRUCTOR_REFERENCE_ARGUMENT: u8 = 0x4A;
    pub(crate) const METHOD_REFERENCE_ARGUMENT: u8 = 0x4B;
}

impl Expr {
    pub(crate) fn constant(constant: Constant) -> Self {
        Self { ty: constant.ty(), kind: ExprKind::Constant(constant, super::NOWHERE) }
    }

    pub(crate) fn int(value: i32) -> Self {
        Self::constant(Constant::Int(value))
    }

    pub(crate) fn boolean(value: bool) -> Self {
        Self::constant(Constant::Boolean(value))
    }

    pub(crate) fn string(text: &str) -> Self {
        Self::constant(Constant::String(text.encode_utf16().collect()))
    }

    pub(crate) fn null() -> Self {
        Self { kind: ExprKind::Null, ty: Ty::NULL }
    }

    pub(crate) fn class(ty: Ty) -> Self {
        Self { kind: ExprKind::Class(ty), ty: known().class.erased() }
    }

    pub(crate) fn this(class: ClassId) -> Self {
        Self { kind: ExprKind::This, ty: class.erased() }
    }

    pub(crate) fn field(object: Option<Self>, field: FieldRef) -> Self {
        Self { ty: field.ty, kind: ExprKind::Field(object.map(Box::new), field) }
    }

    pub(crate) fn call(method: MethodRef, args: Vec<Self>, at: Position) -> Self {
        Self {
            ty: method.descriptor.result,
            kind: ExprKind::Call(Box::new(Call { method, args, at, deconstructs: false })),
        }
    }

    pub(crate) fn dynamic(site: Dynamic, args: Vec<Self>, ty: Ty) -> Self {
        Self { kind: ExprKind::Dynamic(Box::new(site), args), ty }
    }

    pub(crate) fn create(constructor: MethodRef, args: Vec<Self>) -> Self {
        Self { ty: constructor.owner, kind: ExprKind::New(Box::new(constructor), args) }
    }

    pub(crate) fn after(stmts: Vec<Stmt>, value: Self) -> Self {
        if stmts.is_empty() { value } else { Self { ty: value.ty, kind: ExprKind::After(stmts, Box::new(value)) } }
    }

    /// A comparison, `&&` or `||`.
    pub(crate) fn test(self, op: BinaryOp, right: Self) -> Self {
        Self { kind: ExprKind::Binary(op, Box::new([self, right])), ty: Ty::BOOLEAN }
    }

    pub(crate) fn and(self, right: Self) -> Self {
        self.test(BinaryOp::And, right)
    }

    pub(crate) fn negated(self) -> Self {
        match self.truth() {
            Some(truth) => Self::boolean(!truth),
            None => Self { kind: ExprKind::Unary(UnaryOp::Not, Box::new(self)), ty: Ty::BOOLEAN },
        }
    }

    pub(crate) fn component(self, index: Self) -> Self {
        Self { ty: self.ty.element().unwrap_or(known().object), kind: ExprKind::Component(Box::new([self, index])) }
    }

    pub(crate) fn length(self) -> Self {
        Self { kind: ExprKind::Length(Box::new(self)), ty: Ty::INT }
    }

    pub(crate) fn assigned(self, value: Self) -> Self {
        Self { ty: self.ty, kind: ExprKind::Assign(Box::new([self, value])) }
    }

    pub(crate) fn cast(self, ty: Ty) -> Self {
        Self { kind: ExprKind::Cast(Box::new(self)), ty }
    }

    /// The same value, as one of a supertype. The type of some expressions is an operand of their instruction.
    pub(crate) fn seen_as(self, ty: Ty) -> Self {
        match self.kind {
            _ if self.ty == ty => self,
            ExprKind::Null | ExprKind::Constant(..) => Self { ty, ..self },
            _ => Self { kind: ExprKind::After(Vec::new(), Box::new(self)), ty },
        }
    }

    /// To a primitive type.
    pub(crate) fn converted(self, ty: Ty) -> Self {
        match self.as_constant().and_then(|it| it.cast(ty)) {
            _ if self.ty == ty => self,
            Some(constant) => Self::constant(constant),
            None => Self { kind: ExprKind::Convert(Box::new(self)), ty },
        }
    }

    /// The value in a box of this type.
    pub(crate) fn unboxed(self, primitive: Primitive, at: Position) -> Self {
        let name = format!("{}Value", primitive.keyword());
        Self::call(MethodRef::new(Dispatch::Virtual, primitive.boxed(), &name, &[], primitive.into()), vec![self], at)
    }

    /// The operands of a string concatenation, or else this alone.
    pub(crate) fn into_parts(self) -> Vec<Self> {
        if let ExprKind::Concatenation(parts) = self.kind { parts } else { vec![self] }
    }

    pub(crate) fn non_null(self, at: Position) -> Self {
        Self { ty: self.ty, kind: ExprKind::NonNull(at, Box::new(self)) }
    }

    pub(crate) fn as_constant(&self) -> Option<&Constant> {
        if let ExprKind::Constant(constant, _) = &self.kind { Some(constant) } else { None }
    }

    pub(crate) fn truth(&self) -> Option<bool> {
        self.as_constant()?.as_bool()
    }

    /// The statement that evaluates this and discards the value.
    pub(crate) fn at(self, at: Position) -> Stmt {
        StmtKind::Expr(self).at(at)
    }

    /// The statement that returns this, or that only evaluates it if it has no value.
    pub(crate) fn returned_at(self, at: Position) -> Stmt {
        if self.ty == Ty::VOID { self.at(at) } else { StmtKind::Return(Some(self)).at(at) }
    }
}

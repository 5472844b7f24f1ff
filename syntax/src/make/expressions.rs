//! Expressions.

use super::Gap::{self, Space};
use super::{Code, Expr, Member, Type, class_body};
use crate::SyntaxKind::{self, *};
use crate::precedence::{self, PRIMARY, UNARY};
use crate::{ast, literal};

impl Expr {
    /// A copy of `expr` that has `new` in place of `old`, an expression within it. `new` must be on one line.
    pub fn with_part(expr: ast::Expr<'_>, old: ast::Expr<'_>, new: Self) -> Self {
        Self(Code::copy_with(*expr, *old, new.in_place_of(old).0))
    }

    pub(crate) fn in_place_of(self, old: ast::Expr<'_>) -> Self {
        self.with_precedence(precedence::required_for(old))
    }

    fn with_precedence(self, required: u8) -> Self {
        let own = self.0.kind().map_or(PRIMARY, |kind| precedence::of(kind, self.0.child_kinds()));
        if own < required { Self(node![ParenExpr: LParen, self, RParen]) } else { self }
    }
}

/// A simple or a qualified name.
pub fn name(dotted: &str) -> Expr {
    let mut segments = dotted.split('.');
    let first = Expr(node![NameExpr: segments.next().map(Code::ident)]);
    segments.fold(first, field)
}

pub fn this() -> Expr {
    Expr(node![ThisExpr: ThisKw])
}

/// Only as the receiver of a call or a field.
pub fn super_of(interface: Option<Type>) -> Expr {
    Expr(node![SuperExpr: interface.map(|it| code![it, Dot]), SuperKw])
}

pub fn null() -> Expr {
    Expr(node![Literal: NullKw])
}

pub fn boolean(value: bool) -> Expr {
    Expr(node![Literal: if value { TrueKw } else { FalseKw }])
}

pub fn int(value: u32) -> Expr {
    Expr(node![Literal: Code::token(IntLiteral, &value.to_string())])
}

pub fn long(value: u64) -> Expr {
    Expr(node![Literal: Code::token(IntLiteral, &format!("{value}L"))])
}

pub fn null_character() -> Expr {
    Expr(node![Literal: Code::token(CharLiteral, r"'\0'")])
}

pub fn string(value: &str) -> Expr {
    Expr(node![Literal: Code::token(StringLiteral, &literal::quoted(value.chars(), '"'))])
}

pub fn field(receiver: Expr, name: &str) -> Expr {
    Expr(node![FieldExpr: receiver.with_precedence(PRIMARY), Dot, Code::ident(name)])
}

pub fn call(receiver: Option<Expr>, method: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    let receiver = receiver.map(|it| code![it.with_precedence(PRIMARY), Dot]);
    Expr(node![CallExpr: receiver, Code::ident(method), arg_list(args)])
}

pub fn super_constructor_call(args: impl IntoIterator<Item = Expr>) -> Expr {
    Expr(node![ConstructorCall: SuperKw, arg_list(args)])
}

pub fn new_object(class: Type, args: impl IntoIterator<Item = Expr>) -> Expr {
    Expr(node![NewExpr: NewKw, Space, class, arg_list(args)])
}

pub fn anonymous_class(supertype: Type, members: Vec<Member>) -> Expr {
    Expr(node![NewExpr: NewKw, Space, supertype, arg_list([]), Space, class_body(members)])
}

/// The value as it can stand anywhere: an array initializer gets `new` and the type of its variable.
pub fn standing_alone(value: Expr, ty: impl FnOnce() -> Type) -> Expr {
    if value.0.kind() != Some(ArrayInit) {
        return value;
    }
    Expr(node![NewArrayExpr: NewKw, Space, ty().0.into_children(), Space, value])
}

pub fn array_init(elements: impl IntoIterator<Item = Expr>) -> Expr {
    Expr(node![ArrayInit: LBrace, Code::comma_separated(elements), RBrace])
}

pub fn not(operand: Expr) -> Expr {
    Expr(node![PrefixExpr: Bang, operand.with_precedence(UNARY)])
}

pub fn binary(left: Expr, operator: SyntaxKind, right: Expr) -> Expr {
    operation(left, Space, operator, right)
}

/// With a line break before the operator.
pub fn wrapped_binary(left: Expr, operator: SyntaxKind, right: Expr) -> Expr {
    operation(left, Gap::Continuation, operator, right)
}

fn operation(left: Expr, gap: Gap, operator: SyntaxKind, right: Expr) -> Expr {
    let level = precedence::of_operator(operator).unwrap_or(UNARY);
    Expr(node![BinaryExpr: left.with_precedence(level), gap, operator, Space, right.with_precedence(level + 1)])
}

pub fn assign(target: Expr, value: Expr) -> Expr {
    Expr(node![AssignExpr: target, Space, Eq, Space, value])
}

/// JLS 15.16: a sign after a cast to a reference type would read as a binary operator.
pub fn cast(ty: Type, operand: Expr) -> Expr {
    let required = match (operand.0.kind(), ty.0.kind()) {
        (Some(LambdaExpr), _) => 0,
        (_, Some(PrimitiveType)) => UNARY,
        _ => UNARY + 1,
    };
    Expr(node![CastExpr: LParen, ty, RParen, Space, operand.with_precedence(required)])
}

fn arg_list(args: impl IntoIterator<Item = Expr>) -> Code {
    node![ArgList: LParen, Code::comma_separated(args), RParen]
}

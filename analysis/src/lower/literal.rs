//! Literals, and the forms that a constant expression can take.

use bromo_syntax::SyntaxKind as Kind;
use bromo_syntax::literal::{self, Float, Integer};
use bromo_syntax::{Cursor, Element, stack};

use crate::constant::Constant;
use crate::tree::ExprKind;

/// What a `Literal` node means. A malformed one, which the parser has reported, is an error.
pub(super) fn literal<'t, C: Cursor<'t>>(node: Element<'t, C>) -> ExprKind {
    let text = node.text();
    let value = match node.first().map(Element::kind) {
        Some(Kind::NullKw) => return ExprKind::Null,
        Some(Kind::TrueKw) => Some(Constant::Boolean(true)),
        Some(Kind::FalseKw) => Some(Constant::Boolean(false)),
        Some(Kind::IntLiteral) => integer(text, false),
        Some(Kind::FloatLiteral) => literal::float(text).ok().map(|value| match value {
            Float::Float(value) => Constant::Float(value),
            Float::Double(value) => Constant::Double(value),
        }),
        Some(Kind::CharLiteral) => literal::character(text).map(Constant::Char),
        Some(Kind::StringLiteral) => Some(Constant::String(literal::string(text).into())),
        Some(Kind::TextBlock) => Some(Constant::String(literal::text_block(text).into())),
        _ => None,
    };
    value.map_or(ExprKind::Error(Vec::new()), ExprKind::Literal)
}

/// The value of a minus sign and its `operand`, if that is a decimal integer literal (JLS 3.10.1).
pub(super) fn negative_literal<'t, C: Cursor<'t>>(operand: Element<'t, C>) -> Option<Constant> {
    let is_integer = operand.kind() == Kind::Literal && operand.has(Kind::IntLiteral);
    if is_integer && literal::is_decimal(operand.text()) { integer(operand.text(), true) } else { None }
}

fn integer(text: &str, negated: bool) -> Option<Constant> {
    literal::integer(text, negated).ok().map(|value| match value {
        Integer::Int(value) => Constant::Int(value),
        Integer::Long(value) => Constant::Long(value),
    })
}

/// Whether an expression has only the forms of JLS 15.29.
pub(super) fn may_be_constant<'t, C: Cursor<'t>>(node: Element<'t, C>) -> bool {
    if stack::is_low() {
        return stack::grow(|| may_be_constant(node));
    }
    use Kind::*;
    match node.kind() {
        NullKw | PlusPlus | MinusMinus => false,
        Literal | NameExpr | FieldExpr | ParenExpr | PrefixExpr | BinaryExpr | ConditionalExpr | CastExpr
        | PrimitiveType | ClassType => node.children().all(may_be_constant),
        Annotation => true,
        _ => node.is_token(),
    }
}

//! When an expression needs parentheses.

use crate::SyntaxKind::{self, *};
use crate::ast;

pub(crate) const PRIMARY: u8 = 16;
pub(crate) const UNARY: u8 = 14;

/// From the loosest to the tightest.
const BINARY: [&[SyntaxKind]; 10] = [
    &[PipePipe],
    &[AmpAmp],
    &[Pipe],
    &[Caret],
    &[Amp],
    &[EqEq, BangEq],
    &[Lt, Gt, LtEq, GtEq, InstanceofKw],
    &[Shl, Shr, Ushr],
    &[Plus, Minus],
    &[Star, Slash, Percent],
];

/// Of an expression of this kind, whose children are of these kinds.
pub(crate) fn of(expr: SyntaxKind, mut children: impl Iterator<Item = SyntaxKind>) -> u8 {
    match expr {
        AssignExpr | LambdaExpr => 1,
        ConditionalExpr => 2,
        BinaryExpr | InstanceofExpr => children.find_map(of_operator).unwrap_or(1),
        PrefixExpr | CastExpr | SwitchExpr => UNARY,
        PostfixExpr | NewArrayExpr | MethodRefExpr => PRIMARY - 1,
        _ => PRIMARY,
    }
}

/// Absent unless the operator is binary.
pub(crate) fn of_operator(operator: SyntaxKind) -> Option<u8> {
    BINARY.iter().position(|level| level.contains(&operator)).map(|level| level as u8 + 3)
}

/// The least precedence that an expression needs in order to stand for `old` without parentheses.
pub(crate) fn required_for(old: ast::Expr<'_>) -> u8 {
    let Some(parent) = old.parent() else { return 0 };
    let own = of(parent.kind(), parent.children().map(|it| it.kind()));
    let is_first = parent.start() == old.start();
    match parent.kind() {
        BinaryExpr if is_first => own,
        // `a-b` must not become `a--1`.
        BinaryExpr if parent.text()[..(old.start() - parent.start()) as usize].ends_with(['+', '-']) => UNARY + 1,
        BinaryExpr | ConditionalExpr | InstanceofExpr | PrefixExpr | CastExpr => own + 1,
        FieldExpr | CallExpr | MethodRefExpr | NewExpr | IndexExpr | ConstructorCall if is_first => PRIMARY,
        _ => 0,
    }
}

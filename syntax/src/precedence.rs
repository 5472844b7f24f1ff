//! When an expression that moves needs parentheses.

use bromo_analysis::types::Ty;
use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::flat::Element;

pub(super) const PRIMARY: u8 = 16;
pub(super) const UNARY: u8 = 14;

/// JLS 15.16: a sign after a cast to a reference type would read as a binary operator.
pub(crate) fn cast_operand(value: Element<'_>, ty: Ty) -> String {
    let is_bare =
        precedence(value) > UNARY || precedence(value) == UNARY && ty.is_primitive() || value.kind() == LambdaExpr;
    if is_bare { value.text().to_owned() } else { format!("({})", value.text()) }
}

/// The least precedence that an expression needs in order to stand for `child` without parentheses.
pub(super) fn required(parent: Element<'_>, child: Element<'_>) -> u8 {
    let is_first = parent.start() == child.start();
    match parent.kind() {
        BinaryExpr if is_first => precedence(parent),
        // `a-b` must not become `a--1`.
        BinaryExpr if parent.text()[..(child.start() - parent.start()) as usize].ends_with(['+', '-']) => UNARY + 1,
        BinaryExpr | ConditionalExpr | InstanceofExpr | PrefixExpr | CastExpr => precedence(parent) + 1,
        FieldExpr | CallExpr | MethodRefExpr | NewExpr | IndexExpr | ConstructorCall if is_first => PRIMARY,
        _ => 0,
    }
}

pub(super) fn precedence(expr: Element<'_>) -> u8 {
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
    match expr.kind() {
        AssignExpr | LambdaExpr => 1,
        ConditionalExpr => 2,
        BinaryExpr | InstanceofExpr => {
            BINARY.iter().position(|it| it.iter().any(|&it| expr.has(it))).map_or(1, |it| it as u8 + 3)
        }
        PrefixExpr | CastExpr | SwitchExpr => UNARY,
        PostfixExpr | NewArrayExpr | MethodRefExpr => PRIMARY - 1,
        _ => PRIMARY,
    }
}

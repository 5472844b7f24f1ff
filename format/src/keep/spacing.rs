//! Whether a space goes between two tokens on one line.

use bromo_syntax::SyntaxKind::*;

use super::Token;

pub(super) fn has_space(left: Token, right: Token) -> bool {
    let is_angle = |token: Token| matches!(token.parent, TypeArgList | TypeParamList);
    match (left.kind, right.kind) {
        (Semicolon, RParen) => left.parent == ForStmt,
        (Semicolon, _) => true,
        (LBrace, RBrace) => false,
        (LBrace, _) => left.parent != ArrayInit,
        (_, RBrace) => right.parent != ArrayInit,
        (LParen | LBracket | Dot | At | ColonColon, _) => false,
        (_, RParen | RBracket | Dot | ColonColon | Comma | Semicolon) => false,
        // Without the space, these would be other tokens.
        (Plus, Plus | PlusPlus) | (Minus, Minus | MinusMinus) => true,
        _ if left.parent == PrefixExpr => false,
        (_, PlusPlus | MinusMinus) => right.parent != PostfixExpr,
        (_, LBracket | DotDotDot) => left.grandparent == Annotation,
        (Lt, _) if is_angle(left) => false,
        (_, Gt) if is_angle(right) => false,
        (_, Lt) if right.parent == TypeArgList => left.kind == NewKw,
        (_, Lt) if right.parent == TypeParamList => right.grandparent != ClassDecl,
        (Gt, _)
            if left.parent == TypeArgList && matches!(left.grandparent, CallExpr | ConstructorCall | MethodRefExpr) =>
        {
            false
        }
        (_, LParen) if right.parent == ParamList => right.grandparent == LambdaExpr,
        (_, LParen) => !matches!(right.parent, ArgList | AnnotationArgList | RecordPattern),
        (_, LBrace) => !(right.parent == ArrayInit && right.grandparent == NewArrayExpr),
        (_, Colon) => !matches!(right.parent, SwitchCase | LabeledStmt),
        _ => true,
    }
}

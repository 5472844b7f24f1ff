//! Statements and their parts.

use super::Gap::{Line, Space};
use super::{CaseLabel, CatchClause, Code, Expr, Modifiers, Stmt, SwitchCase, Type, declarator};
use crate::SyntaxKind::{self, *};
use crate::ast;

impl Stmt {
    /// A copy of the statements from `first` to `last`, which are siblings, with the comments between them.
    pub fn run(first: ast::Stmt<'_>, last: ast::Stmt<'_>) -> Self {
        let within = first.range().cover(last.range());
        first.parent().map_or_else(|| first.into(), |parent| Self(Code::copy_of_children(parent, within)))
    }

    /// A copy of all that is between the braces, comments included. Absent if that is nothing.
    pub fn contents_of(block: ast::Block<'_>) -> Option<Self> {
        let mut parts = block.children_with_trivia().filter(|it| !matches!(it.kind(), LBrace | RBrace | Whitespace));
        let first = parts.next()?.range();
        Some(Self(Code::copy_of_children(*block, parts.last().map_or(first, |last| first.cover(last.range())))))
    }

    /// A copy of `statement` that has `new` in place of `old`, an expression within it. `new` must be on one line.
    pub fn with_part(statement: ast::Stmt<'_>, old: ast::Expr<'_>, new: Expr) -> Self {
        Self(Code::copy_with(*statement, *old, new.in_place_of(old).0))
    }
}

pub fn block(statements: Vec<Stmt>) -> Stmt {
    Stmt(node![Block: braced(Code::separated(statements, Line))])
}

/// On one line.
pub fn empty_block() -> Stmt {
    Stmt(node![Block: LBrace, RBrace])
}

pub fn local(modifiers: Modifiers, ty: Type, name: &str, initializer: Option<Expr>) -> Stmt {
    let declaration = node![LocalVarDecl: modifiers.0.followed_by(Space), ty, Space, declarator(name, initializer)];
    Stmt(node![LocalVarStmt: declaration, Semicolon])
}

pub fn expr_stmt(expr: Expr) -> Stmt {
    Stmt(node![ExprStmt: expr, Semicolon])
}

pub fn return_stmt(value: Option<Expr>) -> Stmt {
    jump(ReturnStmt, ReturnKw, value)
}

pub fn yield_stmt(value: Expr) -> Stmt {
    jump(YieldStmt, YieldKw, Some(value))
}

pub fn throw_stmt(exception: Expr) -> Stmt {
    jump(ThrowStmt, ThrowKw, Some(exception))
}

pub fn break_stmt() -> Stmt {
    jump(BreakStmt, BreakKw, None)
}

pub fn break_to(label: &str) -> Stmt {
    Stmt(node![BreakStmt: BreakKw, Space, Code::ident(label), Semicolon])
}

pub fn labeled(label: &str, statement: Stmt) -> Stmt {
    Stmt(node![LabeledStmt: Code::ident(label), Colon, Space, statement])
}

pub fn continue_stmt() -> Stmt {
    jump(ContinueStmt, ContinueKw, None)
}

fn jump(kind: SyntaxKind, keyword: SyntaxKind, value: Option<Expr>) -> Stmt {
    Stmt(code![keyword, value.map(|it| code![Space, it]), Semicolon].into_node(kind))
}

pub fn if_stmt(condition: Expr, statements: Vec<Stmt>) -> Stmt {
    Stmt(node![IfStmt: IfKw, Space, node![ParenExpr: LParen, condition, RParen], Space, block(statements)])
}

pub fn try_stmt(statements: Vec<Stmt>, clause: CatchClause) -> Stmt {
    Stmt(node![TryStmt: TryKw, Space, block(statements), Space, clause])
}

pub fn catch_clause(types: Vec<Type>, name: &str, statements: Vec<Stmt>) -> CatchClause {
    let is_union = types.len() > 1;
    let types = Code::separated(types, code![Space, Pipe, Space]);
    let param = node![Param: if is_union { types.into_node(UnionType) } else { types }, Space, Code::ident(name)];
    CatchClause(node![CatchClause: CatchKw, Space, LParen, param, RParen, Space, block(statements)])
}

pub fn constant_label(constant: Expr) -> CaseLabel {
    CaseLabel(code![CaseKw, Space, node![CaseLabel: constant]])
}

/// One label for all that these cases name. They may not be `default`, or have a guard.
pub fn joined_label(cases: &[ast::SwitchCase<'_>]) -> CaseLabel {
    let labels = cases.iter().flat_map(|case| case.labels()).map(|label| Code::copy_of(*label));
    CaseLabel(code![CaseKw, Space, Code::comma_separated(labels)])
}

pub fn pattern_label(ty: Type, name: &str) -> CaseLabel {
    CaseLabel(code![CaseKw, Space, node![CaseLabel: node![TypePattern: ty, Space, Code::ident(name)]]])
}

pub fn default_label() -> CaseLabel {
    CaseLabel(node![CaseLabel: DefaultKw])
}

/// A case with an arrow.
pub fn switch_rule(label: CaseLabel, body: Stmt) -> SwitchCase {
    SwitchCase(node![SwitchCase: label, Space, Arrow, Space, body])
}

/// A case with a colon.
pub fn switch_group(label: CaseLabel, statement: Option<Stmt>) -> SwitchCase {
    SwitchCase(node![SwitchCase: label, Colon, statement.map(|it| code![Line, it].indented())])
}

/// Braces around lines of code.
pub(super) fn braced(lines: Code) -> Code {
    let content = (!lines.is_empty()).then(|| code![Line, lines].indented());
    code![LBrace, content, Line, RBrace]
}

//! Switch statements and expressions (JLS 14.11, 15.28).

use super::{expressions, patterns, primaries, statements};
use crate::SyntaxKind::{self, *};
use crate::parser::{Braces, Parser};
use crate::{ErrorKind, Feature};

/// Reads the content of a `SwitchStmt` or a `SwitchExpr`, and gives that `kind` back.
pub(super) fn switch(p: &mut Parser, kind: SyntaxKind) -> SyntaxKind {
    if kind == SwitchExpr {
        p.require(Feature::SwitchExpressions);
    }
    p.bump();
    primaries::parenthesized(p);
    if !p.at(LBrace) && !p.at_content_without_opener() {
        p.expected(&[LBrace]);
        return kind;
    }
    p.node(SwitchBody, |p| {
        let braces = p.open_braces();
        while p.has_item(braces) {
            if at_case(p) {
                p.node(SwitchCase, |p| case(p, braces, kind));
            } else {
                let error = ErrorKind::Expected(&[CaseKw, DefaultKw, RBrace]);
                p.unexpected(error);
                p.node(Error, |p| p.advancing(error, |p| _ = statements::block_statement(p)));
            }
        }
        p.close_braces(braces);
    });
    kind
}

fn at_case(p: &Parser) -> bool {
    matches!(p.current(), CaseKw | DefaultKw)
}

fn case(p: &mut Parser, braces: Braces, switch: SyntaxKind) {
    case_header(p);
    if p.previous().is_some_and(|token| token.kind == Arrow) {
        return rule_body(p, switch);
    }
    while !at_case(p) && p.has_item(braces) && !at_case(p) {
        p.advancing(ErrorKind::ExpectedExpression, |p| _ = statements::block_statement(p));
    }
}

/// From the keyword to the colon or arrow.
pub(super) fn case_header(p: &mut Parser) {
    let (mut last, mut unclosed) = (Label::Default, 0);
    if p.eat(CaseKw) {
        unclosed = patterns::open_parentheses(p);
        last = label(p, false);
        unclosed = patterns::close_parentheses(p, unclosed);
        while p.eat(Comma) {
            p.require(Feature::MultipleCaseLabels);
            last = label(p, last == Label::Null);
        }
    } else {
        p.node(CaseLabel, Parser::bump);
    }
    if p.at_word(WhenKw) && !p.level.guards_with_and() {
        if last != Label::Pattern {
            p.error_here(ErrorKind::GuardWithoutPattern);
        }
        p.node(Guard, |p| {
            p.bump_as(WhenKw);
            expressions::before_arrow(p);
        });
    } else if last == Label::Pattern {
        patterns::guard_with_and(p);
    }
    (0..unclosed).for_each(|_| _ = p.expect(RParen));
    if !matches!(p.current(), Colon | Arrow) {
        p.expected(&[Colon, Arrow]);
        p.skip_while(|p| !matches!(p.current(), Colon | Arrow | LBrace | RBrace | Semicolon) && !p.at_line_start());
    }
    if p.at(Arrow) {
        p.require(Feature::SwitchRules);
    }
    let _ = p.eat(Colon) || p.eat(Arrow);
}

#[derive(Clone, Copy, PartialEq)]
enum Label {
    Null,
    Constant,
    Pattern,
    Default,
}

fn label(p: &mut Parser, follows_null: bool) -> Label {
    p.node(CaseLabel, |p| {
        if p.at(DefaultKw) {
            p.require(Feature::SwitchPatterns);
            if !follows_null && !p.level.mixes_case_labels() {
                p.error_here(ErrorKind::DefaultLabel);
            }
            p.bump();
            Label::Default
        } else if patterns::at_pattern(p) {
            p.require(Feature::SwitchPatterns);
            patterns::pattern(p, patterns::Position::Top);
            Label::Pattern
        } else {
            let label = if p.at(NullKw) { Label::Null } else { Label::Constant };
            expressions::before_arrow(p);
            label
        }
    })
}

fn rule_body(p: &mut Parser, switch: SyntaxKind) {
    let start = p.offset();
    if switch == SwitchExpr && !matches!(p.current(), LBrace | ThrowKw) {
        return p.node(ExprStmt, |p| {
            expressions::expression(p);
            p.expect(Semicolon);
        });
    }
    let body = statements::statement(p);
    if !matches!(body.kind, ExprStmt | Block | ThrowStmt | LocalVarStmt | LocalClassStmt | Error) {
        p.error_since(ErrorKind::RuleBody, body.caret, start);
    }
}

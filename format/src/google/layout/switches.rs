//! Switches and patterns.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, stack};

use super::statements::{self, BlockStyle};
use super::{child, children, comma_separated, expressions, modifiers, types, variables};
use crate::google::builder::Builder;
use crate::google::document::{BLOCK, BlankLine, CONTINUATION, FILL, LINE, NEW_LINE, SOFT_LINE};

pub(super) fn switch(b: &mut Builder, switch: &SyntaxNode) {
    statements::keyword_and_condition(b, switch.first_child());
    b.space();
    b.opening_brace();
    b.blank_line(BlankLine::Never);
    b.group(BLOCK, |b| {
        for node in child(switch, SwitchBody).iter().flat_map(SyntaxNode::children) {
            b.blank_line(BlankLine::AsInSource);
            b.add(NEW_LINE);
            case(b, &node);
        }
    });
    b.add(NEW_LINE);
    b.blank_line(BlankLine::Never);
    b.token_with_comments_at(RBrace, if b.is_palantir() { BLOCK } else { CONTINUATION });
}

fn case(b: &mut Builder, case: &SyntaxNode) {
    let body: Vec<SyntaxNode> = case.children().filter(|part| !matches!(part.kind(), CaseLabel | Guard)).collect();
    let is_rule = case.children_with_tokens().any(|part| part.kind() == Arrow);
    match &body[..] {
        [result] if is_rule => rule(b, case, result),
        [block] if block.kind() == Block && b.is_palantir() => {
            labels(b, case);
            b.token(Colon);
            b.space();
            statements::block(b, block, BlockStyle::NESTED);
        }
        _ => {
            labels(b, case);
            b.token(Colon);
            b.group(BLOCK, |b| statements::sequence(b, body.into_iter()));
        }
    }
}

fn rule(b: &mut Builder, case: &SyntaxNode, result: &SyntaxNode) {
    if b.is_palantir() {
        labels(b, case);
        b.open(BLOCK);
    } else {
        b.open(CONTINUATION);
        labels(b, case);
    }
    b.space();
    b.token(Arrow);
    if result.kind() == Block {
        b.close();
        b.space();
        statements::block(b, result, BlockStyle::COMPACT);
    } else {
        b.add(LINE);
        statements::statement(b, result);
        b.close();
    }
}

fn labels(b: &mut Builder, case: &SyntaxNode) {
    if b.eat(CaseKw) {
        b.space();
    }
    b.group(CONTINUATION.when(b.is_palantir()), |b| {
        comma_separated(b, children(case, CaseLabel), LINE, |b, label| match label.first_child() {
            Some(value) => pattern_or_expression(b, &value),
            None => b.token(DefaultKw),
        });
    });
    if let Some(condition) = child(case, Guard).and_then(|guard| guard.first_child()) {
        b.add(FILL);
        b.token(WhenKw);
        b.space();
        expressions::expression(b, &condition);
    }
}

pub(super) fn pattern_or_expression(b: &mut Builder, node: &SyntaxNode) {
    if stack::is_low() {
        return stack::grow(|| pattern_or_expression(b, node));
    }
    match node.kind() {
        TypePattern => variables::parameter(b, node),
        RecordPattern => record_pattern(b, node),
        MatchAllPattern => b.any_token(),
        _ => expressions::expression(b, node),
    }
}

fn record_pattern(b: &mut Builder, pattern: &SyntaxNode) {
    let type_annotations = modifiers::modifiers(b, pattern, LINE);
    modifiers::inline(b, &type_annotations);
    let mut parts = pattern.children().filter(|part| part.kind() != Modifiers);
    parts.next().inspect(|record| types::ty(b, record));
    b.group(CONTINUATION, |b| {
        b.token(LParen);
        b.add(SOFT_LINE);
        comma_separated(b, parts, LINE, pattern_or_expression);
        b.token(RParen);
    });
}

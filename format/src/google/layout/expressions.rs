//! Operators, lambdas and the other expressions that are not chains.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::{SyntaxNode, stack};

use super::statements::{self, BlockStyle};
use super::{annotations, arguments, arrays, chains, child, classes, comma_separated, switches, types, variables};
use crate::google::builder::Builder;
use crate::google::document::{CONTINUATION, FILL, LINE, NO_INDENT, Role, SOFT_LINE};

pub(super) fn expression(b: &mut Builder, node: &SyntaxNode) {
    if stack::is_low() {
        return stack::grow(|| expression(b, node));
    }
    match node.kind() {
        Literal | NameExpr => b.any_token(),
        FieldExpr | CallExpr | IndexExpr | ThisExpr | SuperExpr | ClassLiteral | ConstructorCall => {
            chains::chain(b, node)
        }
        NewExpr => creation(b, node),
        NewArrayExpr => arrays::creation(b, node),
        ArrayInit => arrays::initializer(b, node),
        BinaryExpr => binary(b, node),
        LambdaExpr => lambda(b, node),
        SwitchExpr => match b.is_palantir() {
            true => b.group(NO_INDENT, |b| switches::switch(b, node)),
            false => switches::switch(b, node),
        },
        AnnotationExpr => node.children().for_each(|annotation| annotations::annotation(b, &annotation)),
        TypeExpr => node.children().for_each(|ty| types::ty(b, &ty)),
        kind if types::is_type(kind) => types::ty(b, node),
        _ => operation(b, node),
    }
}

fn operation(b: &mut Builder, node: &SyntaxNode) {
    let mut operands = node.children();
    let mut operand = |b: &mut Builder| _ = operands.next().inspect(|it| switches::pattern_or_expression(b, it));
    match node.kind() {
        ParenExpr => {
            b.token(LParen);
            operand(b);
            b.token(RParen);
        }
        PrefixExpr => {
            let operator = b.peek();
            b.any_token();
            if matches!(
                (operator, b.peek()),
                (Plus | PlusPlus, Plus | PlusPlus) | (Minus | MinusMinus, Minus | MinusMinus)
            ) {
                b.space();
            }
            operand(b);
        }
        PostfixExpr => {
            operand(b);
            b.any_token();
        }
        AssignExpr if b.is_palantir() => {
            operand(b);
            b.group_as(Role::Value, CONTINUATION, |b| {
                b.space();
                b.any_token();
                b.add(LINE);
                operand(b);
            });
        }
        AssignExpr => b.group(CONTINUATION, |b| {
            operand(b);
            b.space();
            b.any_token();
            b.add(LINE);
            operand(b);
        }),
        ConditionalExpr => b.group(CONTINUATION, |b| {
            operand(b);
            for operator in [Question, Colon] {
                b.add(LINE);
                b.token(operator);
                b.space();
                operand(b);
            }
        }),
        CastExpr => b.group_as(Role::Cast, CONTINUATION, |b| {
            b.token(LParen);
            operand(b);
            b.token(RParen);
            b.add(LINE);
            operand(b);
        }),
        InstanceofExpr => b.group(CONTINUATION, |b| {
            operand(b);
            b.add(LINE);
            b.group(NO_INDENT, |b| {
                b.token(InstanceofKw);
                b.add(LINE);
                operand(b);
            });
        }),
        MethodRefExpr => b.group(CONTINUATION, |b| {
            operand(b);
            b.add(SOFT_LINE);
            b.token(ColonColon);
            child(node, TypeArgList).inspect(|list| types::explicit_arguments(b, list, CONTINUATION));
            b.any_token();
        }),
        _ => b.verbatim(node),
    }
}

/// Of a prefix, postfix, binary or assignment expression.
pub(super) fn operator(node: &SyntaxNode) -> Option<SyntaxKind> {
    let kinds = node.green().children().filter_map(|it| it.into_token().map(|token| SyntaxKind::from(token.kind())));
    kinds.into_iter().find(|kind| !kind.is_trivia())
}

fn precedence(node: &SyntaxNode) -> Option<u8> {
    if node.kind() != BinaryExpr {
        return None;
    }
    Some(match operator(node)? {
        PipePipe => 0,
        AmpAmp => 1,
        Pipe => 2,
        Caret => 3,
        Amp => 4,
        EqEq | BangEq => 5,
        Lt | Gt | LtEq | GtEq => 6,
        Shl | Shr | Ushr => 7,
        Plus | Minus => 8,
        _ => 9,
    })
}

/// The operands of a run of operators of one precedence.
pub(super) fn operands(binary: &SyntaxNode) -> Vec<SyntaxNode> {
    let level = precedence(binary);
    let mut operands = Vec::new();
    let mut left = Some(binary.clone());
    while let Some(node) = left.take_if(|node| level.is_some() && precedence(node) == level) {
        operands.extend(node.last_child());
        left = node.first_child();
    }
    operands.extend(left);
    operands.reverse();
    operands
}

/// A line breaks before an operator (Google Java Style 4.5.1).
fn binary(b: &mut Builder, binary: &SyntaxNode) {
    let operands = operands(binary);
    let is_string = |operand: &SyntaxNode| operand.kind() == Literal && b.source(operand.text_range()).starts_with('"');
    // The `palantir` style fills a concatenation, and keeps its lines if it has more than two.
    let is_concatenation = b.is_palantir() && operands.iter().any(is_string);
    let keeps_lines = is_concatenation && b.source(binary.text_range()).matches('\n').nth(1).is_some();
    let between = if is_concatenation { FILL } else { arguments::separator(b, &operands) };
    b.group_as(Role::Operation, CONTINUATION, |b| {
        for (index, operand) in operands.iter().enumerate() {
            if index > 0 {
                // Where the source breaks after an operator, that style breaks before the next one.
                let previous = operands[index - 1].text_range().start();
                let is_kept = keeps_lines && (b.follows_line_end() || index > 1 && b.follows_line_end_at(previous));
                b.add(if is_kept { LINE } else { between });
                b.any_token();
                b.space();
            }
            expression(b, operand);
        }
    });
}

fn lambda(b: &mut Builder, lambda: &SyntaxNode) {
    let (Some(parameters), Some(body)) = (lambda.first_child(), lambda.last_child()) else { return };
    b.group(CONTINUATION, |b| {
        let has_parentheses = b.eat(LParen);
        comma_separated(b, parameters.children(), LINE, variables::parameter);
        if has_parentheses {
            b.token(RParen);
        }
    });
    b.space();
    b.token(Arrow);
    if body.kind() == Block {
        b.space();
        let role = if b.has_trailing_comment() { Role::Plain } else { Role::Body };
        return b.group_as(role, NO_INDENT, |b| statements::block(b, &body, BlockStyle::COMPACT));
    }
    b.group_as(Role::Value, CONTINUATION, |b| {
        b.add(LINE);
        expression(b, &body);
    });
}

fn creation(b: &mut Builder, creation: &SyntaxNode) {
    let mut parts = creation.children().peekable();
    b.group_as(Role::Wrapper, NO_INDENT, |b| {
        if creation.first_child_or_token().is_some_and(|first| first.kind() != NewKw) {
            parts.next().inspect(|outer| expression(b, outer));
            b.add(SOFT_LINE);
            b.token(Dot);
        }
        b.token(NewKw);
        b.space();
        parts.next_if(|it| it.kind() == TypeArgList).inspect(|list| types::explicit_arguments(b, list, CONTINUATION));
        parts.next().inspect(|class| types::ty(b, class));
        parts.next().inspect(|list| arguments::list(b, list, CONTINUATION));
    });
    if let Some(body) = parts.next() {
        b.space();
        if b.is_palantir() && !b.has_trailing_comment() {
            b.group_as(Role::Body, NO_INDENT, |b| classes::body(b, &body));
        } else {
            classes::body(b, &body);
        }
    }
}

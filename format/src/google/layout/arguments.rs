//! The arguments of a call.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::SyntaxNode;

use super::expressions::{self, expression};
use super::{comma_separated, tables};
use crate::google::builder::Builder;
use crate::google::document::{Break, CONTINUATION, FILL, Indent, LINE, NEW_LINE, NO_INDENT, Role, SOFT_LINE};
use crate::text;

/// The widest item that counts as short, as it is written in the source.
const SHORT_ITEM: usize = 9;

pub(super) fn are_short(b: &Builder, items: &[SyntaxNode]) -> bool {
    let is_short = |source: &str| source.len() <= 3 * SHORT_ITEM && text::width(source) <= SHORT_ITEM;
    items.iter().all(|item| is_short(b.source(b.with_comments(item.text_range()))))
}

/// Short items fill their lines. Others are all on one line, or each on its own.
pub(super) fn separator(b: &Builder, items: &[SyntaxNode]) -> Break {
    if are_short(b, items) { FILL } else { LINE }
}

pub(super) fn list(b: &mut Builder, list: &SyntaxNode, indent: Indent) {
    let arguments: Vec<SyntaxNode> = list.children().collect();
    b.group_as(Role::Parentheses, indent, |b| {
        b.token(LParen);
        match &arguments[..] {
            [] => {}
            _ if arguments.len().is_multiple_of(2) && tables::row_length(b, &arguments) == Some(2) => {
                pairs(b, &arguments)
            }
            [format, values @ ..] if !values.is_empty() && is_format_string(b, format) => {
                b.add(SOFT_LINE);
                b.group(NO_INDENT, |b| {
                    expression(b, format);
                    b.token(Comma);
                    b.add(LINE);
                    plain(b, values);
                });
            }
            _ => {
                b.add(SOFT_LINE);
                plain(b, &arguments);
            }
        }
        b.token(RParen);
    });
}

fn plain(b: &mut Builder, arguments: &[SyntaxNode]) {
    let between = if arguments.len() > 1 { separator(b, arguments) } else { LINE };
    b.group_as(if arguments.len() > 1 { Role::Arguments } else { Role::Wrapper }, NO_INDENT, |b| {
        comma_separated(b, arguments.iter().cloned(), between, expression)
    });
}

/// Keys and values that the author has put in two columns stay so.
fn pairs(b: &mut Builder, arguments: &[SyntaxNode]) {
    for (index, pair) in arguments.chunks(2).enumerate() {
        if index > 0 {
            b.token(Comma);
        }
        b.add(NEW_LINE);
        b.group(CONTINUATION, |b| comma_separated(b, pair.iter().cloned(), LINE, expression));
    }
}

/// String literals alone, one of which has a placeholder of `String.format` or `MessageFormat`.
fn is_format_string(b: &Builder, argument: &SyntaxNode) -> bool {
    if !matches!(argument.kind(), Literal | BinaryExpr) {
        return false;
    }
    let is_numbered = |window: &[u8]| matches!(window, [b'{', b'0'..=b'9', b'}']);
    let has_placeholder = |literal: &str| literal.contains('%') || literal.as_bytes().windows(3).any(is_numbered);
    let parts = expressions::operands(argument);
    parts.iter().all(|part| part.kind() == Literal && b.source(part.text_range()).starts_with('"'))
        && parts.iter().any(|part| has_placeholder(b.source(part.text_range())))
}

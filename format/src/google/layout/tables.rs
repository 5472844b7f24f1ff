//! Recognizes arguments and array elements that the author has arranged in rows and columns.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::SyntaxNode;

use super::{child, expressions};
use crate::google::builder::Builder;

/// How many items are in each row, if they form a table. Only the last row may be shorter.
pub(super) fn row_length(b: &mut Builder, items: &[SyntaxNode]) -> Option<usize> {
    let (first, last) = (items.first()?, items.last()?);
    if items.len() < 2 || !b.spans_lines(first.text_range().start(), last.text_range().start()) {
        return None;
    }
    let margin = b.source_column(first);
    let mut rows: Vec<Vec<Shape>> = Vec::new();
    for item in items {
        let column = b.source_column(item);
        match rows.last_mut() {
            Some(row) if column > margin => row.push(shape(item)),
            _ if column == margin => rows.push(vec![shape(item)]),
            _ => return None,
        }
    }
    let (last_row, full_rows) = rows.split_last()?;
    let length = full_rows.first()?.len();
    if length == 1 && !holds_several(first) {
        return None;
    }
    let is_rectangular = full_rows.iter().all(|row| row.len() == length)
        && (last_row.len() == length || last_row.len() < length && rows.len() > 2);
    let is_regular = |column: usize| {
        let needed = if column == 0 { rows.len() } else { rows.len() / 2 + 1 };
        count_most_alike(rows.iter().filter_map(|row| row.get(column).copied()).collect()) >= needed
    };
    (is_rectangular && (0..length).all(is_regular)).then_some(length)
}

/// Whether an item is an array with more than one element, at any depth.
fn holds_several(item: &SyntaxNode) -> bool {
    let only_element = |node: &SyntaxNode| match node.kind() {
        NewArrayExpr => child(node, ArrayInit),
        ArrayInit => node.first_child(),
        _ => None,
    };
    let mut nested = std::iter::successors(Some(item.clone()), only_element);
    nested.any(|node| node.kind() == ArrayInit && node.children().nth(1).is_some())
}

/// Items look alike if they are the same kind of expression, with the same operator or kind of literal.
type Shape = (SyntaxKind, Option<SyntaxKind>, Option<char>);

fn shape(item: &SyntaxNode) -> Shape {
    let unsigned = if matches!(item.kind(), PrefixExpr | PostfixExpr) { item.first_child() } else { None };
    let item = unsigned.as_ref().unwrap_or(item);
    match item.kind() {
        Literal => {
            let token = item.first_token();
            let suffix = token.as_ref().and_then(|token| token.text().chars().last()).map(|c| c.to_ascii_lowercase());
            match token.map(|token| token.kind()) {
                Some(FalseKw) => (Literal, Some(TrueKw), None),
                Some(TextBlock) => (Literal, Some(StringLiteral), None),
                Some(IntLiteral) => (Literal, Some(IntLiteral), suffix.filter(|&it| it == 'l')),
                Some(FloatLiteral) => (Literal, Some(FloatLiteral), suffix.filter(|&it| it == 'f')),
                kind => (Literal, kind, None),
            }
        }
        BinaryExpr | AssignExpr => (item.kind(), expressions::operator(item), None),
        ThisExpr if item.first_child().is_none() => (NameExpr, None, None),
        ThisExpr | ClassLiteral => (FieldExpr, None, None),
        NewArrayExpr => (ArrayInit, None, None),
        kind => (kind, None, None),
    }
}

fn count_most_alike(mut shapes: Vec<Shape>) -> usize {
    shapes.sort_unstable();
    shapes.chunk_by(|a, b| a == b).map(<[Shape]>::len).max().unwrap_or(0)
}

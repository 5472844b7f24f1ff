//! For each construct, its groups and the places where it may break.
//!
//! Each function takes all the tokens of its node from the [`Builder`], in order.

mod annotations;
mod arguments;
mod arrays;
mod chains;
mod classes;
mod expressions;
mod methods;
mod modifiers;
mod statements;
mod switches;
mod tables;
mod types;
mod unit;
mod variables;

use bromo_syntax::{SyntaxKind, SyntaxNode};

use super::builder::Builder;
use super::document::Break;
pub(super) use unit::compilation_unit;

fn child(node: &SyntaxNode, kind: SyntaxKind) -> Option<SyntaxNode> {
    node.children().find(|child| child.kind() == kind)
}

fn children(node: &SyntaxNode, kind: SyntaxKind) -> impl Iterator<Item = SyntaxNode> + use<> {
    node.children().filter(move |child| child.kind() == kind)
}

/// Lays out `items` with a comma and a break between them.
fn comma_separated(
    b: &mut Builder,
    items: impl IntoIterator<Item = SyntaxNode>,
    between: Break,
    mut item: impl FnMut(&mut Builder, &SyntaxNode),
) {
    for (index, node) in items.into_iter().enumerate() {
        if index > 0 {
            b.token(SyntaxKind::Comma);
            b.add(between);
        }
        item(b, &node);
    }
}

/// Takes the node's tokens with nothing between them.
fn unbroken(b: &mut Builder, node: &SyntaxNode) {
    while b.is_before(node.text_range().end()) {
        b.any_token();
    }
}

//! The look-ups that generated accessors are made of.

pub(super) use rowan::ast::support::{child, children};

use super::AstNode;
use crate::{Java, SyntaxKind, SyntaxNode, SyntaxToken};

pub(super) fn tokens(parent: &SyntaxNode, kinds: &'static [SyntaxKind]) -> impl Iterator<Item = SyntaxToken> + use<> {
    parent.children_with_tokens().filter_map(|child| child.into_token()).filter(|token| kinds.contains(&token.kind()))
}

/// The first `N` that follows one of `after`, if any are given, and precedes all of `before`.
pub(super) fn child_between<N: AstNode<Language = Java>>(
    parent: &SyntaxNode,
    after: &[SyntaxKind],
    before: &[SyntaxKind],
) -> Option<N> {
    parent
        .children_with_tokens()
        .skip_while(|child| !after.is_empty() && !after.contains(&child.kind()))
        .take_while(|child| !before.contains(&child.kind()))
        .find_map(|child| N::cast(child.into_node()?))
}

//! The look-ups that generated accessors are made of.

pub(super) use rowan::ast::support::{child, children};

use crate::{SyntaxKind, SyntaxNode, SyntaxToken};

pub(super) fn tokens(parent: &SyntaxNode, kinds: &'static [SyntaxKind]) -> impl Iterator<Item = SyntaxToken> + use<> {
    parent.children_with_tokens().filter_map(|child| child.into_token()).filter(|token| kinds.contains(&token.kind()))
}

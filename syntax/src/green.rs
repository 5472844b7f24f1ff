//! Makes the lossless tree from the flat one, by putting the trivia back.

use rowan::{GreenNode, GreenNodeData, GreenToken, NodeOrToken};

use crate::flat::{Element, FlatTree};
use crate::lexer::Trivia;
use crate::{SyntaxKind, stack};

pub(crate) fn build(tree: &FlatTree) -> GreenNode {
    build_part(tree, tree.root(), &[])
}

/// The lossless form of one node. `kept` has, in order, the nodes within it that need not be built, each with its offset.
pub(crate) fn build_part(tree: &FlatTree, node: Element<'_>, kept: &[(u32, &GreenNodeData)]) -> GreenNode {
    let cache = TokenCache::for_length(node.text().len());
    let mut builder = Builder { text: &tree.text, trivia: &tree.trivia, kept, offset: 0, stack: Vec::new(), cache };
    builder.skip_to(node.start());
    builder.node(node)
}

struct Builder<'a> {
    text: &'a str,
    /// What is not yet in the tree.
    trivia: &'a [Trivia],
    kept: &'a [(u32, &'a GreenNodeData)],
    /// How many bytes are in the tree.
    offset: u32,
    /// The elements that have no parent yet.
    stack: Vec<NodeOrToken<GreenNode, GreenToken>>,
    cache: TokenCache,
}

impl Builder<'_> {
    fn node(&mut self, node: Element) -> GreenNode {
        if stack::is_low() {
            return stack::grow(|| self.node(node));
        }
        if let [(start, green), later @ ..] = self.kept
            && *start == node.start()
            && green.kind() == node.kind().into()
        {
            self.kept = later;
            self.skip_to(node.end());
            return (*green).to_owned();
        }
        let first = self.stack.len();
        for child in node.children() {
            self.trivia_until(child.start());
            if child.is_token() {
                self.token(child.kind(), child.end());
            } else {
                let child = self.node(child);
                self.stack.push(child.into());
            }
        }
        self.trivia_until(node.end());
        GreenNode::new(node.kind().into(), self.stack.drain(first..))
    }

    fn skip_to(&mut self, offset: u32) {
        self.trivia = &self.trivia[self.trivia.partition_point(|piece| piece.start < offset)..];
        self.offset = offset;
    }

    fn trivia_until(&mut self, end: u32) {
        while self.offset < end {
            match self.trivia.first() {
                Some(&piece) if piece.start <= self.offset => {
                    self.trivia = &self.trivia[1..];
                    // Otherwise it lies in the one token of a node that was too high.
                    if piece.start == self.offset {
                        self.token(piece.kind, piece.end);
                    }
                }
                next => self.token(SyntaxKind::Whitespace, next.map_or(end, |piece| piece.start.min(end))),
            }
        }
    }

    fn token(&mut self, kind: SyntaxKind, end: u32) {
        let token = self.cache.get(kind, &self.text[self.offset as usize..end as usize]);
        self.stack.push(token.into());
        self.offset = end;
    }
}

/// Shares equal tokens. Each token has one slot, and a collision only costs an allocation.
struct TokenCache {
    slots: Vec<Option<GreenToken>>,
}

impl TokenCache {
    const LONGEST: usize = 40;

    fn for_length(text_length: usize) -> Self {
        Self { slots: vec![None; SyntaxKind::TOKEN_COUNT + (text_length / 16).clamp(16, 4096).next_power_of_two()] }
    }

    #[inline]
    fn get(&mut self, kind: SyntaxKind, text: &str) -> GreenToken {
        // The kind of a one-byte symbol gives its text.
        let is_fixed = kind > SyntaxKind::TextBlock && text.len() == 1;
        let slot = if is_fixed {
            kind as usize
        } else if text.len() <= Self::LONGEST {
            let mask = self.slots.len() - SyntaxKind::TOKEN_COUNT - 1;
            SyntaxKind::TOKEN_COUNT + (hash(text.as_bytes()) & mask)
        } else {
            return GreenToken::new(kind.into(), text);
        };
        match &mut self.slots[slot] {
            Some(token) if is_fixed || token.kind() == kind.into() && token.text() == text => token.clone(),
            slot => slot.insert(GreenToken::new(kind.into(), text)).clone(),
        }
    }
}

/// Looks at the length and four bytes, which tells apart nearly all the words of a file.
#[inline]
fn hash(text: &[u8]) -> usize {
    let byte = |index: usize| text.get(index).copied().unwrap_or(0);
    let length = text.len();
    let sample =
        [length as u8, byte(0), byte(length / 2), byte(length.wrapping_sub(2)), byte(length.wrapping_sub(1)), 0, 0, 0];
    (u64::from_le_bytes(sample).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 48) as usize
}

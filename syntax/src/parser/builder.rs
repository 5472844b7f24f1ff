//! Builds the green tree bottom-up, with one allocation for each node and none for most tokens.

use rowan::{GreenNode, GreenToken, NodeOrToken};

use super::Marker;
use crate::lexer::Trivia;
use crate::{MAX_HEIGHT, SyntaxKind};

pub(super) struct Builder<'a> {
    text: &'a str,
    trivia: &'a [Trivia],
    /// How many bytes, and how many pieces of trivia, are in the tree. Trivia goes in with the token after it.
    offset: u32,
    trivia_used: u32,
    /// The elements that have no parent yet.
    stack: Vec<NodeOrToken<GreenNode, GreenToken>>,
    /// The slot and the height of each node on the stack.
    heights: Vec<(u32, u32)>,
    cache: TokenCache,
}

pub(super) struct TooHigh;

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, trivia: &'a [Trivia]) -> Self {
        let cache = TokenCache::for_length(text.len());
        Self { text, trivia, offset: 0, trivia_used: 0, stack: Vec::new(), heights: Vec::new(), cache }
    }

    /// Where on the stack the next token will be.
    #[inline]
    pub(super) fn next_slot(&self, trivia_before: u32) -> u32 {
        self.stack.len() as u32 + (trivia_before - self.trivia_used)
    }

    #[inline]
    pub(super) fn token(&mut self, kind: SyntaxKind, trivia_before: u32, end: u32) {
        self.push_trivia(trivia_before);
        self.push(kind, end);
    }

    /// A node that would be too high becomes an error node with all its text in one token.
    pub(super) fn node(&mut self, marker: Marker, kind: SyntaxKind) -> Result<(), TooHigh> {
        let slot = marker.slot as usize;
        if slot >= self.stack.len() {
            return Ok(());
        }
        let mut height = 1;
        while let Some((_, child_height)) = self.heights.pop_if(|(child, _)| *child >= marker.slot) {
            height = height.max(child_height + 1);
        }
        if height >= MAX_HEIGHT {
            self.stack.truncate(slot);
            let text = &self.text[marker.offset as usize..self.offset as usize];
            let token = GreenToken::new(SyntaxKind::Unknown.into(), text);
            self.stack.push(GreenNode::new(SyntaxKind::Error.into(), [token.into()]).into());
            return Err(TooHigh);
        }
        let node = GreenNode::new(kind.into(), self.stack.drain(slot..));
        self.stack.push(node.into());
        self.heights.push((marker.slot, height));
        Ok(())
    }

    pub(super) fn finish(mut self, root: SyntaxKind) -> GreenNode {
        self.push_trivia(self.trivia.len() as u32);
        GreenNode::new(root.into(), self.stack)
    }

    #[inline]
    fn push_trivia(&mut self, count: u32) {
        while self.trivia_used < count {
            let Trivia { kind, end } = self.trivia[self.trivia_used as usize];
            self.push(kind, end);
            self.trivia_used += 1;
        }
    }

    #[inline]
    fn push(&mut self, kind: SyntaxKind, end: u32) {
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

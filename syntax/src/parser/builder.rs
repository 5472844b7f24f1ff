//! Builds the flat tree bottom-up.

use super::Marker;
use crate::flat::{Slot, Width};
use crate::{MAX_HEIGHT, MAX_WIDTH, SyntaxKind};

pub(super) struct Builder {
    elements: Vec<Slot>,
    /// The elements that have no parent yet.
    stack: Vec<Slot>,
    /// The place on the stack, and the height, of each node there.
    heights: Vec<(u32, u32)>,
}

pub(super) struct Built {
    pub(super) root: Slot,
    /// All but the root.
    pub(super) elements: Vec<Slot>,
    /// With the root and the tokens.
    pub(super) height: u32,
}

pub(super) struct TooLarge;

impl Builder {
    pub(super) fn new(token_count: usize) -> Self {
        Self { elements: Vec::with_capacity(2 * token_count), stack: Vec::new(), heights: Vec::new() }
    }

    /// Where on the stack the next token will be.
    #[inline]
    pub(super) fn next_slot(&self) -> u32 {
        self.stack.len() as u32
    }

    #[inline]
    pub(super) fn token(&mut self, kind: SyntaxKind, start: u32, end: u32) {
        self.stack.push(Slot::token(kind, start, end));
    }

    /// A node that would be too high or too wide becomes an error node with all its text in one token.
    pub(super) fn node(&mut self, marker: Marker, kind: SyntaxKind) -> Result<(), TooLarge> {
        let slot = marker.slot as usize;
        let (Some(&Slot { start, .. }), Some(&Slot { end, .. })) = (self.stack.get(slot), self.stack.last()) else {
            return Ok(());
        };
        let mut height = 1;
        while let Some((_, child_height)) = self.heights.pop_if(|(child, _)| *child >= marker.slot) {
            height = height.max(child_height + 1);
        }
        if height >= MAX_HEIGHT || self.stack.len() - slot > MAX_WIDTH as usize {
            self.stack.truncate(slot);
            self.token(SyntaxKind::Unknown, start, end);
            let node = self.adopt(slot, SyntaxKind::Error, start, end);
            self.stack.push(node);
            return Err(TooLarge);
        }
        let node = self.adopt(slot, kind, start, end);
        self.stack.push(node);
        self.heights.push((marker.slot, height));
        Ok(())
    }

    /// The root spans the whole text.
    pub(super) fn finish(mut self, kind: SyntaxKind, text_length: u32) -> Built {
        let height = 2 + self.heights.iter().map(|&(_, height)| height).max().unwrap_or(0);
        let root = self.adopt(0, kind, 0, text_length);
        // The copy has no room to spare, and the next file is built in the memory that this one leaves in the cache.
        Built { root, elements: self.elements.as_slice().to_vec(), height }
    }

    /// Takes the stack from `slot` on as the children of a new node.
    #[inline]
    fn adopt(&mut self, slot: usize, kind: SyntaxKind, start: u32, end: u32) -> Slot {
        let (first_child, child_count) = (self.elements.len() as u32, (self.stack.len() - slot) as u32);
        // Most nodes have so few children that a loop beats a call to `memcpy`.
        for child in self.stack.drain(slot..) {
            self.elements.push(child);
        }
        Slot { kind, start, end, first_child, width: Width::new(child_count) }
    }
}

//! Parsing a text again after an edit.
//!
//! If the edit is within the body of a method, a constructor or an initializer, only that block is read, and put in place
//! of the old one. After any other edit the whole text is read, and the lossless tree keeps the members that are unchanged.

use std::ops::Range;
use std::sync::Arc;

use rowan::{GreenNode, GreenNodeData};

use crate::SyntaxKind::*;
use crate::flat::{Element, FlatTree, Slot};
use crate::lexer::Trivia;
use crate::{Parse, TextRange, green, parser, stack};

/// The shortest stretch in which two texts differ. Its ends need not be character boundaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Difference {
    pub start: u32,
    pub old_end: u32,
    pub new_end: u32,
}

impl Difference {
    pub fn between(old: &str, new: &str) -> Self {
        const STRIDE: usize = 256;
        let (old, new) = (old.as_bytes(), new.as_bytes());
        let whole = old.chunks_exact(STRIDE).zip(new.chunks_exact(STRIDE)).take_while(|(a, b)| a == b).count() * STRIDE;
        let start = whole + old[whole..].iter().zip(&new[whole..]).take_while(|(a, b)| a == b).count();
        let (old, new) = (&old[start..], &new[start..]);
        let whole =
            old.rchunks_exact(STRIDE).zip(new.rchunks_exact(STRIDE)).take_while(|(a, b)| a == b).count() * STRIDE;
        let backwards = old[..old.len() - whole].iter().rev().zip(new[..new.len() - whole].iter().rev());
        let same = whole + backwards.take_while(|(a, b)| a == b).count();
        let end = |rest: &[u8]| (start + rest.len() - same) as u32;
        Self { start: start as u32, old_end: end(old), new_end: end(new) }
    }

    /// Whether it lies between the braces of a block that has this range in the old text.
    pub fn is_within(self, block: Range<u32>) -> bool {
        block.start < self.start && self.old_end < block.end
    }

    /// Where an offset of the old text, outside the stretch, is in the new one.
    #[inline]
    pub fn moved(self, offset: u32) -> u32 {
        if offset < self.old_end { offset } else { offset - self.old_end + self.new_end }
    }
}

impl Parse {
    /// The tree of a later version of the text. It has its lossless form if this one has.
    #[must_use]
    pub fn reparsed(&self, text: Arc<str>) -> Self {
        let difference = Difference::between(self.text(), &text);
        let new = crate::parse_shared(text, self.level());
        if self.has_lossless_tree() {
            let mut comparison =
                Comparison { old: self.flat_tree(), new: new.flat_tree(), difference, unchanged: Vec::new() };
            comparison.children((self.flat(), self.root()), new.flat());
            new.set_green(green::build_part(new.flat_tree(), new.flat(), &comparison.unchanged));
        }
        new
    }

    /// The tree of `text`, if that differs from this tree's text only within one body, whose braces still match, and
    /// if there is no error outside that body. The file's declarations are then the same.
    pub fn with_edited_body(&self, text: &Arc<str>) -> Option<Self> {
        let (old, root) = (self.flat_tree(), self.flat());
        let difference = Difference::between(&old.text, text);
        let (member, block) = body_around(root, difference)?;
        if !self.errors().is_empty() && self.broken_body() != Some(block.start()) {
            return None;
        }
        let range = block.start()..difference.moved(block.end());
        let body = parser::run_on_body(text, self.level(), range, member.start(), root.has(PackageDecl))?;
        // What is said of a member outside any class depends on the errors before it.
        if !body.errors.is_empty() && (root.has(MethodDecl) || root.has(FieldDecl)) {
            return None;
        }
        let flat = FlatTree {
            text: Arc::clone(text),
            elements: spliced_elements(&old.elements, *block.cursor.slot, &body, difference),
            root: Slot { end: text.len() as u32, ..moved_root(old, *block.cursor.slot, &body) },
            height: old.height.max(path_to(root, block.start()).count() as u32 + body.height),
            trivia: spliced_trivia(&old.trivia, block, &body.trivia, difference),
        };
        let green = match self.has_lossless_tree() {
            true => Some(self.with_block_replaced(block.range(), &flat)?),
            false => None,
        };
        Some(Self::from_parts(flat, green, body.errors, self.level(), Some(block.start())))
    }

    /// Whether each of the offsets, which are in order, lies between the braces of a method, constructor or initializer.
    pub fn has_in_bodies(&self, mut offsets: &[u32]) -> bool {
        while let Some(&offset) = offsets.first() {
            let place = Difference { start: offset, old_end: offset, new_end: offset };
            let Some((_, block)) = body_around(self.flat(), place) else { return false };
            offsets = &offsets[offsets.partition_point(|&it| it < block.end())..];
        }
        true
    }

    /// The lossless tree with the block that starts at the same offset in `new`. Only the nodes around it are copied.
    fn with_block_replaced(&self, old: TextRange, new: &FlatTree) -> Option<GreenNode> {
        let block = path_to(new.root(), old.start().into()).find(|it| it.kind() == Block)?;
        Some(self.syntax().covering_element(old).into_node()?.replace_with(green::build_part(new, block, &[])))
    }
}

/// From the root to the token at an offset.
fn path_to(root: Element<'_>, offset: u32) -> impl Iterator<Item = Element<'_>> {
    std::iter::successors(Some(root), move |node| node.children().find(|it| offset < it.end()))
}

/// Finds the members of an earlier tree that an edit has left as they were.
struct Comparison<'a> {
    old: &'a FlatTree,
    new: &'a FlatTree,
    difference: Difference,
    /// Each with its new offset.
    unchanged: Vec<(u32, &'a GreenNodeData)>,
}

impl<'a> Comparison<'a> {
    /// `old` is a node in both its forms, and `new` what has become of it.
    fn children(&mut self, old: (Element<'a>, crate::Element<'a>), new: Element<'a>) {
        if stack::is_low() {
            return stack::grow(|| self.children(old, new));
        }
        let difference = self.difference;
        let mut candidates = new.children().peekable();
        for (child, lossless) in old.0.children().zip(old.1.children()) {
            let is_outside = child.end() <= difference.start || difference.old_end <= child.start();
            if !is_outside && difference.start <= child.start() {
                continue;
            }
            let start = difference.moved(child.start());
            while candidates.next_if(|it| it.start() < start).is_some() {}
            let Some((&twin, green)) = candidates.peek().filter(|it| it.start() == start).zip(lossless.green()) else {
                continue;
            };
            if is_outside && self.have_same_shape(*child.cursor.slot, *twin.cursor.slot) {
                self.unchanged.push((start, green));
            } else if matches!(child.kind(), ClassDecl | ClassBody) {
                self.children((child, lossless), twin);
            }
        }
    }

    /// The same text can be read otherwise after an error elsewhere.
    fn have_same_shape(&self, old: Slot, new: Slot) -> bool {
        fn shape(tree: &FlatTree, node: Slot) -> impl Iterator<Item = (crate::SyntaxKind, u32, u32, u32)> {
            let Range { start, end } = descendants(&tree.elements, node);
            let slots = tree.elements[start as usize..end as usize].iter().copied().chain([node]);
            slots.map(move |it| (it.kind, it.start.wrapping_sub(node.start), it.end - it.start, it.child_count()))
        }
        shape(self.old, old).eq(shape(self.new, new))
    }
}

/// The member of a top-level or member class whose block holds the difference, and that block.
fn body_around(root: Element<'_>, difference: Difference) -> Option<(Element<'_>, Element<'_>)> {
    let mut node = root;
    loop {
        let child = node.children().find(|it| difference.old_end < it.end())?;
        match (node.kind(), child.kind()) {
            (MethodDecl | ConstructorDecl | Initializer, Block) => {
                return difference.is_within(child.start()..child.end()).then_some((node, child));
            }
            (_, ClassDecl | ClassBody | MethodDecl | ConstructorDecl | Initializer) => node = child,
            _ => return None,
        }
    }
}

/// Nodes are stored as they are finished, so all that one holds is one run, which ends with its own children.
fn descendants(elements: &[Slot], node: Slot) -> Range<u32> {
    let children = |node: &Slot| &elements[node.first_child as usize..][..node.child_count() as usize];
    let first_finished = std::iter::successors(Some(&node), |it| children(it).iter().find(|it| it.child_count() > 0));
    first_finished.last().unwrap_or(&node).first_child..node.first_child + node.child_count()
}

fn moved_root(old: &FlatTree, block: Slot, body: &parser::Body) -> Slot {
    let removed = descendants(&old.elements, block).len() as u32;
    Slot { first_child: old.root.first_child - removed + body.elements.len() as u32, ..old.root }
}

fn spliced_elements(old: &[Slot], block: Slot, body: &parser::Body, difference: Difference) -> Vec<Slot> {
    let removed = descendants(old, block);
    let inserted_end = removed.start + body.elements.len() as u32;
    let inserted = |slot: &Slot| match slot.child_count() {
        0 => *slot,
        _ => Slot { first_child: slot.first_child + removed.start, ..*slot },
    };
    let later = |slot: &Slot| {
        let (start, end) = (difference.moved(slot.start), difference.moved(slot.end));
        match slot.first_child {
            index if index >= removed.end => {
                Slot { start, end, first_child: index - removed.end + inserted_end, ..*slot }
            }
            _ if slot.kind == Block && slot.start == block.start => inserted(&body.block),
            _ => Slot { start, end, ..*slot },
        }
    };
    let mut elements = Vec::with_capacity(old.len() - removed.len() + body.elements.len());
    elements.extend_from_slice(&old[..removed.start as usize]);
    elements.extend(body.elements.iter().map(inserted));
    elements.extend(old[removed.end as usize..].iter().map(later));
    elements
}

fn spliced_trivia(old: &[Trivia], block: Element<'_>, inserted: &[Trivia], difference: Difference) -> Vec<Trivia> {
    let before = |offset: u32| old.partition_point(|piece| piece.start < offset);
    let later = old[before(block.end())..].iter();
    let later = later.map(|it| Trivia { start: difference.moved(it.start), end: difference.moved(it.end), ..*it });
    old[..before(block.start())].iter().chain(inserted).copied().chain(later).collect()
}

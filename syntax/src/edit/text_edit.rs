//! A change to a text.

use crate::{Difference, TextRange};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub range: TextRange,
    pub text: String,
}

impl TextEdit {
    pub fn insert(offset: u32, text: impl Into<String>) -> Self {
        Self::replace(TextRange::empty(offset.into()), text)
    }

    pub fn replace(range: TextRange, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }

    /// What turns one text into another that differs from it in one stretch.
    pub fn between(old: &str, new: &str) -> Vec<Self> {
        Self::replace(super::between(0, old.len() as u32), new).minimized(old)
    }

    /// The same change without the words that it would leave as they are, at either end or in the middle.
    pub(super) fn minimized(self, file: &str) -> Vec<Self> {
        let (old, new, offset) = (&file[self.range], self.text.as_str(), u32::from(self.range.start()));
        if old == new {
            return Vec::new();
        }
        let Difference { start, old_end, .. } = Difference::between(old, new);
        let same_start = (0..=start as usize).rfind(|&it| is_boundary(old, it) && is_boundary(new, it)).unwrap_or(0);
        let is_boundary_from_end = |&it: &usize| is_boundary(old, old.len() - it) && is_boundary(new, new.len() - it);
        let same_end = (0..=old.len() - old_end as usize).rfind(is_boundary_from_end).unwrap_or(0);
        let (old, new) = (&old[same_start..old.len() - same_end], &new[same_start..new.len() - same_end]);
        let (start, end) = (offset + same_start as u32, offset + (same_start + old.len()) as u32);
        let is_whole = |&at: &usize| is_boundary(new, at) && is_boundary(new, at + old.len());
        match new.find(old).filter(|_| !old.is_empty()).filter(is_whole) {
            Some(at) => {
                let around = [Self::insert(start, &new[..at]), Self::insert(end, &new[at + old.len()..])];
                around.into_iter().filter(|it| !it.text.is_empty()).collect()
            }
            None => vec![Self::replace(super::between(start, end), new)],
        }
    }
}

/// Whether an offset splits no character, word or line terminator.
fn is_boundary(text: &str, offset: usize) -> bool {
    text.split_at_checked(offset).is_some_and(|(before, after)| {
        let is_in_word = before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let is_in_terminator = before.ends_with('\r') && after.starts_with('\n');
        !is_in_word && !is_in_terminator
    })
}

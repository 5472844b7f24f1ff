//! Names as small hashes, which are the same in every run.

use std::sync::Arc;

use bromo_syntax::flat::Element;
use bromo_syntax::{SyntaxKind, literal};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::SourceFile;

/// The hash of an identifier or a binary name. A collision costs no more than a needless check.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Word(u32);

/// Sorted, and each once.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Words(Arc<[Word]>);

impl Word {
    pub fn new(name: &str) -> Self {
        Self(bromo_project::cache::hash(name.as_bytes()) as u32)
    }
}

impl Words {
    pub(super) fn contains(&self, word: Word) -> bool {
        self.0.binary_search(&word).is_ok()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Word> {
        self.0.iter()
    }

    /// The identifiers in a file's code.
    pub(super) fn of_code(file: &SourceFile) -> Self {
        let parse = file.parse();
        let mut spellings = FxHashSet::default();
        let mut pending: Vec<Element<'_>> = vec![parse.flat()];
        while let Some(node) = pending.pop() {
            for child in node.children() {
                if child.kind() == SyntaxKind::Ident {
                    spellings.insert(child.text());
                } else if !child.is_token() {
                    pending.push(child);
                }
            }
        }
        spellings.into_iter().map(|text| Word::new(&literal::identifier(text))).collect()
    }

    /// The words in a file's doc comments. A string that looks like the start of one only adds some.
    pub(super) fn of_doc_comments(text: &str) -> Self {
        let traditional = text.match_indices("/**").map(|(start, _)| until(&text[start + 2..], "*/"));
        let markdown = text.match_indices("///").map(|(start, _)| until(&text[start..], "\n"));
        let is_separator = |c: char| !(c.is_alphanumeric() || c == '_' || c == '$');
        let words: FxHashSet<&str> = traditional.chain(markdown).flat_map(|it| it.split(is_separator)).collect();
        words.into_iter().map(Word::new).collect()
    }
}

impl FromIterator<Word> for Words {
    fn from_iter<I: IntoIterator<Item = Word>>(words: I) -> Self {
        let mut words = Vec::from_iter(words);
        words.sort_unstable();
        words.dedup();
        Self(words.into())
    }
}

fn until<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or(text, |(before, _)| before)
}

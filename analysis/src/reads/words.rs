//! Names as small hashes, which are the same in every run.

use std::sync::Arc;

use bromo_syntax::flat::Element;
use bromo_syntax::{Parse, literal};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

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
    pub(super) fn of_code(parse: &Parse) -> Self {
        let spellings: FxHashSet<&str> = parse.identifiers().map(Element::text).collect();
        spellings.into_iter().map(|text| Word::new(&literal::identifier(text))).collect()
    }

    /// The words in a file's doc comments.
    pub(super) fn of_doc_comments(parse: &Parse) -> Self {
        let is_separator = |c: char| !(c.is_alphanumeric() || c == '_' || c == '$');
        let words = parse.doc_comments().flat_map(|it| it.text.split(is_separator)).filter(|word| !word.is_empty());
        words.map(Word::new).collect::<FxHashSet<_>>().into_iter().collect()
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

//! The items as they are gathered, and their order.

use std::cmp::Reverse;

use bromo_analysis::Context;
use bromo_analysis::inspect::Inspection;
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::{Standing, Symbol};
use bromo_analysis::types::{Mentions, Ty, known};
use rustc_hash::FxHashMap;

use super::matching::{Fit, fit};
use super::{Completion, CompletionKind};
use crate::code::is_word_part;
use crate::imports::Importer;
use crate::reading::Handle;

/// Editors ask again as the word grows.
const LIMIT: usize = 400;

pub(super) struct List<'a> {
    pub(super) cx: &'a Context<'a>,
    pub(super) inspection: &'a Inspection<'a>,
    pub(super) scope: Scope,
    pub(super) typed: &'a str,
    pub(super) expected: Option<Ty>,
    items: Vec<(Rank, Completion)>,
}

/// How far from the cursor something is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nearness {
    Local,
    Member,
    Inherited,
    Keyword,
    /// A class or a static member that is in scope without a new import.
    Visible,
    OfObject,
    Template,
    Importable,
}

struct Rank {
    fit: Fit,
    suits_expected_type: bool,
    nearness: Nearness,
}

impl Completion {
    pub(super) fn new(label: &str, kind: CompletionKind) -> Self {
        let (suffix, detail, edits) = Default::default();
        Self {
            label: label.to_owned(),
            kind,
            suffix,
            detail,
            snippet: escaped(label),
            edits,
            is_deprecated: false,
            documentation: None,
        }
    }

    pub(super) fn of(self, cx: &Context<'_>, symbol: Symbol) -> Self {
        Self {
            is_deprecated: cx.standing(symbol).contains(Standing::DEPRECATED),
            documentation: Handle::of(symbol),
            ..self
        }
    }
}

/// Text as it must be written in a snippet.
pub(super) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}")
}

impl<'a> List<'a> {
    pub(super) fn new(inspection: &'a Inspection<'a>, scope: Scope, typed: &'a str, expected: Option<Ty>) -> Self {
        let expected = expected.filter(|&ty| !ty.is_error() && ty != known().object);
        Self { cx: inspection.cx, inspection, scope, typed, expected, items: Vec::new() }
    }

    pub(super) fn importer(&self) -> Importer<'a> {
        Importer::new(self.inspection, self.scope.clone())
    }

    pub(super) fn wants(&self, name: &str) -> bool {
        fit(self.typed, name).is_some() && !name.starts_with(['$', '<'])
    }

    /// A name that is nearer hides one of the same kind that is farther.
    pub(super) fn has(&self, name: &str, test: impl Fn(CompletionKind) -> bool) -> bool {
        self.items.iter().any(|(_, it)| it.label == name && test(it.kind))
    }

    /// `ty` is that of the value that the item gives, if it gives one.
    pub(super) fn add(&mut self, item: Completion, nearness: Nearness, ty: Option<Ty>) {
        let suits_expected_type = ty.is_some_and(|ty| self.suits(ty));
        if let Some(fit) = fit(self.typed, &item.label) {
            self.items.push((Rank { fit, suits_expected_type, nearness }, item));
        }
    }

    /// Type variables that inference would solve are compared by their erasure.
    pub(super) fn suits(&self, ty: Ty) -> bool {
        let plain = |ty: Ty| if ty.mentions(Mentions::VARIABLE | Mentions::CAPTURE) { self.cx.erasure(ty) } else { ty };
        self.expected.is_some_and(|expected| {
            !ty.is_error() && (self.cx.is_assignable(ty, expected) || self.cx.is_assignable(plain(ty), plain(expected)))
        })
    }

    /// After the expected type and nearness, a name that the file already uses often comes first.
    pub(super) fn finish(mut self, text: &str) -> Vec<Completion> {
        let mut counts: FxHashMap<&str, usize> = self.items.iter().map(|(_, it)| (it.label.as_str(), 0)).collect();
        for word in text.split(|letter| !is_word_part(letter)).filter(|word| word.len() >= self.typed.len().max(1)) {
            counts.get_mut(word).into_iter().for_each(|count| *count += 1);
        }
        let counts: Vec<usize> = self.items.iter().map(|(_, it)| counts[it.label.as_str()]).collect();
        let mut items: Vec<_> = self.items.drain(..).zip(counts).collect();
        items.sort_by_cached_key(|((rank, item), count)| {
            (
                rank.fit,
                !rank.suits_expected_type,
                item.is_deprecated,
                *count == 0,
                rank.nearness,
                Reverse(*count),
                item.label.len(),
                item.label.clone(),
            )
        });
        items.into_iter().take(LIMIT).map(|((_, item), _)| item).collect()
    }
}

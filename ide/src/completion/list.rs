//! The items as they are gathered.

use bromo_analysis::Context;
use bromo_analysis::inspect::Inspection;
use bromo_analysis::names::Scope;
use bromo_analysis::symbols::{Standing, Symbol};
use bromo_analysis::types::{Mentions, Ty, Types, known};

use super::matching::fit;
use super::ranking::{Habits, Rank, Suitability};
use super::{Completion, CompletionKind};
use crate::imports::Importer;
use crate::reading::Handle;
use crate::{Snapshot, TextEdit};

/// Editors ask again as the word grows.
const LIMIT: usize = 400;

pub(super) struct List<'a> {
    pub(super) snapshot: &'a Snapshot,
    pub(super) cx: &'a Context<'a>,
    pub(super) inspection: &'a Inspection<'a>,
    pub(super) scope: Scope,
    pub(super) typed: &'a str,
    pub(super) expected: Types,
    pub(super) habits: &'a Habits<'a>,
    pub(super) edits_of_every_item: Vec<TextEdit>,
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
    /// An importable class from a part of the JDK or of a library that code seldom uses.
    Remote,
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
            opens_arguments: false,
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
    pub(super) fn new(
        snapshot: &'a Snapshot,
        inspection: &'a Inspection<'a>,
        scope: Scope,
        typed: &'a str,
        habits: &'a Habits<'a>,
    ) -> Self {
        Self {
            snapshot,
            cx: inspection.cx,
            inspection,
            scope,
            typed,
            expected: Types::new(),
            habits,
            edits_of_every_item: Vec::new(),
            items: Vec::new(),
        }
    }

    /// A type that every value has says nothing.
    pub(super) fn expect(&mut self, types: Types) {
        let says_something = |&ty: &Ty| !ty.is_error() && self.cx.erasure(ty) != known().object;
        self.expected = types.into_iter().filter(says_something).collect();
    }

    pub(super) fn importer(&self) -> Importer<'a> {
        Importer::new(self.cx, self.scope.clone())
    }

    pub(super) fn wants(&self, name: &str) -> bool {
        fit(self.typed, name).is_some() && !name.starts_with(['$', '<', bromo_syntax::PLACEHOLDER])
    }

    /// A name that is nearer hides one of the same kind that is farther.
    pub(super) fn has(&self, name: &str, test: impl Fn(CompletionKind) -> bool) -> bool {
        self.items.iter().any(|(_, it)| it.label == name && test(it.kind))
    }

    /// `ty` is that of the value that the item gives: `void` if it gives none, and absent if that is not known.
    pub(super) fn add(&mut self, item: Completion, nearness: Nearness, ty: Option<Ty>) {
        if let Some(fit) = fit(self.typed, &item.label) {
            let suitability = ty.map_or(Suitability::Unknown, |ty| self.suitability(ty));
            self.items.push((Rank { fit, suitability, nearness }, item));
        }
    }

    pub(super) fn suits(&self, ty: Ty) -> bool {
        self.suitability(ty) >= Suitability::Assignable
    }

    /// Type variables that inference would solve are compared by their erasure.
    fn suitability(&self, ty: Ty) -> Suitability {
        let cx = self.cx;
        let plain = |ty: Ty| if ty.mentions(Mentions::VARIABLE | Mentions::CAPTURE) { cx.erasure(ty) } else { ty };
        let against = |&expected: &Ty| match ty {
            _ if cx.erasure(ty) == cx.erasure(expected) && cx.is_assignable(plain(ty), plain(expected)) => {
                Suitability::Same
            }
            _ if cx.is_assignable(ty, expected) || cx.is_assignable(plain(ty), plain(expected)) => {
                Suitability::Assignable
            }
            _ if ty.is_reference() => Suitability::Other,
            _ => Suitability::DeadEnd,
        };
        self.expected.iter().filter(|_| !ty.is_error()).map(against).max().unwrap_or(Suitability::Unknown)
    }

    /// The best first.
    pub(super) fn finish(self) -> Vec<Completion> {
        let mut items = self.habits.order(self.items);
        items.truncate(LIMIT);
        items.iter_mut().for_each(|item| item.edits.extend_from_slice(&self.edits_of_every_item));
        items
    }
}

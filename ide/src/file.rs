//! One file of a view, which is what most requests are about.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

use bromo_analysis::FileId;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection, Occurrence, Referent};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::tree::Span;
use bromo_analysis::types::ClassId;
use bromo_driver::Candidates;
use bromo_syntax::{Parse, TextSize};

use crate::code::range_of;
use crate::{Cancellation, Cancelled, Location, Snapshot, View};

#[derive(Clone, Copy)]
pub struct File<'a> {
    pub(crate) view: &'a View,
    pub(crate) snapshot: &'a Snapshot,
    pub(crate) id: FileId,
}

impl View {
    pub fn file(&self, path: &Path) -> Option<File<'_>> {
        let snapshot = self.snapshot_of(path)?;
        Some(File { view: self, snapshot, id: snapshot.program.file_id(path)? })
    }

    /// The user's files that may refer to something, each once.
    pub(crate) fn files_among(&self, wanted: &Candidates<'_>) -> Vec<File<'_>> {
        self.candidates(wanted).into_iter().map(|(snapshot, id)| File { view: self, snapshot, id }).collect()
    }

    /// The user's files that may declare a subtype of one of the classes, each once.
    pub(crate) fn files_inheriting_from(&self, classes: &[ClassId]) -> Vec<File<'_>> {
        self.candidate_subtypes(classes).into_iter().map(|(snapshot, id)| File { view: self, snapshot, id }).collect()
    }

    /// The user's files that can see the classes and may spell one of the words, each once.
    pub(crate) fn files_spelling(&self, words: &[&str], classes: &[ClassId]) -> Vec<File<'_>> {
        self.candidates_spelling(words, classes)
            .into_iter()
            .map(|(snapshot, id)| File { view: self, snapshot, id })
            .collect()
    }

    /// Each of the user's files, once.
    pub(crate) fn files(&self) -> impl Iterator<Item = File<'_>> {
        self.sources().filter_map(|source| self.file(source.path()))
    }
}

impl<'a> File<'a> {
    pub fn path(self) -> &'a Path {
        self.snapshot.program.file(self.id).path()
    }

    pub fn text(self) -> &'a Arc<str> {
        self.snapshot.program.file(self.id).text()
    }

    pub(crate) fn parse(self) -> Parse {
        self.snapshot.program.file(self.id).parse()
    }

    pub(crate) fn location(self, span: Span) -> Location {
        self.snapshot.location(self.id, range_of(span))
    }

    /// Shows `visit` every part within `extent`.
    pub(crate) fn inspect(
        self,
        extent: Extent<'_>,
        cancellation: &Cancellation,
        mut visit: impl FnMut(&Inspection<'_>),
    ) -> Result<(), Cancelled> {
        let cancelled = self.snapshot.program.inspect(self.id, extent, |inspection| {
            visit(inspection);
            cancellation.check().map_or_else(ControlFlow::Break, ControlFlow::Continue)
        });
        cancelled.map_or(Ok(()), Err)
    }

    pub(crate) fn inspect_at<T>(self, offset: TextSize, answer: impl FnMut(&Inspection<'_>) -> Option<T>) -> Option<T> {
        self.snapshot.program.inspect_at(self.id, offset.into(), answer)
    }

    /// Asks about the name at an offset. After `new` that is the constructor, if one is written.
    pub(crate) fn with_name_at<T>(
        self,
        offset: TextSize,
        answer: impl FnOnce(&Inspection<'_>, Occurrence) -> T,
    ) -> Option<T> {
        let (mut answer, at) = (Some(answer), u32::from(offset));
        self.inspect_at(offset, |inspection| {
            let rank = |it: &Occurrence| match it.referent {
                Referent::Symbol(Symbol::Method(id)) if inspection.cx.method(id).is_constructor() => {
                    if inspection.cx.method(id).flags.contains(Flags::IMPLICIT) || !names_class(inspection, it) {
                        2
                    } else {
                        0
                    }
                }
                _ => 1,
            };
            let here = inspection.occurrences().into_iter().filter(|it| (it.span.start..=it.span.end).contains(&at));
            let best = here.min_by_key(|it| (it.span.end == at, rank(it)))?;
            Some(answer.take()?(inspection, best))
        })
    }
}

/// An enum constant calls a constructor too, but its name is its own.
fn names_class(inspection: &Inspection<'_>, occurrence: &Occurrence) -> bool {
    let Referent::Symbol(Symbol::Method(id)) = occurrence.referent else { return false };
    inspection.cx.class(id.class).name
        == &inspection.text()[occurrence.span.start as usize..occurrence.span.end as usize]
}

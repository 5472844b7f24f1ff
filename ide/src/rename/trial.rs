//! Tries edits on a copy of the program.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_analysis::inspect::{Extent, Inspection, Referent, Role};
use bromo_analysis::symbols::Symbol;
use bromo_syntax::LineIndex;
use rayon::prelude::*;

use super::{Refusal, refuse};
use crate::code::offsets_of;
use crate::edit::offset_after;
use crate::entity::Entity;
use crate::{Cancellation, Edits, File, Severity, Snapshot, Source, View};

/// What a name means, in a way that no rename changes.
#[derive(PartialEq, Eq)]
enum Meaning {
    /// The file, and the offset of the declaration's name after the edits.
    Declared(PathBuf, u32),
    InLibrary(Entity),
}

/// Refuses edits that bring a new error, or after which one of `words` means or overrides something else.
pub(super) fn check(view: &View, edits: &Edits, words: &[&str], cancellation: &Cancellation) -> Result<(), Refusal> {
    let is_affected = |source: &&Source| {
        edits.edited.iter().any(|it| it.file == source.path())
            || words.iter().any(|word| !offsets_of(word, source.text()).is_empty())
    };
    let files: Vec<File<'_>> =
        view.sources().filter(is_affected).filter_map(|source| view.file(source.path())).collect();
    let mut copies: Vec<(&Snapshot, Snapshot)> = Vec::new();
    for file in &files {
        if !copies.iter().any(|(original, _)| std::ptr::eq(*original, file.snapshot)) {
            copies.push((file.snapshot, file.snapshot.map(|source| edited(source, edits))));
        }
    }
    files.par_iter().try_for_each(|&before| {
        let copy = copies.iter().find(|(original, _)| std::ptr::eq(*original, before.snapshot));
        copy.map_or(Ok(()), |(_, snapshot)| compare(before, File { snapshot, ..before }, edits, words, cancellation))
    })
}

pub(super) fn edited(source: &Source, edits: &Edits) -> Source {
    let text = edits.edited.iter().find(|it| it.file == source.path()).map(|edit| Arc::from(edit.apply()));
    match (text, moved(edits, source.path())) {
        (None, path) if path == source.path() => source.clone(),
        (text, path) => Source::new(
            path,
            text.unwrap_or_else(|| Arc::clone(source.text())),
            source.level,
            source.file.lombok().cloned(),
        ),
    }
}

fn moved<'a>(edits: &'a Edits, path: &'a Path) -> &'a Path {
    edits.moved.iter().find(|(old, _)| old == path).map_or(path, |(_, new)| new)
}

fn shifted(edits: &Edits, path: &Path, offset: u32) -> u32 {
    offset_after(edits.edited.iter().filter(|it| it.file == path).flat_map(|it| &it.edits), offset)
}

fn compare(
    before: File<'_>,
    after: File<'_>,
    edits: &Edits,
    words: &[&str],
    cancellation: &Cancellation,
) -> Result<(), Refusal> {
    let place = |offset: u32| {
        let name = after.path().file_name().unwrap_or_default().to_string_lossy();
        format!("{name}:{}", LineIndex::new(after.text()).line(offset.into()) + 1)
    };
    let errors = |file: File<'_>| {
        Ok::<_, Refusal>(
            file.snapshot
                .diagnostics(file.path(), cancellation)?
                .into_iter()
                .filter(|it| it.severity == Severity::Error),
        )
    };
    let mut now = errors(after)?.peekable();
    if now.peek().is_some() {
        let known: Vec<u32> = errors(before)?.map(|it| shifted(edits, before.path(), it.caret.into())).collect();
        if let Some(error) = now.find(|it| !known.contains(&it.caret.into())) {
            return refuse(format!("it would cause an error at {}: {}", place(error.caret.into()), error.message));
        }
    }
    let (old, new) =
        (meanings(before, edits, words, cancellation)?, meanings(after, &Edits::default(), words, cancellation)?);
    let at = |all: &'_ [(u32, Meaning)], offset| {
        all.partition_point(|it| it.0 < offset)..all.partition_point(|it| it.0 <= offset)
    };
    let is_kept = |offset: u32| {
        let (old, new) = (&old[at(&old, offset)], &new[at(&new, offset)]);
        old.len() == new.len() && old.iter().all(|it| new.contains(it))
    };
    match old.iter().find(|(offset, _)| !is_kept(*offset)) {
        Some(&(offset, _)) => refuse(format!("it would change what the name at {} means or overrides", place(offset))),
        None => Ok(()),
    }
}

/// In order of the names' offsets after the edits. A method's declaration also means each method that it overrides.
fn meanings(
    file: File<'_>,
    edits: &Edits,
    words: &[&str],
    cancellation: &Cancellation,
) -> Result<Vec<(u32, Meaning)>, Refusal> {
    let mut offsets: Vec<u32> = words.iter().flat_map(|word| offsets_of(word, file.text())).collect();
    offsets.sort_unstable();
    let mut found = Vec::new();
    file.inspect(Extent::Touching(&offsets), cancellation, |inspection| {
        let cx = inspection.cx;
        for it in inspection.occurrences() {
            if offsets.binary_search(&it.span.start).is_ok() && !matches!(it.role, Role::Import | Role::Mention) {
                let overridden = match it.referent {
                    Referent::Symbol(Symbol::Method(id)) if it.role == Role::Declaration => {
                        cx.overridden_in(id.class, cx.method(id))
                    }
                    _ => Vec::new(),
                };
                let referents =
                    overridden.into_iter().map(|it| Referent::Symbol(Symbol::Method(it.id))).chain([it.referent]);
                let offset = shifted(edits, file.path(), it.span.start);
                found.extend(referents.filter_map(|referent| Some((offset, meaning(inspection, referent, edits)?))));
            }
        }
    })?;
    found.sort_by_key(|(offset, _)| *offset);
    Ok(found)
}

fn meaning(inspection: &Inspection<'_>, referent: Referent, edits: &Edits) -> Option<Meaning> {
    let (file, span) = match referent {
        Referent::Local(local) => (inspection.file, inspection.body()?[local].name.span),
        Referent::Symbol(symbol) => match inspection.cx.locate(symbol) {
            Some(found) => (found.file, found.span),
            None => return Entity::of(inspection, referent).map(Meaning::InLibrary),
        },
    };
    let path = inspection.cx.program.file(file).path();
    Some(Meaning::Declared(moved(edits, path).to_owned(), shifted(edits, path, span.start)))
}

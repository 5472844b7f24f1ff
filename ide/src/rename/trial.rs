//! Tries edits on a copy of the program.

use std::path::{Path, PathBuf};

use bromo_analysis::inspect::{Extent, Inspection, Referent, Role};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_driver::Candidates;
use bromo_syntax::LineIndex;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Refusal, refuse};
use crate::code::offsets_of;
use crate::edit::offset_after;
use crate::entity::Entity;
use crate::{Cancellation, Edits, File, FileEdit, Severity, View};

/// What a name means, in a way that no rename changes.
#[derive(PartialEq, Eq)]
enum Meaning {
    /// The file, and the offset of the declaration's name after the edits.
    Declared(PathBuf, u32),
    InLibrary(Entity),
}

/// Which files may have a name whose meaning the edits change, beside those that they edit.
pub(super) enum Reach {
    Nowhere,
    /// Those that have looked into one of these classes.
    Classes(Vec<ClassId>),
    Anywhere,
}

/// The edits by file.
struct Changes<'a> {
    edited: FxHashMap<&'a Path, &'a FileEdit>,
    moved: FxHashMap<&'a Path, &'a Path>,
    /// The file and the offset, both after the edits, at which each edit's text starts.
    renamed: FxHashSet<(&'a Path, u32)>,
}

/// What the parts of a file that spell certain words show.
#[derive(Default)]
struct Observed {
    /// In order of the names' offsets after the edits.
    meanings: Vec<(u32, Meaning)>,
    has_declaration: bool,
    has_errors: bool,
    /// Of every place where one of the words stands, in order.
    offsets: Vec<u32>,
}

/// Refuses edits that bring a new error, or after which one of `words` means or overrides something else.
pub(super) fn check(
    view: &View,
    edits: &Edits,
    words: &[&str],
    reach: &Reach,
    cancellation: &Cancellation,
) -> Result<(), Refusal> {
    let changes = Changes::of(edits);
    let mut files: Vec<File<'_>> = edits.edited.iter().filter_map(|edit| view.file(&edit.file)).collect();
    let mut seen: FxHashSet<&Path> = files.iter().map(|file| file.path()).collect();
    let classes = match reach {
        Reach::Nowhere => None,
        Reach::Classes(classes) => Some(&classes[..]),
        Reach::Anywhere => Some(&[][..]),
    };
    for others in words.iter().filter_map(|name| Some(view.files_among(&Candidates { name, classes: classes? }))) {
        let spells_one = |file: &File<'_>| words.iter().any(|word| !offsets_of(word, file.text()).is_empty());
        files.extend(others.into_iter().filter(|file| seen.insert(file.path()) && spells_one(file)));
    }
    let copy = view.after(edits);
    files.par_iter().try_for_each(|&before| {
        let after = copy.file(changes.new_path(before.path()));
        after.map_or(Ok(()), |after| compare(before, after, &changes, words, cancellation))
    })
}

impl<'a> Changes<'a> {
    fn of(edits: &'a Edits) -> Self {
        let moved: FxHashMap<_, _> = edits.moved.iter().map(|(old, new)| (old.as_path(), new.as_path())).collect();
        let mut renamed = FxHashSet::default();
        for file in &edits.edited {
            let path = moved.get(file.file.as_path()).copied().unwrap_or(&file.file);
            renamed.extend(file.starts_after().map(|start| (path, start)));
        }
        Self { edited: edits.edited.iter().map(|edit| (edit.file.as_path(), edit)).collect(), moved, renamed }
    }

    fn new_path<'p>(&'p self, path: &'p Path) -> &'p Path {
        self.moved.get(path).copied().unwrap_or(path)
    }

    /// Whether the file has the words only where they were renamed, and each still means a declaration that was renamed
    /// with it. Those keep their order in every scope, so the file as it was need not be checked.
    fn are_only_renamed_uses(&self, path: &Path, after: &Observed) -> bool {
        let is_renamed = |(_, meaning): &(u32, Meaning)| match meaning {
            Meaning::Declared(file, offset) => self.renamed.contains(&(file.as_path(), *offset)),
            Meaning::InLibrary(_) => false,
        };
        !after.meanings.is_empty()
            && after.meanings.iter().all(is_renamed)
            && after.offsets.iter().all(|&offset| self.renamed.contains(&(self.new_path(path), offset)))
    }

    fn shifted(&self, path: &Path, offset: u32) -> u32 {
        self.edited.get(path).map_or(offset, |edit| offset_after(&edit.edits, offset))
    }
}

fn compare(
    before: File<'_>,
    after: File<'_>,
    changes: &Changes<'_>,
    words: &[&str],
    cancellation: &Cancellation,
) -> Result<(), Refusal> {
    let place = |offset: u32| {
        let name = after.path().file_name().unwrap_or_default().to_string_lossy();
        format!("{name}:{}", LineIndex::new(after.text()).line(offset.into()) + 1)
    };
    let _tree = after.parse();
    let new = observe(after, &Changes::of(&Edits::default()), words, cancellation)?;
    // A declaration can break what does not spell its name, such as a class that inherits from it. A use cannot.
    if new.has_declaration || new.has_errors || before.path() != after.path() || new.meanings.is_empty() {
        let errors = |file: File<'_>| {
            let found = file.snapshot.diagnostics(file.path(), cancellation)?;
            Ok::<_, Refusal>(found.into_iter().filter(|it| it.severity == Severity::Error))
        };
        let mut now = errors(after)?.peekable();
        if now.peek().is_some() {
            let known: Vec<u32> = errors(before)?.map(|it| changes.shifted(before.path(), it.caret.into())).collect();
            if let Some(error) = now.find(|it| !known.contains(&it.caret.into())) {
                return refuse(format!("it would cause an error at {}: {}", place(error.caret.into()), error.message));
            }
        }
    }
    if !new.has_declaration && !new.has_errors && changes.are_only_renamed_uses(before.path(), &new) {
        return Ok(());
    }
    let (old, new) = (observe(before, changes, words, cancellation)?.meanings, new.meanings);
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

/// A method's declaration also means each method that it overrides.
fn observe(
    file: File<'_>,
    changes: &Changes<'_>,
    words: &[&str],
    cancellation: &Cancellation,
) -> Result<Observed, Refusal> {
    let mut offsets: Vec<u32> = words.iter().flat_map(|word| offsets_of(word, file.text())).collect();
    offsets.sort_unstable();
    let mut found = Observed::default();
    file.inspect(Extent::Touching(&offsets), cancellation, |inspection| {
        let cx = inspection.cx;
        found.has_errors |= !inspection.mistakes().is_empty();
        for it in inspection.occurrences() {
            if offsets.binary_search(&it.span.start).is_ok() && !matches!(it.role, Role::Import | Role::Mention) {
                found.has_declaration |= it.role == Role::Declaration;
                let overridden = match it.referent {
                    Referent::Symbol(Symbol::Method(id)) if it.role == Role::Declaration => {
                        cx.overridden_in(id.class, cx.method(id))
                    }
                    _ => Vec::new(),
                };
                let referents =
                    overridden.into_iter().map(|it| Referent::Symbol(Symbol::Method(it.id))).chain([it.referent]);
                let offset = changes.shifted(file.path(), it.span.start);
                found
                    .meanings
                    .extend(referents.filter_map(|referent| Some((offset, meaning(inspection, referent, changes)?))));
            }
        }
    })?;
    found.meanings.sort_by_key(|(offset, _)| *offset);
    Ok(Observed { offsets, ..found })
}

fn meaning(inspection: &Inspection<'_>, referent: Referent, changes: &Changes<'_>) -> Option<Meaning> {
    let (file, span) = match referent {
        Referent::Local(local) => (inspection.file, inspection.body()?[local].name.span),
        Referent::Symbol(symbol) => match inspection.cx.locate(symbol) {
            Some(found) => (found.file, found.span),
            None => return Entity::of(inspection, referent).map(Meaning::InLibrary),
        },
    };
    let path = inspection.cx.program.file(file).path();
    Some(Meaning::Declared(changes.new_path(path).to_owned(), changes.shifted(path, span.start)))
}

//! Each fix for an error is tried on a copy of the program before it is offered.

use std::ops::ControlFlow;
use std::path::Path;

use bromo_analysis::inspect::Extent;
use bromo_project::DiagnosticKind as Kind;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::edit::offset_after;
use crate::{Action, File, TextEdit};

/// These show only once the names in some code resolve, so mending a name can bring them to light.
const HIDDEN_BY_UNRESOLVED_NAMES: [Kind; 6] = [
    Kind::UnreportedException,
    Kind::ExceptionNeverThrown,
    Kind::UnimplementedMethod,
    Kind::MissingCases,
    Kind::InapplicableMethod,
    Kind::IncompatibleTypes,
];

/// The code and the caret of an error.
pub(super) type Error = (&'static str, u32);

/// What a fix does to the errors of the files that it changes.
#[derive(Default)]
struct Effect {
    is_mended: bool,
    removed: usize,
    caused: Vec<Kind>,
}

/// Those that remove the error and cause no other, with the one that removes the most first. If no import does, one that
/// brings another error to light will do.
pub(super) fn best(file: File<'_>, error: Error, mut fixes: Vec<Action>) -> Vec<Action> {
    let mut titles = FxHashSet::default();
    fixes.retain(|fix| titles.insert(fix.title.clone()));
    let mut tried: Vec<(Effect, Action)> =
        fixes.into_par_iter().map(|fix| (Effect::of(file, Some(error), &fix), fix)).collect();
    tried.retain(|(effect, _)| effect.is_mended);
    let has_clean_fix = tried.iter().any(|(effect, fix)| effect.caused.is_empty() && fix.edits.created.is_empty());
    let is_name = matches!(Kind::of(error.0), Kind::UnknownName | Kind::UnknownPackage);
    let is_revealing = |effect: &Effect| {
        is_name && !has_clean_fix && effect.caused.iter().all(|it| HIDDEN_BY_UNRESOLVED_NAMES.contains(it))
    };
    tried.retain(|(effect, _)| effect.caused.is_empty() || is_revealing(effect));
    let most = tried.iter().map(|(effect, _)| effect.removed).max();
    tried.sort_by_key(|(effect, _)| std::cmp::Reverse(effect.removed));
    tried
        .into_iter()
        .map(|(effect, fix)| Action { is_preferred: fix.is_preferred && Some(effect.removed) == most, ..fix })
        .collect()
}

/// For a fix of something that is no error here, such as a file in the wrong folder.
pub(super) fn causes_no_error(file: File<'_>, fix: &Action) -> bool {
    Effect::of(file, None, fix).caused.is_empty()
}

impl Effect {
    fn of(file: File<'_>, error: Option<Error>, fix: &Action) -> Self {
        let (edits, copy) = (&fix.edits, file.view.after(&fix.edits));
        let mut paths: Vec<&Path> = edits.edited.iter().map(|it| it.file.as_path()).collect();
        paths.extend(Some(file.path()).filter(|path| !paths.contains(path)));
        let mut effect = Self::default();
        for path in paths {
            let Some((before, after)) = file.view.file(path).zip(copy.file(edits.new_path(path))) else { continue };
            effect.add(before, after, edits.in_file(path), error.filter(|_| path == file.path()));
        }
        let created = edits.created.iter().filter_map(|(path, _)| copy.file(path));
        effect.caused.extend(created.flat_map(|it| errors(it, Extent::Whole)).map(|(code, _)| Kind::of(code)));
        effect
    }

    fn add(&mut self, before: File<'_>, after: File<'_>, edits: &[TextEdit], error: Option<Error>) {
        // An edit within a body can change nothing outside it.
        let is_local = before.snapshot.program.has_same_declarations(&after.snapshot.program);
        let mut offsets: Vec<u32> =
            edits.iter().map(|it| it.range.start().into()).chain(error.map(|it| it.1)).collect();
        offsets.sort_unstable();
        let moved = |offset: u32| {
            let replaced = edits.iter().find(|it| it.range.contains(offset.into()));
            offset_after(edits, replaced.map_or(offset, |it| it.range.start().into()))
        };
        let old = errors(before, if is_local { Extent::Touching(&offsets) } else { Extent::Whole });
        let offsets: Vec<u32> = offsets.into_iter().map(moved).collect();
        let mut new = errors(after, if is_local { Extent::Touching(&offsets) } else { Extent::Whole });
        let line = |offset: u32| after.text().as_bytes()[..offset as usize].iter().rposition(|&it| it == b'\n');
        let mut gone = old;
        // The error in question comes last, so that no other of its kind in its line is taken for it.
        gone.sort_by_key(|&it| Some(it) == error);
        gone.retain(|&(code, caret)| {
            let same = new.iter().position(|it| it.0 == code && line(it.1) == line(moved(caret)));
            same.map(|index| new.swap_remove(index)).is_none()
        });
        self.is_mended |= error.is_some_and(|error| gone.contains(&error));
        self.removed += gone.len();
        self.caused.extend(new.iter().map(|(code, _)| Kind::of(code)));
    }
}

fn errors(file: File<'_>, extent: Extent<'_>) -> Vec<Error> {
    let mut errors: Vec<Error> = file.parse().errors().iter().map(|it| (it.code(), it.caret.into())).collect();
    file.snapshot.program.inspect(file.id, extent, |part| {
        errors.extend(part.mistakes().iter().map(|it| (it.code, it.span.caret)));
        ControlFlow::<()>::Continue(())
    });
    errors.sort_by_key(|&(_, caret)| caret);
    errors.dedup();
    errors
}

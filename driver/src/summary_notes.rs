//! The notes in which javac sums up the required warnings whose category is off.

use std::path::Path;

use bromo_project::options::Lint;

use crate::{Diagnostic, Severity};

/// A category, the word for it in javac's codes, and what the files do.
const NOTES: [(Lint, &str, &str); 4] = [
    (Lint::Deprecation, "deprecated", "a deprecated API"),
    (Lint::Removal, "removal", "an API that is marked for removal"),
    (Lint::Unchecked, "unchecked", "unchecked or unsafe operations"),
    (Lint::Preview, "preview", "preview features"),
];

pub(crate) fn summary_notes<'a>(
    base: &Path,
    files: impl Iterator<Item = (&'a Path, &'a [Diagnostic])> + Clone,
) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    for (lint, word, what) in NOTES {
        let is_summed_up = |it: &Diagnostic| it.lint == Some(lint) && it.severity == Severity::Summarized;
        let mut concerned = files.clone().filter(|(_, diagnostics)| diagnostics.iter().any(is_summed_up));
        let (form, summary) = match (concerned.next(), concerned.next()) {
            (None, _) => continue,
            (Some((file, _)), None) => {
                ("filename", format!("{} uses {what}.", file.strip_prefix(base).unwrap_or(file).display()))
            }
            (Some(_), Some(_)) => ("plural", format!("Some input files use {what}.")),
        };
        let advice = format!("Add -Xlint:{} for details.", lint.key());
        for (form, message) in [(form, summary), ("recompile", advice)] {
            notes.push(Diagnostic::general(Severity::Note, format!("compiler.note.{word}.{form}"), message));
        }
    }
    notes
}

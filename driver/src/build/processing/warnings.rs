//! The processors' warnings and notes. They hold until the processors see the file again, so they are kept by token, and
//! follow the edits that move a declaration.

use std::path::Path;

use bromo_project::SourceSet;
use bromo_syntax::{Parse, TextRange, TextSize};
use serde::{Deserialize, Serialize};

use super::outline::{Parts, span};
use crate::{Diagnostic, FileText, Severity};

#[derive(Serialize, Deserialize)]
pub(super) struct FileWarnings {
    /// The hash of the outline whose tokens are counted.
    pub(super) outline: u64,
    /// The file has no processor's annotation, so the warnings come from the work on other files.
    pub(super) is_stray: bool,
    warnings: Vec<Warning>,
}

#[derive(Serialize, Deserialize)]
struct Warning {
    is_note: bool,
    code: String,
    message: String,
    first_token: usize,
    last_token: usize,
    caret_token: usize,
}

impl FileWarnings {
    pub(super) fn new(found: &[&Diagnostic], parse: &Parse, outline: u64, is_stray: bool) -> Self {
        let tokens = Parts::of(parse).tokens;
        let token_at = |offset: TextSize| tokens.partition_point(|&it| span(it).end <= offset.into());
        let warning = |it: &&Diagnostic| Warning {
            is_note: it.severity == Severity::Note,
            code: it.code.to_string(),
            message: it.message.clone(),
            first_token: token_at(it.range.start()),
            last_token: token_at(it.range.end()).saturating_sub(1),
            caret_token: token_at(it.caret),
        };
        Self { outline, is_stray, warnings: found.iter().map(warning).collect() }
    }

    /// In the file as it is now.
    pub(super) fn diagnostics(&self, file: &Path, set: &SourceSet) -> Vec<Diagnostic> {
        let Ok(parse) = super::parse(file, set) else { return Vec::new() };
        let (tokens, file) = (Parts::of(&parse).tokens, FileText { path: file.to_owned(), text: parse.text().into() });
        let range_of = |token: usize| tokens.get(token).map_or_else(TextRange::default, |it| it.range());
        let diagnostic = |it: &Warning| {
            let severity = if it.is_note { Severity::Note } else { Severity::Warning };
            let caret = range_of(it.caret_token);
            Diagnostic {
                file: Some(file.clone()),
                range: caret.cover(range_of(it.first_token)).cover(range_of(it.last_token)),
                caret: caret.start(),
                is_from_javac: true,
                ..Diagnostic::general(severity, it.code.clone(), it.message.clone())
            }
        };
        self.warnings.iter().map(diagnostic).collect()
    }
}

//! Keeps a formatted file formatted through a fix, a refactoring or a rename, so that none of them fails a build's
//! check. A file that was not formatted is left to the user, who may not want all of it changed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use bromo_format::{Settings, Style};
use bromo_ide::{Edits, FileEdit, TextEdit};
use bromo_project::Formatting;
use bromo_syntax::{TextRange, TextSize};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use similar::{DiffTag, TextDiff};

/// The formatting of each module that has been asked about, by its folder. Reading it takes longer than most requests do, so
/// it is kept until a file changes on disk. Clones share their content.
#[derive(Clone, Default)]
pub(super) struct Styles(Arc<Mutex<FxHashMap<PathBuf, Option<Arc<Formatting>>>>>);

impl Styles {
    pub(super) fn restyled(&self, mut edits: Edits, jdk: Option<&Path>) -> Edits {
        for (file, text) in &mut edits.created {
            if let Some(formatted) = self.settings_for(file, jdk).and_then(|settings| format(text, &settings)) {
                *text = formatted;
            }
        }
        edits.edited.par_iter_mut().for_each(|edit| {
            if let Some(restyled) = self.settings_for(&edit.file, jdk).and_then(|settings| restyle(edit, &settings)) {
                edit.edits = restyled;
            }
        });
        edits.edited.retain(|edit| !edit.edits.is_empty());
        edits
    }

    /// Absent unless the file's style chooses the line breaks.
    fn settings_for(&self, file: &Path, jdk: Option<&Path>) -> Option<Settings> {
        let (folder, modules) = (Formatting::module_of(file), || self.0.lock().unwrap_or_else(PoisonError::into_inner));
        let known = modules().get(folder).cloned();
        let formatting = known.unwrap_or_else(|| {
            let read = Formatting::of_module(folder, jdk).ok().filter(|it| it.style() != Style::Keep).map(Arc::new);
            modules().entry(folder.to_owned()).or_insert(read).clone()
        })?;
        formatting.settings_for(file).ok().filter(|_| !formatting.excludes(file))
    }
}

/// Gives nothing if the edits are to stay as they are.
fn restyle(edit: &FileEdit, settings: &Settings) -> Option<Vec<TextEdit>> {
    // An import that has just lost its use does not make a file count as unformatted.
    if format(&edit.text, &Settings { keeps_unused_imports: true, ..settings.clone() })? != *edit.text {
        return None;
    }
    let mut in_order: Vec<&TextEdit> = edit.edits.iter().collect();
    in_order.sort_by_key(|it| (it.range.start(), it.range.end()));
    let mut edited = edit.text.to_string();
    in_order.iter().rev().for_each(|it| edited.replace_range(std::ops::Range::<usize>::from(it.range), &it.text));
    let formatted = format(&edited, &Settings { repeats_until_stable: true, ..settings.clone() })?;
    (formatted != edited).then(|| changed_lines(&edit.text, &formatted))
}

fn format(text: &str, settings: &Settings) -> Option<String> {
    let parse = bromo_format::parse(text);
    if parse.errors().is_empty() { bromo_format::format(&parse, settings).ok() } else { None }
}

fn changed_lines(old: &str, new: &str) -> Vec<TextEdit> {
    let diff = TextDiff::from_lines(old, new);
    let mut edits = Vec::new();
    let mut offset = TextSize::new(0);
    for operation in diff.ops() {
        let length = diff.old_slices()[operation.old_range()].iter().map(|&line| TextSize::of(line)).sum();
        if operation.tag() != DiffTag::Equal {
            let text = diff.new_slices()[operation.new_range()].concat();
            edits.push(TextEdit { range: TextRange::at(offset, length), text });
        }
        offset += length;
    }
    edits
}

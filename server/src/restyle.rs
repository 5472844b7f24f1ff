//! Keeps a formatted file formatted through a fix, a refactoring or a rename, so that none of them fails a build's
//! check. In a file that was not formatted, only imports that change are put in order, since the user may not want more.

use std::ops::Range;
use std::path::Path;

use bromo_format::{Settings, Style};
use bromo_ide::{Edits, FileEdit, TextEdit};
use bromo_syntax::{TextRange, TextSize};
use rayon::prelude::*;
use similar::{DiffTag, TextDiff};

/// `style_of` gives nothing for a file that is not to be formatted.
pub(crate) fn restyled(mut edits: Edits, style_of: impl Fn(&Path) -> Option<Settings> + Sync) -> Edits {
    // Edits are in `keep` already, so that style matters only where the build has steps for imports.
    let settings_for = |file: &Path| {
        let settings = style_of(file).filter(|it| it.style != Style::Keep || it.changes_imports())?;
        Some(Settings { repeats_until_stable: true, ..settings })
    };
    for (file, text) in &mut edits.created {
        if let Some(formatted) = settings_for(file).and_then(|settings| format(text, &settings)) {
            *text = formatted;
        }
    }
    edits.edited.par_iter_mut().for_each(|edit| {
        if let Some(restyled) = settings_for(&edit.file).and_then(|settings| restyle(edit, &settings)) {
            edit.edits = restyled;
        }
    });
    edits.edited.retain(|edit| !edit.edits.is_empty());
    edits
}

/// Gives nothing if the edits are to stay as they are.
fn restyle(edit: &FileEdit, settings: &Settings) -> Option<Vec<TextEdit>> {
    let mut in_order: Vec<&TextEdit> = edit.edits.iter().collect();
    in_order.sort_by_key(|it| (it.range.start(), it.range.end()));
    let mut edited = edit.text.to_string();
    in_order.iter().rev().for_each(|it| edited.replace_range(Range::<usize>::from(it.range), &it.text));
    let formatted = format(&edited, settings).filter(|formatted| *formatted != edited)?;

    let old = Parts::of(&edit.text);
    let new = Parts::of(&edited);
    let styled = Parts::of(&formatted);
    let was_formatted = settings.style != Style::Keep && Parts::of(&format(&edit.text, settings)?).code == old.code;
    let imports = if was_formatted || new.imports != old.imports { styled.imports } else { new.imports };
    let result = [imports, if was_formatted { styled.code } else { new.code }].concat();
    (result != edited).then(|| changed_lines(&edit.text, &result))
}

struct Parts<'a> {
    /// With all that comes before them.
    imports: &'a str,
    code: &'a str,
}

impl<'a> Parts<'a> {
    fn of(text: &'a str) -> Self {
        let (imports, code) = text.split_at(bromo_format::end_of_imports(&bromo_format::parse(text)));
        Self { imports, code }
    }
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

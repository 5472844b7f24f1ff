//! Making edits on disk: all of them, or none.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use bromo_ide::{Edits, FileEdit, View};
use bromo_project::{Formatting, Problem, Replacement, StoredText, read_file, replace_file};
use serde::Serialize;
use similar::TextDiff;

use super::json_line;
use crate::commands::format::Modules;
use crate::commands::{Layout, print};
use crate::report::{count, shown};
use crate::restyle::restyled;

#[derive(clap::Args)]
pub(super) struct Output {
    /// Write nothing, and show what would change
    #[arg(long)]
    diff: bool,
    /// How to print results
    #[arg(long, value_enum, default_value_t)]
    format: Layout,
}

pub(super) struct Changes {
    /// In the project's style.
    pub(super) edits: Edits,
    files: BTreeMap<PathBuf, Change>,
}

/// What happens to one file.
#[derive(Default)]
struct Change {
    content: Option<Content>,
    new_path: Option<PathBuf>,
    fixes: Vec<String>,
}

struct Content {
    /// Each before the edits, and after them.
    texts: [String; 2],
    bytes: [Vec<u8>; 2],
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Row<'a> {
    file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    new_file: Option<String>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    fixes: &'a [String],
    diff: String,
}

/// A step that has been made, and can be taken back.
enum Step<'a> {
    Wrote(&'a Path, &'a [u8]),
    Moved(&'a Path, &'a Path),
}

impl Changes {
    /// Fails if a file is no longer as it was read, or cannot hold its new text. The edits must create no file, and move no folder.
    pub(super) fn of(view: &View, edits: Edits) -> Result<Self, Problem> {
        let edits = in_style(edits);
        let mut files = BTreeMap::<_, Change>::new();
        for edit in &edits.edited {
            files.entry(edit.file.clone()).or_default().content = Some(Content::of(edit, view)?);
        }
        for (old, new) in &edits.moved {
            files.entry(old.clone()).or_default().new_path = Some(new.clone());
        }
        Ok(Self { edits, files })
    }

    /// Says what was done in each file.
    pub(super) fn with_fixes(mut self, mut titles: BTreeMap<PathBuf, Vec<String>>) -> Self {
        self.files.iter_mut().for_each(|(file, change)| change.fixes = titles.remove(file).unwrap_or_default());
        self
    }

    /// Makes the changes unless only a diff is wanted, and prints them.
    pub(super) fn carry_out(&self, output: &Output) -> Result<(), Problem> {
        if !output.diff {
            self.write()?;
        }
        let describe = |(file, change): (&PathBuf, &Change)| match output.format {
            Layout::Json => {
                let (new_file, diff) = (change.new_path.as_deref().map(shown), change.diff(file));
                json_line(&Row { file: shown(file), new_file, fixes: &change.fixes, diff })
            }
            Layout::Human if output.diff => change.diff(file),
            Layout::Human => change.summary(file),
        };
        print(self.files.iter().map(describe).collect::<String>().as_bytes())?;
        eprintln!("{} {}", count(self.files.len(), "file"), if output.diff { "would change" } else { "changed" });
        Ok(())
    }

    /// Every new content is written beside its file before any file changes.
    fn write(&self) -> Result<(), Problem> {
        let contents = || self.files.iter().filter_map(|(file, change)| Some((file, &change.content.as_ref()?.bytes)));
        let drafts: Vec<_> =
            contents().map(|(file, [_, new])| Replacement::prepare(file, new)).collect::<Result<_, _>>()?;
        let mut made = Vec::new();
        let make_all = || {
            for ((file, [old, _]), draft) in contents().zip(drafts) {
                draft.commit()?;
                made.push(Step::Wrote(file, old));
            }
            for (old, new) in self.files.iter().filter_map(|(file, change)| Some((file, change.new_path.as_ref()?))) {
                move_file(old, new)?;
                made.push(Step::Moved(old, new));
            }
            Ok(())
        };
        make_all().map_err(|problem: Problem| {
            let failures: Vec<_> =
                made.iter().rev().filter_map(|step| step.undo().err()).map(|it| it.message).collect();
            let outcome = match failures.is_empty() {
                true => "nothing is changed".to_owned(),
                false => format!("some changes could not be rolled back: {}", failures.join("; ")),
            };
            Problem { message: format!("{}\n{outcome}", problem.message), ..problem }
        })
    }
}

impl Step<'_> {
    fn undo(&self) -> Result<(), Problem> {
        match *self {
            Self::Wrote(file, old) => replace_file(file, old),
            Self::Moved(old, new) => move_file(new, old),
        }
    }
}

/// Also makes the folders that it needs, and removes those that it leaves empty.
fn move_file(old: &Path, new: &Path) -> Result<(), Problem> {
    // Where case does not matter, a name that differs only in case is the same file's.
    let is_taken = new.exists() && fs::canonicalize(new).ok() != fs::canonicalize(old).ok();
    if is_taken {
        return Err(Problem::unwritable(new, "it exists already"));
    }
    let moved = new.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::rename(old, new));
    let left = if moved.is_ok() { old } else { new };
    let _not_empty = left.ancestors().skip(1).try_for_each(fs::remove_dir);
    moved.map_err(|cause| Problem::unwritable(new, cause))
}

/// As in an editor, a formatted file stays formatted. A style that cannot be had leaves the edits as they are.
fn in_style(edits: Edits) -> Edits {
    let mut modules = Modules::new(None);
    let mut style_of = |file: &Path| {
        let module = Formatting::module_of(file);
        let is_excluded = modules.formatting(module).ok()?.excludes(file);
        (!is_excluded).then(|| modules.settings_for(module, file).ok())?
    };
    let styles: BTreeMap<_, _> =
        edits.edited.iter().filter_map(|it| Some((it.file.clone(), style_of(&it.file)?))).collect();
    restyled(edits, |file| styles.get(file).cloned())
}

impl Content {
    fn of(edit: &FileEdit, view: &View) -> Result<Self, Problem> {
        let refuse =
            |cause: &str| Problem::error("bromo.edit", format!("{} {cause}, so nothing is changed", shown(&edit.file)));
        let set = view.project_of(&edit.file).and_then(|it| Some(&it.source_sets[it.source_set_of(&edit.file)?]));
        let encoding = set.ok_or_else(|| refuse("is not a source file of the project"))?.options.encoding;
        let old_bytes = read_file(&edit.file)?;
        let stored = StoredText::decode(&old_bytes, encoding, &edit.file)?;
        let without_mark = |text: &str| text.strip_prefix('\u{feff}').unwrap_or(text).to_owned();
        if stored.text != without_mark(&edit.text) {
            return Err(refuse("has changed since it was read"));
        }
        let new = without_mark(&edit.apply());
        let new_bytes = stored.encode(&new);
        if !StoredText::decode(&new_bytes, encoding, &edit.file).is_ok_and(|it| it.text == new) {
            return Err(refuse(&format!("is in {encoding}, which cannot hold the new text")));
        }
        Ok(Self { texts: [stored.text, new], bytes: [old_bytes, new_bytes] })
    }
}

impl Change {
    fn summary(&self, file: &Path) -> String {
        match &self.new_path {
            Some(new) => format!("{} -> {}\n", shown(file), shown(new)),
            None if self.fixes.is_empty() => format!("{}\n", shown(file)),
            None => self.fixes.iter().map(|fix| format!("{}: {fix}\n", shown(file))).collect(),
        }
    }

    /// In Git's form, which can tell of a move.
    fn diff(&self, file: &Path) -> String {
        let [old, new] = [file, self.new_path.as_deref().unwrap_or(file)]
            .map(|it| shown(it).replace(std::path::MAIN_SEPARATOR, "/"));
        let mut diff = format!("diff --git a/{old} b/{new}\n");
        if self.new_path.is_some() {
            diff += &format!("rename from {old}\nrename to {new}\n");
        }
        if let Some(Content { texts: [before, after], .. }) = &self.content {
            diff += &TextDiff::from_lines(before, after)
                .unified_diff()
                .header(&format!("a/{old}"), &format!("b/{new}"))
                .to_string();
        }
        diff
    }
}

//! The files that a step reads.

use std::hash::{Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use ignore::WalkBuilder;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::Xxh3;

use crate::Stamp;

/// The path need not exist.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(in crate::model) enum Input {
    /// A file, or a folder with all that it holds.
    All(PathBuf),
    /// What a folder holds beside Java sources, such as grammars or Kotlin.
    OtherThanJava(PathBuf),
    /// The same, without some of the folders in it.
    OtherThanJavaOutside(PathBuf, Vec<PathBuf>),
}

/// What the disk has of some inputs now.
#[derive(Default)]
pub(super) struct Survey {
    pub(super) files: Vec<(PathBuf, Stamp)>,
    pub(super) folders: Vec<PathBuf>,
}

impl Survey {
    /// Hidden files in a folder are left out, since editors and version control keep theirs there.
    pub(super) fn of<'a>(inputs: impl IntoIterator<Item = &'a Input>) -> Self {
        let mut survey = Self::default();
        for input in inputs {
            let (start, left_out) = match input {
                Input::All(start) | Input::OtherThanJava(start) => (start, Vec::new()),
                Input::OtherThanJavaOutside(start, folders) => (start, folders.clone()),
            };
            let is_wanted =
                |file: &Path| matches!(input, Input::All(_)) || file.extension().is_none_or(|it| it != "java");
            let mut walk = WalkBuilder::new(start);
            walk.standard_filters(false).hidden(true).follow_links(true);
            walk.filter_entry(move |it| {
                it.file_name() != "node_modules" && !left_out.iter().any(|folder| folder == it.path())
            });
            for entry in walk.build().flatten() {
                if entry.file_type().is_some_and(|kind| kind.is_dir()) {
                    survey.folders.push(entry.into_path());
                } else if is_wanted(entry.path()) {
                    survey.files.extend(Stamp::of(entry.path()).map(|stamp| (entry.into_path(), stamp)));
                }
            }
        }
        survey.files.sort_by(|a, b| a.0.cmp(&b.0));
        survey.files.dedup();
        survey
    }

    pub(super) fn fingerprint(&self) -> u64 {
        let mut hasher = Xxh3::new();
        self.files.hash(&mut hasher);
        hasher.finish()
    }

    pub(super) fn has_changed_between(&self, start: SystemTime, end: SystemTime) -> bool {
        self.files.iter().any(|(_, stamp)| (start..=end).contains(&(SystemTime::UNIX_EPOCH + stamp.last_change())))
    }
}

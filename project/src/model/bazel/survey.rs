//! The files of a workspace that Bazel's answer depends on.

use std::fs;
use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};

use super::{PACKAGE_FILES, WORKSPACE_FILES, kept};
use crate::{cache, read_file};

const IGNORE_FILE: &str = ".bazelignore";
/// Beside those of packages and of the workspace. The lock file of rules_jvm_external ends in `_install.json`.
const BUILD_FILE_ENDINGS: [&str; 6] = [".bzl", ".bazel", ".bazelrc", ".bazelversion", IGNORE_FILE, "_install.json"];
/// A `glob` may match such a file, so its name counts.
const INPUT_ENDINGS: [&str; 3] = [".java", ".srcjar", ".jar"];

#[derive(Default)]
pub(super) struct Survey {
    pub(super) build_files: Vec<PathBuf>,
    pub(super) folders: Vec<PathBuf>,
    /// Of the build files' content and the sources' names.
    pub(super) fingerprint: u64,
}

impl Survey {
    /// Links to folders are not followed, which keeps it out of `bazel-out`.
    pub(super) fn of(root: &Path) -> Self {
        let ignored = fs::read_to_string(root.join(IGNORE_FILE)).unwrap_or_default();
        let ignored: Vec<_> = ignored.lines().map(|line| root.join(line.trim())).collect();
        let is_folder = |entry: &DirEntry| entry.file_type().is_some_and(|kind| kind.is_dir());
        let mut walk = WalkBuilder::new(root);
        walk.standard_filters(false).sort_by_file_name(Ord::cmp).filter_entry(move |entry| {
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            !is_folder(entry)
                || !is_hidden && entry.file_name() != "node_modules" && !ignored.iter().any(|it| it == entry.path())
        });
        let (mut survey, mut facts) = (Self::default(), kept::FORMAT.to_le_bytes().to_vec());
        for entry in walk.build().flatten() {
            let name = entry.file_name().to_string_lossy();
            let ends_in = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
            if is_folder(&entry) {
                survey.folders.push(entry.into_path());
            } else if ends_in(&INPUT_ENDINGS) {
                facts.extend(entry.path().as_os_str().as_encoded_bytes());
            } else if ends_in(&BUILD_FILE_ENDINGS) || PACKAGE_FILES.iter().chain(&WORKSPACE_FILES).any(|it| *it == name)
            {
                facts.extend(entry.path().as_os_str().as_encoded_bytes());
                facts.extend(cache::hash(&read_file(entry.path()).unwrap_or_default()).to_le_bytes());
                survey.build_files.push(entry.into_path());
            }
        }
        Self { fingerprint: cache::hash(&facts), ..survey }
    }
}

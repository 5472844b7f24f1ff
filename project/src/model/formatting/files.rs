//! Which files a build formats.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use globset::GlobSet;
use regex_automata::meta::Regex;

use crate::model::files::{as_glob, glob_set};

/// A part that is empty leaves out nothing.
#[derive(Debug, Default)]
pub(in crate::model) struct Files {
    pub(in crate::model) folders: Vec<PathBuf>,
    /// The two sets of patterns are relative to the first of these that holds the file.
    pub(in crate::model) bases: Vec<PathBuf>,
    pub(in crate::model) included: GlobSet,
    pub(in crate::model) excluded: GlobSet,
    pub(in crate::model) name_pattern: Option<Regex>,
    pub(in crate::model) path_pattern: Option<Regex>,
}

impl Files {
    /// With patterns as Ant and Gradle write them.
    pub(in crate::model) fn matching(
        bases: &[PathBuf],
        included: &[String],
        excluded: &[String],
    ) -> Result<Self, globset::Error> {
        let set = |patterns: &[String]| {
            let glob = |pattern: &String| relative(Path::new(&as_glob(pattern)), bases).display().to_string();
            let globs: Vec<_> = patterns.iter().map(glob).collect();
            glob_set(globs.iter().map(|it| it.trim_start_matches('/')))
        };
        Ok(Self { included: set(included)?, excluded: set(excluded)?, bases: bases.to_owned(), ..Self::default() })
    }

    pub(super) fn has(&self, file: &Path) -> bool {
        let relative = relative(file, &self.bases);
        let fits = |pattern: &Option<Regex>, text: &OsStr| {
            pattern.as_ref().is_none_or(|pattern| pattern.is_match(text.as_encoded_bytes()))
        };
        (self.folders.is_empty() || self.folders.iter().any(|folder| file.starts_with(folder)))
            && (self.included.is_empty() || self.included.is_match(relative))
            && !self.excluded.is_match(relative)
            && fits(&self.name_pattern, file.file_name().unwrap_or_default())
            && fits(&self.path_pattern, file.as_os_str())
    }
}

fn relative<'a>(path: &'a Path, bases: &[PathBuf]) -> &'a Path {
    bases.iter().find_map(|base| path.strip_prefix(base).ok()).unwrap_or(path)
}

//! Between the lines that a class file names and those of its decompiled source.
//!
//! They are kept beside that source, in a file whose first line is the name of the original source file. Its second has
//! pairs of numbers: an original line, and the decompiled line for it.

use std::fs;
use std::path::{Path, PathBuf};

use bromo_classfile::Container;
use bromo_project::{Problem, cache, library_sources};

use super::{FOLDER, place_for};

const EXTENSION: &str = "lines";
/// Vineflower's numbers do not count the comment that is put before its text. With a banner of its own, they are wrong.
const HEADING_LINES: u32 = 1;

#[derive(Debug, Clone)]
pub struct Decompiled {
    pub file: PathBuf,
    /// The name of the source file that the class was compiled from, if it records one.
    pub original: Option<String>,
    /// Sorted by the original line. All count from 1.
    lines: Vec<(u32, u32)>,
}

impl Decompiled {
    /// Absent unless the class has been decompiled before, and for a class in a folder, which can change unnoticed.
    pub fn earlier(library: &Container, module: &str, class: &str) -> Option<Self> {
        library.path().is_file().then(|| Self::at(&place_for(library, module, class)?))?
    }

    /// Absent unless this is a decompiled source.
    pub fn at(file: &Path) -> Option<Self> {
        if !library_sources::contains(file) || !file.iter().any(|part| part == FOLDER) || !file.is_file() {
            return None;
        }
        let record = fs::read_to_string(file.with_extension(EXTENSION)).ok()?;
        let (original, pairs) = record.split_once('\n')?;
        Some(Self::new(file.to_owned(), original, pairs))
    }

    pub(super) fn record(file: PathBuf, original: &str, pairs: &str) -> Result<Self, Problem> {
        let record = file.with_extension(EXTENSION);
        cache::write_atomically(&record, format!("{original}\n{pairs}").as_bytes())
            .map_err(|cause| Problem::unwritable(&record, cause))?;
        Ok(Self::new(file, original, pairs))
    }

    fn new(file: PathBuf, original: &str, pairs: &str) -> Self {
        let numbers: Vec<u32> = pairs.split(' ').filter_map(|it| it.parse().ok()).collect();
        let mut lines: Vec<_> = numbers.chunks_exact(2).map(|pair| (pair[0], pair[1] + HEADING_LINES)).collect();
        lines.sort_unstable();
        Self { file, original: Some(original.to_owned()).filter(|it| !it.is_empty()), lines }
    }

    /// A line that has left no code, such as a closing brace, goes with the nearest one before it.
    pub fn line_for(&self, original: u32) -> Option<u32> {
        let after = self.lines.partition_point(|&(line, _)| line <= original);
        self.lines.get(after.saturating_sub(1)).map(|&(_, decompiled)| decompiled)
    }

    /// Vineflower keeps no line for some code, such as the initializer of a field.
    pub fn has_line_for(&self, original: u32) -> bool {
        self.lines.binary_search_by_key(&original, |&(line, _)| line).is_ok()
    }

    /// The first of the original lines whose code is on a decompiled one.
    pub fn original_line(&self, decompiled: u32) -> Option<u32> {
        self.lines.iter().find(|&&(_, line)| line == decompiled).map(|&(original, _)| original)
    }
}

//! Changes to files, as plain data.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::code::offsets_of;
use crate::{File, Location, TextEdit};

/// Edits that do not overlap, all in terms of one version of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileEdit {
    pub file: PathBuf,
    pub text: Arc<str>,
    pub edits: Vec<TextEdit>,
}

/// To be applied in the order of the fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edits {
    pub created: Vec<(PathBuf, String)>,
    pub edited: Vec<FileEdit>,
    /// Files and folders, each with its new path.
    pub moved: Vec<(PathBuf, PathBuf)>,
}

/// Where an offset lies once the edits have been made.
pub(crate) fn offset_after<'a>(edits: impl IntoIterator<Item = &'a TextEdit>, offset: u32) -> u32 {
    let earlier = edits.into_iter().filter(|it| u32::from(it.range.end()) <= offset);
    earlier.fold(i64::from(offset), |at, it| at + it.text.len() as i64 - i64::from(u32::from(it.range.len()))) as u32
}

impl FileEdit {
    /// Where the text of each edit starts, after the edits.
    pub(crate) fn starts_after(&self) -> impl Iterator<Item = u32> {
        self.in_order().into_iter().scan(0, |growth, edit| {
            let start = i64::from(u32::from(edit.range.start())) + *growth;
            *growth += edit.text.len() as i64 - i64::from(u32::from(edit.range.len()));
            Some(start as u32)
        })
    }

    fn in_order(&self) -> Vec<&TextEdit> {
        let mut edits: Vec<&TextEdit> = self.edits.iter().collect();
        edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        edits
    }

    /// Which of the places where a word stands after the edits is the first that they write, other than after a dot.
    pub fn first_new_occurrence(&self, word: &str) -> Option<usize> {
        let (text, lengths) = (self.apply(), self.in_order().into_iter().map(|it| it.text.len() as u32));
        let written: Vec<_> = self.starts_after().zip(lengths).map(|(start, length)| start..start + length).collect();
        let is_new = |at: &u32| written.iter().any(|it| it.contains(at)) && !text[..*at as usize].ends_with('.');
        offsets_of(word, &text).iter().position(is_new)
    }

    /// The offset of one of those places.
    pub fn offset_of_occurrence(&self, word: &str, number: usize) -> Option<u32> {
        offsets_of(word, &self.apply()).get(number).copied()
    }

    /// The text after the edits.
    pub fn apply(&self) -> String {
        let (mut text, mut done) = (String::with_capacity(self.text.len()), 0);
        for edit in self.in_order() {
            text.extend([&self.text[done..usize::from(edit.range.start()).max(done)], &edit.text]);
            done = done.max(edit.range.end().into());
        }
        text + &self.text[done..]
    }
}

impl Edits {
    pub(crate) fn of(file: File<'_>, edits: impl IntoIterator<Item = TextEdit>) -> Self {
        let mut all = Self::default();
        all.add(file, edits);
        all
    }

    /// Where a file is afterwards.
    pub(crate) fn new_path<'a>(&'a self, file: &'a Path) -> &'a Path {
        self.moved.iter().find(|(old, _)| old == file).map_or(file, |(_, new)| new)
    }

    pub(crate) fn in_file(&self, file: &Path) -> &[TextEdit] {
        self.edited.iter().find(|it| it.file == file).map_or(&[], |it| &it.edits)
    }

    pub(crate) fn replace(&mut self, place: &Location, text: impl Into<String>) {
        let edit = TextEdit::replace(place.range, text);
        match self.edited.iter_mut().rfind(|it| it.file.as_os_str() == place.file.as_os_str()) {
            Some(known) if known.edits.contains(&edit) => {}
            Some(known) => known.edits.push(edit),
            None => self.edited.push(FileEdit {
                file: place.file.clone(),
                text: Arc::clone(&place.text),
                edits: vec![edit],
            }),
        }
    }

    pub(crate) fn add(&mut self, file: File<'_>, edits: impl IntoIterator<Item = TextEdit>) {
        for TextEdit { range, text } in edits {
            self.replace(&file.snapshot.location(file.id, range), text);
        }
    }
}

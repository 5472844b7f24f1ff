//! Changes to files, as plain data, and the layout that they follow.

use std::path::PathBuf;
use std::sync::Arc;

use bromo_syntax::{TextRange, TextSize};

use crate::{File, Location};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub range: TextRange,
    pub text: String,
}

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

/// How a file is laid out.
#[derive(Clone, Copy)]
pub(crate) struct Layout<'a> {
    text: &'a str,
    pub(crate) newline: &'static str,
    /// One level.
    pub(crate) indent: &'a str,
}

impl TextEdit {
    pub(crate) fn insert(offset: u32, text: impl Into<String>) -> Self {
        Self::replace(TextRange::empty(TextSize::new(offset)), text)
    }

    pub(crate) fn replace(range: TextRange, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }
}

impl FileEdit {
    /// The text after the edits.
    pub fn apply(&self) -> String {
        let mut edits: Vec<&TextEdit> = self.edits.iter().collect();
        edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        let (mut text, mut done) = (String::with_capacity(self.text.len()), 0);
        for edit in edits {
            text.extend([&self.text[done..usize::from(edit.range.start()).max(done)], &edit.text]);
            done = done.max(edit.range.end().into());
        }
        text + &self.text[done..]
    }
}

impl Edits {
    pub(crate) fn replace(&mut self, place: &Location, text: impl Into<String>) {
        let edit = TextEdit::replace(place.range, text);
        match self.edited.iter_mut().rfind(|it| it.file == place.file) {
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

impl<'a> Layout<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        let newline = match text.find(['\r', '\n']).map(|at| &text[at..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        let code =
            text.split(['\r', '\n']).filter(|line| !line.trim_start().starts_with('*') && !line.trim().is_empty());
        let indent = code.map(margin).find(|margin| !margin.is_empty()).unwrap_or("    ");
        Self { text, newline, indent }
    }

    pub(crate) fn line_start(self, offset: u32) -> u32 {
        self.text[..offset as usize].rfind(['\r', '\n']).map_or(0, |at| at as u32 + 1)
    }

    /// The margin of the line that holds an offset.
    pub(crate) fn margin_at(self, offset: u32) -> &'a str {
        margin(&self.text[self.line_start(offset) as usize..])
    }

    /// Code that is written with `\n`, and a tab for each level, as it should stand in a line with this margin.
    pub(crate) fn fit(self, code: &str, margin: &str) -> String {
        let lines = code.split('\n').enumerate().map(|(index, line)| {
            let content = line.trim_start_matches('\t');
            let margin = if index == 0 || content.is_empty() { "" } else { margin };
            format!("{margin}{}{content}", self.indent.repeat(line.len() - content.len()))
        });
        lines.collect::<Vec<_>>().join(self.newline)
    }
}

fn margin(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

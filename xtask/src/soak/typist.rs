//! Random edits: mostly typing, a letter at a time, and also cutting, undoing, opening, closing and saving.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use serde_json::json;

use crate::Result;
use crate::editor::{self, Editor, line_at};

const MOST_OPEN: usize = 5;

/// Each `$` becomes a word that has never been typed before.
const LINES: &[&str] = &[
    "int $ = 1;",
    "String $ = \"é😀\".trim();",
    "$ $ = new $();",
    "java.util.List.of(1).stream().map(it -> it.$()).toList();",
    "if ($ instanceof String text) { return; }",
    "private void $(int a) { }",
    "class $<T> { T $; }",
    "/** {@link $} */",
    "@Deprecated",
    "import java.util.$;",
];

pub(super) struct Typist {
    random: Rng,
    file: PathBuf,
    cursor: usize,
    /// What is yet to be typed of the current line, last letter first.
    pending: Vec<char>,
}

impl Typist {
    pub(super) fn new(random: Rng) -> Self {
        Self { random, file: PathBuf::new(), cursor: 0, pending: Vec::new() }
    }

    /// In an open file.
    pub(super) fn cursor(&self) -> (&Path, usize) {
        (&self.file, self.cursor)
    }

    pub(super) fn act(&mut self, editor: &mut Editor, files: &[PathBuf]) -> Result {
        if let Some(letter) = self.pending.pop() {
            // Editors close a brace as it is opened.
            let typed = if letter == '{' && self.pending.last() == Some(&' ') {
                self.take_through('}')
            } else {
                letter.to_string()
            };
            editor.replace(&self.file, self.cursor..self.cursor, &typed)?;
            self.cursor += typed.len();
            return Ok(());
        }
        let choice = self.random.usize(..10);
        if editor.open.is_empty() || choice < 3 {
            return self.switch_file(editor, files);
        }
        let text = &editor.open[&self.file].text;
        let line = line_at(text, text.floor_char_boundary(self.random.usize(..=text.len())));
        match choice {
            3 | 4 => {
                let whole = 0..text.len();
                self.cursor = 0;
                editor.replace(&self.file, whole, &std::fs::read_to_string(&self.file)?).map(drop)
            }
            5 => {
                self.cursor = text.floor_char_boundary(self.random.usize(line.start..=line.end));
                editor.replace(&self.file, self.cursor..line.end, "").map(drop)
            }
            6 => editor
                .notify("textDocument/didSave", json!({ "textDocument": { "uri": editor::uri(&self.file) } }))
                .map(drop),
            _ => {
                self.cursor = text[line.start..].find(";\n").map_or(line.end, |length| line.start + length + 1);
                self.pending = self.line().chars().rev().collect();
                Ok(())
            }
        }
    }

    fn switch_file(&mut self, editor: &mut Editor, files: &[PathBuf]) -> Result {
        if editor.open.len() >= MOST_OPEN.min(files.len()) {
            let closed = self.random.choice(editor.open.keys()).cloned().unwrap_or_default();
            editor.close(&closed)?;
        }
        (self.file, self.cursor) = (self.random.choice(files).ok_or("there is no source file")?.clone(), 0);
        if editor.open.contains_key(&self.file) {
            Ok(())
        } else {
            editor.open(&self.file, std::fs::read_to_string(&self.file)?)
        }
    }

    fn line(&mut self) -> String {
        let template = LINES[self.random.usize(..LINES.len())];
        let filled = template.chars().map(|letter| match letter {
            '$' => (0..6).map(|_| self.random.alphabetic()).collect(),
            _ => letter.to_string(),
        });
        format!("\n        {}", filled.collect::<String>())
    }

    /// The opening brace that was just taken, and all up to `last`.
    fn take_through(&mut self, last: char) -> String {
        let rest = self.pending.iter().rposition(|&it| it == last).unwrap_or_default();
        ['{'].into_iter().chain(self.pending.drain(rest..).rev()).collect()
    }
}

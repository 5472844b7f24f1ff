//! The rewrites, after each of which javac must still accept the file.

use std::path::Path;

use bromo_project::Jdk;

use super::Trial;
use super::javac::Compiler;
use super::tally::{Failure, Measure};
use crate::Result;

const COMPILES: Measure = Measure { name: "javac compiles after a rewrite", goal: 100.0 };
const NOT_REFUSED: Measure = Measure { name: "a rewrite that suits its place is not refused", goal: 0.0 };

/// What the code spells where some rewrite may apply. The cursor goes to its last character.
const CUES: [&str; 9] = ["if (", " = ", " ->", "::", "new ", " instanceof", "switch (", "\\n\"", "Arrays."];

impl Trial<'_> {
    /// `count` places of each kind are tried, or all that there are.
    pub(super) fn rewrites(&mut self, count: usize, jdk: &Jdk) -> Result {
        let mut compiler = Compiler::start(self.facts, jdk)?;
        for cue in CUES {
            let places: Vec<(&Path, usize)> =
                self.texts.iter().flat_map(|(file, text)| cursors(text, cue).map(|at| (&**file, at))).collect();
            let mut chosen = self.random.choose_multiple(places, count);
            chosen.sort();
            for (file, at) in chosen {
                for action in self.actions(file, at..at, "refactor.rewrite")? {
                    let title = action["title"].as_str().unwrap_or_default();
                    let kind = title.split('`').step_by(2).collect::<Vec<_>>().join("..");
                    let place = self.describe(file, at);
                    let reason = action["disabled"]["reason"].as_str();
                    self.tally.count(
                        NOT_REFUSED,
                        reason.map(|it| Failure { kind: format!("{kind}: {it}"), example: place.clone() }),
                    );
                    if reason.is_none() {
                        let error =
                            self.compile(&mut compiler, &self.applied(&action["edit"])?, std::iter::empty(), None)?;
                        let failure = error.map(|(code, text)| Failure {
                            kind: format!("{kind}: {code}"),
                            example: format!("{place}  {text}"),
                        });
                        self.tally.count(COMPILES, failure);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Outside doc comments. Before ` = ` is the name of a variable, and an anonymous class is the creation of interest.
fn cursors<'a>(text: &'a str, cue: &'a str) -> impl Iterator<Item = usize> {
    text.match_indices(cue).filter_map(move |(start, _)| {
        let line = text[crate::editor::line_at(text, start)].trim();
        let is_wanted = !line.starts_with('*') && (cue != "new " || line.ends_with("() {"));
        is_wanted.then(|| if cue == " = " { start } else { start + cue.len() - 1 })
    })
}

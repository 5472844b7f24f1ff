//! Renames, after each of which javac must still accept the project.
//!
//! Each starts from the library as it is on disk. The files that it cannot affect are there as class files.

use std::collections::HashSet;

use bromo_project::Jdk;
use serde_json::json;

use super::Trial;
use super::changes::{applied, words};
use super::javac::{Compiler, Name, Target};
use super::tally::{Failure, Measure};
use crate::Result;

const RENAME_ACCEPTED: Measure = Measure { name: "a rename to an unused name is accepted", goal: 0.0 };
const RENAME: Measure = Measure { name: "javac compiles after a rename", goal: 100.0 };

/// How many places are tried, at most, for each change that is wanted.
const ATTEMPTS: usize = 50;
const WITHIN_ONE_FILE: [&str; 6] =
    ["local_variable", "parameter", "type_parameter", "exception_parameter", "resource_variable", "binding_variable"];

impl Trial<'_> {
    /// One in three is to another name of the same file, which invites a clash.
    pub(super) fn renames(&mut self, count: usize, jdk: &Jdk) -> Result {
        let (mut compiler, mut accepted) = (Compiler::start(self.facts, jdk)?, 0);
        let is_renamable = |it: &&Name| matches!(it.target, Target::Project(..));
        let names: Vec<_> = self.facts.names.iter().filter(is_renamable).collect();
        let words = words(self.texts);
        for attempt in 0..count * ATTEMPTS {
            let Some(&name) = self.random.choice(&names).filter(|_| accepted < count) else { break };
            let (file, old) = (&*name.place.file, self.word(&name.place));
            let neighbours: Vec<_> = names.iter().filter(|it| it.place.file == name.place.file).collect();
            let neighbour = self.random.choice(neighbours).map(|it| self.word(&it.place));
            let neighbour = neighbour.filter(|&it| attempt % 3 == 2 && it != old);
            let new = neighbour.map_or_else(|| format!("{old}Anew"), str::to_owned);
            self.visit(file)?;
            let mut params = self.editor.at(file, name.place.range.start);
            params["newName"] = json!(new);
            let response = self.editor.timed("textDocument/rename", params)?.1;
            let (changed, place) =
                (applied(self.texts, &response["result"])?, self.describe(file, name.place.range.start));
            if neighbour.is_none() {
                let example = format!("{place}  {}", response["error"]["message"]);
                self.tally
                    .count(RENAME_ACCEPTED, changed.is_empty().then(|| Failure { kind: name.kind.clone(), example }));
            }
            if changed.is_empty() {
                continue;
            }
            accepted += 1;
            // A class can inherit a method and the duty to have it from two sides, and name neither.
            let owners: Vec<_> = changed.keys().filter_map(|file| file.file_stem()?.to_str()).collect();
            let is_method = matches!(&*name.kind, "call" | "method");
            let is_affected = |words: &HashSet<&str>| {
                let inherits = is_method && words.contains("implements") && owners.iter().any(|it| words.contains(it));
                words.contains(old) || words.contains(&*new) || inherits
            };
            let is_local = WITHIN_ONE_FILE.contains(&&*name.kind);
            let others = words.iter().filter(|(_, words)| !is_local && is_affected(words)).map(|(file, _)| *file);
            let is_class = matches!(&*name.kind, "class" | "interface" | "enum" | "record" | "annotation_type")
                || name.class.is_some();
            let error = compiler.check(self.root, &changed, others, is_class.then_some(old))?;
            let failure = error.map(|(code, text)| Failure {
                kind: format!("{}: {code}", name.kind),
                example: format!("{place}  to {new}: {text}"),
            });
            self.tally.count(RENAME, failure);
        }
        if accepted == count {
            Ok(())
        } else {
            Err(format!("bromo accepted only {accepted} renames of {count}").into())
        }
    }
}

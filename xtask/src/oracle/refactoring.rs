//! Renames and extractions, after each of which javac must still accept the project.
//!
//! Each starts from the library as it is on disk. The files that it cannot affect are there as class files.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::path::{Path, PathBuf};

use bromo_project::Jdk;
use serde_json::{Value, json};

use super::Trial;
use super::javac::{Compiler, Name, Place, Target};
use super::tally::{Failure, Measure};
use crate::Result;
use crate::editor::{self, list, offset_of};

const RENAME_ACCEPTED: Measure = Measure { name: "a rename to an unused name is accepted", goal: 0.0 };
const RENAME: Measure = Measure { name: "javac compiles after a rename", goal: 100.0 };
const EXTRACTION: Measure = Measure { name: "javac compiles after an extraction", goal: 100.0 };

/// How many places are tried, at most, for each change that is wanted.
const ATTEMPTS: usize = 50;
const WITHIN_ONE_FILE: [&str; 6] =
    ["local_variable", "parameter", "type_parameter", "exception_parameter", "resource_variable", "binding_variable"];

/// The new path and the new text of each file that an edit changes.
pub(super) type Changed = BTreeMap<PathBuf, (PathBuf, String)>;

impl Trial<'_> {
    /// One in three is to another name of the same file, which invites a clash.
    pub(super) fn renames(&mut self, count: usize, jdk: &Jdk) -> Result {
        let (mut compiler, mut accepted) = (Compiler::start(self.facts, jdk)?, 0);
        let is_renamable = |it: &&Name| matches!(it.target, Target::Project(..));
        let names: Vec<_> = self.facts.names.iter().filter(is_renamable).collect();
        let words = self.words();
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
            let (changed, place) = (self.applied(&response["result"])?, self.describe(file, name.place.range.start));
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
            let error = self.compile(&mut compiler, &changed, others, is_class.then_some(old))?;
            let failure = error.map(|(code, text)| Failure {
                kind: format!("{}: {code}", name.kind),
                example: format!("{place}  to {new}: {text}"),
            });
            self.tally.count(RENAME, failure);
        }
        enough(accepted, count, "renames")
    }

    /// The three kinds take turns.
    pub(super) fn extractions(&mut self, count: usize, jdk: &Jdk) -> Result {
        let (mut compiler, mut accepted, facts) = (Compiler::start(self.facts, jdk)?, 0, self.facts);
        for _ in 0..count * ATTEMPTS {
            let kind =
                ["refactor.extract.variable", "refactor.extract.function", "refactor.extract.constant"][accepted % 3];
            let places =
                if kind.ends_with("function") && self.random.bool() { &facts.statements } else { &facts.expressions };
            let Some(place) = self.random.choice(places).filter(|_| accepted < count) else { break };
            let changed = self.extracted(place, kind)?;
            if changed.is_empty() {
                continue;
            }
            accepted += 1;
            let failure =
                self.compile(&mut compiler, &changed, std::iter::empty(), None)?.map(|(code, text)| Failure {
                    kind: format!("{kind}: {code}"),
                    example: format!(
                        "{}  ({} bytes): {text}",
                        self.describe(&place.file, place.range.start),
                        place.range.len()
                    ),
                });
            self.tally.count(EXTRACTION, failure);
        }
        enough(accepted, count, "extractions")
    }

    /// Those of one kind, the disabled ones included.
    pub(super) fn actions(&mut self, file: &Path, range: Range<usize>, kind: &str) -> Result<Vec<Value>> {
        self.visit(file)?;
        let params = json!({
            "textDocument": { "uri": editor::uri(file) },
            "range": editor::range(&self.texts[file], range),
            "context": { "diagnostics": [], "only": [kind] },
        });
        let actions = self.editor.request("textDocument/codeAction", params)?;
        Ok(list(&actions).iter().filter(|it| it["kind"] == kind).cloned().collect())
    }

    fn extracted(&mut self, Place { file, range }: &Place, kind: &str) -> Result<Changed> {
        let actions = self.actions(file, range.clone(), kind)?;
        let offered: Vec<_> = actions.iter().filter(|it| it["disabled"].is_null()).collect();
        let edit = match self.random.choice(offered) {
            Some(action) if action["edit"].is_null() => {
                self.editor.request("codeAction/resolve", action.clone())?["edit"].take()
            }
            action => action.map(|it| it["edit"].clone()).unwrap_or_default(),
        };
        self.applied(&edit)
    }

    /// What a `WorkspaceEdit` would do.
    pub(super) fn applied(&self, edit: &Value) -> Result<Changed> {
        let by_file = edit["changes"].as_object().into_iter().flatten();
        let by_file: Vec<_> =
            by_file.map(|(uri, edits)| json!({ "textDocument": { "uri": uri }, "edits": edits })).collect();
        let mut changed = Changed::new();
        for change in list(&edit["documentChanges"]).iter().chain(&by_file) {
            let named = editor::path(change.get("oldUri").unwrap_or(&change["textDocument"]["uri"]));
            let named = named.ok_or_else(|| format!("not an edit or a move: {change}"))?;
            let original = changed.iter().find(|(_, (now, _))| *now == named).map_or(named, |(file, _)| file.clone());
            let text = self.texts.get(&original).ok_or_else(|| format!("an edit outside the project: {change}"))?;
            let (file, text) = changed.entry(original.clone()).or_insert_with(|| (original, text.clone()));
            if let Some(moved) = editor::path(&change["newUri"]) {
                *file = moved;
            }
            let range = |it: &Value| offset_of(text, &it["range"]["start"])..offset_of(text, &it["range"]["end"]);
            let mut edits: Vec<_> =
                list(&change["edits"]).iter().map(|it| (range(it), it["newText"].as_str())).collect();
            edits.sort_by_key(|(range, _)| (range.start, range.end));
            edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new.unwrap_or_default()));
        }
        Ok(changed)
    }

    pub(super) fn compile<'f>(
        &self,
        compiler: &mut Compiler,
        changed: &Changed,
        others: impl Iterator<Item = &'f Path>,
        gone: Option<&str>,
    ) -> Result<Option<(String, String)>> {
        let (shell, scratch) = (xshell::Shell::new()?, tempfile::tempdir()?);
        let mut files: Vec<_> = others.filter(|&file| !changed.contains_key(file)).map(Path::to_owned).collect();
        for (file, text) in changed.values() {
            let copy = scratch.path().join(file.strip_prefix(self.root)?);
            shell.write_file(&copy, text)?;
            files.push(copy);
        }
        compiler.first_error(&files, gone)
    }
}

impl<'a> Trial<'a> {
    /// The words of each file, without those in the block tags of doc comments.
    fn words(&self) -> Vec<(&'a Path, HashSet<&'a str>)> {
        let words_of = |text: &'a String| {
            let code = text.lines().filter(|line| !line.trim_start().starts_with("* @"));
            code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '$')).collect()
        };
        self.texts.iter().map(|(file, text)| (&**file, words_of(text))).collect()
    }
}

fn enough(accepted: usize, wanted: usize, what: &str) -> Result {
    if accepted == wanted { Ok(()) } else { Err(format!("bromo accepted only {accepted} {what} of {wanted}").into()) }
}

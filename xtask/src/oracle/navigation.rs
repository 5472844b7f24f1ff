//! Go to definition against javac's `Trees` API, and references as its inverse, with the calls through overridden methods.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::Trial;
use super::javac::{Name, Target};
use super::tally::{Failure, Measure};
use crate::Result;
use crate::editor::{self, list, offset_of};

const DEFINITION: Measure = Measure { name: "definition agrees", goal: 99.9 };
const REFERENCES: Measure = Measure { name: "references are exactly the inverse", goal: 99.9 };

impl Trial<'_> {
    /// javac has no positions for a library, so there the file and the name at the target are compared.
    pub(super) fn definitions(&mut self, count: usize) -> Result {
        for name in self.sample(self.facts.names.iter(), count) {
            let (file, offset) = (&*name.place.file, name.place.range.start);
            self.visit(file)?;
            let response = self.editor.timed("textDocument/definition", self.editor.at(file, offset))?.1;
            let found = list(&response["result"]).first().and_then(|location| self.resolve(location));
            let is_at = |target: &Target| match (target, &found) {
                (Target::Project(file, offset), Some(found)) => (&**file, *offset) == (&*found.0, found.1),
                (Target::Library(source), Some((file, offset))) => {
                    let is_named = |text: String| text[*offset..].starts_with(self.word(&name.place));
                    file.ends_with(source) && std::fs::read_to_string(file).is_ok_and(is_named)
                }
                (_, None) => false,
            };
            // An anonymous class names a supertype as much as it calls a constructor.
            let agrees = is_at(&name.target) || name.kind == "anonymous" && name.class.as_ref().is_some_and(is_at);
            let failure = (!agrees).then(|| {
                let whence = if matches!(name.target, Target::Project(..)) { "project" } else { "library" };
                let outcome =
                    found.as_ref().map_or("nowhere".to_owned(), |(file, offset)| self.describe(file, *offset));
                let kind = format!("{} in the {whence}: {}", name.kind, if found.is_some() { "wrong" } else { "none" });
                Failure { kind, example: format!("{}  leads to {outcome}", self.describe(file, offset)) }
            });
            self.tally.count(DEFINITION, failure);
        }
        Ok(())
    }

    /// What javac's trees have no name for, such as a mention in a doc comment, is left out of the comparison.
    pub(super) fn references(&mut self, count: usize) -> Result {
        let (mut uses, mut known) = (HashMap::<&Target, BTreeSet<_>>::new(), HashMap::<&Path, BTreeSet<_>>::new());
        let mut one_of_each = Vec::new();
        for name @ Name { place, target, class, .. } in self.facts.names.iter().chain(&self.facts.dispatches) {
            known.entry(&place.file).or_default().insert(place.range.start);
            let declaration = class.as_ref().unwrap_or(target);
            if matches!(declaration, Target::Project(..)) {
                let uses = uses.entry(declaration).or_default();
                one_of_each.extend(uses.is_empty().then_some(name));
                uses.insert((place.file.to_path_buf(), place.range.start));
            }
        }
        for name in self.sample(one_of_each.into_iter(), count) {
            let declaration @ Target::Project(file, offset) = name.class.as_ref().unwrap_or(&name.target) else {
                continue;
            };
            self.visit(file)?;
            let mut params = self.editor.at(file, *offset);
            params["context"] = json!({ "includeDeclaration": false });
            let response = self.editor.timed("textDocument/references", params)?.1;
            let found = list(&response["result"]).iter().filter_map(|location| self.resolve(location));
            let found =
                found.filter(|(file, offset)| known.get(&**file).is_some_and(|it| it.contains(offset))).collect();
            let expected = &uses[declaration];
            let failure = expected.symmetric_difference(&found).next().map(|place| Failure {
                kind: format!("{}: {}", name.kind, if expected.contains(place) { "missing" } else { "surplus" }),
                example: format!("{}  for {}", self.describe(&place.0, place.1), self.describe(file, *offset)),
            });
            self.tally.count(REFERENCES, failure);
        }
        Ok(())
    }

    /// The file and the offset at which a location starts.
    fn resolve(&self, location: &Value) -> Option<(PathBuf, usize)> {
        let (file, start) = (editor::path(&location["uri"])?, &location["range"]["start"]);
        let offset = match self.texts.get(&file) {
            Some(text) => offset_of(text, start),
            None => offset_of(&std::fs::read_to_string(&file).ok()?, start),
        };
        Some((file, offset))
    }
}

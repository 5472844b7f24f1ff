//! Completion at real calls, with the rest of the line cut off.

use serde_json::Value;

use super::Trial;
use super::tally::{Failure, Measure};
use crate::Result;
use crate::editor::{line_at, list};

const OFFERED: Measure = Measure { name: "completion offers the name, with no letter typed", goal: 99.5 };
const OFFERED_AFTER_TWO: Measure = Measure { name: "completion offers the name, with two typed", goal: 99.5 };
const NEAR_THE_TOP: Measure = Measure { name: "it is in the first five, with two typed", goal: 90.0 };

impl Trial<'_> {
    pub(super) fn completions(&mut self, count: usize) -> Result {
        for call in self.sample(self.facts.names.iter().filter(|it| it.kind == "call"), count) {
            let (file, start, name) = (&*call.place.file, call.place.range.start, self.word(&call.place));
            let (text, typed) = (&self.texts[file], &name[..name.ceil_char_boundary(2)]);
            let rest = start..line_at(text, start).end;
            self.visit(file)?;
            self.editor.replace(file, rest.clone(), "")?;
            let before = self.editor.timed("textDocument/completion", self.editor.at(file, start))?.1;
            self.editor.replace(file, start..start, typed)?;
            let after = self.editor.timed("textDocument/completion", self.editor.at(file, start + typed.len()))?.1;
            self.editor.replace(file, start..start + typed.len(), &text[rest])?;

            let form = if text[..start].trim_end().ends_with('.') { "after a dot" } else { "unqualified" };
            let outcomes = [
                (OFFERED, &before, "", usize::MAX),
                (OFFERED_AFTER_TWO, &after, typed, usize::MAX),
                (NEAR_THE_TOP, &after, typed, 5),
            ];
            for (measure, response, typed, places) in outcomes {
                let shown = as_shown(list(&response["result"]), typed);
                let failure = (!shown.iter().take(places).any(|&it| it == name)).then(|| Failure {
                    kind: format!("{form}, {}", if shown.is_empty() { "with an empty list" } else { "among others" }),
                    example: format!("{}  got {:?}", self.describe(file, start), &shown[..shown.len().min(5)]),
                });
                self.tally.count(measure, failure);
            }
        }
        Ok(())
    }
}

/// The names in the order of an editor's list: those that start with what is typed, then those that merely have its
/// letters in order, each by `sortText`. Every overload takes a place.
fn as_shown<'a>(items: &'a [Value], typed: &str) -> Vec<&'a str> {
    let typed = typed.to_lowercase();
    let entry = |item: &'a Value| {
        let label = item["label"].as_str()?;
        let filter = item["filterText"].as_str().unwrap_or(label).to_lowercase();
        let mut letters = filter.chars();
        let rank = (!filter.starts_with(&typed), item["sortText"].as_str().unwrap_or(label));
        let name = label.split(['(', ' ']).next()?;
        typed.chars().all(|wanted| letters.any(|letter| letter == wanted)).then_some((rank, name))
    };
    let mut entries: Vec<_> = items.iter().filter_map(entry).collect();
    entries.sort_by_key(|(rank, _)| *rank);
    entries.into_iter().map(|(_, name)| name).collect()
}

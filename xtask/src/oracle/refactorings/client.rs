//! Asking bromo for a refactoring as a user would, with an answer to each of its questions.

use std::ops::Range;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::catalogue::Refactoring;
use crate::Result;
use crate::editor::{self, Editor, list};
use crate::oracle::changes::Texts;

/// The title with any notice, and the edit; or why there is none.
pub(super) type Outcome = std::result::Result<(String, Value), String>;

pub(super) struct Place<'a> {
    pub(super) root: &'a Path,
    pub(super) texts: &'a Texts,
    pub(super) file: &'a Path,
    pub(super) range: Range<usize>,
    /// Whether to go on after a warning that behaviour may change.
    pub(super) accepts_changes: bool,
}

impl Place<'_> {
    /// The parameters of `textDocument/codeAction`.
    pub(super) fn asking_for(&self, kinds: &[&str]) -> Value {
        json!({
            "textDocument": { "uri": editor::uri(self.file) },
            "range": editor::range(&self.texts[self.file], self.range.clone()),
            "context": { "diagnostics": [], "only": kinds },
        })
    }

    /// Where a static member is to go: the class of the next file in the folder, or else of the one before.
    pub(super) fn neighbour(&self) -> Option<String> {
        let is_class =
            |it: &&PathBuf| it.parent() == self.file.parent() && *it != self.file && !it.ends_with("package-info.java");
        let mut files = self.texts.keys().filter(is_class);
        let file = files.clone().find(|it| it.as_path() > self.file).or(files.next_back())?;
        Some(file.strip_prefix(self.root).ok()?.with_extension("").to_str()?.replace('/', "."))
    }

    /// The identifier at the place, if there is one.
    pub(super) fn word(&self) -> &str {
        self.texts[self.file][self.range.start..]
            .split(|it: char| !it.is_alphanumeric() && it != '_')
            .next()
            .unwrap_or_default()
    }
}

/// The file must be open.
pub(super) fn ask(editor: &mut Editor, refactoring: &Refactoring, place: &Place<'_>) -> Result<Outcome> {
    let actions = editor.request("textDocument/codeAction", place.asking_for(&[refactoring.kind]))?;
    let title_of = |action: &Value| action["title"].as_str().unwrap_or_default().to_owned();
    let ranked = list(&actions).iter().filter_map(|it| Some((refactoring.rank_of(&title_of(it))?, it)));
    let Some((_, action)) = ranked.min_by_key(|it| it.0) else {
        return Ok(Err("it is not listed".to_owned()));
    };
    if let Some(reason) = action["disabled"]["reason"].as_str() {
        return Ok(Err(reason.to_owned()));
    }
    let mut answers = Vec::new();
    loop {
        let mut response = match action.get("command") {
            Some(command) => {
                editor.timed("bromo/refactor", json!({ "action": command["arguments"][0], "answers": answers }))?.1
            }
            None => editor.timed("codeAction/resolve", action.clone())?.1,
        };
        match (response["error"]["message"].as_str(), response["result"].get("question")) {
            (Some(reason), _) => return Ok(Err(reason.to_owned())),
            (_, Some(question)) => answers.push(answer(question, place)),
            _ => {
                let notice = response["result"]["notice"].as_str().map(|it| format!(" ({it})")).unwrap_or_default();
                return Ok(Ok((title_of(action) + &notice, response["result"]["edit"].take())));
            }
        }
    }
}

/// A class moves to a new package, and a signature gets its parameters reversed and one more before them.
fn answer(question: &Value, place: &Place<'_>) -> Value {
    let (prompt, text) =
        (question["prompt"].as_str().unwrap_or_default(), question["text"].as_str().unwrap_or_default());
    let other = list(&question["choices"]).iter().position(|it| it.as_str().is_some_and(|it| it.ends_with('…')));
    match question["kind"].as_str() {
        Some("one") if prompt.contains("effects") => json!([usize::from(place.accepts_changes)]),
        Some("one") => json!([other.unwrap_or(0)]),
        Some("many") => question["chosen"].clone(),
        _ if prompt.contains("the package") => json!(format!("{text}.moved")),
        _ if prompt.contains("qualified name") => json!(place.neighbour().unwrap_or_default()),
        _ if prompt.contains("parameters") && (text.contains(['<', '.']) || text.is_empty()) => {
            json!(format!("long added = 7, {text}").trim_end_matches(", "))
        }
        _ if prompt.contains("parameters") => {
            json!(format!("long added = 7, {}", text.rsplit(", ").collect::<Vec<_>>().join(", ")))
        }
        _ => json!(text),
    }
}

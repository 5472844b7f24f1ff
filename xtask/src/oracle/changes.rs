//! What a server's edit does to a library's files.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::Result;
use crate::editor::{self, list, offset_of};

pub(super) type Texts = BTreeMap<PathBuf, String>;

/// The new path and the new text of each file that an edit changes or creates.
pub(super) type Changed = BTreeMap<PathBuf, (PathBuf, String)>;

/// What a `WorkspaceEdit` would do.
pub(super) fn applied(texts: &Texts, edit: &Value) -> Result<Changed> {
    let by_file = edit["changes"].as_object().into_iter().flatten();
    let by_file: Vec<_> =
        by_file.map(|(uri, edits)| json!({ "textDocument": { "uri": uri }, "edits": edits })).collect();
    let mut changed = Changed::new();
    for change in list(&edit["documentChanges"]).iter().chain(&by_file) {
        let named = editor::path(change.get("oldUri").or(change.get("uri")).unwrap_or(&change["textDocument"]["uri"]));
        let named = named.ok_or_else(|| format!("not an edit, a creation or a move: {change}"))?;
        if change["kind"] == "create" {
            changed.extend(
                named.extension().is_some_and(|it| it == "java").then(|| (named.clone(), (named, String::new()))),
            );
            continue;
        }
        let original = changed.iter().find(|(_, (now, _))| *now == named).map_or(named, |(file, _)| file.clone());
        if !changed.contains_key(&original) {
            let text = texts.get(&original).ok_or_else(|| format!("an edit outside the project: {change}"))?;
            changed.insert(original.clone(), (original.clone(), text.clone()));
        }
        let Some((file, text)) = changed.get_mut(&original) else { continue };
        if let Some(moved) = editor::path(&change["newUri"]) {
            *file = moved;
        }
        let range = |it: &Value| offset_of(text, &it["range"]["start"])..offset_of(text, &it["range"]["end"]);
        let mut edits: Vec<_> = list(&change["edits"]).iter().map(|it| (range(it), it["newText"].as_str())).collect();
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new.unwrap_or_default()));
    }
    Ok(changed)
}

/// The words of each file, without those in the block tags of doc comments.
pub(super) fn words(texts: &Texts) -> Vec<(&Path, HashSet<&str>)> {
    fn words_of(text: &str) -> HashSet<&str> {
        let code = text.lines().filter(|line| !line.trim_start().starts_with("* @"));
        code.flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '$')).collect()
    }
    texts.iter().map(|(file, text)| (&**file, words_of(text))).collect()
}

//! What jdtls does at the same places. That takes long and does not depend on bromo, so it is kept in the cache.

use std::path::Path;

use bromo_project::Jdk;
use serde_json::{Value, json};

use super::Sample;
use super::catalogue::{ALL, matches};
use super::client::Place;
use crate::editor::{self, Editor, list};
use crate::oracle::changes::Texts;
use crate::workspace::cached_folder;
use crate::{Result, tools};

const ROOT: &str = "file:///ROOT";

/// For each sample: the edit, `true` if the action is listed and needs a dialog of its own, or else `null`.
pub(super) fn results(library: &str, root: &Path, texts: &Texts, samples: &[&Sample], jdk: &Jdk) -> Result<Vec<Value>> {
    let recipe: Vec<_> = samples.iter().map(|it| (ALL[it.refactoring].title_in_jdtls, &it.file, &it.range)).collect();
    let folder = cached_folder(&format!("answers/{library}-jdtls"), &format!("{recipe:?}"), |shell, _| {
        let results = serde_json::to_string(&ask_all(root, texts, samples, jdk)?)?;
        Ok(shell.write_file("results.json", results.replace(&editor::uri(root), ROOT))?)
    })?;
    Ok(serde_json::from_str(&std::fs::read_to_string(folder.join("results.json"))?.replace(ROOT, &editor::uri(root)))?)
}

fn ask_all(root: &Path, texts: &Texts, samples: &[&Sample], jdk: &Jdk) -> Result<Vec<Value>> {
    let Some(first) = samples.first().map(|it| root.join(&it.file)) else { return Ok(Vec::new()) };
    let abilities = [
        "advancedIntroduceParameterRefactoringSupport",
        "moveRefactoringSupport",
        "extractInterfaceSupport",
        "advancedExtractRefactoringSupport",
    ];
    let mut editor = Editor::jdtls(&tools::jdtls()?, jdk, tempfile::tempdir()?, (root, &first), &abilities)?;
    editor.visit(&first, &texts[&first])?;
    editor.wait_until("the first diagnostics", |editor| !editor.published.is_empty())?;
    editor.settle()?;
    let mut results = Vec::new();
    for sample in samples {
        let file = root.join(&sample.file);
        let Some(title) = ALL[sample.refactoring].title_in_jdtls else {
            results.push(Value::Null);
            continue;
        };
        editor.visit(&file, &texts[&file])?;
        results.push(ask(&mut editor, title, &Place { root, texts, file: &file, range: sample.range.clone() })?);
    }
    Ok(results)
}

fn ask(editor: &mut Editor, title: &str, place: &Place<'_>) -> Result<Value> {
    let params = place.asking_for(&["refactor", "quickassist"]);
    let actions = editor.timed("textDocument/codeAction", params.clone())?.1;
    let is_it = |it: &&Value| it["title"].as_str().is_some_and(|it| matches(title, it));
    let Some(action) = list(&actions["result"]).iter().find(is_it) else { return Ok(Value::Null) };
    let (command, uri) = (&action["command"]["arguments"][0], editor::uri(place.file));
    let (method, params) = match command.as_str() {
        None => ("codeAction/resolve", action.clone()),
        Some("moveType") => {
            ("java/move", json!({ "moveKind": "moveTypeToNewFile", "sourceUris": [uri], "params": params }))
        }
        Some("moveStaticMember") => (
            "java/move",
            json!({ "moveKind": "moveStaticMember", "sourceUris": [uri], "params": params, "destination": place.neighbour() }),
        ),
        Some(name) if name.starts_with("extract") && name != "extractInterface" || name == "introduceParameter" => (
            "java/getRefactorEdit",
            json!({ "command": command, "context": params, "options": { "tabSize": 4, "insertSpaces": true } }),
        ),
        Some(_) => return Ok(true.into()),
    };
    let mut edit = editor.timed(method, params)?.1["result"]["edit"].take();
    let is_empty =
        list(&edit["documentChanges"]).is_empty() && edit["changes"].as_object().is_none_or(|it| it.is_empty());
    Ok(if is_empty { Value::Null } else { edit.take() })
}

//! What jdtls does at the same places.

use bromo_project::Jdk;
use serde_json::{Value, json};

use super::catalogue::matches;
use super::client::Place;
use super::memo::Memo;
use crate::editor::{self, Editor, list};
use crate::{Result, tools};

/// Stands for the temporary folder in the answers that are kept.
const ROOT: &str = "file:///ROOT";

const ABILITIES: [&str; 4] = [
    "advancedExtractRefactoringSupport",
    "advancedIntroduceParameterRefactoringSupport",
    "extractInterfaceSupport",
    "moveRefactoringSupport",
];

/// For one library. It is started by the first question that is new.
pub(super) struct Peer<'a> {
    jdk: &'a Jdk,
    memo: Memo,
    editor: Option<Editor>,
}

impl<'a> Peer<'a> {
    pub(super) fn new(library: &str, jdk: &'a Jdk) -> Result<Self> {
        Ok(Self { jdk, memo: Memo::open(&format!("{library}-jdtls"))?, editor: None })
    }

    /// `null` if jdtls refuses. Otherwise the edit if that is wanted and can be had, or else `true`.
    pub(super) fn ask(&mut self, title: &str, place: &Place<'_>, wants_edit: bool) -> Result<Value> {
        let root = editor::uri(place.root);
        let answer = self.memo.answer((title, &place.texts[place.file], &place.range, wants_edit), || {
            let editor = match &mut self.editor {
                Some(editor) => editor,
                absent => absent.insert(start(self.jdk, place)?),
            };
            editor.visit(place.file, &place.texts[place.file])?;
            Ok(ask(editor, title, place, wants_edit)?.to_string().replace(&root, ROOT).into())
        })?;
        Ok(serde_json::from_str(&answer.as_str().unwrap_or_default().replace(ROOT, &root))?)
    }
}

fn start(jdk: &Jdk, place: &Place<'_>) -> Result<Editor> {
    let mut editor = Editor::jdtls(&tools::jdtls()?, jdk, tempfile::tempdir()?, (place.root, place.file), &ABILITIES)?;
    editor.visit(place.file, &place.texts[place.file])?;
    editor.wait_until("the first diagnostics", |editor| !editor.published.is_empty())?;
    editor.settle()?;
    Ok(editor)
}

fn ask(editor: &mut Editor, title: &str, place: &Place<'_>, wants_edit: bool) -> Result<Value> {
    let context = place.asking_for(&["refactor", "quickassist"]);
    let mut result_of = |method: &str, params: Value| Ok(editor.timed(method, params)?.1["result"].take()) as Result<_>;
    let actions = result_of("textDocument/codeAction", context.clone())?;
    let is_it = |it: &&Value| it["title"].as_str().is_some_and(|it| matches(title, it));
    let Some(action) = list(&actions).iter().find(is_it) else { return Ok(Value::Null) };
    let (command, uri) = (&action["command"]["arguments"][0], editor::uri(place.file));
    let moving = |kind: &str, destination: Value| {
        let params = json!({
            "moveKind": kind, "sourceUris": [uri], "params": context, "destination": destination, "updateReferences": true,
        });
        ("java/move", params)
    };
    let refactoring = |arguments: Value| {
        let options = json!({ "tabSize": 4, "insertSpaces": true });
        let params =
            json!({ "command": command, "context": context, "options": options, "commandArguments": arguments });
        ("java/getRefactorEdit", params)
    };
    let (method, params) = match command.as_str() {
        _ if !wants_edit => return Ok(true.into()),
        None => ("codeAction/resolve", action.clone()),
        Some("moveType") => moving("moveTypeToNewFile", Value::Null),
        Some("moveStaticMember") => moving("moveStaticMember", place.neighbour().into()),
        Some("moveFile") => {
            let known = result_of("java/getMoveDestinations", moving("moveResource", Value::Null).1)?;
            moving("moveResource", other_package(&known))
        }
        Some("changeSignature") => {
            let method = result_of("java/getChangeSignatureInfo", context.clone())?;
            if method.get("errorMessage").is_some() {
                return Ok(Value::Null);
            }
            refactoring(with_added_parameter(&method))
        }
        Some("extractInterface") => return Ok(true.into()),
        Some(_) => refactoring(Value::Null),
    };
    let edit = result_of(method, params)?["edit"].take();
    let is_empty =
        list(&edit["documentChanges"]).is_empty() && edit["changes"].as_object().is_none_or(|it| it.is_empty());
    Ok(if is_empty { Value::Null } else { edit })
}

/// jdtls moves a class only to a package that exists.
fn other_package(known: &Value) -> Value {
    let is_other = |it: &&Value| it["isParentOfSelectedFile"] == false && it["isDefaultPackage"] == false;
    list(&known["destinations"]).iter().rfind(is_other).cloned().unwrap_or_default()
}

fn with_added_parameter(method: &Value) -> Value {
    let added = json!({ "type": "long", "name": "added", "defaultValue": "7", "originalIndex": -1 });
    let parameters: Vec<&Value> = [&added].into_iter().chain(list(&method["parameters"])).collect();
    let (keeps_delegate, wants_preview) = (false, false);
    json!([
        method["methodIdentifier"],
        keeps_delegate,
        method["methodName"],
        method["modifier"],
        method["returnType"],
        parameters,
        method["exceptions"],
        wants_preview,
    ])
}

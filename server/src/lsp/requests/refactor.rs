//! `bromo/refactor`: works out a code action for an editor that can ask its user questions.

use std::sync::Arc;

use bromo_ide::{ActionKind, Answer, Cancellation, Change, Edits, FileEdit, Form, Question, Refusal, Stop};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use similar::TextDiff;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{CodeActionKind, Position, Range, Uri, WorkspaceEdit};

use super::code_action::name;
use super::{Context, request_failed};
use crate::lsp::convert;

pub(in crate::lsp) const METHOD: &str = "bromo/refactor";

/// What tells an action from the others. It is the `data` of a code action, and the argument of its command.
#[derive(Clone, Serialize, Deserialize)]
pub(in crate::lsp) struct Chosen {
    pub(super) uri: Uri,
    /// Of an open file.
    pub(super) version: Option<i32>,
    pub(super) range: Range,
    pub(super) kind: CodeActionKind,
    pub(super) title: String,
}

#[derive(Deserialize)]
pub(in crate::lsp) struct Params {
    action: Chosen,
    /// To the questions so far.
    #[serde(default)]
    answers: Vec<Given>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Given {
    Text(String),
    Choices(Vec<usize>),
}

/// It has either a question or an edit.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(in crate::lsp) struct Step {
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edit: Option<WorkspaceEdit>,
    /// A unified diff, to be shown before the edit is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    preview: Option<String>,
    /// Where the guessed name is once the edit is made, in the action's file.
    #[serde(skip_serializing_if = "Option::is_none")]
    rename_at: Option<Position>,
    #[serde(skip_serializing_if = "Option::is_none")]
    notice: Option<String>,
}

pub(in crate::lsp) fn handle(
    cx: &Context,
    Params { action, answers }: Params,
    cancellation: &Cancellation,
) -> Result<Step> {
    let answer = |given| match given {
        Given::Text(text) => Answer::Text(text),
        Given::Choices(choices) => Answer::Choices(choices),
    };
    let answers: Vec<Answer> = answers.into_iter().map(answer).collect();
    let Change { edits, new_name, notice, wants_preview } = match action.carry_out(cx, Some(&answers), cancellation) {
        Ok(change) => change,
        Err(Stop::Asks(asked)) => return Ok(Step { question: Some(question(asked)), ..Step::default() }),
        Err(stop) => return Err(refused(stop)),
    };
    let path = convert::path(&action.uri);
    let own = |edits: &Edits| edits.edited.iter().find(|it| Some(&it.file) == path.as_ref()).cloned();
    // Formatting moves the name, and keeps the order of the words.
    let occurrence = new_name.as_ref().and_then(|name| own(&edits)?.first_new_occurrence(name));
    let edits = cx.restyled(edits);
    let rename_at = new_name.zip(occurrence).zip(own(&edits)).and_then(|((name, number), edit)| {
        Some(
            cx.documents.positions(&Arc::from(edit.apply())).position(edit.offset_of_occurrence(&name, number)?.into()),
        )
    });
    let preview = wants_preview.then(|| preview(&edits));
    Ok(Step { question: None, edit: Some(cx.edit_as_it_is(edits)), preview, rename_at, notice })
}

impl Chosen {
    /// Without `answers`, each question takes its default.
    pub(super) fn carry_out(
        &self,
        cx: &Context,
        answers: Option<&[Answer]>,
        cancellation: &Cancellation,
    ) -> std::result::Result<Change, Stop> {
        let (file, positions) = cx.file(&self.uri).ok_or("The file is no longer in the workspace")?;
        if cx.documents.get(file.path()).map(|it| it.version) != self.version {
            return Err("The file has changed since the action was offered".into());
        }
        let kind =
            ActionKind::ALL.into_iter().find(|&it| name(it) == self.kind).ok_or("There is no such kind of action")?;
        let change = file.carry_out(positions.text_range(self.range), kind, &self.title, answers, cancellation)?;
        match cx.abilities.edits.can_make(&change.edits) {
            true => Ok(change),
            false => Err("It would create or move a file, which this editor cannot do for a server".into()),
        }
    }
}

pub(super) fn refused(stop: Stop) -> Error {
    match stop {
        Stop::Refused(Refusal::Cancelled) => Error::request_cancelled(),
        Stop::Refused(Refusal::Because(reason)) => request_failed(reason),
        Stop::Asks(question) => request_failed(format!("It needs an answer: {}", question.prompt)),
    }
}

fn question(Question { prompt, form }: Question) -> Value {
    match form {
        Form::Text(text) => json!({ "kind": "text", "prompt": prompt, "text": text }),
        Form::One(labels) => json!({ "kind": "one", "prompt": prompt, "choices": labels }),
        Form::Many(choices) => {
            let chosen: Vec<usize> = (0..choices.len()).filter(|&it| choices[it].1).collect();
            json!({ "kind": "many", "prompt": prompt, "choices": choices.into_iter().map(|it| it.0).collect::<Vec<_>>(), "chosen": chosen })
        }
    }
}

fn preview(edits: &Edits) -> String {
    let diff = |edit: &FileEdit| {
        let (name, new) = (edit.file.display().to_string(), edit.apply());
        TextDiff::from_lines(&*edit.text, new.as_str())
            .unified_diff()
            .context_radius(2)
            .header(&name, &name)
            .to_string()
    };
    edits.edited.iter().map(diff).collect()
}

//! `textDocument/codeAction` and `codeAction/resolve`.
//!
//! A quick fix comes with its edit. Any other action leaves that to be resolved, if the client can ask for it.

use bromo_ide::{Action, ActionKind, Cancellation, Edits, File, Pending, Refusal, Stop};
use serde_json::Value;
use tower_lsp_server::Client;
use tower_lsp_server::jsonrpc::{Error, Result};
use tower_lsp_server::ls_types::{
    CodeAction, CodeActionContext, CodeActionDisabled, CodeActionKind, CodeActionOptions, CodeActionOrCommand,
    CodeActionParams, CodeActionProviderCapability, CodeActionResponse, CodeActionTriggerKind, Command, Diagnostic,
    ExecuteCommandOptions, ExecuteCommandParams, NumberOrString, Uri,
};

use super::refactor::{Chosen, refused};
use super::{Context, cancelled, failure};
use crate::lsp::abilities::{Abilities, REFACTOR};
use crate::lsp::convert::Positions;

const ORGANIZE_IMPORTS: CodeActionKind = CodeActionKind::SOURCE_ORGANIZE_IMPORTS;
/// Stands for an action where the client takes only commands. Its argument is the edit.
const APPLY_EDIT: &str = "bromo.applyEdit";

pub(in crate::lsp) fn capability(abilities: &Abilities) -> CodeActionProviderCapability {
    if !abilities.actions.takes_literals {
        return abilities.edits.applies_on_request.into();
    }
    let kinds = ActionKind::ALL.into_iter().map(name).chain([ORGANIZE_IMPORTS]).collect();
    CodeActionOptions { code_action_kinds: Some(kinds), resolve_provider: Some(true), ..CodeActionOptions::default() }
        .into()
}

pub(in crate::lsp) fn commands(abilities: &Abilities) -> Option<ExecuteCommandOptions> {
    let is_needed = !abilities.actions.takes_literals && abilities.edits.applies_on_request;
    is_needed.then(|| ExecuteCommandOptions { commands: vec![APPLY_EDIT.to_owned()], ..Default::default() })
}

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: CodeActionParams,
    cancellation: &Cancellation,
) -> Result<Option<CodeActionResponse>> {
    let (uri, asked) = (params.text_document.uri, params.context);
    let Some((file, positions)) = cx.file(&uri) else { return Ok(None) };
    let range = positions.text_range(params.range);
    // Editors ask whenever the cursor moves, only to know whether to show a light bulb.
    let is_glance = asked.trigger_kind == Some(CodeActionTriggerKind::AUTOMATIC) && asked.only.is_none();
    let is_wanted = |&kind: &ActionKind| {
        is_asked(&asked, &name(kind)) && (kind == ActionKind::QuickFix || !is_glance || !range.is_empty())
    };
    let kinds: Vec<_> = ActionKind::ALL.into_iter().filter(is_wanted).collect();
    let warnings = match kinds.contains(&ActionKind::QuickFix) && !(is_glance && asked.diagnostics.is_empty()) {
        true => cx.view.diagnostics(file.path(), cancellation).map_err(cancelled)?,
        false => Vec::new(),
    };
    let found = file.actions(range, &kinds, &warnings, cancellation).map_err(cancelled)?;
    let can_be_shown = |it: &CodeAction| it.disabled.is_none() || cx.abilities.actions.takes_disabled && !is_glance;
    let version = cx.documents.get(file.path()).map(|it| it.version);
    let mut actions = Vec::new();
    for found in found.into_iter().filter(|it| cx.abilities.edits.can_make(&it.edits)) {
        let chosen = Chosen {
            uri: uri.clone(),
            version,
            range: params.range,
            kind: name(found.kind),
            title: found.title.clone(),
        };
        let head = head(cx, &found, &asked, &positions);
        actions.extend(with_means(cx, head, found, &chosen, cancellation)?.filter(can_be_shown));
    }
    if is_asked(&asked, &ORGANIZE_IMPORTS) && !is_glance {
        actions.extend(organize_imports(
            cx,
            file,
            &uri,
            cx.abilities.actions.resolves_edits && asked.only.is_none(),
            cancellation,
        )?);
    }
    Ok(Some(actions.into_iter().filter_map(|it| in_supported_form(it, &cx.abilities)).collect()))
}

/// Carries out [`APPLY_EDIT`].
pub(in crate::lsp) async fn execute(client: &Client, mut params: ExecuteCommandParams) -> Result<Option<Value>> {
    if params.command != APPLY_EDIT {
        return Err(Error::invalid_params(format!("the server has no command `{}`", params.command)));
    }
    let edit = serde_json::from_value(params.arguments.pop().unwrap_or_default())
        .map_err(|cause| Error::invalid_params(format!("`{APPLY_EDIT}` takes a workspace edit: {cause}")))?;
    let response = client.apply_edit(edit).await?;
    match response.applied {
        true => Ok(None),
        false => Err(failure(response.failure_reason.as_deref().unwrap_or("the editor did not apply the edit"))),
    }
}

fn in_supported_form(action: CodeAction, abilities: &Abilities) -> Option<CodeActionOrCommand> {
    if abilities.actions.takes_literals {
        return Some(action.into());
    }
    if !abilities.edits.applies_on_request {
        return None;
    }
    let edit = serde_json::to_value(action.edit?).ok()?;
    Some(Command::new(action.title, APPLY_EDIT.to_owned(), Some(vec![edit])).into())
}

pub(in crate::lsp) fn resolve(cx: &Context, action: CodeAction, cancellation: &Cancellation) -> Result<CodeAction> {
    if let Some(chosen) = action.data.clone().and_then(|data| serde_json::from_value::<Chosen>(data).ok()) {
        let change = chosen.carry_out(cx, None, cancellation).map_err(refused)?;
        change.notice.into_iter().for_each(|notice| cx.outbox.inform(notice));
        return Ok(CodeAction { edit: Some(cx.workspace_edit(change.edits)), ..action });
    }
    let uri: Option<Uri> = action.data.clone().and_then(|data| serde_json::from_value(data).ok());
    let Some((file, _)) = uri.and_then(|uri| cx.file(&uri)) else { return Ok(action) };
    let edits = file.organize_imports(cancellation).map_err(cancelled)?;
    Ok(CodeAction { edit: Some(cx.workspace_edit(edits)), ..action })
}

fn organize_imports(
    cx: &Context,
    file: File<'_>,
    uri: &Uri,
    is_deferred: bool,
    cancellation: &Cancellation,
) -> Result<Option<CodeAction>> {
    let action =
        CodeAction { title: "Organize imports".to_owned(), kind: Some(ORGANIZE_IMPORTS), ..CodeAction::default() };
    if is_deferred {
        return Ok(Some(CodeAction { data: Some(uri.as_str().into()), ..action }));
    }
    let edits = Some(file.organize_imports(cancellation).map_err(cancelled)?).filter(|it| *it != Edits::default());
    Ok(edits.map(|edits| CodeAction { edit: Some(cx.workspace_edit(edits)), ..action }))
}

/// Gives an action its edit, the data to resolve it with, or a command that asks questions. Absent if it needs answers
/// that the client cannot give.
fn with_means(
    cx: &Context,
    mut head: CodeAction,
    action: Action,
    chosen: &Chosen,
    cancellation: &Cancellation,
) -> Result<Option<CodeAction>> {
    let (abilities, data) = (cx.abilities.actions, || serde_json::to_value(chosen).ok());
    match action.pending.clone() {
        Some(Pending::Input { .. }) if abilities.asks_questions => head.title.push('…'),
        Some(Pending::Input { title_with_defaults: Some(title) }) => head.title = title,
        Some(Pending::Input { title_with_defaults: None }) => return Ok(None),
        Some(Pending::Work) | None => {}
    }
    if action.refusal.is_some() {
        return Ok(Some(head));
    }
    if abilities.asks_questions && (action.pending.is_some() || action.new_name.is_some()) {
        head.command = Some(Command::new(head.title.clone(), REFACTOR.to_owned(), data().map(|it| vec![it])));
    } else if abilities.resolves_edits && action.kind != ActionKind::QuickFix {
        head.data = data();
    } else if action.pending.is_none() {
        head.edit = Some(cx.workspace_edit(action.edits));
    } else {
        match chosen.carry_out(cx, None, cancellation) {
            Ok(change) => head.edit = Some(cx.workspace_edit(change.edits)),
            Err(Stop::Refused(Refusal::Because(reason))) => head.disabled = Some(CodeActionDisabled { reason }),
            Err(stop) => return Err(refused(stop)),
        }
    }
    Ok(Some(head))
}

/// All but the means to carry it out.
fn head(cx: &Context, action: &Action, asked: &CodeActionContext, positions: &Positions) -> CodeAction {
    let is_mended = |shown: &&Diagnostic| {
        action.mends.as_ref().is_some_and(|(code, range)| {
            matches!(&shown.code, Some(NumberOrString::String(it)) if it == code)
                && range.contains_inclusive(positions.offset(shown.range.start))
        })
    };
    let mended: Vec<_> = asked.diagnostics.iter().filter(is_mended).cloned().collect();
    CodeAction {
        title: action.title.clone(),
        kind: Some(name(action.kind)),
        diagnostics: (!mended.is_empty()).then_some(mended),
        disabled: action.refusal.map(|reason| CodeActionDisabled { reason: reason.to_owned() }),
        is_preferred: (action.is_preferred && cx.abilities.actions.takes_is_preferred).then_some(true),
        ..CodeAction::default()
    }
}

/// Asking for a kind is asking for all below it, and the empty kind is above all others.
fn is_asked(asked: &CodeActionContext, kind: &CodeActionKind) -> bool {
    let covers = |above: &CodeActionKind| {
        kind.as_str()
            .strip_prefix(above.as_str())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.') || rest == kind.as_str())
    };
    asked.only.as_ref().is_none_or(|only| only.iter().any(covers))
}

pub(super) fn name(kind: ActionKind) -> CodeActionKind {
    CodeActionKind::new(match kind {
        ActionKind::QuickFix => "quickfix",
        ActionKind::GenerateConstructors => "source.generate.constructors",
        ActionKind::GenerateAccessors => "source.generate.accessors",
        ActionKind::GenerateEquality => "source.generate.hashCodeEquals",
        ActionKind::GenerateToString => "source.generate.toString",
        ActionKind::GenerateOverrides => "source.generate.overrideMethods",
        ActionKind::GenerateDelegates => "source.generate.delegateMethods",
        ActionKind::GenerateDoc => "source.generate.javadoc",
        ActionKind::ExtractVariable => "refactor.extract.variable",
        ActionKind::ExtractConstant => "refactor.extract.constant",
        ActionKind::ExtractMethod => "refactor.extract.function",
        ActionKind::ExtractField => "refactor.extract.field",
        ActionKind::ExtractParameter => "refactor.extract.parameter",
        ActionKind::ExtractInterface => "refactor.extract.interface",
        ActionKind::Move => "refactor.move",
        ActionKind::Inline => "refactor.inline",
        ActionKind::Rewrite => "refactor.rewrite",
    })
}

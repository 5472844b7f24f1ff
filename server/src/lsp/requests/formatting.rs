//! `textDocument/formatting`, `rangeFormatting` and `onTypeFormatting`.

use std::path::Path;

use bromo_format::{Indentation, Settings};
use bromo_ide::Cancellation;
use bromo_syntax::{Parse, TextRange};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    DocumentFormattingParams, DocumentOnTypeFormattingOptions, DocumentOnTypeFormattingParams,
    DocumentRangeFormattingParams, FormattingOptions, TextEdit, Uri,
};

use super::{Context, failure};
use crate::lsp::convert::{self, Positions};

type Edits = Result<Option<Vec<TextEdit>>>;

pub(in crate::lsp) fn triggers() -> DocumentOnTypeFormattingOptions {
    DocumentOnTypeFormattingOptions {
        first_trigger_character: ";".into(),
        more_trigger_character: Some(vec!["}".into()]),
    }
}

pub(in crate::lsp) fn file(cx: &Context, params: DocumentFormattingParams, _: &Cancellation) -> Edits {
    let Some(request) = Request::explicit(cx, &params.text_document.uri, &params.options)? else { return Ok(None) };
    request.edits(None)
}

pub(in crate::lsp) fn range(cx: &Context, params: DocumentRangeFormattingParams, _: &Cancellation) -> Edits {
    let Some(request) = Request::explicit(cx, &params.text_document.uri, &params.options)? else { return Ok(None) };
    request.edits(Some(request.positions.text_range(params.range)))
}

/// The user has not asked for this, so no failure is shown. An import that was just typed is not used yet, and must stay.
pub(in crate::lsp) fn on_type(cx: &Context, params: DocumentOnTypeFormattingParams, _: &Cancellation) -> Edits {
    let at = &params.text_document_position;
    let Some(path) = convert::path(&at.text_document.uri) else { return Ok(None) };
    let settings = cx.styles.at_hand(&path, cx.jdk.as_deref()).map(|it| it.sparing_imports());
    let Some(request) = settings.and_then(|it| Request::new(cx, &path, it, &params.options)) else { return Ok(None) };
    let completed = bromo_format::construct_ending_at(&request.parse, request.positions.offset(at.position));
    Ok(completed.and_then(|range| request.edits(Some(range)).ok()?))
}

struct Request {
    parse: Parse,
    positions: Positions,
    settings: Settings,
}

impl Request {
    /// Gives nothing for a file that the project excludes from formatting.
    fn explicit(cx: &Context, uri: &Uri, options: &FormattingOptions) -> Result<Option<Self>> {
        let Some(path) = convert::path(uri) else { return Ok(None) };
        let settings = cx.styles.current(&path, cx.jdk.as_deref()).map_err(failure)?;
        Ok(settings.and_then(|settings| Self::new(cx, &path, settings, options)))
    }

    /// Gives nothing for a file that is not open.
    fn new(cx: &Context, path: &Path, mut settings: Settings, options: &FormattingOptions) -> Option<Self> {
        let document = cx.documents.get(path)?;
        settings.white_space.fallback = match options.insert_spaces {
            true => Indentation::Spaces(options.tab_size.clamp(2, 8) as u8),
            false => Indentation::Tab,
        };
        let positions = cx.documents.positions(&document.text);
        Some(Self { parse: bromo_format::parse(&document.text), positions, settings })
    }

    fn edits(&self, range: Option<TextRange>) -> Edits {
        match bromo_format::edits(&self.parse, &self.settings, range) {
            Ok(edits) => Ok(Some(self.positions.edits(edits))),
            // The syntax error is shown already.
            Err(_) if !self.parse.errors().is_empty() => Ok(None),
            Err(cause) => Err(failure(cause)),
        }
    }
}

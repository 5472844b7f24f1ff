//! `textDocument/documentSymbol`.
#![expect(deprecated, reason = "the protocol's types have a `deprecated` field, which tags have replaced")]

use bromo_ide::{Cancellation, Symbol};
use tower_lsp_server::jsonrpc::Result;
use tower_lsp_server::ls_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation, Uri,
};

use super::Context;
use crate::lsp::abilities::Symbols;
use crate::lsp::convert::{self, Positions};

pub(in crate::lsp) fn handle(
    cx: &Context,
    params: DocumentSymbolParams,
    _: &Cancellation,
) -> Result<Option<DocumentSymbolResponse>> {
    let uri = params.text_document.uri;
    let Some(source) = convert::path(&uri).and_then(|file| cx.view.source(&file)) else { return Ok(None) };
    let trees =
        trees(bromo_ide::symbols_of(source), &cx.documents.positions(source.text()), cx.abilities.document_symbols);
    Ok(Some(if cx.abilities.has_symbol_trees { trees.into() } else { flattened(trees, None, &uri).into() }))
}

fn trees(symbols: Vec<Symbol>, positions: &Positions, client: Symbols) -> Vec<DocumentSymbol> {
    let tree = |symbol: Symbol| DocumentSymbol {
        name: symbol.name,
        detail: symbol.detail,
        kind: client.kind(symbol.kind),
        tags: client.tags(symbol.is_deprecated),
        deprecated: None,
        range: positions.range(symbol.range),
        selection_range: positions.range(symbol.name_range),
        children: Some(trees(symbol.children, positions, client)),
    };
    symbols.into_iter().map(tree).collect()
}

fn flattened(trees: Vec<DocumentSymbol>, container: Option<&str>, uri: &Uri) -> Vec<SymbolInformation> {
    let mut symbols = Vec::new();
    for DocumentSymbol { name, kind, tags, range, children, .. } in trees {
        let members = flattened(children.unwrap_or_default(), Some(&name), uri);
        let (location, container_name) = (Location::new(uri.clone(), range), container.map(str::to_owned));
        symbols.push(SymbolInformation { name, kind, tags, deprecated: None, location, container_name });
        symbols.extend(members);
    }
    symbols
}

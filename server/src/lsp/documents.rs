//! The texts that the editor has open.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_ide::Location;
use bromo_project::system::file_url;
use bromo_syntax::{Encoding, TextRange, TextSize};
use rustc_hash::FxHashMap;
use tower_lsp_server::ls_types::{self as lsp, DidChangeTextDocumentParams, TextDocumentItem, Uri};

use super::convert::{self, Positions};

/// Cheap to clone.
#[derive(Clone)]
pub(super) struct Documents {
    open: Arc<FxHashMap<PathBuf, Document>>,
    encoding: Encoding,
}

#[derive(Clone)]
pub(super) struct Document {
    /// As the editor spells it.
    uri: Uri,
    pub(super) version: i32,
    pub(super) text: Arc<str>,
    positions: Positions,
}

impl Documents {
    pub(super) fn new(encoding: Encoding) -> Self {
        Self { open: Arc::default(), encoding }
    }

    pub(super) fn get(&self, file: &Path) -> Option<&Document> {
        self.open.get(file)
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.open.keys()
    }

    /// Returns the file and its text, unless it is not one for us.
    pub(super) fn open(&mut self, item: TextDocumentItem) -> Option<(PathBuf, Arc<str>)> {
        let is_java = |file: &PathBuf| item.language_id == "java" || file.extension().is_some_and(|it| it == "java");
        let file = convert::path(&item.uri).filter(is_java)?;
        let positions = Positions::new(&item.text, self.encoding);
        let document = Document { uri: item.uri, version: item.version, text: item.text.into(), positions };
        let text = Arc::clone(&document.text);
        Arc::make_mut(&mut self.open).insert(file.clone(), document);
        Some((file, text))
    }

    pub(super) fn change(&mut self, params: DidChangeTextDocumentParams) -> Option<(PathBuf, Arc<str>)> {
        let file = convert::path(&params.text_document.uri)?;
        let document = Arc::make_mut(&mut self.open).get_mut(&file)?;
        for change in params.content_changes {
            let whole = TextRange::up_to(TextSize::of(&*document.text));
            let replaced = change.range.map_or(whole, |it| document.positions.text_range(it));
            let (before, after) = (&document.text[..replaced.start().into()], &document.text[replaced.end().into()..]);
            document.text = [before, &change.text, after].concat().into();
            document.positions = document.positions.edited(&document.text, replaced, TextSize::of(&change.text));
        }
        document.version = params.text_document.version;
        Some((file, Arc::clone(&document.text)))
    }

    pub(super) fn close(&mut self, uri: &Uri) -> Option<PathBuf> {
        Arc::make_mut(&mut self.open).remove_entry(&convert::path(uri)?).map(|(file, _)| file)
    }

    pub(super) fn uri(&self, file: &Path) -> Option<Uri> {
        self.get(file)
            .map(|document| document.uri.clone())
            .or_else(|| file_url::of(&std::path::absolute(file).ok()?).parse().ok())
    }

    pub(super) fn positions(&self, text: &str) -> Positions {
        let open = self.open.values().find(|document| std::ptr::eq(&*document.text, text));
        open.map_or_else(|| Positions::new(text, self.encoding), |document| document.positions.clone())
    }

    /// Indexes the lines of a file once for each run of locations in it.
    pub(super) fn locations<'a>(&self, locations: impl IntoIterator<Item = &'a Location>) -> Vec<lsp::Location> {
        let (locations, mut converted): (Vec<&Location>, _) = (locations.into_iter().collect(), Vec::new());
        for run in locations.chunk_by(|a, b| a.file == b.file) {
            if let Some(uri) = self.uri(&run[0].file) {
                let positions = self.positions(&run[0].text);
                converted.extend(run.iter().map(|it| lsp::Location::new(uri.clone(), positions.range(it.range))));
            }
        }
        converted
    }

    pub(super) fn location(&self, location: &Location) -> Option<lsp::Location> {
        Some(lsp::Location::new(self.uri(&location.file)?, self.positions(&location.text).range(location.range)))
    }
}

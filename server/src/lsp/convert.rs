//! Between bromo's paths and byte offsets and the protocol's URIs and positions.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_ide::{Edits, FileEdit, SymbolKind, TextEdit};
use bromo_project::system::file_url;
use bromo_project::{cache, normalize};
use bromo_syntax::{Encoding, LineCol, LineIndex, TextRange, TextSize};
use tower_lsp_server::ls_types::{self as lsp, Position, PositionEncodingKind, Range, Uri};

use super::documents::Documents;

/// The positions in one text. Clones share their content.
#[derive(Clone)]
pub(super) struct Positions {
    lines: Arc<LineIndex>,
    encoding: Encoding,
}

impl Positions {
    pub(super) fn new(text: &str, encoding: Encoding) -> Self {
        Self { lines: Arc::new(LineIndex::new(text)), encoding }
    }

    /// For `text`, which has `length` new bytes in place of a range.
    pub(super) fn edited(&self, text: &str, replaced: TextRange, length: TextSize) -> Self {
        Self { lines: Arc::new(self.lines.edited(text, replaced, length)), ..*self }
    }

    pub(super) fn offset(&self, position: Position) -> TextSize {
        self.lines.offset(LineCol { line: position.line, col: position.character }, self.encoding)
    }

    pub(super) fn position(&self, offset: TextSize) -> Position {
        let LineCol { line, col } = self.lines.line_col(offset, self.encoding);
        Position::new(line, col)
    }

    pub(super) fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    pub(super) fn text_range(&self, range: Range) -> TextRange {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        TextRange::new(start.min(end), start.max(end))
    }

    pub(super) fn edits(&self, edits: Vec<TextEdit>) -> Vec<lsp::TextEdit> {
        edits.into_iter().map(|edit| lsp::TextEdit::new(self.range(edit.range), edit.text)).collect()
    }

    /// A fault in a class or a method is not worth underlining all of it: only the caret's line is.
    pub(super) fn underline(&self, range: TextRange, caret: TextSize) -> Range {
        let line = self.lines.line_range(self.lines.line(caret));
        self.range(line.and_then(|line| line.intersect(range)).unwrap_or(TextRange::empty(caret)))
    }
}

/// A text that has never been saved gets a path at which no file will ever be. Other schemes have none.
pub(super) fn path(uri: &Uri) -> Option<PathBuf> {
    match uri.scheme().as_str() {
        "file" => file_url::to_path(uri.as_str()).map(|path| normalize(&path)),
        "untitled" => Some(cache::folder_for(UNTITLED, Path::new(uri.as_str())).join("Untitled.java")),
        _ => None,
    }
}

const UNTITLED: &str = "untitled";

pub(super) fn is_untitled(path: &Path) -> bool {
    path.starts_with(cache::folder().join(UNTITLED))
}

pub(super) fn encoding_name(encoding: Encoding) -> PositionEncodingKind {
    match encoding {
        Encoding::Utf8 => PositionEncodingKind::UTF8,
        Encoding::Utf16 => PositionEncodingKind::UTF16,
        Encoding::Utf32 => PositionEncodingKind::UTF32,
    }
}

pub(super) fn symbol_kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Module => lsp::SymbolKind::MODULE,
        SymbolKind::Class => lsp::SymbolKind::CLASS,
        SymbolKind::Interface => lsp::SymbolKind::INTERFACE,
        SymbolKind::Enum => lsp::SymbolKind::ENUM,
        SymbolKind::Record => lsp::SymbolKind::STRUCT,
        SymbolKind::EnumConstant => lsp::SymbolKind::ENUM_MEMBER,
        SymbolKind::Constant => lsp::SymbolKind::CONSTANT,
        SymbolKind::Field => lsp::SymbolKind::FIELD,
        SymbolKind::Constructor => lsp::SymbolKind::CONSTRUCTOR,
        SymbolKind::Method => lsp::SymbolKind::METHOD,
    }
}

/// An open file's edits carry its version, so that the editor rejects them if it has changed since.
pub(super) fn document_changes(documents: &Documents, Edits { created, edited, moved }: Edits) -> lsp::WorkspaceEdit {
    use lsp::DocumentChangeOperation::{Edit, Op};
    let edit = |file: &Path, edits: Vec<lsp::TextEdit>| {
        let version = documents.get(file).map(|document| document.version);
        let text_document = lsp::OptionalVersionedTextDocumentIdentifier { uri: documents.uri(file)?, version };
        Some(Edit(lsp::TextDocumentEdit { text_document, edits: edits.into_iter().map(lsp::OneOf::Left).collect() }))
    };
    let created = created.into_iter().filter_map(|(file, text)| {
        let creation = lsp::CreateFile { uri: documents.uri(&file)?, options: None, annotation_id: None };
        Some([Op(lsp::ResourceOp::Create(creation)), edit(&file, vec![lsp::TextEdit::new(Range::default(), text)])?])
    });
    let edited = edited
        .into_iter()
        .filter_map(|FileEdit { file, text, edits }| edit(&file, documents.positions(&text).edits(edits)));
    let moved = moved.iter().filter_map(|(old, new)| {
        let (old_uri, new_uri) = (documents.uri(old)?, documents.uri(new)?);
        Some(Op(lsp::ResourceOp::Rename(lsp::RenameFile { old_uri, new_uri, options: None, annotation_id: None })))
    });
    let operations = created.flatten().chain(edited).chain(moved).collect();
    lsp::WorkspaceEdit { document_changes: Some(lsp::DocumentChanges::Operations(operations)), ..Default::default() }
}

/// The form of LSP 1, which has no versions, and can neither create nor move a file.
pub(super) fn plain_changes(documents: &Documents, edited: Vec<FileEdit>) -> lsp::WorkspaceEdit {
    let change =
        |FileEdit { file, text, edits }| Some((documents.uri(&file)?, documents.positions(&text).edits(edits)));
    lsp::WorkspaceEdit::new(edited.into_iter().filter_map(change).collect())
}

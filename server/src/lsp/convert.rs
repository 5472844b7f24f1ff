//! Between bromo's paths and byte offsets and the protocol's URIs and positions.

use std::path::{Path, PathBuf};

use bromo_ide::SymbolKind;
use bromo_project::{cache, normalize};
use bromo_syntax::{Encoding, LineCol, LineIndex, TextRange, TextSize};
use tower_lsp_server::ls_types::{self as lsp, Position, PositionEncodingKind, Range, Uri};

/// The positions in one text.
pub(super) struct Positions {
    lines: LineIndex,
    encoding: Encoding,
}

impl Positions {
    pub(super) fn new(text: &str, encoding: Encoding) -> Self {
        Self { lines: LineIndex::new(text), encoding }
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

    /// A fault in a class or a method is not worth underlining all of it: only the caret's line is.
    pub(super) fn underline(&self, range: TextRange, caret: TextSize) -> Range {
        let line = self.lines.line_range(self.lines.line(caret));
        self.range(line.and_then(|line| line.intersect(range)).unwrap_or(TextRange::empty(caret)))
    }
}

/// A text that has never been saved gets a path at which no file will ever be. Other schemes have none.
pub(super) fn path(uri: &Uri) -> Option<PathBuf> {
    match uri.scheme().as_str() {
        "file" => uri.to_file_path().map(|path| normalize(&path)),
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

pub(super) fn symbol_tags(is_deprecated: bool) -> Option<Vec<lsp::SymbolTag>> {
    is_deprecated.then(|| vec![lsp::SymbolTag::DEPRECATED])
}

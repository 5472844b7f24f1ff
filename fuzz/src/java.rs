//! The first byte chooses the release, and where an edit is made. The rest is a file.

use std::path::Path;

use bromo_project::{Encoding, Header, SourceText, java_files_under};
use bromo_syntax::flat::Element;
use bromo_syntax::{LanguageLevel, LineIndex, Parse, SyntaxKind, literal};

use crate::Result;

const SEED_LENGTH: usize = 1500;

pub(crate) fn run(input: &[u8]) {
    let Some((&choice, bytes)) = input.split_first() else { return };
    let level = LanguageLevel { release: 25 - choice % 18, preview: choice > 127 };
    let text = SourceText::decode(bytes.to_vec(), Encoding::default()).text;
    let (parse, lines) = (bromo_syntax::parse(&text, level), LineIndex::new(&text));
    assert!(parse.syntax().text() == text.as_str(), "the tree does not print back as the text");
    for error in parse.errors() {
        assert!(text.is_char_boundary(error.caret.into()), "{error:?}");
        _ = (error.message(), lines.line_col(error.caret, bromo_syntax::Encoding::Utf16));
    }
    read_tokens(parse.flat());
    _ = (Header::of(&text), bromo_syntax::parse_expression(&text, level));
    reparse_without(&parse, text.clone(), text.floor_char_boundary(text.len() * usize::from(choice) / 256));
}

fn read_tokens(element: Element<'_>) {
    let text = element.text();
    match element.kind() {
        SyntaxKind::Ident => _ = literal::identifier(text),
        SyntaxKind::IntLiteral => _ = literal::integer(text, false),
        SyntaxKind::FloatLiteral => _ = literal::float(text),
        SyntaxKind::CharLiteral => _ = literal::character(text),
        SyntaxKind::StringLiteral => _ = literal::string(text),
        SyntaxKind::TextBlock => _ = literal::text_block(text),
        _ => element.children().for_each(read_tokens),
    }
}

/// Deletes the character at `offset`. If only one body is parsed again, the tree must still hold the whole text.
fn reparse_without(parse: &Parse, mut text: String, offset: usize) {
    if offset < text.len() {
        text.remove(offset);
    }
    if let Some(edited) = parse.with_edited_body(&text.as_str().into()) {
        assert!(edited.syntax().text() == text.as_str(), "the edited tree does not print back as the text");
    }
}

/// The beginnings of this project's own Java files.
pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folders = ["analysis/tests", "ide/tests", "tests", "examples"];
    let files = folders.into_iter().flat_map(|folder| java_files_under(&root.join(folder)).0);
    files.map(|file| Ok([0].into_iter().chain(std::fs::read(file)?).take(SEED_LENGTH).collect())).collect()
}

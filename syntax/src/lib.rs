//! Java text as a lossless syntax tree. This crate never knows files, names or types.
//!
//! [`parse`] takes any text and gives a tree that prints back byte for byte, with the errors that javac's parser
//! would report. What javac rejects only later, such as `1 = 2` or a `private` top-level class, is no error here.
//!
//! `java.ungram` shows the shape of the tree, which has two forms. The parser fills the [`flat`] one. The lossless one is
//! rowan's: it is built on demand, and then shares all that is unchanged from one edit to the next. An [`Element`] and the
//! typed views in [`ast`] read either form. To change a file, build nodes with [`make`] and hand them to an
//! [`edit::SyntaxEditor`].
//!
//! # Depth
//!
//! Chains (`a + b + ...`, `a.b().c()...`, `else if` ladders) are parsed in loops, but each link is a level of the
//! tree. Code nested more than [`MAX_NESTING`] deep, or a tree higher than [`MAX_HEIGHT`], gets an error. Code that
//! recurses over a tree uses [`stack`].

// It comes first for its macros.
#[macro_use]
pub mod make;

pub mod ast;
pub mod doc;
pub mod edit;
mod element;
mod error;
pub mod flat;
mod grammar;
mod green;
mod kind;
pub mod layout;
mod level;
mod lexer;
mod line_index;
pub mod literal;
mod lossless;
mod parser;
mod precedence;
mod reparse;
pub mod stack;
mod tree;

pub use element::{Comment, Cursor, Element};
pub use error::{ErrorKind, SyntaxError};
pub use kind::SyntaxKind;
pub use level::{Feature, LanguageLevel};
pub use line_index::{Encoding, LineCol, LineIndex};
pub use lossless::Lossless;
pub use reparse::Difference;
pub use rowan::{TextRange, TextSize};
pub use tree::{Java, Parse, SyntaxNode, SyntaxToken, WeakParse};

/// How deep brackets, blocks, operands and type arguments may nest.
pub const MAX_NESTING: u32 = 2_000;
/// How many levels a tree may have, which bounds the length of a chain.
pub const MAX_HEIGHT: u32 = 100_000;
/// How many children a node may have.
pub(crate) const MAX_WIDTH: u32 = (1 << 24) - 1;

/// Stands for the word that is being typed. It is a Unicode noncharacter, which is meant for such internal use, and so
/// an illegal character in any file. The parser reads it as a name, and takes a line break after it as the end of what is
/// unfinished.
pub const PLACEHOLDER: char = '\u{fdd0}';

/// Parses a source file.
pub fn parse(text: &str, level: LanguageLevel) -> Parse {
    parse_shared(text.into(), level)
}

/// The same, without making a copy of the text.
pub fn parse_shared(text: std::sync::Arc<str>, level: LanguageLevel) -> Parse {
    parser::run(text, level, SyntaxKind::CompilationUnit, grammar::compilation_unit)
}

/// Where the identifiers of a text are, in order. This takes a fraction of the time of parsing it.
pub fn identifiers(text: &str, level: LanguageLevel) -> impl Iterator<Item = TextRange> + use<> {
    let tokens = lexer::lex(text, level).tokens.into_iter().filter(|token| token.kind == SyntaxKind::Ident);
    tokens.map(|token| TextRange::new(token.start.into(), token.end.into()))
}

/// Parses a text that is one expression.
pub fn parse_expression(text: &str, level: LanguageLevel) -> Parse {
    parser::run(text.into(), level, SyntaxKind::ExprRoot, grammar::lone_expression)
}

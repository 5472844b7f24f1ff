//! Removing unused imports and sorting the rest, in text that has line feeds, and each import on a line of its own.

mod google;
mod groups;
mod unused;

use std::ops::Range;

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{LanguageLevel, Parse, SyntaxNode};

pub(crate) use google::sort_as_google;
pub use groups::ImportGroups;
use unused::UsedNames;

struct Import<'a> {
    section: Section,
    /// With `.*`, if it has that.
    name: String,
    range: Range<usize>,
    /// What follows the `;`, up to the next import or empty line.
    comments: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Static,
    Module,
    Class,
}

/// Where the first thing after the package and the imports begins.
pub fn end_of_imports(parse: &Parse) -> usize {
    let text = crate::text::of(parse);
    let last = parse.flat().children().rfind(|it| matches!(it.kind(), PackageDecl | ImportDecl));
    text.len() - text[last.map_or(0, |it| it.end() as usize)..].trim_ascii_start().len()
}

/// `text` has the same tokens as `unit`.
pub(crate) fn remove_unused(text: String, unit: &SyntaxNode) -> String {
    if unit.children().all(|node| node.kind() != ImportDecl) {
        return text;
    }
    let used = UsedNames::of(unit);
    let package = unit.first_child().filter(|node| node.kind() == PackageDecl).map(|it| qualified_name(&it));
    let has_comment = |import: &Import| text[import.range.clone()].contains('/');
    let mut pruned = String::with_capacity(text.len());
    let mut copied = 0;
    for import in imports(&text).iter().filter(|it| !has_comment(it) && !is_needed(it, package.as_deref(), &used)) {
        pruned.push_str(&text[copied..import.range.start]);
        copied = import.range.end + usize::from(import.comments.starts_with(['\n', ' ']));
    }
    pruned + &text[copied..]
}

fn qualified_name(declaration: &SyntaxNode) -> String {
    let name = declaration.children().filter(|node| node.kind() == QualifiedName);
    let tokens = name.flat_map(|name| name.children_with_tokens()).filter_map(|element| element.into_token());
    tokens.filter(|token| !token.kind().is_trivia()).map(|token| token.text().to_owned()).collect()
}

/// Only the part of the text up to the last import is parsed.
fn imports(text: &str) -> Vec<Import<'_>> {
    let is_keyword = |&(at, word): &(usize, &str)| text[at + word.len()..].starts_with([' ', '\t', '\n', '/']);
    let Some((last, _)) = text.rmatch_indices("import").find(is_keyword) else { return Vec::new() };
    let header = &text[..text[last..].find('\n').map_or(text.len(), |at| last + at + 1)];
    let mut declarations = declarations(header);
    if declarations.last().is_some_and(|last| !last.to_string().ends_with(';')) {
        declarations = self::declarations(text);
    }
    let import = |declaration: &SyntaxNode| {
        let has = |kind| declaration.children_with_tokens().any(|element| element.kind() == kind);
        let section = if has(StaticKw) {
            Section::Static
        } else if has(ModuleKw) {
            Section::Module
        } else {
            Section::Class
        };
        let name = qualified_name(declaration) + if has(Star) { ".*" } else { "" };
        let Range { start, end } = Range::<usize>::from(declaration.text_range());
        let comments = &text[end..end + comments_length(&text[end..])];
        Import { section, name, range: start..end, comments }
    };
    declarations.iter().map(import).collect()
}

fn declarations(text: &str) -> Vec<SyntaxNode> {
    let parse = bromo_syntax::parse(text, LanguageLevel::LATEST);
    parse.syntax().children().filter(|node| node.kind() == ImportDecl).collect()
}

/// The rest of the line if that is empty or a comment, and the `//` lines directly below.
fn comments_length(after_import: &str) -> usize {
    let is_comment = |index: usize, line: &str| {
        let line = line.trim();
        let is_block = line.starts_with("/*") && line.find("*/") == Some(line.len() - 2);
        line.starts_with("//") || index == 0 && (line.is_empty() || is_block)
    };
    let lines = after_import.split_inclusive('\n').enumerate();
    lines.take_while(|&(index, line)| is_comment(index, line)).map(|(_, line)| line.len()).sum()
}

fn is_needed(import: &Import, own_package: Option<&str>, used: &UsedNames) -> bool {
    let Some((qualifier, simple_name)) = import.name.rsplit_once('.') else { return true };
    match import.section {
        Section::Module => true,
        Section::Class if qualifier == "java.lang" || Some(qualifier) == own_package => false,
        _ => simple_name == "*" || used.contains(simple_name),
    }
}

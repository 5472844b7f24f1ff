//! Removes unused imports and sorts the rest (Google Java Style 3.3), in text that is otherwise formatted.

mod unused;

use std::ops::Range;

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{LanguageLevel, SyntaxNode};

use super::Variant;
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

/// `formatted` is the text of `original`, laid out with each import on a line of its own.
pub(super) fn organize(formatted: String, original: &SyntaxNode, order: Option<Variant>, keeps_unused: bool) -> String {
    let count = original.children().filter(|node| node.kind() == ImportDecl).count();
    if count == 0 {
        return formatted;
    }
    let used = UsedNames::of(original);
    let package = original.first_child().filter(|node| node.kind() == PackageDecl).map(|it| qualified_name(&it));
    let has_comment = |import: &Import| formatted[import.range.clone()].contains('/');
    let is_needed = |it: &Import| keeps_unused || has_comment(it) || is_needed(it, package.as_deref(), &used);
    let mut pruned = String::with_capacity(formatted.len());
    let mut copied = 0;
    let mut remaining = count;
    for import in imports(&formatted, count).iter().filter(|import| !is_needed(import)) {
        pruned.push_str(&formatted[copied..import.range.start]);
        copied = import.range.end + usize::from(import.comments.starts_with(['\n', ' ']));
        remaining -= 1;
    }
    pruned.push_str(&formatted[copied..]);
    order.and_then(|variant| sort(&pruned, remaining, variant)).unwrap_or(pruned)
}

fn qualified_name(declaration: &SyntaxNode) -> String {
    let name = declaration.children().filter(|node| node.kind() == QualifiedName);
    let tokens = name.flat_map(|name| name.children_with_tokens()).filter_map(|element| element.into_token());
    tokens.filter(|token| !token.kind().is_trivia()).map(|token| token.text().to_owned()).collect()
}

/// The `count` imports of a text. Only the part up to the last of them is parsed.
fn imports(text: &str, count: usize) -> Vec<Import<'_>> {
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |at| from + at + 1);
    let header = &text[..text.rfind("import ").map_or(text.len(), line_end)];
    let mut declarations = declarations(header);
    if declarations.len() < count || declarations.last().is_some_and(|last| !last.to_string().ends_with(';')) {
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

/// Gives nothing if a comment stands among the imports that belongs to none of them.
fn sort(text: &str, count: usize, variant: Variant) -> Option<String> {
    if count == 0 {
        return None;
    }
    let mut imports = imports(text, count);
    let end_of = |import: &Import| import.range.end + import.comments.len();
    let is_plain = |import: &Import| !text[import.range.clone()].contains('/') && import.comments.ends_with('\n');
    let is_only_space =
        |pair: &[Import]| text[end_of(&pair[0])..pair[1].range.start].trim_matches(['\n', ' ', ';']).is_empty();
    if !imports.iter().all(is_plain) || !imports.windows(2).all(is_only_space) {
        return None;
    }
    let mut sorted = text[..imports.first()?.range.start].to_owned();
    let rest = text[end_of(imports.last()?)..].trim_start();
    imports.sort_by(|a, b| sort_key(a, variant).cmp(&sort_key(b, variant)));
    imports.dedup_by(|later, first| (later.section, &later.name, later.comments) == (first.section, &first.name, "\n"));
    for (index, import) in imports.iter().enumerate() {
        if index > 0 && group(&imports[index - 1], variant) != group(import, variant) {
            sorted.push('\n');
        }
        let keyword = match import.section {
            Section::Static => "import static ",
            Section::Module => "import module ",
            Section::Class => "import ",
        };
        sorted.extend([keyword, &import.name, ";", import.comments]);
    }
    sorted.extend([if rest.is_empty() { "" } else { "\n" }, rest]);
    Some(sorted)
}

fn sort_key<'a>(import: &'a Import, variant: Variant) -> (Section, u8, &'a str) {
    (import.section, group(import, variant).1, &import.name)
}

/// An empty line goes between groups. AOSP has Android's packages first, then other people's, and then the JDK's.
fn group<'a>(import: &'a Import, variant: Variant) -> (Section, u8, &'a str) {
    if variant != Variant::Aosp {
        return (import.section, 0, "");
    }
    let top_level = import.name.split('.').next().unwrap_or_default();
    let origin = match top_level {
        "android" | "androidx" | "dalvik" | "libcore" => 0,
        _ if import.name.starts_with("com.android.") => 0,
        "java" | "javax" => 2,
        _ => 1,
    };
    (import.section, origin, top_level)
}

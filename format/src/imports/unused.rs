//! Which simple names a file uses, going by its syntax alone.

use bromo_syntax::SyntaxKind::{self, *};
use bromo_syntax::SyntaxNode;
use rowan::{GreenNodeData, NodeOrToken};
use rustc_hash::FxHashSet;

/// The names that may refer to an import: those in code that no dot precedes and that declare nothing, and those in the
/// references of doc comments.
pub(super) struct UsedNames(FxHashSet<String>);

impl UsedNames {
    pub(super) fn of(unit: &SyntaxNode) -> Self {
        let green = unit.green();
        let mut names: FxHashSet<&str> = FxHashSet::default();
        let mut pending: Vec<&GreenNodeData> = vec![&green];
        while let Some(node) = pending.pop() {
            let kind = SyntaxKind::from(node.kind());
            let mut may_refer =
                matches!(kind, NameExpr | ClassType | CallExpr | QualifiedName | AnnotationArg | EnumConstant);
            let holds_declarations = matches!(kind, CompilationUnit | ClassBody | Block);
            let mut documentation = None;
            for child in node.children() {
                match (child, SyntaxKind::from(child.kind())) {
                    (_, ImportDecl) => documentation = None,
                    (NodeOrToken::Node(child), child_kind) => {
                        pending.push(child);
                        if let Some(comment) =
                            documentation.take().filter(|_| kind != Block || child_kind == LocalClassStmt)
                        {
                            references(comment, &mut names);
                        }
                    }
                    (NodeOrToken::Token(token), Ident) if may_refer => _ = names.insert(token.text()),
                    (NodeOrToken::Token(token), DocComment | MarkdownComment) if holds_declarations => {
                        documentation = Some(token.text());
                    }
                    (_, Dot) => may_refer = false,
                    _ => {}
                }
            }
        }
        Self(names.into_iter().map(|name| bromo_syntax::literal::identifier(name).into_owned()).collect())
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.0.contains(&*bromo_syntax::literal::identifier(name))
    }
}

/// Adds the first name of each class that a doc comment refers to.
fn references<'a>(comment: &'a str, names: &mut FxHashSet<&'a str>) {
    const TAGS: [&str; 6] = ["link", "linkplain", "value", "see", "throws", "exception"];
    for (at, _) in comment.match_indices('@') {
        let rest = &comment[at + 1..];
        let (tag, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
        if TAGS.contains(&tag) || tag == "inheritDoc" {
            reference(rest.trim_start_matches([' ', '\t', '\r', '\n', '*', '/']), names);
        }
    }
    if comment.starts_with("///") {
        comment.match_indices('[').for_each(|(at, _)| reference(&comment[at + 1..], names));
    }
}

/// Reads a reference such as `Map.Entry<K, V>#put(Key, Value)` at the start of `text`.
fn reference<'a>(text: &'a str, names: &mut FxHashSet<&'a str>) {
    let is_name_part = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    if text.starts_with(['<', '"']) {
        return;
    }
    let mut rest = text;
    let mut depth = 0_u32;
    let mut is_qualified = false;
    while let Some(next) = rest.chars().next() {
        let length = rest.find(|c| !is_name_part(c)).unwrap_or(rest.len());
        match next {
            _ if length > 0 => names.extend((!is_qualified).then_some(&rest[..length])),
            '(' | '<' => depth += 1,
            ')' | '>' => depth = depth.saturating_sub(1),
            '}' | '@' => return,
            _ if depth == 0 && (next.is_whitespace() || next == ']') => return,
            _ => {}
        }
        is_qualified = matches!(next, '.' | '#');
        rest = &rest[length.max(next.len_utf8())..];
    }
}

//! Which declarations have syntax errors, and are copied in place of being formatted.

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxError, SyntaxNode, TextRange};

/// A class whose header and braces are intact is not broken: its members answer for themselves.
pub(crate) fn is_broken(declaration: &SyntaxNode, errors: &[SyntaxError]) -> bool {
    if errors.is_empty() {
        return false;
    }
    let range = own_range(declaration);
    let first = errors.partition_point(|error| error.caret < range.start());
    let has_error = errors.get(first).is_some_and(|error| error.caret <= range.end());
    declaration.kind() == Error || has_error || is_unfinished(declaration)
}

/// The parser ends such a member where the indentation suggests, but its error is where javac's is, in a later one.
fn is_unfinished(member: &SyntaxNode) -> bool {
    if !matches!(member.kind(), FieldDecl | MethodDecl | ConstructorDecl | Initializer) {
        return false;
    }
    let tokens = || member.descendants_with_tokens().filter_map(|it| it.into_token()).map(|it| it.kind());
    let count = |kind| tokens().filter(|&it| it == kind).count();
    count(LBrace) != count(RBrace) || !matches!(tokens().last(), Some(Semicolon | RBrace))
}

fn own_range(declaration: &SyntaxNode) -> TextRange {
    let range = declaration.text_range();
    let is_whole = |body: &SyntaxNode| {
        body.first_child_or_token().is_some_and(|first| first.kind() == LBrace)
            && body.last_child_or_token().is_some_and(|last| last.kind() == RBrace)
    };
    let Some(body) = declaration.last_child().filter(|last| last.kind() == ClassBody && is_whole(last)) else {
        return range;
    };
    let last_constant = body.children().filter(|node| node.kind() == EnumConstant).last();
    TextRange::new(range.start(), last_constant.map_or(body.text_range().start(), |it| it.text_range().end()))
}

//! The arguments of the call that heads a wrapped chain. IntelliJ has indented them further since 2021, and files of both
//! kinds abound, so each call keeps what it has.
//!
//! ```java
//! Stream.of(a,
//!                 b)
//!         .count();
//! ```

use bromo_syntax::SyntaxKind::*;
use bromo_syntax::{SyntaxNode, SyntaxToken};

use super::units::Units;

/// Whether the lines of an argument list are indented by one more continuation than usual.
pub(super) fn is_indented_further(list: &SyntaxNode, source: &str, units: Units) -> bool {
    if !is_before_wrapped_call(list) {
        return false;
    }
    let tokens = list.descendants_with_tokens().filter_map(|element| element.into_token());
    let Some(first) = tokens.filter(|it| !it.kind().is_trivia()).find(|it| begins_line(it, source)) else {
        return false;
    };
    let decides =
        |node: &SyntaxNode| matches!(node.kind(), ParamList | ResourceList | ForStmt) || is_before_wrapped_call(node);
    if matches!(first.kind(), RBrace | RParen | RBracket)
        || first.parent_ancestors().find(decides).as_ref() != Some(list)
    {
        return false;
    }
    let [own, outer] = [first.text_range(), list.text_range()].map(|it| units.width(margin(source, it.start().into())));
    let usual = if first
        .parent_ancestors()
        .take_while(|it| it != list)
        .any(|it| matches!(it.kind(), Block | ClassBody | SwitchBody))
    {
        units.level
    } else {
        units.continuation
    };
    own == outer + usual + units.continuation
}

fn is_before_wrapped_call(node: &SyntaxNode) -> bool {
    let (ArgList, Some(call)) = (node.kind(), node.parent()) else { return false };
    let next = call.next_sibling_or_token().and_then(|it| it.into_token());
    call.parent().is_some_and(|outer| outer.kind() == CallExpr)
        && next.is_some_and(|it| it.text().contains(['\n', '\r']))
}

fn begins_line(token: &SyntaxToken, source: &str) -> bool {
    source[..token.text_range().start().into()].trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
}

/// The white space that the line of an offset begins with.
fn margin(source: &str, offset: usize) -> &str {
    let line = &source[source[..offset].rfind(['\n', '\r']).map_or(0, |at| at + 1)..offset];
    &line[..crate::text::indentation(line)]
}

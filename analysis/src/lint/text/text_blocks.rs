//! `-Xlint:text-blocks`: white space in a text block that is unlikely to mean what it seems to (JLS 3.10.6).

use bromo_syntax::flat::Element;
use bromo_syntax::literal;

use super::span_of;
use crate::Reporter;
use crate::diagnostics::catalogue::declaration_lints::{MixedIndentation, TrailingWhiteSpace};

pub(super) fn check(cx: &Reporter<'_>, literal: Element<'_>) {
    let content = literal::with_escapes_read(literal.text().strip_suffix(r#"""""#).unwrap_or_default());
    let lines: Vec<&str> = content.split(['\n', '\r']).skip(1).collect();
    // The line of the closing quotes counts towards the indentation even if it is blank.
    let significant = || lines.iter().filter(|line| !line.trim_start().is_empty()).chain(lines.last());
    let Some(indentation) =
        significant().map(|line| &line[..line.len() - line.trim_start().len()]).min_by_key(|it| it.len())
    else {
        return;
    };
    if significant().any(|line| !line.starts_with(indentation)) {
        cx.report(span_of(literal), MixedIndentation {});
    }
    if lines.iter().any(|line| line.len() > indentation.len() && line.ends_with(char::is_whitespace)) {
        cx.report(span_of(literal), TrailingWhiteSpace {});
    }
}

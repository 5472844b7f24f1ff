//! The warnings that need only the syntax of a file.

mod dangling_comments;
mod future_keywords;
mod text_blocks;

use bromo_project::options::Lint;
use bromo_syntax::flat::Element;
use bromo_syntax::stack;
use bromo_syntax::{Parse, SyntaxKind};

use crate::Reporter;
use crate::program::FileId;
use crate::tree::Span;

pub(crate) fn check_text(cx: &Reporter<'_>, file: FileId, parse: &Parse) {
    let source = cx.program.file(file);
    if cx.wants(Lint::DanglingDocComments) {
        dangling_comments::check(cx, parse, source.stem() == "package-info");
    }
    if cx.wants(Lint::TextBlocks) && source.text().contains(r#"""""#) {
        each_element(parse.flat(), &mut |_, element| {
            if element.kind() == SyntaxKind::TextBlock {
                text_blocks::check(cx, element);
            }
        });
    }
    if future_keywords::apply_to(cx.level()) {
        each_element(parse.flat(), &mut |parent, element| future_keywords::check(cx, parent, element));
    }
}

/// Visits each node and token below `parent`, with its own parent.
fn each_element<'a>(parent: Element<'a>, visit: &mut impl FnMut(Element<'a>, Element<'a>)) {
    if stack::is_low() {
        return stack::grow(|| each_element(parent, visit));
    }
    for child in parent.children() {
        visit(parent, child);
        each_element(child, visit);
    }
}

fn span_of(element: Element<'_>) -> Span {
    Span { start: element.start(), end: element.end(), caret: element.start() }
}

//! Forms such as `list.for`, which wrap the expression before the dot.

use bromo_analysis::inspect::Inspection;
use bromo_analysis::types::{Ty, known};
use bromo_syntax::TextRange;
use bromo_syntax::flat::Element;

use super::list::{List, Nearness, escaped};
use super::{Completion, CompletionKind};
use crate::TextEdit;

/// With `is_in_block`, the statement is in a place where a declaration can stand.
pub(super) fn forms(
    list: &mut List<'_>,
    receiver: Element<'_>,
    is_statement: bool,
    is_in_block: bool,
    inspection: &Inspection<'_>,
) {
    let cx = list.cx;
    let mut exprs = inspection.body().into_iter().flat_map(|body| body.exprs());
    let Some((_, value)) = exprs.find(|(_, it)| (it.span.start, it.span.end) == (receiver.start(), receiver.end()))
    else {
        return;
    };
    let (ty, rest) = (value.ty, &inspection.text()[receiver.end() as usize..]);
    let Some(dot) = rest.find('.').filter(|_| !ty.is_error() && ty != Ty::VOID && !list.typed.is_empty()) else {
        return;
    };
    let is_boolean = cx.is_assignable(ty, Ty::BOOLEAN);
    let is_iterable = ty.element().is_some() || cx.as_super(ty, known().iterable).is_some();
    let forms = [
        ("not", is_boolean, "!@"),
        ("cast", true, "(($1) @)"),
        ("var", is_statement && is_in_block, "var ${1:name} = @;"),
        ("return", is_statement, "return @;"),
        ("sout", is_statement, "System.out.println(@);"),
        ("if", is_statement && is_boolean, "if (@) {\n\t$0\n}"),
        ("while", is_statement && is_boolean, "while (@) {\n\t$0\n}"),
        ("null", is_statement && ty.is_reference(), "if (@ == null) {\n\t$0\n}"),
        ("notnull", is_statement && ty.is_reference(), "if (@ != null) {\n\t$0\n}"),
        ("for", is_statement && is_iterable, "for (var ${1:item} : @) {\n\t$0\n}"),
        ("fori", is_statement && ty == Ty::INT, "for (int ${1:i} = 0; ${1:i} < @; ${1:i}++) {\n\t$0\n}"),
        ("throw", is_statement && cx.is_subtype(ty, known().throwable), "throw @;"),
    ];
    let wrapped = TextRange::new(receiver.start().into(), (receiver.end() + dot as u32 + 1).into());
    for (label, _, form) in forms.into_iter().filter(|(_, suits, _)| *suits) {
        let (snippet, edits) = (form.replace('@', &escaped(receiver.text())), vec![TextEdit::replace(wrapped, "")]);
        list.add(
            Completion { snippet, edits, ..Completion::new(label, CompletionKind::Snippet) },
            Nearness::Template,
            None,
        );
    }
}

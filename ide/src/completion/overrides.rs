//! The inherited methods that a class can override, written out in full.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::symbols::Symbol;
use bromo_syntax::flat::Element;

use super::list::{List, Nearness, escaped};
use super::{Completion, CompletionKind};
use crate::TextEdit;
use crate::reading::Declarations;
use crate::skeleton;

/// What has been typed of the modifiers is replaced.
pub(super) fn of_class(list: &mut List<'_>, modifiers: Option<Element<'_>>) {
    let (cx, Some(class)) = (list.cx, list.scope.class()) else { return };
    let mut declarations = Declarations::new(list.snapshot);
    for method in skeleton::overridable(cx, class, |name| list.wants(&name)) {
        let mut importer = list.importer();
        let snippet = escaped(&skeleton::overriding(cx, &mut importer, &mut declarations, class, method).to_string());
        let text = list.inspection.text();
        let typed = modifiers.map(|it| {
            it.range().cover_offset(((text.len() - text[it.end() as usize..].trim_start().len()) as u32).into())
        });
        let item = Completion {
            suffix: format!("({})", cx.method_type(cx.this_type(class), method).params.show(cx)),
            detail: format!("override {}", method.id.class.show(cx)),
            snippet,
            edits: importer.edits().into_iter().chain(typed.map(|typed| TextEdit::replace(typed, ""))).collect(),
            ..Completion::new(&method.name, CompletionKind::Method)
        };
        let nearness = if method.is_abstract() { Nearness::Local } else { Nearness::Inherited };
        list.add(item.of(cx, Symbol::Method(method.id)), nearness, None);
    }
}

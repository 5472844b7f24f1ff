//! The inherited methods that a class can override, written out in full.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::MethodType;
use bromo_syntax::flat::Element;

use super::list::{List, Nearness, escaped};
use super::{Completion, CompletionKind};
use crate::TextEdit;
use crate::reading::Declarations;
use crate::skeleton;

/// What has been typed of the modifiers is replaced.
pub(super) fn of_class(list: &mut List<'_>, modifiers: Option<Element<'_>>) {
    let (cx, Some(class)) = (list.cx, list.scope.class()) else { return };
    let (site, mut seen) = (cx.this_type(class), Vec::new());
    let mut declarations = Declarations::new(list.snapshot);
    let inherited = cx.ancestors(class).iter().skip(1).filter_map(|ty| ty.class_id()).collect::<Vec<_>>();
    for name in inherited.into_iter().flat_map(|ancestor| &cx.members(ancestor).methods).map(|method| method.name) {
        if !list.wants(&name) || seen.contains(&name) {
            continue;
        }
        seen.push(name);
        let mut nearer: Vec<MethodType> = Vec::new();
        for method in cx.methods_named(site, name) {
            let ty = cx.method_type(site, method);
            let is_overridden = nearer.iter().any(|it| cx.is_subsignature(it, &ty));
            nearer.push(ty.clone());
            if is_overridden
                || method.id.class == class
                || method.flags.intersects(Flags::STATIC | Flags::FINAL)
                || !cx.is_inherited_in(method.id.class, method.flags, class)
            {
                continue;
            }
            let mut importer = list.importer();
            let snippet =
                escaped(&skeleton::overriding(cx, &mut importer, &mut declarations, class, method).to_string());
            let text = list.inspection.text();
            let typed = modifiers.map(|it| {
                it.range().cover_offset(((text.len() - text[it.end() as usize..].trim_start().len()) as u32).into())
            });
            let item = Completion {
                suffix: format!("({})", ty.params.show(cx)),
                detail: format!("override {}", method.id.class.show(cx)),
                snippet,
                edits: importer.edits().into_iter().chain(typed.map(|typed| TextEdit::replace(typed, ""))).collect(),
                ..Completion::new(&name, CompletionKind::Method)
            };
            list.add(
                item.of(cx, Symbol::Method(method.id)),
                if method.is_abstract() { Nearness::Local } else { Nearness::Inherited },
                None,
            );
        }
    }
}

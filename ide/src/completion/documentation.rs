//! Tags, parameters and links in a doc comment.

use bromo_analysis::diagnostics::Show;
use bromo_analysis::inspect::Part;
use bromo_analysis::name::Name;
use bromo_analysis::names::Place as Member;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::{ClassId, Ty};
use bromo_syntax::{TextRange, TextSize};

use super::list::{List, Nearness, escaped};
use super::place::{Place, Wanted};
use super::ranking::Habits;
use super::{Completion, CompletionKind, classes, scope};
use crate::File;
use crate::code::is_word_part;
use crate::signature::parameter_names;

const BLOCK_TAGS: &str =
    "apiNote author deprecated hidden implNote implSpec param return see serial since spec throws version";
const INLINE_TAGS: &str =
    "code docRoot index inheritDoc link linkplain literal return snippet summary systemProperty value";

/// `start` is that of the word being typed.
pub(super) fn complete(file: File<'_>, comment: TextRange, start: TextSize, typed: &str) -> Option<Vec<Completion>> {
    let before = &file.text()[TextRange::new(comment.start(), start)];
    let parse = file.parse();
    let habits = Habits::new(file.snapshot.name_counts(file.path()), &parse, start.into());
    file.inspect_at(start, |inspection| {
        let focus = inspection.focus.as_ref().filter(|_| matches!(inspection.part, Part::Comments))?;
        let mut list = List::new(file.snapshot, inspection, focus.scope.clone(), typed, &habits);
        let tag =
            before.split_whitespace().next_back().filter(|_| before.ends_with(char::is_whitespace)).unwrap_or_default();
        match tag.trim_start_matches('{') {
            _ if before.ends_with("{@") => tags(&mut list, INLINE_TAGS),
            _ if before.ends_with('@') => tags(&mut list, BLOCK_TAGS),
            _ if let Some(reference) = before.strip_suffix('#') => {
                members(&mut list, &reference[reference.trim_end_matches(is_word_part).len()..])
            }
            "@param" => parameters(&mut list),
            "@throws" | "@exception" => types(&mut list, Wanted::Exception),
            "@link" | "@linkplain" | "@see" | "@value" => types(&mut list, Wanted::Any),
            _ => {}
        }
        Some(list.finish())
    })
}

fn tags(list: &mut List<'_>, tags: &str) {
    tags.split(' ').for_each(|tag| list.add(Completion::new(tag, CompletionKind::Keyword), Nearness::Keyword, None));
}

fn types(list: &mut List<'_>, wanted: Wanted) {
    scope::names(list, &Place::Type(wanted), None);
    classes::by_simple_name(list, &Place::Type(wanted));
}

fn parameters(list: &mut List<'_>) {
    let cx = list.cx;
    let (names, variables) = match (list.scope.place(), list.scope.class()) {
        (Some(Member::Method(id)), _) => (parameter_names(cx, cx.method(id)), &cx.method(id).ty.type_params),
        (None, Some(class)) => (
            cx.members(class).components.iter().map(|(name, _)| name.to_string()).collect(),
            &cx.class(class).type_params,
        ),
        _ => return,
    };
    for name in names.into_iter().chain(variables.iter().map(|it| format!("<{}>", it.show(cx)))) {
        list.add(Completion::new(&name, CompletionKind::Variable), Nearness::Local, None);
    }
}

/// A link names one overload, by its erased parameters.
fn members(list: &mut List<'_>, class: &str) {
    let cx = list.cx;
    let class = if class.is_empty() {
        list.scope.class()
    } else {
        cx.lookup_type(&list.scope, Name::new(class)).found().and_then(Ty::class_id)
    };
    let ancestors: Vec<ClassId> =
        class.iter().flat_map(|&it| cx.ancestors(it).into_owned()).filter_map(Ty::class_id).collect();
    for owner in ancestors {
        let (members, nearness) =
            (cx.members(owner), if Some(owner) == class { Nearness::Member } else { Nearness::Inherited });
        for field in &members.fields {
            list.add(
                Completion::new(&field.name, CompletionKind::Field).of(cx, Symbol::Field(field.id)),
                nearness,
                None,
            );
        }
        for method in members.methods.iter().filter(|it| !it.is_constructor() || Some(owner) == class) {
            let name = if method.is_constructor() { cx.class(owner).name } else { method.name };
            if list.wants(&name) {
                let suffix = format!("({})", cx.erased_params(&method.ty).show(cx));
                let item = Completion {
                    snippet: escaped(&format!("{name}{suffix}")),
                    suffix,
                    ..Completion::new(&name, CompletionKind::Method)
                };
                list.add(item.of(cx, Symbol::Method(method.id)), nearness, None);
            }
        }
    }
}

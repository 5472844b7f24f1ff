//! The names that Lombok derives from others. When a field is renamed, the uses of its accessors must follow.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Field, Symbol};
use bromo_analysis::types::ClassId;

use super::{Refusal, refuse};
use crate::actions::naming::decapitalized;
use crate::entity::Entity;
use crate::navigation::Search;
use crate::{Edits, File, View};

pub(super) fn is_generated(cx: &Context<'_>, symbol: Symbol) -> bool {
    name_if_generated(cx, symbol).is_some()
}

/// What is generated under another name after the edits, each with that name.
pub(super) fn renamed_with(view: &View, edits: &Edits) -> Result<Vec<(Search, Name)>, Refusal> {
    let files = edits.edited.iter().filter_map(|edit| view.file(&edit.file));
    let files: Vec<File<'_>> = files.filter(|it| it.snapshot.program.file(it.id).lombok().is_some()).collect();
    let mut renamed = Vec::new();
    let copy = (!files.is_empty()).then(|| view.after(edits));
    for of_snapshot in files.chunk_by(|a, b| std::ptr::eq(a.snapshot, b.snapshot)) {
        let snapshot = of_snapshot[0].snapshot;
        let Some(edited) = copy.as_ref().and_then(|it| it.snapshot_of(edits.new_path(of_snapshot[0].path()))) else {
            continue;
        };
        let (before, after) = (Context::new(&snapshot.program), Context::new(&edited.program));
        for file in of_snapshot {
            for (&old, &new) in before.program.classes_of(file.id).iter().zip(after.program.classes_of(file.id)) {
                let (old, new) = (generated_in(&before, old), generated_in(&after, new));
                if old.len() != new.len() {
                    return refuse(match old.len() > new.len() {
                        true => "Lombok would leave out a member: its name would be taken, or would have no singular",
                        false => "Lombok would generate a member that it now leaves out",
                    });
                }
                for (&(symbol, old), &(_, new)) in old.iter().zip(&new).filter(|(old, new)| old.1 != new.1) {
                    let mut search = Search::for_word(old, None);
                    search.entities.extend(Entity::of_symbol(&before, symbol));
                    renamed.push((search, new));
                }
            }
        }
    }
    Ok(renamed)
}

/// The field that a generated accessor is for.
pub(super) fn field_of(cx: &Context<'_>, symbol: Symbol) -> Option<Symbol> {
    let Symbol::Method(id) = symbol else { return None };
    let (name, place) = (cx.method(id).name.to_lowercase(), cx.locate(symbol)?.span.start);
    let mut fields = cx
        .enclosing_classes(id.class)
        .flat_map(|it| &cx.members(it).fields)
        .filter(|it| !it.flags.contains(Flags::GENERATED));
    let is_its = |it: &&Field| {
        name.ends_with(&it.name.to_lowercase())
            && cx.locate(Symbol::Field(it.id)).is_some_and(|it| it.span.start == place)
    };
    fields.find(is_its).map(|it| Symbol::Field(it.id)).filter(|_| is_generated(cx, symbol))
}

/// The field's new name, if the user has typed the accessor's: `getTitle` gives `title`.
pub(super) fn field_name_for(accessor: &str, field: &str, new_name: &str) -> String {
    let verb = &accessor[..accessor.len().saturating_sub(field.len())];
    match new_name.strip_prefix(verb).filter(|rest| !verb.is_empty() && rest.starts_with(char::is_uppercase)) {
        Some(rest) => decapitalized(rest),
        None => new_name.to_owned(),
    }
}

/// Of a class and its members. A rename leaves them in the same order.
fn generated_in(cx: &Context<'_>, class: ClassId) -> Vec<(Symbol, Name)> {
    let members = cx.members(class);
    let fields = members.fields.iter().map(|it| Symbol::Field(it.id));
    let all = fields.chain(members.methods.iter().map(|it| Symbol::Method(it.id))).chain([Symbol::Class(class)]);
    all.filter_map(|symbol| Some((symbol, name_if_generated(cx, symbol)?))).collect()
}

fn name_if_generated(cx: &Context<'_>, symbol: Symbol) -> Option<Name> {
    let (flags, name) = match symbol {
        Symbol::Class(id) => (cx.class(id).flags, cx.class(id).name),
        Symbol::Field(id) => (cx.field(id).flags, cx.field(id).name),
        Symbol::Method(id) => (cx.method(id).flags, cx.method(id).name),
        Symbol::TypeVariable(_) => return None,
    };
    flags.contains(Flags::GENERATED).then_some(name)
}

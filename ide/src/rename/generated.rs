//! The names that Lombok derives from others. When a field is renamed, the uses of its accessors must follow.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;

use super::trial;
use crate::entity::Entity;
use crate::navigation::Search;
use crate::{Edits, File, View};

pub(super) fn is_generated(cx: &Context<'_>, symbol: Symbol) -> bool {
    name_if_generated(cx, symbol).is_some()
}

/// What is generated under another name after the edits, each with that name.
pub(super) fn renamed_with(view: &View, edits: &Edits) -> Vec<(Search, Name)> {
    let files = edits.edited.iter().filter_map(|edit| view.file(&edit.file));
    let files: Vec<File<'_>> = files.filter(|it| it.snapshot.program.file(it.id).lombok().is_some()).collect();
    let mut renamed = Vec::new();
    for of_snapshot in files.chunk_by(|a, b| std::ptr::eq(a.snapshot, b.snapshot)) {
        let snapshot = of_snapshot[0].snapshot;
        let edited = snapshot.map(|source| trial::edited(source, edits));
        let (before, after) = (Context::new(&snapshot.program), Context::new(&edited.program));
        for file in of_snapshot {
            for (&old, &new) in before.program.classes_of(file.id).iter().zip(after.program.classes_of(file.id)) {
                let (old, new) = (generated_in(&before, old), generated_in(&after, new));
                // Otherwise a name has come to clash with one that is written, which the trial judges.
                let pairs = old.iter().zip(&new).filter(|_| old.len() == new.len());
                for (&(symbol, old), &(_, new)) in pairs.filter(|(old, new)| old.1 != new.1) {
                    let mut search = Search::for_word(old, None);
                    search.entities.extend(Entity::of_symbol(&before, symbol));
                    renamed.push((search, new));
                }
            }
        }
    }
    renamed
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

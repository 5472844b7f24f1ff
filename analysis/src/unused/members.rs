//! Private fields, methods and classes that nothing outside themselves uses.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Spelling, UnusedKind};
use crate::Context;
use crate::diagnostics::Use;
use crate::flags::Flags;
use crate::program::FileId;
use crate::symbols::{DeclaredMember, Symbol};
use crate::tree::{Ident, Member, Modifiers, Unit};
use crate::types::ClassId;

/// Serialization finds these by reflection.
const SERIAL_MEMBERS: [&str; 7] = [
    "serialVersionUID",
    "serialPersistentFields",
    "readObject",
    "readObjectNoData",
    "readResolve",
    "writeObject",
    "writeReplace",
];

/// Leaves out the members of local classes, whose symbols mean nothing outside their body.
pub(super) fn is_private(cx: &Context<'_>, symbol: Symbol) -> bool {
    cx.flags_of(symbol).contains(Flags::PRIVATE) && symbol.class().local_index().is_none()
}

/// `unit` need have only the names of the methods.
pub(super) fn unused(
    cx: &Context<'_>,
    file: FileId,
    unit: &Unit,
    uses: impl Iterator<Item = Use>,
    spelling: &Spelling<'_>,
) -> Vec<(UnusedKind, Ident)> {
    let mut offsets: FxHashMap<Symbol, SmallVec<[u32; 4]>> = FxHashMap::default();
    uses.for_each(|it| offsets.entry(it.symbol).or_default().push(it.span.start));
    let members =
        cx.declared_classes(file, unit).into_iter().flat_map(|(class, decl)| cx.declared_members(class, decl));
    let if_unused = |member| {
        let (kind, symbol, modifiers, name, span) = match member {
            DeclaredMember::Field(it, _) if has_generated_methods(cx, it.id.class) => return None,
            // The span of one declarator takes in those before it.
            DeclaredMember::Field(it, decl) => {
                (UnusedKind::Field, Symbol::Field(it.id), &decl.modifiers, decl.name, decl.name.span)
            }
            // A private constructor is there to take away the default one, as often as to be called.
            DeclaredMember::Method(it, decl) if !it.is_constructor() => {
                let Member::Method(outline) = cx.class(it.id.class).decl()?.members.get(it.member? as usize)? else {
                    return None;
                };
                (UnusedKind::Method, Symbol::Method(it.id), &outline.modifiers, decl.name, decl.span)
            }
            DeclaredMember::Class(Some(it), decl) => {
                (UnusedKind::Class, Symbol::Class(it), &decl.modifiers, decl.name, decl.span)
            }
            _ => return None,
        };
        let is_used = offsets.get(&symbol).is_some_and(|all| all.iter().any(|it| !(span.start..span.end).contains(it)));
        (modifiers.flags.contains(Flags::PRIVATE) && !is_used && !may_be_reflected(modifiers, name, spelling))
            .then_some((kind, name))
    };
    members.filter_map(if_unused).collect()
}

/// They have no bodies to show which fields they use.
fn has_generated_methods(cx: &Context<'_>, class: ClassId) -> bool {
    let decl = cx
        .class(class)
        .decl()
        .filter(|_| cx.class(class).file().is_some_and(|it| cx.program.file(it).lombok().is_some()));
    decl.is_some_and(|decl| decl.members.iter().any(|it| it.is_generated() && !matches!(it, Member::Field(_))))
}

/// An annotation may hand the member to a framework, and a string may name it for a `VarHandle`.
fn may_be_reflected(modifiers: &Modifiers, name: Ident, spelling: &Spelling<'_>) -> bool {
    !modifiers.annotations.is_empty() || SERIAL_MEMBERS.contains(&&*name.name) || spelling.has_string(&name.name)
}

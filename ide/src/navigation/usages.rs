//! What "find references" and "find callers" look for, which is more than the occurrences of one name.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Occurrence, Referent};
use bromo_analysis::symbols::{FieldId, Symbol};
use bromo_syntax::TextSize;

use super::Search;
use super::dispatch::Dispatch;
use crate::entity::Entity;
use crate::{File, View};

/// The occurrences of one entity, and if that is a method, the calls that reach it through those that it overrides.
pub(super) struct Usages {
    pub(super) search: Search,
    dispatch: Dispatch,
}

impl Usages {
    /// Of a symbol, and for a field, of each of its accessors that is not written in the source.
    pub(super) fn all_of(view: &View, cx: &Context<'_>, symbol: Symbol) -> Vec<Self> {
        let derived = if let Symbol::Field(field) = symbol { derived_from(cx, field) } else { Vec::new() };
        [symbol].into_iter().chain(derived).filter_map(|it| Self::of(view, cx, it)).collect()
    }

    fn of(view: &View, cx: &Context<'_>, symbol: Symbol) -> Option<Self> {
        let mut search = Search::of_symbol(cx, symbol)?;
        let dispatch = match symbol {
            Symbol::Method(id) => Dispatch::to(view, cx, cx.method(id)),
            _ => Dispatch::default(),
        };
        if !dispatch.overridden.is_empty() {
            search.entities.extend(dispatch.overridden.iter().cloned());
            search.file = None;
        }
        Some(Self { search, dispatch })
    }

    /// Those in one part.
    pub(super) fn within(&self, inspection: &Inspection<'_>) -> Vec<Occurrence> {
        let mut found = self.search.within(inspection);
        found.retain(|it| {
            let is_direct = Entity::of(inspection, it.referent).as_ref() == self.search.entities.first();
            is_direct || self.dispatch.may_happen_at(inspection, it)
        });
        found
    }
}

impl File<'_> {
    /// Of the name at an offset.
    pub(super) fn usages_at(self, offset: TextSize) -> Vec<Usages> {
        let found = self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(symbol) => Usages::all_of(self.view, inspection.cx, symbol),
            local => Vec::from_iter(
                Search::of(inspection, local).map(|search| Usages { search, dispatch: Dispatch::default() }),
            ),
        });
        found.unwrap_or_default()
    }
}

/// A record component's accessor, or what Lombok generates for a field in its class and in a member such as a builder.
fn derived_from(cx: &Context<'_>, field: FieldId) -> Vec<Symbol> {
    let Some(origin) = cx.locate(Symbol::Field(field)) else { return Vec::new() };
    if cx.field(field).flags.contains(Flags::GENERATED) {
        return Vec::new();
    }
    let member_classes = cx.class(field.class).member_classes.iter().map(|&(_, class)| class);
    let members = [field.class].into_iter().chain(member_classes).flat_map(|class| {
        let members = cx.members(class);
        let fields = members.fields.iter().map(|it| (Symbol::Field(it.id), it.flags));
        fields.chain(members.methods.iter().map(|it| (Symbol::Method(it.id), it.flags)))
    });
    let is_derived = |&(symbol, flags): &(Symbol, Flags)| {
        symbol != Symbol::Field(field)
            && flags.intersects(Flags::GENERATED | Flags::IMPLICIT)
            && cx.locate(symbol).is_some_and(|it| it.span.start == origin.span.start)
    };
    members.filter(is_derived).map(|(symbol, _)| symbol).collect()
}

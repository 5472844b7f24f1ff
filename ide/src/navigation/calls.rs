//! Who calls a method, and what it calls.

use bromo_analysis::body::Member;
use bromo_analysis::inspect::{Inspection, Referent, Role};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::tree::Span;
use bromo_syntax::TextSize;

use super::Item;
use crate::{Cancellation, Cancelled, File, Location};

/// One end of some calls, and the places in the caller where they are made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub item: Item,
    pub sites: Vec<Location>,
}

impl File<'_> {
    /// The method or constructor that the name at an offset means.
    pub fn call_item(self, offset: TextSize) -> Option<Item> {
        self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(symbol @ Symbol::Method(_)) => self.item(inspection.cx, symbol),
            _ => None,
        })?
    }

    pub fn incoming_calls(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Call>, Cancelled> {
        let Some(usages) = self.usages_at(offset).into_iter().next() else { return Ok(Vec::new()) };
        let calls = self.view.scan(&usages.search, cancellation, |file, inspection| {
            let sites = usages.within(inspection).into_iter().filter(|it| it.role == Role::Read);
            sites
                .filter_map(|site| {
                    Some((
                        file.item(inspection.cx, caller_at(inspection, site.span.start)?.0)?,
                        file.location(site.span),
                    ))
                })
                .collect()
        })?;
        Ok(grouped(calls))
    }

    /// Of the member whose name is at an offset.
    pub fn outgoing_calls(self, offset: TextSize) -> Vec<Call> {
        let calls = self.inspect_at(offset, |inspection| {
            let (_, span) = caller_at(inspection, offset.into())?;
            let mut sites = inspection.occurrences();
            sites.retain(|it| it.role == Role::Read && (span.start..span.end).contains(&it.span.start));
            sites.sort_by_key(|it| it.span.start);
            let calls = sites.into_iter().filter_map(|site| match site.referent {
                Referent::Symbol(symbol @ Symbol::Method(_)) => {
                    Some((self.item(inspection.cx, symbol)?, self.location(site.span)))
                }
                _ => None,
            });
            Some(calls.collect())
        });
        grouped(calls.unwrap_or_default())
    }
}

/// The innermost method or field whose code holds an offset, or else the class of an initializer; and that code.
fn caller_at(inspection: &Inspection<'_>, offset: u32) -> Option<(Symbol, Span)> {
    let (body, mut found) = (inspection.body()?, Vec::new());
    body.for_each_class(&mut |class| {
        found.extend(class.members.iter().filter_map(|member| match *member {
            Member::Method { method, span, .. } if span != class.span => Some((Symbol::Method(method), span)),
            Member::Field { field, span, .. } => Some((Symbol::Field(field), span)),
            Member::Initializer { block, .. } => Some((Symbol::Class(class.class), body[block].span)),
            _ => None,
        }));
    });
    found
        .into_iter()
        .filter(|(_, span)| (span.start..=span.end).contains(&offset))
        .min_by_key(|(_, span)| span.end - span.start)
}

fn grouped(calls: Vec<(Item, Location)>) -> Vec<Call> {
    let mut grouped: Vec<Call> = Vec::new();
    for (item, site) in calls {
        match grouped.iter_mut().find(|it| it.item == item) {
            Some(known) => known.sites.push(site),
            None => grouped.push(Call { item, sites: vec![site] }),
        }
    }
    grouped
}

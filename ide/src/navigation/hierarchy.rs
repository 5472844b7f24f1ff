//! Supertypes, subtypes and implementations.

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Referent};
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::TextSize;

use super::Search;
use crate::entity::Entity;
use crate::imports::qualified_name;
use crate::navigation::Locate;
use crate::{Cancellation, Cancelled, File, Location, SymbolKind, View};

/// A class or a method in a hierarchy. To go further from it, ask at its location.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: String,
    pub kind: SymbolKind,
    /// The package, or the class, that declares it.
    pub container: String,
    pub location: Location,
}

impl File<'_> {
    /// The class that the name at an offset means.
    pub fn type_item(self, offset: TextSize) -> Option<Item> {
        self.with_class_at(offset, |cx, class| self.item(cx, Symbol::Class(class)))?
    }

    pub fn supertypes(self, offset: TextSize) -> Vec<Item> {
        let found = self.with_class_at(offset, |cx, class| {
            cx.header(class).supertypes().filter_map(|ty| self.item(cx, Symbol::Class(ty.class_id()?))).collect()
        });
        found.unwrap_or_default()
    }

    /// The direct subtypes in the workspace.
    pub fn subtypes(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Item>, Cancelled> {
        let Some(search) = self.with_class_at(offset, class_search).flatten() else { return Ok(Vec::new()) };
        let found =
            self.view.direct_subtypes(&search, cancellation, |file, cx, class| file.item(cx, Symbol::Class(class)))?;
        Ok(found.into_iter().filter_map(|(_, item)| item).collect())
    }

    /// All the subtypes of the class at an offset, or all the methods that override the one there.
    pub fn implementations(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Location>, Cancelled> {
        let start = self.with_name_at(offset, |inspection, name| {
            let (cx, Referent::Symbol(symbol @ (Symbol::Class(_) | Symbol::Method(_)))) =
                (inspection.cx, name.referent)
            else {
                return None;
            };
            let method = if let Symbol::Method(id) = symbol {
                Some(cx.method(id)).filter(|it| !it.is_constructor())
            } else {
                None
            };
            Some((class_search(cx, symbol.class())?, method.and_then(|it| Some((it.name, Entity::of_method(cx, it)?)))))
        });
        let Some((search, method)) = start.flatten() else { return Ok(Vec::new()) };
        let found = self.view.all_subtypes(search, cancellation, |file, cx, class| {
            let symbol = match &method {
                None => Symbol::Class(class),
                Some((name, entity)) => {
                    let overrides = |it: &&_| {
                        cx.overridden_in(class, it)
                            .iter()
                            .any(|above| Entity::of_method(cx, above).as_ref() == Some(entity))
                    };
                    Symbol::Method(cx.methods_named(cx.this_type(class), *name).into_iter().find(overrides)?.id)
                }
            };
            file.item(cx, symbol).map(|item| item.location)
        })?;
        let mut locations = Vec::new();
        for location in found.into_iter().flatten() {
            if !locations.contains(&location) {
                locations.push(location);
            }
        }
        Ok(locations)
    }

    pub(super) fn item(self, cx: &Context<'_>, symbol: Symbol) -> Option<Item> {
        let class = cx.class(symbol.class());
        let (kind, container) = match symbol {
            Symbol::Method(id) if cx.method(id).is_constructor() => {
                (SymbolKind::Constructor, qualified_name(cx, id.class))
            }
            Symbol::Method(id) => (SymbolKind::Method, qualified_name(cx, id.class)),
            Symbol::Field(id) if cx.field(id).flags.contains(Flags::ENUM) => {
                (SymbolKind::EnumConstant, qualified_name(cx, id.class))
            }
            Symbol::Field(id) => (SymbolKind::Field, qualified_name(cx, id.class)),
            _ => (SymbolKind::of_class(class.kind), class.package.replace('/', ".")),
        };
        Some(Item { name: symbol.show(cx), kind, container, location: self.snapshot.locate(cx, symbol).ok()?? })
    }

    /// On a member's name, that is the class that declares it.
    fn with_class_at<T>(self, offset: TextSize, answer: impl FnOnce(&Context<'_>, ClassId) -> T) -> Option<T> {
        self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(symbol) => Some(answer(inspection.cx, symbol.class())),
            Referent::Local(_) => None,
        })?
    }
}

impl View {
    /// What `visit` says of each class that extends or implements the searched one, at any depth.
    pub(crate) fn all_subtypes<T: Send>(
        &self,
        search: Search,
        cancellation: &Cancellation,
        visit: impl Fn(File<'_>, &Context<'_>, ClassId) -> T + Sync,
    ) -> Result<Vec<T>, Cancelled> {
        let (mut seen, mut next, mut found) = (search.entities.clone(), vec![search], Vec::new());
        while let Some(search) = next.pop() {
            for (subtype, answer) in self.direct_subtypes(&search, cancellation, &visit)? {
                if !subtype.entities.iter().any(|it| seen.contains(it)) {
                    seen.extend_from_slice(&subtype.entities);
                    next.extend(Some(subtype).filter(|it| !it.word.is_empty()));
                    found.push(answer);
                }
            }
        }
        Ok(found)
    }

    /// A direct subtype has to spell its supertype's name.
    fn direct_subtypes<T: Send>(
        &self,
        search: &Search,
        cancellation: &Cancellation,
        visit: impl Fn(File<'_>, &Context<'_>, ClassId) -> T + Sync,
    ) -> Result<Vec<(Search, T)>, Cancelled> {
        self.scan(search, cancellation, |file, inspection: &Inspection<'_>| {
            let cx = inspection.cx;
            let is_searched = |class: ClassId| {
                Entity::of_symbol(cx, Symbol::Class(class)).is_some_and(|it| search.entities.contains(&it))
            };
            let is_subtype =
                |class: &ClassId| cx.header(*class).supertypes().filter_map(|ty| ty.class_id()).any(is_searched);
            inspection
                .classes()
                .into_iter()
                .filter(is_subtype)
                .filter_map(|class| Some((class_search(cx, class)?, visit(file, cx, class))))
                .collect()
        })
    }
}

pub(crate) fn class_search(cx: &Context<'_>, class: ClassId) -> Option<Search> {
    let entity = Entity::of_symbol(cx, Symbol::Class(class))?;
    let file = if let Entity::Local(file, ..) = &entity { Some(file.clone()) } else { None };
    let mut search = Search::for_word(cx.class(class).name, file);
    search.entities.push(entity);
    Some(search)
}

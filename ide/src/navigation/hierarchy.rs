//! Supertypes, subtypes and implementations.

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::Referent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::TextSize;
use rustc_hash::FxHashSet;

use super::Search;
use crate::entity::Entity;
use crate::imports::qualified_name;
use crate::navigation::Locate;
use crate::{Cancellation, Cancelled, File, Location, SymbolKind};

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
        let found = self.view.all_subtypes(&search, cancellation, |file, cx, class| {
            let is_direct = cx.header(class).supertypes().any(|ty| search.is_for_type(cx, ty));
            is_direct.then(|| file.item(cx, Symbol::Class(class))).flatten()
        })?;
        Ok(found.into_iter().flatten().collect())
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
        let found = self.view.all_subtypes(&search, cancellation, |file, cx, class| {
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
        let mut seen = FxHashSet::default();
        Ok(found.into_iter().flatten().filter(|it| seen.insert((it.file.clone(), it.range))).collect())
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

pub(crate) fn class_search(cx: &Context<'_>, class: ClassId) -> Option<Search> {
    let entity = Entity::of_symbol(cx, Symbol::Class(class))?;
    let file = if let Entity::Local(file, ..) = &entity { Some(file.clone()) } else { None };
    let mut search = Search::for_word(cx.class(class).name, file);
    search.entities.push(entity);
    Some(search)
}

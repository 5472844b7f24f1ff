//! Supertypes, subtypes and implementations.

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::Referent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::TextSize;
use rustc_hash::FxHashSet;

use super::libraries::parameters;
use super::{Search, Target};
use crate::entity::Entity;
use crate::imports::qualified_name;
use crate::{Cancellation, Cancelled, File, SymbolKind};

/// A class or a method in a hierarchy. To go further from it, ask at its target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: String,
    pub kind: SymbolKind,
    /// The package, or the class, that declares it.
    pub container: String,
    pub target: Target,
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

    /// The direct subtypes: those in the workspace, and then those in its libraries.
    pub fn subtypes(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Item>, Cancelled> {
        let Some(search) = self.with_class_at(offset, class_search).flatten() else { return Ok(Vec::new()) };
        let found = self.view.all_subtypes(&search, cancellation, |file, cx, class| {
            let is_direct = cx.header(class).supertypes().any(|ty| search.is_for_type(cx, ty));
            is_direct.then(|| file.item(cx, Symbol::Class(class))).flatten()
        })?;
        let mut found: Vec<Item> = found.into_iter().flatten().collect();
        for class in search.classes().into_iter().filter_map(ClassId::binary_name) {
            found.extend(self.view.direct_subtypes_in_libraries(&class, cancellation)?);
        }
        Ok(found)
    }

    /// All the subtypes of the class at an offset, or all the methods that override the one there. Those in the
    /// workspace come first, and then those in its libraries.
    pub fn implementations(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Target>, Cancelled> {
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
            let closed = Flags::STATIC | Flags::PRIVATE | Flags::FINAL;
            let is_closed = cx.class(symbol.class()).flags.contains(Flags::FINAL)
                || method.is_some_and(|it| it.flags.intersects(closed));
            let method = method.and_then(|it| Some((it.name, Entity::of_method(cx, it)?, parameters(cx, it))));
            class_search(cx, symbol.class()).filter(|_| !is_closed).map(|search| (search, method))
        });
        let Some((search, method)) = start.flatten() else { return Ok(Vec::new()) };
        let found = self.view.all_subtypes(&search, cancellation, |file, cx, class| {
            let symbol = match &method {
                None => Symbol::Class(class),
                Some((name, entity, _)) => {
                    let overrides = |it: &&_| {
                        cx.overridden_in(class, it)
                            .iter()
                            .any(|above| Entity::of_method(cx, above).as_ref() == Some(entity))
                    };
                    Symbol::Method(cx.methods_named(cx.this_type(class), *name).into_iter().find(overrides)?.id)
                }
            };
            Target::of(file.snapshot, cx, symbol)
        })?;
        let mut seen = FxHashSet::default();
        let mut found: Vec<Target> = found.into_iter().flatten().collect();
        for class in search.classes().into_iter().filter_map(ClassId::binary_name) {
            let method = method.as_ref().map(|(name, _, parameters)| (name.as_str(), parameters.as_str()));
            found.extend(
                self.view.implementations_in_libraries(&class, method, cancellation)?.into_iter().map(Target::Library),
            );
        }
        // Several classes may inherit one implementation, also from a library.
        let mut classes = FxHashSet::default();
        found.retain(|target| match target {
            Target::Source(location) => seen.insert((location.file.clone(), location.range)),
            Target::Library(place) => classes.insert((place.library.clone(), place.class.clone())),
        });
        found.sort_by_key(|target| matches!(target, Target::Library(_)));
        Ok(found)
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
        Some(Item { name: symbol.show(cx), kind, container, target: Target::of(self.snapshot, cx, symbol)? })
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

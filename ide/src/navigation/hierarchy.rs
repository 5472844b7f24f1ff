//! Supertypes, subtypes and implementations.

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::Referent;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_syntax::TextSize;

use super::implementations::Implementations;
use super::{Search, Target};
use crate::entity::Entity;
use crate::imports::qualified_name;
use crate::{Cancellation, Cancelled, File, Snapshot, SymbolKind};

/// A class or a method in a hierarchy. To go further from it, ask at its target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub name: String,
    pub kind: SymbolKind,
    /// The package, or the class, that declares it.
    pub container: String,
    pub target: Target,
}

impl Item {
    pub(super) fn of(snapshot: &Snapshot, cx: &Context<'_>, symbol: Symbol) -> Option<Self> {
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
        Some(Self { name: symbol.show(cx), kind, container, target: Target::of(snapshot, cx, symbol)? })
    }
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
        let search = self.with_name_at(offset, |inspection, name| match name.referent {
            Referent::Symbol(symbol) => Implementations::of(inspection.cx, symbol, symbol.class()),
            Referent::Local(_) => None,
        });
        search.flatten().map_or(Ok(Vec::new()), |it| it.find(self.view, true, cancellation))
    }

    pub(super) fn item(self, cx: &Context<'_>, symbol: Symbol) -> Option<Item> {
        Item::of(self.snapshot, cx, symbol)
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

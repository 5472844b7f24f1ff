//! Finding the occurrences of an entity. Only the parts of the files that spell its name are checked.

use std::path::PathBuf;

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Extent, Inspection, Occurrence, Referent, Role};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use bromo_driver::Candidates;
use bromo_syntax::TextSize;
use rayon::prelude::*;

use super::usages::Usages;
use crate::code::offsets_of;
use crate::entity::{Entity, name_of, name_of_symbol};
use crate::{Cancellation, Cancelled, File, Location, View};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub location: Location,
    pub role: Role,
}

/// Where some entities of one name can occur.
#[derive(Clone)]
pub(crate) struct Search {
    pub(crate) word: Name,
    pub(crate) entities: Vec<Entity>,
    /// The only file that can name them, if there is one.
    pub(crate) file: Option<PathBuf>,
    /// A constructor is also named by `this`, `super` and `new`, though only in a file that spells its class.
    is_constructor: bool,
}

impl Search {
    pub(crate) fn of(inspection: &Inspection<'_>, referent: Referent) -> Option<Self> {
        if let Referent::Symbol(symbol) = referent {
            return Self::of_symbol(inspection.cx, symbol);
        }
        let file = inspection.cx.program.file(inspection.file).path().to_owned();
        let entities = vec![Entity::of(inspection, referent)?];
        Some(Self { entities, ..Self::for_word(name_of(inspection, referent), Some(file)) })
    }

    pub(crate) fn of_symbol(cx: &Context<'_>, symbol: Symbol) -> Option<Self> {
        let entity = Entity::of_symbol(cx, symbol)?;
        let private_to = |flags: Flags| {
            let file = cx.class(symbol.class()).file().filter(|_| flags.contains(Flags::PRIVATE));
            file.map(|file| cx.program.file(file).path().to_owned())
        };
        let file = match (&entity, symbol) {
            (Entity::Local(file, ..), _) => Some(file.clone()),
            (_, Symbol::Field(id)) => private_to(cx.field(id).flags),
            (_, Symbol::Method(id)) => private_to(cx.method(id).flags),
            _ => None,
        };
        let is_constructor = matches!(symbol, Symbol::Method(id) if cx.method(id).is_constructor());
        Some(Self { word: name_of_symbol(cx, symbol), entities: vec![entity], file, is_constructor })
    }

    /// For the parts of the workspace that spell a word.
    pub(crate) fn for_word(word: Name, file: Option<PathBuf>) -> Self {
        Self { word, entities: Vec::new(), file, is_constructor: false }
    }

    /// The classes that are searched for or declare what is. Empty if that is not known.
    pub(crate) fn classes(&self) -> Vec<ClassId> {
        // A file that declares a class within a body has also looked at that class's supertypes.
        self.entities.iter().filter_map(Entity::class).collect()
    }

    /// The occurrences of the entities in one part.
    pub(crate) fn within(&self, inspection: &Inspection<'_>) -> Vec<Occurrence> {
        let mut found = inspection.occurrences();
        found.retain(|it| {
            name_of(inspection, it.referent) == self.word
                && Entity::of(inspection, it.referent).is_some_and(|it| self.entities.contains(&it))
        });
        found
    }
}

impl View {
    /// Gathers what `visit` finds in each part that the search leads to, in order of file.
    pub(crate) fn scan<T: Send>(
        &self,
        search: &Search,
        cancellation: &Cancellation,
        visit: impl Fn(File<'_>, &Inspection<'_>) -> Vec<T> + Sync,
    ) -> Result<Vec<T>, Cancelled> {
        let files = match &search.file {
            Some(file) => Vec::from_iter(self.file(file)),
            None => self.files_among(&Candidates { name: &search.word, classes: &search.classes() }),
        };
        let in_file = |&file: &File<'_>| {
            let mut found = Vec::new();
            let offsets = offsets_of(&search.word, file.text());
            if !offsets.is_empty() {
                let extent = if search.is_constructor { Extent::Whole } else { Extent::Touching(&offsets) };
                file.inspect(extent, cancellation, |inspection| found.append(&mut visit(file, inspection)))?;
            }
            Ok(found)
        };
        Ok(files.par_iter().map(in_file).collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    pub(super) fn references(
        &self,
        all: Vec<Usages>,
        cancellation: &Cancellation,
    ) -> Result<Vec<Reference>, Cancelled> {
        let mut found = Vec::new();
        for usages in all {
            found.extend(self.scan(&usages.search, cancellation, |file, part| file.located(usages.within(part)))?);
            let strings = self.strings_naming(&usages.search, cancellation)?.into_iter().filter(|it| it.is_reference());
            found.extend(strings.map(|it| Reference { location: it.location, role: Role::Read }));
        }
        Ok(in_order(found))
    }

    pub(crate) fn occurrences(
        &self,
        search: &Search,
        cancellation: &Cancellation,
    ) -> Result<Vec<Reference>, Cancelled> {
        let found = self.scan(search, cancellation, |file, inspection| file.located(search.within(inspection)))?;
        Ok(in_order(found))
    }
}

impl File<'_> {
    /// Every use in the workspace of what the name at an offset means, and its declaration. A method is also used by the
    /// calls that may run it through one that it overrides, and a field through its generated accessors.
    pub fn references(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Reference>, Cancelled> {
        self.view.references(self.usages_at(offset), cancellation)
    }

    /// The occurrences in this file of the name at an offset.
    pub fn highlights(self, offset: TextSize, cancellation: &Cancellation) -> Result<Vec<Reference>, Cancelled> {
        let here = self.search_at(offset).map(|search| Search { file: Some(self.path().to_owned()), ..search });
        here.map_or(Ok(Vec::new()), |search| self.view.occurrences(&search, cancellation))
    }

    fn search_at(self, offset: TextSize) -> Option<Search> {
        self.with_name_at(offset, |inspection, name| Search::of(inspection, name.referent))?
    }

    fn located(self, occurrences: Vec<Occurrence>) -> Vec<Reference> {
        occurrences.into_iter().map(|it| Reference { location: self.location(it.span), role: it.role }).collect()
    }
}

/// By file and position, and each once.
fn in_order(mut found: Vec<Reference>) -> Vec<Reference> {
    found.sort_by(|a, b| {
        (&a.location.file, a.location.range.start()).cmp(&(&b.location.file, b.location.range.start()))
    });
    found.dedup_by(|a, b| (&a.location.file, a.location.range) == (&b.location.file, b.location.range));
    found
}

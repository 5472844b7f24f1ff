//! What has to be renamed together: methods that override each other, and the parts of a record component.

use bromo_analysis::Context;
use bromo_analysis::body::Member;
use bromo_analysis::flags::Flags;
use bromo_analysis::inspect::{Inspection, Referent};
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{Method, Symbol};
use bromo_analysis::types::ClassId;

use super::{Refusal, refuse};
use crate::entity::Entity;
use crate::navigation::{Search, class_search};
use crate::{Cancellation, View};

/// What one class has under the name.
pub(crate) struct Seed {
    search: Search,
    /// The classes that declare those methods, whose subtypes may link them to more.
    owners: Vec<Search>,
    /// A record, whose canonical constructor has a parameter of the name.
    record: Option<Search>,
    /// A method of the family that cannot be renamed.
    fixed: Option<String>,
}

impl Seed {
    pub(crate) fn of(inspection: &Inspection<'_>, referent: Referent) -> Option<Self> {
        let cx = inspection.cx;
        let search = Search::of(inspection, referent)?;
        let mut seed = Self { search, owners: Vec::new(), record: None, fixed: None };
        match referent {
            Referent::Symbol(Symbol::Method(id)) => seed.add_methods(cx, id.class, cx.method(id)),
            Referent::Symbol(Symbol::Field(id)) if cx.field(id).flags.contains(Flags::IMPLICIT) => {
                seed.add_accessor(cx, id.class)
            }
            Referent::Local(local) => canonical_parameters(inspection, seed.search.word)
                .into_iter()
                .filter(|(_, it)| *it == Referent::Local(local))
                .for_each(|(record, _)| seed.add_accessor(cx, record)),
            Referent::Symbol(_) => {}
        }
        Some(seed)
    }

    fn add_accessor(&mut self, cx: &Context<'_>, record: ClassId) {
        cx.declared_methods(record, self.search.word)
            .filter(|it| it.ty.params.is_empty())
            .for_each(|it| self.add_methods(cx, record, it));
    }

    /// Adds a member of `class`, and all that it overrides there.
    fn add_methods(&mut self, cx: &Context<'_>, class: ClassId, method: &Method) {
        for method in cx.overridden_in(class, method).into_iter().chain([method]) {
            let (owner, members) = (method.id.class, cx.members(method.id.class));
            let component = members
                .field_named(method.name)
                .filter(|it| it.flags.contains(Flags::IMPLICIT) && method.ty.params.is_empty());
            if cx.class(owner).file().is_none() || method.flags.contains(Flags::IMPLICIT) && component.is_none() {
                self.fixed = Some(format!("it would no longer be `{}` of `{}`", method.name, cx.class(owner).name));
            }
            if method.flags.contains(Flags::GENERATED) {
                self.fixed = Some(format!("Lombok generates `{}` in `{}`", method.name, cx.class(owner).name));
            }
            self.search.entities.extend(Entity::of_method(cx, method));
            if let Some(component) = component {
                self.search.entities.extend(Entity::of_symbol(cx, Symbol::Field(component.id)));
                (self.record, self.search.file) = (class_search(cx, owner), None);
            }
            if !method.flags.intersects(Flags::STATIC | Flags::PRIVATE) {
                self.owners.extend(class_search(cx, owner));
                self.search.file = None;
            }
        }
    }
}

/// The search for everything that must change with the seed.
pub(crate) fn gather(view: &View, seed: Seed, cancellation: &Cancellation) -> Result<Search, Refusal> {
    let (mut search, mut searched) = (Search::for_word(seed.search.word, seed.search.file.clone()), Vec::new());
    let mut next = vec![seed];
    while let Some(seed) = next.pop() {
        seed.fixed.map_or(Ok(()), refuse)?;
        let added: Vec<Entity> = seed.search.entities.into_iter().filter(|it| !search.entities.contains(it)).collect();
        search.entities.extend(added);
        if let Some(record) = seed.record {
            let parameters = view.scan(&record, cancellation, |_, inspection| {
                let own = |class| {
                    Entity::of_symbol(inspection.cx, Symbol::Class(class))
                        .is_some_and(|it| record.entities.contains(&it))
                };
                canonical_parameters(inspection, search.word)
                    .into_iter()
                    .filter(|(class, _)| own(*class))
                    .filter_map(|(_, it)| Entity::of(inspection, it))
                    .collect()
            })?;
            search.entities.extend(parameters);
        }
        for owner in seed.owners {
            if !searched.contains(&owner.entities) {
                searched.push(owner.entities.clone());
                next.extend(
                    view.all_subtypes(&owner, cancellation, |_, cx, class| linked_in(cx, class, &search))?
                        .into_iter()
                        .flatten(),
                );
            }
        }
    }
    Ok(search)
}

/// The methods of a class that override, or are overridden by, one of the family.
fn linked_in(cx: &Context<'_>, class: ClassId, family: &Search) -> Option<Seed> {
    let mut seed = Seed { search: Search::for_word(family.word, None), owners: Vec::new(), record: None, fixed: None };
    let is_known = |method: &Method| Entity::of_method(cx, method).is_some_and(|it| family.entities.contains(&it));
    for method in cx.methods_named(cx.this_type(class), family.word) {
        let overridden = cx.overridden_in(class, method);
        if overridden.iter().chain([&method]).any(|it| is_known(it))
            && !overridden.iter().chain([&method]).all(|it| is_known(it))
        {
            seed.add_methods(cx, class, method);
        }
    }
    Some(seed).filter(|it| !it.search.entities.is_empty())
}

/// Those of this name in the canonical constructors of a body, each with its record.
fn canonical_parameters(inspection: &Inspection<'_>, name: Name) -> Vec<(ClassId, Referent)> {
    let (cx, Some(body), mut found) = (inspection.cx, inspection.body(), Vec::new()) else { return Vec::new() };
    body.for_each_class(&mut |code| {
        for member in &code.members {
            if let Member::Method { method, params, .. } = member
                && cx.is_canonical_constructor(cx.method(*method))
            {
                found.extend(
                    params
                        .iter()
                        .filter(|&&it| body[it].name.name == name)
                        .map(|&it| (code.class, Referent::Local(it))),
                );
            }
        }
    });
    found
}

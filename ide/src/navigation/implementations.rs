//! The subtypes of a class, or the methods that override one, in the workspace and in its libraries.

use bromo_analysis::Context;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Symbol;
use bromo_analysis::types::ClassId;
use rustc_hash::FxHashSet;

use super::libraries::parameters;
use super::{Search, Target, class_search};
use crate::entity::Entity;
use crate::{Cancellation, Cancelled, View};

pub(super) struct Implementations {
    /// For the class whose subtypes count.
    search: Search,
    /// With the parameters of its descriptor.
    method: Option<(Name, Entity, String)>,
}

impl Implementations {
    /// `class` is the symbol, or has it as a member. Absent if there can be none.
    pub(super) fn of(cx: &Context<'_>, symbol: Symbol, class: ClassId) -> Option<Self> {
        let method = match symbol {
            Symbol::Method(id) => Some(cx.method(id)).filter(|it| !it.is_constructor()),
            Symbol::Class(_) => None,
            Symbol::Field(_) | Symbol::TypeVariable(_) => return None,
        };
        let closed = Flags::STATIC | Flags::PRIVATE | Flags::FINAL;
        if cx.class(class).flags.contains(Flags::FINAL) || method.is_some_and(|it| it.flags.intersects(closed)) {
            return None;
        }
        let method = method.and_then(|it| Some((it.name, Entity::of_method(cx, it)?, parameters(cx, it))));
        Some(Self { search: class_search(cx, class)?, method })
    }

    /// Those of the workspace's classes come first. Such a class may inherit its method from a library.
    pub(super) fn find(
        &self,
        view: &View,
        in_libraries: bool,
        cancellation: &Cancellation,
    ) -> Result<Vec<Target>, Cancelled> {
        let Self { search, method } = self;
        let found = view.all_subtypes(search, cancellation, |file, cx, class| {
            let symbol = match method {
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
        let searched_in_libraries = if in_libraries { search.classes() } else { Vec::new() };
        for class in searched_in_libraries.into_iter().filter_map(ClassId::binary_name) {
            let method = method.as_ref().map(|(name, _, parameters)| (name.as_str(), parameters.as_str()));
            found.extend(
                view.implementations_in_libraries(&class, method, cancellation)?.into_iter().map(Target::Library),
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
}

//! How the APIs of some classes differ between two versions.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::api::Namesakes;
use super::{Api, Word};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct ApiChanges {
    pub(super) classes: FxHashMap<Word, ClassChange>,
    /// The simple names of the classes and packages that have come, gone or changed their modifiers.
    pub(super) names: FxHashSet<Word>,
    pub(super) affects_everything: bool,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(super) struct ClassChange {
    /// Also set for a class that has come or gone.
    pub(super) is_in_header: bool,
    /// From the earliest change to the latest.
    pub(super) members: Vec<MemberChange>,
    /// The names by which a file may spell the class or those around it.
    simple_names: Vec<Word>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(super) struct MemberChange {
    pub(super) name: Word,
    pub(super) is_method_now: bool,
    /// Whether a subclass that never names the member may still have an error or need a bridge because of it.
    pub(super) concerns_subclasses: bool,
}

impl ApiChanges {
    /// For a change whose reach is not known, such as one to a module's declaration.
    pub fn everything() -> Self {
        Self { affects_everything: true, ..Self::default() }
    }

    pub fn between<'a>(old: impl IntoIterator<Item = &'a Api>, new: impl IntoIterator<Item = &'a Api>) -> Self {
        let mut changes = Self::default();
        let mut old: FxHashMap<&str, &Api> = old.into_iter().map(|api| (&*api.name, api)).collect();
        for new in new {
            match old.remove(&*new.name) {
                Some(old) if old == new => {}
                Some(old) if old.modifiers == new.modifiers => changes.compare(old, new),
                _ => changes.add_class(new),
            }
        }
        old.into_values().for_each(|gone| changes.add_class(gone));
        changes
    }

    pub fn is_empty(&self) -> bool {
        self.classes.is_empty() && self.names.is_empty() && !self.affects_everything
    }

    pub fn affects_everything(&self) -> bool {
        self.affects_everything
    }

    /// Takes in changes that came after these, or beside them.
    pub fn extend(&mut self, later: &Self) {
        self.affects_everything |= later.affects_everything;
        self.names.extend(&later.names);
        for (&class, later) in &later.classes {
            let change = self.classes.entry(class).or_default();
            change.is_in_header |= later.is_in_header;
            change.members.extend(&later.members);
            change.simple_names.clone_from(&later.simple_names);
        }
    }

    /// A class has come or gone, or may have changed in any way.
    pub fn add_class(&mut self, class: &Api) {
        self.names.extend(simple_names(&class.name));
        self.change_to(class).is_in_header = true;
    }

    /// A package has come or gone, or has a first or a last subpackage. Its name is in internal form.
    pub fn add_package(&mut self, package: &str) {
        self.names.insert(Word::new(unqualified(package)));
    }

    /// The simple names of all that has changed, for files whose reads are not known.
    pub fn simple_names(&self) -> impl Iterator<Item = Word> {
        self.names.iter().chain(self.classes.values().flat_map(|class| &class.simple_names)).copied()
    }

    fn compare(&mut self, old: &Api, new: &Api) {
        let by_name = |api: &Api| api.members.iter().map(|it| (it.name, *it)).collect::<FxHashMap<_, _>>();
        let (before, after) = (by_name(old), by_name(new));
        let change = self.change_to(new);
        // The order of the members is that of the bridges in a subclass, and of the constants of an enum.
        let kept_of_old = old.members.iter().map(|it| it.name).filter(|name| after.contains_key(name));
        let kept_of_new = new.members.iter().map(|it| it.name).filter(|name| before.contains_key(name));
        change.is_in_header |= old.header != new.header || !kept_of_old.eq(kept_of_new);
        let gone = old.members.iter().filter(|it| !after.contains_key(&it.name));
        for name in new.members.iter().chain(gone).map(|it| it.name) {
            let (was, is) = (before.get(&name), after.get(&name));
            // A public subclass of a class that is not public has a bridge for each public method.
            let concerns =
                |it: &Namesakes| it.has_abstract_method || it.methods > 1 || it.has_public_method && !new.is_public;
            if was != is {
                change.members.push(MemberChange {
                    name,
                    is_method_now: is.is_some_and(|it| it.methods > 0),
                    concerns_subclasses: was.is_some_and(concerns) || is.is_some_and(concerns),
                });
            }
        }
    }

    fn change_to(&mut self, class: &Api) -> &mut ClassChange {
        let change = self.classes.entry(Word::new(&class.name)).or_default();
        let unqualified = unqualified(&class.name);
        let outer = unqualified.match_indices('$').map(|(end, _)| Word::new(&unqualified[..end]));
        change.simple_names = simple_names(&class.name).chain(outer).collect();
        change
    }
}

/// A dollar sign may begin a member's name, or be part of a name.
fn simple_names(binary_name: &str) -> impl Iterator<Item = Word> {
    let name = unqualified(binary_name);
    name.match_indices('$').map(move |(dollar, _)| &name[dollar + 1..]).chain([name]).map(Word::new)
}

fn unqualified(binary_name: &str) -> &str {
    binary_name.rsplit_once('/').map_or(binary_name, |(_, name)| name)
}

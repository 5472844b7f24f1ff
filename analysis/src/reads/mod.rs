//! What one file depends on, so that a change elsewhere has only the files checked again that it can affect.
//!
//! While a file is checked or compiled, a [`Recorder`] notes its [`Reads`]. The [`Api`] of a class is all that other files
//! can learn of it, and two versions give [`ApiChanges`]. [`Reads::impact_of`] holds the one against the other.
//!
//! What a class's header, members, constants and annotations were worked out from is not recorded for the files that use
//! them. The class's own file has read that. When it is affected, its API is compared again, and so a change spreads.

mod api;
mod changes;
mod recorder;
mod words;

use std::sync::Arc;

pub use api::Api;
pub use changes::ApiChanges;
use changes::MemberChange;
pub use recorder::{ClassesUsed, Recorder};
use serde::{Deserialize, Serialize};
pub use words::Word;
use words::Words;

use crate::types::ClassId;

/// Clones share their content.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Reads {
    /// Every class that anything was asked about, whether or not it exists.
    classes: Words,
    /// Those of which every member counts, as the constants of an enum do in a switch.
    whole_classes: Words,
    /// The names of the members that were looked for in any of the classes, whether or not they were found.
    members: Words,
    /// The supertypes of the file's classes, and those classes themselves.
    ancestors: Words,
    /// The name and the class of each of their methods that shares its name with no other. In order.
    lone_methods: Arc<[(Word, Word)]>,
    /// A new class or package can change what any of these means.
    identifiers: Words,
    /// The words of the doc comments.
    documented: Words,
    /// An error can come or go with any change, and so can the suggestion in its message.
    depends_on_everything: bool,
}

/// What changes mean for a file that has been checked.
pub enum Impact {
    None,
    /// The result stands, but its classes now inherit other methods. These reads replace the file's.
    Inherited(Reads),
    Outdated,
}

impl Reads {
    pub fn impact_of(&self, changes: &ApiChanges) -> Impact {
        if changes.is_empty() {
            return Impact::None;
        }
        let is_named = |word: &Word| changes.names.contains(word);
        if self.depends_on_everything
            || changes.affects_everything
            || !changes.names.is_empty() && self.identifiers.iter().chain(self.documented.iter()).any(is_named)
        {
            return Impact::Outdated;
        }
        let mut lone_methods = None;
        for (&class, change) in self.classes.iter().filter_map(|class| changes.classes.get_key_value(class)) {
            if change.is_in_header || self.whole_classes.contains(class) {
                return Impact::Outdated;
            }
            let is_ancestor = self.ancestors.contains(class);
            for member in &change.members {
                if self.members.contains(member.name)
                    || is_ancestor
                        && !inherit(lone_methods.get_or_insert_with(|| self.lone_methods.to_vec()), class, member)
                {
                    return Impact::Outdated;
                }
            }
        }
        match lone_methods {
            Some(methods) if *methods != *self.lone_methods => {
                Impact::Inherited(Self { lone_methods: methods.into(), ..self.clone() })
            }
            _ => Impact::None,
        }
    }

    pub fn depends_on_everything(&self) -> bool {
        self.depends_on_everything
    }

    /// Whether the file may declare a subtype of one of the classes, anywhere.
    pub fn may_inherit_from(&self, classes: &[Word]) -> bool {
        self.depends_on_everything || classes.iter().any(|&class| self.ancestors.contains(class))
    }

    /// Whether the file spells the name, in code or in a doc comment.
    pub fn spells(&self, name: Word) -> bool {
        self.identifiers.contains(name) || self.documented.contains(name)
    }

    /// Whether the file may refer by this name to one of the classes, or to a member that one of them declares.
    pub fn may_refer_to(&self, name: Word, classes: &[Word]) -> bool {
        self.documented.contains(name)
            || self.identifiers.contains(name)
                && (self.depends_on_everything || classes.iter().any(|&class| self.classes.contains(class)))
    }
}

impl Word {
    /// All classes within bodies have one word, since no other file can see them.
    pub fn of_class(class: ClassId) -> Self {
        Self::new(class.binary_name().map_or("", |name| name.as_str()))
    }
}

/// Takes a change to a supertype's member into the list. Returns `false` if the subclass has to be checked again.
fn inherit(lone_methods: &mut Vec<(Word, Word)>, class: Word, member: &MemberChange) -> bool {
    let start = lone_methods.partition_point(|&(name, _)| name < member.name);
    let end = lone_methods.partition_point(|&(name, _)| name <= member.name);
    if member.concerns_subclasses || lone_methods[start..end].iter().any(|&(_, owner)| owner != class) {
        return false;
    }
    lone_methods.splice(start..end, member.is_method_now.then_some((member.name, class)));
    true
}

//! From a name to where it is declared, used, overridden and called.

mod by_name;
mod calls;
mod declaration;
mod definition;
mod dispatch;
mod hierarchy;
mod implementations;
pub(crate) mod libraries;
mod library_source;
mod references;
mod stub;
mod subtypes;
mod test_pairs;
mod usages;

pub use by_name::LookUpError;
pub use calls::Call;
pub use declaration::Declaration;
pub(crate) use definition::Locate;
pub(crate) use definition::type_at;
pub use hierarchy::Item;
pub(crate) use hierarchy::class_search;
pub use libraries::{LibraryPlace, Target};
pub(crate) use library_source::original_declaration;
pub use references::Reference;
pub(crate) use references::Search;
pub use test_pairs::Counterparts;

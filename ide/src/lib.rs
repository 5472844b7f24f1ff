//! What an editor or a command asks of a Java project, as plain data. This crate never knows LSP or JSON.
//!
//! A [`View`] is the workspace at one moment. It answers questions on any thread.

mod actions;
mod call_site;
mod code;
mod completion;
mod draft;
mod edit;
mod entity;
mod file;
mod fixes;
mod folder_package;
mod imports;
mod named_in_strings;
mod navigation;
mod new_file;
mod pasting;
mod reading;
mod rename;
mod search;
mod signature;
mod skeleton;
mod static_sources;
mod symbols;
mod testing;
mod view;

pub use actions::{Action, ActionKind, Answer, Change, Form, Pending, Question, Stop};
pub use bromo_analysis::inspect::Role;
pub use bromo_analysis::{Cancellation, Cancelled};
pub use bromo_driver::{Diagnostic, Location};
use bromo_driver::{Environment, Severity, Snapshot, Source};
pub use bromo_syntax::edit::TextEdit;
pub use completion::{Completion, CompletionKind, Completions};
pub use edit::{Edits, FileEdit};
pub use file::File;
pub use fixes::{FixScope, Fixed};
pub use navigation::{Call, Counterparts, Declaration, Item, LibraryPlace, LookUpError, Reference, Target};
pub use reading::{
    Fold, FoldKind, Handle, Hint, HintKind, Hover, InlineValue, Lens, LensKind, SignatureHelp, Token, TokenKind,
};
pub use rename::Refusal;
pub use search::FoundSymbol;
pub use signature::Signature;
pub use symbols::{Symbol, SymbolKind, class_at, symbols_of};
pub use testing::{Framework, TestClass, TestMethod};
pub use view::View;

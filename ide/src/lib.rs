//! What an editor or a command asks of a Java project, as plain data. This crate never knows LSP or JSON.
//!
//! A [`Workspace`] follows the editor's texts and the disk. It hands out an immutable [`View`], which has a
//! [`Snapshot`] of each source set. Those answer questions on any thread that has a stack of [`STACK_SIZE`] bytes.

mod actions;
mod code;
mod completion;
mod diagnostics;
mod edit;
mod entity;
mod fault;
mod file;
mod fixes;
mod imports;
mod layout;
mod module_options;
mod navigation;
mod reading;
mod rename;
mod search;
mod signature;
mod skeleton;
mod snapshot;
mod source;
mod symbols;
mod testing;
mod unused;
mod workspace;

pub use actions::{Action, ActionKind};
pub use bromo_analysis::inspect::Role;
pub use bromo_analysis::{Cancellation, Cancelled, STACK_SIZE};
pub use completion::{Completion, CompletionKind, Completions};
pub use diagnostics::{Diagnostic, Related, Severity, is_unresolved_name};
pub use edit::{Edits, FileEdit, TextEdit};
pub use fault::{Fault, guarded};
pub use file::File;
pub use navigation::{Call, Item, Reference};
pub use reading::{
    Fold, FoldKind, Handle, Hint, HintKind, Hover, InlineValue, Lens, LensKind, SignatureHelp, Token, TokenKind,
};
pub use rename::Refusal;
pub use search::FoundSymbol;
pub use signature::Signature;
pub use snapshot::{Environment, Snapshot};
pub use source::{Location, Source};
pub use symbols::{Symbol, SymbolKind};
pub use testing::{Framework, TestClass, TestMethod};
pub use workspace::{Change, Settings, View, Workspace};

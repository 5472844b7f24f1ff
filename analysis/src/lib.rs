//! What Java programs mean. This crate never knows build tools, LSP or processes.
//!
//! A [`SourceFile`] is a text with its outline. A [`Library`] is what sources are compiled against. A [`Program`] is an
//! immutable snapshot of both, and [`Program::check_file`] gives javac's diagnostics for one of its files. Any number
//! of threads may check one program at once, each through a [`Context`] of its own.
//!
//! ```text
//! syntax tree -lower-> tree -+-> outline -> symbols -+-> declarations
//!                            |              ^ class files
//!                            +-----------------------+-> check (names, types, infer) -> body -> flow
//! ```

pub mod body;
mod check;
pub mod constant;
mod context;
mod declarations;
pub mod diagnostics;
mod doclint;
mod driver;
pub mod flags;
mod flow;
pub mod frame;
mod infer;
pub mod inspect;
mod intern;
mod lint;
mod lombok;
pub mod lower;
pub mod modules;
pub mod name;
pub mod names;
mod program;
pub mod reads;
pub mod symbols;
pub mod tree;
pub mod types;
mod unused;

pub use context::Context;
use diagnostics::Reporter;
pub use diagnostics::{Diagnostic, FileText, Related, Severity, TextLocation, range_of};
pub use driver::{Cancellation, Cancelled, CheckedFile, ConstantUse, Findings};
pub use flow::{can_complete_normally, thrown_by};
pub use lombok::UNMODELLED;
pub use program::{
    ClassCache, ClassName, DeclaredNames, FileId, FileInput, Library, Location, Program, SetInput, SharedList,
    SourceFile, SourceSets,
};
pub use unused::{Unused, UnusedKind, words_beside_imports};

//! What an editor or a command asks of a Java project, as plain data. This crate never knows LSP or JSON.
//!
//! A [`Snapshot`] is one source set at one moment, and answers questions on any thread that has a stack of
//! [`STACK_SIZE`] bytes.

mod diagnostics;
mod fault;
mod snapshot;
mod source;

pub use bromo_analysis::{Cancellation, Cancelled, STACK_SIZE};
pub use diagnostics::{Diagnostic, Related, Severity};
pub use fault::{Fault, guarded};
pub use snapshot::{Environment, Snapshot};
pub use source::{Location, Source};

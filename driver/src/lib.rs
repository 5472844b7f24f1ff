//! Sources, what depends on what, diagnostics and builds. This crate never knows LSP, DAP or a terminal: it prints
//! nothing, never exits, and does not read the working folder.
//!
//! - A [`Workspace`] follows an editor's texts and the disk. It hands out an immutable [`View`], which has a
//!   [`Snapshot`] of each source set.
//! - A [`Batch`] checks or compiles many files once, as one run of javac would.
//! - A [`Builder`] brings a project's class files up to date and compiles as little as it can, with the native back end
//!   or on a resident javac.
//! - A [`target::TargetBatch`] is a batch for Bazel, which also tells what was used of each jar.
//! - A [`Service`] keeps any other Java library ready in a JVM.
//! - A [`Decompiler`] makes source for a class that has none.
//! - [`MainClass`] finds what can be run.

pub mod batch;
mod build;
mod checking;
mod compilation;
mod decompiler;
mod diagnostics;
mod engine;
mod environment;
mod fault;
mod javac;
mod launcher;
mod library_source;
mod main_class;
mod module_options;
mod name_counts;
mod snapshot;
mod source;
mod source_slot;
mod summary_notes;
pub mod target;
mod threads;
mod workspace;

pub use batch::Batch;
pub use bromo_analysis::{Diagnostic, FileText, Related, TextLocation as Location, range_of};
pub use bromo_project::{DiagnosticKind, Severity};
pub use build::{
    Builder, OnError, OutdatedFile, Progress, Report, awaits_processors, generates_sources,
    need_of_processors_for_javac,
};
pub use checking::is_unresolved_name;
use compilation::{ClassOutput, Compilation};
pub use decompiler::{Decompiled, Decompiler};
pub use diagnostics::{diagnostic_of, is_found_by_checking};
pub use engine::{need_for_javac, need_for_real_lombok, need_to_build_with_javac, unmodelled_use_of_lombok};
pub use environment::{Environment, OpenLibraries};
pub use fault::{Fault, guarded};
pub use javac::{Bundled, Service};
pub use launcher::{Launcher, MainMethod};
pub use main_class::MainClass;
pub use name_counts::{NameCounts, Surroundings};
pub use snapshot::Snapshot;
pub use source::Source;
pub use threads::{cannot_start_thread, thread_pool};
pub use workspace::{
    Affected, Candidates, Change, CheckedFile, Invalidation, Reload, Reloaded, Settings, View, Workspace,
};

use bromo_analysis::{Cancellation, Cancelled};

//! From sources to class files, and from class files to a running program. This crate never knows LSP or DAP.
//!
//! A [`Builder`] brings a project's class files up to date, compiling as little as it can: with the [`native`]
//! back end, or on a resident javac.
//! [`MainClass`] finds what can be run, and [`RunPaths`] says what a JVM needs to run it.

mod build;
mod compilation;
mod diagnostic;
mod engine;
mod javac;
mod main_class;
pub mod native;
mod run_paths;
mod sources;

pub use build::{Builder, Compiled, FrontEnd, Kept, OnError, Progress, Report, awaits_processors};
use compilation::{ClassOutput, Compilation};
pub use diagnostic::{Diagnostic, Excerpt, Severity};
pub use engine::{need_for_javac, need_to_build_with_javac};
pub use javac::Bundled;
pub use main_class::MainClass;
pub use run_paths::RunPaths;

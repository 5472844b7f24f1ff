//! From sources to class files, and from class files to a running program. This crate never knows LSP or DAP.
//!
//! A [`Builder`] brings a project's class files up to date, compiling as little as it can on a resident javac.
//! [`MainClass`] finds what can be run, and [`RunPaths`] says what a JVM needs to run it.

mod build;
mod diagnostic;
mod javac;
mod main_class;
mod run_paths;
mod sources;

pub use build::{Builder, OnError, Progress, Report, awaits_processors};
pub use diagnostic::{Diagnostic, Excerpt, Severity};
pub use main_class::MainClass;
pub use run_paths::RunPaths;

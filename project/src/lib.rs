//! JDKs, javac options, Maven, Gradle, Bazel and plain folders, as one project model. This crate never knows types or LSP.
//!
//! A [`Project`] is a list of [`SourceSet`]s: files that are compiled together, with one [`Jdk`] and one set of
//! [`Options`]. [`Libraries::open`] opens the classes that those name, [`SourceText::read`] reads a file, and
//! [`RunPaths`] says what a JVM needs to run the classes.

pub mod cache;
mod diagnostic;
mod jdk;
mod libraries;
pub mod library_sources;
mod model;
pub mod options;
mod problem;
mod run_paths;
mod source;
mod stamp;
pub mod system;
pub mod trust;

pub use diagnostic::{DiagnosticKind, Severity};
pub use jdk::Jdk;
pub use libraries::{INHERITED_CLASSES, Libraries, LibraryCache, LibraryFile, LibraryModule, Patch, sources_beside};
pub use model::{
    Artifacts, BuilderArguments, Coordinates, CoverageSettings, ExternalProgram, Formatting, FormattingReader, Gap,
    Import, Interrupter, Listing, Lombok, LombokConfig, PatchedModule, Project, RunImport, Selection, SourceRoot,
    SourceSet, StrictDeps, TestFramework, TestMatcher, TestSettings, UnwrittenTests, is_lombok, java_files_under,
    normalize,
};
pub use options::{Level, Options};
pub use problem::{Place, Problem};
pub use run_paths::RunPaths;
pub use source::{
    Encoding, Header, Replacement, SourceText, StoredText, Undecodable, reachable_sources, read_file, replace_file,
    unpack_sources,
};
pub use stamp::Stamp;

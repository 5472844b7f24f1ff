//! The editor's features, on small projects with a real JDK.
#![cfg(test)]

mod actions;
mod broken_files;
mod completion;
mod fixes;
mod fixture;
mod generating;
mod imports;
mod incremental;
mod lombok;
mod navigation;
mod new_code;
mod reading;
mod refactorings;
mod references;
mod rename;
mod rewrites;
mod unused;

//! The editor's features, on small projects with a real JDK.
#![cfg(test)]

mod actions;
mod broken_files;
mod completion;
mod extracting;
mod fixes;
mod fixture;
mod generating;
mod imports;
mod incremental;
mod inlining;
mod libraries;
mod lombok;
mod moving;
mod navigation;
mod new_code;
mod reading;
mod refactorings;
mod references;
mod rename;
mod rewrites;
mod signatures;
mod test_pairs;
mod unused;

//! In a build of several modules, incremental diagnostics and class files equal fresh ones, and little is done again.
#![cfg(test)]

mod building;
mod checking;
mod edits;
mod reactor;

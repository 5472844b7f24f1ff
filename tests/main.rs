//! bromo as its users meet it: the real binary, a real JDK, and folders on disk.

#![cfg(test)]

mod agents;
#[cfg(unix)]
mod bazel;
mod build;
mod build_tools;
mod capabilities;
mod check;
mod code_actions;
mod eclipse;
mod editor;
mod extensions;
mod formatters;
mod formatting;
mod gradle;
mod incomplete;
mod javac;
mod jdks;
mod limits;
mod lsp;
mod maven;
mod navigation;
mod peer;
mod processors;
mod released;
mod run;
mod sandbox;
mod testing;
mod tools;
mod trust;
mod with;

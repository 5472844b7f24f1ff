//! bromo as its users meet it: the real binary, a real JDK, and folders on disk.

#![cfg(test)]

mod build;
mod check;
mod editor;
mod lsp;
mod run;
mod sandbox;

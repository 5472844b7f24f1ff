//! The parser on small texts. `analysis/tests/lowering` runs it on the JDK's sources and on random text.
#![cfg(test)]

mod constructors;
mod doc_comments;
mod editor;
mod errors;
mod lines;
mod recovery;
mod shapes;
mod views;

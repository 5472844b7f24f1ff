//! The parser on small texts. `analysis/tests/lowering` runs it on the JDK's sources and on random text.
#![cfg(test)]

mod doc_comments;
mod errors;
mod recovery;
mod shapes;

//! The command line and the LSP shell. This crate never knows the rules of Java.

fn main() {}

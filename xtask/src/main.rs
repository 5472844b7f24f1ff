//! Code generation, test set-up, benchmarks and packaging.

fn main() {}

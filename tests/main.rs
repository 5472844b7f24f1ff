//! bromo as its users meet it: the real binary, a real JDK, and folders on disk.

#![cfg(test)]

mod build;
mod check;
mod run;
mod sandbox;

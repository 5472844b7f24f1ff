//! The editor's features, on small projects with a real JDK.
#![cfg(test)]

mod completion;
mod fixture;
mod reading;
mod references;
mod rename;

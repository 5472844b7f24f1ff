//! A workspace on real folders and a real JDK.
#![cfg(test)]

mod fixture;
mod incremental;
mod navigation;
mod unused;

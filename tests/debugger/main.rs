//! The debugger, as its users reach it: the real binary, with real JVMs of JDK 17 and 25.

#![cfg(test)]

mod attaching;
mod breakpoints;
mod client;
mod console;
mod decompiled;
mod disassembly;
mod expressions;
mod hot_replace;
mod jdb;
mod launching;
#[path = "../peer.rs"]
mod peer;
mod programs;
mod round_trips;
mod schema;
mod scopes;
mod stepping;
mod variables;

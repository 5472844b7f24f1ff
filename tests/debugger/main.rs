//! The debugger, as its users reach it: the real binary, with real JVMs of JDK 17 and 25, and in `each_jdk` of others.

#![cfg(test)]

mod attaching;
mod breakpoints;
mod client;
mod console;
mod control;
mod decompiled;
mod disassembly;
mod each_jdk;
mod expressions;
mod hot_replace;
mod jdb;
#[path = "../jdks.rs"]
mod jdks;
mod launching;
#[path = "../peer.rs"]
mod peer;
mod programs;
mod readable;
mod round_trips;
mod schema;
mod scopes;
mod statements;
mod stepping;
mod streams;
mod variables;

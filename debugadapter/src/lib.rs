//! A JDWP client, a debugger engine, and two fronts on it: DAP and jdb. This crate never knows LSP.
//!
//! ```text
//! dap, jdb -+-> commands -+-> engine -> jdwp, bytecode
//!           +-------------+
//!           +-> launch, remote
//! ```

mod commands;
mod dap;
mod engine;
pub mod framing;
pub mod jdb;
pub mod jdwp;
pub mod jps;
pub mod launch;
mod remote;

pub use self::dap::serve;
pub use launch::supervise;

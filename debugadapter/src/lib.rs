//! A JDWP client, a debugger engine and its DAP front. This crate never knows LSP.
//!
//! ```text
//! dap -> engine -> jdwp
//!    \-> launch
//! ```

mod dap;
pub mod engine;
pub mod jdwp;
pub mod launch;

pub use self::dap::serve;
pub use launch::supervise;

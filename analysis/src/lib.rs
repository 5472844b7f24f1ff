//! What Java programs mean. This crate never knows build tools, LSP or processes.

pub mod constant;
pub mod flags;
mod intern;
pub mod lower;
pub mod name;
pub mod tree;
pub mod types;

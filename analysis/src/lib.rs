//! What Java programs mean. This crate never knows build tools, LSP or processes.

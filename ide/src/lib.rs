//! Editor features as plain data. This crate never knows LSP or JSON.

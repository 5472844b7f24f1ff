//! A JDWP client, a debugger engine and its DAP front. This crate never knows LSP.

//! Sources to class files. This crate never knows LSP or DAP.

//! From typed trees to class files. This crate never knows files on disk, processes or LSP.

pub mod native;

//! Class files and the archives that hold them. This crate never knows Java source.

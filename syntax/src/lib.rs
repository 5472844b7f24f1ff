//! Java text as a lossless syntax tree. This crate never knows files, names or types.

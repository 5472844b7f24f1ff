//! JDKs, javac options and folders, as one project model. This crate never knows types or LSP.

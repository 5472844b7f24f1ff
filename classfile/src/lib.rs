//! Class files and the archives that hold them. This crate never knows Java source.
//!
//! A [`Container`] finds a [`ClassFile`] by name, wherever it is kept. Nothing is decoded until it is asked for, and
//! no input makes this crate panic. Classes and packages are named in the internal form of JVMS 4.2.1
//! (`java/util/Map$Entry`, `java/util`, and the empty string for the unnamed package); modules are named with dots.

pub mod bytecode;
mod bytes;
mod class;
mod container;
mod error;
pub mod opcode;
pub mod signature;
pub mod write;

pub use class::{
    AccessFlags, Annotation, Attributes, ClassFile, Constant, ConstantPool, ElementValue, EnclosingMethod, InnerClass,
    Member, MemberRef, ModuleDescriptor, ModuleResolution, Operand, PackageGrant, Provides, RecordComponent, Requires,
    Version,
};
pub use container::{Archive, Container, ContainerId, Image, Manifest, ReleaseApi};
pub use error::{Cause, Error, FormatError};

//! What the JVM says of its classes, threads and objects.

use std::ops::Range;

use super::codec::{Decode, Reader};
use super::{ClassId, FieldId, MethodId, Result, ThreadId};

#[derive(Debug, Clone)]
pub struct Version {
    /// Of the protocol, which since Java 9 is that of the JVM.
    pub major: u32,
    /// As in `25.0.3`.
    pub vm_version: String,
    pub vm_name: String,
}

#[derive(Debug, Clone)]
pub struct LoadedClass {
    pub type_tag: u8,
    pub id: ClassId,
    pub signature: String,
    /// Only then can it be asked for its members. An array class never is.
    pub is_prepared: bool,
}

#[derive(Debug, Clone)]
pub struct FieldInfo {
    pub id: FieldId,
    pub name: String,
    pub signature: String,
    /// Empty unless the type involves generics.
    pub generic_signature: String,
    pub modifiers: u32,
}

#[derive(Debug, Clone)]
pub struct MethodInfo {
    pub id: MethodId,
    pub name: String,
    pub signature: String,
    pub generic_signature: String,
    pub modifiers: u32,
}

#[derive(Debug, Clone, Copy)]
pub struct LineEntry {
    pub index: i64,
    pub line: u32,
}

#[derive(Debug, Clone)]
pub struct LocalVariable {
    /// The code indices at which the variable has a value.
    pub live: Range<i64>,
    pub name: String,
    pub signature: String,
    pub generic_signature: String,
    pub slot: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ThreadStatus {
    Ended,
    Running,
    Sleeping,
    Blocked,
    Waiting,
    NotStarted,
}

#[derive(Debug, Clone)]
pub struct Monitor {
    pub owner: Option<ThreadId>,
    pub entry_count: u32,
    pub waiters: Vec<ThreadId>,
}

/// Flags of a class's status.
pub(super) const PREPARED: u32 = 2;
pub(super) const INITIALIZED: u32 = 4;

impl Version {
    /// The feature release, such as 17.
    pub fn release(&self) -> u16 {
        u16::try_from(self.major).unwrap_or(u16::MAX).max(8)
    }
}

impl Decode for Version {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (_description, major, _minor, vm_version, vm_name): (String, _, u32, _, _) = reader.read()?;
        Ok(Self { major, vm_version, vm_name })
    }
}

impl Decode for LoadedClass {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (type_tag, id, signature, status): (_, _, _, u32) = reader.read()?;
        Ok(Self { type_tag, id, signature, is_prepared: status & PREPARED != 0 })
    }
}

impl Decode for FieldInfo {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (id, name, signature, generic_signature, modifiers) = reader.read()?;
        Ok(Self { id, name, signature, generic_signature, modifiers })
    }
}

impl Decode for MethodInfo {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (id, name, signature, generic_signature, modifiers) = reader.read()?;
        Ok(Self { id, name, signature, generic_signature, modifiers })
    }
}

impl Decode for LineEntry {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        reader.read().map(|(index, line)| Self { index, line })
    }
}

impl Decode for LocalVariable {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (start, name, signature, generic_signature, length, slot): (i64, _, _, _, u32, _) = reader.read()?;
        Ok(Self { live: start..start.saturating_add(length.into()), name, signature, generic_signature, slot })
    }
}

impl Decode for ThreadStatus {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        Ok(match reader.read::<i32>()? {
            0 => Self::Ended,
            1 => Self::Running,
            2 => Self::Sleeping,
            3 => Self::Blocked,
            4 => Self::Waiting,
            _ => Self::NotStarted,
        })
    }
}

impl Decode for Monitor {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let (owner, entry_count, waiters) = reader.read()?;
        Ok(Self { owner: Some(owner).filter(|&owner| owner != ThreadId(0)), entry_count, waiters })
    }
}

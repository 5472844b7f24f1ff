//! A client of the Java Debug Wire Protocol. It knows packets, and nothing of what a debugger does with them.
//!
//! Each command is a method of [`Connection`] that returns a [`Pending`] reply at once. Commands that are issued
//! before the first [`Pending::wait`] travel together, and so cost one round trip.

mod codec;
mod commands;
mod connection;
mod error;
mod events;
mod replies;
mod trace;
mod types;

pub use commands::Call;
pub use connection::{Connection, Later, Notice, Pending};
pub use error::{Error, ErrorCode, Result};
pub use events::{Event, EventKind, EventSet, Modifier, Occurrence, StepDepth, StepSize, SuspendPolicy};
pub use replies::{FieldInfo, LineEntry, LoadedClass, LocalVariable, MethodInfo, Monitor, ThreadStatus, Version};
pub use trace::Trace;
pub use types::{
    CLASS_TAG, ClassId, FieldId, FrameId, Location, MethodId, ObjectId, ObjectKind, RequestId, ThreadId, Value,
};

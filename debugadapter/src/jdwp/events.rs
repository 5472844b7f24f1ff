//! Event requests, and the composite events that answer them.

use super::codec::{Decode, Encode, Reader, Writer};
use super::{ClassId, Error, FieldId, LoadedClass, Location, ObjectId, RequestId, Result, ThreadId, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EventKind {
    Step = 1,
    Breakpoint = 2,
    Exception = 4,
    ThreadStart = 6,
    ThreadDeath = 7,
    ClassPrepare = 8,
    FieldAccess = 20,
    FieldModification = 21,
    MethodEntry = 40,
    MethodExitWithValue = 42,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SuspendPolicy {
    None = 0,
    EventThread = 1,
    All = 2,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StepDepth {
    Into = 0,
    Over = 1,
    Out = 2,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StepSize {
    Instruction = 0,
    Line = 1,
}

/// A filter on a request. The JVM applies them in order. A pattern may begin or end with `*`.
#[derive(Debug, Clone)]
pub enum Modifier {
    Count(u32),
    ThreadOnly(ThreadId),
    ClassOnly(ClassId),
    ClassMatch(String),
    ClassExclude(String),
    LocationOnly(Location),
    /// Exceptions of a class and its subclasses, or of any class.
    ExceptionOnly {
        class: Option<ClassId>,
        caught: bool,
        uncaught: bool,
    },
    FieldOnly(ClassId, FieldId),
    Step(ThreadId, StepSize, StepDepth),
    InstanceOnly(ObjectId),
    SourceNameMatch(String),
    /// Since Java 19.
    PlatformThreadsOnly,
}

/// Events that happened at once, in one thread. Together they suspended what `policy` says, once.
#[derive(Debug)]
pub struct EventSet {
    pub policy: SuspendPolicy,
    pub events: Vec<(RequestId, Event)>,
}

#[derive(Debug)]
pub enum Event {
    VmStart(ThreadId),
    InCode(ThreadId, Location, Occurrence),
    ThreadStart(ThreadId),
    ThreadDeath(ThreadId),
    ClassPrepare(ThreadId, LoadedClass),
    VmDeath,
}

/// What a thread is about to do at a location. The object of a field is null if the field is static.
#[derive(Debug, Clone, Copy)]
pub enum Occurrence {
    Step,
    Breakpoint,
    Throw { exception: Value, handler: Option<Location> },
    Read { class: ClassId, field: FieldId, object: Value },
    Write { class: ClassId, field: FieldId, object: Value, value: Value },
    Enter,
    Return(Value),
}

impl EventSet {
    pub fn thread(&self) -> Option<ThreadId> {
        self.events.iter().find_map(|(_, event)| match *event {
            Event::VmStart(thread)
            | Event::InCode(thread, ..)
            | Event::ThreadStart(thread)
            | Event::ThreadDeath(thread)
            | Event::ClassPrepare(thread, _) => Some(thread),
            Event::VmDeath => None,
        })
    }
}

impl Encode for Modifier {
    fn encode(&self, writer: &mut Writer) {
        match *self {
            Self::Count(count) => writer.write((1u8, count)),
            Self::ThreadOnly(thread) => writer.write((3u8, thread)),
            Self::ClassOnly(class) => writer.write((4u8, class)),
            Self::ClassMatch(ref pattern) => writer.write((5u8, pattern.as_str())),
            Self::ClassExclude(ref pattern) => writer.write((6u8, pattern.as_str())),
            Self::LocationOnly(location) => writer.write((7u8, location)),
            Self::ExceptionOnly { class, caught, uncaught } => {
                writer.write((8u8, class.unwrap_or(ClassId(0)), u8::from(caught), u8::from(uncaught)));
            }
            Self::FieldOnly(class, field) => writer.write((9u8, class, field)),
            Self::Step(thread, size, depth) => writer.write((10u8, thread, size as i32, depth as i32)),
            Self::InstanceOnly(object) => writer.write((11u8, object)),
            Self::SourceNameMatch(ref pattern) => writer.write((12u8, pattern.as_str())),
            Self::PlatformThreadsOnly => writer.write(13u8),
        }
    }
}

impl Decode for EventSet {
    fn decode(reader: &mut Reader<'_>) -> Result<Self> {
        let policy = match reader.read::<u8>()? {
            0 => SuspendPolicy::None,
            1 => SuspendPolicy::EventThread,
            2 => SuspendPolicy::All,
            _ => return Err(Error::Malformed),
        };
        Ok(Self { policy, events: reader.list(decode_event)? })
    }
}

fn decode_event(reader: &mut Reader<'_>) -> Result<(RequestId, Event)> {
    let (kind, request): (u8, _) = reader.read()?;
    let event = match kind {
        6 => Event::ThreadStart(reader.read()?),
        7 => Event::ThreadDeath(reader.read()?),
        8 => Event::ClassPrepare(reader.read()?, reader.read()?),
        90 => Event::VmStart(reader.read()?),
        99 => Event::VmDeath,
        _ => Event::InCode(reader.read()?, reader.read()?, decode_occurrence(kind, reader)?),
    };
    Ok((request, event))
}

fn decode_occurrence(kind: u8, reader: &mut Reader<'_>) -> Result<Occurrence> {
    Ok(match kind {
        1 => Occurrence::Step,
        2 => Occurrence::Breakpoint,
        4 => {
            let (exception, handler): (_, Location) = reader.read()?;
            Occurrence::Throw { exception, handler: Some(handler).filter(|handler| handler.class != ClassId(0)) }
        }
        20 => {
            reader.read().map(|(_, class, field, object): (u8, _, _, _)| Occurrence::Read { class, field, object })?
        }
        21 => {
            let (_type_tag, class, field, object, value): (u8, _, _, _, _) = reader.read()?;
            Occurrence::Write { class, field, object, value }
        }
        40 => Occurrence::Enter,
        42 => Occurrence::Return(reader.read()?),
        _ => return Err(Error::Malformed),
    })
}

//! Event requests, and the composite events that answer them.

use super::codec::{Decode, Encode, Reader, Writer};
use super::{Error, LoadedClass, Location, RequestId, Result, ThreadId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EventKind {
    Step = 1,
    Breakpoint = 2,
    ThreadStart = 6,
    ThreadDeath = 7,
    ClassPrepare = 8,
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

/// A filter on a request. The JVM applies them in order. A pattern may begin or end with `*`.
#[derive(Debug, Clone)]
pub enum Modifier {
    Count(u32),
    ClassMatch(String),
    ClassExclude(String),
    LocationOnly(Location),
    LineStep(ThreadId, StepDepth),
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
    Step(ThreadId, Location),
    Breakpoint(ThreadId, Location),
    ThreadStart(ThreadId),
    ThreadDeath(ThreadId),
    ClassPrepare(ThreadId, LoadedClass),
    VmDeath,
}

impl EventSet {
    pub fn thread(&self) -> Option<ThreadId> {
        self.events.iter().find_map(|(_, event)| match *event {
            Event::VmStart(thread)
            | Event::Step(thread, _)
            | Event::Breakpoint(thread, _)
            | Event::ThreadStart(thread)
            | Event::ThreadDeath(thread)
            | Event::ClassPrepare(thread, _) => Some(thread),
            Event::VmDeath => None,
        })
    }
}

impl Encode for Modifier {
    fn encode(&self, writer: &mut Writer) {
        const LINE: i32 = 1;
        match self {
            Self::Count(count) => writer.write((1u8, *count)),
            Self::ClassMatch(pattern) => writer.write((5u8, pattern.as_str())),
            Self::ClassExclude(pattern) => writer.write((6u8, pattern.as_str())),
            Self::LocationOnly(location) => writer.write((7u8, *location)),
            Self::LineStep(thread, depth) => writer.write((10u8, *thread, LINE, *depth as i32)),
            Self::SourceNameMatch(pattern) => writer.write((12u8, pattern.as_str())),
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
        1 => Event::Step(reader.read()?, reader.read()?),
        2 => Event::Breakpoint(reader.read()?, reader.read()?),
        6 => Event::ThreadStart(reader.read()?),
        7 => Event::ThreadDeath(reader.read()?),
        8 => {
            let (thread, type_tag, id, signature, _status): (_, _, _, _, u32) = reader.read()?;
            Event::ClassPrepare(thread, LoadedClass { type_tag, id, signature })
        }
        90 => Event::VmStart(reader.read()?),
        99 => Event::VmDeath,
        _ => return Err(Error::Malformed),
    };
    Ok((request, event))
}

//! Packets on a socket.
//!
//! Whoever issues a command writes it, under a lock. One thread reads: it hands each reply to the [`Pending`] that
//! waits for it and each event to the connection's owner, and never waits for either.

use std::collections::HashMap;
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use super::codec::{Decode, Encode, IdSizes, Reader, Writer};
use super::{Error, ErrorCode, EventSet, Result, Trace, trace};

const HANDSHAKE: &[u8; 14] = b"JDWP-Handshake";
const HEADER_LENGTH: u32 = 11;
/// The data of a longer packet is passed over.
pub(super) const MAX_PACKET_SIZE: u32 = 128 << 20;
const REPLY_FLAG: u8 = 0x80;
const ID_SIZES: Command = (1, 7);
const COMPOSITE_EVENT: u16 = u16::from_be_bytes([64, 100]);

/// A command set, and a command in it.
type Command = (u8, u8);

/// Where to deliver each outstanding reply; `None` once the connection has closed.
type Waiting = Arc<Mutex<Option<HashMap<u32, Sender<Packet>>>>>;

/// A connection to one JVM. Clones share it, and it closes with the last of them.
#[derive(Clone)]
pub struct Connection(Arc<Shared>);

/// What the JVM says unasked.
#[derive(Debug)]
pub enum Notice {
    Events(EventSet),
    /// A line about a packet, as [`Connection::trace`] has asked for.
    Traced(String),
    /// The last notice of every connection.
    Closed,
}

/// The reply to a command that has been issued. Dropping it ignores the reply.
#[must_use = "a command is sent no sooner than the next wait on its connection"]
pub struct Pending<T> {
    connection: Connection,
    reply: Receiver<Packet>,
    decode: fn(&mut Reader<'_>) -> Result<T>,
}

/// A reply that is waited for when it is first needed, and then kept.
pub struct Later<T> {
    pending: Option<Pending<T>>,
    outcome: Result<T>,
}

/// The owner of a connection.
struct Listener {
    notify: Box<dyn Fn(Notice) + Send + Sync>,
    trace: AtomicU32,
}

struct Shared {
    listener: Arc<Listener>,
    outgoing: Mutex<Outgoing>,
    waiting: Waiting,
    sizes: IdSizes,
    deadline: Duration,
}

struct Outgoing {
    stream: BufWriter<TcpStream>,
    last_id: u32,
}

struct Packet {
    id: u32,
    is_reply: bool,
    /// A reply's error code, or a command's set and number.
    code: u16,
    data: Vec<u8>,
    is_too_long: bool,
}

impl Connection {
    /// Shakes hands on `stream`. No answer, now or later, is awaited for longer than `deadline`.
    pub fn open(
        stream: TcpStream,
        deadline: Duration,
        notify: impl Fn(Notice) + Send + Sync + 'static,
    ) -> Result<Self> {
        let failure = |error: io::Error| match error.kind() {
            io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut => Error::Timeout(deadline),
            _ => Error::Handshake,
        };
        let (incoming, early_events, sizes) = greet(&stream, deadline).map_err(failure)?;
        let sizes = Reader { bytes: &sizes.data, sizes: IdSizes::default() }.read()?;
        let waiting = Arc::new(Mutex::new(Some(HashMap::new())));
        let outgoing = Mutex::new(Outgoing { stream: BufWriter::new(stream), last_id: 0 });
        let listener = Arc::new(Listener { notify: Box::new(notify), trace: AtomicU32::new(0) });
        let shared = Shared { listener: Arc::clone(&listener), outgoing, waiting: waiting.clone(), sizes, deadline };
        thread::spawn(move || receive(incoming, early_events, sizes, &waiting, &listener));
        Ok(Self(Arc::new(shared)))
    }

    pub fn trace(&self, trace: Trace) {
        self.0.listener.trace.store(trace.0, Ordering::Relaxed);
    }

    pub(super) fn command<T: Decode>(&self, command: Command, arguments: impl Encode) -> Pending<T> {
        self.command_with(command, arguments, |reader| reader.read())
    }

    pub(super) fn command_with<T>(
        &self,
        command: Command,
        arguments: impl Encode,
        decode: fn(&mut Reader<'_>) -> Result<T>,
    ) -> Pending<T> {
        let mut data = Writer { bytes: Vec::new(), sizes: self.0.sizes };
        data.write(arguments);
        let (sender, reply) = mpsc::channel();
        let mut outgoing = lock(&self.0.outgoing);
        outgoing.last_id = outgoing.last_id.wrapping_add(1);
        let id = outgoing.last_id;
        self.0.listener.log(
            Trace::SENDS,
            format_args!("sending {id}, command {}.{}", command.0, command.1),
            &data.bytes,
        );
        if let Some(waiting) = lock(&self.0.waiting).as_mut() {
            waiting.insert(id, sender);
        }
        if outgoing.stream.write_all(&command_packet(id, command, &data.bytes)).is_err() {
            outgoing.close();
        }
        Pending { connection: self.clone(), reply, decode }
    }

    /// The reply to a command that is not sent.
    pub(super) fn refusal<T>(&self, code: ErrorCode, decode: fn(&mut Reader<'_>) -> Result<T>) -> Pending<T> {
        let (sender, reply) = mpsc::channel();
        let _ = sender.send(Packet { id: 0, is_reply: true, code: code.0, data: Vec::new(), is_too_long: false });
        Pending { connection: self.clone(), reply, decode }
    }

    /// Sends every command issued so far.
    pub fn flush(&self) {
        let mut outgoing = lock(&self.0.outgoing);
        if outgoing.stream.flush().is_err() {
            outgoing.close();
        }
    }
}

impl<T> Pending<T> {
    /// Sends every command issued so far, and waits for the reply to this one.
    pub fn wait(self) -> Result<T> {
        let deadline = self.connection.0.deadline;
        self.wait_for(deadline)?.ok_or(Error::Timeout(deadline))
    }

    /// Like [`Self::wait`], but gives `None` if no reply has come within `patience`.
    pub fn wait_for(&self, patience: Duration) -> Result<Option<T>> {
        self.connection.flush();
        let sizes = self.connection.0.sizes;
        match self.reply.recv_timeout(patience) {
            Ok(Packet { is_too_long: true, .. }) => Err(Error::TooLong),
            Ok(Packet { code: 0, data, .. }) => (self.decode)(&mut Reader { bytes: &data, sizes }).map(Some),
            Ok(Packet { code, .. }) => Err(Error::Refused(ErrorCode(code))),
            Err(RecvTimeoutError::Timeout) => Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(Error::Disconnected),
        }
    }

    /// Like [`Self::wait`], where a refusal only means that there is no answer: an object was collected, a thread
    /// ended, a class has no such attribute.
    pub fn wait_unless_refused(self) -> Result<Option<T>> {
        match self.wait() {
            Err(Error::Refused(code)) if code != ErrorCode::VM_DEAD => Ok(None),
            result => result.map(Some),
        }
    }
}

impl<T> From<Pending<T>> for Later<T> {
    fn from(pending: Pending<T>) -> Self {
        Self { pending: Some(pending), outcome: Err(Error::Disconnected) }
    }
}

impl<T> Later<T> {
    pub fn get(&mut self) -> Result<&T> {
        if let Some(pending) = self.pending.take() {
            self.outcome = pending.wait();
        }
        self.outcome.as_ref().map_err(Error::clone)
    }
}

impl Listener {
    fn log(&self, kind: u32, summary: std::fmt::Arguments<'_>, data: &[u8]) {
        if self.trace.load(Ordering::Relaxed) & kind != 0 {
            (self.notify)(Notice::Traced(trace::line(&summary.to_string(), data)));
        }
    }
}

impl Outgoing {
    /// Ends the reading thread, which fails every pending reply.
    fn close(&self) {
        let _ = self.stream.get_ref().shutdown(Shutdown::Both);
    }
}

impl Drop for Outgoing {
    fn drop(&mut self) {
        self.close();
    }
}

/// Shakes hands and asks for the identifier sizes. Events that come first cannot be decoded yet, so they are kept.
fn greet(mut stream: &TcpStream, deadline: Duration) -> io::Result<(BufReader<TcpStream>, Vec<Packet>, Packet)> {
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(deadline))?;
    stream.set_read_timeout(Some(deadline))?;
    stream.write_all(HANDSHAKE)?;
    let mut incoming = BufReader::new(stream.try_clone()?);
    let mut answer = [0; HANDSHAKE.len()];
    incoming.read_exact(&mut answer)?;
    if answer != *HANDSHAKE {
        return Err(io::ErrorKind::InvalidData.into());
    }
    stream.write_all(&command_packet(0, ID_SIZES, &[]))?;
    let mut early_events = Vec::new();
    loop {
        let packet = read_packet(&mut incoming)?;
        if packet.is_reply {
            incoming.get_ref().set_read_timeout(None)?;
            return Ok((incoming, early_events, packet));
        }
        early_events.push(packet);
    }
}

fn receive(mut incoming: impl Read, early: Vec<Packet>, sizes: IdSizes, waiting: &Waiting, listener: &Listener) {
    for packet in early.into_iter().chain(std::iter::from_fn(|| read_packet(&mut incoming).ok())) {
        if packet.is_reply {
            listener.log(Trace::RECEIVES, format_args!("reply to {}, error {}", packet.id, packet.code), &packet.data);
            if let Some(pending) = lock(waiting).as_mut().and_then(|waiting| waiting.remove(&packet.id)) {
                let _ = pending.send(packet);
            }
        } else if packet.code == COMPOSITE_EVENT {
            // Without the event there is no knowing which threads it suspended, so the session cannot go on.
            let Ok(events) = (Reader { bytes: &packet.data, sizes }).read() else { break };
            listener.log(Trace::EVENTS, format_args!("{events:?}"), &packet.data);
            (listener.notify)(Notice::Events(events));
        }
    }
    *lock(waiting) = None;
    (listener.notify)(Notice::Closed);
}

fn command_packet(id: u32, command: Command, data: &[u8]) -> Vec<u8> {
    let mut packet = Writer { bytes: Vec::new(), sizes: IdSizes::default() };
    packet.write((HEADER_LENGTH + data.len() as u32, id, 0u8, command));
    packet.bytes.extend_from_slice(data);
    packet.bytes
}

fn read_packet(incoming: &mut impl Read) -> io::Result<Packet> {
    let mut header = [0; HEADER_LENGTH as usize];
    incoming.read_exact(&mut header)?;
    let (length, id, flags, code): (u32, u32, u8, u16) =
        Reader { bytes: &header, sizes: IdSizes::default() }.read().map_err(io::Error::other)?;
    let length = length.checked_sub(HEADER_LENGTH).ok_or(io::ErrorKind::InvalidData)?;
    let (mut rest, mut data, is_too_long) = (incoming.take(length.into()), Vec::new(), length > MAX_PACKET_SIZE);
    let read = if is_too_long { io::copy(&mut rest, &mut io::sink())? } else { rest.read_to_end(&mut data)? as u64 };
    if read < length.into() {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(Packet { id, is_reply: flags & REPLY_FLAG != 0, code, data, is_too_long })
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::net::TcpListener;

    use super::*;
    use crate::jdwp::ThreadId;

    /// A connection to a peer that greets as a JVM does, and then follows `script`.
    fn connect(deadline: Duration, script: impl FnOnce(TcpStream) + Send + 'static) -> Connection {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let stream = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        thread::spawn(move || {
            let (mut peer, _) = listener.accept().unwrap();
            peer.read_exact(&mut [0; HANDSHAKE.len()]).unwrap();
            peer.write_all(HANDSHAKE).unwrap();
            let id = read_packet(&mut peer).unwrap().id;
            reply(&mut peer, id, &[0, 0, 0, 8].repeat(5));
            script(peer);
        });
        Connection::open(stream, deadline, drop).unwrap()
    }

    fn reply(peer: &mut TcpStream, id: u32, data: &[u8]) {
        let mut packet = command_packet(id, (0, 0), data);
        packet[8] = REPLY_FLAG;
        peer.write_all(&packet).unwrap();
    }

    #[test]
    fn commands_travel_together_and_replies_come_in_any_order() {
        let vm = connect(Duration::from_secs(30), |mut peer| {
            let (first, second) = (read_packet(&mut peer).unwrap(), read_packet(&mut peer).unwrap());
            reply(&mut peer, second.id, b"\0\0\0\x03two");
            reply(&mut peer, first.id, b"\0\0\0\x03one");
        });
        let (first, second) = (vm.thread_name(ThreadId(1)), vm.thread_name(ThreadId(2)));
        assert_eq!((first.wait().unwrap(), second.wait().unwrap()), ("one".into(), "two".into()));
    }

    #[test]
    fn a_reply_that_is_too_long_fails_alone() {
        let vm = connect(Duration::from_secs(30), |mut peer| {
            let (first, second) = (read_packet(&mut peer).unwrap(), read_packet(&mut peer).unwrap());
            reply(&mut peer, first.id, &vec![0; MAX_PACKET_SIZE as usize + 1]);
            reply(&mut peer, second.id, b"\0\0\0\x03two");
        });
        let (first, second) = (vm.thread_name(ThreadId(1)), vm.thread_name(ThreadId(2)));
        assert_eq!((first.wait(), second.wait()), (Err(Error::TooLong), Ok("two".into())));
    }

    #[test]
    fn a_silent_peer_misses_the_deadline() {
        let deadline = Duration::from_secs(1);
        let vm = connect(deadline, |mut peer| while read_packet(&mut peer).is_ok() {});
        assert_eq!(vm.all_threads().wait(), Err(Error::Timeout(deadline)));
    }

    #[test]
    fn a_closed_connection_fails_present_and_later_commands() {
        let vm = connect(Duration::from_secs(30), |mut peer| drop(read_packet(&mut peer)));
        assert_eq!(vm.all_threads().wait(), Err(Error::Disconnected));
        assert_eq!(vm.all_threads().wait(), Err(Error::Disconnected));
    }
}

//! The first byte gives the widths of identifiers. A peer on loopback sends the rest as its reply to each kind of
//! command, then as an event, and then as it is.

use std::io::{self, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{LazyLock, mpsc};
use std::time::Duration;

use bromo_debugadapter::jdwp::{Call, ClassId, Connection, MethodId, Notice, ObjectId, Pending, ThreadId};

use crate::Result;

static LISTENER: LazyLock<TcpListener> =
    LazyLock::new(|| TcpListener::bind("127.0.0.1:0").expect("a port on loopback is free"));

const REPLY: [u8; 3] = [0x80, 0, 0];
const EVENT: [u8; 3] = [0, 64, 100];

pub(crate) fn run(input: &[u8]) {
    if let Some((&widths, data)) = input.split_first() {
        converse(widths, data).expect("a connection on loopback works");
    }
}

fn converse(widths: u8, data: &[u8]) -> Result<()> {
    let stream = TcpStream::connect(LISTENER.local_addr()?)?;
    let (mut peer, _) = LISTENER.accept()?;
    let [narrow, wide] = [widths & 7, widths >> 3 & 7].map(|less| [0, 0, 0, 8 - less]);
    peer.set_nodelay(true)?;
    peer.write_all(&[b"JDWP-Handshake", &*packet(0, REPLY, &[narrow, narrow, wide, wide, narrow].concat())].concat())?;
    let (sender, notices) = mpsc::channel();
    let vm = Connection::open(stream, Duration::from_secs(60), move |notice| _ = sender.send(notice))?;

    let commands = one_of_each_reply(&vm);
    let replies = (1..=commands.len() as u32).flat_map(|id| packet(id, REPLY, data));
    peer.write_all(&[replies.collect(), packet(0, EVENT, data), data.to_vec()].concat())?;
    peer.shutdown(Shutdown::Write)?;
    commands.into_iter().for_each(|decode| decode());
    notices.iter().find(|notice| matches!(notice, Notice::Closed)).ok_or("the connection did not close")?;
    drop(vm);
    _ = io::copy(&mut peer, &mut io::sink());
    Ok(())
}

fn one_of_each_reply(vm: &Connection) -> Vec<Box<dyn FnOnce()>> {
    fn later<T: 'static>(reply: Pending<T>) -> Box<dyn FnOnce()> {
        Box::new(|| _ = reply.wait())
    }
    let (class, method, object, thread) = (ClassId(1), MethodId(1), ObjectId(1), ThreadId(1));
    let pool = vm.constant_pool(class);
    vec![
        Box::new(|| _ = pool.wait().map(|pool| pool.operands().count())),
        later(vm.version()),
        later(vm.classes_by_signature("I")),
        later(vm.all_classes()),
        later(vm.class_paths()),
        later(vm.generic_signature(class)),
        later(vm.is_initialized(class)),
        later(vm.fields(class)),
        later(vm.methods(class)),
        later(vm.superclass(class)),
        later(vm.invoke(Call::Static(class), method, thread, &[])),
        later(vm.line_table(class, method)),
        later(vm.bytecodes(class, method)),
        later(vm.variable_table(class, method)),
        later(vm.class_of(object)),
        later(vm.field_values(object, &[])),
        later(vm.monitor(object)),
        later(vm.thread_status(thread)),
        later(vm.frames(thread)),
        later(vm.group_children(object)),
        later(vm.array_values(object, 0, 1)),
    ]
}

fn packet(id: u32, kind: [u8; 3], data: &[u8]) -> Vec<u8> {
    [&(11 + data.len() as u32).to_be_bytes()[..], &id.to_be_bytes(), &kind, data].concat()
}

/// An event of each layout, with identifiers of eight bytes, and an array.
pub(crate) fn seeds() -> Result<Vec<Vec<u8>>> {
    let event = |kind: u8, rest: &[u8]| [&[0, 2, 0, 0, 0, 1, kind, 0, 0, 0, 1][..], &[1; 8], rest].concat();
    let in_code = [1, 4, 20, 21, 42].map(|kind| event(kind, &[&[1; 25][..], &[b'L'; 40]].concat()));
    let prepared = event(8, &[&[1; 9][..], b"\0\0\0\x03LA;\0\0\0\x07"].concat());
    Ok(in_code.into_iter().chain([prepared, b"\0I\0\0\0\x01\0\0\0\x07".to_vec()]).collect())
}

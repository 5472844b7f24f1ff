//! What a step costs on a distant JVM. Round trips are counted, and never timed.

use std::collections::HashMap;
use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::json;

use crate::attaching::Listening;
use crate::client::Client;
use crate::programs::{self, on_each_jdk};

const DELAY: Duration = Duration::from_millis(25);
const HANDSHAKE_LENGTH: usize = "JDWP-Handshake".len();

/// Holds back all that the JVM sends. A command is in a later round than any reply that was let through before it.
#[derive(Clone, Default)]
struct Proxy(Arc<Mutex<Rounds>>);

#[derive(Default)]
struct Rounds {
    /// By packet id.
    of_commands: HashMap<[u8; 4], u32>,
    last_answered: u32,
    /// The bytes that the JVM has sent.
    traffic: usize,
}

impl Proxy {
    /// Gives the port at which it listens.
    fn start(&self, jvm_port: u16) -> u16 {
        let (listener, proxy) = (TcpListener::bind("127.0.0.1:0").unwrap(), self.clone());
        let port = listener.local_addr().unwrap().port();
        thread::spawn(move || {
            let (debugger, jvm) = (listener.accept().unwrap().0, TcpStream::connect(("127.0.0.1", jvm_port)).unwrap());
            [&debugger, &jvm].into_iter().for_each(|stream| stream.set_nodelay(true).unwrap());
            let (held, due) = mpsc::channel();
            thread::scope(|scope| {
                scope.spawn(|| proxy.pass_commands(&debugger, &jvm));
                scope.spawn(|| proxy.pass_replies(due, &debugger));
                packets(&jvm).for_each(move |packet| drop(held.send((Instant::now() + DELAY, packet))));
            });
        });
        port
    }

    /// Those that arrive together are in one round, however long it takes us to pass them on.
    fn pass_commands(&self, debugger: &TcpStream, mut jvm: &TcpStream) {
        let (mut buffer, mut unread, mut greeting) = (vec![0; 1 << 16], Vec::new(), HANDSHAKE_LENGTH);
        while let Ok(length @ 1..) = (&*debugger).read(&mut buffer) {
            let (mut rounds, skipped) = (self.0.lock().unwrap(), greeting.min(length));
            greeting -= skipped;
            unread.extend(&buffer[skipped..length]);
            while let Some(end) =
                unread.first_chunk().map(|it| u32::from_be_bytes(*it) as usize).filter(|&it| it <= unread.len())
            {
                let round = rounds.last_answered + 1;
                rounds.of_commands.insert(unread[4..8].try_into().unwrap(), round);
                unread.drain(..end);
            }
            let _ = jvm.write_all(&buffer[..length]);
        }
        let _ = jvm.shutdown(Shutdown::Both);
    }

    fn pass_replies(&self, held: mpsc::Receiver<(Instant, Vec<u8>)>, mut debugger: &TcpStream) {
        for (due, packet) in held {
            thread::sleep(due.saturating_duration_since(Instant::now()));
            let mut rounds = self.0.lock().unwrap();
            let round = rounds.of_commands.get(&packet[4..8]).copied().filter(|_| packet[8] == 0x80);
            rounds.last_answered = rounds.last_answered.max(round.unwrap_or(0));
            rounds.traffic += packet.len();
            drop(rounds);
            let _ = debugger.write_all(&packet);
        }
        let _ = debugger.shutdown(Shutdown::Both);
    }

    /// The round trips that `work` waits for, one after another, and the bytes that they bring.
    fn cost(&self, work: impl FnOnce()) -> (u32, usize) {
        let now = || self.0.lock().map(|it| (it.last_answered, it.traffic)).unwrap();
        let before = now();
        work();
        (now().0 - before.0, now().1 - before.1)
    }
}

/// The handshake counts as one.
fn packets(mut jvm: &TcpStream) -> impl Iterator<Item = Vec<u8>> {
    let mut greeting = vec![0; HANDSHAKE_LENGTH];
    jvm.read_exact(&mut greeting).unwrap();
    [greeting].into_iter().chain(std::iter::from_fn(move || {
        let mut length = [0; 4];
        jvm.read_exact(&mut length).ok()?;
        let mut rest = vec![0; u32::from_be_bytes(length) as usize - length.len()];
        jvm.read_exact(&mut rest).ok().map(|()| [&length, &rest[..]].concat())
    }))
}

/// What an editor asks for at every stop.
fn look_around(client: &mut Client) {
    client.ask("threads", json!({}));
    client.locals();
}

/// The plain values are an enum, a box and a string, all new to the debugger. The frames of `weigh` and `stroll`
/// have a map of boxes in an array. Each level of such a value takes a round trip or two.
#[test]
fn a_step_with_its_stack_and_variables_takes_at_most_six_and_two_more_for_nested_values() {
    let nested = [("stepIn", "sum"), ("next", "result"), ("stepOut", "call"), ("next", "done")];
    let plain = [("next", "plain"), ("next", "counted")];
    on_each_jdk(|jdk| {
        for (start, steps, most) in [("call", &nested[..], 8), ("count", &plain[..], 6)] {
            let (program, proxy) = (Listening::suspended(jdk, programs::classes(), &["Values"]), Proxy::default());
            let mut client = Client::attach(jdk, "Values", proxy.start(program.port));
            client.break_at(&[start], json!({}));
            client.go("configurationDone", start);
            look_around(&mut client);
            for (step, mark) in steps {
                let (rounds, _) = proxy.cost(|| {
                    client.go(step, mark);
                    look_around(&mut client);
                });
                assert!((2..=most).contains(&rounds), "{step} to {mark}: {rounds} round trips");
            }
        }
    });
}

#[test]
fn a_page_of_a_million_elements_costs_what_any_page_does() {
    let jdk = programs::jdk(25);
    let (program, proxy) = (Listening::suspended(&jdk, programs::classes(), &["Values"]), Proxy::default());
    let mut client = Client::attach(&jdk, "Values", proxy.start(program.port));
    client.break_at(&["ready"], json!({}));
    client.go("configurationDone", "ready");
    let array = client.locals()["million"].take();
    let (rounds, bytes) = proxy.cost(|| {
        let page = json!({ "variablesReference": array["variablesReference"], "start": 999_900, "count": 100 });
        assert_eq!(client.ask("variables", page)["variables"][99]["value"], "999999");
    });
    assert!(rounds <= 3 && bytes < 1_000, "{rounds} round trips, {bytes} bytes");
}

#[test]
fn ten_thousand_virtual_threads_cost_nothing() {
    let (jdk, folder, proxy) = (programs::jdk(25), tempfile::tempdir().unwrap(), Proxy::default());
    let source = folder.path().join("Crowd.java");
    programs::write(
        &source,
        "void main() throws Exception {
            for (int i = 0; i < 10_000; i++) Thread.startVirtualThread(LockSupport::park);
            Thread.ofVirtual().name(\"courier\").start(() -> {
                int parcels = 20; // load
                IO.println(parcels); // deliver
            }).join();
        }",
    );
    programs::compile(&jdk, "-g", std::slice::from_ref(&source), folder.path());
    let program = Listening::suspended(&jdk, folder.path(), &["Crowd"]);
    let mut client = Client::attach(&jdk, "Values", proxy.start(program.port));
    client.source = source;
    client.break_at(&["load"], json!({}));
    let (_, bytes) = proxy.cost(|| {
        client.go("configurationDone", "load");
        let threads = client.ask("threads", json!({}))["threads"].take();
        assert!(threads.as_array().unwrap().contains(&json!({ "id": client.thread, "name": "courier" })));
    });
    let (rounds, _) = proxy.cost(|| {
        client.go("next", "deliver");
        look_around(&mut client);
    });
    assert!(rounds <= 6 && bytes < 50_000, "{rounds} round trips, {bytes} bytes");
    client.expect_values(&[("List.of(parcels).getFirst() + 1", "21"), ("Thread.currentThread().isVirtual()", "true")]);
}

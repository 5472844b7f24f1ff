//! Reaching a JVM that we have not started.

use std::io;
use std::net::{SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::process::Command;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use crate::jps;

const AGENT_OPTION: &str = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=5005";

pub(crate) struct Address {
    host: String,
    port: u16,
}

/// A port at which a JVM can connect to us.
pub(crate) struct Listener {
    pub(crate) address: SocketAddr,
    socket: TcpListener,
}

impl Listener {
    /// Waits for a JVM. Whoever owns the listener ends the wait and frees the port by dropping it.
    pub(crate) fn accept(listener: &Weak<Self>, timeout: Option<Duration>) -> Result<TcpStream, String> {
        let deadline = timeout.map(|timeout| Instant::now() + timeout);
        loop {
            let listener = listener.upgrade().ok_or("No JVM is awaited any more.")?;
            let failure = |cause: &dyn std::fmt::Display| format!("Cannot listen at {}: {cause}.", listener.address);
            match listener.socket.accept().and_then(|(stream, _)| stream.set_nonblocking(false).map(|()| stream)) {
                Ok(stream) => return Ok(stream),
                Err(error) if error.kind() != io::ErrorKind::WouldBlock => return Err(failure(&error)),
                Err(_) if deadline.is_some_and(|it| Instant::now() >= it) => {
                    return Err(failure(&"no JVM connected in time"));
                }
                Err(_) => {}
            }
            drop(listener);
            std::thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Address {
    /// With no host, on loopback.
    pub(crate) fn new(host: Option<&str>, port: u16) -> Self {
        Self { host: host.unwrap_or("localhost").trim_matches(['[', ']']).to_owned(), port }
    }

    /// Reads `port` or `host:port`.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let (host, port) = text.rsplit_once(':').map_or((None, text), |(host, port)| (Some(host), port));
        Ok(Self::new(host, port.parse().map_err(|_| format!("{text} is not a port, or host:port"))?))
    }

    pub(crate) fn listen(&self) -> Result<Arc<Listener>, String> {
        // A JVM takes `localhost` for the IPv4 address.
        let host = if self.host == "localhost" { "127.0.0.1" } else { &self.host };
        let listen = || {
            let socket = TcpListener::bind((host, self.port))?;
            socket.set_nonblocking(true)?;
            Ok(Arc::new(Listener { address: socket.local_addr()?, socket }))
        };
        listen().map_err(|error: io::Error| format!("Cannot listen at {self}: {error}."))
    }

    /// Connects within `timeout`. With `patient`, a closed port is tried again until then, for a JVM that is starting.
    pub(crate) fn connect(&self, timeout: Duration, patient: bool) -> Result<TcpStream, String> {
        let deadline = Instant::now() + timeout;
        loop {
            match self.connect_by(deadline) {
                Err(error)
                    if error.kind() == io::ErrorKind::ConnectionRefused && patient && Instant::now() < deadline =>
                {
                    std::thread::sleep(Duration::from_millis(50));
                }
                Err(error) => {
                    return Err(format!(
                        "Cannot attach to {self}: {error}. Check the address, and that the JVM was started with an \
                         option like {AGENT_OPTION}"
                    ));
                }
                Ok(stream) => return Ok(stream),
            }
        }
    }

    fn connect_by(&self, deadline: Instant) -> io::Result<TcpStream> {
        let mut result = Err(io::Error::other("the host has no address"));
        for address in (&*self.host, self.port).to_socket_addrs()? {
            let left = deadline.saturating_duration_since(Instant::now()).max(Duration::from_millis(50));
            match TcpStream::connect_timeout(&address, left) {
                Ok(stream) => return Ok(stream),
                // That nothing listens says more than that another kind of address does not work here.
                Err(_) if result.as_ref().is_err_and(|first| first.kind() == io::ErrorKind::ConnectionRefused) => {}
                Err(error) => result = Err(error),
            }
        }
        result
    }

    /// A JVM that keeps no counters has only its command line to tell.
    pub(crate) fn of_process(pid: u32) -> Result<Self, String> {
        let counters = jps::processes().into_iter().find(|&(own, _)| own == pid);
        let Some(words) = counters.map(|(_, it)| it.vm_arguments().to_owned()).or_else(|| command_line(pid)) else {
            return Err(format!("Cannot read the command line of process {pid}. Check the id, or give port."));
        };
        Self::in_command_line(&words)
            .ok_or_else(|| format!("Process {pid} names no debug port. Give port, or start it with {AGENT_OPTION}"))
    }

    fn in_command_line(words: &str) -> Option<Self> {
        let mut words = words.split(['\0', ' ']);
        let options = words.find_map(|word| word.split_once("-agentlib:jdwp=").or(word.split_once("-Xrunjdwp:")))?.1;
        let address = options.split(',').find_map(|option| option.strip_prefix("address="))?;
        let (host, port) = address.rsplit_once(':').unwrap_or(("*", address));
        let host = Some(host).filter(|&host| !matches!(host, "*" | "0.0.0.0"));
        Some(Self::new(host, port.parse().ok().filter(|&port| port != 0)?))
    }
}

impl std::fmt::Display for Address {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.host, self.port)
    }
}

pub(crate) fn command_line(pid: u32) -> Option<String> {
    let bytes = if cfg!(target_os = "linux") {
        std::fs::read(format!("/proc/{pid}/cmdline")).ok()?
    } else {
        let output = Command::new("ps").args(["-ww", "-o", "args=", "-p", &pid.to_string()]).output().ok()?;
        output.status.success().then_some(output.stdout)?
    };
    Some(String::from_utf8_lossy(&bytes).trim_end().to_owned())
}

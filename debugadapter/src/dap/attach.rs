//! Reaching a JVM that runs already.

use std::io;
use std::net::{TcpStream, ToSocketAddrs};
use std::process::Command;
use std::time::{Duration, Instant};

use super::configuration::AttachConfiguration;
use super::{Failure, Result};

const AGENT_OPTION: &str = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=5005";

pub(super) struct Address {
    host: String,
    port: u16,
}

impl Address {
    pub(super) fn of(configuration: &AttachConfiguration) -> Result<Self> {
        match (&configuration.port, &configuration.process_id) {
            (Some(port), _) => {
                let host = configuration.host_name.clone().unwrap_or_else(|| "localhost".to_owned());
                Ok(Self { host, port: port.get("port")? })
            }
            (None, Some(pid)) => Self::of_process(pid.get("processId")?),
            (None, None) => Err("Name the JVM to attach to, with port or processId.".into()),
        }
    }

    /// Connects within `timeout`. With `patient`, a closed port is tried again until then, for a JVM that is starting.
    pub(super) fn connect(&self, timeout: Duration, patient: bool) -> Result<TcpStream> {
        let deadline = Instant::now() + timeout;
        loop {
            match self.connect_by(deadline) {
                Err(error)
                    if error.kind() == io::ErrorKind::ConnectionRefused && patient && Instant::now() < deadline =>
                {
                    std::thread::sleep(Duration::from_millis(50));
                }
                Err(error) => {
                    return Err(Failure(format!(
                        "Cannot attach to {self}: {error}. Check the address, and that the JVM was started with an \
                         option like {AGENT_OPTION}"
                    )));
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

    fn of_process(pid: u32) -> Result<Self> {
        let Some(words) = command_line(pid) else {
            return Err(Failure(format!("Cannot read the command line of process {pid}. Check the id, or give port.")));
        };
        Self::in_command_line(&words).ok_or_else(|| {
            Failure(format!("Process {pid} names no debug port. Give port, or start it with {AGENT_OPTION}"))
        })
    }

    fn in_command_line(words: &str) -> Option<Self> {
        let mut words = words.split(['\0', ' ']);
        let options = words.find_map(|word| word.split_once("-agentlib:jdwp=").or(word.split_once("-Xrunjdwp:")))?.1;
        let address = options.split(',').find_map(|option| option.strip_prefix("address="))?;
        let (host, port) = address.rsplit_once(':').unwrap_or(("*", address));
        let host = if matches!(host, "*" | "0.0.0.0") { "localhost" } else { host.trim_matches(['[', ']']) };
        Some(Self { host: host.to_owned(), port: port.parse().ok().filter(|&port| port != 0)? })
    }
}

impl std::fmt::Display for Address {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}:{}", self.host, self.port)
    }
}

fn command_line(pid: u32) -> Option<String> {
    let bytes = if cfg!(target_os = "linux") {
        std::fs::read(format!("/proc/{pid}/cmdline")).ok()?
    } else {
        let output = Command::new("ps").args(["-ww", "-o", "args=", "-p", &pid.to_string()]).output().ok()?;
        output.status.success().then_some(output.stdout)?
    };
    Some(String::from_utf8_lossy(&bytes).trim_end().to_owned())
}

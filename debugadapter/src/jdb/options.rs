//! jdb's command line.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use crate::jdwp::Trace;
use crate::launch::split_words;
use crate::remote::Address;

pub(super) const USAGE: &str = "\
Usage: bromo jdb <options> <class> <arguments>

    -attach <address>     attach to a JVM that listens at [host:]port
    -listen <address>     wait for a JVM to connect to [host:]port, on loopback if no host is named
    -listenany            the same, at any free port
    -launch               start the program now, and not on `run`
    -connect <connector>:<name>=<value>,...
    -listconnectors       list the connectors and their arguments
    -sourcepath <path>    where the sources are; by default, on the class path
    -trackallthreads      list the virtual threads too, and not only those that have stopped
    -dbgtrace [<flags>]   log JDWP packets: 1 for commands, 2 for replies, 4 for events
    -version, -help

These are passed to a JVM that is launched:
    -classpath <path>, --module-path <path>, --add-modules <names>, --enable-preview,
    -D<name>=<value>, -X<option>, -verbose[:<what>], and the option in -R<option>

At the prompt, `help` lists the commands.";

pub(crate) const CONNECTORS: &str = "
  Connector: com.sun.jdi.CommandLineLaunch  Transport: dt_socket
    Arguments: main, options, home

  Connector: com.sun.jdi.SocketAttach  Transport: dt_socket
    Arguments: hostname, port, timeout

  Connector: com.sun.jdi.SocketListen  Transport: dt_socket
    Arguments: localAddress, port, timeout

  Connector: com.sun.jdi.ProcessAttach  Transport: dt_socket
    Arguments: pid, timeout";

pub(crate) const VERSION: &str = concat!("This is bromo jdb version ", env!("CARGO_PKG_VERSION"));

pub(super) enum Request {
    Print(&'static str),
    Debug(Box<Options>),
}

#[derive(Default)]
pub(super) struct Options {
    pub(super) mode: Mode,
    pub(super) timeout: Option<Duration>,
    pub(super) source_path: Option<Vec<PathBuf>>,
    pub(super) class_path: Option<Vec<PathBuf>>,
    pub(super) tracks_all_threads: bool,
    pub(super) trace: Trace,
    pub(super) jdk: Option<PathBuf>,
    pub(super) vm_args: Vec<String>,
    /// The class and its arguments.
    pub(super) main: Vec<String>,
}

#[derive(Default)]
pub(super) enum Mode {
    #[default]
    LaunchOnRun,
    Launch,
    Attach(Address),
    Listen(Address),
}

pub(super) fn parse(arguments: &[String]) -> Result<Request, String> {
    let (mut options, mut words) = (Options::default(), arguments.iter().map(String::as_str).peekable());
    while let Some(word) = words.next() {
        let mut value = || words.next().ok_or(format!("{word} needs a value"));
        match word {
            "-?" | "-h" | "-help" | "--help" => return Ok(Request::Print(USAGE)),
            "-version" => return Ok(Request::Print(VERSION)),
            "-listconnectors" => return Ok(Request::Print(CONNECTORS)),
            "-attach" => options.mode = Mode::Attach(Address::parse(value()?)?),
            "-listen" => options.mode = Mode::Listen(Address::parse(value()?)?),
            "-listenany" => options.mode = Mode::Listen(Address::new(None, 0)),
            "-launch" => options.mode = Mode::Launch,
            "-connect" => options.connect(value()?)?,
            "-sourcepath" => options.source_path = Some(std::env::split_paths(value()?).collect()),
            "-classpath" | "-cp" | "--class-path" => {
                options.class_path = Some(std::env::split_paths(value()?).collect())
            }
            "--module-path" | "--add-modules" => options.vm_args.extend([word, value()?].map(str::to_owned)),
            "-tclient" | "-tserver" => options.vm_args.push(word.replacen('t', "", 1)),
            "-v" => options.vm_args.push("-verbose".to_owned()),
            "-trackallthreads" => options.tracks_all_threads = true,
            "-dbgtrace" => {
                options.trace =
                    words.next_if(|it| Trace::parse(it).is_some()).and_then(Trace::parse).unwrap_or(Trace::ALL);
            }
            _ if word.starts_with("-R") => options.vm_args.push(word[2..].to_owned()),
            _ if ["-D", "-X", "-verbose", "--enable-preview"].iter().any(|start| word.starts_with(start)) => {
                options.vm_args.push(word.to_owned());
            }
            _ if word.starts_with('-') => return Err(format!("invalid option: {word}")),
            _ => options.main = [word].into_iter().chain(words.by_ref()).map(str::to_owned).collect(),
        }
    }
    match options.mode {
        Mode::Launch if options.main.is_empty() => Err("name the class to launch".to_owned()),
        Mode::Attach(_) | Mode::Listen(_) if !options.main.is_empty() || !options.vm_args.is_empty() => {
            Err("a class and the options of a JVM are only for one that is launched".to_owned())
        }
        _ => Ok(Request::Debug(Box::new(options))),
    }
}

impl Options {
    fn connect(&mut self, specification: &str) -> Result<(), String> {
        let (connector, list) = specification.split_once(':').unwrap_or((specification, ""));
        let mut arguments = connector_arguments(list)?;
        let mut take = |name: &str| arguments.remove(name);
        // For a connector, a timeout of 0 is the same as none.
        let millis: u64 = number("timeout", take("timeout").or(Some("0")))?;
        self.timeout = (millis > 0).then(|| Duration::from_millis(millis));
        self.mode = match connector.trim_start_matches("com.sun.jdi.") {
            "SocketAttach" => Mode::Attach(Address::new(take("hostname"), number("port", take("port"))?)),
            "SocketListen" => {
                Mode::Listen(Address::new(take("localAddress"), number("port", take("port").or(Some("0")))?))
            }
            "ProcessAttach" => Mode::Attach(Address::of_process(number("pid", take("pid"))?)?),
            "CommandLineLaunch" => {
                self.jdk = take("home").map(PathBuf::from);
                self.vm_args.extend(split_words(take("options").unwrap_or_default())?);
                self.main = split_words(take("main").unwrap_or_default())?;
                Mode::Launch
            }
            _ => return Err(format!("there is no connector {connector}; -listconnectors lists them")),
        };
        arguments.keys().next().map_or(Ok(()), |name| Err(format!("{connector} has no argument {name}")))
    }
}

/// Reads `name=value,...`. A value in quotes of either kind may have commas of its own.
fn connector_arguments(mut list: &str) -> Result<HashMap<&str, &str>, String> {
    let mut arguments = HashMap::new();
    while !list.is_empty() {
        let pair = list.split_once(',').map_or(list, |(pair, _)| pair);
        let (name, _) = pair.split_once('=').ok_or(format!("{pair} is not name=value"))?;
        let rest = &list[name.len() + 1..];
        let quoted = ['"', '\''].into_iter().find_map(|quote| {
            let inner = rest.strip_prefix(quote)?;
            inner.split_once(&format!("{quote},")).or(inner.strip_suffix(quote).map(|value| (value, "")))
        });
        let (value, others) = quoted.or(rest.split_once(',')).unwrap_or((rest, ""));
        arguments.insert(name, value);
        list = others;
    }
    Ok(arguments)
}

fn number<T: std::str::FromStr>(name: &str, text: Option<&str>) -> Result<T, String> {
    text.and_then(|text| text.parse().ok()).ok_or(format!("the connector needs a number for {name}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn connected(specification: &str) -> Options {
        let mut options = Options::default();
        options.connect(specification).unwrap();
        options
    }

    #[test]
    fn a_quoted_value_keeps_its_commas() {
        let options = connected(r#"CommandLineLaunch:options="-ea -Dx=a,b",home=jdk,main='Main p,q'"#);
        assert_eq!([options.vm_args, options.main], [["-ea", "-Dx=a,b"], ["Main", "p,q"]]);
        assert_eq!(options.jdk, Some("jdk".into()));
    }

    #[test]
    fn a_timeout_of_zero_is_none() {
        assert_eq!(connected("SocketAttach:port=5005,timeout=0").timeout, None);
        assert_eq!(connected("SocketAttach:port=5005,timeout=7,").timeout, Some(Duration::from_millis(7)));
    }
}

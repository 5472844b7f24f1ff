//! The arguments of `java`. They go in an argument file, which no limit on command lines and no shell can damage.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::net::SocketAddr;
use std::path::Path;
use std::process::Command;

use bromo_project::cache;
use tempfile::TempPath;

use super::{Program, encodings};

/// Splits at spaces outside quotes. A backslash escapes only a double quote, so Windows paths survive.
pub fn split_words(line: &str) -> Result<Vec<String>, String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut chars = line.chars().peekable();
    while let Some(c) = chars.next() {
        match (c, quote) {
            ('\\', None | Some('"')) if chars.next_if_eq(&'"').is_some() => word.get_or_insert_default().push('"'),
            ('"' | '\'', None) => (quote, word) = (Some(c), Some(word.unwrap_or_default())),
            _ if quote == Some(c) => quote = None,
            (_, None) if c.is_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(c),
        }
    }
    match quote {
        Some(quote) => Err(format!("there is an unclosed {quote}; close it")),
        None => Ok(words.into_iter().chain(word).collect()),
    }
}

/// What to pass to `java`, and the file that must exist until it has started.
pub(super) fn java_arguments(
    program: &Program,
    agent: Option<SocketAddr>,
) -> io::Result<(Vec<OsString>, Option<TempPath>)> {
    let arguments = all_arguments(program, agent)?;
    // Argument files came with Java 9.
    if program.java_version < 9 {
        return Ok((arguments, None));
    }
    let mut file = tempfile::Builder::new().prefix("bromo-").suffix(".args").tempfile()?;
    file.write_all(&file_content(&arguments)?)?;
    Ok((vec![reference_to(file.path())], Some(file.into_temp_path())))
}

impl Program {
    /// The command that runs the program with no debugger and no supervisor. It may take this process's place, and then
    /// nobody could delete a temporary file. So an argument file, if it takes one, is kept in `cache`.
    pub fn command(&self, cache: &Path) -> io::Result<Command> {
        /// Well within what Windows allows.
        const SHORT: usize = 8000;
        let mut arguments = all_arguments(self, None)?;
        if self.java_version >= 9 && arguments.iter().map(|argument| argument.len()).sum::<usize>() > SHORT {
            let content = file_content(&arguments)?;
            let file = cache.join(format!("{:016x}.args", cache::hash(&content)));
            cache::write_atomically(&file, &content)?;
            arguments = vec![reference_to(&file)];
        }
        let mut command = Command::new(&self.java);
        command.args(arguments).current_dir(&self.cwd).envs(&self.env).envs(encodings::locale_override(&self.env));
        Ok(command)
    }
}

fn file_content(arguments: &[OsString]) -> io::Result<Vec<u8>> {
    // Quoting comes last: the launcher reads bytes, and in Shift_JIS a character's second byte can be that of a backslash.
    let lines = arguments.iter().map(|it| Ok(quoted(&encodings::for_launcher(it.as_encoded_bytes())?)));
    Ok(lines.collect::<io::Result<Vec<_>>>()?.concat())
}

fn reference_to(file: &Path) -> OsString {
    [OsStr::new("@"), file.as_os_str()].into_iter().collect()
}

fn all_arguments(program: &Program, agent: Option<SocketAddr>) -> io::Result<Vec<OsString>> {
    let agent = agent.map(|address| format!("-agentlib:jdwp=transport=dt_socket,server=n,suspend=y,address={address}"));
    let mut arguments: Vec<OsString> = agent.iter().chain(&program.vm_args).map(OsString::from).collect();
    for (option, path) in [("--module-path", &program.module_path), ("-cp", &program.class_path)] {
        if !path.is_empty() {
            arguments.extend([option.into(), std::env::join_paths(path).map_err(io::Error::other)?]);
        }
    }
    if program.main_class.contains('/') {
        arguments.push("--module".into());
    }
    arguments.extend([&program.main_class].into_iter().chain(&program.args).map(OsString::from));
    Ok(arguments)
}

/// One argument as a line of an argument file.
fn quoted(argument: &[u8]) -> Vec<u8> {
    let mut line = vec![b'"'];
    for &byte in argument {
        match byte {
            b'"' | b'\\' => line.extend([b'\\', byte]),
            b'\n' => line.extend(b"\\n"),
            b'\r' => line.extend(b"\\r"),
            _ => line.push(byte),
        }
    }
    line.extend(b"\"\n");
    line
}

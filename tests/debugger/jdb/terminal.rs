//! Typing into either jdb, and reading what it prints.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use bromo_project::Jdk;

use crate::peer::PATIENCE;

pub(super) struct Terminal {
    pub(super) jdb: Child,
    output: Receiver<Vec<u8>>,
    pub(super) transcript: String,
}

impl Terminal {
    /// Starts in `folder`, which is also the home folder.
    pub(super) fn start(mut command: Command, jdk: &Jdk, folder: &Path, arguments: &[&str]) -> Self {
        let ((mut reader, writer), (sender, output)) = (std::io::pipe().unwrap(), mpsc::channel());
        command.args(arguments).current_dir(folder).env("HOME", folder).env("JAVA_HOME", jdk.home());
        let jdb = command.stdin(Stdio::piped()).stderr(writer.try_clone().unwrap()).stdout(writer).spawn().unwrap();
        thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_vec());
            }
        });
        Self { jdb, output, transcript: String::new() }
    }

    /// Types a line, and waits for `prompts` of the current thread, or with 0 for any prompt.
    pub(super) fn enter(&mut self, line: &str, prompts: usize) -> String {
        let typed = if line.contains("MAIN") { line.replace("MAIN", &self.main_thread()) } else { line.to_owned() };
        if let Err(cause) = writeln!(self.jdb.stdin.as_mut().unwrap(), "{typed}") {
            self.transcript += &format!("({cause}) ");
        }
        self.transcript += &format!("{line}\n");
        self.read(|text| {
            if prompts == 0 {
                text.ends_with("> ")
            } else {
                text.matches("main[").count() >= prompts && text.ends_with("] ")
            }
        })
    }

    /// Types a command whose prompt races in jdb with the report of the next stop, and keeps only the prompt after that.
    pub(super) fn enter_past_stray_prompt(&mut self, line: &str) {
        const PROMPT: &str = "main[1] ";
        writeln!(self.jdb.stdin.as_mut().unwrap(), "{line}").unwrap();
        let start = self.transcript.len();
        let text = self.read(|text| text.ends_with(PROMPT) && text.replace(PROMPT, "").ends_with("\n\n"));
        self.settle();
        self.transcript.replace_range(start.., &format!("{line}\n{}{PROMPT}", text.replace(PROMPT, "")));
    }

    /// The id that `MAIN` stands for. The JVM numbers threads as it first tells of them, so it is not always 1.
    fn main_thread(&mut self) -> String {
        let length = self.transcript.len();
        let listing = self.enter("threads main", 1);
        self.transcript.truncate(length);
        let line = listing.lines().find(|line| line.starts_with("  (") && line.contains(" main ")).unwrap();
        line.split_once(')').unwrap().1.split_whitespace().next().unwrap().to_owned()
    }

    /// Reads all that came before a command of our own.
    pub(super) fn settle(&mut self) {
        writeln!(self.jdb.stdin.as_mut().unwrap(), "repeat").unwrap();
        self.read(|text| text.contains("Repeat is off") && text.ends_with("] "));
    }

    /// Reads until `is_complete`, or to the end.
    pub(super) fn read(&mut self, is_complete: impl Fn(&str) -> bool) -> String {
        let mut text = String::new();
        while !is_complete(&text) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => text += &String::from_utf8_lossy(&bytes),
                Err(mpsc::RecvTimeoutError::Disconnected) => break,
                Err(_) => panic!("waited in vain after:\n{}{text}", self.transcript),
            }
        }
        self.transcript += &text;
        text
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        drop(self.jdb.stdin.take());
        self.jdb.wait().unwrap();
    }
}

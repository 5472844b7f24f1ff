//! The resident javac: one JVM, started on first need, that compiles whatever it is sent.

mod bundled;
mod class_archive;
mod jvm;
mod service;
mod wire;

use std::io::{self, BufReader};
use std::path::{Path, PathBuf};
use std::process::ChildStdout;
use std::sync::Arc;

use bromo_project::{Encoding, Jdk, Problem, SourceText};
use bromo_syntax::{TextRange, TextSize};
pub use bundled::Bundled;
use class_archive::Wish;
use jvm::Jvm;
use rustc_hash::FxHashMap;
pub use service::Service;
pub(crate) use wire::{Event, ProcessingRequest, Request};
use wire::{RawDiagnostic, Reply, Verdict};

use crate::{ClassOutput, Compilation, Diagnostic, FileText, Severity};

const ENGINE: Bundled<'_> = Bundled {
    title: "bromo's driver for it",
    sources: &[
        ("Engine", include_str!("Engine.java")),
        ("ProcessingRun", include_str!("ProcessingRun.java")),
        ("ProcessorLoader", include_str!("ProcessorLoader.java")),
        ("WatchedEnvironment", include_str!("WatchedEnvironment.java")),
        ("WatchedProcessor", include_str!("WatchedProcessor.java")),
    ],
    package: "",
    libraries: &[],
};

#[derive(Default)]
pub(crate) struct Javac {
    /// With its replies.
    jvm: Option<(Jvm, BufReader<ChildStdout>)>,
    /// Whether the JVM ends after one build, so that the next starts a new one.
    pub(crate) is_short_lived: bool,
}

impl Javac {
    /// `on_class` is told of each class as it is generated.
    pub(crate) fn compile(
        &mut self,
        jdk: &Jdk,
        encoding: Encoding,
        request: &Request,
        on_class: &mut dyn FnMut(&ClassOutput),
    ) -> Result<Compilation, Problem> {
        let _span = tracing::info_span!("javac", files = request.sources.len()).entered();
        let mut resident = self.jvm.take().filter(|(jvm, _)| jvm.jdk == *jdk);
        let archive =
            request.processing.as_ref().map(|it| Wish { key: it.archive_key, may_write: self.is_short_lived });
        loop {
            let is_new = resident.is_none();
            let (mut jvm, mut replies) =
                resident.take().map_or_else(|| Jvm::start(&ENGINE, "javac", jdk, archive), Ok)?;
            match exchange(&mut jvm, &mut replies, encoding, request, on_class) {
                Ok((compilation, verdict, log)) => {
                    self.jvm = Some((jvm, replies));
                    return compilation.judged(verdict, log.trim());
                }
                Err(cause) if is_new => return Err(jvm.into_failure(&cause)),
                // It has died since its last request, or of old age. A new one gets a try.
                Err(cause) => tracing::warn!(%cause, "the resident javac is started again"),
            }
        }
    }

    pub(crate) fn process_id(&self) -> Option<u32> {
        self.jvm.as_ref().map(|(jvm, _)| jvm.id())
    }

    pub(crate) fn stop(&mut self) {
        self.jvm = None;
    }
}

impl Compilation {
    fn judged(mut self, verdict: Verdict, log: &str) -> Result<Self, Problem> {
        if verdict == Verdict::Refused {
            let reason = log.trim_start_matches("error: ");
            return Err(Problem::error("bromo.option", format!("javac refuses the project's options: {reason}")));
        }
        self.events.extend((verdict == Verdict::Thrown).then_some(Event::Thrown));
        if verdict == Verdict::Failed && !self.has_errors() {
            let log: Vec<_> = log.lines().take(12).collect();
            let message = format!("javac failed without naming an error\n{}", log.join("\n"));
            let failure = Diagnostic::general(Severity::Error, "bromo.engine", message);
            self.diagnostics.push(Diagnostic { is_from_javac: true, ..failure });
        }
        Ok(self)
    }
}

fn exchange(
    jvm: &mut Jvm,
    replies: &mut BufReader<ChildStdout>,
    encoding: Encoding,
    request: &Request,
    on_class: &mut dyn FnMut(&ClassOutput),
) -> io::Result<(Compilation, Verdict, String)> {
    jvm.send(&request.encode())?;
    let (mut compilation, mut texts) = (Compilation::default(), Texts { encoding, read: FxHashMap::default() });
    loop {
        match Reply::read(replies)? {
            Reply::Diagnostic(raw) => compilation.diagnostics.push(texts.place(raw)),
            Reply::Class(class) => {
                on_class(&class);
                compilation.classes.push(class);
            }
            Reply::Event(event) => compilation.events.push(event),
            Reply::End(verdict, log) => return Ok((compilation, verdict, log)),
        }
    }
}

/// The files that javac has spoken of.
struct Texts {
    encoding: Encoding,
    read: FxHashMap<PathBuf, Option<Arc<str>>>,
}

impl Texts {
    fn place(&mut self, raw: RawDiagnostic) -> Diagnostic {
        let RawDiagnostic { severity, code, message, file, offsets: [start, end, caret] } = raw;
        // A summary note names a file, and no place in it.
        let text = (caret.is_some() || severity != Severity::Note).then(|| self.text(&file)).flatten();
        let general = Diagnostic { is_from_javac: true, ..Diagnostic::general(severity, code, message) };
        let Some(text) = text else { return general };
        let caret = byte_offset(&text, caret.unwrap_or(0));
        let [start, end] = [start, end].map(|units| units.map_or(caret, |units| byte_offset(&text, units)));
        let range = TextRange::new(start.min(caret), end.max(caret));
        Diagnostic { file: Some(FileText { path: file, text }), range, caret, ..general }
    }

    fn text(&mut self, file: &Path) -> Option<Arc<str>> {
        file.extension().filter(|extension| *extension == "java")?;
        let read = || SourceText::read(file, self.encoding).ok().map(|source| source.text.into());
        self.read.entry(file.to_owned()).or_insert_with(read).clone()
    }
}

fn byte_offset(text: &str, utf16_units: usize) -> TextSize {
    let mut seen = 0;
    let end = text.find(|c: char| {
        seen += c.len_utf16();
        seen > utf16_units
    });
    TextSize::new(end.unwrap_or(text.len()) as u32)
}

//! Each refactoring at the same places for bromo and jdtls. A refusal counts, and is not tried again elsewhere.
//!
//! Each starts from the library as it is on disk. The files that it cannot affect are there as class files.

mod catalogue;
mod client;
mod jdtls;
mod memo;
mod together;

use std::collections::HashSet;
use std::ops::Range;
use std::path::{Path, PathBuf};

use bromo_project::{Jdk, java_files_under};
use bromo_syntax::SyntaxKind::{Block, ImportDecl, PrivateKw};
use catalogue::ALL;
use client::Place;
use jdtls::Peer;
use memo::{Memo, hash_of};
use serde_json::{Value, json};

use super::changes::{Texts, applied, words};
use super::describe;
use super::javac::{Compiler, Facts};
use super::tally::{Failure, Measure, Tally};
use crate::Result;
use crate::corpus::Program;
use crate::editor::{Editor, Folder};

const LIBRARIES: [&str; 18] = [
    "commons-lang3",
    "guava",
    "jackson-databind",
    "caffeine",
    "rxjava",
    "reactor-core",
    "spring-core",
    "assertj",
    "lucene-core",
    "junit-jupiter-engine",
    "netty-transport",
    "aws-sdk-core",
    "aws-dynamodb",
    "aws-netty",
    "aws-auth",
    "aws-core",
    "aws-json",
    "junit-platform-engine",
];

/// So many libraries are sampled for every refactoring. The rest only make up the numbers of those with few places.
const MAIN_LIBRARIES: usize = 6;

const COMPILES: Measure = Measure { name: "javac compiles after a refactoring", goal: 100.0 };
const CALM: Measure = Measure { name: "libraries on which bromo does not panic", goal: 100.0 };
const KEEPS_UP: Measure = Measure { name: "refactorings that keep up with jdtls", goal: 100.0 };
const NOT_BEHIND: Measure = Measure { name: "bromo offers it where jdtls's result compiles", goal: 0.0 };
const OFFERED: Measure = Measure { name: "a refactoring is offered", goal: 0.0 };

pub(super) struct Run<'a> {
    pub(super) bromo: &'a Path,
    pub(super) jdk: &'a Jdk,
    pub(super) seed: u64,
    pub(super) only: &'a [String],
}

struct Sample {
    library: usize,
    /// Relative to the library's root.
    file: PathBuf,
    refactoring: usize,
    range: Range<usize>,
}

#[derive(Clone, Copy, Default)]
struct Row {
    samples: usize,
    offered: usize,
    by_jdtls: usize,
    /// Of those that only jdtls offers, the ones that javac rejects or that it finds to call another method.
    wrong_in_jdtls: usize,
}

/// One library, open in bromo.
struct Library<'a> {
    root: &'a Path,
    texts: &'a Texts,
    words: Vec<(&'a Path, HashSet<&'a str>)>,
    editor: Editor,
    compiler: Compiler,
    verdicts: Memo,
    peer: Option<Peer<'a>>,
}

impl Run<'_> {
    pub(super) fn each(&self, count: usize, has_peer: bool, tally: &mut Tally) -> Result {
        let programs: Vec<Program> =
            LIBRARIES.iter().map(|name| Program::fetch(name, self.jdk)).collect::<Result<_>>()?;
        let (samples, mut rows) = (self.samples(&programs, count)?, vec![Row::default(); ALL.len()]);
        for (number, program) in programs.iter().enumerate() {
            let (folder, own) =
                (Folder::of(program)?, samples.iter().filter(|it| it.library == number).collect::<Vec<_>>());
            let (root, texts) = (&*folder.root, read_all(&folder.files)?);
            let compiler = Compiler::start(&Facts::of(program, self.jdk, root)?, self.jdk)?;
            let mut library = Library {
                root,
                texts: &texts,
                words: words(&texts),
                editor: Editor::bromo(self.bromo, self.jdk, root)?,
                compiler,
                verdicts: Memo::open(&format!("{}-javac-{}", program.name, self.jdk.full_version()))?,
                peer: has_peer.then(|| Peer::new(&program.name, self.jdk)).transpose()?,
            };
            for sample in own.into_iter().filter(|it| self.is_wanted(it.refactoring)) {
                library.try_at(sample, &mut rows[sample.refactoring], tally)?;
            }
            let log = library.editor.log();
            let panic =
                log.find("panicked").map(|at| Failure { kind: program.name.clone(), example: log[at..].to_owned() });
            tally.count(CALM, panic);
            eprintln!("{} is done", program.name);
        }
        report(&rows, has_peer, tally);
        Ok(())
    }

    fn is_wanted(&self, refactoring: usize) -> bool {
        self.only.is_empty() || self.only.iter().any(|word| ALL[refactoring].name.contains(word))
    }

    /// In order of file, so that few need to be opened. A smaller count gives some of the same samples.
    fn samples(&self, programs: &[Program], count: usize) -> Result<Vec<Sample>> {
        let mut pools: Vec<Vec<Sample>> = ALL.iter().map(|_| Vec::new()).collect();
        for (library, program) in programs.iter().enumerate() {
            for (path, text) in read_all(&java_files_under(&program.root).0)? {
                for (refactoring, range) in catalogue::places(&text) {
                    pools[refactoring].push(Sample {
                        library,
                        file: path.strip_prefix(&program.root)?.to_owned(),
                        refactoring,
                        range,
                    });
                }
            }
        }
        for pool in &mut pools {
            pool.sort_by_cached_key(|it| {
                (it.library >= MAIN_LIBRARIES, hash_of((self.seed, it.refactoring, &it.file, &it.range)))
            });
            pool.truncate(count);
        }
        let mut samples: Vec<Sample> = pools.into_iter().flatten().collect();
        samples.sort_by(|a, b| {
            (a.library, &a.file, a.range.start, a.refactoring).cmp(&(b.library, &b.file, b.range.start, b.refactoring))
        });
        Ok(samples)
    }
}

impl Library<'_> {
    fn try_at(&mut self, sample: &Sample, row: &mut Row, tally: &mut Tally) -> Result {
        let (refactoring, file) = (&ALL[sample.refactoring], &self.root.join(&sample.file));
        let place =
            Place { root: self.root, texts: self.texts, file, range: sample.range.clone(), accepts_changes: true };
        let failure = |cause: &str, detail: &str| Failure {
            kind: format!("{}: {cause}", refactoring.name),
            example: format!(
                "{}  ({} bytes) {detail}",
                describe(self.root, self.texts, file, sample.range.start),
                sample.range.len()
            ),
        };
        self.editor.visit(file, &self.texts[file])?;
        let outcome = client::ask(&mut self.editor, refactoring, &place)?;
        let refusal = || outcome.as_ref().err().map(|reason| failure(&without_particulars(reason), reason));
        tally.count(OFFERED, refusal());
        let of_peer = match self.peer.as_mut().zip(refactoring.title_in_jdtls) {
            Some((peer, title)) => peer.ask(title, &place, outcome.is_err())?,
            None => Value::Null,
        };
        row.samples += 1;
        row.offered += usize::from(outcome.is_ok());
        row.by_jdtls += usize::from(!of_peer.is_null());
        let edit = outcome.as_ref().map_or(&of_peer, |(_, edit)| edit);
        let mut error = if edit.is_object() { self.first_error(&place, edit)? } else { None };
        if error.is_none() && edit.is_object() && refactoring.keeps_calls && !self.keeps_calls(&place, edit)? {
            error = Some(("it calls another method".to_owned(), String::new()));
        }
        match (&outcome, error) {
            (Ok(_), error) => tally.count(COMPILES, error.map(|(code, text)| failure(&code, &text))),
            (Err(_), Some(_)) => row.wrong_in_jdtls += 1,
            (Err(_), None) if !of_peer.is_null() => tally.count(NOT_BEHIND, refusal()),
            (Err(_), None) => {}
        }
        if outcome.is_ok() && !of_peer.is_null() {
            tally.count(NOT_BEHIND, None);
        }
        Ok(())
    }

    fn keeps_calls(&mut self, place: &Place<'_>, edit: &Value) -> Result<bool> {
        let changed = applied(place.texts, edit)?;
        let mut calls_in =
            |text: &str| self.verdicts.answer(("calls", text), || Ok(self.compiler.calls(place.file, text)?.into()));
        let old = &place.texts[place.file];
        Ok(calls_in(old)? == calls_in(changed.get(place.file).map_or(old, |it| &it.1))?)
    }

    /// In the changed files, and in those that spell both the name at the place and that of its file.
    fn first_error(&mut self, place: &Place<'_>, edit: &Value) -> Result<Option<(String, String)>> {
        let changed = match applied(place.texts, edit) {
            Ok(changed) => changed,
            Err(cause) => return Ok(Some(("the edit cannot be applied".to_owned(), cause.to_string()))),
        };
        let (word, class) = (place.word(), place.file.file_stem().and_then(|it| it.to_str()).unwrap_or_default());
        let is_local = changed.len() == 1
            && !changes_interface(&place.texts[place.file], changed.get(place.file).map_or("", |it| &it.1));
        let others = self.words.iter().filter(|(_, words)| !is_local && words.contains(word) && words.contains(class));
        let gone = changed.iter().any(|(old, (new, _))| old != new).then_some(class);
        let question = (word, class, changed.values().map(|it| &it.1).collect::<Vec<_>>());
        let check = || Ok(json!(self.compiler.check(place.root, &changed, others.map(|it| it.0), gone)?));
        Ok(serde_json::from_value(self.verdicts.answer(question, check)?)?)
    }
}

/// Whether the members of a file differ in more than their bodies and the private ones, which other files could notice.
fn changes_interface(old: &str, new: &str) -> bool {
    fn headers(text: &str) -> Vec<String> {
        let (parse, mut found) = (bromo_syntax::parse(text, bromo_syntax::LanguageLevel::LATEST), Vec::new());
        let mut next = vec![parse.flat()];
        while let Some(element) = next.pop() {
            found.extend(element.is_token().then(|| element.text().to_owned()));
            let is_hidden = matches!(element.kind(), Block | ImportDecl)
                || element.modifier_keywords().any(|it| it.kind() == PrivateKw);
            next.extend(element.children().filter(|_| !is_hidden));
        }
        found
    }
    headers(old) != headers(new)
}

/// A reason without its names and places.
fn without_particulars(reason: &str) -> String {
    let words = reason.split('`').step_by(2).flat_map(str::split_whitespace).filter(|it| !it.contains(".java"));
    words.take(14).collect::<Vec<_>>().join(" ")
}

fn read_all(files: &[PathBuf]) -> Result<Texts> {
    files.iter().map(|file| Ok((file.clone(), std::fs::read_to_string(file)?))).collect()
}

fn report(rows: &[Row], has_peer: bool, tally: &mut Tally) {
    println!("{:32}{:>9}{:>9}{:>9}{:>24}", "", "samples", "bromo", "jdtls", "only jdtls, and wrong");
    for (refactoring, row) in ALL.iter().zip(rows).filter(|(_, row)| row.samples > 0) {
        let Row { samples, offered, by_jdtls, wrong_in_jdtls } = *row;
        if !has_peer || refactoring.title_in_jdtls.is_none() {
            println!("{:32}{samples:9}{offered:9}", refactoring.name);
            continue;
        }
        println!("{:32}{samples:9}{offered:9}{by_jdtls:9}{wrong_in_jdtls:24}", refactoring.name);
        let example = format!("{offered} against {}", by_jdtls - wrong_in_jdtls);
        tally.count(
            KEEPS_UP,
            (offered + wrong_in_jdtls < by_jdtls).then(|| Failure { kind: refactoring.name.to_owned(), example }),
        );
    }
}

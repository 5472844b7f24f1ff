//! `cargo xtask soak`: a long session of random edits and requests.
//!
//! Nothing may panic, and every request must be answered. From time to time the diagnostics of all files must be those
//! that a new server gives for the same texts. Memory must end near where it stood after the first tenth.

mod requests;
mod typist;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use bromo_project::Jdk;
use fastrand::Rng;
use serde_json::{Value, json};
use typist::Typist;

use crate::Result;
use crate::corpus::Program;
use crate::editor::{Editor, Folder};
use crate::workspace::{self, Binary, Profile};

const CHECKPOINTS: usize = 10;
const MOST_GROWTH: f64 = 1.1;
/// An editor does not wait for one answer before it asks again, but it does not run far ahead either.
const MOST_UNANSWERED: usize = 4;
const INTERNAL_ERROR: i64 = -32603;

#[derive(clap::Args)]
pub(crate) struct Soak {
    /// A library of the corpus, or a module of the JDK
    #[arg(default_value = "commons-lang3")]
    name: String,
    /// How many edits and requests to make
    #[arg(long, value_name = "N", default_value_t = 10_000)]
    steps: usize,
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    binary: Binary,
}

struct Session<'a> {
    bromo: &'a Path,
    jdk: &'a Jdk,
    folder: &'a Folder,
    editor: Editor,
    typist: Typist,
    random: Rng,
    /// The method and the parameters of each request that has no answer yet.
    unanswered: BTreeMap<i64, (&'static str, Value)>,
}

impl Soak {
    pub(crate) fn run(self) -> Result {
        let (bromo, jdk) = (self.binary.path()?, workspace::reference_jdk()?);
        let folder = Folder::of(&Program::fetch(&self.name, &jdk)?)?;
        let (mut session, mut sizes) = (Session::start(&bromo, &jdk, &folder, self.seed)?, Vec::new());
        for checkpoint in 1..=CHECKPOINTS {
            session.run(self.steps / CHECKPOINTS)?;
            let size = session.editor.memory()?.now;
            println!("{:6} steps: {size:.1} MB, diagnostics as fresh", checkpoint * self.steps / CHECKPOINTS);
            sizes.push(size);
        }
        let growth = sizes[CHECKPOINTS - 1] / sizes[0];
        println!("No panic, no stale diagnostic, no unanswered request. Memory: {:+.1}%", 100.0 * (growth - 1.0));
        if growth <= MOST_GROWTH { Ok(()) } else { Err("memory has grown by more than a tenth".into()) }
    }
}

/// For the tests: a few hundred steps in the project's own Java files. It is too short to say anything of memory.
pub(crate) fn run_briefly() -> Result {
    let (bromo, jdk) = (workspace::build(Profile::Dev)?, workspace::reference_jdk()?);
    let folder = Folder::copy(&workspace::root().join("xtask/java"))?;
    let mut session = Session::start(&bromo, &jdk, &folder, 1)?;
    (0..3).try_for_each(|_| session.run(200))
}

impl<'a> Session<'a> {
    fn start(bromo: &'a Path, jdk: &'a Jdk, folder: &'a Folder, seed: u64) -> Result<Self> {
        let (editor, mut random) = (Editor::bromo(bromo, jdk, &folder.root)?, Rng::with_seed(seed));
        let typist = Typist::new(random.fork());
        Ok(Self { bromo, jdk, folder, editor, typist, random, unanswered: BTreeMap::new() })
    }

    fn run(&mut self, steps: usize) -> Result {
        for _ in 0..steps {
            if self.editor.open.is_empty() || self.random.bool() {
                self.typist.act(&mut self.editor, &self.folder.files)?;
            } else {
                self.ask()?;
            }
            // Now and then the user pauses for long enough that the closed files are checked.
            let pause = Duration::from_millis(if self.random.usize(..100) == 0 { 200 } else { 1 });
            while self.editor.receive(pause)? {}
            self.take_answers(MOST_UNANSWERED)?;
        }
        self.take_answers(0)?;
        self.compare_with_fresh()
    }

    fn ask(&mut self) -> Result {
        let (method, params) = requests::random(&self.editor, self.typist.cursor(), &mut self.random);
        let (id, _) = self.editor.ask(method, params.clone())?;
        self.unanswered.insert(id, (method, params));
        if self.random.usize(..5) == 0 {
            std::thread::sleep(Duration::from_micros(self.random.u64(..2000)));
            self.editor.notify("$/cancelRequest", json!({ "id": id }))?;
        }
        Ok(())
    }

    fn take_answers(&mut self, left: usize) -> Result {
        let (wanted, methods) = (self.unanswered.len().saturating_sub(left), self.unanswered.values().map(|it| it.0));
        let what = format!("answers to {}", methods.collect::<Vec<_>>().join(", "));
        self.editor.wait_until(&what, |editor| editor.responses.len() >= wanted)?;
        for (id, (_, response)) in std::mem::take(&mut self.editor.responses) {
            let (method, params) = self.unanswered.remove(&id).ok_or("a request was answered twice")?;
            if response["error"]["code"] == INTERNAL_ERROR && self.editor.log().contains("panicked") {
                return Err(format!("{method} {params} failed:\n{}\n{}", self.editor.log(), self.keep_texts()?).into());
            }
        }
        Ok(())
    }

    fn compare_with_fresh(&mut self) -> Result {
        let mut fresh = Editor::bromo(self.bromo, self.jdk, &self.folder.root)?;
        self.editor.open.iter().try_for_each(|(file, document)| fresh.open(file, document.text.clone()))?;
        fresh.settle()?;
        self.editor.settle()?;
        if self.editor.log().contains("panicked") {
            return Err(format!("{}\n{}", self.editor.log(), self.keep_texts()?).into());
        }
        for file in &self.folder.files {
            let [found, expected] =
                [&self.editor, &fresh].map(|it| it.published.get(file).map_or(&[][..], |it| &it.diagnostics));
            let version = self.editor.published.get(file).and_then(|it| it.version);
            let is_behind = self.editor.open.get(file).is_some_and(|document| Some(document.version) != version);
            if is_behind || found != expected {
                let only = |one: &[Value], other: &[Value]| {
                    json!(one.iter().filter(|it| !other.contains(it)).collect::<Vec<_>>())
                };
                let (stale, missing, kept) = (only(found, expected), only(expected, found), self.keep_texts()?);
                return Err(format!(
                    "{} at version {version:?}\nstale: {stale}\nmissing: {missing}\n{kept}",
                    file.display()
                )
                .into());
            }
        }
        Ok(())
    }

    /// Saves the open files for whoever looks into a failure, and says where.
    fn keep_texts(&self) -> Result<String> {
        let (shell, kept): (_, PathBuf) = (workspace::shell()?, workspace::target().join("soak"));
        shell.remove_path(&kept)?;
        for (file, document) in &self.editor.open {
            shell.write_file(kept.join(file.strip_prefix(&self.folder.root)?), &document.text)?;
        }
        Ok(format!("The open files are in {}", kept.display()))
    }
}

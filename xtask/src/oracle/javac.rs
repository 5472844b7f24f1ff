//! What javac says of a library, and whether it still accepts it after a change.

use std::collections::HashMap;
use std::ffi::OsString;
use std::io::{BufRead, BufReader, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::rc::Rc;

use bromo_project::Jdk;
use xshell::cmd;

use super::changes::Changed;
use crate::Result;
use crate::corpus::Program;
use crate::workspace::{self, cached_folder};

const NAMES: &str = include_str!("../../java/Names.java");

pub(super) struct Facts {
    /// In order of file.
    pub(super) names: Vec<Name>,
    /// Calls, each with a method that it may run in place of the one that it names.
    pub(super) dispatches: Vec<Name>,
    /// The library's own class files, and its dependencies.
    class_path: OsString,
}

pub(super) struct Place {
    pub(super) file: Rc<Path>,
    pub(super) range: Range<usize>,
}

/// A use of something that is declared in some source.
pub(super) struct Name {
    pub(super) place: Place,
    /// `call`, `new`, `anonymous`, or the kind of element, such as `local_variable`.
    pub(super) kind: String,
    /// After `new` this is the constructor, if one is written.
    pub(super) target: Target,
    /// After `new`, the class.
    pub(super) class: Option<Target>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Target {
    /// The offset of the declaration's name.
    Project(Rc<Path>, usize),
    /// The name of the source file.
    Library(String),
}

impl Facts {
    /// Kept in the cache. The paths that it gives are under `root`, which has a copy of the program.
    pub(super) fn of(program: &Program, jdk: &Jdk, root: &Path) -> Result<Self> {
        let words = program.words.join("\n");
        let recipe = [jdk.full_version(), NAMES, &words].join("\n");
        let folder = cached_folder(&format!("answers/{}-names", program.name), &recipe, |shell, _| {
            let (java, sources) = (jdk.program("java")?, &program.root);
            shell.write_file("Names.java", NAMES)?;
            shell.write_file("arguments", format!("-d\nclasses\n{words}"))?;
            Ok(cmd!(shell, "{java} -Xss16m Names.java arguments {sources} rows").run()?)
        })?;
        let class_path = std::env::join_paths([folder.join("classes")].into_iter().chain(program.class_path()))?;
        let mut facts = Self { names: Vec::new(), dispatches: Vec::new(), class_path };
        let (rows, mut files) = (std::fs::read_to_string(folder.join("rows"))?, HashMap::<String, Rc<Path>>::new());
        let mut file = |name: &str| Rc::clone(files.entry(name.to_owned()).or_insert_with(|| root.join(name).into()));
        for row in rows.lines() {
            let [kind, name, start, end, target, class] = row.split('\t').collect::<Vec<_>>()[..] else {
                return Err(format!("not a row of Names.java: {row}").into());
            };
            let place = Place { file: file(name), range: start.parse()?..end.parse()? };
            let mut read = |target: &str| match target.split_once(':') {
                Some((name, offset)) => offset.parse().map(|offset| Target::Project(file(name), offset)),
                None => Ok(Target::Library(target.to_owned())),
            };
            let class = (!class.is_empty()).then(|| read(class)).transpose()?;
            let names = if kind == "dispatch" { &mut facts.dispatches } else { &mut facts.names };
            names.push(Name { place, kind: kind.to_owned(), target: read(target)?, class });
        }
        Ok(facts)
    }
}

/// One resident JVM.
pub(super) struct Compiler(Child);

impl Compiler {
    pub(super) fn start(facts: &Facts, jdk: &Jdk) -> Result<Self> {
        let mut java = Command::new(jdk.program("java")?);
        java.args(["-Xss16m", "-XX:+UseSerialGC"]).arg(workspace::root().join("xtask/java/Recompile.java"));
        Ok(Self(java.arg(&facts.class_path).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?))
    }

    /// The code and the text of the first error in the changed files and some others, all of them under `root`. The
    /// top-level classes named `gone` have no class files.
    pub(super) fn check<'f>(
        &mut self,
        root: &Path,
        changed: &Changed,
        others: impl Iterator<Item = &'f Path>,
        gone: Option<&str>,
    ) -> Result<Option<(String, String)>> {
        let (shell, scratch) = (xshell::Shell::new()?, tempfile::tempdir()?);
        let mut files: Vec<_> = others.filter(|&file| !changed.contains_key(file)).map(Path::to_owned).collect();
        for (file, text) in changed.values() {
            let copy = scratch.path().join(file.strip_prefix(root)?);
            shell.write_file(&copy, text)?;
            files.push(copy);
        }
        let answer = self.ask(&gone.map(|name| format!("/{name}.class")).unwrap_or_default(), &files)?;
        Ok(answer.split_once('\t').map(|(code, text)| (code.to_owned(), text.to_owned())))
    }

    /// A hash of the methods that a file calls when it has this text.
    pub(super) fn calls(&mut self, file: &Path, text: &str) -> Result<String> {
        let scratch = tempfile::tempdir()?;
        let copy = scratch.path().join(file.file_name().unwrap_or_default());
        std::fs::write(&copy, text)?;
        self.ask("calls", &[copy])
    }

    fn ask(&mut self, question: &str, files: &[PathBuf]) -> Result<String> {
        let (input, output) = self.0.stdin.as_mut().zip(self.0.stdout.as_mut()).ok_or("the JVM has no pipes")?;
        let files: Vec<_> = files.iter().map(|file| file.to_string_lossy()).collect();
        writeln!(input, "{question}\t{}", files.join("\t"))?;
        Ok(BufReader::new(output).lines().next().ok_or("the JVM has ended")??)
    }
}

impl Drop for Compiler {
    fn drop(&mut self) {
        let _already_over = self.0.kill().and_then(|()| self.0.wait());
    }
}

//! Real code to check and to time: the sources of well-known libraries, and the modules of the reference JDK.

mod libraries;

use std::path::{Path, PathBuf};

use bromo_project::{Jdk, java_files_under};
use xshell::cmd;

use crate::Result;
use crate::workspace::{self, cached_folder};
use libraries::LIBRARIES;
pub(crate) use libraries::test_frameworks;

pub(crate) const ALL_LINTS: [&str; 2] = ["-Xlint:all", "-Xdoclint:all"];

#[derive(clap::Args)]
pub(crate) struct Corpus {
    #[command(flatten)]
    selection: Selection,
}

#[derive(clap::Args)]
pub(crate) struct Selection {
    /// Libraries such as `guava`, modules such as `java.sql`, or `jdk` for every module. By default, every library
    names: Vec<String>,
}

/// Sources that javac compiles in one run.
pub(crate) struct Program {
    pub(crate) name: String,
    /// javac's command line but for `-d`: the options, and then every source file.
    pub(crate) words: Vec<String>,
    pub(crate) root: PathBuf,
    files: Vec<PathBuf>,
    /// Holds `words`.
    argument_file: PathBuf,
}

impl Corpus {
    pub(crate) fn run(self) -> Result {
        let jdk = workspace::reference_jdk()?;
        for name in self.selection.names(&jdk)? {
            println!("{}", Program::fetch(&name, &jdk)?.argument_file.display());
        }
        Ok(())
    }
}

impl Selection {
    pub(crate) fn names(&self, jdk: &Jdk) -> Result<Vec<String>> {
        if self.names.is_empty() {
            return Ok(LIBRARIES.iter().map(|library| library.name.to_owned()).collect());
        }
        let expand = |name: &String| if name == "jdk" { modules(jdk) } else { Ok(vec![name.clone()]) };
        Ok(self.names.iter().map(expand).collect::<Result<Vec<_>>>()?.concat())
    }
}

impl Program {
    pub(crate) fn fetch(name: &str, jdk: &Jdk) -> Result<Self> {
        if let Some(library) = LIBRARIES.iter().find(|library| library.name == name) {
            let (root, jars) = library.fetch(jdk)?;
            return Self::describe(name, &root, ["--class-path", &std::env::join_paths(jars)?.to_string_lossy()]);
        }
        let root = jdk_sources(jdk)?.join(name);
        if !root.join("module-info.java").is_file() {
            let libraries = LIBRARIES.iter().map(|library| library.name).collect::<Vec<_>>().join(", ");
            return Err(format!("{name} is neither a module of the JDK nor one of {libraries}").into());
        }
        let patch = format!("{name}={}", root.display());
        Self::describe(name, &root, ["--patch-module", &patch])
    }

    /// The argument file, as it is given to javac or bromo.
    pub(crate) fn arguments(&self) -> String {
        format!("@{}", self.argument_file.display())
    }

    pub(crate) fn class_path(&self) -> Vec<PathBuf> {
        let paths = self.words.iter().skip_while(|&word| word != "--class-path").nth(1);
        paths.into_iter().flat_map(std::env::split_paths).filter(|path| path.is_file()).collect()
    }

    pub(crate) fn lines(&self) -> Result<usize> {
        count_lines(&self.files)
    }

    fn describe(name: &str, root: &Path, dependencies: [&str; 2]) -> Result<Self> {
        let (folder, (files, problems)) = (workspace::cache().join("corpus"), java_files_under(root));
        if let Some(problem) = problems.into_iter().next() {
            return Err(problem.into());
        }
        let argument_file = folder.join(format!("{name}.args"));
        let words = ["-encoding", "UTF-8", "-proc:none"].into_iter().chain(dependencies).map(String::from);
        let words: Vec<_> = words.chain(files.iter().map(|file| file.display().to_string())).collect();
        write_argument_file(&argument_file, &words)?;
        Ok(Self { name: name.to_owned(), words, root: root.to_owned(), files, argument_file })
    }
}

pub(crate) fn count_lines(files: &[PathBuf]) -> Result<usize> {
    files.iter().map(|file| Ok(std::fs::read(file)?.iter().filter(|&&byte| byte == b'\n').count())).sum()
}

/// The contents of `src.zip`: a folder for each module.
pub(crate) fn jdk_sources(jdk: &Jdk) -> Result<PathBuf> {
    let archive =
        jdk.sources().ok_or_else(|| format!("{} has no src.zip; install its sources", jdk.home().display()))?;
    let jar = jdk.program("jar")?;
    cached_folder("corpus/jdk", jdk.full_version(), |shell, _| Ok(cmd!(shell, "{jar} xf {archive}").run()?))
}

fn modules(jdk: &Jdk) -> Result<Vec<String>> {
    let folders = workspace::shell()?.read_dir(jdk_sources(jdk)?)?;
    let modules = folders.iter().filter(|folder| folder.join("module-info.java").is_file());
    Ok(modules.filter_map(|folder| Some(folder.file_name()?.to_str()?.to_owned())).collect())
}

fn write_argument_file(path: &Path, words: &[String]) -> Result {
    let line = |word: &String| bromo_project::options::argument_file_line(word);
    Ok(bromo_project::cache::write_atomically(path, words.iter().map(line).collect::<String>().as_bytes())?)
}
